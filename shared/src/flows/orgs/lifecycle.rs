//! What follows a change to an organisation or a member, driven by the table's stream: telling the
//! app, and erasing what a deleted organisation or account leaves. Each is safe to repeat.

use serde_json::json;
use uuid::Uuid;

use crate::{
    Error, Latchkey, Result,
    flows::{account::events::Happening, sso},
    guards::orgs::{
        for_token,
        roster::{MOST_ORGS_PER_USER, Roster},
    },
    records::{Erasure, Key, Member, Org, OrgProfile, Record, Stamp, Tally, Topic, User},
    store::{Commit, Condition, Item, Write, decode, retry},
    values::HookEvent,
};

/// Each takes three of a transaction's hundred writes, and one tally is shared.
const MEMBERS_PER_WRITE: usize = 30;
/// Other records wait behind a step, so it is kept to about a second.
const WRITES_PER_STEP: usize = 8;
const KEYS_PER_STEP: usize = 400;

/// Takes a stream record in an organisation's partition, and returns what the app is to be told.
pub(crate) async fn on_item_change(
    app: &Latchkey,
    key: &Key,
    old: Item,
    new: Item,
) -> Result<Option<Happening>> {
    match key.sk.as_str() {
        Org::SORT_KEY => Ok(of_org(app, image(old)?, image(new)?)),
        sk if sk.starts_with(Member::PREFIX) => Ok(of_member(app, image(old)?, image(new)?)),
        Erasure::SORT_KEY => match image::<Erasure>(new)? {
            Some(erasure) if !erasure.is_done => erase_some(app, &erasure).await.map(|()| None),
            _ => Ok(None),
        },
        _ => Ok(None),
    }
}

fn image<T: Record>(item: Item) -> Result<Option<T>> {
    (!item.is_empty()).then(|| decode(item)).transpose()
}

fn of_org(app: &Latchkey, old: Option<Org>, new: Option<Org>) -> Option<Happening> {
    let (event, at, org) = match (old, new) {
        (None, Some(new)) => (HookEvent::OrgCreated, new.changed_at, new),
        (Some(old), None) => (HookEvent::OrgDeleted, app.now().max(old.changed_at), old),
        (Some(old), Some(new)) if OrgProfile::from(&old) != OrgProfile::from(&new) => {
            (HookEvent::OrgUpdated, new.changed_at, new)
        }
        _ => return None,
    };
    let detail = json!({"orgId": org.id, "org": OrgProfile::from(&org)});
    let about = Topic { event, user_id: None, org_id: Some(org.id) };
    Some(Happening { about, revision: org.revision, at, detail })
}

fn of_member(app: &Latchkey, old: Option<Member>, new: Option<Member>) -> Option<Happening> {
    let (event, at, member) = match (old, new) {
        (None, Some(new)) => (HookEvent::MemberAdded, new.changed_at, new),
        (Some(old), None) => (HookEvent::MemberRemoved, app.now().max(old.changed_at), old),
        (Some(old), Some(new)) if old.role != new.role => {
            (HookEvent::MemberUpdated, new.changed_at, new)
        }
        _ => return None,
    };
    let Member { org_id, user_id, role, revision, .. } = member;
    let detail = json!({"orgId": org_id, "userId": user_id, "role": role});
    let about = Topic { event, user_id: Some(user_id), org_id: Some(org_id) };
    Some(Happening { about, revision, at, detail })
}

/// One step of erasing a deleted organisation. Its last write starts the next.
async fn erase_some(app: &Latchkey, erasure: &Erasure) -> Result<()> {
    let stored = app.store.get::<Erasure>(&erasure.key()).await?;
    if stored.is_none_or(|stored| stored.revision != erasure.revision) {
        return Ok(());
    }
    let is_done = sso::settings::erase(app, erasure.org_id).await?
        && erase_members(app, erasure.org_id).await?
        && erase_rest(app, erasure).await?;
    let next = Erasure { org_id: erasure.org_id, is_done, revision: Stamp::new() };
    app.store.commit(&[Write::put(&next, Condition::Revision(erasure.revision))?]).await.map(drop)
}

/// True once there are none.
async fn erase_members(app: &Latchkey, org_id: Uuid) -> Result<bool> {
    let partition = Org::partition(org_id);
    for _ in 0..WRITES_PER_STEP {
        let members = app.store.first_in(&partition, Member::PREFIX, MEMBERS_PER_WRITE).await?;
        if members.is_empty() {
            return Ok(true);
        }
        let _ = erase(app, &members).await?;
    }
    Ok(false)
}

/// True once only the mark is left.
async fn erase_rest(app: &Latchkey, erasure: &Erasure) -> Result<bool> {
    let mut keys = app.store.keys_in(&Org::partition(erasure.org_id), KEYS_PER_STEP).await?;
    let is_all = keys.len() < KEYS_PER_STEP;
    keys.retain(|key| *key != erasure.key());
    app.store.delete_many(&keys).await.map(|()| is_all)
}

async fn erase(app: &Latchkey, members: &[Member]) -> Result<Commit> {
    let mut roster = Roster::default();
    members.iter().for_each(|member| roster.erase(member));
    app.store.commit(&roster.into_writes()).await
}

/// Ends a deleted account's memberships. It runs with organisations off too, or to switch them on
/// again would bring back members who have no account.
pub(crate) async fn after_account_deletion(app: &Latchkey, user_id: Uuid) -> Result<()> {
    let tally = Tally::of_user(user_id);
    // An import can bring the id back.
    if !matches!(app.store.user_with::<Tally>(user_id, tally.clone()).await?, (None, Some(_))) {
        return Ok(());
    }
    retry(async || {
        let members = for_token::memberships(app, user_id, MOST_ORGS_PER_USER).await?;
        for chunk in members.chunks(MEMBERS_PER_WRITE) {
            if erase(app, chunk).await? == Commit::Stale {
                return Ok(None);
            }
        }
        Ok(Some(()))
    })
    .await?;
    app.store.delete_many(&[tally]).await
}

/// Renews the copies of a user's email and name, by which members are searched. They are taken from
/// the user as stored now, so that a run of changes costs one renewal.
pub(crate) async fn after_renaming(app: &Latchkey, user_id: Uuid) -> Result<()> {
    let mut members = for_token::memberships(app, user_id, MOST_ORGS_PER_USER).await?;
    let user: Option<User> =
        if members.is_empty() { None } else { app.store.user(user_id).await? };
    let Some(user) = user else { return Ok(()) };
    members.retain(|member| (&member.email, &member.name) != (&user.email, &user.name));
    for chunk in members.chunks(MEMBERS_PER_WRITE) {
        let mut roster = Roster::default();
        chunk.iter().try_for_each(|member| roster.rename(member, &user))?;
        if app.store.commit(&roster.into_writes()).await? == Commit::Stale {
            return Err(Error::contended());
        }
    }
    Ok(())
}
