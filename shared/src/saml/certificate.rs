use std::time::Duration;

use base64::{Engine, prelude::BASE64_STANDARD};
use serde::{Deserialize, Serialize};
use x509_cert::der::Decode;

use super::decode_base64;
use crate::{Time, clock::days, crypto};

/// A provider's signing certificate. An admin has named it, so no authority has to vouch for it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Certificate {
    base64: String,
    pub expires_at: Time,
}

impl Certificate {
    pub const WARNING_TIME: Duration = days(30);
    const MOST_BYTES: usize = 8 * 1024;

    /// From PEM, or from its base64 alone.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.split_once("-----BEGIN CERTIFICATE-----").map_or(text, |(_, rest)| rest);
        let der = decode_base64(text.split("-----END").next()?)
            .filter(|it| it.len() <= Self::MOST_BYTES)?;
        let certificate = x509_cert::Certificate::from_der(&der).ok()?;
        let end = certificate.tbs_certificate().validity().not_after.to_unix_duration();
        let expires_at = Time::from_millis(end.as_millis().try_into().ok()?);
        Some(Self { base64: BASE64_STANDARD.encode(der), expires_at })
    }

    /// SHA-256, in hexadecimal.
    pub fn fingerprint(&self) -> String {
        crypto::sha256_hex(&self.der().unwrap_or_default())
    }

    pub(super) fn der(&self) -> Option<Vec<u8>> {
        decode_base64(&self.base64)
    }
}
