//! A TOTP seed in the clear, as files have it.

use data_encoding::BASE32_NOPAD;
use secrecy::{ExposeSecret, SecretSlice};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use url::Url;

/// Many systems made 80 bits, which is less than RFC 4226 asks for.
const BYTES: std::ops::RangeInclusive<usize> = 10..=128;

/// For SHA-1, six digits and 30 seconds.
#[derive(Clone)]
pub struct TotpSeed(SecretSlice<u8>);

impl TotpSeed {
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        BYTES.contains(&bytes.len()).then(|| Self(bytes.to_vec().into()))
    }

    /// Base32, or an `otpauth://totp` URI. `None` for anything else, such as an encrypted seed.
    pub fn parse(text: &str) -> Option<Self> {
        let Ok(uri) = Url::parse(text) else { return Self::from_base32(text) };
        let is_usual = uri.query_pairs().all(|(name, value)| match &*name {
            "algorithm" => value.eq_ignore_ascii_case("SHA1"),
            "digits" => value == "6",
            "period" => value == "30",
            _ => true,
        });
        let (_, secret) = uri.query_pairs().find(|(name, _)| name == "secret")?;
        Self::from_base32(&secret)
            .filter(|_| is_usual && uri.as_str().starts_with("otpauth://totp/"))
    }

    fn from_base32(text: &str) -> Option<Self> {
        let text = text.trim().trim_end_matches('=').replace(' ', "");
        let upper = text.to_ascii_uppercase();
        // Mixed case is base64.
        if text != upper && text != text.to_ascii_lowercase() {
            return None;
        }
        // Some systems draw characters at random, and apps drop the bits that make no whole byte.
        let padded =
            format!("{upper}{}", "A".repeat(upper.len().next_multiple_of(8) - upper.len()));
        Self::from_bytes(BASE32_NOPAD.decode(padded.as_bytes()).ok()?.get(..upper.len() * 5 / 8)?)
    }

    pub(super) fn as_bytes(&self) -> &[u8] {
        self.0.expose_secret()
    }
}

impl Serialize for TotpSeed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&BASE32_NOPAD.encode(self.as_bytes()))
    }
}

impl<'de> Deserialize<'de> for TotpSeed {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::parse(&String::deserialize(deserializer)?)
            .ok_or_else(|| de::Error::custom("no TOTP seed"))
    }
}
