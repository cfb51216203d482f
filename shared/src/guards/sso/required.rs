//! Who must sign in through their organisation's connection. `admission` asks this of every way in,
//! and of every credential each time that it is used.
//!
//! | A credential that did not come through that organisation | Then |
//! |---|---|
//! | Is an admin's of the stack | It is never held to this |
//! | Is a sign-in or a session of an owner who has a second factor | It passes, so that a broken provider can be mended |
//! | Was made before the requirement began | It has ended for good |
//! | Is any other | It is refused while the requirement holds, unless it is such an owner's |

use super::claims;
use crate::{
    Error, Latchkey, Result, Time,
    guards::{
        change::Change,
        orgs::{roster::Roster, standing::Lookup},
    },
    problem,
    records::{ApiKey, DomainClaim, Factors, Member, Org, Session, User},
    values::{Email, Role},
};

pub(crate) const SSO_REQUIRED: Error =
    Error::Forbidden(problem!(SsoRequired, "error-sso-required"));

/// What this rule needs to know of a credential.
#[derive(Clone, Copy)]
pub(crate) struct Credential {
    factors: Factors,
    /// `None` for a sign-in that is under way.
    made_at: Option<Time>,
    /// A key or a connected app, which an owner does not need in order to mend anything.
    acts_alone: bool,
}

impl Credential {
    pub(crate) fn sign_in(factors: Factors) -> Self {
        Self { factors, made_at: None, acts_alone: false }
    }

    pub(crate) fn session(session: &Session) -> Self {
        Self { made_at: Some(session.created_at), ..Self::sign_in(session.factors()) }
    }

    pub(crate) fn of_client(session: &Session) -> Self {
        Self { acts_alone: true, ..Self::session(session) }
    }

    pub(crate) fn key(key: &ApiKey) -> Self {
        let factors = Factors { are_two: key.had_two_factors, sso_org_id: key.sso_org_id };
        Self { factors, made_at: Some(key.created_at), acts_alone: true }
    }
}

/// The stack's own people, over whom no customer has any power.
pub(crate) fn is_staff(user: &User) -> bool {
    user.role == Role::admin()
}

/// The rule as it stands for one user.
pub(crate) struct Rule<'a> {
    user: &'a User,
    claim: Option<&'a DomainClaim>,
}

impl<'a> Rule<'a> {
    /// `claim` is that of the user's email.
    pub(crate) fn new(user: &'a User, claim: Option<&'a DomainClaim>) -> Self {
        Self { user, claim }
    }

    /// It reads nothing unless the answer may be no.
    pub(crate) async fn allows(&self, app: &Latchkey, credential: Credential) -> Result<bool> {
        Ok(self.allows_given(None, credential)
            || self.allows_given(Box::pin(self.read_excuse(app)).await?, credential))
    }

    fn allows_given(&self, excuse: Option<Excuse>, credential: Credential) -> bool {
        let Credential { factors, made_at, acts_alone } = credential;
        if is_staff(self.user) {
            // This also ends what a connection gave them before they became an admin.
            return factors.sso_org_id.is_none();
        }
        let Some(required) = self.claim.and_then(|claim| claim.requirement) else { return true };
        let is_older = made_at.is_some_and(|at| at <= required.since);
        let has_factor = factors.are_two || self.user.mfa_enabled();
        match excuse {
            _ if factors.sso_org_id == Some(required.org_id) => true,
            Some(Excuse::IsOwner) if has_factor => !(is_older && acts_alone),
            Some(Excuse::OrgIsGone) => !is_older,
            _ => !is_older && !required.is_in_force,
        }
    }

    async fn read_excuse(&self, app: &Latchkey) -> Result<Option<Excuse>> {
        let Some(required) = self.claim.and_then(|claim| claim.requirement) else {
            return Ok(None);
        };
        let lookup = Lookup::of_member(required.org_id, self.user.id);
        Ok(match lookup.take::<Member>(&mut app.store.get_many(&lookup.keys).await?)? {
            None => Some(Excuse::OrgIsGone),
            Some((_, _, Some(member))) if member.role.is_owner() => Some(Excuse::IsOwner),
            Some(_) => None,
        })
    }
}

#[derive(Clone, Copy)]
enum Excuse {
    /// The account worker has yet to release its domains.
    OrgIsGone,
    IsOwner,
}

/// The rule for a list of a user's credentials, which then needs no more reads.
pub(crate) async fn filter<'a>(
    app: &Latchkey,
    user: &'a User,
) -> Result<impl Fn(Credential) -> bool + use<'a>> {
    let claim = claims::on(app, user.email.as_ref()).await?;
    let excuse = Rule::new(user, claim.as_ref()).read_excuse(app).await?;
    Ok(move |credential| Rule::new(user, claim.as_ref()).allows_given(excuse, credential))
}

/// The organisation that now requires single sign-on of this email, if any.
async fn requirer(app: &Latchkey, email: Option<&Email>) -> Result<Option<Org>> {
    let required = claims::on(app, email).await?.and_then(|claim| claim.requirement);
    match required.filter(|required| required.is_in_force) {
        Some(required) => app.store.get_as_batch(&Org::key_for(required.org_id)).await,
        None => Ok(None),
    }
}

/// For someone who has no account, or has not shown which. It goes by the domain alone.
pub(crate) async fn refuse_domain(app: &Latchkey, email: Option<&Email>) -> Result<()> {
    requirer(app, email).await?.map_or(Ok(()), |_| Err(SSO_REQUIRED))
}

/// For a password that its user could not then sign in with.
pub(crate) async fn refuse_password(app: &Latchkey, user: &User) -> Result<()> {
    let claim = claims::on(app, user.email.as_ref()).await?;
    let sign_in = Credential::sign_in(Factors::default());
    Rule::new(user, claim.as_ref()).allows(app, sign_in).await?.then_some(()).ok_or(SSO_REQUIRED)
}

/// Otherwise someone could keep their membership and leave the organisation's sign-in behind.
pub(crate) async fn refuse_move(app: &Latchkey, user: &User, to: &Email) -> Result<()> {
    match escaped_by(app, user, to).await? {
        Some(_) => Err(Error::Forbidden(problem!(SsoRequired, "error-sso-keeps-email"))),
        None => Ok(()),
    }
}

/// To refuse an undo would help a thief, so one that leaves those domains ends the membership instead.
pub(crate) async fn leave_with_undo(
    app: &Latchkey,
    change: &mut Change<'_>,
    to: &Email,
) -> Result<()> {
    let Some(org) = escaped_by(app, &change.user, to).await? else { return Ok(()) };
    let key = Member::key_for(org.id, change.user.id);
    let Some(member) = app.store.get_as_batch::<Member>(&key).await? else { return Ok(()) };
    let mut roster = Roster::default();
    match roster.remove(app, &member, None, false).await {
        // The last owner stays, and could lift the requirement anyway.
        Err(Error::Conflict(_)) => Ok(()),
        removed => removed.map(|()| change.also(&roster.into_writes())),
    }
}

/// The organisation whose requirement a move to this email would leave behind.
async fn escaped_by(app: &Latchkey, user: &User, to: &Email) -> Result<Option<Org>> {
    let Some(org) = requirer(app, user.email.as_ref().filter(|_| !is_staff(user))).await? else {
        return Ok(None);
    };
    Ok(requirer(app, Some(to)).await?.is_none_or(|same| same.id != org.id).then_some(org))
}
