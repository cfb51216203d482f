//! The right that a SCIM token gives. A flow builds its keys from this, and never from a request.

use super::required::is_staff;
use crate::{
    Error, Latchkey, Reason, Result, ScimFault,
    guards::{
        change::Change,
        limits::{self, Attempt},
        orgs::standing::Lookup,
    },
    problem,
    records::{Org, OrgRoles, Record, SsoSettings, User},
    store::{Commit, Condition, Tried, Write, retry_with},
    values::{Email, Requester, Token, TokenKind},
};

/// An organisation's provider, with the organisation as it was read. Only this module makes one.
#[derive(Clone)]
pub struct Provisioner<'a> {
    pub(crate) app: &'a Latchkey,
    pub(crate) requester: &'a Requester,
    pub(crate) org: Org,
    pub(crate) roles: OrgRoles,
    settings: SsoSettings,
    credential: &'a str,
}

impl<'a> Provisioner<'a> {
    pub async fn authenticate(
        app: &'a Latchkey,
        requester: &'a Requester,
        credential: &'a str,
    ) -> Result<Self> {
        let token = Token::parse(TokenKind::Scim, credential).ok_or(Error::Unauthenticated)?;
        let lookup = Lookup::new(token.user_id, SsoSettings::key_for(token.user_id));
        let found = lookup.take::<SsoSettings>(&mut app.store.get_many(&lookup.keys).await?)?;
        let Some((org, roles, Some(settings))) = found else { return Err(Error::Unauthenticated) };
        let mut tokens = settings.scim_tokens.iter();
        if !tokens.any(|it| it.id == token.id && it.secret_hash.matches(&token.secret)) {
            return Err(Error::Unauthenticated);
        }
        if !org.sso_allowed {
            return Err(Error::Forbidden(problem!(SsoNotAllowed, "error-sso-not-allowed")));
        }
        Ok(Self { app, requester, org, roles, settings, credential })
    }

    pub(crate) fn require_covered(&self, email: &Email) -> Result<()> {
        if self.covers(Some(email)) {
            return Ok(());
        }
        let why = format!("{email} is not in one of the organisation's verified domains");
        Err(ScimFault::InvalidValue.because(why))
    }

    /// Whether an account with this email is the provider's to change. Of any other it can only end
    /// the membership.
    pub(crate) fn covers(&self, email: Option<&Email>) -> bool {
        email.is_some_and(|email| self.settings.covers(email))
    }

    pub(crate) fn refuse_staff(user: &User) -> Result<()> {
        let why = "This person runs the service, so SCIM cannot change their account or membership";
        match is_staff(user) {
            true => Err(Error::Forbidden(Reason::InsufficientPermissions.because(why))),
            false => Ok(()),
        }
    }

    /// Runs a change until it does not lose a race, which it says with `None`.
    pub(crate) async fn amend<T, F>(&self, action: &str, try_once: impl Fn(Self) -> F) -> Result<T>
    where
        F: Future<Output = Result<Option<T>>>,
    {
        let Self { app, requester, credential, .. } = *self;
        let (org_id, limit) = (self.org.id.to_string(), limits::SCIM_CHANGES_PER_ORG);
        limits::admit(app, &mut [Attempt::new(app, "scim", &org_id, limit, requester)]).await?;
        let tries = retry_with(self.clone(), async |now| match try_once(now).await? {
            Some(value) => Ok(Tried::Done(value)),
            None => Self::authenticate(app, requester, credential).await.map(Tried::Again),
        });
        tries
            .await
            .inspect(|_| tracing::info!(actor = "scim", target = org_id, action, "member action"))
    }

    /// Commits both, on condition that the organisation, its domains and its tokens are as read.
    /// False if it lost a race.
    pub(crate) async fn commit(
        &self,
        change: Option<Change<'_>>,
        mut writes: Vec<Write>,
    ) -> Result<bool> {
        writes.push(Write::check(self.settings.key(), self.settings.as_read()));
        if !change.as_ref().is_some_and(|change| change.names(&self.org.key())) {
            writes.push(Write::check(self.org.key(), Condition::Present));
        }
        let Some(mut change) = change else {
            return Ok(self.app.store.commit(&writes).await? == Commit::Done);
        };
        change.also(&writes);
        Ok(Box::pin(change.commit()).await?.is_some())
    }
}
