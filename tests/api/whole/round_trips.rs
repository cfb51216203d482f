//! What requests cost the store, counted at the SDK's connector.

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use futures_util::future::join_all;
use latchkey_functions::endpoints;
use serde_json::{Value, json};

use crate::harness::*;

const ADA: &str = "ada@example.com";

/// Calls made side by side count as one.
async fn in_sequence(injector: &Injector, request: Call, status: u16) -> usize {
    let (reply, calls) = injector.watch(None, request).await;
    reply.expect(status);
    assert!(calls.iter().all(|call| call.operation != "SendEmail"));
    calls.iter().map(|call| call.round_trip).max().unwrap()
}

#[tokio::test]
async fn the_common_requests_take_one_to_three_round_trips() {
    let (server, injector) = Server::injected(&[]).await;
    let ada = server.register(ADA).await;
    server.me(&ada.token).await.expect(200);
    let register = json!({"email": "bob@example.com", "username": "bob", "password": PASSWORD});
    for (name, request, status, round_trips) in [
        ("check", server.get("check").bearer(&ada.token), 200, 1),
        ("check by API key", server.get("check").bearer(&ada.api_key), 200, 1),
        ("me", server.me(&ada.token), 200, 1),
        ("refresh", server.refresh(&ada.refresh_token), 200, 2),
        ("register", server.post("register", register), 201, 2),
        ("login", server.try_login(ADA, PASSWORD), 200, 3),
    ] {
        assert_eq!(in_sequence(&injector, request, status).await, round_trips, "{name}");
    }
}

#[tokio::test]
async fn a_clients_requests_take_one_to_three_round_trips() {
    let (server, injector) = Server::injected(&[]).await;
    let ada = server.register_admin(ADA).await;
    let (app, browser) = (server.app(&ada, json!({})).await, server.browser(&ada));
    let (issued, code) = (app.connect(&ada).await, app.code(&browser, &[]).await);
    let own = app.own_token(&[("resource", API)]).await.string("/access_token");
    for (name, request, round_trips) in [
        ("check", server.check_for_api(&issued.access), 1),
        ("check with no user", server.check_for_api(&own), 1),
        ("userinfo", server.userinfo(&issued.access), 1),
        ("client credentials", app.own_token(&[]), 1),
        ("code", app.exchange(&code, &[]), 3),
        ("refresh", app.refresh(&issued.refresh), 3),
    ] {
        assert_eq!(in_sequence(&injector, request, 200).await, round_trips, "{name}");
    }
}

#[tokio::test]
async fn unknown_key_ids_cause_one_read_of_the_key_store_in_two_seconds() {
    let (server, injector) = Server::injected(&[]).await;
    let ada = server.register(ADA).await;
    let (_, payload_and_signature) = ada.token.split_once('.').unwrap();
    let with_unknown_kid = |number: usize| {
        let header = json!({"typ": "JWT", "alg": "RS256", "kid": format!("unknown-{number}")});
        let header = BASE64_URL_SAFE_NO_PAD.encode(header.to_string());
        server.me(&format!("{header}.{payload_and_signature}")).into_future()
    };
    for (pause, reads) in [(0, 1), (1, 0), (1, 1)] {
        server.advance(pause);
        let (replies, calls) = injector.watch(None, join_all((0..50).map(with_unknown_kid))).await;
        assert!(replies.iter().all(|reply| reply.status == 401));
        assert_eq!(calls.len(), reads);
    }
    assert_eq!(in_sequence(&injector, server.me(&ada.token), 200).await, 1);
}

#[tokio::test]
async fn no_route_scans_and_every_read_of_a_table_is_consistent() {
    let (server, injector) = Server::injected(&[]).await;
    let admin = server.register_admin(ADA).await;
    let bob = server.register("bob@example.com").await;
    let body = json!({"email": ADA, "password": PASSWORD, "name": "Ada"});
    let mut routes: Vec<_> = endpoints::routes().collect();
    // What signs people out goes last, or the routes after it would have nothing to do.
    let signs_out = |path: &str| path.ends_with("/recover") || path.ends_with("/admin/sessions");
    routes.sort_by_key(|route| (signs_out(route.path), route.method == "DELETE", route.path.len()));
    let mut queries = 0;
    for route in routes.into_iter().filter(|route| !route.path.ends_with("/logout")) {
        // Deleting the caller would leave the routes after it with nothing to do.
        let deletes_caller = route.method == "DELETE" && route.path.ends_with("/me");
        let token = if deletes_caller { &bob.token } else { &admin.token };
        let path = route.path.replace("{id}", &bob.id).replace(['{', '}'], "");
        let request = server.call(route.method, &path).bearer(token).json(body.clone());
        for AwsCall { operation, request, .. } in injector.watch(None, request).await.1 {
            assert_ne!(operation, "Scan", "{path}");
            assert!(request.get("FilterExpression").is_none(), "{path}");
            let is_read = operation.contains("Get") || operation == "Query";
            let is_list = path.ends_with("/admin/users") || path.ends_with("/admin/clients");
            let is_directory = is_list && request["IndexName"].is_string();
            let is_consistent = request.to_string().contains(r#""ConsistentRead":true"#);
            assert!(!is_read || is_directory || is_consistent, "{path}: {request}");
            queries += usize::from(operation == "Query");
        }
    }
    assert!(queries > 0, "no list was read");
}

#[tokio::test]
async fn a_page_of_users_costs_the_same_in_a_larger_table() {
    let (server, injector) = Server::injected(&[]).await;
    let admin = server.register_admin("zed@example.com").await;
    let mut costs = Vec::new();
    for numbers in [0..64, 64..192] {
        for number in numbers {
            let user = json!({"email": format!("user{number:03}@example.com")});
            server.post("admin/users", user).bearer(&admin.token).await.expect(201);
        }
        let first = server.get("admin/users?limit=2").bearer(&admin.token).await;
        let second = format!("&cursor={}", first.string("/nextCursor"));
        let mut cost = Vec::new();
        for query in ["", &second, "&search=user"] {
            let request = server.get(&format!("admin/users?limit=1{query}")).bearer(&admin.token);
            let (reply, calls) = injector.watch(None, request).await;
            assert_eq!(reply.expect(200)["items"].as_array().unwrap().len(), 1);
            cost.push((calls.len(), calls.iter().map(|call| items_read(&call.reply)).sum::<u64>()));
        }
        costs.push(cost);
    }
    assert_eq!(costs[0], costs[1]);
    assert!(costs[0].iter().all(|(_, items)| (1..64).contains(items)), "{costs:?}");
}

fn items_read(reply: &Value) -> u64 {
    let tables = reply["Responses"].as_object().into_iter().flat_map(|tables| tables.values());
    let by_key: usize = tables.map(|items| items.as_array().unwrap().len()).sum();
    reply["ScannedCount"].as_u64().unwrap_or_default() + by_key as u64
}

/// Each call's round trip, operation, and number of keys or writes.
async fn shape(injector: &Injector, request: Call) -> (u16, String, Vec<(usize, String, usize)>) {
    let (reply, calls) = injector.watch(None, request).await;
    let size = |call: &AwsCall| call.request.to_string().matches(r#""pk":"#).count();
    let mut shape: Vec<_> =
        calls.iter().map(|call| (call.round_trip, call.operation.clone(), size(call))).collect();
    shape.sort();
    (reply.status, reply.text, shape)
}

#[tokio::test]
async fn under_strict_known_and_unknown_addresses_make_the_same_calls() {
    const UNVERIFIED: &str = "bob@example.com";
    let (server, injector) = Server::injected(&[STRICT]).await;
    for email in [ADA, UNVERIFIED] {
        server.post("register", json!({"email": email, "password": PASSWORD})).await.expect(202);
    }
    let proof = json!({"token": server.last_mail(ADA).await.token(), "password": PASSWORD});
    server.post("verify-email", proof).await.expect(200);

    for (number, path) in [
        "login",
        "/auth/login",
        "request-password-reset",
        "resend-verification",
        "request-login-link",
        "register",
        "/auth/signup",
    ]
    .into_iter()
    .enumerate()
    {
        let send = |email: &str| {
            server.post(path, json!({"email": email, "password": "Not-the-password-at-all"}))
        };
        let unknown = shape(&injector, send(&format!("nobody{number}@example.com"))).await;
        for known in [ADA, UNVERIFIED] {
            assert_eq!(shape(&injector, send(known)).await, unknown, "{path} as {known}");
        }
    }
}
