//! Groups and app metadata: what an app knows of a user, and the user cannot edit.

use serde_json::{Value, json};

use crate::harness::*;

const ADA: &str = "ada@example.com";
const BOB: &str = "bob@example.com";

fn granted() -> Value {
    json!({"appMetadata": {"tenant": "acme", "seats": 3}, "groups": ["staff", "eu/billing"]})
}

fn app_data(of: &Value) -> Value {
    json!({"appMetadata": of["appMetadata"], "groups": of["groups"]})
}

#[tokio::test]
async fn tokens_carry_them_and_check_gives_their_present_values() {
    let server = Server::start().await;
    let (admin, bob) = (server.register_admin(ADA).await, server.register(BOB).await);
    let none = json!({"appMetadata": null, "groups": []});
    assert!(["groups", "app_metadata"].iter().all(|name| claims(&bob.token).get(name).is_none()));

    let changed = server.on_user(&admin, "PATCH", &bob.id, "").json(granted()).await.expect(200);
    assert_eq!(app_data(&changed["user"]), granted());
    for credential in [&bob.token, &bob.api_key] {
        assert_eq!(app_data(&server.get("check").bearer(credential).await.expect(200)), granted());
    }
    let event = server.get("events").bearer(&bob.token).await.string("/items/0/detail");
    assert_eq!(event, "groups, appMetadata");
    let token = server.refresh(&bob.refresh_token).await.string("/token");
    assert_eq!(claims(&token)["groups"], granted()["groups"]);
    assert_eq!(claims(&token)["app_metadata"], granted()["appMetadata"]);

    let renamed = server.on_user(&admin, "PATCH", &bob.id, "").json(json!({"name": "Bob"})).await;
    assert_eq!(app_data(&renamed.expect(200)["user"]), granted());
    server.on_user(&admin, "PATCH", &bob.id, "").json(none.clone()).await.expect(200);
    assert_eq!(app_data(&server.get("check").bearer(&token).await.expect(200)), none);
}

#[tokio::test]
async fn check_wants_one_of_each_list() {
    let server = Server::start().await;
    let (admin, bob) = (server.register_admin(ADA).await, server.register(BOB).await);
    server.on_user(&admin, "PATCH", &bob.id, "").json(granted()).await.expect(200);
    for (query, status) in [
        ("group=staff", 200),
        ("group=sales,eu/billing", 200),
        ("group=sales,%20staff", 200),
        ("role=Admin,User", 200),
        ("role=User&group=staff", 200),
        ("group=Staff", 403),
        ("group=sales", 403),
        ("groups=sales", 403),
        ("group=", 403),
        ("group=,", 403),
        ("role=,", 403),
        ("role=Admin,Editor", 403),
        ("role=Admin&group=staff", 403),
        ("role=Admin&role=User", 403),
        ("group=staff&group=sales", 403),
        ("group=sales&group=staff", 403),
    ] {
        let reply = server.get(&format!("check?{query}")).bearer(&bob.token).await;
        assert_eq!(reply.status, status, "{query}");
    }
}

#[tokio::test]
async fn users_cannot_write_them_and_admins_need_a_fresh_login() {
    let server = Server::start().await;
    let mut body = granted();
    (body["email"], body["password"]) = (json!(BOB), json!(PASSWORD));
    let bob = Account::from(server.post("register", body.clone()).await);
    let own = server.patch("me", granted()).bearer(&bob.token).await.expect(200);
    assert_eq!(app_data(&own["user"]), json!({"appMetadata": null, "groups": []}));

    let admin = server.register_admin(ADA).await;
    body["email"] = json!("carol@example.com");
    let carol =
        server.post("admin/users", body).bearer(&admin.token).await.expect(201)["user"].take();
    assert_eq!(app_data(&carol), granted());
    server.advance(6 * MINUTE);
    for field in ["appMetadata", "groups"] {
        let body = json!({"email": "dan@example.com", field: granted()[field]});
        server.post("admin/users", body).bearer(&admin.token).await.expect(403);
        let body = json!({field: granted()[field]});
        server.on_user(&admin, "PATCH", &bob.id, "").json(body).await.expect(403);
    }
    let echo = server.on_user(&admin, "PATCH", carol["id"].as_str().unwrap(), "");
    echo.json(carol).await.expect(200);
}

#[tokio::test]
async fn what_would_not_fit_in_a_token_is_refused_on_its_field() {
    let server = Server::start().await;
    let admin = server.register_admin(ADA).await;
    let patch = |body| server.on_user(&admin, "PATCH", &admin.id, "").json(body);
    let names = |count| Vec::from_iter((0..count).map(|number| format!("{number:064}")));
    for groups in [json!(names(21)), json!(["a,b"]), json!([""]), json!("staff"), json!([1])] {
        patch(json!({"groups": groups})).await.expect_field_error("groups");
    }
    for metadata in [json!({"a": "x".repeat(2041)}), json!([1]), json!("text")] {
        patch(json!({"appMetadata": metadata})).await.expect_field_error("appMetadata");
    }
    patch(json!({"groups": names(20), "appMetadata": {"a": "x".repeat(2040)}})).await.expect(200);
    assert!(server.login(ADA).await.token.len() < 6000);
}

#[tokio::test]
async fn only_a_user_who_has_them_is_stored_in_the_format_that_older_releases_refuse() {
    let server = Server::start().await;
    let admin = server.register_admin(ADA).await;
    for (body, format) in [
        (json!({"groups": ["staff"]}), 2),
        (json!({"groups": null, "appMetadata": {"plan": "free"}}), 2),
        (json!({"appMetadata": {}}), 1),
    ] {
        server.on_user(&admin, "PATCH", &admin.id, "").json(body).await.expect(200);
        for item in server.items().await {
            assert_eq!(item["v"], if item["sk"] == "USER" { format } else { 1 });
        }
    }
}
