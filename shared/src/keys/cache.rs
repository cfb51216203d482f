//! Each process keeps the keys for a short time, so that most requests do not read them.

use std::{sync::Arc, time::Duration};

use secrecy::ExposeSecret;
use tokio::sync::Mutex;

use super::SigningKey;
use crate::{Error, Latchkey, Result, Time, clock::minutes, records::PublicKey};

/// A withdrawn key stops working within this time.
const MAX_AGE: Duration = minutes(1);
/// An unknown `kid` may be a key made a moment ago, so it causes a read, but no oftener than this.
const MIN_AGE: Duration = Duration::from_secs(2);

struct Cached<T> {
    read_at: Time,
    keys: Vec<T>,
}

/// The locks are held across a read, so that concurrent requests share it.
#[derive(Default)]
pub(crate) struct KeyCache {
    public: Mutex<Option<Cached<PublicKey>>>,
    private: Mutex<Option<Cached<Arc<SigningKey>>>>,
}

impl KeyCache {
    pub(crate) async fn published(
        &self,
        app: &Latchkey,
        wanted_kid: Option<&str>,
    ) -> Result<Vec<PublicKey>> {
        let mut cache = self.public.lock().await;
        let now = app.now();
        let is_fresh = |cached: &Cached<PublicKey>| {
            let has_wanted =
                wanted_kid.is_none_or(|kid| cached.keys.iter().any(|key| key.kid == kid));
            now.since(cached.read_at) < if has_wanted { MAX_AGE } else { MIN_AGE }
        };
        if !cache.as_ref().is_some_and(is_fresh) {
            let keys = app.store.public_keys().await?.ok_or_else(no_keys)?.keys;
            *cache = Some(Cached { read_at: now, keys });
        }
        let keys = cache.iter().flat_map(|cached| &cached.keys);
        Ok(keys.filter(|key| key.is_published(now)).cloned().collect())
    }

    pub(crate) async fn signing_key(&self, app: &Latchkey) -> Result<Arc<SigningKey>> {
        let mut cache = self.private.lock().await;
        let now = app.now();
        if cache.as_ref().is_none_or(|cached| now.since(cached.read_at) >= MAX_AGE) {
            *cache = Some(Cached { read_at: now, keys: read_signing_keys(app).await? });
        }
        let keys = cache.as_ref().map_or(&[][..], |cached| &cached.keys);
        // The oldest key also serves a clock that is a little behind the one that made it.
        let current = keys.iter().rfind(|key| key.signs_from <= now).or(keys.first());
        current.cloned().ok_or_else(no_keys)
    }
}

async fn read_signing_keys(app: &Latchkey) -> Result<Vec<Arc<SigningKey>>> {
    let (root, stored) = tokio::try_join!(app.root_key(), app.store.private_keys())?;
    let mut keys = Vec::new();
    for stored in stored.ok_or_else(no_keys)?.keys {
        let pem = root.open(&stored.kid, &stored.pem)?;
        keys.push(Arc::new(SigningKey::new(stored.kid, pem.expose_secret(), stored.signs_from)?));
    }
    Ok(keys)
}

fn no_keys() -> Error {
    Error::Unavailable("there is no signing key yet".to_owned())
}
