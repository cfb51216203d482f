//! Listing and ending one's own sessions.

use uuid::Uuid;

use super::{caller::SignedIn, refresh};
use crate::{
    Error, Latchkey, Result,
    records::{EventKind, Owned, Record, Session, User},
    store::{Condition, Page, PageRequest},
    values::Client,
};

pub async fn log_out(app: &Latchkey, caller: &SignedIn, everywhere: bool) -> Result<()> {
    let end = caller.amend(app, |change, session| {
        change.delete(session.key(), Condition::Present);
        change.log(EventKind::Logout)?;
        if everywhere {
            change.user.end_sessions();
            change.log(EventKind::AllSessionsEnded)?;
        }
        Ok(())
    });
    end.await.map(drop)
}

pub async fn log_out_by_refresh_token(
    app: &Latchkey,
    client: Client,
    token: &str,
    everywhere: bool,
) -> Result<()> {
    log_out(app, &refresh::session_of(app, client, token).await?, everywhere).await
}

pub async fn list(app: &Latchkey, caller: &SignedIn, page: &PageRequest) -> Result<Page<Session>> {
    live_sessions(app, &caller.user, page).await
}

pub(super) async fn live_sessions(
    app: &Latchkey,
    user: &User,
    page: &PageRequest,
) -> Result<Page<Session>> {
    let now = app.now();
    app.store.page(user.id, page, |session: &Session| session.is_live(user, now)).await
}

pub async fn end(app: &Latchkey, caller: &SignedIn, id: Uuid) -> Result<()> {
    let session = app.store.get::<Session>(&Session::key_for(caller.user.id, id)).await?;
    let session = session
        .filter(|session| session.is_live(&caller.user, app.now()))
        .ok_or(Error::NotFound("Session"))?;
    let end = caller.amend(app, |change, _| {
        change.evict(&session, Condition::Always);
        change.log(EventKind::SessionEnded)
    });
    end.await.map(drop)
}
