use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";

#[tokio::test]
async fn changing_the_password_needs_the_old_one_and_ends_the_other_sessions() {
    let server = Server::start().await;
    let other = server.register(ADA).await;
    let ada = server.login(ADA).await;
    let change = |current: Option<&str>| {
        server
            .post(
                "change-password",
                json!({"currentPassword": current, "newPassword": "A-different-one-9"}),
            )
            .bearer(&ada.token)
    };
    change(None).await.expect_field_error("currentPassword");
    change(Some("wrong")).await.expect_field_error("currentPassword");
    change(Some(PASSWORD)).await.expect(200);
    server.me(&other.token).await.expect(401);
    server.me(&ada.token).await.expect(200);
    server.refresh(&ada.refresh_token).await.expect(200);
    server.try_login(ADA, PASSWORD).await.expect(401);
    server.try_login(ADA, "A-different-one-9").await.expect(200);
    assert!(server.last_mail(ADA).await.subject.contains("password was changed"));
}
