//! Making, listing and revoking one's own API keys.

use secrecy::SecretString;
use uuid::Uuid;

use crate::{
    Error, Latchkey, Result, Time, crypto,
    guards::{
        MOST_TRIES,
        caller::{SignedIn, api_key_kind},
        change::Change,
    },
    records::{ApiKey, EventKind, Owned, Record},
    store::{Condition, Page, PageRequest},
    values::{Name, Password, Scopes},
};

const MOST_KEYS: usize = 50;

pub struct NewApiKey {
    pub name: Name,
    pub scopes: Scopes,
    pub expires_at: Option<Time>,
}

pub async fn create(
    app: &Latchkey,
    caller: &SignedIn,
    new: NewApiKey,
    password: Option<&Password>,
) -> Result<(ApiKey, SecretString)> {
    if new.expires_at.is_some_and(|end| end <= app.now()) {
        return Err(Error::field("expiresAt", "Expiry must be in the future"));
    }
    caller.require_password(app, password).await?;
    let mut user = caller.user.clone();
    for _ in 0..MOST_TRIES {
        let all = app.store.all::<ApiKey>(user.id).await?;
        let mut change = Change::by_owner(app, &user, &caller.client);
        let (live, dead): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|key| key.is_live(&user, change.now));
        if live.len() >= MOST_KEYS {
            return Err(Error::Conflict("An account can have at most 50 API keys"));
        }
        for key in dead {
            change.delete(key.key(), Condition::Always);
        }
        change.exclude_others();
        let issued = issue(app, &mut change, new.name.clone(), new.scopes.clone(), new.expires_at)?;
        change.log(EventKind::ApiKeyCreated)?;
        if change.commit().await?.is_some() {
            return Ok(issued);
        }
        (user, _) = caller.reread(app).await?;
    }
    Err(Error::contended())
}

pub(crate) fn issue(
    app: &Latchkey,
    change: &mut Change<'_>,
    name: Name,
    scopes: Scopes,
    expires_at: Option<Time>,
) -> Result<(ApiKey, SecretString)> {
    let (token, secret_hash) = crypto::mint(api_key_kind(app), change.user.id, change.now)?;
    let key = ApiKey {
        id: token.id,
        name,
        prefix: token.visible_start(),
        scopes,
        created_at: change.now,
        expires_at,
        user_id: change.user.id,
        api_key_stamp: change.user.api_key_stamp,
        secret_hash,
    };
    change.put(&key, Condition::Always)?;
    Ok((key, token.encode()))
}

pub async fn list(app: &Latchkey, caller: &SignedIn, page: &PageRequest) -> Result<Page<ApiKey>> {
    let now = app.now();
    app.store.page(caller.user.id, page, |key: &ApiKey| key.is_live(&caller.user, now)).await
}

pub async fn revoke(app: &Latchkey, caller: &SignedIn, id: Uuid) -> Result<()> {
    let key = ApiKey::key_for(caller.user.id, id);
    let stored = app.store.get::<ApiKey>(&key).await?;
    stored
        .filter(|stored| stored.is_live(&caller.user, app.now()))
        .ok_or(Error::NotFound("API key"))?;
    let revoke = caller.amend(app, |change, _| {
        change.delete(key.clone(), Condition::Always);
        change.log(EventKind::ApiKeyRevoked)
    });
    revoke.await.map(drop)
}
