//! `LATCHKEY_REQUIRE_MFA`. `guards::access` tries an enrolment token on every route.

use latchkey_shared::{flows::admin::users::UserUpdate, values::Role};
use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";
const BOB: &str = "bob@example.com";
const ALL: (&str, &str) = ("LATCHKEY_REQUIRE_MFA", "all");

#[track_caller]
fn enrolling(reply: Reply) -> Account {
    assert_eq!(reply.json["mfaEnrolmentRequired"], true, "{}", reply.text);
    let account = Account::from(reply);
    assert!(!account.token.contains('.'), "a verifier could take it for a JWT");
    account
}

#[track_caller]
fn admitted(reply: Reply) -> Account {
    assert!(reply.json.get("mfaEnrolmentRequired").is_none(), "{}", reply.text);
    reply.into()
}

async fn by_link(server: &Server, email: &str) -> Reply {
    let token = server.mailed_token("request-login-link", email).await;
    server.post("login/link", json!({"token": token})).await
}

#[tokio::test]
async fn a_new_user_verifies_enrols_and_refreshes_into_a_full_session() {
    for by_passkey in [false, true] {
        let server = Server::with(&[ALL]).await;
        let ada = enrolling(server.try_register(ADA).await);
        assert_eq!(ada.api_key, "");
        server.get("check").bearer(&ada.token).await.expect_error(403, "MFA_ENROLMENT_REQUIRED");
        server
            .post("mfa/totp", json!({}))
            .bearer(&ada.token)
            .await
            .expect_error(403, "EMAIL_NOT_VERIFIED");
        server.try_verify(&server.last_mail(ADA).await.token()).await.expect(200);
        let other = enrolling(by_link(&server, ADA).await);
        let ada = enrolling(server.refresh(&ada.refresh_token).await);

        if by_passkey {
            server.add_passkey(&ada).await;
        } else {
            server.enable_totp(&ada).await;
        }
        server.me(&ada.token).await.expect(403);
        for spent in [&ada, &other] {
            server.post("passkeys/options", json!({})).bearer(&spent.token).await.expect(401);
        }
        server.refresh(&other.refresh_token).await.expect(401);
        let ada = admitted(server.refresh(&ada.refresh_token).await);
        let amr = server.get("check").bearer(&ada.token).await.expect(200)["amr"].take();
        assert_eq!(amr, json!(["pwd", if by_passkey { "passkey" } else { "otp" }, "mfa"]));
        server.get("check").bearer(&server.create_key(&ada, &[]).await).await.expect(200);
    }
}

#[tokio::test]
async fn an_enrolment_token_expires_and_can_be_neither_forged_nor_used_to_refresh() {
    let server = Server::with(&[ALL]).await;
    let ada = server.register_verified(ADA).await;
    let begin = |token: &str| server.post("mfa/totp", json!({"password": PASSWORD})).bearer(token);
    begin(&with_wrong_secret(&ada.token)).await.expect(401);
    begin(&ada.refresh_token.replacen("lkr_", "lke_", 1)).await.expect(401);
    server.refresh(&ada.token.replacen("lke_", "lkr_", 1)).await.expect(401);
    server.advance(14 * MINUTE);
    begin(&ada.token).await.expect(201);
    server.advance(MINUTE);
    begin(&ada.token).await.expect(401);

    let ada = enrolling(server.refresh(&ada.refresh_token).await);
    server.call("POST", "logout").bearer(&ada.token).await.expect(200);
    begin(&ada.token).await.expect(401);
}

#[tokio::test]
async fn whoever_has_a_passkey_must_present_it_and_cannot_enrol_instead() {
    let server = Server::start().await;
    let earlier = server.register_verified(ADA).await;
    let (passkey, _) = server.add_passkey(&earlier).await;
    let server = server.restart(&[ALL]).await;

    for refusal in [server.try_login(ADA, PASSWORD).await, by_link(&server, ADA).await] {
        let details = refusal.expect_error(401, "MFA_REQUIRED")["details"].take();
        assert_eq!(details["methods"], json!(["passkey"]));
        let guess = json!({"mfaToken": details["mfaToken"], "code": "123456"});
        server.post("login/mfa", guess).await.expect(401);
    }
    for path in ["mfa/totp", "passkeys/options"] {
        server.post(path, json!({"password": PASSWORD})).bearer(&earlier.token).await.expect(401);
    }
    server.refresh(&earlier.refresh_token).await.expect(401);

    // Without the requirement, a reset removes a passkey this new.
    server.reset_password(ADA, NEW_PASSWORD).await;
    server.try_login(ADA, NEW_PASSWORD).await.expect_error(401, "MFA_REQUIRED");
    server.me(&admitted(server.try_passkey(&passkey).await).token).await.expect(200);
}

#[tokio::test]
async fn earlier_tokens_keys_and_the_compatibility_apis_are_no_way_round() {
    let server = Server::start().await;
    let ada = server.register_verified(ADA).await;
    let login = json!({"email": ADA, "username": ADA, "password": PASSWORD});
    let by_name = server.post("/api/auth/login", login.clone()).await;
    let by_mail = server.post("/auth/login", login.clone()).await;
    let server = server.restart(&[ALL]).await;

    server.me(&ada.api_key).await.expect(403);
    for token in [ada.token.clone(), by_name.string("/accessToken"), by_mail.string("/accessToken")]
    {
        for path in ["check", "me", "/api/auth", "/auth/protected-route"] {
            server.get(path).bearer(&token).await.expect(401);
        }
    }
    for (path, body) in [
        ("/api/auth/login", login.clone()),
        ("/auth/login", login),
        (
            "/api/auth/refresh-token",
            json!({"userId": ada.id, "refreshToken": by_name.json["refreshToken"]}),
        ),
        ("/auth/refresh-token", json!({"token": by_mail.json["refreshToken"]})),
    ] {
        let refusal = server.post(path, body).await;
        assert!(refusal.status == 403 && refusal.text.contains("second factor"), "{path}");
    }
    server.enable_totp(&enrolling(server.refresh(&ada.refresh_token).await)).await;
    server.me(&ada.api_key).await.expect(403);
}

#[tokio::test]
async fn for_admins_alone_it_binds_from_the_moment_of_promotion() {
    let server = Server::with(&[("LATCHKEY_REQUIRE_MFA", "admins")]).await;
    let ada = server.register_verified(ADA).await;
    let key = server.create_key(&ada, &["admin"]).await;
    server.me(&ada.token).await.expect(200);
    server
        .operate(&ada.id, UserUpdate { role: Some(Role::admin()), ..UserUpdate::default() })
        .await;
    server.get("admin/users").bearer(&ada.token).await.expect(401);
    server.get("admin/users").bearer(&key).await.expect(403);

    let ada = enrolling(server.try_login(ADA, PASSWORD).await);
    server.enable_totp(&ada).await;
    let ada = admitted(server.refresh(&ada.refresh_token).await);
    server.get("admin/users").bearer(&server.create_key(&ada, &["admin"]).await).await.expect(200);
    admitted(server.try_register(BOB).await);
}

#[tokio::test]
async fn giving_up_the_last_factor_leads_back_to_enrolment() {
    for passkey_goes_last in [false, true] {
        let server = Server::with(&[ALL]).await;
        let ada = server.register_verified(ADA).await;
        server.enable_totp(&ada).await;
        let ada = admitted(server.refresh(&ada.refresh_token).await);
        let mut paths =
            [format!("passkeys/{}", server.add_passkey(&ada).await.1), "mfa/totp".to_owned()];
        paths.rotate_left(passkey_goes_last.into());
        for (path, status) in std::iter::zip(paths, [200, 401]) {
            server.delete(&path).bearer(&ada.token).await.expect(204);
            server.me(&ada.token).await.expect(status);
        }
        let ada = enrolling(server.refresh(&ada.refresh_token).await);
        server.enable_totp(&ada).await;
        admitted(server.refresh(&ada.refresh_token).await);
    }
}

#[tokio::test]
async fn an_undo_keeps_the_owners_passkey_and_not_the_thiefs() {
    let server = Server::with(&[ALL]).await;
    let (owners, _) = server.add_passkey(&server.register_verified(ADA).await).await;
    server.advance(2 * DAY);
    let stolen = admitted(server.try_passkey(&owners).await);
    let (thiefs, _) = server.add_passkey(&stolen).await;
    let undo = server.move_account(&stolen, "thief@example.com", json!({})).await.unwrap();
    server.try_undo(&undo).await.expect(200);

    by_link(&server, ADA).await.expect_error(401, "MFA_REQUIRED");
    server.try_passkey(&thiefs).await.expect(401);
    admitted(server.try_passkey(&owners).await);
}

#[tokio::test]
async fn a_login_link_spares_the_password_of_the_session_that_is_enrolling() {
    let server = Server::with(&[ALL]).await;
    let ada = server.register(ADA).await;
    let link = json!({"token": server.mailed_token("request-login-link", ADA).await});
    enrolling(server.post("login/link", link).bearer(&ada.token).await);
    enrolling(server.try_login(ADA, PASSWORD).await);
}

#[tokio::test]
async fn an_undo_keeps_the_totp_that_a_first_session_had_to_turn_on() {
    let server = Server::with(&[ALL]).await;
    server.register_verified(ADA).await;
    let ada = server.login(ADA).await;
    server.enable_totp(&ada).await;
    let ada = admitted(server.refresh(&ada.refresh_token).await);
    let undo = server.move_account(&ada, "new@example.com", json!({})).await.unwrap();
    server.try_undo(&undo).await.expect(200);
    by_link(&server, ADA).await.expect_error(401, "MFA_REQUIRED");
}
