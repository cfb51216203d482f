//! Making, listing and revoking one's own API keys.

use secrecy::SecretString;
use uuid::Uuid;

use crate::{
    Error, Latchkey, Result, Sought, Time, crypto,
    guards::{
        caller::{SignedIn, api_key_kind},
        change::{Change, Notice},
        limits::{self, Attempt},
        proof::{Fresh, Proof},
        sso::required::{self, Credential},
    },
    problem,
    records::{ApiKey, EventKind, Factors, MailKind, Owned, Record, User},
    store::{Condition, Page, PageRequest, Tried, retry_with},
    values::{Name, Scopes},
};

pub(crate) const MOST_KEYS: usize = 50;

pub struct NewApiKey {
    pub name: Name,
    pub scopes: Scopes,
    pub expires_at: Option<Time>,
}

pub async fn create(
    app: &Latchkey,
    caller: &SignedIn,
    new: &NewApiKey,
    proof: &Proof,
) -> Result<(ApiKey, SecretString)> {
    require_future(app, new.expires_at)?;
    let proved = &caller.prove(app, proof, Fresh::AnyLogin).await?;
    let allows = &required::filter(app, &caller.user).await?;
    let create = |root| async move {
        let sends_notice = may_notify(app, caller).await?;
        retry_with(caller.user.clone(), async |user| {
            let all = app.store.all::<ApiKey>(user.id).await?;
            let mut change = Change::by_session(app, &user, &caller.requester);
            proved.spend(root, &mut change)?;
            let (live, dead): (Vec<_>, Vec<_>) = all
                .into_iter()
                .partition(|key| key.is_live(&user, change.now) && allows(Credential::key(key)));
            if live.len() >= MOST_KEYS {
                return Err(Error::Conflict(problem!(
                    LimitReached,
                    "error-too-many-api-keys",
                    most = MOST_KEYS
                )));
            }
            for key in dead {
                change.delete(key.key(), Condition::Always);
            }
            change.exclude_others();
            let issued = issue(app, &mut change, new, caller.session.factors())?;
            if sends_notice {
                change.notify(MailKind::ApiKeyCreated, Notice::OrRefuse)?;
            }
            match change.commit().await? {
                Some(_) => Ok(Tried::Done(issued)),
                None => caller.reread(app).await.map(|(user, _)| Tried::Again(user)),
            }
        })
        .await
    };
    proved.counting(app, create).await
}

pub(crate) fn require_future(app: &Latchkey, expires_at: Option<Time>) -> Result<()> {
    if expires_at.is_some_and(|end| end <= app.now()) {
        return Err(Error::field("expiresAt", problem!(InvalidValue, "error-expiry-in-the-past")));
    }
    Ok(())
}

/// An unverified address may be a stranger's, so it is mailed about only a few keys an hour.
async fn may_notify(app: &Latchkey, caller: &SignedIn) -> Result<bool> {
    let Some(to) = caller.user.email.as_ref().filter(|_| !caller.user.email_verified) else {
        return Ok(true);
    };
    let attempt = Attempt::for_recipient(app, MailKind::ApiKeyCreated, to, &caller.requester);
    match limits::admit(app, &mut [attempt]).await {
        Err(Error::RateLimited { .. }) => Ok(false),
        other => other.map(|()| true),
    }
}

pub(crate) fn issue(
    app: &Latchkey,
    change: &mut Change<'_>,
    new: &NewApiKey,
    factors: Factors,
) -> Result<(ApiKey, SecretString)> {
    let (token, secret_hash) = crypto::mint(api_key_kind(app), change.user.id, change.now)?;
    let key = ApiKey {
        id: token.id,
        name: new.name.clone(),
        prefix: token.visible_start(),
        scopes: new.scopes.clone(),
        created_at: change.now,
        expires_at: new.expires_at,
        user_id: change.user.id,
        api_key_stamp: change.user.api_key_stamp,
        secret_hash,
        had_two_factors: factors.are_two,
        sso_org_id: factors.sso_org_id,
    };
    change.put(&key, Condition::Always)?;
    change.user.is_keyless = false;
    change.log_about(EventKind::ApiKeyCreated, Some(&key.prefix))?;
    Ok((key, token.encode()))
}

pub async fn list(app: &Latchkey, caller: &SignedIn, page: &PageRequest) -> Result<Page<ApiKey>> {
    live_keys(app, &caller.user, page).await
}

pub(crate) async fn live_keys(
    app: &Latchkey,
    user: &User,
    page: &PageRequest,
) -> Result<Page<ApiKey>> {
    let (now, allows) = (app.now(), required::filter(app, user).await?);
    app.store
        .page(user.id, page, |key| ApiKey::is_live(key, user, now) && allows(Credential::key(key)))
        .await
}

pub async fn revoke(app: &Latchkey, caller: &SignedIn, id: Uuid) -> Result<()> {
    let key = ApiKey::key_for(caller.user.id, id);
    let stored = app.store.get::<ApiKey>(&key).await?;
    let stored = stored
        .filter(|stored| stored.is_live(&caller.user, app.now()))
        .ok_or(Error::NotFound(Sought::ApiKey))?;
    let revoke = caller.amend(app, |change, _| {
        change.delete(key.clone(), Condition::Always);
        change.log_about(EventKind::ApiKeyRevoked, Some(&stored.prefix))
    });
    revoke.await.map(drop)
}
