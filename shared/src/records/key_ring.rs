//! The signing keys, in two items of the keys table.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Key, Record, Stamp};
use crate::{Time, clock::minutes, crypto::Sealed};

/// Covers a signer whose cache is behind, and clocks that disagree.
pub(crate) const RETIREMENT_MARGIN: Duration = minutes(10);

#[derive(Clone, Serialize, Deserialize)]
pub struct PublicKey {
    pub kid: String,
    /// The modulus and exponent, in base64url as JWKS has them.
    pub n: String,
    pub e: String,
    pub created_at: Time,
    pub signs_from: Time,
    /// Set once a successor is due to sign.
    pub signs_until: Option<Time>,
    /// The longest access-token lifetime in force while the key could sign.
    pub(crate) longest_token_seconds: u64,
}

impl PublicKey {
    pub fn published_until(&self) -> Option<Time> {
        let last_token = Duration::from_secs(self.longest_token_seconds);
        self.signs_until.map(|until| until + last_token + RETIREMENT_MARGIN)
    }

    pub(crate) fn is_published(&self, now: Time) -> bool {
        self.published_until().is_none_or(|until| now < until)
    }
}

/// Oldest first.
#[derive(Serialize, Deserialize)]
pub(crate) struct PublicKeys {
    pub(crate) keys: Vec<PublicKey>,
    pub(crate) revision: Stamp,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct PrivateKey {
    pub(crate) kid: String,
    pub(crate) signs_from: Time,
    /// PKCS #8 in PEM.
    pub(crate) pem: Sealed,
}

/// Oldest first.
#[derive(Serialize, Deserialize)]
pub(crate) struct PrivateKeys {
    pub(crate) keys: Vec<PrivateKey>,
}

impl PublicKeys {
    pub(crate) fn only_key() -> Key {
        Key { pk: "PUBLIC".to_owned(), sk: "KEYS".to_owned() }
    }
}

impl PrivateKeys {
    pub(crate) fn only_key() -> Key {
        Key { pk: "PRIVATE".to_owned(), sk: "KEYS".to_owned() }
    }
}

impl Record for PublicKeys {
    fn key(&self) -> Key {
        Self::only_key()
    }
}

impl Record for PrivateKeys {
    fn key(&self) -> Key {
        Self::only_key()
    }
}
