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
        limits::{self, Attempt, Limit},
        proof::{self, Fresh, Proof},
    },
    problem,
    records::{Inviter, Member, Org, OrgRoles, OwnPermission, Record, SetupLink},
    store::{Commit, Condition, Tried, Write, retry_with},
    values::{OrgRole, Requester, Token, TokenKind},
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
    /// To name the provider, which can then sign in as anyone in the domains: an owner, or a set-up link.
    Provider,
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
    /// Whoever holds the set-up link, which is this record's.
    SetupLink(SetupLink, Requester),
}

/// A member, an admin of the stack or the holder of a set-up link, with the organisation as it was
/// read. Only this module makes one.
#[derive(Clone)]
pub struct InOrg<'a> {
    pub(crate) app: &'a Latchkey,
    org: Org,
    roles: OrgRoles,
    acting: Arc<Acting>,
    /// `None` for all but a member.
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

    /// `None` if the credential is of another kind.
    pub async fn by_setup_link(
        app: &'a Latchkey,
        requester: &Requester,
        credential: &str,
    ) -> Result<Option<Self>> {
        let Some(token) = Token::parse(TokenKind::Setup, credential) else { return Ok(None) };
        let link = app.store.get_as_batch::<SetupLink>(&SetupLink::key_for(token.user_id)).await?;
        let link = link.filter(|link| link.secret_hash.matches(&token.secret));
        let acting = Acting::SetupLink(link.ok_or(Error::Unauthenticated)?, requester.clone());
        Self::read(app, Arc::new(acting), token.user_id).await.map(Some)
    }

    async fn read(app: &'a Latchkey, acting: Arc<Acting>, org_id: Uuid) -> Result<Self> {
        let own_key = match &*acting {
            Acting::Member(caller) => Member::key_for(org_id, caller.user.id),
            Acting::StackAdmin(_) | Acting::SetupLink(..) => SetupLink::key_for(org_id),
        };
        let lookup = Lookup::new(org_id, own_key);
        let items = &mut app.store.get_many(&lookup.keys).await?;
        let (org, roles, own) = match &*acting {
            Acting::Member(_) => {
                lookup.take::<Member>(items)?.filter(|(.., own)| own.is_some()).ok_or(NO_ORG)?
            }
            Acting::StackAdmin(_) => lookup
                .take::<SetupLink>(items)?
                .map(|(org, roles, _)| (org, roles, None))
                .ok_or(NO_ORG)?,
            Acting::SetupLink(held, _) => match lookup.take::<SetupLink>(items)? {
                Some((org, roles, Some(link)))
                    if link.revision == held.revision && app.now() < link.expires_at =>
                {
                    (org, roles, None)
                }
                _ => return Err(Error::Unauthenticated),
            },
        };
        Ok(Self { app, org, roles, acting, own })
    }

    /// For a credential that names its organisation itself, in a request that names one too.
    pub fn if_it_is(self, org_id: Uuid) -> Result<Self> {
        if self.org.id == org_id { Ok(self) } else { Err(NO_ORG) }
    }

    /// The organisation, for someone who has what `need` asks.
    pub(crate) fn org(&self, need: Need) -> Result<&Org> {
        let (caller, own) = match (&*self.acting, &self.own, need) {
            (Acting::Member(caller), Some(own), _) => (caller, own),
            (Acting::StackAdmin(_), ..)
            | (Acting::SetupLink(..), _, Need::Permission(OwnPermission::Sso) | Need::Provider) => {
                return Ok(&self.org);
            }
            _ => return Err(Error::MissingRole),
        };
        if !matches!(need, Need::Belonging) {
            require_factors(&self.org, caller.session.factors())?;
        }
        let refusal = match need {
            Need::Permission(it) if !self.roles.permissions(&own.role).has(it.name()) => {
                problem!(InsufficientPermissions, "error-needs-permission", permission = it.name())
            }
            Need::Ownership | Need::Provider if !own.role.is_owner() => {
                problem!(InsufficientPermissions, "error-needs-owner")
            }
            _ => return Ok(&self.org),
        };
        Err(Error::Forbidden(refusal))
    }

    pub(crate) fn roles(&self) -> &OrgRoles {
        &self.roles
    }

    /// `None` for all but a member.
    pub(crate) fn own(&self) -> Option<&Member> {
        self.own.as_ref()
    }

    pub(crate) fn is_stack_admin(&self) -> bool {
        matches!(*self.acting, Acting::StackAdmin(_))
    }

    pub(crate) fn require_may_give(&self, role: &OrgRole) -> Result<()> {
        self.require_may_give_as("role", role)
    }

    pub(crate) fn require_may_give_as(&self, field: &'static str, role: &OrgRole) -> Result<()> {
        giving::require_defined(&self.roles, field, role)?;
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
            Acting::SetupLink(_, requester) => Some(requester),
        }
    }

    /// Counts an act that a member could repeat without end, and that raises an event each time.
    pub(crate) async fn count_change(&self) -> Result<()> {
        match &*self.acting {
            Acting::Member(caller) => caller.count_org_change(self.app).await,
            Acting::StackAdmin(_) => Ok(()),
            Acting::SetupLink(..) => {
                self.count("setup-changes", limits::ORG_CHANGES_PER_SESSION).await
            }
        }
    }

    /// Counts a call to a host that the organisation chose.
    pub(crate) async fn count_call_out(&self) -> Result<()> {
        self.require_fresh_admin()?;
        self.count("org-calls", limits::CALLS_OUT_PER_ORG).await
    }

    async fn count(&self, log: &str, limit: Limit) -> Result<()> {
        let Some(requester) = self.requester() else { return Ok(()) };
        let attempt = Attempt::new(self.app, log, &self.org.id.to_string(), limit, requester);
        limits::limited(self.app, &mut [attempt], async { Ok(()) }).await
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
            Acting::Member(_) | Acting::SetupLink(..) => Ok(()),
        }
    }

    async fn reread(&self) -> Result<Self> {
        Self::read(self.app, Arc::clone(&self.acting), self.org.id).await
    }

    /// `writes`, on condition that the organisation exists, and that the roles and the caller's own
    /// membership or link are as read. A write that names one of these carries the condition itself.
    fn guarded(&self, mut writes: Vec<Write>) -> Vec<Write> {
        let own = match &*self.acting {
            Acting::SetupLink(link, _) => Some((link.key(), link.revision)),
            _ => self.own.as_ref().map(|own| (own.key(), own.revision)),
        };
        let own = own.into_iter().map(|(key, read)| Write::check(key, Condition::Revision(read)));
        let others = [Write::check(self.org.key(), Condition::Present), roles_as_read(&self.roles)];
        let is_named = |guard: &Write| writes.iter().any(|write| write.key() == guard.key());
        let guards = Vec::from_iter(own.chain(others).filter(|guard| !is_named(guard)));
        writes.extend(guards);
        writes
    }

    fn log(&self, action: &str) {
        let (actor, what) = match &*self.acting {
            Acting::Member(caller) => (caller.user.id.to_string(), "member action"),
            Acting::StackAdmin(StackAdmin { user_id: Some(id), .. }) => {
                (id.to_string(), "admin action")
            }
            Acting::StackAdmin(_) => ("operator".to_owned(), "admin action"),
            Acting::SetupLink(..) => ("setup-link".to_owned(), "member action"),
        };
        tracing::info!(actor, target = self.org.id.to_string(), action, "{what}");
    }
}

pub(crate) fn roles_as_read(roles: &OrgRoles) -> Write {
    Write::check(roles.key(), roles.revision.map_or(Condition::Absent, Condition::Revision))
}

impl SignedIn {
    pub(crate) async fn count_org_change(&self, app: &Latchkey) -> Result<()> {
        let (session, limit) = (self.session.id.to_string(), limits::ORG_CHANGES_PER_SESSION);
        let attempt = Attempt::new(app, "org-changes", &session, limit, &self.requester);
        limits::admit(app, &mut [attempt]).await
    }
}
