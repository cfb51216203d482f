//! The stack's secrets, and the RSA keys that sign access tokens.
//!
//! ```text
//! made ── published ──3 hours──▶ signs ──until its successor signs──▶ verifies only
//!                                               ──until its last token expires──▶ removed
//! ```

mod cache;
mod rotation;
mod secrets;
mod signing_key;

pub use self::rotation::{Rotation, next_due, rotate};
pub(crate) use self::{cache::KeyCache, secrets::Secrets, signing_key::SigningKey};
use crate::{Latchkey, Result, records::PublicKey};

/// The keys that verifiers should accept. Empty when tokens are signed with a shared secret.
pub async fn published(app: &Latchkey) -> Result<Vec<PublicKey>> {
    if app.settings.shared_secret.is_some() {
        return Ok(Vec::new());
    }
    app.keys.published(app, None).await
}
