//! The stack's root secret, and the purpose keys derived from it with HKDF-SHA-256.

use aws_lc_rs::{
    aead::{AES_256_GCM, Aad, LessSafeKey, NONCE_LEN, Nonce, UnboundKey},
    hkdf, hmac,
};
use base64::{Engine, prelude::BASE64_STANDARD};
use secrecy::SecretSlice;
use serde::{Deserialize, Serialize};

use crate::{Error, Result};

pub(crate) struct RootKey(hkdf::Prk);

/// base64(nonce ‖ AES-256-GCM ciphertext ‖ tag).
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Sealed(String);

impl Sealed {
    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }
}

impl RootKey {
    pub(crate) fn new(secret: &[u8]) -> Self {
        Self(hkdf::Salt::new(hkdf::HKDF_SHA256, b"latchkey").extract(secret))
    }

    pub(crate) fn mac(&self, purpose: &str, message: &[u8]) -> Result<hmac::Tag> {
        let purpose = [purpose.as_bytes()];
        let key = self.0.expand(&purpose, hmac::HMAC_SHA256);
        let key = hmac::Key::from(key.map_err(Error::internal("key derivation failed"))?);
        Ok(hmac::sign(&key, message))
    }

    /// `owner` is authenticated with the text, so a sealed value cannot be moved to another record.
    pub(crate) fn seal(&self, owner: &str, plain: &[u8]) -> Result<Sealed> {
        let nonce: [u8; NONCE_LEN] = super::random()?;
        let mut buffer = plain.to_vec();
        self.sealing_key()?
            .seal_in_place_append_tag(
                Nonce::assume_unique_for_key(nonce),
                Aad::from(owner),
                &mut buffer,
            )
            .map_err(Error::internal("encryption failed"))?;
        Ok(Sealed(BASE64_STANDARD.encode([&nonce[..], &buffer].concat())))
    }

    pub(crate) fn open(&self, owner: &str, sealed: &Sealed) -> Result<SecretSlice<u8>> {
        const FAILED: &str = "a stored secret does not decrypt: has the root secret changed?";
        let mut bytes = BASE64_STANDARD.decode(&sealed.0).map_err(Error::internal(FAILED))?;
        let (nonce, buffer) =
            bytes.split_first_chunk_mut().ok_or(()).map_err(Error::internal(FAILED))?;
        let plain = self
            .sealing_key()?
            .open_in_place(Nonce::assume_unique_for_key(*nonce), Aad::from(owner), buffer)
            .map_err(Error::internal(FAILED))?;
        Ok(plain.to_vec().into())
    }

    fn sealing_key(&self) -> Result<LessSafeKey> {
        let key = self.0.expand(&[b"sealed-secrets"], &AES_256_GCM);
        let key = UnboundKey::from(key.map_err(Error::internal("key derivation failed"))?);
        Ok(LessSafeKey::new(key))
    }
}
