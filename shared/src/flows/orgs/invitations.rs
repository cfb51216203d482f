//! Inviting people, as their organisation sees it. [`super::joining`] has their side.

use uuid::Uuid;

use crate::{
    Error, Result, Sought, crypto,
    guards::{
        limits::{self, Attempt},
        orgs::{
            InOrg, Need,
            invited::{self, Invited},
        },
    },
    problem,
    records::{
        Invitation, InvitationStub, Member, Org, OutboxItem, OwnPermission, ReservedName, Stamp,
    },
    store::{Condition, Page, PageRequest, Write},
    values::{Email, OrgRole},
};

const INVITING: Need = Need::Permission(OwnPermission::Members);

impl InOrg<'_> {
    /// It replaces an earlier invitation to the same address, whose link stops working.
    pub async fn invite(&self, email: &Email, role: &OrgRole) -> Result<Invitation> {
        let org_id = self.org(INVITING)?.id;
        self.require_may_give(role)?;
        let invite = self.amend("invite_member", async |now| {
            let org = now.org(INVITING)?;
            now.require_may_give(role)?;
            let (replaced, ()) =
                tokio::try_join!(now.replaced(org, email), now.refuse_member(org, email))?;
            let at = now.app.now();
            let invitation = Invitation {
                id: crypto::ordered_id(at)?,
                email: email.clone(),
                role: role.clone(),
                created_at: at,
                expires_at: at + Invitation::LIFETIME,
                org_id,
                inviter: now.as_inviter(),
                secret_hashes: Vec::new(),
                revision: Stamp::new(),
            };
            let writes = vec![
                Write::put(&invitation, replaced)?,
                Write::put(&InvitationStub::of(&invitation), Condition::Always)?,
                Write::put(&OutboxItem::for_invitation(&invitation), Condition::Always)?,
            ];
            Ok((writes, invitation))
        });
        let inviter_id = self.own().map(|own| own.user_id);
        let attempts = |from| Attempt::for_invitation(self.app, org_id, inviter_id, email, from);
        let mut attempts = self.requester().map(attempts).unwrap_or_default();
        limits::limited(self.app, &mut attempts, invite).await
    }

    /// The condition for replacing the address's invitation. To replace a live one takes its role away.
    async fn replaced(&self, org: &Org, email: &Email) -> Result<Condition> {
        let key = Invitation::key_for(org.id, email);
        let Some(earlier) = self.app.store.get_as_batch::<Invitation>(&key).await? else {
            return Ok(Condition::Absent);
        };
        let as_read = Condition::Revision(earlier.revision);
        let live = invited::live_among(self.app, org, self.roles(), vec![earlier]).await?;
        live.iter().try_for_each(|live| self.require_may_take(&live.invitation.role))?;
        Ok(as_read)
    }

    /// It makes the same calls whether or not the address has an account.
    async fn refuse_member(&self, org: &Org, email: &Email) -> Result<()> {
        let store = &self.app.store;
        let reserved = store.get_as_batch(&ReservedName::key_for(email.as_str())).await?;
        let user_id = reserved.map_or_else(Uuid::new_v4, |it: ReservedName| it.user_id);
        match store.get_as_batch::<Member>(&Member::key_for(org.id, user_id)).await? {
            Some(_) => Err(Error::Conflict(problem!(AlreadyMember, "error-already-member"))),
            None => Ok(()),
        }
    }

    /// Those that can still be accepted. Each page is sorted newest first.
    pub async fn invitations(&self, page: &PageRequest) -> Result<Page<Invitation>> {
        let (org, now) = (self.org(INVITING)?, self.app.now());
        let is_in_time = |invitation: &Invitation| now < invitation.expires_at;
        let partition = Org::partition(org.id);
        let Page { items, next_cursor } =
            self.app.store.page_in(partition, Invitation::PREFIX, page, is_in_time).await?;
        let live = invited::live_among(self.app, org, self.roles(), items).await?;
        let mut items = Vec::from_iter(live.into_iter().map(|live| live.invitation));
        items.sort_by_key(|invitation| std::cmp::Reverse(invitation.id));
        Ok(Page { items, next_cursor })
    }

    pub async fn revoke_invitation(&self, id: Uuid) -> Result<()> {
        let revoke = self.amend("revoke_invitation", async |now| {
            let org = now.org(INVITING)?;
            let found = Invited::read(now.app, id).await?.filter(|found| found.org.id == org.id);
            let found = found.ok_or(Error::NotFound(Sought::Invitation))?;
            now.require_may_take(&found.invitation.role)?;
            Ok((found.withdrawal(), ()))
        });
        revoke.await
    }
}
