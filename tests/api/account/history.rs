use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";
const NEW: &str = "new@example.com";

#[tokio::test]
async fn the_history_says_what_happened_and_who_did_it_for_ninety_days() {
    let server = Server::start().await;
    let admin = server.register_admin("root@example.com").await;
    let ada = server.register_verified(ADA).await;
    server.try_login(ADA, "wrong").header("user-agent", "Guesser").await.expect(401);
    let key = server.post("api-keys", json!({"name": "CI"})).bearer(&ada.token).await.string("/id");
    server.delete(&format!("api-keys/{key}")).bearer(&ada.token).await.expect(204);
    server
        .post("change-password", json!({"currentPassword": PASSWORD, "newPassword": PASSWORD}))
        .bearer(&ada.token)
        .await
        .expect(200);
    server
        .post("verify-email", json!({"token": server.ask_to_move(&ada, NEW).await.token()}))
        .await
        .expect(200);
    server.call("POST", "logout").bearer(&ada.token).await.expect(200);
    for update in [json!({"role": "Editor", "isActive": false}), json!({"isActive": true})] {
        server
            .patch(&format!("admin/users/{}", ada.id), update)
            .bearer(&admin.token)
            .await
            .expect(200);
    }
    let ada = server.login(NEW).await;
    let expected = [
        "login",
        "account_enabled",
        "account_disabled",
        "role_changed",
        "logout",
        "email_changed",
        "email_change_requested",
        "password_changed",
        "api_key_revoked",
        "api_key_created",
        "login_failed",
        "email_verified",
        "api_key_created",
        "signup",
    ];
    assert_eq!(server.history(&ada).await, expected);
    let items = &server.get("events").bearer(&ada.token).await.expect(200)["items"];
    assert_eq!([&items[0]["actor"], &items[1]["actor"]], [&json!(ada.id), &json!(admin.id)]);
    assert_eq!(
        items[10],
        json!({"type": "login_failed", "at": items[10]["at"], "ip": "192.0.2.1", "userAgent": "Guesser", "actor": null})
    );
    assert_eq!(
        server.get("events").bearer(&admin.token).await.expect(200)["items"][0]["actor"],
        "operator"
    );

    let seen_by_admin =
        server.get(&format!("admin/users/{}/events", ada.id)).bearer(&admin.token).await;
    assert_eq!(
        [&items[1]["ip"], &seen_by_admin.json["items"][1]["ip"]],
        [&json!(null), &json!("192.0.2.1")]
    );

    server.advance(90 * DAY);
    assert_eq!(server.history(&server.login(NEW).await).await, ["login"]);
}
