//! Whether an invitation is live, and whose it is.

use uuid::Uuid;

use super::{
    giving,
    in_org::roles_as_read,
    roster::Roster,
    standing::{Lookup, Membership},
};
use crate::{
    Error, Latchkey, Result, Sought, problem,
    records::{
        Invitation, InvitationStub, Inviter, Key, Member, Org, OrgRoles, OwnPermission, Record,
        Source, User,
    },
    store::{Condition, Item, Write, find},
    values::{InvitationToken, OrgRole, Role},
};

/// What a user shows for an invitation.
pub enum Ticket {
    /// The mailed token, which also proves the address.
    Token(InvitationToken),
    Id(Uuid),
}

/// A live invitation. Only this module makes one.
pub(crate) struct Invited {
    pub(crate) invitation: Invitation,
    pub(crate) org: Org,
    roles: OrgRoles,
    inviter: Option<Member>,
}

impl Ticket {
    /// Checks the invitation without using it up.
    pub(crate) async fn open(&self, app: &Latchkey) -> Result<Invited> {
        let (id, secret, refusal) = match self {
            Self::Token(InvitationToken(token)) => {
                (token.id, Some(token.secret), Error::InvalidLink)
            }
            Self::Id(id) => (*id, None, Error::NotFound(Sought::Invitation)),
        };
        let is_shown = |found: &Invited| {
            let mut hashes = found.invitation.secret_hashes.iter();
            secret.is_none_or(|secret| hashes.any(|hash| hash.matches(&secret)))
        };
        Invited::read(app, id).await?.filter(is_shown).ok_or(refusal)
    }

    /// Like [`Self::open`], if the invitation is for `user`.
    pub(crate) async fn open_for(&self, app: &Latchkey, user: &User) -> Result<Invited> {
        if matches!(self, Self::Id(_)) && user.awaits_proof() {
            return Err(Error::Unverified);
        }
        let invited = self.open(app).await?;
        if user.email.as_ref() != Some(&invited.invitation.email) {
            return Err(Error::Forbidden(problem!(
                InvitationForAnotherEmail,
                "error-invitation-for-another-email"
            )));
        }
        Ok(invited)
    }
}

impl Invited {
    pub(crate) async fn read(app: &Latchkey, id: Uuid) -> Result<Option<Self>> {
        let stub = app.store.get_as_batch::<InvitationStub>(&InvitationStub::key_for(id)).await?;
        let Some(stub) = stub else { return Ok(None) };
        Self::behind(app, &stub).await
    }

    pub(crate) async fn behind(app: &Latchkey, stub: &InvitationStub) -> Result<Option<Self>> {
        let lookup = Lookup::new(stub.org_id, stub.invitation_key());
        let found = lookup.take::<Invitation>(&mut app.store.get_many(&lookup.keys).await?)?;
        let Some((org, roles, Some(invitation))) = found else { return Ok(None) };
        let live = live_among(app, &org, &roles, vec![invitation]).await?;
        Ok(live.into_iter().find(|live| live.invitation.id == stub.id))
    }

    pub(crate) fn withdrawal(&self) -> Vec<Write> {
        let invitation = &self.invitation;
        vec![
            Write::delete(invitation.key(), Condition::Revision(invitation.revision)),
            Write::delete(InvitationStub::key_for(invitation.id), Condition::Always),
        ]
    }

    /// The writes that use the invitation up, and the membership that follows. Someone who is a
    /// member already keeps their role. The transaction must also name the user.
    pub(crate) async fn acceptance(
        &self,
        app: &Latchkey,
        user: &User,
    ) -> Result<(Vec<Write>, Membership)> {
        let (org, mut writes) = (&self.org, self.withdrawal());
        let membership =
            |member| Membership { org: org.clone(), member, roles: self.roles.clone() };
        if let Some(member) = app.store.get_as_batch(&Member::key_for(org.id, user.id)).await? {
            return Ok((writes, membership(member)));
        }
        let role = self.invitation.role.clone();
        let member = Member::new(org, user, role, Source::Invitation, app.now());
        let mut roster = Roster::default();
        roster.add(app, org, std::slice::from_ref(&member)).await?;
        let is_withdrawal = |write: &Write| *write.key() == self.invitation.key();
        writes.extend(roster.into_writes().into_iter().filter(|write| !is_withdrawal(write)));
        writes.push(Write::check(org.key(), Condition::Revision(org.revision)));
        writes.push(roles_as_read(&self.roles));
        let as_read = |it: &Member| Write::check(it.key(), Condition::Revision(it.revision));
        writes.extend(self.inviter.iter().map(as_read));
        Ok((writes, membership(member)))
    }
}

/// Those of an organisation's invitations that have not expired, and that their inviters could
/// have given at any time since.
pub(crate) async fn live_among(
    app: &Latchkey,
    org: &Org,
    roles: &OrgRoles,
    mut invitations: Vec<Invitation>,
) -> Result<Vec<Invited>> {
    invitations.retain(|it| app.now() < it.expires_at && roles.has(&it.role));
    let items = app.store.get_all(invitations.iter().flat_map(keys_of_inviter)).await?;
    let mut live = Vec::new();
    for invitation in invitations {
        if let Some(inviter) = inviter_in_right(&invitation, roles, &items)? {
            live.push(Invited { invitation, org: org.clone(), roles: roles.clone(), inviter });
        }
    }
    Ok(live)
}

fn keys_of_inviter(invitation: &Invitation) -> Vec<Key> {
    match invitation.inviter {
        Inviter::Member { user_id, .. } => {
            vec![User::key_for(user_id), Member::key_for(invitation.org_id, user_id)]
        }
        Inviter::StackAdmin(user_id) => vec![User::key_for(user_id)],
        Inviter::Operator => Vec::new(),
    }
}

/// `None` if the inviter has lost the right. Otherwise their membership, if the right rests on one.
fn inviter_in_right(
    invitation: &Invitation,
    roles: &OrgRoles,
    items: &[Item],
) -> Result<Option<Option<Member>>> {
    let active =
        |id| Ok::<_, Error>(find::<User>(items, &User::key_for(id))?.filter(|it| it.is_active));
    let may_invite = |own: OrgRole| {
        roles.permissions(&own).has(OwnPermission::Members.name())
            && giving::require_reach(roles, &own, &invitation.role).is_ok()
    };
    Ok(match invitation.inviter {
        Inviter::Operator => Some(None),
        Inviter::StackAdmin(id) => active(id)?.filter(|it| it.role == Role::admin()).map(|_| None),
        Inviter::Member { user_id, stamp, term } => {
            let member = find::<Member>(items, &Member::key_for(invitation.org_id, user_id))?;
            let member = active(user_id)?.and(member);
            member.filter(|it| it.stamp == stamp && it.roles_since(term).all(may_invite)).map(Some)
        }
    })
}
