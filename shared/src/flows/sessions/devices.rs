//! Listing the sessions of one's devices, and ending one.

use uuid::Uuid;

use crate::{
    Error, Latchkey, Result,
    guards::{caller::SignedIn, session::is_live},
    records::{EventKind, Owned, Session, User},
    store::{Condition, Page, PageRequest},
};

pub async fn list(app: &Latchkey, caller: &SignedIn, page: &PageRequest) -> Result<Page<Session>> {
    live_sessions(app, &caller.user, page).await
}

pub(crate) async fn live_sessions(
    app: &Latchkey,
    user: &User,
    page: &PageRequest,
) -> Result<Page<Session>> {
    let now = app.now();
    app.store.page(user.id, page, |session: &Session| is_live(app, user, session, now)).await
}

pub async fn end(app: &Latchkey, caller: &SignedIn, id: Uuid) -> Result<()> {
    let session = app.store.get::<Session>(&Session::key_for(caller.user.id, id)).await?;
    let session = session
        .filter(|session| is_live(app, &caller.user, session, app.now()))
        .ok_or(Error::NotFound("Session"))?;
    let end = caller.amend(app, |change, _| {
        change.evict(&session, Condition::Always)?;
        change.log(EventKind::SessionEnded)
    });
    end.await.map(drop)
}
