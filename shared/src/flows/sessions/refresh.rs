//! Trading a refresh token for new tokens.

use std::time::Duration;

use uuid::Uuid;

use crate::{
    Error, Latchkey, Result, Time,
    clock::minutes,
    crypto::SecretHash,
    guards::{
        admission::{self, Shown},
        change::Change,
        door::{Door, SignIn},
        orgs::Standing,
        rules,
        session::{self, Age, Presented},
    },
    records::{Actor, EventKind, Session, Stamp, Wish},
    settings::Surface,
    store::{Commit, Condition, MOST_TRIES, Tried, retry_up_to},
    tokens::refresh::expiry,
    values::{Name, OrgName, Requester, Token, TokenKind},
};

/// One for each tab that shares a successor within the grace period.
const MOST_RETRY_KEYS: usize = 8;
/// Each of those tabs writes its key to the session, and so can make the others lose a race.
pub(crate) const MOST_REFRESH_TRIES: usize = MOST_TRIES + MOST_RETRY_KEYS;
/// After `MOST_UNCOUNTED` refreshes this close together, each further one counts against a limit.
const QUICK_REFRESH: Duration = Duration::from_secs(10);
const MOST_UNCOUNTED: u8 = 10;

pub struct Refresh<'a> {
    pub token: &'a str,
    /// Chosen by the caller, so that it can repeat this request however late.
    pub retry_key: Option<&'a str>,
    /// The id that a username API client sends along.
    pub named_user: Option<Uuid>,
    /// Without one, the token is for the session's last organisation.
    pub org: Option<OrgName>,
}

pub async fn refresh(
    app: &Latchkey,
    surface: Surface,
    requester: &Requester,
    request: Refresh<'_>,
) -> Result<SignIn> {
    let token = Token::parse(TokenKind::Refresh, request.token)
        .filter(|token| request.named_user.is_none_or(|id| id == token.user_id))
        .ok_or(Error::InvalidRefreshToken)?;
    let wish = Wish { org: request.org.clone(), ..Wish::default() };
    let door = Door::new(app, surface, requester).await?.wishing(wish);
    retry_up_to(MOST_REFRESH_TRIES, true, async |is_first_try| {
        let found = session::present(app, &token, request.retry_key).await?;
        let found = found
            .filter(|found| found.session.surface == surface)
            .ok_or(Error::InvalidRefreshToken)?;
        rules::refuse_disabled(&found.user)?;
        let now = app.now();
        if !session::is_live(app, &found.user, &found.session, now)
            || now >= expiry(app, &found.session)
        {
            return Err(Error::InvalidRefreshToken);
        }
        if found.age == Age::Replay {
            if end_as_stolen(app, requester, &found).await? {
                return Err(Error::InvalidRefreshToken);
            }
            return Ok(Tried::Again(false));
        }
        let Presented { user, mut session, age } = found;
        let (verdict, org) = tokio::join!(
            Box::pin(admission::check(app, &user, Shown::RefreshToken(&session))),
            Box::pin(door.org_for(&user, &session.methods, session.factors(), session.org_id)),
        );
        verdict?.or_refuse(Error::InvalidRefreshToken)?;
        if is_first_try {
            count(&door, &session, age).await?;
        }
        let (read_revision, org) = (session.revision, org?);
        let must_save = rotate(&door, &mut session, age, request.retry_key, now)?
            | enter_org(&mut session, org.as_ref());
        let tokens = door.tokens(&user, &session, org, now).await?;
        // The mail API's write only lengthens the session, which a racing one has done too.
        if must_save
            && app.store.replace(&session, read_revision, session.revision).await? == Commit::Stale
            && surface != Surface::Mail
        {
            return Ok(Tried::Again(false));
        }
        Ok(Tried::Done(SignIn { user, tokens }))
    })
    .await?
    .ok_or_else(Error::contended)
}

pub(crate) async fn count(door: &Door<'_>, session: &Session, age: Age) -> Result<()> {
    // A repeat may write nothing to the session, so `quick_refreshes` would miss a loop of repeats.
    let may_be_a_loop = age == Age::Repeat || session.quick_refreshes >= MOST_UNCOUNTED;
    door.count_renewal(&session.id.to_string(), may_be_a_loop).await
}

/// Advances the session as a refresh token of this `age` requires. True if the session must be
/// saved.
pub(crate) fn rotate(
    door: &Door<'_>,
    session: &mut Session,
    age: Age,
    retry_key: Option<&str>,
    now: Time,
) -> Result<bool> {
    let must_save = advance(session, age, retry_key, now)?;
    if must_save {
        (session.revision, session.ip) = (Stamp::new(), door.requester.ip);
        let is_quick = now < session.last_used_at + QUICK_REFRESH;
        session.quick_refreshes =
            if is_quick { session.quick_refreshes.saturating_add(1) } else { 0 };
        door.extend(session, now);
    }
    Ok(must_save)
}

/// Makes `org` the session's last organisation. True if the session must be saved.
pub(crate) fn enter_org(session: &mut Session, org: Option<&Standing>) -> bool {
    let org_id = org.map(|org| org.id);
    let has_moved = std::mem::replace(&mut session.org_id, org_id) != org_id;
    if has_moved {
        session.revision = Stamp::new();
    }
    has_moved
}

fn advance(session: &mut Session, age: Age, retry_key: Option<&str>, now: Time) -> Result<bool> {
    // Clients of the mail API keep one token for its whole life.
    if session.surface == Surface::Mail {
        return Ok(true);
    }
    if age == Age::Current {
        session.generation = session.generation.checked_add(1).ok_or(Error::InvalidRefreshToken)?;
        session.generation_issued_at = now;
        session.retry_keys.clear();
    }
    let has_room = session.retry_keys.len() < MOST_RETRY_KEYS;
    let new_key = retry_key.filter(|key| has_room && !session.knows_retry_key(key));
    session.retry_keys.extend(new_key.map(|key| SecretHash::of(key.as_bytes())));
    // A late retry gets a new access token, which its refresh token must outlive.
    let is_late = retry_key.is_some() && now >= session.last_used_at + minutes(1);
    Ok(age == Age::Current || new_key.is_some() || is_late)
}

/// Ends a session whose token was replayed, since we cannot tell which of the two holders is the
/// thief. False if the account changed meanwhile.
pub(super) async fn end_as_stolen(
    app: &Latchkey,
    requester: &Requester,
    found: &Presented,
) -> Result<bool> {
    let mut change = Change::to(app, &found.user, Actor::Unknown, Some(requester));
    change.evict(&found.session, Condition::Present)?;
    commit_reuse(change, None).await
}

/// `app_name` is the name of the OAuth client whose token was replayed, if any.
pub(crate) async fn commit_reuse(mut change: Change<'_>, app_name: Option<&Name>) -> Result<bool> {
    change.log_about(EventKind::TokenReuse, app_name)?;
    let user_id = change.user.id;
    let is_done = change.commit().await?.is_some();
    if is_done {
        tracing::warn!(metric = "TokenReuse", %user_id, "a refresh token was reused");
    }
    Ok(is_done)
}
