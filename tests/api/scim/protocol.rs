use latchkey_functions::endpoints;
use serde_json::json;

use crate::harness::*;

#[tokio::test]
async fn every_route_takes_a_live_scim_token_and_nothing_else() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.company("acme").await;
    let made = acme.send("POST", "/scim-tokens", json!({})).await;
    let (ended, live) = (made.string("/token"), acme.scim().await);
    assert_eq!(made.expect(201)["baseUrl"], format!("{URL}/scim/v2"));
    let listed = acme.send("GET", "/scim-tokens", json!({})).await.text;
    assert!(!(listed + &json!(server.items().await).to_string()).contains(&ended[50..]));
    acme.send("DELETE", &format!("/scim-tokens/{}", made.string("/id")), json!({}))
        .await
        .expect(204);

    let key = acme.try_key(&acme.owner, "admin").await.string("/key");
    for route in endpoints::routes().filter(|route| route.path.starts_with("/scim/")) {
        for credential in [&ended, &with_wrong_secret(&live.token), &key, &acme.owner.token, ""] {
            let reply = server
                .call(route.method, &route.path.replace(['{', '}'], ""))
                .bearer(credential)
                .bytes("{")
                .await;
            reply.expect_scim_error(401, None);
            assert_eq!(reply.header("www-authenticate"), "Bearer");
        }
    }
    live.call("GET", "ServiceProviderConfig").await.expect(200);
    for path in ["me", "check?credential=orgKey", &format!("orgs/{}/scim-tokens", acme.id)] {
        server.get(path).bearer(&live.token).await.expect(401);
    }
}

#[tokio::test]
async fn a_bad_request_says_what_is_wrong_in_scims_shape_and_changes_nothing() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.company("acme").await;
    let scim = acme.scim().await;
    let id = scim.add("ada@acme.example").await;
    let (path, group) = (format!("Users/{id}"), scim.group("Staff", &[&id]).await);
    let before = server.items().await;
    let after_a_good_one =
        |bad| scim.patch(&path, json!([{"op": "add", "path": "title", "value": "Dr"}, bad]));
    for (request, status, kind) in [
        (scim.call("POST", "Users").bytes("{"), 400, Some("invalidSyntax")),
        (scim.send("POST", "Users", json!({})), 400, Some("invalidValue")),
        (scim.try_add("no email"), 400, Some("invalidValue")),
        (scim.set(&id, "active", json!("no")), 400, Some("invalidValue")),
        (scim.set(&id, "title", json!("x".repeat(17_000))), 400, Some("invalidValue")),
        (scim.set(&id, "title", json!("x".repeat(1 << 20))), 413, None),
        (scim.patch(&path, json!([{"op": "replace", "path": "x", "value": vec![json!({}); 100]}, {"op": "add", "path": "x.y", "value": "y".repeat(1000)}, {"op": "remove", "path": "x"}])), 400, Some("invalidValue")),
        (scim.send("PATCH", &path, json!({})), 400, Some("invalidSyntax")),
        (after_a_good_one(json!({"op": "move"})), 400, Some("invalidSyntax")),
        (after_a_good_one(json!({"op": "remove"})), 400, Some("noTarget")),
        (after_a_good_one(json!({"op": "remove", "path": "userName"})), 400, Some("mutability")),
        (
            after_a_good_one(json!({"op": "add", "path": "emails[", "value": 1})),
            400,
            Some("invalidPath"),
        ),
        (
            scim.patch(&group, json!([{"op": "remove", "path": "members[type eq \"User\"]"}])),
            400,
            Some("invalidPath"),
        ),
        (scim.send("POST", "Groups", json!({"displayName": "STAFF"})), 409, Some("uniqueness")),
        (scim.call("GET", "Users?filter=userName+co+%22a%22"), 400, Some("invalidFilter")),
        (scim.call("GET", "Users?filter=active+eq+true"), 400, Some("invalidFilter")),
        (scim.call("GET", "Users?count=many"), 400, Some("invalidValue")),
        (scim.call("GET", "Users/nobody"), 404, None),
        (scim.call("GET", "Bulk"), 404, None),
        (scim.call("POST", "Schemas"), 405, None),
    ] {
        request.await.expect_scim_error(status, kind);
    }
    assert_eq!(server.items().await, before);
    for (query, count) in [
        ("count=0", 0),
        ("count=-1", 0),
        ("startIndex=-5", 1),
        ("startIndex=9223372036854775807&count=999", 0),
    ] {
        let page = scim.call("GET", &format!("Users?{query}")).await.expect(200);
        assert_eq!(json!([page["totalResults"], page["itemsPerPage"]]), json!([1, count]));
    }
}

#[tokio::test]
async fn an_organisations_changes_are_limited_and_the_answer_says_when_to_come_back() {
    let server = Server::with(&[ORGS]).await;
    let (acme, other) = (server.company("acme").await, server.company("other").await);
    let scim = acme.scim().await;
    for _ in 0..500 {
        scim.send("POST", "Groups", json!({})).await.expect(400);
    }
    let refused = scim.try_add("ada@acme.example").await;
    refused.expect_scim_error(429, None);
    other.scim().await.add("ada@other.example").await;
    server.advance(refused.header("retry-after").parse().unwrap());
    scim.add("ada@acme.example").await;
}
