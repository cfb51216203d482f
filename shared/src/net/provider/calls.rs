//! What all calls to a provider share: where they may go, their limits, and how a failure is reported.

use std::time::Duration;

use http::{header::ACCEPT, request::Builder};
use url::Url;

use crate::{
    Check, Error, Latchkey,
    net::{
        public_hosts::PublicHosts,
        web::{Answer, Limits},
    },
    records::Provider,
};

const LIMITS: Limits = Limits { time: Duration::from_secs(4), bytes: 256 * 1024 };

/// A customer's provider, and each URL that its documents give, must be on the public internet.
pub(super) async fn send(
    app: &Latchkey,
    provider: &Provider,
    request: Builder,
    body: String,
) -> Result<Answer, String> {
    let web = if provider.connection_id.is_some() {
        let url = request.uri_ref().and_then(|uri| Url::parse(&uri.to_string()).ok());
        let admitted = PublicHosts::of(&app.settings).admit(&url.ok_or("its URL is not valid")?);
        admitted.map_err(|problem| format!("its URL {problem}"))?;
        app.public_web()
    } else {
        app.web()
    };
    let answer = web.send(request.header(ACCEPT, "application/json"), body, LIMITS).await;
    answer.map_err(|failure| failure.to_string())
}

pub(super) fn outage(provider: &Provider, what: &str, cause: &str) -> Error {
    outage_of(Check::Reachable, provider, what, cause)
}

pub(super) fn outage_of(check: Check, provider: &Provider, what: &str, cause: &str) -> Error {
    match provider.connection_id {
        Some(_) => check.failed(format!("{what}: {cause}")),
        None => Error::Unavailable(format!("{what} of the provider {}: {cause}", provider.name)),
    }
}

/// Only what is shaped like OAuth's codes: other text may quote a secret.
pub(super) fn error_code(error: Option<&str>) -> &str {
    let is_code = |text: &&str| {
        text.len() <= 40 && text.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_')
    };
    error.filter(is_code).unwrap_or_default()
}
