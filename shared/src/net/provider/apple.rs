//! Apple issues no client secret. Each client signs its own.

use jsonwebtoken::{Algorithm, EncodingKey, Header};
use secrecy::SecretString;
use serde_json::json;

use crate::{Error, Result, Time, clock::minutes, records::Provider};

/// Made for each request, so that none can run out.
pub(crate) fn client_secret(
    provider: &Provider,
    private_key: &str,
    now: Time,
) -> Result<SecretString> {
    const UNUSABLE: &str = "Apple's private key is not usable";
    let key =
        EncodingKey::from_ec_pem(private_key.as_bytes()).map_err(Error::internal(UNUSABLE))?;
    let mut header = Header::new(Algorithm::ES256);
    header.kid.clone_from(&provider.key_id);
    let claims = json!({
        "iss": provider.team_id,
        "sub": provider.client_id,
        "aud": "https://appleid.apple.com",
        "iat": (now - minutes(1)).seconds(),
        "exp": (now + minutes(5)).seconds(),
    });
    Ok(jsonwebtoken::encode(&header, &claims, &key).map_err(Error::internal(UNUSABLE))?.into())
}
