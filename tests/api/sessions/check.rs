use serde_json::json;

use crate::harness::*;

#[tokio::test]
async fn the_scheme_has_any_case_and_public_routes_ignore_the_header() {
    let server = Server::start().await;
    let ada = server.register("ada@example.com").await;
    server.get("me").header("authorization", &format!("bEARER  {} ", ada.token)).await.expect(200);
    server.get("me").header("authorization", &format!("Basic {}", ada.token)).await.expect(401);
    assert_eq!(server.get("me").await.expect(401)["message"], "Authentication required");
    server.advance(8 * DAY);
    server.me(&ada.token).await.expect(401);
    server.try_login("ada@example.com", PASSWORD).bearer(&ada.token).await.expect(200);
}

#[tokio::test]
async fn check_reports_the_role_held_now() {
    let server = Server::start().await;
    let admin = server.register_admin("root@example.com").await;
    let ada = server.register("ada@example.com").await;
    assert_eq!(
        server.get("check").bearer(&ada.token).await.expect(200),
        json!({"userId": ada.id, "email": "ada@example.com", "emailVerified": false, "username": null, "role": "User", "scopes": []})
    );
    server.get("check?role=Editor").bearer(&ada.token).await.expect_error(403, "FORBIDDEN");
    server.get("check?role=").bearer(&ada.token).await.expect(403);
    server
        .patch(&format!("admin/users/{}", ada.id), json!({"role": "Editor"}))
        .bearer(&admin.token)
        .await
        .expect(200);
    server.get("check?role=Editor").bearer(&ada.token).await.expect(200);
}

#[tokio::test]
async fn a_sound_token_of_a_deleted_account_gets_404_on_me_and_401_elsewhere() {
    let server = Server::start().await;
    let ada = server.register("ada@example.com").await;
    server.delete("me").bearer(&ada.token).await.expect(204);
    assert_eq!(
        server.me(&ada.token).await.expect(404),
        json!({"error": "NOT_FOUND", "message": "User not found"})
    );
    for path in ["profile", "check", "sessions", "/api/auth", "/auth/protected-route"] {
        server.get(path).bearer(&ada.token).await.expect(401);
    }
    server.me(&ada.api_key).await.expect(401);
}
