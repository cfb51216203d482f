//! Who becomes a member without an invitation, and with what role.

use uuid::Uuid;

use super::{claims, listed::Listed};
use crate::{
    Error, Latchkey, Result, Time,
    guards::{
        change::Change,
        orgs::{
            in_org::roles_as_read,
            invited,
            roster::Roster,
            standing::{Lookup, Membership},
        },
    },
    problem,
    records::{
        DomainClaim, FormerMember, Invitation, Member, Org, OrgRoles, Pointer, Record,
        RemovedEmail, Source, Tally, User,
    },
    store::{Condition, Write, take},
    values::OrgRole,
};

/// What an organisation knows of someone, as of one read.
pub(crate) struct Candidate {
    org: Org,
    roles: OrgRoles,
    member: Option<Member>,
    invitation: Option<Invitation>,
    /// The active SCIM user who has their email.
    scim_id: Option<Uuid>,
    has_left: bool,
    pub(crate) was_removed: bool,
    /// When someone with their email was removed.
    pub(crate) barred_at: Option<Time>,
}

impl Candidate {
    /// `None` if the organisation is gone, or the user has no email.
    pub(crate) async fn read(app: &Latchkey, org_id: Uuid, user: &User) -> Result<Option<Self>> {
        let Some(email) = &user.email else { return Ok(None) };
        let lookup = Lookup::of_member(org_id, user.id);
        let keys = [
            FormerMember::key_for(org_id, user.id),
            RemovedEmail::key_for(org_id, email),
            Invitation::key_for(org_id, email),
            Pointer::by_email(org_id, email),
        ];
        let items = &mut app.store.get_many(&[&lookup.keys[..], &keys].concat()).await?;
        let Some((org, roles, member)) = lookup.take(items)? else { return Ok(None) };
        let former = take::<FormerMember>(items, &keys[0])?;
        let barred_at = take::<RemovedEmail>(items, &keys[1])?.map(|removed| removed.at);
        let was_removed = barred_at.is_some() || former.as_ref().is_some_and(|it| it.was_removed);
        let (has_left, invitation) = (former.is_some(), take(items, &keys[2])?);
        let scim_id = take::<Pointer>(items, &keys[3])?.map(|pointer| pointer.id);
        Ok(Some(Self { org, roles, member, invitation, scim_id, has_left, was_removed, barred_at }))
    }

    /// Adds to `change` what a sign-in through a connection does to the membership, and returns that.
    /// Someone who was removed gets none.
    pub(crate) async fn arrive(
        self,
        app: &Latchkey,
        change: &mut Change<'_>,
        groups: &[String],
    ) -> Result<Option<Membership>> {
        let Some(mut member) = self.member.clone() else {
            return self.join_unless_barred(app, change, Source::Sso, groups).await;
        };
        let mut groups = groups.to_vec();
        if let Some(listed) = self.listed(app, &change.user).await? {
            groups.extend(listed.groups(app, &self.org).await?);
            listed.link(change, false)?;
        }
        if let Some(role) = new_role(&self.org, &self.roles, &member, &groups) {
            let mut roster = Roster::default();
            member = roster.follow_provider(app, &member, &role).await?;
            change.also(&roster.into_writes());
        }
        Ok(Some(Membership { org: self.org, member, roles: self.roles }))
    }

    /// For someone whom a connection last knew by the account `former_id`. A removal follows them.
    pub(crate) async fn succeed(
        &mut self,
        app: &Latchkey,
        change: &mut Change<'_>,
        former_id: Uuid,
    ) -> Result<()> {
        let (org_id, user_id) = (self.org.id, change.user.id);
        let former: Option<FormerMember> =
            app.store.get_as_batch(&FormerMember::key_for(org_id, former_id)).await?;
        if self.member.is_some() || !former.is_some_and(|former| former.was_removed) {
            return Ok(());
        }
        self.was_removed = true;
        change.put(&FormerMember { org_id, user_id, was_removed: true }, Condition::Always)?;
        // An earlier bar keeps its time, which tells SCIM whether the email may have been reused.
        match change.user.email.clone().filter(|_| self.barred_at.is_none()) {
            Some(email) => {
                change.put(&RemovedEmail::new(org_id, &email, change.now), Condition::Always)
            }
            None => Ok(()),
        }
    }

    /// Adds a membership to `change` for someone whom SCIM has made active, even one who was removed.
    pub(crate) async fn provision(
        self,
        app: &Latchkey,
        change: &mut Change<'_>,
        groups: &[String],
    ) -> Result<()> {
        if self.member.is_none() {
            self.join(app, change, Source::Scim, groups).await?;
        }
        Ok(())
    }

    async fn listed(&self, app: &Latchkey, user: &User) -> Result<Option<Listed>> {
        let Some(id) = self.scim_id else { return Ok(None) };
        Box::pin(Listed::read(app, self.org.id, id, user.id)).await
    }

    async fn join_unless_barred(
        self,
        app: &Latchkey,
        change: &mut Change<'_>,
        source: Source,
        groups: &[String],
    ) -> Result<Option<Membership>> {
        if self.was_removed {
            return Ok(None);
        }
        match self.listed(app, &change.user).await? {
            None => self.join(app, change, source, groups).await.map(Some),
            Some(listed) if listed.is_anothers => Ok(None),
            Some(listed) => {
                let groups = [groups, &listed.groups(app, &self.org).await?].concat();
                let membership = self.join(app, change, Source::Scim, &groups).await?;
                listed.link(change, true).map(|()| Some(membership))
            }
        }
    }

    async fn join(
        self,
        app: &Latchkey,
        change: &mut Change<'_>,
        source: Source,
        groups: &[String],
    ) -> Result<Membership> {
        let Self { org, roles, invitation, .. } = self;
        // Joining withdraws an invitation, so its role must not be lost.
        let invited = invited::live_among(app, &org, &roles, Vec::from_iter(invitation)).await?;
        if let Some(invited) = invited.first() {
            let (writes, membership) = invited.acceptance(app, &change.user).await?;
            change.also(&writes);
            return Ok(membership);
        }
        let role = role_for(&org, &roles, groups);
        let member = Member::new(&org, &change.user, role, source, change.now);
        let mut roster = Roster::default();
        roster.add(app, &org, std::slice::from_ref(&member)).await?;
        change.also(&roster.into_writes());
        change.also(&[
            Write::check(org.key(), Condition::Revision(org.revision)),
            roles_as_read(&roles),
        ]);
        Ok(Membership { org, member, roles })
    }
}

/// Of the roles that these groups give, the one with the most permissions. Else the default one.
pub(crate) fn role_for(org: &Org, roles: &OrgRoles, groups: &[String]) -> OrgRole {
    let default = Some(&org.default_role).filter(|role| roles.has(role));
    by_groups(org, roles, groups).or(default).cloned().unwrap_or_else(OrgRole::member)
}

fn by_groups<'a>(org: &'a Org, roles: &OrgRoles, groups: &[String]) -> Option<&'a OrgRole> {
    let given = groups.iter().filter_map(|group| org.group_roles.get(group));
    let rank = |role: &&'a OrgRole| (roles.permissions(role).as_slice().len(), role.as_str());
    given.filter(|role| roles.has(role)).max_by_key(rank)
}

/// Groups can raise any member, and take back only what they gave. Otherwise whoever may edit
/// `groupRoles` could demote someone whose role they could not take.
pub(crate) fn new_role(
    org: &Org,
    roles: &OrgRoles,
    member: &Member,
    groups: &[String],
) -> Option<OrgRole> {
    let role = match by_groups(org, roles, groups) {
        _ if member.role.is_owner() => return None,
        Some(role) => role.clone(),
        None if member.has_role_from_provider && !org.group_roles.is_empty() => {
            role_for(org, roles, &[])
        }
        None => return None,
    };
    let (had, gets) = (roles.permissions(&member.role), roles.permissions(&role));
    let loses_nothing = had.as_slice().iter().all(|permission| gets.has(permission));
    (role != member.role && (member.has_role_from_provider || loses_nothing)).then_some(role)
}

/// Adds a membership to `change` if the user's domain has `autoJoin`, or SCIM has listed their email.
/// `claim` is that domain's.
pub(crate) async fn by_domain(
    app: &Latchkey,
    change: &mut Change<'_>,
    claim: Option<&DomainClaim>,
) -> Result<Option<Membership>> {
    let user = &change.user;
    let org_id =
        claim.filter(|claim| claim.auto_join || claim.has_scim).and_then(|claim| claim.org_id);
    // A transaction can name an item only once, and this one may be accepting an invitation.
    let is_joining = change.names(&Tally::of_user(user.id));
    let Some(org_id) = org_id.filter(|_| !user.awaits_proof() && !is_joining) else {
        return Ok(None);
    };
    // The store does not yet show a removal that follows them in this very change.
    if change.names(&FormerMember::key_for(org_id, user.id)) {
        return Ok(None);
    }
    let Some(candidate) = Candidate::read(app, org_id, user).await? else { return Ok(None) };
    if candidate.member.is_some() {
        // They were a member before their email was proved, so SCIM could not link them then.
        if candidate.listed(app, user).await?.is_some_and(|listed| listed.awaits_link(user.id)) {
            candidate.arrive(app, change, &[]).await?;
        }
        return Ok(None);
    }
    let is_open = claim.is_some_and(|claim| claim.auto_join) || candidate.scim_id.is_some();
    if candidate.has_left || !is_open {
        return Ok(None);
    }
    unless_full(candidate.join_unless_barred(app, change, Source::Domain, &[]).await)
}

/// Call it before an account gives up its email. SCIM could not otherwise find the member again.
pub(crate) async fn before_move(app: &Latchkey, change: &mut Change<'_>) -> Result<()> {
    let claim = claims::on(app, change.user.email.as_ref()).await?;
    let Some(org_id) = claim.and_then(|claim| claim.org_id) else { return Ok(()) };
    let candidate = Candidate::read(app, org_id, &change.user).await?;
    let Some(member) = candidate.filter(|it| it.member.is_some()) else { return Ok(()) };
    match member.listed(app, &change.user).await? {
        // A link would give a stranger the roles of the email's owner.
        Some(listed) if !change.user.email_verified && !listed.is_anothers => {
            Err(Error::Conflict(problem!(EmailNotVerified, "error-scim-verify-before-move")))
        }
        Some(listed) => listed.link(change, false),
        None => Ok(()),
    }
}

/// For a change that proves an email and signs nobody in.
pub(crate) async fn after_proof(app: &Latchkey, change: &mut Change<'_>) -> Result<()> {
    let claim = claims::on(app, change.user.email.as_ref()).await?;
    by_domain(app, change, claim.as_ref()).await.map(drop)
}

/// An organisation's limit must not keep anyone from their own account.
pub(crate) fn unless_full(joined: Result<Option<Membership>>) -> Result<Option<Membership>> {
    match joined {
        Err(Error::Conflict(_)) => Ok(None),
        other => other,
    }
}
