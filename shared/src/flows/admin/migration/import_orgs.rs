//! Creating the organisations and members that another system had. Nothing that is here is changed.

use std::{
    collections::{HashMap, HashSet},
    pin::pin,
};

use futures_util::{TryStreamExt, future::try_join_all};
use uuid::Uuid;

use super::{ImportMode, MovingOrgKey, batches, patiently};
use crate::{
    Error, Latchkey, Result, Time,
    crypto::sha256_id,
    flows::{account::api_keys::MOST_KEYS, orgs::manage},
    guards::orgs::roster::{self, Roster},
    records::{Erasure, FormerMember, Member, Org, Record, Source, Tally, User},
    store::{Commit, Condition, Write, find, retry},
    values::{AppMetadata, Email, GroupRoles, LoginName, Metadata, Name, OrgRole, Slug},
};

/// Each takes seven of a transaction's hundred writes.
pub const MEMBERS_PER_IMPORT: usize = 13;

pub struct IncomingOrg {
    pub id: Uuid,
    pub name: Name,
    pub slug: Slug,
    pub metadata: Option<Metadata>,
    pub app_metadata: Option<AppMetadata>,
    pub require_mfa: bool,
    pub max_members: Option<u32>,
    pub sso_allowed: bool,
    pub default_role: OrgRole,
    pub group_roles: GroupRoles,
    pub created_at: Option<Time>,
    pub api_keys: Vec<MovingOrgKey>,
}

impl IncomingOrg {
    /// The same text gives the same id, so that a later run knows the organisation.
    pub fn id_for(text: &str) -> Uuid {
        sha256_id(format!("organisation\n{text}").as_bytes())
    }

    pub async fn has_owner_here(&self, app: &Latchkey) -> Result<bool> {
        let tally = app.store.get_as_batch::<Tally>(&Tally::of_org(self.id)).await?;
        Ok(tally.is_some_and(|tally| tally.owners > 0))
    }
}

pub enum OrgArrival {
    /// It was created or, in a dry run, would have been. Its slug has a number if another had it.
    Imported(Org),
    AlreadyThere(Org),
    /// It has been deleted here.
    Departed,
}

pub async fn import_org(
    app: &Latchkey,
    incoming: &IncomingOrg,
    mode: ImportMode,
) -> Result<OrgArrival> {
    let now = app.now();
    let org = Org {
        metadata: incoming.metadata.clone(),
        app_metadata: incoming.app_metadata.clone().and_then(AppMetadata::unless_empty),
        require_mfa: incoming.require_mfa,
        max_members: incoming.max_members,
        sso_allowed: incoming.sso_allowed,
        default_role: incoming.default_role.clone(),
        group_roles: incoming.group_roles.clone(),
        created_at: incoming.created_at.unwrap_or(now),
        ..Org::new(incoming.id, incoming.name.clone(), incoming.slug.clone(), now)
    };
    let try_once = async || {
        let keys = [org.key(), Erasure::key_for(org.id)];
        let items = app.store.get_many(&keys).await?;
        let erasure = match (find::<Org>(&items, &keys[0])?, find::<Erasure>(&items, &keys[1])?) {
            // Our own write, whose reply was lost.
            (Some(there), _) if there.revision == org.revision => {
                return Ok(Some(OrgArrival::Imported(there)));
            }
            (Some(there), _) => return Ok(Some(OrgArrival::AlreadyThere(there))),
            (None, None) => Write::check(keys[1].clone(), Condition::Absent),
            // Only once nothing is left of it, or its former members would be members again.
            (None, Some(erasure)) if mode.restore_deleted && erasure.is_done => {
                Write::delete(erasure.key(), Condition::Revision(erasure.revision))
            }
            (None, Some(_)) => return Ok(Some(OrgArrival::Departed)),
        };
        let (org, mut writes) = manage::creation(app, org.clone(), false).await?;
        writes.push(erasure);
        for key in incoming.api_keys.iter().take(MOST_KEYS).filter_map(|key| key.for_org(org.id)) {
            writes.push(Write::put(&key, Condition::Always)?);
        }
        let is_done = mode.dry_run || app.store.commit(&writes).await? == Commit::Done;
        Ok(is_done.then_some(OrgArrival::Imported(org)))
    };
    patiently(async || retry(try_once).await).await
}

/// What another system's file says of a member.
pub struct IncomingMember {
    /// Their id in that system.
    pub user_id: Option<String>,
    pub email: Option<Email>,
    pub role: OrgRole,
    pub source: Option<String>,
    pub joined_at: Option<Time>,
}

pub enum MemberArrival {
    Imported,
    /// With the role that they have here.
    AlreadyThere(OrgRole),
    /// They have left this organisation here, or were removed from it.
    Departed,
    NoAccount,
    /// Only the email matches, and anyone could have signed up with it.
    UnprovedAccount,
    Refused(String),
}

/// The accounts that were imported with these ids. Two systems may each have had the same id.
pub struct ImportedIds(HashMap<String, Vec<Uuid>>);

impl ImportedIds {
    /// No index has them, so this reads the whole table unless every id is a UUID.
    pub async fn find<'a>(app: &Latchkey, ids: impl Iterator<Item = &'a str>) -> Result<Self> {
        let wanted = HashSet::<_>::from_iter(ids.filter(|id| as_uuid(id).is_none()));
        let (mut found, mut all) =
            (HashMap::<_, Vec<_>>::new(), pin!(batches::<User>(app, User::SORT_KEY)));
        while !wanted.is_empty()
            && let Some(users) = all.try_next().await?
        {
            for user in users {
                if let Some(id) = user.imported_id.filter(|id| wanted.contains(id.as_str())) {
                    found.entry(id).or_default().push(user.id);
                }
            }
        }
        Ok(Self(found))
    }

    async fn user(
        &self,
        app: &Latchkey,
        member: &IncomingMember,
    ) -> Result<Result<User, MemberArrival>> {
        let id = member.user_id.as_deref().unwrap_or_default();
        let (ids, mut users) = (self.0.get(id).cloned().unwrap_or_default(), Vec::new());
        for id in ids.into_iter().chain(as_uuid(id)) {
            users.extend(app.store.user(id).await?);
        }
        // A short id such as 7 may be another system's, so it must not contradict the email.
        if id.len() < 16 && member.email.is_some() {
            users.retain(|user| user.email == member.email);
        }
        if users.len() == 1 {
            return Ok(Ok(users.remove(0)));
        }
        let Some(email) = member.email.clone() else {
            let why = "Several accounts were imported with this id. Give the member's email too";
            return Ok(Err(match users.is_empty() {
                true => MemberArrival::NoAccount,
                false => MemberArrival::Refused(why.to_owned()),
            }));
        };
        Ok(match app.store.user_named(&LoginName::Email(email)).await? {
            Some(user) if user.is_sign_up() && user.awaits_proof() => {
                Err(MemberArrival::UnprovedAccount)
            }
            found => found.ok_or(MemberArrival::NoAccount),
        })
    }
}

fn as_uuid(id: &str) -> Option<Uuid> {
    Uuid::try_parse(id).ok().filter(|_| id.contains('-'))
}

/// Takes up to [`MEMBERS_PER_IMPORT`]. They may pass `maxMembers`, since nobody is to be lost.
pub async fn import_members(
    app: &Latchkey,
    org: &Org,
    ids: &ImportedIds,
    members: &[&IncomingMember],
    mode: ImportMode,
) -> Result<Vec<MemberArrival>> {
    let together = async |members| {
        patiently(async || retry(|| try_members(app, org, ids, members, mode)).await).await
    };
    match together(members).await {
        Err(Error::Conflict(_)) => {}
        outcome => return outcome,
    }
    // One of them breaks a rule, which must not keep the others out.
    let mut arrivals = Vec::new();
    for member in members.chunks(1) {
        match together(member).await {
            Err(Error::Conflict(why)) => arrivals.push(MemberArrival::Refused(why.into())),
            outcome => arrivals.extend(outcome?),
        }
    }
    Ok(arrivals)
}

/// `None` if something changed after it was read.
async fn try_members(
    app: &Latchkey,
    org: &Org,
    ids: &ImportedIds,
    incoming: &[&IncomingMember],
    mode: ImportMode,
) -> Result<Option<Vec<MemberArrival>>> {
    let users = try_join_all(incoming.iter().map(|member| ids.user(app, member))).await?;
    let keys_of =
        |user: &User| [Member::key_for(org.id, user.id), FormerMember::key_for(org.id, user.id)];
    let items = app.store.get_all(users.iter().flatten().flat_map(keys_of)).await?;
    let (mut arrivals, mut members, mut writes) = (Vec::new(), Vec::<Member>::new(), Vec::new());
    for (incoming, user) in incoming.iter().zip(users) {
        let user = match user {
            Ok(user) => user,
            Err(arrival) => {
                arrivals.push(arrival);
                continue;
            }
        };
        let [member, former] = keys_of(&user);
        let twin = members.iter().find(|it| it.user_id == user.id).cloned();
        arrivals.push(match find::<Member>(&items, &member)?.or(twin) {
            Some(there) => MemberArrival::AlreadyThere(there.role),
            None if !mode.restore_deleted && find::<FormerMember>(&items, &former)?.is_some() => {
                MemberArrival::Departed
            }
            None => {
                roster::require_fit_to_own(&user, &incoming.role)?;
                members.push(incoming.to_member(org, &user, app.now()));
                writes.push(Write::check(user.key(), Condition::Revision(user.revision)));
                MemberArrival::Imported
            }
        });
    }
    if members.is_empty() || mode.dry_run {
        return Ok(Some(arrivals));
    }
    let mut roster = Roster::default();
    roster.add(app, &Org { max_members: None, ..org.clone() }, &members).await?;
    writes.extend(roster.into_writes());
    writes.push(Write::check(org.key(), Condition::Present));
    Ok((app.store.commit(&writes).await? == Commit::Done).then_some(arrivals))
}

impl IncomingMember {
    fn to_member(&self, org: &Org, user: &User, now: Time) -> Member {
        let mut member = Member::new(org, user, self.role.clone(), Source::Import, now);
        member.joined_at = self.joined_at.unwrap_or(now);
        member.source = self.source.clone().unwrap_or(member.source);
        member
    }
}
