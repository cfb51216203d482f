//! A private key, parsed once. `jsonwebtoken::encode` would parse and check it again for every
//! token, which costs about as much as the signature.

use aws_lc_rs::{
    rand::SystemRandom,
    signature::{RSA_PKCS1_SHA256, RsaKeyPair},
};
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use jsonwebtoken::{Algorithm, EncodingKey, Header};
use serde::Serialize;

use crate::{Error, Result, Time};

pub(crate) struct SigningKey {
    kid: String,
    pair: RsaKeyPair,
    pub(super) signs_from: Time,
}

impl SigningKey {
    pub(super) fn new(kid: String, pem: &[u8], signs_from: Time) -> Result<Self> {
        const FAILED: &str = "a signing key does not parse";
        let der = EncodingKey::from_rsa_pem(pem).map_err(Error::internal(FAILED))?;
        let pair = RsaKeyPair::from_der(der.as_bytes()).map_err(Error::internal(FAILED))?;
        Ok(Self { kid, pair, signs_from })
    }

    /// An RS256 JWT.
    pub(crate) fn sign(&self, typ: &str, claims: &impl Serialize) -> Result<String> {
        let mut header = Header::new(Algorithm::RS256);
        (header.typ, header.kid) = (Some(typ.to_owned()), Some(self.kid.clone()));
        let message = format!("{}.{}", part(&header)?, part(claims)?);
        let mut signature = vec![0; self.pair.public_modulus_len()];
        self.pair
            .sign(&RSA_PKCS1_SHA256, &SystemRandom::new(), message.as_bytes(), &mut signature)
            .map_err(Error::internal("signing failed"))?;
        Ok(format!("{message}.{}", BASE64_URL_SAFE_NO_PAD.encode(signature)))
    }
}

fn part(value: &impl Serialize) -> Result<String> {
    let json = serde_json::to_vec(value).map_err(Error::internal("a token does not encode"))?;
    Ok(BASE64_URL_SAFE_NO_PAD.encode(json))
}
