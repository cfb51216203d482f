//! Every change of membership is built here, so that the counts stay true. Their bounds are
//! conditions of the write, so that no race can remove the last owner or pass a limit.

use std::collections::BTreeMap;

use uuid::Uuid;

use crate::{
    Error, Latchkey, Result, Time, problem,
    records::{
        Erasure, FormerMember, Invitation, Key, Member, Org, Record, RemovedEmail, ReservedSlug,
        Stamp, Tally, User, UsersMembership,
    },
    store::{Addend, Condition, Item, Write, find},
    values::{Email, OrgRole},
};

pub(crate) const MOST_ORGS_PER_USER: usize = 500;

/// The writes of one transaction.
#[derive(Default)]
pub(crate) struct Roster {
    writes: Vec<Write>,
    /// A transaction can name a tally only once, so its changes are summed.
    tallies: BTreeMap<Key, Counts>,
}

#[derive(Default, PartialEq)]
struct Counts {
    members: Addend,
    owners: Addend,
}

impl Roster {
    /// Adds people who are not members, if there is room. The transaction must also have their users,
    /// and the organisation as it was read, among its conditions.
    pub(crate) async fn add(
        &mut self,
        app: &Latchkey,
        org: &Org,
        members: &[Member],
    ) -> Result<()> {
        let of_users = members.iter().map(|member| Tally::of_user(member.user_id));
        let tallies = app.store.get_all(of_users.chain([Tally::of_org(org.id)])).await?;
        for member in members {
            self.count(member, 1);
            if let Some(most) = org.max_members
                && !self.bound(Tally::of_org(org.id), &tallies, most.into())?
            {
                return Err(Error::Conflict(problem!(OrgFull, "error-org-full")));
            }
            if !self.bound(Tally::of_user(member.user_id), &tallies, MOST_ORGS_PER_USER as i64)? {
                let problem =
                    problem!(LimitReached, "error-too-many-orgs", most = MOST_ORGS_PER_USER);
                return Err(Error::Conflict(problem));
            }
            self.put(member, Condition::Absent)?;
            self.delete(FormerMember::key_for(org.id, member.user_id));
            if let Some(email) = &member.email {
                self.delete(RemovedEmail::key_for(org.id, email));
                // Otherwise it would let them in again after a removal.
                self.delete(Invitation::key_for(org.id, email));
            }
        }
        Ok(())
    }

    /// Makes it a condition that a tally counts at most `most`. False if, as read, it would count more.
    fn bound(&mut self, key: Key, tallies: &[Item], most: i64) -> Result<bool> {
        let stored = find::<Tally>(tallies, &key)?.map_or(0, |tally| tally.members);
        let members = &mut self.counts(key).members;
        members.at_most = Some(most);
        Ok(stored + members.by <= most)
    }

    pub(crate) async fn reassign(
        &mut self,
        app: &Latchkey,
        member: &Member,
        role: &OrgRole,
    ) -> Result<Member> {
        self.change_role(app, member, role, false).await
    }

    /// Like [`Self::reassign`], for a role that the member's groups give.
    pub(crate) async fn follow_provider(
        &mut self,
        app: &Latchkey,
        member: &Member,
        role: &OrgRole,
    ) -> Result<Member> {
        self.change_role(app, member, role, true).await
    }

    async fn change_role(
        &mut self,
        app: &Latchkey,
        member: &Member,
        role: &OrgRole,
        is_from_provider: bool,
    ) -> Result<Member> {
        self.keep_an_owner(app, member).await?;
        let mut changed = renewed(member, app.now());
        changed.has_role_from_provider = is_from_provider;
        changed.take_role(role.clone());
        self.count(member, -1);
        self.count(&changed, 1);
        self.put(&changed, Condition::Revision(member.revision)).map(|()| changed)
    }

    /// For someone who leaves or is removed. `user` is their account, if it exists.
    pub(crate) async fn remove(
        &mut self,
        app: &Latchkey,
        member: &Member,
        user: Option<&User>,
        was_removed: bool,
    ) -> Result<()> {
        self.keep_an_owner(app, member).await?;
        self.erase(member);
        let Member { org_id, user_id, .. } = *member;
        let former = FormerMember { org_id, user_id, was_removed };
        self.writes.push(Write::put(&former, Condition::Always)?);
        match user.and_then(|user| user.email.as_ref()) {
            Some(email) if was_removed => self.writes.extend(barring(org_id, email, app.now())?),
            Some(email) => self.delete(Invitation::key_for(org_id, email)),
            None => {}
        }
        Ok(())
    }

    /// For an owner whose account is being deleted. An organisation that has nobody else goes too.
    pub(crate) fn resign(&mut self, org: &Org, tally: &Tally, owner: &Member) -> Result<()> {
        self.erase(owner);
        let counts = self.counts(Tally::of_org(org.id));
        match (tally.owners, tally.members) {
            (2.., _) => counts.owners.at_least = Some(1),
            (_, ..=1) => {
                counts.members.at_most = Some(0);
                self.writes.extend(deletion(org)?);
            }
            _ => {
                let org = org.name.as_str();
                return Err(Error::Conflict(problem!(LastOwner, "error-last-owner-of", org = org)));
            }
        }
        Ok(())
    }

    /// Makes it a condition that the user is left owning nothing.
    pub(crate) fn require_nothing_owned(&mut self, user_id: Uuid) {
        self.counts(Tally::of_user(user_id)).owners.at_most = Some(0);
    }

    /// For a membership whose user or organisation is gone, so that no rule can keep it.
    pub(crate) fn erase(&mut self, member: &Member) {
        self.count(member, -1);
        self.writes.push(Write::delete(member.key(), Condition::Revision(member.revision)));
        self.delete(UsersMembership::key_of(member));
    }

    /// Renews the copies of the user's email and name.
    pub(crate) fn rename(&mut self, member: &Member, user: &User) -> Result<()> {
        let mut changed = renewed(member, member.changed_at);
        (changed.email, changed.name) = (user.email.clone(), user.name.clone());
        self.put(&changed, Condition::Revision(member.revision))
    }

    pub(crate) fn into_writes(self) -> Vec<Write> {
        let add = |(key, Counts { members, owners })| {
            Write::add(key, vec![("members", members), ("owners", owners)])
        };
        // Most changes of role move no count, and need not queue for the organisation's tally.
        let moved = self.tallies.into_iter().filter(|(_, counts)| *counts != Counts::default());
        self.writes.into_iter().chain(moved.map(add)).collect()
    }

    /// Refuses to let `member` stop being an owner if no other would be left.
    async fn keep_an_owner(&mut self, app: &Latchkey, member: &Member) -> Result<()> {
        if !member.role.is_owner() {
            return Ok(());
        }
        let key = Tally::of_org(member.org_id);
        if app.store.get_as_batch::<Tally>(&key).await?.is_none_or(|tally| tally.owners < 2) {
            return Err(Error::Conflict(problem!(LastOwner, "error-last-owner")));
        }
        self.counts(key).owners.at_least = Some(1);
        Ok(())
    }

    fn put(&mut self, member: &Member, condition: Condition) -> Result<()> {
        self.writes.push(Write::put(member, condition)?);
        self.writes.push(Write::put(&UsersMembership(member.clone()), Condition::Always)?);
        Ok(())
    }

    fn delete(&mut self, key: Key) {
        self.writes.push(Write::delete(key, Condition::Always));
    }

    fn count(&mut self, member: &Member, by: i64) {
        for key in [Tally::of_org(member.org_id), Tally::of_user(member.user_id)] {
            let counts = self.counts(key);
            counts.members.by += by;
            counts.owners.by += if member.role.is_owner() { by } else { 0 };
        }
    }

    fn counts(&mut self, key: Key) -> &mut Counts {
        self.tallies.entry(key).or_default()
    }
}

fn renewed(member: &Member, changed_at: Time) -> Member {
    let mut renewed = member.clone();
    (renewed.revision, renewed.changed_at) = (Stamp::new(), changed_at);
    renewed
}

/// Keeps whoever has this email from joining, until they are invited or provisioned again.
pub(crate) fn barring(org_id: Uuid, email: &Email, now: Time) -> Result<[Write; 2]> {
    Ok([
        Write::put(&RemovedEmail::new(org_id, email, now), Condition::Always)?,
        Write::delete(Invitation::key_for(org_id, email), Condition::Always),
    ])
}

/// Access ends with these writes. The account worker erases the rest.
pub(crate) fn deletion(org: &Org) -> Result<Vec<Write>> {
    Ok(vec![
        Write::delete(org.key(), Condition::Revision(org.revision)),
        Write::delete(ReservedSlug::key_for(&org.slug), Condition::Always),
        Write::put(&Erasure::pending(org.id), Condition::Always)?,
    ])
}

/// A sign-up that anyone can replace would leave its organisation without an owner.
pub(crate) fn require_fit_to_own(user: &User, role: &OrgRole) -> Result<()> {
    if role.is_owner() && user.is_replaceable() {
        return Err(Error::Conflict(problem!(EmailNotVerified, "error-owner-never-signed-in")));
    }
    Ok(())
}
