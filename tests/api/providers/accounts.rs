//! Whose account a provider's user gets, and that the door is the same as for every other login.

use latchkey_shared::flows::admin::users::UserUpdate;
use serde_json::{Value, json};

use super::{ADA, BOB};
use crate::harness::*;

fn unvouched() -> Value {
    json!({"email_verified": false})
}

fn mfa_token(back: &Reply) -> &str {
    assert!(!back.cookies().contains("latchkey_refresh"));
    back.header("location")
        .strip_prefix("/account/sign-in#mfaToken=")
        .unwrap()
        .split('&')
        .next()
        .unwrap()
}

#[tokio::test]
async fn a_person_is_found_by_issuer_and_subject_and_never_by_address() {
    let server = Server::start().await;
    let bob = server.register_verified(BOB).await;
    let corp = server.provider("corp", |_| ()).await;
    let ada = corp.sign_in(json!({})).await;
    for email in [json!(BOB), Value::Null] {
        assert_eq!(corp.sign_in(json!({"email": email})).await.id, ada.id);
    }
    // Without `trustEmail`, its `email_verified` is not believed.
    corp.try_sign_in(json!({"sub": "2", "email": BOB})).await.expect_page("error=must_link");
    corp.try_native(json!({"sub": "2", "email": BOB})).await.expect_error(409, "CONFLICT");
    assert!(server.identities(&bob).await.is_empty());
    let google = server.provider("google", |_| ()).await;
    assert_ne!(google.sign_in(json!({"email": "carol@gmail.com"})).await.id, ada.id);
}

#[tokio::test]
async fn a_vouched_address_joins_its_account_and_the_owner_is_told() {
    let server = Server::start().await;
    let ada = server.register_verified(ADA).await;
    let corp = server.corp().await;
    let racing =
        together((0..4).map(|_| corp.try_native(json!({"email": "Ada@Example.com"})))).await;
    assert!(racing.iter().all(|reply| reply.string("/user/id") == ada.id));
    assert_eq!(server.identities(&ada).await, ["corp"]);
    assert!(server.last_mail(ADA).await.text.contains("An account at corp can now be used"));
    assert_eq!(server.history(&ada).await.iter().filter(|it| *it == "identity_linked").count(), 1);
    server.login(ADA).await;
}

#[tokio::test]
async fn it_never_joins_a_strangers_unverified_sign_up_as_that_stands() {
    for is_their_own in [false, true] {
        let server = Server::start().await;
        let earlier = server.register(ADA).await;
        let corp = server.corp().await;
        let mut visit = corp.visit("").await;
        if is_their_own {
            visit.cookies += &format!("; {}", earlier.cookie());
        }
        let ada = server.session_of(&corp.come_back(&visit, json!({})).await).await;
        assert_eq!(
            json!([ada.id, claims(&ada.token)["email_verified"]]),
            json!([earlier.id, true])
        );
        for call in [server.try_login(ADA, PASSWORD), server.me(&earlier.api_key)] {
            call.await.expect(if is_their_own { 200 } else { 401 });
        }
    }
}

#[tokio::test]
async fn whoever_proves_an_unvouched_address_gets_the_account_without_its_identities() {
    for (way, has_session) in ["verify-email", "reset-password", "login/link", "provider"]
        .into_iter()
        .flat_map(|way| [(way, false), (way, true)])
    {
        let server = Server::start().await;
        let corp = server.corp().await;
        let earlier = corp.sign_in(unvouched()).await;
        let token = match way {
            "reset-password" => server.mailed_token("request-password-reset", ADA).await,
            "login/link" => server.mailed_token("request-login-link", ADA).await,
            _ => server.last_mail(ADA).await.token(),
        };
        let key = server.create_key(&earlier, &[]).await;
        let prove = || match way {
            "provider" => corp.try_native(json!({"sub": "owner"})),
            _ => server.post(way, json!({"token": token, "newPassword": PASSWORD})),
        };
        let answer =
            if has_session { prove().bearer(&earlier.token) } else { prove() }.await.expect(200);
        if way == "verify-email" {
            assert_eq!(answer["identitiesRemoved"].is_null(), has_session);
            prove().await.expect(200);
        }
        assert_eq!(
            corp.try_native(unvouched()).await.status,
            if has_session { 200 } else { 409 },
            "{way}"
        );
        if !has_session {
            assert_eq!(
                statuses([server.me(&earlier.token), server.me(&key)]).await,
                [401; 2],
                "{way}"
            );
        }
    }
}

#[tokio::test]
async fn under_strict_an_unvouched_address_gets_the_same_answer_taken_or_free_every_time() {
    let (server, injector) = Server::injected(&[STRICT]).await;
    let ada = server.sign_up_and_in(ADA).await;
    let corp = server.corp().await;
    corp.sign_in(json!({"sub": "warm", "email": "warm@example.com"})).await;
    for status in [202, 202, 202, 202, 429] {
        server.advance(1);
        let seen = async |email: &str| {
            let body =
                corp.native_body(json!({"sub": email, "email": email, "email_verified": false}));
            let (reply, calls) =
                injector.watch(None, server.post("login/id-token", body.clone())).await;
            let size = |call: &AwsCall| {
                (call.operation.clone(), call.request.to_string().matches(r#""pk":"#).count())
            };
            if status == 202 {
                server.post("login/id-token", body).await.expect(401);
            }
            (reply.expect(status), Vec::from_iter(calls.iter().map(size)))
        };
        // Ada's own sign-up has used one of her five mails.
        if status == 429 {
            seen(ADA).await;
        } else {
            assert_eq!(seen(ADA).await, seen(BOB).await);
        }
    }
    server.advance(HOUR);
    for email in [ADA, BOB] {
        corp.try_sign_in(json!({"sub": email, "email": email, "email_verified": false}))
            .await
            .expect_page("notice=check_mail");
    }
    assert!(
        server.identities(&server.login(ADA).await).await.is_empty()
            && server.login(ADA).await.id == ada.id
    );
}

#[tokio::test]
async fn under_strict_the_browser_that_signed_up_verifies_and_keeps_its_identity() {
    for is_same_browser in [true, false] {
        let server = Server::with(&[STRICT]).await;
        let corp = server.corp().await;
        let visit = corp.visit("").await;
        corp.come_back(&visit, unvouched()).await.expect_page("notice=check_mail");
        let cookies = if is_same_browser { visit.cookies } else { corp.visit("").await.cookies };
        server
            .try_verify(&server.last_mail(ADA).await.token())
            .own_origin()
            .header("cookie", &cookies)
            .await
            .expect(200);
        corp.try_native(unvouched()).await.expect(if is_same_browser { 200 } else { 202 });
    }
}

#[tokio::test]
async fn an_address_is_verified_once_its_own_provider_vouches_for_it() {
    let server = Server::with(&[STRICT]).await;
    let corp = server.corp().await;
    corp.try_native(unvouched()).await.expect(202);
    assert_eq!(corp.try_native(json!({})).await.expect(200)["user"]["emailVerified"], true);
}

#[tokio::test]
async fn totp_is_asked_for_and_an_automatic_link_waits_until_it_has_passed() {
    let server = Server::start().await;
    let ada = server.register_verified(ADA).await;
    let (secret, codes) = server.enable_totp(&ada).await;
    let corp = server.corp().await;
    let back = corp.try_sign_in(json!({})).await;
    let finish =
        |code: &str| server.post("login/mfa", json!({"mfaToken": mfa_token(&back), "code": code}));
    finish(&totp_code(&secret, 0)).await.expect(401);
    assert!(server.identities(&ada).await.is_empty());
    let token = finish(&totp_code(&secret, server.now())).await.string("/token");
    assert_eq!(claims(&token)["amr"], json!(["fed", "otp", "mfa"]));
    assert_eq!(server.identities(&ada).await, ["corp"]);

    let body = corp.native_body(json!({}));
    let asked = server.post("login/id-token", body.clone()).await.expect_error(401, "MFA_REQUIRED");
    server.post("login/id-token", body).await.expect_error(401, "UNAUTHORIZED");
    server
        .post(
            "login/mfa",
            json!({"mfaToken": asked["details"]["mfaToken"], "recoveryCode": codes[0]}),
        )
        .await
        .expect(200);
}

#[tokio::test]
async fn a_required_second_factor_holds() {
    let server = Server::with(&[("LATCHKEY_REQUIRE_MFA", "all")]).await;
    let corp = server.corp().await;
    let back = corp.try_sign_in(json!({})).await;
    assert_eq!(back.header("location"), "/account/enrol");
    let ada = server.session_of(&back).await;
    server.get("identities").bearer(&ada.token).await.expect(403);
    server.add_passkey(&ada).await;
    assert!(corp.try_sign_in(json!({})).await.header("location").ends_with("&method=passkey"));
}

#[tokio::test]
async fn a_disabled_account_is_refused_linked_or_not() {
    let server = Server::start().await;
    let corp = server.corp().await;
    let (ada, bob) = (corp.sign_in(json!({})).await, server.register_verified(BOB).await);
    let set_active = async |is_active| {
        for id in [&ada.id, &bob.id] {
            server
                .operate(id, UserUpdate { is_active: Some(is_active), ..UserUpdate::default() })
                .await;
        }
    };
    set_active(false).await;
    for person in [json!({}), json!({"sub": "2", "email": BOB})] {
        corp.try_sign_in(person.clone()).await.expect_page("error=refused");
        corp.try_native(person).await.expect(403);
    }
    set_active(true).await;
    let bob = server.login(BOB).await;
    assert!(
        server.identities(&bob).await.is_empty()
            && server.history(&bob).await.contains(&"login_refused".to_owned())
    );
}

#[tokio::test]
async fn closed_sign_up_and_domains_hold_and_an_invited_user_gets_in() {
    for setting in [("LATCHKEY_SIGN_UP", "closed"), ("LATCHKEY_SIGN_UP_DOMAINS", "corp.example")] {
        let server = Server::start().await;
        let admin = server.register_admin(BOB).await;
        let server = server.restart(&[setting]).await;
        let corp = server.corp().await;
        corp.try_sign_in(json!({})).await.expect_page("error=refused");
        corp.try_native(json!({})).await.expect(403);
        let invited = server.post("admin/users", json!({"email": ADA})).bearer(&admin.token).await;
        assert_eq!(corp.sign_in(json!({})).await.id, invited.string("/user/id"));
        if setting.1 != "closed" {
            corp.try_native(json!({"sub": "2", "email": "a@corp.example"})).await.expect(200);
            corp.try_native(
                json!({"sub": "3", "email": "b@corp.example", "email_verified": false}),
            )
            .await
            .expect(202);
        }
    }
}

#[tokio::test]
async fn hooks_are_asked_and_a_denial_is_shown_as_text_and_spends_no_token() {
    let server = Server::start().await;
    let corp = server.corp().await;
    let hook = server.hook(&["before.sign_up", "before.token"]).await;
    hook.answer(json!({"deny": "No <b>seats</b>; ask & wait"}));
    let back = corp.try_sign_in(json!({})).await;
    back.expect_page("error=refused");
    let page = server.get(back.header("location")).header("cookie", &back.cookies()).await.text;
    assert!(page.contains("No &#60;b&#62;seats&#60;/b&#62;; ask &#38; wait"), "{page}");
    let data = hook.take_one().json["data"].take();
    assert_eq!(
        json!([data["method"], data["emailVerified"], data["name"]]),
        json!(["provider:corp", true, "Ada"])
    );

    let body = corp.native_body(json!({}));
    server.post("login/id-token", body.clone()).await.expect(403);
    hook.answer(json!({"groups": ["staff"], "mustVerify": true, "claims": {"tenant": "acme"}}));
    let token = claims(&server.post("login/id-token", body).await.string("/token"));
    assert_eq!(json!([token["groups"], token["tenant"]]), json!([["staff"], "acme"]));
}

#[tokio::test]
async fn with_no_password_signing_in_again_is_proof_and_the_identity_goes_with_the_account() {
    let server = Server::start().await;
    let corp = server.corp().await;
    let stale = corp.sign_in(json!({})).await;
    server.advance(6 * MINUTE);
    let add_password = || server.post("change-password", json!({"newPassword": PASSWORD}));
    assert_eq!(
        statuses([add_password().bearer(&stale.token), server.delete("me").bearer(&stale.token)])
            .await,
        [400; 2]
    );
    let fresh = corp.sign_in(json!({})).await;
    add_password().bearer(&fresh.token).await.expect(200);
    server.login(ADA).await;

    server.delete("me").bearer(&fresh.token).await.expect(204);
    let anew = corp.sign_in(json!({})).await;
    assert_ne!(anew.id, fresh.id);
    server.settle().await;
    assert_eq!(corp.sign_in(json!({"email": null})).await.id, anew.id);
    server.delete("me").bearer(&anew.token).await.expect(204);
    server.settle().await;
    assert_eq!(server.items().await, [Value::Null; 0]);
}

#[tokio::test]
async fn neither_an_admins_word_nor_a_move_makes_an_unvouched_identity_the_owners() {
    for by_admin in [true, false] {
        let server = Server::start().await;
        let corp = server.corp().await;
        let stranger = corp.sign_in(unvouched()).await;
        if by_admin {
            let verify = json!({"emailVerified": true});
            let update = server.patch(&format!("admin/users/{}", stranger.id), verify);
            update
                .bearer(&server.register_admin("admin@example.com").await.token)
                .await
                .expect(200);
        } else {
            for to in [BOB, ADA] {
                server.move_account(&stranger, to, json!({})).await;
            }
        }
        let token = server.mailed_token("request-password-reset", ADA).await;
        let reset = json!({"token": token, "newPassword": PASSWORD});
        server.post("reset-password", reset).await.expect(200);
        corp.try_native(unvouched()).await.expect(409);
    }
}

#[tokio::test]
async fn a_held_back_sign_up_does_not_keep_its_identity_from_joining_after_a_code() {
    let server = Server::with(&[STRICT]).await;
    let ada = server.sign_up_and_in(ADA).await;
    let (_, codes) = server.enable_totp(&ada).await;
    let corp = server.corp().await;
    corp.try_native(json!({"email": BOB, "email_verified": false})).await.expect(202);
    let back = corp.try_sign_in(json!({})).await;
    let finish = json!({"mfaToken": mfa_token(&back), "recoveryCode": codes[0]});
    server.post("login/mfa", finish).await.expect(200);
}
