use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";
const NEW: &str = "new@example.com";

#[tokio::test]
async fn sensitive_routes_need_the_password_or_a_login_within_five_minutes() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    server.advance(5 * MINUTE);
    let refreshed = Account::from(server.refresh(&ada.refresh_token).await);
    let fresh = server.login(ADA).await;
    for (method, path, status) in
        [("POST", "api-keys", 201), ("POST", "change-email", 202), ("DELETE", "me", 204)]
    {
        let call = |account: &Account, password: Option<&str>| {
            server
                .call(method, path)
                .json(json!({"name": "key", "newEmail": NEW, "password": password}))
                .bearer(&account.token)
        };
        call(&refreshed, None).await.expect_field_error("password");
        call(&fresh, Some("wrong")).await.expect_field_error("password");
        if method == "POST" {
            call(&fresh, None).await.expect(status);
        }
        call(&refreshed, Some(PASSWORD)).await.expect(status);
    }
}
