//! Who may call what. Every guarded route is held to the access that it declares. A public route
//! must also be listed here, so that none is opened by a slip.

use std::collections::BTreeSet;

use latchkey_functions::{
    endpoints,
    http::{Access, Route},
};
use latchkey_shared::{flows::admin::users::UserUpdate, values::Role};
use serde_json::json;

use crate::harness::*;

const CALLERS: [&str; 6] =
    ["nobody", "the user", "another user", "the user's API key", "an admin", "a demoted admin"];

/// Method, path, body, and the status for each of `CALLERS`. An `{id}` is the user's own, or
/// that of something the user owns.
#[rustfmt::skip]
const GUARDED: &[(&str, &str, &str, [u16; 6])] = &[
    ("GET",    "me",                        "",              [401, 200, 200, 200, 200, 200]),
    ("GET",    "profile",                   "",              [401, 200, 200, 200, 200, 200]),
    ("GET",    "check",                     "",              [401, 200, 200, 200, 200, 200]),
    ("POST",   "logout",                    "",              [401, 200, 200, 403, 200, 200]),
    ("PATCH",  "me",                        NAME,            [401, 200, 200, 403, 200, 200]),
    ("DELETE", "me",                        "",              [401, 204, 204, 403, 204, 204]),
    ("POST",   "change-password",           NEW_PASSWORD,    [401, 200, 200, 403, 200, 200]),
    ("POST",   "change-email",              NEW_EMAIL,       [401, 202, 202, 403, 202, 202]),
    ("DELETE", "change-email",              "",              [401, 204, 204, 403, 204, 204]),
    ("GET",    "sessions",                  "",              [401, 200, 200, 403, 200, 200]),
    ("DELETE", "sessions/{id}",             "",              [401, 204, 404, 403, 404, 404]),
    ("POST",   "api-keys",                  NAME,            [401, 201, 201, 403, 201, 201]),
    ("GET",    "api-keys",                  "",              [401, 200, 200, 403, 200, 200]),
    ("DELETE", "api-keys/{id}",             "",              [401, 204, 404, 403, 404, 404]),
    ("GET",    "events",                    "",              [401, 200, 200, 403, 200, 200]),
    ("POST",   "mfa/totp",                  "",              [401, 201, 201, 403, 201, 201]),
    // Nobody here has TOTP, so whoever is let in is told that.
    ("POST",   "mfa/totp/confirm",          CODE,            [401, 409, 409, 403, 409, 409]),
    ("DELETE", "mfa/totp",                  "",              [401, 409, 409, 403, 409, 409]),
    ("POST",   "mfa/recovery-codes",        "",              [401, 409, 409, 403, 409, 409]),
    ("POST",   "passkeys/options",          "",              [401, 200, 200, 403, 200, 200]),
    ("POST",   "passkeys",                  "",              [401, 400, 400, 403, 400, 400]),
    ("GET",    "passkeys",                  "",              [401, 200, 200, 403, 200, 200]),
    ("DELETE", "passkeys/{id}",             "",              [401, 204, 404, 403, 404, 404]),
    ("GET",    "credentials",               "",              [401, 200, 200, 403, 200, 200]),
    ("GET",    "identities",                "",              [401, 200, 200, 403, 200, 200]),
    ("POST",   "identities",                LINK,            [401, 200, 200, 403, 200, 200]),
    ("DELETE", "identities/{id}",           "",              [401, 204, 404, 403, 404, 404]),
    ("GET",    "grants",                    "",              [401, 200, 200, 403, 200, 200]),
    ("DELETE", "grants/{id}",               "",              [401, 204, 404, 403, 404, 404]),
    ("GET",    "admin/clients",             "",              [401, 403, 403, 403, 200, 403]),
    ("POST",   "admin/clients",             CLIENT,          [401, 403, 403, 403, 201, 403]),
    ("GET",    "admin/clients/{clientId}",  "",              [401, 403, 403, 403, 200, 403]),
    ("PATCH",  "admin/clients/{clientId}",  NAME,            [401, 403, 403, 403, 200, 403]),
    ("POST",   "admin/clients/{clientId}/secret", "",        [401, 403, 403, 403, 200, 403]),
    ("DELETE", "admin/clients/{clientId}",  "",              [401, 403, 403, 403, 204, 403]),
    ("GET",    "admin/providers",           "",              [401, 403, 403, 403, 200, 403]),
    ("GET",    "admin/providers/{name}",    "",              [401, 403, 403, 403, 200, 403]),
    ("PUT",    "admin/providers/{name}",    PROVIDER,        [401, 403, 403, 403, 200, 403]),
    ("DELETE", "admin/providers/{name}",    "",              [401, 403, 403, 403, 204, 403]),
    ("GET",    "admin/users",               "",              [401, 403, 403, 403, 200, 403]),
    ("POST",   "admin/users",               INVITATION,      [401, 403, 403, 403, 201, 403]),
    ("GET",    "admin/users/{id}",          "",              [401, 403, 403, 403, 200, 403]),
    ("PATCH",  "admin/users/{id}",          NAME,            [401, 403, 403, 403, 200, 403]),
    ("DELETE", "admin/users/{id}",          "",              [401, 403, 403, 403, 204, 403]),
    ("GET",    "admin/users/{id}/sessions", "",              [401, 403, 403, 403, 200, 403]),
    ("DELETE", "admin/users/{id}/sessions", "",              [401, 403, 403, 403, 204, 403]),
    ("GET",    "admin/users/{id}/events",   "",              [401, 403, 403, 403, 200, 403]),
    ("GET",    "admin/users/{id}/credentials", "",           [401, 403, 403, 403, 200, 403]),
    ("DELETE", "admin/users/{id}/mfa",      "",              [401, 403, 403, 403, 204, 403]),
    ("GET",    "admin/users/{id}/api-keys", "",              [401, 403, 403, 403, 200, 403]),
    ("DELETE", "admin/users/{id}/api-keys", "",              [401, 403, 403, 403, 204, 403]),
    // The user has a password, so an admin is told that.
    ("POST",   "admin/users/{id}/invite",   "",              [401, 403, 403, 403, 409, 403]),
    ("POST",   "admin/users/{id}/recover",  "",              [401, 403, 403, 403, 200, 403]),
    ("DELETE", "admin/sessions",            "",              [401, 403, 403, 403, 204, 403]),
    ("GET",    "admin/hooks",               "",              [401, 403, 403, 403, 200, 403]),
    ("POST",   "admin/hooks",               HOOK,            [401, 403, 403, 403, 201, 403]),
    ("GET",    "admin/hooks/{id}",          "",              [401, 403, 403, 403, 200, 403]),
    ("DELETE", "admin/hooks/{id}",          "",              [401, 403, 403, 403, 204, 403]),
    ("POST",   "admin/hooks/{id}/secret",   "",              [401, 403, 403, 403, 200, 403]),
    ("GET",    "admin/hooks/{id}/failures", "",              [401, 403, 403, 403, 200, 403]),
    ("POST",   "admin/hooks/{id}/retry",    "",              [401, 403, 403, 403, 200, 403]),
    ("GET",    "/api/auth",                 "",              [401, 200, 200, 401, 200, 200]),
    ("GET",    "/api/auth/admin-only",      "",              [401, 403, 403, 401, 200, 403]),
    ("GET",    "/auth/protected-route",     "",              [401, 200, 200, 401, 200, 200]),
];

const NAME: &str = r#"{"name": "Ada"}"#;
const CODE: &str = r#"{"code": "123456"}"#;
const NEW_EMAIL: &str = r#"{"newEmail": "new@example.com"}"#;
const INVITATION: &str = r#"{"email": "invited@example.com"}"#;
const CLIENT: &str = r#"{"name": "Notes", "type": "public"}"#;
const LINK: &str = r#"{"provider": "corp"}"#;
const PROVIDER: &str = r#"{"type": "github", "clientId": "id", "clientSecret": "secret"}"#;
/// No sender runs, so it is never called.
const HOOK: &str = r#"{"url": "https://app.example/hook", "events": ["user.deleted"]}"#;
const NEW_PASSWORD: &str =
    r#"{"currentPassword": "Plum-tractor-river-7", "newPassword": "Pear-lantern-brook-8"}"#;

/// Method, path, and the one status that every caller gets with no body.
const PUBLIC: &[(&str, &str, u16)] = &[
    ("POST", "register", 400),
    ("POST", "login", 400),
    ("POST", "refresh-token", 401),
    ("POST", "verify-email", 400),
    ("POST", "resend-verification", 400),
    ("POST", "request-password-reset", 400),
    ("POST", "reset-password", 400),
    ("POST", "undo-email-change", 400),
    ("POST", "request-login-link", 400),
    ("POST", "login/link", 400),
    ("POST", "login/code", 400),
    ("POST", "check-link", 400),
    ("POST", "login/mfa", 400),
    ("POST", "login/passkey/options", 200),
    ("POST", "login/passkey", 400),
    ("GET", "providers", 200),
    ("GET", "login/provider/{name}", 404),
    ("GET", "login/provider/{name}/callback", 302),
    ("POST", "login/provider/{name}/callback", 303),
    ("POST", "login/id-token", 400),
    ("POST", "invitations/check", 404),
    ("POST", "/api/auth/register", 400),
    ("POST", "/api/auth/login", 400),
    ("POST", "/api/auth/refresh-token", 401),
    ("POST", "/auth/signup", 400),
    ("GET", "/auth/verify/{token}", 400),
    ("POST", "/auth/login", 400),
    ("POST", "/auth/request-password-reset", 400),
    ("POST", "/auth/reset-password", 400),
    ("POST", "/auth/refresh-token", 401),
    ("GET", "/.well-known/jwks.json", 200),
    ("GET", "/.well-known/openid-configuration", 200),
    ("GET", "/.well-known/oauth-authorization-server", 200),
    ("GET", "/.well-known/oauth-authorization-server/{proxy+}", 404),
    // These take a client's credentials or the refresh cookie, and none of `CALLERS`.
    ("GET", "/oauth/authorize", 400),
    ("POST", "/oauth/authorize", 303),
    ("GET", "/oauth/consent", 400),
    ("POST", "/oauth/consent", 400),
    ("POST", "/oauth/token", 401),
    ("GET", "/oauth/userinfo", 401),
    ("POST", "/oauth/userinfo", 401),
    ("POST", "/oauth/revoke", 401),
    ("POST", "/oauth/introspect", 401),
    ("GET", "/oauth/end-session", 200),
    ("POST", "/oauth/end-session", 303),
    ("POST", "/oauth/device-authorization", 401),
    ("GET", "/oauth/device", 302),
    ("POST", "/oauth/device", 303),
    ("GET", "/oauth/device/consent", 302),
    ("POST", "/oauth/device/consent", 400),
    ("POST", "/oauth/register", 403),
    ("POST", "login/sso", 404),
    ("GET", "login/sso/{connectionId}", 404),
    ("GET", "login/sso/{connectionId}/callback", 404),
    ("GET", "login/sso/{connectionId}/metadata", 404),
    ("POST", "login/sso/{connectionId}/acs", 404),
    ("GET", "setup-link", 404),
    ("GET", "/.well-known/assetlinks.json", 404),
    ("GET", "/.well-known/apple-app-site-association", 404),
    ("GET", "/openapi.json", 200),
    ("GET", "/scalar/v1", 200),
    ("GET", "/scalar/{file}", 404),
    ("GET", "/account", 200),
    ("GET", "/account/{page}", 404),
    ("GET", "/account/assets/{file}", 404),
    ("OPTIONS", "refresh-token", 204),
    ("OPTIONS", "/{proxy+}", 204),
];

fn short_path(route: &Route) -> &'static str {
    route.path.strip_prefix("/api/v1/auth/").unwrap_or(route.path)
}

/// Each guarded route, with a path that fits it and the body that the table gives it.
fn guarded_routes(id: &str) -> impl Iterator<Item = (&'static Route, String, &'static str)> {
    endpoints::routes().filter(|route| route.access != Access::Public).map(move |route| {
        let row = GUARDED.iter().find(|row| (row.0, row.1) == (route.method, short_path(route)));
        let path = route.path.replace("{id}", id).replace(['{', '}'], "");
        (route, path, row.map_or("", |row| row.2))
    })
}

#[test]
fn exactly_the_listed_routes_are_public() {
    let public = endpoints::routes().filter(|route| route.access == Access::Public);
    // `scim::protocol` tries each of those without its token.
    let public = public.filter(|route| !route.path.starts_with("/scim/"));
    let declared = BTreeSet::from_iter(public.map(|route| (route.method, short_path(route))));
    assert_eq!(declared, PUBLIC.iter().map(|(method, path, _)| (*method, *path)).collect());
}

#[test]
fn a_route_that_can_name_someone_elses_data_is_for_admins_or_is_in_the_table() {
    for route in endpoints::routes() {
        let path = short_path(route);
        assert!(!path.starts_with("admin/") || route.access == Access::Admin, "{path}");
        // `orgs::isolation` tries every route of an organisation.
        let is_listed = path.starts_with("orgs/{id}")
            || GUARDED.iter().any(|row| (row.0, row.1) == (route.method, path));
        let is_for_users = matches!(route.access, Access::Session | Access::TokenOrApiKey);
        assert!(is_listed || !is_for_users || !path.contains('{'), "{} {path}", route.method);
    }
}

#[tokio::test]
async fn each_route_refuses_whom_its_declared_access_leaves_out() {
    let server = Server::with(&[NO_LIMITS, ORGS]).await;
    let (user, credentials) = cast(&server, 0).await;
    for (route, path, body) in guarded_routes(&user.id) {
        let left_out: &[&str] = match route.access {
            Access::Public | Access::TokenOrApiKey => &["nobody"],
            Access::Session => &["nobody", "the user's API key"],
            Access::Admin => &["nobody", "the user", "the user's API key", "a demoted admin"],
        };
        for (who, credential) in
            CALLERS.iter().zip(&credentials).filter(|(it, _)| left_out.contains(it))
        {
            let reply = as_caller(server.call(route.method, &path), credential).bytes(body).await;
            assert!(matches!(reply.status, 401 | 403), "{} {path} as {who}", route.method);
        }
    }
}

#[tokio::test]
async fn each_guarded_route_admits_only_whom_it_should() {
    let server = Server::with(&[("LATCHKEY_RATE_LIMITS", "off")]).await;
    let corp = server.corp().await;
    let app = server.app(&server.register_admin("root@example.com").await, json!({})).await;
    for (row, (method, pattern, body, expected)) in GUARDED.iter().enumerate() {
        let (user, credentials) = cast(&server, row).await;
        let path = pattern
            .replace("{id}", &id_in(&server, &corp, &app, pattern, &user).await)
            .replace("{clientId}", &app.id)
            .replace("{name}", "corp");
        // Refusals and the API key go first, because a success may end the user's credentials.
        let mut order = [0, 3, 2, 5, 1, 4];
        order.sort_by_key(|caller| expected[*caller] < 400);
        for caller in order {
            let reply =
                as_caller(server.call(method, &path), &credentials[caller]).bytes(*body).await;
            let who = CALLERS[caller];
            assert_eq!(
                reply.status, expected[caller],
                "{method} {pattern} as {who}: {}",
                reply.text
            );
        }
    }
}

#[tokio::test]
async fn an_enrolment_token_opens_only_enrolment_and_signing_out() {
    const OPEN: [&str; 5] =
        ["mfa/totp", "mfa/totp/confirm", "passkeys/options", "passkeys", "logout"];
    let server = Server::with(&[("LATCHKEY_REQUIRE_MFA", "all"), ORGS]).await;
    let admin = server.register_admin("ada@example.com").await;
    let mut opened = Vec::new();
    let mut routes = Vec::from_iter(guarded_routes(&admin.id));
    routes.sort_by_key(|(route, ..)| short_path(route) == "logout");
    for (route, path, body) in routes {
        if server.call(route.method, &path).bearer(&admin.token).bytes(body).await.status != 403 {
            opened.push((route.method, short_path(route)));
        }
    }
    assert_eq!(opened, OPEN.map(|path| ("POST", path)));
}

#[tokio::test]
async fn no_token_of_a_client_opens_a_guarded_route_even_for_an_admin() {
    let server = Server::with(&[ORGS]).await;
    let admin = server.register_admin("ada@example.com").await;
    let app = server.app(&admin, json!({"firstParty": true, "scopes": ["openid", "admin"]})).await;
    let issued = app.sign_in(&server.browser(&admin), &[("scope", "openid admin")]).await;
    let own = app.own_token(&[]).await.string("/access_token");
    for (route, path, body) in guarded_routes(&admin.id) {
        for token in [&issued.access, &issued.id_token, &issued.refresh, &own] {
            let reply = server.call(route.method, &path).bearer(token).bytes(body).await;
            assert_eq!(reply.status, 401, "{} {path}", route.method);
        }
    }
}

#[tokio::test]
async fn a_credential_changes_nothing_on_a_public_route() {
    let server = Server::start().await;
    let (_, credentials) = cast(&server, 0).await;
    for (method, pattern, expected) in PUBLIC {
        let path = match pattern.split_once('{').zip(pattern.split_once('}')) {
            Some(((before, _), (_, after))) => format!("{before}unknown{after}"),
            None => pattern.to_string(),
        };
        for (who, credential) in CALLERS.iter().zip(&credentials) {
            let reply = as_caller(server.call(method, &path), credential).await;
            assert_eq!(reply.status, *expected, "{method} {pattern} as {who}: {}", reply.text);
        }
    }
}

/// Fresh accounts: the user, and a credential for each of `CALLERS`.
async fn cast(server: &Server, row: usize) -> (Account, [Option<String>; 6]) {
    let email = |who: &str| format!("{who}{row}@example.com");
    let as_role =
        |role| UserUpdate { role: Some(role), email_verified: Some(true), ..UserUpdate::default() };
    let mut accounts = Vec::new();
    for (who, role) in [
        ("user", Role::user()),
        ("other", Role::user()),
        ("admin", Role::admin()),
        ("demoted", Role::admin()),
    ] {
        let account = server.register(&email(who)).await;
        server.operate(&account.id, as_role(role)).await;
        accounts.push(account);
    }
    let [user, other, admin, demoted] = &accounts[..] else { unreachable!() };
    let once_admin = server.refresh(&demoted.refresh_token).await.string("/token");
    assert_eq!(claims(&once_admin)["role"], "Admin");
    server.operate(&demoted.id, as_role(Role::user())).await;

    let [own, other, key, admin, demoted] =
        [&user.token, &other.token, &user.api_key, &admin.token, &once_admin]
            .map(|text| Some(text.clone()));
    (user.clone(), [None, own, other, key, admin, demoted])
}

async fn id_in(
    server: &Server,
    corp: &Provider<'_>,
    app: &App<'_>,
    pattern: &str,
    user: &Account,
) -> String {
    match pattern.strip_suffix("/{id}") {
        Some(list @ ("sessions" | "api-keys")) => {
            server.get(list).bearer(&user.token).await.string("/items/0/id")
        }
        Some("identities") => {
            corp.link(user, json!({})).await;
            server.get("identities").bearer(&user.token).await.string("/items/0/id")
        }
        Some("grants") => {
            app.connect(user).await;
            server.get("grants").bearer(&user.token).await.string("/items/0/id")
        }
        Some("passkeys") => server.add_passkey(user).await.1,
        _ if pattern.starts_with("admin/hooks/") => server.hook(&["user.deleted"]).await.id,
        _ => user.id.clone(),
    }
}

fn as_caller(call: Call, credential: &Option<String>) -> Call {
    match credential {
        Some(credential) => call.bearer(credential),
        None => call,
    }
}
