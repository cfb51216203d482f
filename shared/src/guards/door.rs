//! What every sign-up and login ends with: a session, or a demand for the second factor.
//! [`admit`] decides which.

use std::time::Duration;

use secrecy::SecretString;
use uuid::Uuid;

use super::{
    admission::{Admitted, Verdict, WayIn, admit},
    change::Change,
    hooks::KnownHooks,
    limits::{self, Attempt},
    orgs::{Standing, for_token, standing::Membership},
    second_factor,
    sso::joining,
};
use crate::{
    Error, Latchkey, Result, Time,
    clock::minutes,
    crypto,
    records::{EventKind, Factors, Identity, Method, MfaChallenge, Session, User, Wish},
    settings::Surface,
    store::{Condition, Write},
    tokens::{access::Signer, enrolment, refresh},
    values::{HookEvent, Requester, TokenKind},
};

const MFA_TOKEN_LIFETIME: Duration = minutes(5);

pub struct SignIn {
    pub user: User,
    pub tokens: Tokens,
}

pub struct Tokens {
    pub session_id: Uuid,
    pub access_token: SecretString,
    /// If so, `access_token` is an enrolment token.
    pub must_enrol: bool,
    pub expires_in: Duration,
    pub refresh_token: SecretString,
    pub refresh_expires_in: Duration,
    /// The organisation that the access token is for.
    pub org: Option<Standing>,
}

/// The context of one login: where it comes from and what will sign its tokens.
pub(crate) struct Door<'a> {
    pub(crate) app: &'a Latchkey,
    pub(crate) signer: Signer<'a>,
    pub(super) hooks: KnownHooks,
    pub(crate) surface: Surface,
    pub(crate) requester: &'a Requester,
    wish: Wish,
    opened_at: Time,
}

/// What a login has earned, once its change is committed.
pub(crate) enum Entry {
    Session(Tokens),
    SecondFactorNeeded(SecretString),
}

impl Entry {
    pub(crate) fn granted_to(self, user: User) -> Result<SignIn> {
        match self {
            Self::SecondFactorNeeded(mfa_token) => {
                Err(Error::MfaRequired { mfa_token, has_totp: user.mfa_enabled() })
            }
            Self::Session(tokens) => {
                tracing::info!(metric = "Logins", user_id = %user.id, "signed in");
                Ok(SignIn { user, tokens })
            }
        }
    }
}

impl<'a> Door<'a> {
    pub(crate) async fn new(
        app: &'a Latchkey,
        surface: Surface,
        requester: &'a Requester,
    ) -> Result<Self> {
        let (signer, hooks) = tokio::try_join!(Signer::load(app), app.known_hooks())?;
        Ok(Self {
            app,
            signer,
            hooks,
            surface,
            requester,
            wish: Wish::default(),
            opened_at: app.now(),
        })
    }

    pub(crate) fn wishing(self, wish: Wish) -> Self {
        Self { wish, ..self }
    }

    /// Lets in a user who has passed `methods`, unless the account wants a second factor.
    pub(crate) async fn log_in(
        &self,
        change: &mut Change<'_>,
        methods: &[Method],
        network_is_remembered: bool,
    ) -> Result<Entry> {
        let (way, user) = (self.way_in(methods), &change.user);
        // Side by side, to save a round trip. The organisation counts only for someone who is admitted.
        let org = self.org_for(user, methods, way.factors(), self.wish.sso_org_id);
        let (verdict, org) = tokio::join!(Box::pin(admit(self.app, user, way)), Box::pin(org));
        let Verdict::Passed(admitted) = verdict? else {
            return self.demand_second_factor(change, methods, None);
        };
        let org = self.org_after_joining(change, &admitted, org).await?;
        self.let_in(change, admitted, org, network_is_remembered).await
    }

    /// Like [`Self::log_in`], for someone whom a connection has confirmed. The same change may be
    /// making them a member.
    pub(crate) async fn log_in_as_member(
        &self,
        change: &mut Change<'_>,
        membership: Option<Membership>,
    ) -> Result<Entry> {
        let methods = &[Method::Fed];
        let Verdict::Passed(admitted) = admit(self.app, &change.user, self.way_in(methods)).await?
        else {
            return self.demand_second_factor(change, methods, None);
        };
        let org = self.standing(&change.user, &admitted, membership);
        self.let_in(change, admitted, org, false).await
    }

    fn way_in<'m>(&self, methods: &'m [Method]) -> WayIn<'m> {
        WayIn::SignIn { surface: self.surface, methods, sso_org_id: self.wish.sso_org_id }
    }

    /// Signs in as part of a change that a mailed link has earned. The change must already have
    /// remembered the network.
    pub(crate) async fn log_in_after_link(
        &self,
        change: &mut Change<'_>,
        gave_password: bool,
    ) -> Result<Entry> {
        let methods: &[_] =
            if gave_password { &[Method::Pwd, Method::Email] } else { &[Method::Email] };
        self.log_in(change, methods, true).await
    }

    /// Like [`Self::log_in`], for an identity that is new to the account. `link` adds it, and is
    /// left to the second step if there is one.
    pub(crate) async fn log_in_linking(
        &self,
        change: &mut Change<'_>,
        identity: &Identity,
        link: impl FnOnce(&mut Change<'_>) -> Result<()>,
    ) -> Result<Entry> {
        let methods = &[Method::Fed];
        let way = self.way_in(methods);
        match admit(self.app, &change.user, way).await? {
            Verdict::Passed(admitted) => {
                link(change)?;
                let org = self.org_for(&change.user, methods, way.factors(), None).await;
                let org = self.org_after_joining(change, &admitted, org).await?;
                self.let_in(change, admitted, org, false).await
            }
            Verdict::NeedsSecondFactor => {
                self.demand_second_factor(change, methods, Some(identity))
            }
        }
    }

    /// For the change that makes the account. Its history shows a sign-up, and no login. The same
    /// change gives the user `membership`.
    pub(crate) async fn sign_up(
        &self,
        change: &mut Change<'_>,
        method: Method,
        membership: Option<Membership>,
    ) -> Result<Tokens> {
        let way = WayIn::SignUp { method, sso_org_id: self.wish.sso_org_id };
        let admitted = admit(self.app, &change.user, way).await?.or_refuse(Error::OneFactorOnly)?;
        let org = self.standing(&change.user, &admitted, membership);
        let org = self.org_after_joining(change, &admitted, Ok(org)).await?;
        change.remember_network()?;
        self.open_session(change, admitted, org).await
    }

    /// Makes the user a member of their domain's organisation, if it lets people join. The token is
    /// then for that one, unless it would have been for another, which is `otherwise`.
    async fn org_after_joining(
        &self,
        change: &mut Change<'_>,
        admitted: &Admitted<'_>,
        otherwise: Result<Option<Standing>>,
    ) -> Result<Option<Standing>> {
        let joined = Box::pin(joining::by_domain(self.app, change, admitted.claim())).await?;
        match (joined, &self.wish.org) {
            (Some(joined), Some(name)) if joined.org.answers_to(name) => {
                joined.standing(admitted.way().factors())?;
                Ok(self.standing(&change.user, admitted, Some(joined)))
            }
            (joined, None) => Ok(otherwise?.or(self.standing(&change.user, admitted, joined))),
            _ => otherwise,
        }
    }

    /// What the first token is in an organisation, if it can be for that one.
    fn standing(
        &self,
        user: &User,
        admitted: &Admitted<'_>,
        membership: Option<Membership>,
    ) -> Option<Standing> {
        let way = admitted.way();
        let membership = membership.filter(|_| self.gives_orgs(user, &way.methods()));
        membership?.standing(way.factors()).ok()
    }

    fn gives_orgs(&self, user: &User, methods: &[Method]) -> bool {
        let only_enrols = second_factor::is_lacking(self.app, user, methods);
        self.app.settings.has_orgs() && self.surface == Surface::Main && !only_enrols
    }

    async fn let_in(
        &self,
        change: &mut Change<'_>,
        admitted: Admitted<'_>,
        org: Option<Standing>,
        network_is_remembered: bool,
    ) -> Result<Entry> {
        change.log(EventKind::Login)?;
        if !network_is_remembered {
            change.remember_network()?;
        }
        self.open_session(change, admitted, org).await.map(Entry::Session)
    }

    async fn open_session(
        &self,
        change: &mut Change<'_>,
        admitted: Admitted<'_>,
        org: Option<Standing>,
    ) -> Result<Tokens> {
        let now = change.now;
        let mut session = Session::new(&admitted, crypto::ordered_id(now)?, self.requester, now);
        // The flag marks a session that a stolen password may have opened, which a sign-up's
        // session is not.
        session.predates_totp = !change.user.mfa_enabled() && !change.creates_user();
        session.org_id = org.as_ref().map(|org| org.id);
        session.began_by = self.wish.began_by.clone();
        self.extend(&mut session, now);
        change.user.has_signed_in = true;
        // Of concurrent logins only one writes the time, or each would make the rest start over.
        if change.user.last_sign_in_at.is_none_or(|at| at < self.opened_at || at > now + minutes(1))
        {
            change.user.last_sign_in_at = Some(now);
        }
        change.also(&[Write::new_session(&session, admitted)?]);
        self.tokens(&change.user, &session, org, now).await
    }

    /// The organisation of the next token, for a session that used `methods` and was `last` in one.
    pub(crate) async fn org_for(
        &self,
        user: &User,
        methods: &[Method],
        factors: Factors,
        last: Option<Uuid>,
    ) -> Result<Option<Standing>> {
        let app = self.app;
        if !self.gives_orgs(user, methods) {
            return Ok(None);
        }
        match &self.wish.org {
            Some(name) => Box::pin(for_token::named(app, user.id, factors, name)).await.map(Some),
            None => Box::pin(for_token::usual(app, user.id, factors, last)).await,
        }
    }

    /// Keeps the session for as long as tokens issued `now` can live, up to its absolute limit.
    pub(crate) fn extend(&self, session: &mut Session, now: Time) {
        let settings = &self.app.settings;
        session.last_used_at = now;
        let last_token =
            (now + settings.access_ttl(session.surface)).max(refresh::expiry(self.app, session));
        session.ends_at = last_token.min(session.created_at + settings.session_ttl);
    }

    /// Counts a request for more tokens, whether or not it gets them. That costs a write, which is
    /// saved while the request would call no hook and does not look like part of a loop.
    pub(crate) async fn count_renewal(&self, subject: &str, may_be_a_loop: bool) -> Result<()> {
        if !may_be_a_loop && !self.hooks.any_wants(HookEvent::BeforeToken) {
            return Ok(());
        }
        let limit = limits::REFRESHES_PER_SESSION;
        let attempt = Attempt::new(self.app, "refreshes", subject, limit, self.requester);
        limits::admit(self.app, &mut [attempt]).await
    }

    /// Call it before writing, so that a hook which fails or denies spends nothing.
    pub(crate) async fn tokens(
        &self,
        user: &User,
        session: &Session,
        org: Option<Standing>,
        now: Time,
    ) -> Result<Tokens> {
        let claims = self.hooks.before_token(self.app, user, None, session, org.as_ref()).await?;
        let must_enrol = second_factor::is_lacking(self.app, user, &session.methods);
        let (access_token, expires_in) = if must_enrol {
            let (token, lifetime) = enrolment::issue(self.app, self.signer.root, session, now)?;
            (token.encode(), lifetime)
        } else {
            self.signer.sign(self.app, user, session, &claims.in_org(org.as_ref()), now)?
        };
        Ok(Tokens {
            session_id: session.id,
            access_token,
            must_enrol,
            expires_in,
            refresh_token: refresh::current(self.signer.root, session)?.encode(),
            refresh_expires_in: refresh::expiry(self.app, session).since(now),
            org,
        })
    }

    fn demand_second_factor(
        &self,
        change: &mut Change<'_>,
        methods: &[Method],
        identity: Option<&Identity>,
    ) -> Result<Entry> {
        let user = &change.user;
        let (token, secret_hash) = crypto::mint(TokenKind::Mfa, user.id, change.now)?;
        let challenge = MfaChallenge {
            id: token.id,
            user_id: user.id,
            secret_hash,
            passed: methods.to_vec(),
            identity: identity.cloned(),
            wish: self.wish.clone(),
            session_stamp: user.session_stamp,
            credentials_stamp: user.credentials_stamp,
            expires_at: change.now + MFA_TOKEN_LIFETIME,
        };
        change.put(&challenge, Condition::Always)?;
        // With no login after it, this is the best sign that a password has leaked.
        change.log(EventKind::SecondFactorRequired)?;
        Ok(Entry::SecondFactorNeeded(token.encode()))
    }
}
