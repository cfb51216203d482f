use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";

#[tokio::test]
async fn a_reset_ends_sessions_revokes_keys_voids_links_and_sends_a_notice() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    let verification = server.last_mail(ADA).await.token();
    let (other, used) = (
        server.mailed_token("request-password-reset", ADA).await,
        server.mailed_token("request-password-reset", ADA).await,
    );
    server
        .post("reset-password", json!({"token": used, "newPassword": "weak"}))
        .await
        .expect_field_error("newPassword");
    server.try_reset(&used).await.expect(200);

    server.me(&ada.token).await.expect(401);
    server.me(&ada.api_key).await.expect(401);
    server.refresh(&ada.refresh_token).await.expect(401);
    for token in [used, other] {
        server.try_reset(&token).await.expect_error(400, "INVALID_TOKEN");
    }
    server.try_verify(&verification).await.expect_error(400, "INVALID_TOKEN");
    assert!(server.last_mail(ADA).await.subject.contains("password was changed"));
    assert_eq!(
        server.try_login(ADA, NEW_PASSWORD).await.expect(200)["user"]["emailVerified"],
        true
    );
}

#[tokio::test]
async fn a_password_change_voids_a_reset_that_was_mailed_or_still_queued() {
    let server = Server::start().await;
    let ada = server.register_verified(ADA).await;
    let mailed = server.mailed_token("request-password-reset", ADA).await;
    server.post("request-password-reset", json!({"email": ADA})).await.expect(200);
    let change = json!({"currentPassword": PASSWORD, "newPassword": "Yet-another-one-3"});
    server.post("change-password", change).bearer(&ada.token).await.expect(200);
    server.try_reset(&mailed).await.expect_error(400, "INVALID_TOKEN");
    assert_eq!(
        server.mails(ADA).await.iter().filter(|mail| mail.subject.contains("Reset")).count(),
        1
    );
}
