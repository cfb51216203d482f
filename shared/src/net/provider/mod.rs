//! Talking to another provider: OpenID Connect's code flow, and GitHub's OAuth. It knows no account.

mod apple;
mod calls;
mod connection;
mod documents;
mod endpoints;
mod exchange;
mod github;
mod id_token;
mod person;
mod signature;
mod userinfo;

use http::request::Builder;
use serde_json::Value;

pub(crate) use self::{
    apple::client_secret as apples_client_secret,
    documents::DocumentCache,
    endpoints::{APPLE, GITHUB, GOOGLE},
    exchange::Secrets,
    id_token::MAX_AGE as ID_TOKEN_MAX_AGE,
    person::Person,
};
use self::{
    calls::{error_code, outage},
    endpoints::Endpoints,
};
use crate::{Check, Error, Latchkey, ProviderFault, Result, records::Provider};

/// A provider, and where to reach it.
pub(crate) struct Upstream<'a> {
    app: &'a Latchkey,
    provider: &'a Provider,
    endpoints: Endpoints,
}

impl<'a> Upstream<'a> {
    pub(crate) async fn of(app: &'a Latchkey, provider: &'a Provider) -> Result<Self> {
        Ok(Self { app, provider, endpoints: Endpoints::of(app, provider).await? })
    }

    /// A 4xx is a refusal. Any other failure is an outage.
    async fn call(&self, what: &str, request: Builder, body: String) -> Result<Value> {
        let down = |cause: String| outage(self.provider, what, &cause);
        let answer = calls::send(self.app, self.provider, request, body).await.map_err(down)?;
        let json = serde_json::from_slice::<Value>(&answer.body).ok();
        // GitHub sends its errors with 200.
        let error = json.as_ref().and_then(|json| json["error"].as_str());
        match (answer.status, error) {
            (429, _) => Err(down("it answered 429".to_owned())),
            (400..500, _) | (200, Some(_)) => Err(self.refusal(
                Check::Client,
                &format!("{what}: {} {}", answer.status, error_code(error)),
            )),
            (200, None) => Ok(json.unwrap_or_default()),
            (status, _) => Err(down(format!("it answered {status}"))),
        }
    }

    /// The reason is for the operator, who may have to mend a setting.
    fn refusal(&self, check: Check, reason: &str) -> Error {
        if self.provider.connection_id.is_some() {
            return check.failed(reason);
        }
        tracing::warn!(provider = self.provider.name, reason, "a provider's answer was refused");
        ProviderFault::Unconfirmed.into()
    }
}
