//! Taking a SAML response. Another site posts it, so it comes with no cookie of ours. What it says is
//! kept with the attempt, and signs in only the browser that has both the cookie and a new code.

use std::time::Duration;

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use uuid::Uuid;

use super::{assertion::Assertion, connections::INCOMPLETE, idp, sign_in, trial};
use crate::{
    Check, Error, Latchkey, Result,
    clock::{days, minutes},
    crypto::{self, SecretHash, sha256_id},
    flows::providers::by_browser::EXPIRED,
    guards::{
        limits,
        sso::connected::{Connected, NO_CONNECTION},
    },
    records::{Connection, Idp, Protocol, Saml, SpentToken, SsoAttempt, Stamp},
    saml::{
        messages,
        response::{self, Expected, Statement},
    },
    store::{Commit, Condition, Write},
    values::Requester,
};

/// How long a certificate that a provider has withdrawn from its metadata may still be believed.
const METADATA_IS_FRESH_FOR: Duration = days(1);
/// A signature by an unknown key fetches the metadata again, but no more often than this.
const METADATA_IS_NEW_FOR: Duration = minutes(1);
/// Far longer than any attempt, which an assertion must name.
const SPENT_FOR: Duration = days(1);
const CODE_LIFETIME: Duration = minutes(2);

/// What a provider needs to know of us.
pub async fn our_metadata(app: &Latchkey, id: Uuid) -> Result<String> {
    if Connected::find(app, id).await?.connection.protocol != Protocol::Saml {
        return Err(NO_CONNECTION);
    }
    let settings = &app.settings;
    Ok(messages::metadata(
        &Connection::entity_id(settings, id)?,
        &Connection::acs_url(settings, id)?,
    ))
}

/// An attempt that has had no answer yet.
pub struct Waiting<'a> {
    app: &'a Latchkey,
    attempt: SsoAttempt,
}

impl<'a> Waiting<'a> {
    /// `None` for a response that we did not ask for, or no longer wait for. It must not be believed.
    pub async fn find(
        app: &'a Latchkey,
        requester: &Requester,
        id: Uuid,
        relay_state: &str,
    ) -> Result<Option<Self>> {
        let count = limits::count(app, "saml", limits::SSO_ATTEMPTS_PER_NETWORK, requester);
        let ((), attempt) = tokio::try_join!(count, sign_in::live_attempt(app, id, relay_state))?;
        Ok(attempt.filter(|attempt| attempt.answer.is_none()).map(|attempt| Self { app, attempt }))
    }

    pub fn return_to(&self) -> Option<&str> {
        self.attempt.return_to.as_deref()
    }

    /// Returns the code for the callback, or `None` for a trial.
    pub async fn answer(self, encoded: &str) -> Result<Option<String>> {
        let Self { app, mut attempt } = self;
        let mut connected = Connected::read(app, attempt.org_id, attempt.connection_id).await?;
        if !attempt.is_trial() {
            connected.require_in_use()?;
        }
        let statement = Box::pin(read(app, &mut connected.connection, &attempt, encoded)).await;
        let connection = &connected.connection;
        let issuer = &connection.saml().ok_or(INCOMPLETE)?.entity_id;
        if attempt.is_trial() {
            sign_in::spend(app, &attempt).await?;
            let answer = statement.map(|statement| Assertion::of_statement(issuer, statement));
            return trial::record(app, &connected, answer).await.map(|()| None);
        }
        let statement = statement.inspect_err(|error| sign_in::log(connection.id, error))?;
        let spent = SpentToken {
            id: sha256_id(format!("{}\n{}", connection.id, statement.id).as_bytes()),
            until: app.now() + SPENT_FOR,
        };
        let employee =
            sign_in::employee_in(&connected, Ok(Assertion::of_statement(issuer, statement)))?;
        let code = BASE64_URL_SAFE_NO_PAD.encode(crypto::random::<32>()?);
        let read = std::mem::replace(&mut attempt.revision, Stamp::new());
        attempt.answer = Some((SecretHash::of(code.as_bytes()), employee));
        attempt.expires_at = app.now() + CODE_LIFETIME;
        let writes = [Write::replace(&attempt, read)?, Write::put(&spent, Condition::Absent)?];
        match app.store.commit(&writes).await? {
            Commit::Done => Ok(Some(code)),
            Commit::Stale => Err(EXPIRED),
        }
    }
}

async fn read(
    app: &Latchkey,
    connection: &mut Connection,
    attempt: &SsoAttempt,
    encoded: &str,
) -> Result<Statement> {
    let (settings, id) = (&app.settings, connection.id);
    let (entity_id, acs_url) =
        (&Connection::entity_id(settings, id)?, &Connection::acs_url(settings, id)?);
    let read_by = |connection: &Connection| {
        let Saml { entity_id: issuer, certificates, .. } = connection.saml().ok_or(INCOMPLETE)?;
        let (request_id, now) = (&attempt.request_id(), app.now());
        response::read(
            encoded,
            &Expected { issuer, certificates, entity_id, acs_url, request_id, now },
        )
    };
    follow_metadata(app, connection, METADATA_IS_FRESH_FOR).await?;
    let mut statement = read_by(connection);
    if matches!(&statement, Err(Error::Connection(fault)) if fault.check == Check::Certificate)
        && follow_metadata(app, connection, METADATA_IS_NEW_FOR).await?
    {
        statement = read_by(connection);
    }
    if let Some(at) = connection.certificates_run_out(app.now()) {
        tracing::warn!(connection = %id, org = %connection.org_id, %at, "a connection's certificates run out");
    }
    statement
}

/// Fetches the metadata again if it was last tried `after` ago. True if so. When that fails, or
/// describes another provider, the connection goes on as it was.
async fn follow_metadata(
    app: &Latchkey,
    connection: &mut Connection,
    after: Duration,
) -> Result<bool> {
    let Some(had) = connection.saml().filter(|had| app.now().since(had.checked_at) >= after) else {
        return Ok(false);
    };
    let Some(url) = &had.metadata_url else { return Ok(false) };
    let idp = match idp::fetch(app, url).await {
        Ok(fetched) if fetched.entity_id == had.entity_id => fetched,
        _ => {
            tracing::warn!(connection = %connection.id, "a connection's metadata could not be followed");
            Saml { checked_at: app.now(), ..had.clone() }
        }
    };
    connection.idp = Some(Idp::Saml(idp));
    // If it is stale, an admin or another sign-in has just written it.
    let _ = trial::save(app, connection).await?;
    Ok(true)
}
