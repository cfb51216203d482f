//! A trial sign-in. It makes every check, shows the connection's admins what arrived, and signs nobody in.

use uuid::Uuid;

use super::{assertion::Assertion, settings::MANAGING, sign_in};
use crate::{
    Error, Latchkey, Result,
    flows::providers::by_browser::EXPIRED,
    guards::{
        orgs::InOrg,
        sso::{connected::Connected, joining},
    },
    records::{Connection, Stamp, Trial},
    store::{Commit, Write},
};

/// These bound what a provider can make us store.
const MOST_SHOWN: usize = 40;
const MOST_CHARS: usize = 200;
/// They tie a token to its request, and say nothing of the person.
const NOT_SHOWN: [&str; 5] = ["nonce", "at_hash", "c_hash", "s_hash", "sid"];

impl InOrg<'_> {
    /// The provider's URL. `None` if the trial has failed already, as the connection then shows.
    pub async fn begin_trial(&self, id: Uuid, return_to: Option<&str>) -> Result<Option<String>> {
        let connected = Connected::read(self.app, self.org(MANAGING)?.id, id).await?;
        self.require_sso_allowed()?;
        self.count_call_out().await?;
        let start =
            sign_in::Start { browser: None, is_unasked: false, login_hint: None, return_to };
        match sign_in::send(self.app, &connected, &start).await {
            Ok(url) => Ok(Some(url)),
            Err(error) => record(self.app, &connected, Err(error)).await.map(|()| None),
        }
    }
}

pub(super) async fn record(
    app: &Latchkey,
    connected: &Connected,
    answer: Result<Assertion>,
) -> Result<()> {
    let named = &connected.connection.attributes;
    let mut trial = Trial {
        at: app.now(),
        fault: None,
        email: None,
        name: None,
        groups: Vec::new(),
        role: None,
        received: Vec::new(),
    };
    let judged = answer.and_then(|assertion| {
        let shown = assertion.attributes.iter().filter(|(name, _)| !NOT_SHOWN.contains(&&***name));
        let shown = shown.map(|(name, values)| (short(name), short(&values.join(", "))));
        trial.received = shown.take(MOST_SHOWN).collect();
        trial.name = assertion.name(named).map(|name| name.to_string());
        trial.groups =
            assertion.groups(named).iter().take(MOST_SHOWN).map(|it| short(it)).collect();
        let employee = assertion.employee(named)?;
        trial.email = Some(employee.email.to_string());
        connected.require_covered(&employee.email)?;
        Ok(joining::role_for(&connected.org, &connected.roles, &employee.groups))
    });
    match judged {
        Ok(role) => trial.role = Some(role.to_string()),
        Err(Error::Connection(fault)) => trial.fault = Some(fault),
        Err(error) => return Err(error),
    }
    let stored = &connected.connection;
    let has_worked = stored.has_worked || trial.fault.is_none();
    match save(app, &mut Connection { has_worked, last_trial: Some(trial), ..stored.clone() })
        .await?
    {
        Commit::Done => Ok(()),
        Commit::Stale => Err(EXPIRED),
    }
}

/// Only over the connection as it was read, since the result says nothing of another provider.
pub(super) async fn save(app: &Latchkey, connection: &mut Connection) -> Result<Commit> {
    let read = std::mem::replace(&mut connection.revision, Stamp::new());
    app.store.commit(&[Write::replace(&*connection, read)?]).await
}

fn short(text: &str) -> String {
    text.chars().take(MOST_CHARS).collect()
}
