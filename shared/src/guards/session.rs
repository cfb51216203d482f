//! Whether a session is live, and what a refresh token is to it.

use std::{
    sync::{Mutex, PoisonError},
    time::Duration,
};

use uuid::Uuid;

use crate::{
    Error, Latchkey, Result, Time,
    crypto::RootKey,
    records::{Basis, Identity, Key, Owned, Session, SignOut, User},
    settings::Surface,
    store::{Item, take},
    tokens::{access, enrolment, mac},
    values::{Token, TokenKind},
};

/// Signing everyone out takes effect within this time.
const SIGN_OUT_MAX_AGE: Duration = Duration::from_secs(50);
/// Ample time for the rest of a transaction's items to become readable, once one of them is.
const COMMIT_SPREAD: Duration = Duration::from_millis(50);

/// When everyone was last signed out, and when that was read. Reading it with every session would
/// make one item hot.
#[derive(Default)]
pub(crate) struct SignOutCache(Mutex<Known>);

#[derive(Clone, Copy, Default)]
struct Known {
    signed_out_at: Time,
    read_at: Time,
}

impl SignOutCache {
    fn get(&self) -> Known {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn set(&self, signed_out_at: Time, read_at: Time) {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if read_at >= known.read_at {
            *known = Known { signed_out_at, read_at };
        }
    }
}

/// In one round trip if the session is live. It also renews what [`is_live`] knows.
pub(crate) async fn read(app: &Latchkey, user_id: Uuid, id: Uuid) -> Result<Found> {
    read_with(app, user_id, id, &[]).await.map(|(found, _)| found)
}

pub(crate) type Found = (Option<User>, Option<Session>);

/// Like [`read`], and in the same round trip the items at the keys of `more`.
pub(crate) async fn read_with(
    app: &Latchkey,
    user_id: Uuid,
    id: Uuid,
    more: &[Key],
) -> Result<(Found, Vec<Item>)> {
    let keys = [&[User::key_for(user_id), Session::key_for(user_id, id)], more].concat();
    let read_once = async || {
        let mut items = read_items(app, &keys).await?;
        let found: Found = (take(&mut items, &keys[0])?, take(&mut items, &keys[1])?);
        Ok((found, items))
    };
    match read_once().await? {
        // A batch read is no snapshot. It can see half of a change that renews the user's stamp
        // and spares this session, as a password change does.
        ((Some(user), Some(session)), _)
            if user.is_active && user.session_stamp != session.session_stamp =>
        {
            tokio::time::sleep(COMMIT_SPREAD).await;
            read_once().await
        }
        found => Ok(found),
    }
}

/// A batch read that also renews what [`is_live`] knows.
pub(crate) async fn read_items(app: &Latchkey, keys: &[Key]) -> Result<Vec<Item>> {
    let now = app.now();
    if now.since(app.sign_out.get().read_at) < SIGN_OUT_MAX_AGE {
        return app.store.get_many(keys).await;
    }
    let mut items = app.store.get_many(&[keys, &[SignOut::only_key()]].concat()).await?;
    let order = take::<SignOut>(&mut items, &SignOut::only_key())?;
    app.sign_out.set(order.map(|order| order.at).unwrap_or_default(), now);
    Ok(items)
}

/// Whether nobody has signed everyone out since a login at this time.
pub(super) fn still_counts(app: &Latchkey, login: Time) -> bool {
    login > app.sign_out.get().signed_out_at
}

pub(crate) fn is_live(app: &Latchkey, user: &User, session: &Session, now: Time) -> bool {
    session.session_stamp == user.session_stamp
        && still_counts(app, session.created_at)
        // In whole seconds, as an access token counts them.
        && now.seconds() < end(app, session).seconds()
}

/// When the session ends by the present settings, which may allow less than when it began.
fn end(app: &Latchkey, session: &Session) -> Time {
    let idle = session.last_used_at + app.settings.refresh_ttl(session.surface);
    session.ends_at.min(idle).min(session.created_at + app.settings.session_ttl)
}

/// A session, found by a refresh token that is provably one of its own.
pub(crate) struct Presented {
    pub(crate) user: User,
    pub(crate) session: Session,
    pub(crate) age: Age,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Age {
    Current,
    /// The previous token, from another tab a moment late or from a retry after a lost reply.
    Repeat,
    /// Any other token, which means that two parties hold this session's tokens.
    Replay,
}

/// `None` if the token is forged, or its session is gone. The session may be dead.
pub(crate) async fn present(
    app: &Latchkey,
    token: &Token,
    retry_key: Option<&str>,
) -> Result<Option<Presented>> {
    let root = app.root_key().await?;
    let (Some(user), Some(session)) = read(app, token.user_id, token.id).await? else {
        return Ok(None);
    };
    let age = age_of(app, root, &session, token, retry_key, app.settings.refresh_grace)?;
    Ok(age.map(|age| Presented { user, session, age }))
}

/// `None` unless the token is one of this session's.
pub(super) fn age_of(
    app: &Latchkey,
    root: &RootKey,
    session: &Session,
    token: &Token,
    retry_key: Option<&str>,
    grace: Duration,
) -> Result<Option<Age>> {
    let Some(generation) = mac::number_in(root, session, token)? else { return Ok(None) };
    let in_grace = app.now().since(session.generation_issued_at) < grace;
    let is_retry = retry_key.is_some_and(|key| session.knows_retry_key(key));
    Ok(Some(match session.generation.checked_sub(generation) {
        Some(0) => Age::Current,
        Some(1) if in_grace || is_retry => Age::Repeat,
        _ => Age::Replay,
    }))
}

/// Finds the session of a refresh cookie. A replayed token, or another API's, counts as none. It
/// uses nothing up, and the session may be dead.
pub(super) async fn read_by_refresh_token(app: &Latchkey, text: &str) -> Result<Option<Presented>> {
    let Some(token) = Token::parse(TokenKind::Refresh, text) else { return Ok(None) };
    let found = present(app, &token, None).await?;
    Ok(found.filter(|found| found.age != Age::Replay && found.session.surface == Surface::Main))
}

/// The user and session that an access token or an enrolment token is for. The session may be dead.
pub(super) async fn read_by_either_token(
    app: &Latchkey,
    text: &str,
) -> Result<(Option<User>, Option<Session>)> {
    let Some(token) = Token::parse(TokenKind::Enrolment, text) else {
        let claims = access::verify(app, text.trim()).await?;
        return read(app, claims.user_id, claims.sid).await;
    };
    let root = app.root_key().await?;
    match read(app, token.user_id, token.id).await? {
        (user, Some(session)) if enrolment::is_valid(root, &session, &token, app.now())? => {
            Ok((user, Some(session)))
        }
        _ => Err(Error::Unauthenticated),
    }
}

/// What a request to a public route happens to carry.
#[derive(Clone, Copy)]
pub struct Carried<'a> {
    pub access_token: Option<&'a str>,
    pub refresh_token: Option<&'a str>,
    /// The cookie of a browser that has been sent to a provider.
    pub browser: Option<&'a str>,
    /// The cookie of a browser whose sign-up was given no session.
    pub sign_up: Option<&'a str>,
}

impl Carried<'_> {
    /// Whether this is the browser that signed `user` up, by a password or a provider.
    pub(crate) fn signed_up(&self, user: &User) -> bool {
        let signed_up_here = |identity: &Identity| match (&identity.basis, self.browser) {
            (Basis::Unvouched { browser: Some(hash) }, Some(cookie)) => {
                hash.matches(cookie.as_bytes())
            }
            _ => false,
        };
        self.made_sign_up_of(user) || user.identities.iter().any(signed_up_here)
    }

    /// Whether this browser chose the password of `user`, whose address is not verified yet.
    pub(crate) fn made_sign_up_of(&self, user: &User) -> bool {
        let both = user.sign_up_browser.as_ref().zip(self.sign_up);
        both.is_some_and(|(hash, cookie)| hash.matches(cookie.as_bytes()))
    }

    /// Whoever the refresh cookie is a live session of.
    pub(crate) async fn browsers_user(&self, app: &Latchkey) -> Result<Option<Uuid>> {
        let Some(token) = self.refresh_token else { return Ok(None) };
        let found = read_by_refresh_token(app, token).await?;
        Ok(found.filter(|it| is_live(app, &it.user, &it.session, app.now())).map(|it| it.user.id))
    }

    /// Whether either token is of a live session of `user`, or this is the browser that signed them
    /// up, which may have been given no session. It spends nothing, and does not ask whether the
    /// account may be used.
    pub(crate) async fn is_of(&self, app: &Latchkey, user: &User) -> Result<bool> {
        if self.signed_up(user) {
            return Ok(true);
        }
        let mut sessions = Vec::new();
        if let Some(token) = self.access_token {
            match read_by_either_token(app, token).await {
                Ok((_, session)) => sessions.extend(session),
                Err(Error::Unauthenticated) => {}
                Err(error) => return Err(error),
            }
        }
        if let Some(token) = self.refresh_token {
            sessions.extend(read_by_refresh_token(app, token).await?.map(|found| found.session));
        }
        let now = app.now();
        Ok(sessions
            .iter()
            .any(|session| session.user_id == user.id && is_live(app, user, session, now)))
    }
}
