//! Which organisation has a domain. Every write of a [`DomainClaim`] is built here.

use std::sync::{Mutex, PoisonError};

use uuid::Uuid;

use crate::{
    Error, Latchkey, Result, Time, problem,
    records::{DomainClaim, Key, Org, OrgDomain, Requirement, SsoSettings, Stamp, User},
    store::{Condition, Item, Write, find},
    values::{Domain, Email},
};

/// The key of an email's claim, unless it cannot have one.
fn key_for(app: &Latchkey, email: Option<&Email>) -> Option<Key> {
    let domain = Domain::of(email.filter(|_| app.settings.has_orgs())?);
    (!domain.is_among_the_busiest()).then(|| DomainClaim::key_for(&domain))
}

/// Its organisation may have been deleted a moment ago.
pub(crate) async fn on(app: &Latchkey, email: Option<&Email>) -> Result<Option<DomainClaim>> {
    match key_for(app, email) {
        Some(key) => Box::pin(app.store.get_as_batch(&key)).await,
        None => Ok(None),
    }
}

/// The claims that recent callers had, by a few bits of their ids. It is only a guess at what to read.
#[derive(Default)]
pub(crate) struct RecentKeys(Mutex<std::collections::HashMap<u16, Key>>);

/// A guess at a user's claim, made before the user has been read, so that one batch fetches both.
pub(crate) struct ReadAhead(Option<Key>);

impl ReadAhead {
    /// For a token that names its user's email.
    pub(crate) fn by_email(app: &Latchkey, email: Option<&Email>) -> Self {
        Self(key_for(app, email))
    }

    pub(crate) fn by_memory(app: &Latchkey, user_id: Uuid) -> Self {
        let recent = app.recent_claims.0.lock().unwrap_or_else(PoisonError::into_inner);
        Self(recent.get(&slot(user_id)).cloned())
    }

    pub(crate) fn keys(&self) -> &[Key] {
        self.0.as_slice()
    }

    /// `items` are those of the batch. A wrong guess costs one more read, and nothing else.
    pub(crate) async fn claim_on(
        self,
        app: &Latchkey,
        user: &User,
        items: &[Item],
    ) -> Result<Option<DomainClaim>> {
        let Some(key) = key_for(app, user.email.as_ref()) else { return Ok(None) };
        if self.0.as_ref() == Some(&key) {
            return find(items, &key);
        }
        app.recent_claims
            .0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(slot(user.id), key);
        on(app, user.email.as_ref()).await
    }
}

/// One of 16,384, which bounds the memory.
fn slot(user_id: Uuid) -> u16 {
    let [.., high, low] = user_id.into_bytes();
    u16::from_be_bytes([high, low]) >> 2
}

pub(crate) async fn require_free(app: &Latchkey, org_id: Uuid, domain: &Domain) -> Result<()> {
    let claim = app.store.get_as_batch(&DomainClaim::key_for(domain)).await?;
    require_no_other_holder(app, org_id, claim.as_ref()).await
}

async fn require_no_other_holder(
    app: &Latchkey,
    org_id: Uuid,
    claim: Option<&DomainClaim>,
) -> Result<()> {
    match claim.and_then(|claim| claim.org_id).filter(|holder| *holder != org_id) {
        Some(other) if app.store.get_as_batch::<Org>(&Org::key_for(other)).await?.is_some() => {
            Err(Error::Conflict(problem!(DomainTaken, "error-domain-taken")))
        }
        _ => Ok(()),
    }
}

/// The writes that bring the claims in line with a change of an organisation's settings.
pub(crate) async fn following(
    app: &Latchkey,
    before: &SsoSettings,
    after: &SsoSettings,
    is_allowed: bool,
) -> Result<Vec<Write>> {
    let is_kept = |it: &&OrgDomain| after.verified_domains().any(|kept| kept.name == it.name);
    let given_up = before.verified_domains().filter(|it| !is_kept(it));
    let domains = Vec::from_iter(after.verified_domains().chain(given_up));
    let keys = Vec::from_iter(domains.iter().map(|it| DomainClaim::key_for(&it.name)));
    let (items, mut writes) = (app.store.get_many(&keys).await?, Vec::new());
    for (domain, key) in domains.into_iter().zip(&keys) {
        let stored = find::<DomainClaim>(&items, key)?;
        let mut claim = released(&domain.name, stored.as_ref());
        if is_kept(&domain) {
            require_no_other_holder(app, after.org_id, stored.as_ref()).await?;
            claim.org_id = Some(after.org_id);
            if is_allowed {
                apply(&mut claim, stored.as_ref(), domain, after, app.now());
            }
        } else if stored.as_ref().is_none_or(|it| it.org_id != Some(after.org_id)) {
            continue;
        }
        if stored.as_ref() != Some(&claim) {
            let as_read = stored.map_or(Condition::Absent, |it| Condition::Revision(it.revision));
            writes.push(Write::put(&DomainClaim { revision: Stamp::new(), ..claim }, as_read)?);
        }
    }
    Ok(writes)
}

fn released(domain: &Domain, stored: Option<&DomainClaim>) -> DomainClaim {
    let past = stored.and_then(|stored| stored.requirement);
    DomainClaim {
        domain: domain.clone(),
        org_id: None,
        connection_id: None,
        auto_join: false,
        has_scim: false,
        requirement: past.map(|past| Requirement { is_in_force: false, ..past }),
        revision: stored.map_or_else(Stamp::new, |stored| stored.revision),
    }
}

fn apply(
    claim: &mut DomainClaim,
    stored: Option<&DomainClaim>,
    domain: &OrgDomain,
    settings: &SsoSettings,
    now: Time,
) {
    let (org_id, connection) = (settings.org_id, settings.main_connection());
    (claim.connection_id, claim.auto_join) = (connection.map(|it| it.id), domain.auto_join);
    claim.has_scim = !settings.scim_tokens.is_empty();
    if connection.is_some_and(|it| it.is_required) {
        let standing = stored.and_then(|stored| stored.requirement);
        let standing = standing.filter(|it| it.is_in_force && it.org_id == org_id);
        claim.requirement =
            standing.or(Some(Requirement { org_id, since: now, is_in_force: true }));
    }
}
