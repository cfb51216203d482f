use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";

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
        server.try_verify(&token).await.expect(200),
        server.try_verify(&token).await.expect(200)
    );
    server.post("request-login-link", json!({"email": ADA})).await.expect(200);
    server.post("login/link", json!({"token": scan().await})).await.expect(200);
    server.post("request-password-reset", json!({"email": ADA})).await.expect(200);
    server.try_reset(&scan().await).await.expect(200);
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
