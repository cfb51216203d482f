//! From a bearer credential to the account behind it, in one consistent read.

use uuid::Uuid;

use super::{
    admission::{self, Purpose, Shown},
    change::Change,
    orgs::{Standing, standing::Lookup},
    rules, second_factor,
    session::{self, Found},
    sso::claims::ReadAhead,
};
use crate::{
    Error, Latchkey, Result, problem,
    records::{ApiKey, Key, Owned, Record, Session, User},
    settings::Platform,
    store::{Tried, retry_with, take},
    tokens::access,
    values::{Requester, Role, Token, TokenKind},
};

const NO_API_KEYS: Error =
    Error::Forbidden(problem!(CredentialNotAccepted, "error-api-key-not-accepted"));
const ONE_FACTOR_KEY: Error =
    Error::Forbidden(problem!(ApiKeyWithoutSecondFactor, "error-api-key-without-second-factor"));

/// Someone with a live access token or API key. Only this module makes one.
#[derive(Clone)]
pub struct Caller {
    pub user: User,
    credential: Credential,
    pub(crate) requester: Requester,
}

#[derive(Clone)]
enum Credential {
    Session(Session),
    ApiKey(ApiKey),
}

/// Someone with a live session. Flows that change an account ask for this, which is how API
/// keys are kept out of them.
pub struct SignedIn {
    pub user: User,
    pub session: Session,
    pub(crate) requester: Requester,
    purpose: Purpose,
}

pub async fn authenticate(
    app: &Latchkey,
    requester: Requester,
    credential: &str,
) -> Result<Caller> {
    read_caller(app, requester, credential, false).await.map(|(caller, _)| caller)
}

/// Like [`authenticate`], with what the token is now in its organisation, from the same read.
pub(super) async fn authenticate_in_org(
    app: &Latchkey,
    requester: Requester,
    credential: &str,
) -> Result<(Caller, Option<Standing>)> {
    read_caller(app, requester, credential, true).await
}

async fn read_caller(
    app: &Latchkey,
    requester: Requester,
    credential: &str,
    wants_org: bool,
) -> Result<(Caller, Option<Standing>)> {
    let (user, credential, org) = match Token::parse(api_key_kind(app), credential) {
        Some(token) => {
            let (user, key) = read_api_key(app, &token).await?;
            (user, Credential::ApiKey(key), None)
        }
        None if Token::parse(TokenKind::Enrolment, credential).is_some() => {
            return Err(Error::EnrolmentRequired);
        }
        None => {
            let claims = access::verify(app, credential.trim()).await?;
            let lookup =
                Lookup::for_claim(app, &claims.org_id, claims.user_id).filter(|_| wants_org);
            let ahead = ReadAhead::by_email(app, claims.email.as_ref());
            let more = [Lookup::keys_of(&lookup), ahead.keys()].concat();
            let (found, mut items) =
                session::read_with(app, claims.user_id, claims.sid, &more).await?;
            let (user, session) = live_session(app, found)?;
            let claim = ahead.claim_on(app, &user, &items).await?;
            let shown = Shown::Session(&session, Purpose::Any);
            let verdict = admission::check_given(app, &user, shown, claim.as_ref()).await?;
            verdict.or_refuse(Error::OneFactorOnly)?;
            let org = Lookup::standing(&lookup, &mut items, session.factors())?;
            (user, Credential::Session(session), org)
        }
    };
    Ok((Caller { user, credential, requester }, org))
}

/// Also accepts a session that has yet to add a required second factor, for the routes that add
/// one.
pub async fn enrolling(app: &Latchkey, requester: Requester, credential: &str) -> Result<SignedIn> {
    signed_in_for(Purpose::Enrolling, app, requester, credential).await
}

pub async fn signing_out(
    app: &Latchkey,
    requester: Requester,
    credential: &str,
) -> Result<SignedIn> {
    signed_in_for(Purpose::SigningOut, app, requester, credential).await
}

/// Authenticates a browser that comes back from another site, and so has only its cookie.
pub(crate) async fn by_refresh_token(
    app: &Latchkey,
    requester: Requester,
    token: &str,
) -> Result<SignedIn> {
    let found = session::read_by_refresh_token(app, token).await?.ok_or(Error::Unauthenticated)?;
    let (user, session) =
        check_session(app, (Some(found.user), Some(found.session)), Purpose::Any).await?;
    Ok(SignedIn { user, session, requester, purpose: Purpose::Any })
}

async fn signed_in_for(
    purpose: Purpose,
    app: &Latchkey,
    requester: Requester,
    credential: &str,
) -> Result<SignedIn> {
    if let Some(token) = Token::parse(api_key_kind(app), credential) {
        return read_api_key(app, &token).await.and(Err(NO_API_KEYS));
    }
    let found = session::read_by_either_token(app, credential).await?;
    let (user, session) = check_session(app, found, purpose).await?;
    // An enrolment token adds one factor. It must not add more once its session has that one.
    let has_outlived_its_use = Token::parse(TokenKind::Enrolment, credential).is_some()
        && !second_factor::is_lacking(app, &user, &session.methods);
    if has_outlived_its_use && matches!(purpose, Purpose::Enrolling) {
        return Err(Error::Unauthenticated);
    }
    Ok(SignedIn { user, session, requester, purpose })
}

pub(crate) fn api_key_kind(app: &Latchkey) -> TokenKind {
    match app.settings.platform {
        Platform::Aws => TokenKind::LiveApiKey,
        Platform::Local => TokenKind::TestApiKey,
    }
}

async fn read_api_key(app: &Latchkey, token: &Token) -> Result<(User, ApiKey)> {
    read_key(app, token.user_id, token.id, |key| key.secret_hash.matches(&token.secret)).await
}

async fn read_key(
    app: &Latchkey,
    user_id: Uuid,
    id: Uuid,
    is_shown: impl Fn(&ApiKey) -> bool,
) -> Result<(User, ApiKey)> {
    let (keys, ahead) = (
        [User::key_for(user_id), ApiKey::key_for(user_id, id)],
        ReadAhead::by_memory(app, user_id),
    );
    let mut items = app.store.get_many(&[&keys, ahead.keys()].concat()).await?;
    match (take::<User>(&mut items, &keys[0])?, take::<ApiKey>(&mut items, &keys[1])?) {
        (Some(user), Some(key)) if is_shown(&key) && key.is_live(&user, app.now()) => {
            let claim = ahead.claim_on(app, &user, &items).await?;
            let verdict = admission::check_given(app, &user, Shown::ApiKey(&key), claim.as_ref());
            verdict.await?.or_refuse(ONE_FACTOR_KEY)?;
            Ok((user, key))
        }
        _ => Err(Error::Unauthenticated),
    }
}

async fn check_session(app: &Latchkey, found: Found, purpose: Purpose) -> Result<(User, Session)> {
    let (user, session) = live_session(app, found)?;
    let verdict = admission::check(app, &user, Shown::Session(&session, purpose)).await?;
    verdict.or_refuse(Error::OneFactorOnly)?;
    Ok((user, session))
}

fn live_session(app: &Latchkey, (user, found): Found) -> Result<(User, Session)> {
    let user = user.ok_or(Error::AccountGone)?;
    rules::refuse_disabled(&user)?;
    let session = found.filter(|found| session::is_live(app, &user, found, app.now()));
    Ok((user, session.ok_or(Error::Unauthenticated)?))
}

impl Caller {
    /// `None` for an access token.
    pub fn api_key_scopes(&self) -> Option<&[String]> {
        match &self.credential {
            Credential::ApiKey(key) => Some(key.scopes.as_slice()),
            Credential::Session(_) => None,
        }
    }

    /// `None` for an API key.
    pub fn session(&self) -> Option<&Session> {
        match &self.credential {
            Credential::Session(session) => Some(session),
            Credential::ApiKey(_) => None,
        }
    }

    pub fn require_role(&self, role: &Role) -> Result<()> {
        if self.user.role == *role { Ok(()) } else { Err(Error::MissingRole) }
    }

    pub(super) fn credential_key(&self) -> Key {
        match &self.credential {
            Credential::Session(session) => session.key(),
            Credential::ApiKey(key) => key.key(),
        }
    }

    /// Fails as a new request with the same credential would.
    pub(super) async fn reread(&self, app: &Latchkey) -> Result<Self> {
        let (user, credential) = match &self.credential {
            Credential::Session(session) => {
                let found = session::read(app, self.user.id, session.id).await?;
                let (user, session) = check_session(app, found, Purpose::Any).await?;
                (user, Credential::Session(session))
            }
            Credential::ApiKey(key) => {
                let (user, key) = read_key(app, self.user.id, key.id, |_| true).await?;
                (user, Credential::ApiKey(key))
            }
        };
        Ok(Self { user, credential, requester: self.requester.clone() })
    }

    pub fn signed_in(self) -> Result<SignedIn> {
        match self.credential {
            Credential::Session(session) => Ok(SignedIn {
                user: self.user,
                session,
                requester: self.requester,
                purpose: Purpose::Any,
            }),
            Credential::ApiKey(_) => Err(NO_API_KEYS),
        }
    }
}

impl SignedIn {
    /// Commits `edit` to the caller's own account. If the account changed meanwhile the session is
    /// checked again, so a request cannot outlive a reset that raced it.
    pub(crate) async fn amend<T>(
        &self,
        app: &Latchkey,
        edit: impl Fn(&mut Change<'_>, &Session) -> Result<T>,
    ) -> Result<(User, T)> {
        retry_with((self.user.clone(), self.session.clone()), async |(user, session)| {
            let mut change = Change::by_session(app, &user, &self.requester);
            let value = edit(&mut change, &session)?;
            match change.commit().await? {
                Some(saved) => Ok(Tried::Done((saved, value))),
                None => self.reread(app).await.map(Tried::Again),
            }
        })
        .await
    }

    pub(crate) async fn reread(&self, app: &Latchkey) -> Result<(User, Session)> {
        let found = session::read(app, self.user.id, self.session.id).await?;
        check_session(app, found, self.purpose).await
    }
}
