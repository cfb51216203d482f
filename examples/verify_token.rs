//! The Rust verifier of `docs/protecting-apis.md`.

use std::{env, error::Error};

use jsonwebtoken::{Algorithm, DecodingKey, Validation, jwk::JwkSet};

#[derive(serde::Deserialize)]
struct Claims {
    #[serde(rename = "userId")]
    user_id: String,
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn Error>> {
    // Keep this set. Fetch it again every few minutes, and when a kid is unknown.
    let keys: JwkSet = reqwest::get(env::var("JWKS_URL")?).await?.json().await?;

    let token = env::var("TOKEN")?;
    let kid = jsonwebtoken::decode_header(&token)?.kid.ok_or("the token has no kid")?;
    let key = DecodingKey::from_jwk(keys.find(&kid).ok_or("unknown kid")?)?;
    let mut validation = Validation::new(Algorithm::RS256);
    validation.set_issuer(&[env::var("ISSUER")?]);
    validation.set_audience(&["latchkey"]);
    validation.set_required_spec_claims(&["iss", "aud", "exp"]);
    validation.leeway = 30;
    let claims: Claims = jsonwebtoken::decode(&token, &key, &validation)?.claims;
    println!("{}", claims.user_id);
    Ok(())
}
