//! The right to act on one organisation. A flow builds its keys from this, and never from a request.

use std::sync::Arc;

use uuid::Uuid;

use super::{
    giving,
    standing::{Lookup, require_factors},
};
use crate::{
    Error, Latchkey, Result, Sought,
    guards::{
        caller::SignedIn,
        change::Change,
        limits::{self, Attempt},
        proof::{self, Fresh, Proof},
    },
    problem,
    records::{Inviter, Member, Org, OrgRoles, OwnPermission, Record},
    store::{Commit, Condition, Tried, Write, retry_with},
    values::{OrgRole, Requester},
};

/// Whoever is not a member is told no more than that.
const NO_ORG: Error = Error::NotFound(Sought::Org);

/// What an act takes. The stack's admins have all of it.
#[derive(Clone, Copy)]
pub(crate) enum Need {
    /// To be a member, even one whose session has too few factors. They can see why, and leave.
    Belonging,
    Membership,
    Permission(OwnPermission),
    Ownership,
}

/// An admin of the stack, or the command line, which has neither an id nor a requester.
pub(crate) struct StackAdmin {
    pub(crate) user_id: Option<Uuid>,
    pub(crate) requester: Option<Requester>,
    pub(crate) is_fresh: bool,
}

enum Acting {
    Member(Box<SignedIn>),
    StackAdmin(StackAdmin),
}

/// A member or an admin of the stack, with the organisation as it was read. Only this module makes one.
#[derive(Clone)]
pub struct InOrg<'a> {
    pub(crate) app: &'a Latchkey,
    org: Org,
    roles: OrgRoles,
    acting: Arc<Acting>,
    /// `None` only for an admin of the stack.
    own: Option<Member>,
}

/// What one try decides: its writes, and its result if they are committed.
pub(crate) type Decided<T> = (Vec<Write>, T);

impl<'a> InOrg<'a> {
    pub async fn as_member(app: &'a Latchkey, caller: SignedIn, org_id: Uuid) -> Result<Self> {
        Self::read(app, Arc::new(Acting::Member(caller.into())), org_id).await
    }

    pub(crate) async fn as_admin(app: &'a Latchkey, admin: StackAdmin, id: Uuid) -> Result<Self> {
        Self::read(app, Arc::new(Acting::StackAdmin(admin)), id).await
    }

    async fn read(app: &'a Latchkey, acting: Arc<Acting>, org_id: Uuid) -> Result<Self> {
        let member_id = match &*acting {
            Acting::Member(caller) => Some(caller.user.id),
            Acting::StackAdmin(_) => None,
        };
        let lookup = Lookup::of_member(org_id, member_id.unwrap_or_default());
        let found = lookup.take::<Member>(&mut app.store.get_many(&lookup.keys).await?)?;
        match (found.ok_or(NO_ORG)?, member_id) {
            ((_, _, None), Some(_)) => Err(NO_ORG),
            ((org, roles, own), _) => {
                Ok(Self { app, org, roles, acting, own: own.filter(|_| member_id.is_some()) })
            }
        }
    }

    /// The organisation, for someone who has what `need` asks.
    pub(crate) fn org(&self, need: Need) -> Result<&Org> {
        let (Acting::Member(caller), Some(own)) = (&*self.acting, &self.own) else {
            return Ok(&self.org);
        };
        if !matches!(need, Need::Belonging) {
            require_factors(&self.org, &caller.session.methods)?;
        }
        let refusal = match need {
            Need::Permission(it) if !self.roles.permissions(&own.role).has(it.name()) => {
                problem!(InsufficientPermissions, "error-needs-permission", permission = it.name())
            }
            Need::Ownership if !own.role.is_owner() => {
                problem!(InsufficientPermissions, "error-needs-owner")
            }
            _ => return Ok(&self.org),
        };
        Err(Error::Forbidden(refusal))
    }

    pub(crate) fn roles(&self) -> &OrgRoles {
        &self.roles
    }

    /// `None` for an admin of the stack.
    pub(crate) fn own(&self) -> Option<&Member> {
        self.own.as_ref()
    }

    pub(crate) fn require_may_give(&self, role: &OrgRole) -> Result<()> {
        giving::require_defined(&self.roles, role)?;
        self.require_may_take(role)
    }

    pub(crate) fn require_may_take(&self, role: &OrgRole) -> Result<()> {
        self.own.iter().try_for_each(|own| giving::require_reach(&self.roles, &own.role, role))
    }

    pub(crate) fn as_inviter(&self) -> Inviter {
        match (&self.own, &*self.acting) {
            (Some(own), _) => {
                Inviter::Member { user_id: own.user_id, stamp: own.stamp, term: own.term }
            }
            (None, Acting::StackAdmin(StackAdmin { user_id: Some(id), .. })) => {
                Inviter::StackAdmin(*id)
            }
            (None, _) => Inviter::Operator,
        }
    }

    pub(crate) fn requester(&self) -> Option<&Requester> {
        match &*self.acting {
            Acting::Member(caller) => Some(&caller.requester),
            Acting::StackAdmin(admin) => admin.requester.as_ref(),
        }
    }

    /// Counts an act that a member could repeat without end, and that raises an event each time.
    pub(crate) async fn count_change(&self) -> Result<()> {
        match &*self.acting {
            Acting::Member(caller) => caller.count_org_change(self.app).await,
            Acting::StackAdmin(_) => Ok(()),
        }
    }

    /// Commits what `decide` returns, if the right to it still holds. If anything that was read has
    /// changed, it is read and decided again.
    pub(crate) async fn amend<T, F>(&self, action: &str, decide: impl Fn(Self) -> F) -> Result<T>
    where
        F: Future<Output = Result<Decided<T>>>,
    {
        self.require_fresh_admin()?;
        retry_with(self.clone(), async |now| {
            let (writes, value) = decide(now.clone()).await?;
            match self.app.store.commit(&now.guarded(writes)).await? {
                Commit::Done => Ok(Tried::Done(value)),
                Commit::Stale => self.reread().await.map(Tried::Again),
            }
        })
        .await
        .inspect(|_| self.log(action))
    }

    /// Like [`Self::amend`], where a member must also prove who they are. Their code is spent in
    /// the same write.
    pub(crate) async fn amend_with_proof<T, F>(
        &self,
        action: &str,
        proof: &Proof,
        decide: impl Fn(Self) -> F,
    ) -> Result<T>
    where
        F: Future<Output = Result<Decided<T>>>,
    {
        let Acting::Member(caller) = &*self.acting else { return self.amend(action, decide).await };
        let (app, decide) = (self.app, &decide);
        let proved = &caller.prove(app, proof, Fresh::AnyLogin).await?;
        let amend = |root| {
            retry_with((self.clone(), caller.user.clone()), move |(now, user)| async move {
                let (writes, value) = decide(now.clone()).await?;
                let mut change = Change::by_session(app, &user, &caller.requester);
                proved.spend(root, &mut change)?;
                change.also(&now.guarded(writes));
                if change.commit().await?.is_some() {
                    return Ok(Tried::Done(value));
                }
                let (user, _) = caller.reread(app).await?;
                Ok(Tried::Again((self.reread().await?, user)))
            })
        };
        Box::pin(proved.counting(app, amend)).await.inspect(|_| self.log(action))
    }

    fn require_fresh_admin(&self) -> Result<()> {
        match &*self.acting {
            Acting::StackAdmin(admin) => proof::require_fresh_admin(admin.is_fresh),
            Acting::Member(_) => Ok(()),
        }
    }

    async fn reread(&self) -> Result<Self> {
        Self::read(self.app, Arc::clone(&self.acting), self.org.id).await
    }

    /// `writes`, on condition that the organisation exists, and that the roles and the caller's own
    /// membership are as read. A write that names one of these carries the condition itself.
    fn guarded(&self, mut writes: Vec<Write>) -> Vec<Write> {
        let own =
            self.own.iter().map(|own| Write::check(own.key(), Condition::Revision(own.revision)));
        let others = [Write::check(self.org.key(), Condition::Present), roles_as_read(&self.roles)];
        let is_named = |guard: &Write| writes.iter().any(|write| write.key() == guard.key());
        let guards = Vec::from_iter(own.chain(others).filter(|guard| !is_named(guard)));
        writes.extend(guards);
        writes
    }

    fn log(&self, action: &str) {
        let (actor, what) = match &*self.acting {
            Acting::Member(caller) => (Some(caller.user.id), "member action"),
            Acting::StackAdmin(admin) => (admin.user_id, "admin action"),
        };
        let actor = actor.map_or("operator".to_owned(), |id| id.to_string());
        tracing::info!(actor, target = self.org.id.to_string(), action, "{what}");
    }
}

pub(super) fn roles_as_read(roles: &OrgRoles) -> Write {
    Write::check(roles.key(), roles.revision.map_or(Condition::Absent, Condition::Revision))
}

impl SignedIn {
    pub(crate) async fn count_org_change(&self, app: &Latchkey) -> Result<()> {
        let (session, limit) = (self.session.id.to_string(), limits::ORG_CHANGES_PER_SESSION);
        let attempt = Attempt::new(app, "org-changes", &session, limit, &self.requester);
        limits::admit(app, &mut [attempt]).await
    }
}
