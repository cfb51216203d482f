use serde_json::json;

use crate::harness::*;

fn create(server: &Server, account: &Account, mut body: serde_json::Value) -> Call {
    body["name"] = json!("CI");
    server.post("api-keys", body).bearer(&account.token)
}

#[tokio::test]
async fn a_key_is_shown_once_works_in_either_header_and_can_be_revoked() {
    let server = Server::start().await;
    let ada = server.register("ada@example.com").await;
    let created = create(&server, &ada, json!({"scopes": ["reports:read"]})).await;
    let (key, mut listed) = (created.string("/key"), created.expect(201));
    assert!(key.starts_with(&created.string("/prefix")));
    listed.as_object_mut().unwrap().remove("key");
    assert_eq!(server.get("api-keys").bearer(&ada.token).await.expect(200)["items"][0], listed);

    assert_eq!(
        server.get("check").header("x-api-key", &key).await.expect(200)["scopes"],
        json!(["reports:read"])
    );
    server.me(&key).await.expect(200);
    server.me(&with_wrong_secret(&key)).await.expect(401);
    server.me(&key.replace("pk_test_", "pk_live_")).await.expect(401);
    server
        .delete(&format!("api-keys/{}", created.string("/id")))
        .bearer(&ada.token)
        .await
        .expect(204);
    server.me(&key).await.expect(401);
}

#[tokio::test]
async fn a_key_belongs_to_the_caller_whatever_the_body_says() {
    let server = Server::start().await;
    let (ada, bob) =
        (server.register("ada@example.com").await, server.register("bob@example.com").await);
    let key = create(&server, &ada, json!({"userId": bob.id})).await.string("/key");
    assert_eq!(server.me(&key).await.string("/user/id"), ada.id);
}

#[tokio::test]
async fn a_key_expires() {
    let server = Server::start().await;
    let ada = server.register("ada@example.com").await;
    for bad in ["2029-12-31T00:00:00Z", "tomorrow", "2030-01-02T00:00:00"] {
        create(&server, &ada, json!({"expiresAt": bad})).await.expect_field_error("expiresAt");
    }
    let created = create(&server, &ada, json!({"expiresAt": "2030-01-02T01:00:00+01:00"})).await;
    assert_eq!(created.string("/expiresAt"), "2030-01-02T00:00:00.000Z");
    server.advance(DAY - MINUTE);
    server.me(&created.string("/key")).await.expect(200);
    server.advance(MINUTE);
    server.me(&created.string("/key")).await.expect(401);
}

#[tokio::test]
async fn an_account_has_fifty_keys_at_most_even_when_requests_race() {
    let server = Server::start().await;
    let ada = server.register("ada@example.com").await;
    for _ in 0..47 {
        create(&server, &ada, json!({})).await.expect(201);
    }
    assert_eq!(
        statuses((0..4).map(|_| create(&server, &ada, json!({})))).await,
        [201, 201, 409, 409]
    );
    server.reset_password("ada@example.com", PASSWORD).await;
    create(&server, &server.login("ada@example.com").await, json!({})).await.expect(201);
    assert_eq!(server.items().await.iter().filter(|item| item["prefix"].is_string()).count(), 1);
}

#[tokio::test]
async fn the_admin_scope_opens_admin_routes_only_while_its_owner_is_an_admin() {
    let server = Server::start().await;
    let (root, other) = (
        server.register_admin("root@example.com").await,
        server.register_admin("other@example.com").await,
    );
    let key = create(&server, &root, json!({"scopes": ["admin"]})).await.string("/key");
    server.get("admin/users").bearer(&key).await.expect(200);
    server.get("admin/users").bearer(&root.api_key).await.expect(403);
    server
        .patch(&format!("admin/users/{}", root.id), json!({"role": "User"}))
        .bearer(&other.token)
        .await
        .expect(200);
    server.get("admin/users").bearer(&key).await.expect(403);
}

#[tokio::test]
async fn every_key_is_in_the_history_and_a_password_change_can_revoke_them() {
    let server = Server::start().await;
    let ada = server.register_verified("ada@example.com").await;
    for (revokes, status) in [(false, 200), (true, 401), (true, 401)] {
        let change =
            json!({"currentPassword": PASSWORD, "newPassword": PASSWORD, "revokeApiKeys": revokes});
        server.post("change-password", change).bearer(&ada.token).await.expect(200);
        server.me(&ada.api_key).await.expect(status);
    }
    let events = server.get("events").bearer(&ada.token).await.expect(200);
    let of_keys = events["items"].as_array().unwrap().iter().filter(|it| it["detail"].is_string());
    let of_keys: Vec<_> = of_keys.map(|it| json!([it["type"], it["detail"]])).collect();
    assert_eq!(
        of_keys,
        [json!(["api_key_revoked", "all"]), json!(["api_key_created", ada.api_key[..20]])]
    );
}
