//! `signIn` on verifying and on a reset, and what a link's page can ask first.

use serde_json::{Value, json};

use crate::harness::*;

const ADA: &str = "ada@example.com";

fn verify(server: &Server, token: &str, password: Option<&str>) -> Call {
    server.post("verify-email", json!({"token": token, "password": password, "signIn": true}))
}

fn reset(server: &Server, token: &str) -> Call {
    server.post(
        "reset-password",
        json!({"token": token, "newPassword": NEW_PASSWORD, "signIn": true}),
    )
}

fn check(server: &Server, token: &str) -> Call {
    server.post("check-link", json!({"token": token}))
}

fn signs_in(reply: Reply) -> bool {
    reply.expect(200)["token"].is_string()
}

#[tokio::test]
async fn the_link_and_the_password_sign_in_once_under_either_policy() {
    for policy in ["standard", "strict"] {
        let server = Server::with(&[("LATCHKEY_POLICY", policy)]).await;
        server.try_register(ADA).await;
        let token = server.last_mail(ADA).await.token();
        verify(&server, &token, Some(NEW_PASSWORD)).await.expect_field_error("password");
        let ada = Account::from(verify(&server, &token, Some(PASSWORD)).await);
        assert_eq!(server.me(&ada.token).await.expect(200)["user"]["emailVerified"], true);
        assert!(!signs_in(verify(&server, &token, Some(PASSWORD)).await));
    }
}

#[tokio::test]
async fn the_link_alone_signs_nobody_in() {
    let server = Server::start().await;
    server.register(ADA).await;
    let bob = server.register("bob@example.com").await;
    let token = server.last_mail(ADA).await.token();
    assert!(!signs_in(verify(&server, &token, None).bearer(&bob.token).await));

    let move_link = server.ask_to_move(&bob, "new@example.com").await.token();
    assert_eq!(check(&server, &move_link).await.expect(200)["type"], "change_email");
    assert!(!signs_in(verify(&server, &move_link, Some(PASSWORD)).bearer(&bob.token).await));
}

#[tokio::test]
async fn under_strict_only_the_browser_of_that_very_sign_up_is_spared_the_password() {
    let server = Server::with(&[STRICT]).await;
    let owners = server.try_register(ADA).own_origin().await;
    let stranger = json!({"email": ADA, "password": NEW_PASSWORD});
    let strangers = server.post("register", stranger).own_origin().await;
    let token = server.last_mail(ADA).await.token();
    assert_eq!(
        check(&server, &token).with_cookie_of(&owners).await.expect(200)["needsPassword"],
        true
    );
    verify(&server, &token, None).with_cookie_of(&owners).await.expect_field_error("password");
    assert_eq!(
        check(&server, &token).with_cookie_of(&strangers).await.expect(200)["needsPassword"],
        false
    );

    let owners = server.try_register(ADA).own_origin().await;
    let token = server.last_mail(ADA).await.token();
    let from_elsewhere = verify(&server, &token, None).header("cookie", &owners.cookies());
    from_elsewhere.header("origin", "https://evil.example").await.expect_field_error("password");
    let ada = Account::from(verify(&server, &token, None).with_cookie_of(&owners).await);
    assert_eq!(claims(&ada.token)["amr"], json!(["email"]));
    server.login(ADA).await;

    let shape = |reply: &Reply| {
        let (cookie, attributes) = reply.header("set-cookie").split_once(';').unwrap();
        (cookie.len(), attributes.to_owned(), reply.status, reply.text.clone())
    };
    assert_eq!(shape(&server.try_register(ADA).own_origin().await), shape(&owners));
}

#[tokio::test]
async fn another_sites_form_cannot_make_a_browser_the_one_that_signed_up() {
    let server = Server::with(&[STRICT]).await;
    for origin in ["https://evil.example", "null"] {
        assert_eq!(server.try_register(ADA).header("origin", origin).await.cookies(), "");
    }
    assert_eq!(server.try_register(ADA).await.cookies(), "");

    // Its own browser needs no password even where it is not signed in, as when a hook refuses that.
    let own = server.try_register(ADA).own_origin().await;
    let token = server.last_mail(ADA).await.token();
    assert!(!signs_in(server.try_verify(&token).with_cookie_of(&own).await));
    server.login(ADA).await;
}

#[tokio::test]
async fn a_reset_signs_in_and_does_not_skip_totp() {
    let server = Server::start().await;
    let before = server.register_verified(ADA).await;
    let token = server.mailed_token("request-password-reset", ADA).await;
    let ada = Account::from(reset(&server, &token).await);
    server.me(&before.token).await.expect(401);
    server.me(&ada.token).await.expect(200);
    reset(&server, &token).await.expect_error(400, "INVALID_TOKEN");

    let bob = server.register_verified("bob@example.com").await;
    let (secret, _) = server.enable_totp(&bob).await;
    let asked =
        reset(&server, &server.mailed_token("request-password-reset", "bob@example.com").await)
            .await;
    asked.expect_error(401, "MFA_REQUIRED");
    server.me(&bob.token).await.expect(401);
    let code = json!({"mfaToken": asked.string("/details/mfaToken"), "code": totp_code(&secret, server.now())});
    server.post("login/mfa", code).await.expect(200);
}

#[tokio::test]
async fn a_required_factor_and_a_hook_hold_at_these_doors_too() {
    let server = Server::with(&[("LATCHKEY_REQUIRE_MFA", "all")]).await;
    server.register(ADA).await;
    let verified = verify(&server, &server.last_mail(ADA).await.token(), Some(PASSWORD)).await;
    assert_eq!(verified.expect(200)["mfaEnrolmentRequired"], true);
    server.add_passkey(&verified.into()).await;
    let token = server.mailed_token("request-password-reset", ADA).await;
    assert_eq!(reset(&server, &token).await.expect(401)["details"]["methods"], json!(["passkey"]));

    let server = Server::start().await;
    server.register_verified(ADA).await;
    let hook = server.hook(&["before.token"]).await;
    hook.answer(json!({"deny": "No"}));
    let token = server.mailed_token("request-password-reset", ADA).await;
    reset(&server, &token).await.expect_error(403, "FORBIDDEN");
    server.try_reset(&token).await.expect(200);
}

#[tokio::test]
async fn a_link_says_what_it_is_for_and_is_not_used_up() {
    let server = Server::start().await;
    let admin = server.register_admin("root@example.com").await;
    let kind = async |token: &str| -> Value {
        let answer = check(&server, token).await.expect(200);
        assert_eq!(answer["email"], ADA);
        answer["type"].clone()
    };
    let id = server
        .post("admin/users", json!({"email": ADA}))
        .bearer(&admin.token)
        .await
        .string("/user/id");
    let token = server.last_mail(ADA).await.token();
    assert_eq!(kind(&token).await, "invitation");
    check(&server, &with_wrong_secret(&token)).await.expect_error(400, "INVALID_TOKEN");
    assert!(signs_in(reset(&server, &token).await));
    check(&server, &token).await.expect_error(400, "INVALID_TOKEN");

    assert_eq!(kind(&server.mailed_token("request-login-link", ADA).await).await, "login");
    assert_eq!(
        kind(&server.mailed_token("request-password-reset", ADA).await).await,
        "reset_password"
    );
    server.on_user(&admin, "POST", &id, "/recover").await.expect(200);
    let mails = server.mails(ADA).await;
    let recovery = mails.iter().rfind(|mail| mail.subject.contains("account back")).unwrap();
    assert_eq!(kind(&recovery.token()).await, "recovery");
}
