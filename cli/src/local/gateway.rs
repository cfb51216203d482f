//! The stand-in for API Gateway: each request becomes the payload 2.0 event that a Lambda would get.

use std::{io, net::SocketAddr, sync::Arc};

use askama::Template;
use axum::{
    Router,
    body::{Body, Bytes},
    extract::{ConnectInfo, DefaultBodyLimit, State},
    http::{HeaderMap, HeaderValue, StatusCode, header, request::Parts},
    response::Response,
    routing::get,
};
use base64::{Engine, prelude::BASE64_STANDARD};
use lambda_http::{aws_lambda_events::apigw::ApiGatewayV2httpRequest, request::LambdaRequest};
use latchkey_functions::{endpoints, http::defuse};
use tokio::net::TcpListener;
use uuid::Uuid;

use super::{Local, inbox, practice};

/// API Gateway's limit. Ours is the functions' to apply.
const MOST_BODY_BYTES: usize = 10 * 1024 * 1024;

#[derive(Template)]
#[template(path = "home.html")]
struct Home<'a> {
    app_name: &'a str,
    has_orgs: bool,
}

impl Local {
    /// Requests must carry a `ConnectInfo<SocketAddr>`.
    pub fn router(self: Arc<Self>) -> Router {
        Router::new()
            .route("/", get(home))
            .merge(inbox::routes(Arc::clone(&self.inbox)))
            .merge(practice::routes(Arc::clone(&self.app)))
            .fallback(invoke)
            .layer(DefaultBodyLimit::max(MOST_BODY_BYTES))
            .with_state(self)
    }

    pub async fn serve(self: Arc<Self>, listener: TcpListener) -> io::Result<()> {
        axum::serve(listener, self.router().into_make_service_with_connect_info::<SocketAddr>())
            .await
    }
}

async fn home(State(local): State<Arc<Local>>) -> Response {
    let settings = &local.app.settings;
    inbox::page(&Home { app_name: &settings.app_name, has_orgs: settings.has_orgs() })
}

async fn invoke(
    State(local): State<Arc<Local>>,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    request: Parts,
    body: Bytes,
) -> Result<Response, (StatusCode, String)> {
    let conflict = |cause: String| (StatusCode::INTERNAL_SERVER_ERROR, cause);
    let found = endpoints::find(request.method.as_str(), request.uri.path()).map_err(conflict)?;
    // As the template's default route does.
    let function = found.map_or(const { endpoints::named("preflight") }, |(function, _)| function);
    let router = function.router().map_err(|error| conflict(error.to_string()))?;
    let event = LambdaRequest::ApiGatewayV2(defuse(event(&request, &body, peer)));
    local.notice_changes().await;
    Ok(router.answer(&local.app, event.into()).await.map(|body| Body::from(body.to_vec())))
}

fn event(request: &Parts, body: &[u8], peer: SocketAddr) -> ApiGatewayV2httpRequest {
    let mut event = ApiGatewayV2httpRequest::default();
    event.version = Some("2.0".to_owned());
    event.raw_path = Some(request.uri.path().to_owned());
    event.raw_query_string = Some(request.uri.query().unwrap_or_default().to_owned());
    event.headers = joined(&request.headers);
    event.headers.remove(header::COOKIE);
    let cookies = request
        .headers
        .get_all(header::COOKIE)
        .iter()
        .map(|value| String::from_utf8_lossy(value.as_bytes()));
    event.cookies = Some(cookies.map(String::from).collect());
    event.body = Some(BASE64_STANDARD.encode(body));
    event.is_base64_encoded = true;
    event.request_context.stage = Some("$default".to_owned());
    event.request_context.request_id = Some(Uuid::new_v4().to_string());
    event.request_context.http.method = request.method.clone();
    event.request_context.http.source_ip = Some(peer.ip().to_string());
    event
}

/// API Gateway joins repeated headers with commas.
fn joined(headers: &HeaderMap) -> HeaderMap {
    let join = |name| {
        let values: Vec<&[u8]> = headers.get_all(name).iter().map(HeaderValue::as_bytes).collect();
        HeaderValue::from_bytes(&values.join(&b',')).ok()
    };
    headers.keys().filter_map(|name| Some((name.clone(), join(name)?))).collect()
}
