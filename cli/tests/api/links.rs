use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";
const NEW_PASSWORD: &str = "A-different-one-9";

fn reset(server: &Server, token: &str) -> Call {
    server.post("reset-password", json!({"token": token, "newPassword": NEW_PASSWORD}))
}

fn verify(server: &Server, token: &str) -> Call {
    server.post("verify-email", json!({"token": token}))
}

#[tokio::test]
async fn a_link_still_works_after_a_scanner_has_fetched_it() {
    let server = Server::start().await;
    server.post("/auth/signup", json!({"email": ADA, "password": PASSWORD})).await.expect(200);
    let scan = async || {
        let mail = server.last_mail(ADA).await;
        assert_eq!(server.get(mail.link().strip_prefix(URL).unwrap()).await.status, 200);
        mail.token()
    };
    let token = scan().await;
    assert_eq!(
        verify(&server, &token).await.expect(200),
        verify(&server, &token).await.expect(200)
    );
    server.post("request-login-link", json!({"email": ADA})).await.expect(200);
    server.post("login/link", json!({"token": scan().await})).await.expect(200);
    server.post("request-password-reset", json!({"email": ADA})).await.expect(200);
    reset(&server, &scan().await).await.expect(200);
}

#[tokio::test]
async fn each_link_expires_in_its_own_time() {
    let server = Server::start().await;
    server.register(ADA).await;
    for (ask, route, lifetime) in [
        ("resend-verification", "verify-email", DAY),
        ("request-login-link", "login/link", 10 * MINUTE),
        ("request-password-reset", "reset-password", HOUR),
    ] {
        let early = server.mailed_token(ask, ADA).await;
        server.advance(5);
        let late = server.mailed_token(ask, ADA).await;
        server.advance(lifetime - 5);
        server
            .post(route, json!({"token": early, "newPassword": PASSWORD}))
            .await
            .expect_error(400, "INVALID_TOKEN");
        server.post(route, json!({"token": late, "newPassword": PASSWORD})).await.expect(200);
    }
}

#[tokio::test]
async fn a_token_serves_only_its_own_purpose() {
    let server = Server::start().await;
    server.register(ADA).await;
    let pairs = [
        ("resend-verification", "verify-email"),
        ("request-login-link", "login/link"),
        ("request-password-reset", "reset-password"),
    ];
    for (ask, own_route) in pairs {
        let token = server.mailed_token(ask, ADA).await;
        for (_, route) in pairs {
            let token = if route == own_route { with_wrong_secret(&token) } else { token.clone() };
            server
                .post(route, json!({"token": token, "newPassword": PASSWORD}))
                .await
                .expect_error(400, "INVALID_TOKEN");
        }
    }
}

#[tokio::test]
async fn requests_for_mail_answer_alike_and_reach_only_accounts() {
    let server = Server::start().await;
    server.register(ADA).await;
    for route in ["resend-verification", "request-password-reset", "request-login-link"] {
        let known = server.post(route, json!({"email": ADA})).await;
        let unknown = server.post(route, json!({"email": "nobody@example.com"})).await;
        assert_eq!(known.expect(200), unknown.expect(200));
    }
    assert_eq!(server.mails(ADA).await.len(), 4);
    assert!(server.mails("nobody@example.com").await.is_empty());
    assert!(!json!(server.items().await).to_string().contains("nobody"));
}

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
    reset(&server, &used).await.expect(200);

    server.me(&ada.token).await.expect(401);
    server.me(&ada.api_key).await.expect(401);
    server.refresh(&ada.refresh_token).await.expect(401);
    for token in [used, other] {
        reset(&server, &token).await.expect_error(400, "INVALID_TOKEN");
    }
    verify(&server, &verification).await.expect_error(400, "INVALID_TOKEN");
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
    reset(&server, &mailed).await.expect_error(400, "INVALID_TOKEN");
    assert_eq!(
        server.mails(ADA).await.iter().filter(|mail| mail.subject.contains("Reset")).count(),
        1
    );
}

#[tokio::test]
async fn of_twenty_requests_with_one_token_exactly_one_wins() {
    let server = Server::start().await;
    server.register_verified(ADA).await;
    for (ask, route) in
        [("request-password-reset", "reset-password"), ("request-login-link", "login/link")]
    {
        let body =
            json!({"token": server.mailed_token(ask, ADA).await, "newPassword": NEW_PASSWORD});
        let statuses = statuses((0..20).map(|_| server.post(route, body.clone()))).await;
        assert_eq!(statuses, [&[200][..], &[400; 19]].concat());
    }
}

#[tokio::test]
async fn the_mail_is_queued_before_the_answer_and_sent_by_the_stream_alone() {
    let server = Server::start().await;
    server.register(ADA).await;
    assert_eq!(server.get("/_dev/mail.json").await.expect(200), json!([]));
    assert!(server.items().await.iter().any(|item| item["mail_state"] == "queued"));
    assert_eq!(server.mails(ADA).await.len(), 1);
    assert!(server.items().await.iter().all(|item| item["mail_state"].is_null()));
}

#[tokio::test]
async fn links_come_from_settings_and_never_from_the_request() {
    let server = Server::with(&[
        ("LATCHKEY_RESET_URL", "https://app.example/reset?a=1&t={token}"),
        ("LATCHKEY_APP_NAME", "Tom & <Jerry>"),
    ])
    .await;
    let body = json!({"email": ADA, "password": PASSWORD, "name": "<img src=x onerror=alert(1)>"});
    server
        .post("register", body)
        .header("host", "evil.example")
        .header("x-forwarded-host", "evil.example")
        .await
        .expect(201);
    let mail = server.last_mail(ADA).await;
    assert!(mail.link().starts_with(URL));
    assert!(
        mail.text.contains("Tom & <Jerry>")
            && !mail.html.contains("<Jerry>")
            && !mail.html.contains("<img")
    );
    let token = server.mailed_token("request-password-reset", ADA).await;
    assert_eq!(
        server.last_mail(ADA).await.link(),
        format!("https://app.example/reset?a=1&t={token}")
    );
}

#[tokio::test]
async fn the_owner_of_an_address_displaces_a_stranger_who_never_verified_it() {
    let server = Server::start().await;
    let sign_up = |password: &str| {
        server.post("/auth/signup", json!({"email": ADA, "username": "ada", "password": password}))
    };
    sign_up("the-strangers").await.expect(200);
    let strangers_link = server.last_mail(ADA).await.token();
    sign_up(PASSWORD).await.expect(200);
    verify(&server, &strangers_link).await.expect_error(400, "INVALID_TOKEN");
    verify(&server, &server.last_mail(ADA).await.token()).await.expect(200);
    server.try_login(ADA, "the-strangers").await.expect(401);
    server.login(ADA).await;
}

#[tokio::test]
async fn a_login_link_that_first_proves_the_address_removes_what_was_set_up_before() {
    let server = Server::start().await;
    let stranger = server.register(ADA).await;
    let reply = server
        .post("login/link", json!({"token": server.mailed_token("request-login-link", ADA).await}))
        .await;
    assert_eq!(reply.expect(200)["user"]["emailVerified"], true);
    let owner = Account::from(reply);
    assert_eq!(claims(&owner.token)["amr"], json!(["email"]));
    server.me(&stranger.token).await.expect(401);
    server.me(&stranger.api_key).await.expect(401);
    server.try_login(ADA, PASSWORD).await.expect(401);

    server
        .post("change-password", json!({"newPassword": NEW_PASSWORD}))
        .bearer(&owner.token)
        .await
        .expect(200);
    server
        .post("login/link", json!({"token": server.mailed_token("request-login-link", ADA).await}))
        .await
        .expect(200);
    server.try_login(ADA, NEW_PASSWORD).await.expect(200);
}
