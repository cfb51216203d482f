//! What a user has allowed each client: agreeing, listing and withdrawing.

use std::time::Duration;

use futures_util::future::try_join_all;
use uuid::Uuid;

use super::org_choice::OrgChoice;
use crate::{
    Error, Latchkey, Result, Sought, Time,
    clock::{days, minutes},
    guards::{
        admission::{Admitted, WayIn, admit},
        caller::SignedIn,
        change::Change,
        clients::granted::{Granted, grant_is_live},
        session,
    },
    records::{
        ClientSession, CodeBinding, EventKind, Grant, OAuthClient, Owned, Record, Session, Stamp,
        Terms, User,
    },
    store::{Condition, Page, PageRequest, Write, take},
};

/// From the user's answer until the client must have fetched its tokens.
const CODE_LIFETIME: Duration = minutes(2);
/// How long an open client is kept after its last tokens could have been used.
const IDLE_CLIENT_LIFETIME: Duration = days(90);
const MOST_SIGN_IN_PAGES: usize = 3;

/// What a consent page shows.
pub struct Question {
    pub client: OAuthClient,
    pub terms: Terms,
    pub user: User,
    pub org_choice: OrgChoice,
    pub form_token: String,
}

/// How the client will fetch its first tokens.
pub(super) enum Pickup {
    Code(CodeBinding),
    /// By polling, which it may do until this time.
    Device {
        until: Time,
    },
}

/// A user and a client, with what is stored between them.
pub(super) struct Consent<'a> {
    app: &'a Latchkey,
    caller: &'a SignedIn,
    client: &'a OAuthClient,
    stored: Option<Grant>,
}

impl<'a> Consent<'a> {
    pub(super) async fn read(
        app: &'a Latchkey,
        caller: &'a SignedIn,
        client: &'a OAuthClient,
    ) -> Result<Self> {
        let stored = app.store.get(&Grant::key_of(caller.user.id, &client.id)).await?;
        Ok(Self { app, caller, client, stored })
    }

    /// Whether the user has already agreed to `terms`. Never for an open client, since anyone can
    /// pose as one.
    pub(super) fn covers(&self, terms: &Terms, org_id: Option<Uuid>) -> bool {
        !self.client.is_open() && self.live().is_some_and(|grant| grant.covers(terms, org_id))
    }

    fn live(&self) -> Option<&Grant> {
        self.stored
            .as_ref()
            .filter(|it| grant_is_live(self.app, self.client, &self.caller.user, it))
    }

    /// A change that widens the grant to `terms`, and opens a session under it for the client to redeem.
    pub(super) async fn give(
        &self,
        terms: &Terms,
        org_id: Option<Uuid>,
        pickup: Pickup,
    ) -> Result<(Change<'a>, ClientSession)> {
        let (caller, client) = (self.caller, self.client);
        let verdict = admit(self.app, &caller.user, WayIn::Consent(&caller.session)).await?;
        let admitted = verdict.or_refuse(Error::OneFactorOnly)?;
        let mut change = Change::by_session(self.app, &caller.user, &caller.requester);
        let now = change.now;
        let grant = self.widened(terms, org_id, now);
        let as_read =
            self.stored.as_ref().map_or(Condition::Absent, |it| Condition::Revision(it.revision));
        let is_news = self.live().is_none_or(|live| !live.covers(terms, org_id));
        if is_news {
            change.log_about(EventKind::GrantCreated, Some(&client.name))?;
        }
        if is_news || client.is_open() {
            change.put(&grant, as_read)?;
        } else {
            change.also(&[Write::check(grant.key(), as_read)]);
        }
        // Extend an open client's life at most once a day, since all of its users share its item.
        let kept_until = grant.expires_at.map(|end| end + IDLE_CLIENT_LIFETIME);
        if kept_until > client.expires_at.map(|end| end + days(1)) {
            let kept =
                OAuthClient { expires_at: kept_until, revision: Stamp::new(), ..client.clone() };
            change.put(&kept, Condition::Revision(client.revision))?;
        }
        let mut session = self.new_session(&admitted, &grant, terms, pickup, now);
        session.session.org_id = org_id;
        change.also(&[Write::new_session(&session, admitted)?]);
        Ok((change, session))
    }

    fn new_session(
        &self,
        admitted: &Admitted<'_>,
        grant: &Grant,
        terms: &Terms,
        pickup: Pickup,
        now: Time,
    ) -> ClientSession {
        let login = &self.caller.session;
        let (code, ends_at) = match pickup {
            Pickup::Code(binding) => (Some(binding), now + CODE_LIFETIME),
            Pickup::Device { until } => (None, until.max(now + CODE_LIFETIME)),
        };
        let mut session =
            Session::new(admitted, ClientSession::new_id(login), &self.caller.requester, now);
        (session.ip, session.user_agent) = (login.ip, login.user_agent.clone());
        (session.predates_totp, session.ends_at) = (login.predates_totp, ends_at);
        session.began_by = login.began_by.clone();
        ClientSession {
            session,
            client_id: self.client.id.clone(),
            grant_stamp: grant.stamp,
            terms: terms.clone(),
            login_id: login.id,
            signed_in_at: login.created_at,
            code,
            is_redeemed: false,
        }
    }

    fn widened(&self, terms: &Terms, org_id: Option<Uuid>, now: Time) -> Grant {
        let mut grant = self.live().cloned().unwrap_or_else(|| Grant {
            client_id: self.client.id.clone(),
            terms: Terms::default(),
            created_at: now,
            by_resource: Vec::new(),
            by_org: Vec::new(),
            user_id: self.caller.user.id,
            session_stamp: self.caller.user.session_stamp,
            signed_in_at: self.caller.session.created_at,
            stamp: Stamp::new(),
            expires_at: None,
            revision: Stamp::new(),
        });
        grant.widen(terms, org_id);
        Grant {
            expires_at: self.client.is_open().then(|| now + self.app.settings.session_ttl),
            revision: Stamp::new(),
            ..grant
        }
    }
}

/// A grant as its user is shown it.
pub struct Listed {
    pub grant: Grant,
    pub client: OAuthClient,
    /// Whether the client has a sign-in that still works. If not, only the consent is left.
    pub is_connected: bool,
}

/// Each page is sorted newest first.
pub async fn list(app: &Latchkey, caller: &SignedIn, page: &PageRequest) -> Result<Page<Listed>> {
    let is_current = |grant: &Grant| grant.session_stamp == caller.user.session_stamp;
    let Page { items, next_cursor } = app.store.page(caller.user.id, page, is_current).await?;
    let live = with_clients(app, &caller.user, items).await?;
    let unused = unused(app, &caller.user, live.iter().map(|(grant, _)| grant.stamp).collect());
    let unused = unused.await?;
    let mut items = Vec::from_iter(live.into_iter().map(|(grant, client)| Listed {
        is_connected: !unused.contains(&grant.stamp),
        grant,
        client,
    }));
    // An open client needs consent every time, so its grant means nothing without a live sign-in.
    items.retain(|it| it.is_connected || !it.client.is_open());
    items.sort_by_key(|it| std::cmp::Reverse(it.grant.created_at));
    Ok(Page { items, next_cursor })
}

/// The grant stamps under which no sign-in works. Empty if there are too many sign-ins to tell,
/// because a client that has access must never be hidden.
async fn unused(app: &Latchkey, user: &User, mut stamps: Vec<Stamp>) -> Result<Vec<Stamp>> {
    let (mut cursor, now) = (None, app.now());
    for _ in 0..MOST_SIGN_IN_PAGES {
        if stamps.is_empty() {
            break;
        }
        let page = PageRequest::parse(Some("100"), cursor.as_deref())?;
        let may_work = |it: &ClientSession| {
            stamps.contains(&it.grant_stamp) && session::is_live(app, user, &it.session, now)
        };
        let Page { mut items, next_cursor } = app.store.page(user.id, &page, may_work).await?;
        // Check the latest sign-ins first: they nearly always show whether a grant is in use.
        items.sort_by_key(|it| std::cmp::Reverse(it.session.last_used_at));
        let latest =
            stamps.iter().filter_map(|stamp| items.iter().find(|it| it.grant_stamp == *stamp));
        let latest = Vec::from_iter(latest);
        let is_older =
            |it: &&ClientSession| latest.iter().all(|last| last.session.id != it.session.id);
        let older = Vec::from_iter(items.iter().filter(is_older));
        for mut records in [latest, older] {
            records.retain(|it| stamps.contains(&it.grant_stamp));
            let reads = Vec::from_iter(records.iter().map(|it| Granted::is_usable(app, it)));
            for (record, works) in records.iter().zip(try_join_all(reads).await?) {
                stamps.retain(|stamp| !works || *stamp != record.grant_stamp);
            }
        }
        cursor = next_cursor;
        if cursor.is_none() {
            return Ok(stamps);
        }
    }
    Ok(Vec::new())
}

/// The client's tokens end with the grant.
pub async fn withdraw(app: &Latchkey, caller: &SignedIn, id: Uuid) -> Result<()> {
    let found = app.store.get(&Grant::key_for(caller.user.id, id)).await?;
    let found = with_clients(app, &caller.user, Vec::from_iter(found)).await?.pop();
    let (grant, client) = found.ok_or(Error::NotFound(Sought::Grant))?;
    let withdraw = caller.amend(app, |change, _| {
        change.delete(grant.key(), Condition::Always);
        change.log_about(EventKind::GrantRevoked, Some(&client.name))
    });
    withdraw.await.map(drop)
}

/// The grants that are live, each with its client.
async fn with_clients(
    app: &Latchkey,
    user: &User,
    grants: Vec<Grant>,
) -> Result<Vec<(Grant, OAuthClient)>> {
    let keys = Vec::from_iter(grants.iter().map(|grant| OAuthClient::key_for(&grant.client_id)));
    let (mut clients, mut live) = (app.store.get_many(&keys).await?, Vec::new());
    for (grant, key) in grants.into_iter().zip(&keys) {
        let client = take(&mut clients, key)?.filter(|it| grant_is_live(app, it, user, &grant));
        live.extend(client.map(|client| (grant, client)));
    }
    Ok(live)
}
