//! What all routes share: from API Gateway's event to a handler, and from its result to a response.

mod body;
mod cors;
mod errors;
mod fields;
mod html;
mod plain_cookies;
#[cfg(test)]
mod property_tests;
mod reply;
mod request;
mod route;
mod router;
mod unrouted;

use std::time::Instant;

use lambda_http::{
    Body, RequestExt, Response,
    aws_lambda_events::apigw::ApiGatewayV2httpRequest,
    http::{HeaderValue, Method, header},
    request::RequestContext,
};
use latchkey_shared::{
    Error, Latchkey,
    net::deadline,
    settings::{Platform, Surface},
    tokens::KeyUse,
};
use tracing::Instrument;

pub(crate) use self::{
    body::{Either, Elsewhere, JsonBody, json_body, object_schema},
    cors::{PREFLIGHT, allowed_origin, preflight},
    errors::{ErrorBody, not_found, refusal, scim_refusal, status_of},
    fields::{Field, JoinersRole, Listed, OptOut, RecoveryCode, TotpCode, Unparsed, WithOrgs},
    html::{CSS, JAVASCRIPT},
    reply::{Message, Reply, answer_in_words},
    request::{Request, credential},
    route::{About, Answer, Handler, Parameter},
};
pub use self::{
    route::{Access, Route},
    router::{PathParameters, Router},
};
use crate::needs::{Memory, Right};

/// One Lambda function: an operation, with its routes in each of the APIs.
pub struct Function {
    /// Also the name of its binary and of its file in `events/`.
    pub name: &'static str,
    /// The keys that it loads before its first request.
    pub key_use: KeyUse,
    pub memory: Memory,
    pub rights: &'static [Right],
    pub routes: &'static [Route],
}

impl Function {
    /// A gateway route can be for any method, so every function also answers preflights.
    pub fn router(&self) -> Result<Router<&'static Route>, Error> {
        let own = self.by_method().filter(|(_, path, _)| *path != PREFLIGHT.path);
        Router::new(own.chain([(PREFLIGHT.method, PREFLIGHT.path, &PREFLIGHT)]))
    }

    /// Each method, path and route, with `HEAD` beside each `GET`.
    pub fn by_method(&self) -> impl Iterator<Item = (&'static str, &'static str, &'static Route)> {
        self.routes.iter().flat_map(|route| route.methods().map(move |it| (it, route.path, route)))
    }
}

impl Router<&Route> {
    /// `request` comes from an event that went through [`defuse`].
    pub async fn answer(&self, app: &Latchkey, request: lambda_http::Request) -> Response<Body> {
        let Some(RequestContext::ApiGatewayV2(context)) = request.request_context_ref() else {
            return not_found(Surface::Main).into_response();
        };
        let request_id = context.request_id.as_deref().unwrap_or_default();
        let path = context.http.path.as_deref().unwrap_or_default();
        let found = self.find(request.method().as_str(), path);
        let found =
            found.filter(|(route, _)| app.settings.compat_apis || route.surface() == Surface::Main);

        let reply = match found {
            None => unrouted::answer(
                &app.settings,
                request.method().as_str(),
                path,
                request.uri().query(),
            ),
            Some((route, path_parameters)) => {
                // The route's pattern, never the path: a path can hold a token.
                let span = tracing::info_span!(
                    "request",
                    request_id,
                    method = route.method,
                    route = route.path
                );
                let source_ip = context.http.source_ip.as_deref();
                let request = Request::new(app, route, &request, path_parameters, source_ip);
                run(app, route, request, request_id).instrument(span).await
            }
        };

        let mut response = reply.into_response();
        if request.method() == Method::HEAD {
            let length = std::mem::take(response.body_mut()).len();
            response.headers_mut().insert(header::CONTENT_LENGTH, length.into());
        }
        let headers = response.headers_mut();
        cors::allow(app, path, request.headers(), headers);
        if plain_cookies::are_needed(&app.settings, request.headers()) {
            plain_cookies::rewrite(headers);
        }
        headers.entry(header::CACHE_CONTROL).or_insert(HeaderValue::from_static("no-store"));
        headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
        if app.settings.platform == Platform::Aws {
            headers.insert(
                header::STRICT_TRANSPORT_SECURITY,
                HeaderValue::from_static("max-age=31536000"),
            );
        }
        if let Ok(id) = HeaderValue::from_str(request_id) {
            headers.insert("x-request-id", id);
        }
        response
    }
}

async fn run(
    app: &Latchkey,
    route: &Route,
    request: Result<Request<'_>, Error>,
    request_id: &str,
) -> Reply {
    let started = Instant::now();
    let result = deadline::in_time(async { (route.handler)(&request?).await }).await;
    let reply = result.unwrap_or_else(|error| {
        if error.is_ours() {
            tracing::error!(metric = "ServerErrors", %error, "the request failed");
        }
        match route.error_reply {
            Some(reply) => reply(&app.settings, &error),
            None => refusal(route.surface(), &error, request_id),
        }
    });
    let status = reply.status().as_u16();
    // On AWS the gateway's access log has each success, and a second line would double the log
    // bill.
    if status >= 400 || app.settings.platform != Platform::Aws {
        tracing::info!(status, micros = started.elapsed().as_micros() as u64, "answered");
    }
    reply
}

/// `lambda_http` builds a URI from an event's host, path and query, and panics if that fails.
/// We need no URI, so this leaves it nothing to fail on. The path moves to the request context.
pub fn defuse(mut event: ApiGatewayV2httpRequest) -> ApiGatewayV2httpRequest {
    let context = &mut event.request_context;
    let path = event.raw_path.replace("/".to_owned()).unwrap_or_default();
    let stage_prefix = format!("/{}/", context.stage.take().unwrap_or_default());
    context.http.path =
        Some(path.strip_prefix(&stage_prefix).map_or(path.clone(), |rest| format!("/{rest}")));
    context.domain_name = None;
    event.headers.remove(header::HOST);
    // `lambda_http` also drops every cookie if one, perhaps another app's, is not ASCII.
    event.cookies = event.cookies.map(|cookies| {
        let pairs = cookies.iter().flat_map(|cookie| cookie.split(';'));
        let is_printable = |pair: &&str| pair.bytes().all(|byte| (b' '..=b'~').contains(&byte));
        pairs.filter(is_printable).map(str::to_owned).collect()
    });
    event.raw_query_string = event.raw_query_string.map(|query| {
        let pairs = url::form_urlencoded::parse(query.as_bytes());
        url::form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish()
    });
    event
}
