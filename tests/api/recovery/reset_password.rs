use latchkey_shared::flows::admin::Admin;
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

#[tokio::test]
async fn a_reset_without_totp_removes_new_passkeys_and_its_notice_lists_the_rest() {
    let server = Server::start().await;
    let (old, _) = server.add_passkey(&server.register_verified(ADA).await).await;
    server.advance(8 * DAY);
    let (intruders, _) = server.add_passkey(&server.login(ADA).await).await;
    server.reset_password(ADA, PASSWORD).await;
    server.try_passkey(&intruders).await.expect(401);
    server.try_passkey(&old).await.expect(200);
    let notice = server.last_mail(ADA).await.text;
    assert!(
        notice.contains("1 in all") && notice.contains("at: 2030-01-01 00:00 UTC."),
        "{notice}"
    );

    let ada = server.login(ADA).await;
    server.add_passkey(&ada).await;
    server.enable_totp(&ada).await;
    assert!(server.last_mail(ADA).await.text.contains("2030-01-01 00:00 UTC, 2030-01-09"));
}

#[tokio::test]
async fn no_api_is_a_way_to_a_weaker_password_than_the_accounts_own_allows() {
    let server = Server::start().await;
    let admin = server.register_admin(ADA).await;
    server
        .post("admin/users", json!({"email": "invited@example.com"}))
        .bearer(&admin.token)
        .await
        .expect(201);
    server
        .post("/auth/signup", json!({"email": "mail@example.com", "password": PASSWORD}))
        .await
        .expect(200);
    for (email, status) in [(ADA, 400), ("invited@example.com", 400), ("mail@example.com", 200)] {
        let token = server.mailed_token("/auth/request-password-reset", email).await;
        let reply = server
            .post("/auth/reset-password", json!({"token": token, "newPassword": "password"}))
            .await;
        assert_eq!(reply.expect(status).to_string().contains("uppercase"), status == 400);
    }
}

#[tokio::test]
async fn no_mail_depends_on_an_operators_clock() {
    let server = Server::start().await;
    let id = server.register(ADA).await.id;
    // A command runs on a clock that is a day ahead.
    server.advance(DAY);
    let operator = Admin::operator(&server.local.app);
    operator.recover(id.parse().unwrap(), None).await.unwrap();
    server.advance(-DAY);
    let mut user = server.items().await.into_iter().find(|item| item["sk"] == "USER").unwrap();
    assert!(user["credentials_changed_at"].as_i64().unwrap() < (server.now() + 1) * 1000);

    // And as the first release left an account that was imported so.
    user["credentials_changed_at"] = json!((server.now() + DAY) * 1000);
    server.put(&server.local.app.settings.tables.accounts, &user).await;
    server.mailed_token("request-password-reset", ADA).await;
    assert_eq!(server.last_mail(ADA).await.subject, "Reset your Latchkey password");
}
