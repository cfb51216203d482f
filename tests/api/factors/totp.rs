use latchkey_shared::keys::{self, Rotation};
use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";

struct Enrolled {
    server: Server,
    account: Account,
    secret: String,
    recovery_codes: Vec<String>,
}

impl Enrolled {
    async fn start() -> Self {
        let server = Server::start().await;
        let account = server.register_verified(ADA).await;
        let (secret, recovery_codes) = server.enable_totp(&account).await;
        Self { server, account, secret, recovery_codes }
    }

    fn code(&self, steps_ahead: i64) -> String {
        totp_code(&self.secret, self.server.now() + 30 * steps_ahead)
    }

    async fn mfa_token(&self) -> String {
        let reply = self.server.try_login(ADA, PASSWORD).await;
        reply.expect_error(401, "MFA_REQUIRED");
        reply.string("/details/mfaToken")
    }

    fn finish(&self, mfa_token: &str, code: &str) -> Call {
        let field = if code.len() == 6 { "code" } else { "recoveryCode" };
        self.server.post("login/mfa", json!({"mfaToken": mfa_token, field: code}))
    }

    async fn log_in(&self, code: &str) -> Reply {
        self.finish(&self.mfa_token().await, code).await
    }
}

#[tokio::test]
async fn enrolment_needs_a_verified_address_and_is_not_in_force_until_confirmed() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    let begin = || server.post("mfa/totp", json!({})).bearer(&ada.token);
    begin().await.expect_error(403, "EMAIL_NOT_VERIFIED");
    server
        .post("verify-email", json!({"token": server.last_mail(ADA).await.token()}))
        .await
        .expect(200);

    let begun = begin().await;
    let secret = begun.string("/secret");
    assert!(
        begun
            .string("/otpauthUri")
            .starts_with(&format!("otpauth://totp/Latchkey:ada%40example.com?secret={secret}"))
    );
    assert!(begun.string("/qrSvg").contains("<svg"));
    server.login(ADA).await;
    let confirm = |at: i64| {
        server.post("mfa/totp/confirm", json!({"code": totp_code(&secret, at)})).bearer(&ada.token)
    };
    confirm(server.now() + HOUR).await.expect_field_error("code");
    assert_eq!(
        confirm(server.now()).await.expect(200)["recoveryCodes"].as_array().unwrap().len(),
        10
    );
    assert_eq!(server.me(&ada.token).await.expect(200)["user"]["mfaEnabled"], true);
    assert!(server.last_mail(ADA).await.subject.contains("was added"));
    begin().await.expect(409);
}

#[tokio::test]
async fn a_code_works_once_and_one_step_either_way() {
    let it = Enrolled::start().await;
    it.log_in(&it.code(-1)).await.expect(401);
    it.server.advance(5 * MINUTE);
    for (steps, status) in [(-2, 401), (2, 401), (-1, 200), (-1, 401), (1, 200), (0, 401)] {
        assert_eq!(it.log_in(&it.code(steps)).await.status, status, "{steps}");
    }
}

#[tokio::test]
async fn of_twenty_requests_with_one_code_exactly_one_wins() {
    let it = Enrolled::start().await;
    for code in [it.code(0), it.recovery_codes[0].clone()] {
        let mut calls = Vec::new();
        for _ in 0..20 {
            calls.push(it.finish(&it.mfa_token().await, &code));
        }
        assert_eq!(statuses(calls).await.iter().filter(|status| **status == 200).count(), 1);
        it.server.advance(HOUR);
    }
}

#[tokio::test]
async fn amr_and_auth_time_show_the_factors_and_survive_a_refresh() {
    let it = Enrolled::start().await;
    let session = Account::from(it.log_in(&it.code(0)).await);
    let signed_in_at = it.server.now();
    it.server.advance(HOUR);
    let refreshed = claims(&Account::from(it.server.refresh(&session.refresh_token).await).token);
    assert_eq!(
        [&refreshed["amr"], &refreshed["auth_time"]],
        [&json!(["pwd", "otp", "mfa"]), &json!(signed_in_at)]
    );
}

#[tokio::test]
async fn an_mfa_token_is_no_access_token_and_ends_by_use_time_or_a_password_change() {
    let it = Enrolled::start().await;
    let used = it.mfa_token().await;
    it.server.me(&used).await.expect(401);
    it.finish(&with_wrong_secret(&used), &it.code(0)).await.expect(401);
    it.finish(&used, &it.code(0)).await.expect(200);
    it.finish(&used, &it.code(1)).await.expect(401);

    let expired = it.mfa_token().await;
    it.server.advance(5 * MINUTE);
    it.finish(&expired, &it.code(0)).await.expect(401);

    let overtaken = it.mfa_token().await;
    let change = json!({"currentPassword": PASSWORD, "newPassword": PASSWORD});
    it.server.post("change-password", change).bearer(&it.account.token).await.expect(200);
    it.finish(&overtaken, &it.code(0)).await.expect(401);
    it.log_in(&it.code(0)).await.expect(200);
}

#[tokio::test]
async fn five_wrong_codes_end_the_token_and_ten_hold_the_account_for_an_hour() {
    let it = Enrolled::start().await;
    for _ in 0..2 {
        let token = it.mfa_token().await;
        for steps in 10..15 {
            assert_eq!(
                it.finish(&token, &it.code(steps)).await.expect(401)["message"],
                "Invalid code"
            );
        }
        it.finish(&token, &it.code(0)).await.expect(401);
    }
    it.server.reset_password(ADA, PASSWORD).await;
    it.log_in(&it.code(0)).await.expect_error(429, "RATE_LIMITED");
    it.server.advance(HOUR);
    it.log_in(&it.code(0)).await.expect(200);
}

#[tokio::test]
async fn a_recovery_code_works_once_and_a_fresh_set_voids_the_old() {
    let it = Enrolled::start().await;
    let retyped = it.recovery_codes[0].to_uppercase().replace('-', " ");
    assert_eq!(
        claims(&it.log_in(&retyped).await.string("/token"))["amr"],
        json!(["pwd", "recovery", "mfa"])
    );
    it.log_in(&it.recovery_codes[0]).await.expect(401);
    let fresh = it
        .server
        .post("mfa/recovery-codes", json!({"recoveryCode": it.recovery_codes[1]}))
        .bearer(&it.account.token)
        .await;
    it.log_in(&it.recovery_codes[2]).await.expect(401);
    it.log_in(&fresh.string("/recoveryCodes/0")).await.expect(200);
}

#[tokio::test]
async fn nothing_goes_round_the_second_factor() {
    let server = Server::start().await;
    let ada = server.register_verified(ADA).await;
    let body = json!({"email": ADA, "username": ADA, "password": PASSWORD});
    let earlier = server.post("/auth/login", body.clone()).await.string("/refreshToken");
    let (secret, _) = server.enable_totp(&ada).await;
    for route in ["/api/auth/login", "/auth/login"] {
        let reply = server.post(route, body.clone()).await;
        assert!(reply.status == 403 && reply.text.contains("second factor"), "{reply:?}");
    }
    server.post("/auth/refresh-token", json!({"token": earlier})).await.expect(403);

    server.reset_password(ADA, PASSWORD).await;
    server.try_login(ADA, PASSWORD).await.expect_error(401, "MFA_REQUIRED");
    let linked = server
        .post("login/link", json!({"token": server.mailed_token("request-login-link", ADA).await}))
        .await;
    assert_eq!(
        linked.expect_error(401, "MFA_REQUIRED")["details"]["methods"],
        json!(["totp", "recoveryCode"])
    );
    let second_step = json!({"mfaToken": linked.string("/details/mfaToken"), "code": totp_code(&secret, server.now())});
    assert_eq!(
        claims(&server.post("login/mfa", second_step).await.string("/token"))["amr"],
        json!(["email", "otp", "mfa"])
    );
}

#[tokio::test]
async fn with_totp_on_the_password_alone_changes_no_factor() {
    let it = Enrolled::start().await;
    let routes =
        [("POST", "passkeys/options"), ("POST", "mfa/recovery-codes"), ("DELETE", "mfa/totp")];
    // This session is under five minutes old, but was opened with one factor.
    for (method, path) in routes {
        let call = |body| it.server.call(method, path).json(body).bearer(&it.account.token);
        call(json!({"password": PASSWORD})).await.expect_field_error("code");
        call(json!({"code": it.code(10)})).await.expect_field_error("code");
    }
    let two_factors = Account::from(it.log_in(&it.code(0)).await);
    it.server.post("passkeys/options", json!({})).bearer(&two_factors.token).await.expect(200);
    it.server.advance(5 * MINUTE);
    it.server.delete("mfa/totp").bearer(&two_factors.token).await.expect_field_error("code");
    it.server
        .delete("mfa/totp")
        .json(json!({"code": it.code(0)}))
        .bearer(&it.account.token)
        .await
        .expect(204);
    assert!(it.server.last_mail(ADA).await.subject.contains("was removed"));
    it.server
        .post("mfa/totp", json!({}))
        .bearer(&it.account.token)
        .await
        .expect_field_error("password");
    it.server.login(ADA).await;
}

#[tokio::test]
async fn an_admin_removes_the_factors_of_a_user_who_lost_them() {
    let it = Enrolled::start().await;
    let admin = it.server.register_admin("root@example.com").await;
    it.server
        .delete(&format!("admin/users/{}/mfa", it.account.id))
        .bearer(&admin.token)
        .await
        .expect(204);
    it.server.me(&it.account.token).await.expect(401);
    assert!(it.server.last_mail(ADA).await.subject.contains("was removed"));
    assert_eq!(
        it.server.history(&it.server.login(ADA).await).await[..3],
        ["login", "factors_removed", "totp_enabled"]
    );
}

#[tokio::test]
async fn turning_totp_on_ends_the_other_sessions() {
    let server = Server::start().await;
    let ada = server.register_verified(ADA).await;
    let elsewhere = server.login(ADA).await;
    server.enable_totp(&ada).await;
    server.me(&elsewhere.token).await.expect(401);
    server.refresh(&ada.refresh_token).await.expect(200);
}

#[tokio::test]
async fn wrong_codes_hold_up_neither_a_recovery_code_nor_a_new_enrolment() {
    let it = Enrolled::start().await;
    for steps in 10..20 {
        it.log_in(&it.code(steps)).await.expect(401);
    }
    let refused = it.log_in(&it.code(0)).await;
    assert_eq!((refused.status, refused.header("retry-after")), (429, "3600"));
    it.log_in(&it.recovery_codes[0]).await.expect(200);

    let admin = it.server.register_admin("root@example.com").await;
    it.server.on_user(&admin, "DELETE", &it.account.id, "/mfa").await.expect(204);
    let (secret, _) = it.server.enable_totp(&it.server.login(ADA).await).await;
    it.log_in(&totp_code(&secret, it.server.now())).await.expect(200);
}

#[tokio::test]
async fn codes_work_as_any_keyboard_or_word_processor_writes_them() {
    let it = Enrolled::start().await;
    for (zero, between) in [('٠', ""), ('۰', "\u{200f}"), ('०', "\u{a0}"), ('０', "－"), ('0', "–")]
    {
        let code = it.code(0);
        let digit = |c: char| char::from_u32(u32::from(zero) + c.to_digit(10).unwrap()).unwrap();
        let [start, end] =
            [&code[..3], &code[3..]].map(|half| half.chars().map(digit).collect::<String>());
        let body =
            json!({"mfaToken": it.mfa_token().await, "code": format!("{start}{between}{end}")});
        it.server.post("login/mfa", body).await.expect(200);
        it.server.advance(30);
    }
    let retyped = it.recovery_codes[0].to_uppercase().replace('-', "\u{2011}").replace('I', "İ");
    it.log_in(&format!("\u{feff}{retyped}")).await.expect(200);
}

#[tokio::test]
async fn a_right_password_that_leads_to_no_login_is_in_the_history() {
    let it = Enrolled::start().await;
    it.mfa_token().await;
    it.server.post("/auth/login", json!({"email": ADA, "password": PASSWORD})).await.expect(403);
    assert_eq!(
        it.server.history(&it.account).await[..2],
        ["login_refused", "second_factor_required"]
    );
}

#[tokio::test]
async fn with_totp_on_the_password_neither_moves_nor_deletes_the_account_nor_makes_a_key() {
    let it = Enrolled::start().await;
    let body = json!({"password": PASSWORD, "newEmail": "new@example.com", "name": "Key"});
    let call =
        |method, path, body| it.server.call(method, path).json(body).bearer(&it.account.token);
    call("POST", "change-email", body.clone()).await.expect_field_error("code");
    for (method, path, status) in
        [("POST", "change-email", 202), ("POST", "api-keys", 201), ("DELETE", "me", 204)]
    {
        it.server.advance(5 * MINUTE);
        call(method, path, body.clone()).await.expect_field_error("code");
        let mut proved = body.clone();
        proved["code"] = json!(it.code(10));
        call(method, path, proved.clone()).await.expect_field_error("code");
        proved["code"] = json!(it.code(0));
        call(method, path, proved.clone()).await.expect(status);
        assert!(call(method, path, proved).await.status >= 400, "{path} took a code twice");
    }
}

#[tokio::test]
async fn after_the_root_secret_is_replaced_a_code_is_told_to_give_way_to_a_recovery_code() {
    let mut it = Enrolled::start().await;
    it.server =
        it.server.restart(&[("LATCHKEY_ROOT_SECRET", "another root secret of enough bytes")]).await;
    keys::rotate(&it.server.local.app, Rotation::Emergency).await.unwrap();
    assert!(
        it.log_in(&it.code(0)).await.expect(401)["message"].to_string().contains("recovery code")
    );
    let ada = Account::from(it.log_in(&it.recovery_codes[0]).await);
    let turn_off = |proof| it.server.delete("mfa/totp").json(proof).bearer(&ada.token);
    assert!(
        turn_off(json!({"code": it.code(0)}))
            .await
            .expect_field_error("code")
            .contains("recovery code")
    );
    turn_off(json!({})).await.expect(204);
}
