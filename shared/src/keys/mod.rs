//! The RSA keys that sign access tokens.
//!
//! ```text
//! made ── published ──3 hours──▶ signs ──until its successor signs──▶ verifies only
//!                                               ──until its last token expires──▶ removed
//! ```

mod cache;
mod rotation;
mod signing_key;

use std::time::Duration;

use serde::{Deserialize, Serialize};

pub use self::rotation::{Rotation, rotate};
pub(crate) use self::{cache::KeyCache, signing_key::SigningKey};
use crate::{
    Latchkey, Result, Time,
    clock::minutes,
    crypto::Sealed,
    records::{Key, Record, Stamp},
};

/// Covers a signer whose cache is behind, and clocks that disagree.
const RETIREMENT_MARGIN: Duration = minutes(10);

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
    longest_token_seconds: u64,
}

impl PublicKey {
    pub fn published_until(&self) -> Option<Time> {
        let last_token = Duration::from_secs(self.longest_token_seconds);
        self.signs_until.map(|until| until + last_token + RETIREMENT_MARGIN)
    }

    fn is_published(&self, now: Time) -> bool {
        self.published_until().is_none_or(|until| now < until)
    }
}

/// Oldest first.
#[derive(Serialize, Deserialize)]
pub(crate) struct PublicKeys {
    keys: Vec<PublicKey>,
    revision: Stamp,
}

#[derive(Clone, Serialize, Deserialize)]
struct PrivateKey {
    kid: String,
    signs_from: Time,
    /// PKCS #8 in PEM.
    pem: Sealed,
}

/// Oldest first.
#[derive(Serialize, Deserialize)]
pub(crate) struct PrivateKeys {
    keys: Vec<PrivateKey>,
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

/// The keys that verifiers should accept. Empty when tokens are signed with a shared secret.
pub async fn published(app: &Latchkey) -> Result<Vec<PublicKey>> {
    if app.settings.shared_secret.is_some() {
        return Ok(Vec::new());
    }
    app.keys.published(app, None).await
}

/// What a function does with access tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KeyUse {
    None,
    Verify,
    Sign,
}

/// Fetches the keys ahead of the first request: Lambda gives start-up more CPU than requests.
pub async fn preload(app: &Latchkey, key_use: KeyUse) -> Result<()> {
    match (key_use, &app.settings.shared_secret) {
        (KeyUse::None, _) => Ok(()),
        (KeyUse::Verify, None) => app.keys.published(app, None).await.map(drop),
        (KeyUse::Verify, Some(shared)) => app.jwt_secret(shared).await.map(drop),
        (KeyUse::Sign, _) => crate::access_token::Signer::load(app).await.map(drop),
    }
}
