//! The tokens of a session: how each is made and recognised.

pub(crate) mod access;
pub(crate) mod client;
pub(crate) mod enrolment;
pub(crate) mod mac;
pub(crate) mod refresh;

use crate::{Latchkey, Result};

/// What a function does with access tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KeyUse {
    None,
    Verify,
    Sign,
    /// For a function whose every request checks a password first.
    SignForPassword,
}

/// Fetches the keys, and a signer's hooks, ahead of the first request: Lambda gives start-up more CPU than requests.
pub async fn preload(app: &Latchkey, key_use: KeyUse) -> Result<()> {
    match (key_use, &app.settings.shared_secret) {
        (KeyUse::None, _) => Ok(()),
        (KeyUse::Verify, None) => app.keys.published(app, None).await.map(drop),
        (KeyUse::Verify, Some(shared)) => app.jwt_secret(shared).await.map(drop),
        (KeyUse::Sign, _) => preload_signer(app).await,
        (KeyUse::SignForPassword, _) => {
            tokio::try_join!(app.hasher.warm_up(), preload_signer(app)).map(drop)
        }
    }
}

async fn preload_signer(app: &Latchkey) -> Result<()> {
    tokio::try_join!(try_signing_key(app), app.known_hooks()).map(drop)
}

/// Fails if no token could be signed.
pub async fn try_signing_key(app: &Latchkey) -> Result<()> {
    access::Signer::load(app).await.map(drop)
}
