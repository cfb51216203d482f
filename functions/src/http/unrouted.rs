//! The answer to a request that no route takes: a redirect, 405 or 404.

use std::sync::LazyLock;

use lambda_http::http::{StatusCode, header};
use latchkey_shared::{
    Result,
    settings::{Settings, Surface},
};

use super::{Reply, Route, Router, errors};

/// A method and a path on each line, written by `scripts/generate.sh`. Asking the endpoints would
/// link them all into every function.
const ROUTES: &str = include_str!("../../assets/routes.txt");

static ROUTER: LazyLock<Result<Router<()>>> = LazyLock::new(|| {
    let routes = ROUTES.lines().filter_map(|line| line.split_once(' '));
    Router::new(routes.map(|(method, pattern)| (method, pattern, ())))
});

pub(super) fn answer(settings: &Settings, method: &str, path: &str, query: Option<&str>) -> Reply {
    let meant = as_frameworks_take(path);
    let surface = Route::surface_of(&meant);
    let methods = ROUTER.iter().flat_map(|router| router.methods_for(&meant));
    let methods = Vec::from_iter(methods.filter(|method| *method != "OPTIONS"));
    let in_scims_shape = |status, detail| {
        path.starts_with("/scim/").then(|| errors::in_scims_shape(status, None, detail))
    };
    if methods.is_empty() || (surface != Surface::Main && !settings.compat_apis) {
        return in_scims_shape(StatusCode::NOT_FOUND, "Not Found")
            .unwrap_or_else(|| errors::not_found(surface));
    }
    if !methods.contains(&method) {
        let allowed = format!("{}, OPTIONS", methods.join(", "));
        let reply = in_scims_shape(StatusCode::METHOD_NOT_ALLOWED, "Method Not Allowed");
        let reply = reply.unwrap_or_else(|| errors::wrong_method(surface, &allowed));
        return reply.with_header(header::ALLOW, &allowed);
    }
    if meant == path {
        // Another function's route. Only a direct invocation gets here.
        return errors::not_found(surface);
    }
    // The target fits one of our routes, so the redirect cannot name another host.
    let query = query.filter(|query| !query.is_empty()).map(|query| format!("?{query}"));
    Reply::empty(StatusCode::PERMANENT_REDIRECT)
        .with_header(header::LOCATION, &(meant + &query.unwrap_or_default()))
}

/// Express ignores a last slash. ASP.NET, whose clients use the username API, ignores case too.
fn as_frameworks_take(path: &str) -> String {
    let path = path.strip_suffix('/').unwrap_or(path);
    let lower_case = path.to_ascii_lowercase();
    if Route::surface_of(&lower_case) == Surface::Username { lower_case } else { path.to_owned() }
}
