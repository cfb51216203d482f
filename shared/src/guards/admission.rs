//! Who may come in, and who may stay.
//!
//! [`check`] holds the rules. It is asked before every new session, and again whenever a session, a
//! refresh token or an API key is used. So a rule that is added there also binds what was issued
//! before it. Whether an account may be made at all is for `rules::check_sign_up` and the hooks.
//!
//! [`admit`] asks it for a new session. Building and storing one each take an [`Admitted`], which
//! nothing else makes.
//!
//! Ask only once a credential has been checked: a refusal says something about the account.

use uuid::Uuid;

use super::{
    rules, second_factor,
    sso::{
        claims,
        required::{Credential, Rule, SSO_REQUIRED},
    },
};
use crate::{
    Error, Latchkey, Reason, Result,
    records::{ApiKey, DomainClaim, Factors, Method, Session, Stamp, User},
    settings::Surface,
};

/// How a user comes by a new session.
#[derive(Clone, Copy)]
pub(crate) enum WayIn<'a> {
    /// By making the account. Only the main API's sign-ups are given a session.
    SignUp { method: Method, sso_org_id: Option<Uuid> },
    SignIn {
        surface: Surface,
        methods: &'a [Method],
        /// The organisation through whose connection they came.
        sso_org_id: Option<Uuid>,
    },
    /// By agreeing to an OAuth client, in a browser that has this session.
    Consent(&'a Session),
}

/// What a request has shown for its user.
#[derive(Clone, Copy)]
pub(crate) enum Shown<'a> {
    WayIn(WayIn<'a>),
    RefreshToken(&'a Session),
    Session(&'a Session, Purpose),
    /// A sign-in to an OAuth client, by its code, its refresh token or its access token.
    ClientSession(&'a Session),
    ApiKey(&'a ApiKey),
}

/// What a session is wanted for. [`second_factor`] says which it may serve.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Any,
    Enrolling,
    SigningOut,
}

/// The answer for an account that may be used. A missing factor is not an error here, because a
/// sign-in goes on to ask for it.
#[must_use]
pub(crate) enum Verdict<T> {
    Passed(T),
    NeedsSecondFactor,
}

/// The right to start one session. Keep its fields private, so that only [`admit`] can make it.
pub(crate) struct Admitted<'a> {
    user_id: Uuid,
    session_stamp: Stamp,
    way: WayIn<'a>,
    claim: Option<DomainClaim>,
}

pub(crate) async fn admit<'a>(
    app: &Latchkey,
    user: &User,
    way: WayIn<'a>,
) -> Result<Verdict<Admitted<'a>>> {
    let claim = claims::on(app, user.email.as_ref()).await?;
    Ok(match check_given(app, user, Shown::WayIn(way), claim.as_ref()).await? {
        Verdict::Passed(()) => Verdict::Passed(Admitted {
            user_id: user.id,
            session_stamp: user.session_stamp,
            way,
            claim,
        }),
        Verdict::NeedsSecondFactor => Verdict::NeedsSecondFactor,
    })
}

pub(crate) async fn check(app: &Latchkey, user: &User, shown: Shown<'_>) -> Result<Verdict<()>> {
    check_given(app, user, shown, claims::on(app, user.email.as_ref()).await?.as_ref()).await
}

/// For a caller that has read the claim on the user's domain already.
pub(super) async fn check_given(
    app: &Latchkey,
    user: &User,
    shown: Shown<'_>,
    claim: Option<&DomainClaim>,
) -> Result<Verdict<()>> {
    rules::refuse_disabled(user)?;
    require_sso_where_due(app, Rule::new(user, claim), shown).await?;
    rules::require_usable(app, user)?;
    require_fit_for_surface(app, user, shown)?;
    Ok(match needs_second_factor(app, user, shown).await? {
        true => Verdict::NeedsSecondFactor,
        false => Verdict::Passed(()),
    })
}

/// A way in is told what to use instead. A credential has simply ended.
async fn require_sso_where_due(app: &Latchkey, rule: Rule<'_>, shown: Shown<'_>) -> Result<()> {
    let (credential, refusal) = match shown {
        Shown::Session(_, Purpose::SigningOut) => return Ok(()),
        Shown::WayIn(way) => (Credential::sign_in(way.factors()), SSO_REQUIRED),
        Shown::RefreshToken(session) => (Credential::session(session), Error::InvalidRefreshToken),
        Shown::Session(session, _) => (Credential::session(session), Error::Unauthenticated),
        Shown::ClientSession(session) => (Credential::of_client(session), Error::Unauthenticated),
        Shown::ApiKey(key) => (Credential::key(key), Error::Unauthenticated),
    };
    if rule.allows(app, credential).await? { Ok(()) } else { Err(refusal) }
}

/// The compatibility APIs give tokens only to the accounts that they can check in full.
fn require_fit_for_surface(app: &Latchkey, user: &User, shown: Shown<'_>) -> Result<()> {
    let surface = match shown {
        Shown::WayIn(way) => way.surface(),
        Shown::RefreshToken(session) => session.surface,
        Shown::ClientSession(_) => Surface::Main,
        // Using a session or an API key issues no tokens.
        Shown::Session(..) | Shown::ApiKey(_) => return Ok(()),
    };
    if surface == Surface::Mail && !user.email_verified {
        return Err(Error::Unverified);
    }
    if surface != Surface::Main && user.mfa_enabled() {
        return Err(Error::Forbidden(
            Reason::SecondFactorRequired.because("This account has a second factor, which this API cannot check. Sign in at /api/v1/auth/login."),
        ));
    }
    if surface != Surface::Main && second_factor::is_required(app, user) {
        return Err(Error::Forbidden(
            Reason::SecondFactorRequired.because("This account needs a second factor, which this API cannot check. Sign in at /api/v1/auth/login."),
        ));
    }
    Ok(())
}

/// A user who must have a second factor and has none yet gets as far as enrolling one.
async fn needs_second_factor(app: &Latchkey, user: &User, shown: Shown<'_>) -> Result<bool> {
    Ok(match shown {
        // A new account has no factor to present.
        Shown::WayIn(WayIn::SignUp { .. }) => false,
        Shown::WayIn(WayIn::SignIn { methods, .. }) => {
            let owes_code = user.mfa_enabled() && !methods.contains(&Method::Mfa);
            owes_code || second_factor::is_unpresented(app, user, methods).await?
        }
        Shown::RefreshToken(session) | Shown::Session(session, Purpose::Enrolling) => {
            second_factor::is_unpresented(app, user, &session.methods).await?
        }
        Shown::WayIn(WayIn::Consent(session))
        | Shown::ClientSession(session)
        | Shown::Session(session, Purpose::Any) => {
            second_factor::is_lacking(app, user, &session.methods)
        }
        Shown::Session(_, Purpose::SigningOut) => false,
        Shown::ApiKey(key) => second_factor::is_required(app, user) && !key.had_two_factors,
    })
}

impl WayIn<'_> {
    pub(crate) fn surface(self) -> Surface {
        match self {
            Self::SignIn { surface, .. } => surface,
            Self::SignUp { .. } | Self::Consent(_) => Surface::Main,
        }
    }

    pub(crate) fn methods(self) -> Vec<Method> {
        match self {
            Self::SignUp { method, .. } => vec![method],
            Self::SignIn { methods, .. } => methods.to_vec(),
            Self::Consent(login) => login.methods.clone(),
        }
    }

    pub(crate) fn factors(self) -> Factors {
        match self {
            Self::SignUp { method, sso_org_id } => Factors::of(&[method], sso_org_id),
            Self::SignIn { methods, sso_org_id, .. } => Factors::of(methods, sso_org_id),
            Self::Consent(login) => login.factors(),
        }
    }
}

impl<T> Verdict<T> {
    /// For a request that has no way to ask for the second factor.
    pub(crate) fn or_refuse(self, refusal: Error) -> Result<T> {
        match self {
            Self::Passed(value) => Ok(value),
            Self::NeedsSecondFactor => Err(refusal),
        }
    }
}

impl<'a> Admitted<'a> {
    pub(crate) fn user_id(&self) -> Uuid {
        self.user_id
    }

    /// The user's stamp at admission, so that whatever ends their sessions later ends this one too.
    pub(crate) fn session_stamp(&self) -> Stamp {
        self.session_stamp
    }

    /// On the domain of the user's email.
    pub(super) fn claim(&self) -> Option<&DomainClaim> {
        self.claim.as_ref()
    }

    pub(crate) fn way(&self) -> WayIn<'a> {
        self.way
    }
}
