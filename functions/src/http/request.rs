//! What a handler may ask of its request.

use std::borrow::Cow;

use cookie::Cookie;
use lambda_http::{
    RequestExt,
    http::{HeaderMap, Method},
};
use latchkey_shared::{
    Error, Latchkey, Reason, Result, Sought,
    flows::admin::Admin,
    guards::caller::{self, Caller, SignedIn},
    settings::Surface,
    store::PageRequest,
    values::{Requester, oauth::Parameters},
};
use serde_json::{Map, Value};
use uuid::Uuid;

use super::{JsonBody, Route, body, plain_cookies, router::PathParameters};

pub(crate) struct Request<'a> {
    pub(crate) app: &'a Latchkey,
    pub(crate) surface: Surface,
    pub(crate) requester: Requester,
    path_parameters: PathParameters<'a>,
    http: &'a lambda_http::Request,
}

impl<'a> Request<'a> {
    pub(super) fn new(
        app: &'a Latchkey,
        route: &Route,
        http: &'a lambda_http::Request,
        path_parameters: PathParameters<'a>,
        source_ip: Option<&str>,
    ) -> Result<Self> {
        if http.body().len() > route.most_body_bytes {
            return Err(Error::TooLarge);
        }
        let source_ip = source_ip
            .and_then(Requester::parse_address)
            .ok_or_else(|| Error::Internal("the event has no valid sourceIp".to_owned()))?;
        // Lossy, because ignoring a header with a stray byte would let a caller hide behind its proxy.
        let text = |name: &str| {
            http.headers().get(name).map(|value| String::from_utf8_lossy(value.as_bytes()))
        };
        let requester = Requester::identify(
            &app.settings,
            source_ip,
            text("x-forwarded-for").as_deref(),
            text("user-agent").as_deref(),
        );
        Ok(Self { app, surface: route.surface(), requester, path_parameters, http })
    }

    pub(crate) fn headers(&self) -> &HeaderMap {
        self.http.headers()
    }

    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        self.headers().get(name)?.to_str().ok()
    }

    pub(crate) fn cookie(&self, name: &str) -> Option<String> {
        let header = self.header("cookie")?;
        let is_plain = plain_cookies::are_needed(&self.app.settings, self.headers());
        let name = if is_plain { plain_cookies::name_for(name) } else { name };
        let found = Cookie::split_parse(header).flatten().find(|cookie| cookie.name() == name);
        found.map(|cookie| cookie.value().to_owned())
    }

    /// An empty value counts as absent.
    pub(crate) fn query(&self, name: &str) -> Option<&str> {
        self.http.query_string_parameters_ref()?.first(name).filter(|value| !value.is_empty())
    }

    /// Every name and value. A name's values keep their order.
    pub(crate) fn query_pairs(&self) -> Vec<(&str, &str)> {
        self.http.query_string_parameters_ref().iter().flat_map(|all| all.iter()).collect()
    }

    pub(crate) fn page(&self) -> Result<PageRequest> {
        PageRequest::parse(self.query("limit"), self.query("cursor"))
    }

    pub(crate) fn in_path(&self, name: &str) -> &'a str {
        self.path_parameters.get(name)
    }

    /// The path's `{id}`. Anything but a UUID names nothing.
    pub(crate) fn id_of(&self, what: Sought) -> Result<Uuid> {
        Uuid::try_parse(self.in_path("id")).map_err(|_| Error::NotFound(what))
    }

    /// A handler must use nothing up, such as a link or a code, for a `HEAD` request.
    pub(crate) fn is_head(&self) -> bool {
        self.http.method() == Method::HEAD
    }

    pub(crate) fn is_post(&self) -> bool {
        self.http.method() == Method::POST
    }

    pub(super) fn body_text(&self) -> Result<Cow<'_, str>> {
        body::text_of(self.http.body())
    }

    pub(crate) fn form_field(&self, name: &str) -> Option<String> {
        let mut fields = url::form_urlencoded::parse(self.http.body());
        fields.find(|(key, _)| key == name).map(|(_, value)| value.into_owned())
    }

    pub(crate) fn query_parameters(&self) -> Parameters {
        Parameters::parse(self.http.uri().query().unwrap_or_default().as_bytes())
    }

    pub(crate) fn form(&self) -> Result<Parameters> {
        let text = self.body_text()?;
        if text.trim_start().starts_with(['{', '-']) {
            return Err(Error::form(
                Reason::InvalidBody.because("Send the body as application/x-www-form-urlencoded"),
            ));
        }
        Ok(Parameters::parse(text.trim().as_bytes()))
    }

    /// The `Idempotency-Key`, which makes a repeat of a refresh safe, however late.
    pub(crate) fn retry_key(&self) -> Option<&str> {
        self.header("idempotency-key").map(str::trim).filter(|key| !key.is_empty())
    }

    pub(crate) fn json(&self) -> Result<Map<String, Value>> {
        body::decode(self.http.body())
    }

    pub(crate) fn body<T: JsonBody>(&self) -> Result<T> {
        T::parse(&self.json()?, self)
    }

    /// Takes an access token or an API key.
    pub(crate) async fn caller(&self) -> Result<Caller> {
        caller::authenticate(self.app, self.requester.clone(), self.credential()?).await
    }

    /// Also takes a session that has yet to add a required second factor.
    pub(crate) async fn enrolling(&self) -> Result<SignedIn> {
        caller::enrolling(self.app, self.requester.clone(), self.credential()?).await
    }

    pub(crate) async fn signing_out(&self) -> Result<SignedIn> {
        caller::signing_out(self.app, self.requester.clone(), self.credential()?).await
    }

    pub(crate) fn credential(&self) -> Result<&str> {
        credential(self.headers()).ok_or(Error::Unauthenticated)
    }

    pub(crate) async fn signed_in(&self) -> Result<SignedIn> {
        self.caller().await?.signed_in()
    }

    pub(crate) async fn admin(&self) -> Result<Admin<'a>> {
        Admin::from_caller(self.app, self.caller().await?)
    }
}

/// The bearer token, or else `X-API-Key`.
pub(crate) fn credential(headers: &HeaderMap) -> Option<&str> {
    let header = |name: &str| headers.get(name)?.to_str().ok().map(str::trim);
    let bearer = header("authorization")
        .and_then(|value| value.split_once(' '))
        .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"));
    bearer.map(|(_, token)| token.trim()).or_else(|| header("x-api-key"))
}
