//! Listing the sessions of one's devices and one's sign-ins to clients, and ending one.

use futures_util::future::try_join_all;
use uuid::Uuid;

use crate::{
    Error, Latchkey, Result, Sought,
    guards::{
        caller::SignedIn,
        clients::granted::Granted,
        session::is_live,
        sso::required::{self, Credential},
    },
    records::{ClientSession, EventKind, OAuthClient, Owned, Record, Session, User},
    store::{Condition, Page, PageRequest},
};

const NO_SESSION: Error = Error::NotFound(Sought::Session);

pub struct Device {
    pub session: Session,
    /// `None` for a session of Latchkey's own.
    pub client: Option<OAuthClient>,
}

pub async fn list(app: &Latchkey, caller: &SignedIn, page: &PageRequest) -> Result<Page<Device>> {
    live_sessions(app, &caller.user, page).await
}

/// Lists Latchkey's own sessions first, and then the sign-ins to clients.
pub(crate) async fn live_sessions(
    app: &Latchkey,
    user: &User,
    page: &PageRequest,
) -> Result<Page<Device>> {
    if page.after.as_ref().is_some_and(|after| after.starts_with(ClientSession::PREFIX)) {
        return of_clients(app, user, page).await;
    }
    let (now, allows) = (app.now(), required::filter(app, user).await?);
    let keep = |it: &Session| is_live(app, user, it, now) && allows(Credential::session(it));
    let own = app.store.page(user.id, page, keep).await?;
    let items =
        Vec::from_iter(own.items.into_iter().map(|session| Device { session, client: None }));
    let mut all = Page { items, next_cursor: own.next_cursor };
    if all.next_cursor.is_some() {
        return Ok(all);
    }
    let room = page.limit - all.items.len();
    let more = of_clients(app, user, &PageRequest { limit: room.max(1), after: None }).await?;
    if room > 0 {
        all.items.extend(more.items);
        all.next_cursor = more.next_cursor;
    } else if !more.items.is_empty() || more.next_cursor.is_some() {
        // Pages run from the highest id down, and `~` is above them all.
        all.next_cursor = Some(PageRequest::cursor(&format!("{}~", ClientSession::PREFIX)));
    }
    Ok(all)
}

async fn of_clients(app: &Latchkey, user: &User, page: &PageRequest) -> Result<Page<Device>> {
    let now = app.now();
    let may_be_live = |it: &ClientSession| it.is_redeemed && is_live(app, user, &it.session, now);
    let Page { items, next_cursor } = app.store.page(user.id, page, may_be_live).await?;
    let reads = Vec::from_iter(items.iter().map(|record| Granted::in_use(app, record)));
    let live = try_join_all(reads).await?.into_iter().flatten();
    let device = |it: Granted| Device { session: it.record.session, client: Some(it.client) };
    let mut items = Vec::from_iter(live.map(device));
    items.sort_by_key(|device| std::cmp::Reverse(device.session.created_at));
    Ok(Page { items, next_cursor })
}

pub async fn end(app: &Latchkey, caller: &SignedIn, id: Uuid) -> Result<()> {
    let keys = [Session::key_for(caller.user.id, id), ClientSession::key_for(caller.user.id, id)];
    let (own, clients) =
        tokio::try_join!(app.store.get::<Session>(&keys[0]), app.store.get(&keys[1]))?;
    if let Some(record) = clients {
        return end_clients(app, caller, &record).await;
    }
    let session =
        own.filter(|session| is_live(app, &caller.user, session, app.now())).ok_or(NO_SESSION)?;
    let end = caller.amend(app, |change, _| {
        change.evict(&session, Condition::Always)?;
        change.log(EventKind::SessionEnded)
    });
    end.await.map(drop)
}

/// The grant stays, and so do the client's other sign-ins.
async fn end_clients(app: &Latchkey, caller: &SignedIn, record: &ClientSession) -> Result<()> {
    let granted = Granted::in_use(app, record).await?.ok_or(NO_SESSION)?;
    let end = caller.amend(app, |change, _| {
        change.delete(record.key(), Condition::Always);
        change.log_about(EventKind::SessionEnded, Some(&granted.client.name))
    });
    end.await.map(drop)
}
