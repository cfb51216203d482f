//! Sending a browser to its organisation's provider, and taking it back.

use uuid::Uuid;

use super::{arrival::Arrival, assertion::Assertion, connections::INCOMPLETE, trial};
use crate::{
    Error, Latchkey, Result,
    crypto::{SecretHash, sha256_id},
    flows::providers::by_browser::{ATTEMPT_LIFETIME, Callback, EXPIRED},
    guards::{
        door::{Door, SignIn},
        limits,
        session::Carried,
        sso::{
            claims,
            connected::{Connected, NO_CONNECTION},
        },
    },
    net::provider::{Secrets, Upstream},
    records::{Connection, Employee, Idp, Org, Record, SsoAttempt, Stamp, Wish},
    saml::messages,
    settings::Surface,
    store::{Commit, Condition, Write},
    values::{Email, Requester},
};

/// The connection for an email. It goes by the domain alone, so it reveals no account.
pub async fn connection_for(app: &Latchkey, requester: &Requester, email: &Email) -> Result<Uuid> {
    let count = limits::count(app, "sso-lookups", limits::SSO_ATTEMPTS_PER_NETWORK, requester);
    let ((), claim) = tokio::try_join!(count, claims::on(app, Some(email)))?;
    let (org_id, id) = claim.and_then(|it| it.org_id.zip(it.connection_id)).ok_or(NO_CONNECTION)?;
    app.store.get_as_batch::<Org>(&Org::key_for(org_id)).await?.map(|_| id).ok_or(NO_CONNECTION)
}

pub struct Start<'a> {
    /// A random cookie, which the callback must carry. `None` makes it a trial.
    pub(super) browser: Option<&'a str>,
    pub(super) is_unasked: bool,
    pub(super) login_hint: Option<&'a str>,
    pub(super) return_to: Option<&'a str>,
}

impl<'a> Start<'a> {
    /// `is_unasked` says that another site has sent the browser here.
    pub fn new(
        browser: &'a str,
        is_unasked: bool,
        login_hint: Option<&'a Email>,
        return_to: Option<&'a str>,
    ) -> Self {
        Self {
            browser: Some(browser),
            is_unasked,
            login_hint: login_hint.map(Email::as_str),
            return_to,
        }
    }
}

/// Returns the provider's URL.
pub async fn begin(
    app: &Latchkey,
    requester: &Requester,
    id: Uuid,
    start: &Start<'_>,
) -> Result<String> {
    let count = limits::count(app, "sso", limits::SSO_ATTEMPTS_PER_NETWORK, requester);
    let ((), connected) = tokio::try_join!(count, Connected::find(app, id))?;
    connected.require_in_use()?;
    send(app, &connected, start).await.inspect_err(|error| log(id, error))
}

pub(super) async fn send(
    app: &Latchkey,
    connected: &Connected,
    start: &Start<'_>,
) -> Result<String> {
    let (connection, secrets) = (&connected.connection, Secrets::new(app.root_key().await?)?);
    let attempt = SsoAttempt {
        id: sha256_id(secrets.state.as_bytes()),
        org_id: connection.org_id,
        connection_id: connection.id,
        browser: start.browser.map(|cookie| SecretHash::of(cookie.as_bytes())),
        is_unasked: start.is_unasked,
        return_to: start.return_to.map(str::to_owned),
        answer: None,
        expires_at: app.now() + ATTEMPT_LIFETIME,
        revision: Stamp::new(),
    };
    let url = match connection.idp.as_ref().ok_or(INCOMPLETE)? {
        Idp::OpenId(idp) => {
            let provider = idp.as_provider(connection.id);
            Upstream::of(app, &provider).await?.authorization_url(&secrets, start.login_hint)?
        }
        Idp::Saml(idp) => {
            let request = messages::Request {
                id: &attempt.request_id(),
                entity_id: &Connection::entity_id(&app.settings, connection.id)?,
                acs_url: &Connection::acs_url(&app.settings, connection.id)?,
                sso_url: idp.sso_url.as_str(),
                now: app.now(),
            };
            request.url(&secrets.state)?
        }
    };
    app.store.put(&attempt).await.map(|()| url)
}

pub(super) async fn live_attempt(
    app: &Latchkey,
    id: Uuid,
    state: &str,
) -> Result<Option<SsoAttempt>> {
    let found = app.store.get_as_batch(&SsoAttempt::key_for(sha256_id(state.as_bytes()))).await?;
    Ok(found.filter(|it: &SsoAttempt| it.connection_id == id && app.now() < it.expires_at))
}

pub(super) async fn spend(app: &Latchkey, attempt: &SsoAttempt) -> Result<()> {
    match app
        .store
        .commit(&[Write::delete(attempt.key(), Condition::Revision(attempt.revision))])
        .await?
    {
        Commit::Done => Ok(()),
        Commit::Stale => Err(EXPIRED),
    }
}

/// An attempt that its own browser has come back to, and that can never be used again.
pub struct Returned<'a> {
    attempt: SsoAttempt,
    connected: Connected,
    door: Door<'a>,
    state: &'a str,
    carried: Carried<'a>,
}

impl<'a> Returned<'a> {
    pub async fn take(
        app: &'a Latchkey,
        requester: &'a Requester,
        id: Uuid,
        state: &'a str,
        carried: Carried<'a>,
    ) -> Result<Self> {
        let (attempt, door) = tokio::try_join!(
            live_attempt(app, id, state),
            Door::new(app, Surface::Main, requester)
        )?;
        let is_its_browser = |hash: &SecretHash| {
            carried.browser.is_some_and(|cookie| hash.matches(cookie.as_bytes()))
        };
        let attempt = attempt.filter(|it| it.browser.as_ref().is_none_or(is_its_browser));
        let attempt = attempt.ok_or(EXPIRED)?;
        let ((), connected) =
            tokio::try_join!(spend(app, &attempt), Connected::read(app, attempt.org_id, id))?;
        let door = door.wishing(Wish::of_connection(attempt.org_id));
        Ok(Self { attempt, connected, door, state, carried })
    }

    pub fn return_to(&self) -> Option<&str> {
        self.attempt.return_to.as_deref()
    }

    /// `None` for a trial.
    pub async fn finish(&self, callback: Callback<'_>) -> Result<Option<SignIn>> {
        let (app, connected) = (self.door.app, &self.connected);
        if self.attempt.is_trial() {
            let answer = Box::pin(self.redeem(callback)).await;
            return trial::record(app, connected, answer).await.map(|()| None);
        }
        connected.require_in_use()?;
        let connection = &connected.connection;
        let employee = match (&self.attempt.answer, callback.code) {
            (Some((hash, employee)), Some(code)) if hash.matches(code.as_bytes()) => {
                // The domain may have gone since the response was posted.
                connected.require_covered(&employee.email).map(|()| employee.clone())?
            }
            _ => employee_in(connected, Box::pin(self.redeem(callback)).await)?,
        };
        if !connection.has_worked {
            // If it is stale, an admin or another sign-in has just written it.
            let _ = trial::save(app, &mut Connection { has_worked: true, ..connection.clone() })
                .await?;
        }
        let (door, carried, is_unasked) = (&self.door, self.carried, self.attempt.is_unasked);
        Box::pin(Arrival { door, connected, employee, carried, is_unasked }.settle())
            .await
            .map(Some)
    }

    async fn redeem(&self, callback: Callback<'_>) -> Result<Assertion> {
        let (app, connection) = (self.door.app, &self.connected.connection);
        let idp = connection.open_id().ok_or(EXPIRED)?;
        let provider = idp.as_provider(connection.id);
        let upstream = Upstream::of(app, &provider).await?;
        let (None, Some(code)) = (callback.error, callback.code) else {
            return Err(upstream.fault_of(callback.error.unwrap_or_default()));
        };
        let secrets = Secrets::of(self.door.signer.root, self.state)?;
        let (subject, claims) = upstream.all_claims(code, callback.issuer, &secrets).await?;
        Ok(Assertion::of_claims(idp.issuer.as_str().trim_end_matches('/'), subject, &claims))
    }
}

/// Of their groups it keeps only those that give a role, since there may be thousands.
pub(super) fn employee_in(connected: &Connected, answer: Result<Assertion>) -> Result<Employee> {
    let employee = answer.and_then(|assertion| {
        let mut employee = assertion.employee(&connected.connection.attributes)?;
        connected.require_covered(&employee.email)?;
        let mapped = connected.org.group_roles.iter().map(|(group, _)| group);
        employee.groups = mapped.filter(|group| employee.groups.contains(group)).cloned().collect();
        Ok(employee)
    });
    employee.inspect_err(|error| log(connected.connection.id, error))
}

/// For the team's support, since only a trial's result is kept.
pub(super) fn log(id: Uuid, error: &Error) {
    if let Error::Connection(fault) = error {
        tracing::warn!(connection = %id, check = ?fault.check, fault.detail, "a connection's check failed");
    }
}
