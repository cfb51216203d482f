use std::{sync::LazyLock, time::Duration};

use cookie::{Cookie, SameSite};
use lambda_http::{
    Body, Response,
    http::{HeaderName, HeaderValue, StatusCode, header},
};
use latchkey_shared::wording::{Text, Wording};
use schemars::JsonSchema;
use serde::Serialize;

pub(crate) struct Reply(Response<Body>);

#[derive(Serialize, JsonSchema)]
pub(crate) struct Message<'a> {
    pub(crate) message: &'a str,
}

pub(crate) fn answer_in_words(text: &Text) -> String {
    static ANSWERS: LazyLock<Wording> =
        LazyLock::new(|| Wording::english(&[include_str!("../../wording/en/answers.ftl")]));
    ANSWERS.say(text)
}

impl Reply {
    pub(crate) fn empty(status: StatusCode) -> Self {
        let mut response = Response::new(Body::Empty);
        *response.status_mut() = status;
        Self(response)
    }

    pub(crate) fn text(content_type: &str, text: impl Into<String>) -> Self {
        Self(Response::new(Body::Text(text.into()))).with_header(header::CONTENT_TYPE, content_type)
    }

    pub(crate) fn json(value: &impl Serialize) -> Self {
        match serde_json::to_string(value) {
            Ok(json) => Self::text("application/json; charset=utf-8", json),
            Err(_) => Self::empty(StatusCode::INTERNAL_SERVER_ERROR),
        }
    }

    pub(crate) fn scim(document: &serde_json::Value) -> Self {
        Self::text("application/scim+json", document.to_string())
    }

    pub(crate) fn message(message: &str) -> Self {
        Self::json(&Message { message })
    }

    /// A [`Message`] that an end user may be shown.
    pub(crate) fn saying(text: &Text) -> Self {
        Self::message(&answer_in_words(text))
    }

    /// Sends no referrer, because the URL that the browser leaves may hold a code.
    pub(crate) fn redirect(status: StatusCode, to: &str) -> Self {
        Self::empty(status)
            .with_header(header::LOCATION, to)
            .with_header(header::REFERRER_POLICY, "no-referrer")
    }

    pub(crate) fn with_status(mut self, status: StatusCode) -> Self {
        *self.0.status_mut() = status;
        self
    }

    /// A value that a header cannot hold is left out.
    pub(crate) fn with_header(mut self, name: HeaderName, value: &str) -> Self {
        if let Ok(value) = HeaderValue::from_str(value) {
            self.0.headers_mut().insert(name, value);
        }
        self
    }

    /// A lifetime of zero removes the cookie.
    pub(crate) fn with_cookie(mut self, name: &str, value: &str, lifetime: Duration) -> Self {
        let cookie = Cookie::build((name, value))
            .path("/")
            .secure(true)
            .http_only(true)
            .same_site(SameSite::Lax)
            .max_age(lifetime.try_into().unwrap_or_default());
        if let Ok(value) = HeaderValue::from_str(&cookie.to_string()) {
            self.0.headers_mut().append(header::SET_COOKIE, value);
        }
        self
    }

    pub(super) fn status(&self) -> StatusCode {
        self.0.status()
    }

    pub(super) fn into_response(self) -> Response<Body> {
        self.0
    }
}
