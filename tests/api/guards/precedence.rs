//! Nothing that a thief does with a session keeps the owner out.

use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";
const NO_LIMITS: (&str, &str) = ("LATCHKEY_RATE_LIMITS", "off");

#[tokio::test]
async fn a_session_that_keeps_writing_holds_up_no_way_back_in() {
    let ways = ["login", "login/link", "reset-password", "undo", "end its session", "logout"];
    for (way, has_hook) in ways.into_iter().flat_map(|way| [(way, true), (way, false)]) {
        let (server, _) = Server::injected(&[NO_LIMITS]).await;
        let thief = server.register_verified(ADA).await;
        let ada = server.login(ADA).await;
        let owners = match way {
            "login" => server.try_login(ADA, PASSWORD),
            "undo" => {
                let undo = server.move_account(&thief, "thief@example.com", json!({})).await;
                server.try_undo(&undo.unwrap())
            }
            "end its session" => server.delete(&thief.session_path()).bearer(&ada.token),
            "logout" => server.post("logout", json!({"all": true})).bearer(&ada.token),
            _ => {
                let asks = format!("request-{}", way.replace('/', "-"));
                let asks = asks.replace("reset-password", "password-reset");
                let token = server.mailed_token(&asks, ADA).await;
                server.post(way, json!({"token": token, "newPassword": PASSWORD, "signIn": true}))
            }
        };
        let hook = server.hook(if has_hook { &["before.token"] } else { &["user.deleted"] }).await;
        hook.behave(Behaviour::Takes(250));
        let rename = |n| server.patch("me", json!({"name": format!("N{n}")})).bearer(&thief.token);
        let reply = under_fire(rename, owners).await;
        assert!(reply.status < 300, "{way}, hook {has_hook}: {reply:?}");
        assert!(hook.count() <= 1, "{way} asked the hook {} times", hook.count());
    }
}

#[tokio::test]
async fn nor_does_one_that_keeps_beginning_an_enrolment_or_signing_in() {
    for signs_in in [false, true] {
        let (server, _) = Server::injected(&[NO_LIMITS]).await;
        let thief = server.register_verified(ADA).await;
        let corp = server.corp().await;
        corp.sign_in(json!({})).await;
        let token = server.mailed_token("request-password-reset", ADA).await;
        let theft = |_| {
            server.advance(1);
            match signs_in {
                true => corp.try_native(json!({})),
                false => server.post("mfa/totp", json!({})).bearer(&thief.token),
            }
        };
        under_fire(theft, server.try_reset(&token)).await.expect(200);
    }
}

#[tokio::test]
async fn nor_does_an_account_that_the_thief_has_put_at_the_old_address() {
    let (server, _) = Server::injected(&[NO_LIMITS]).await;
    let ada = server.register_verified(ADA).await;
    let undo = server.move_account(&ada, "thief@example.com", json!({})).await.unwrap();
    let squatter = server.register(ADA).await;
    let rename = |n| server.patch("me", json!({"name": format!("N{n}")})).bearer(&squatter.token);
    under_fire(rename, server.try_undo(&undo)).await.expect(200);
}

#[tokio::test]
async fn the_hook_is_asked_again_if_the_accounts_rights_change_meanwhile() {
    let server = Server::start().await;
    let admin = server.register_admin("root@example.com").await;
    let ada = server.register(ADA).await;
    let hook = server.hook(&["before.token"]).await;
    let promote = async {
        hook.until_it_hears().await;
        server.on_user(&admin, "PATCH", &ada.id, "").json(json!({"role": "Editor"})).await
    };
    let (signed_in, _) = tokio::join!(server.try_login(ADA, PASSWORD).into_future(), promote);
    let last_heard = hook.take().pop().unwrap().json;
    assert_eq!(last_heard["data"]["user"]["role"], claims(&signed_in.string("/token"))["role"]);
}

#[tokio::test]
async fn profile_writes_have_a_limit_for_each_session() {
    let server = Server::start().await;
    let (thief, ada) = (server.register(ADA).await, server.login(ADA).await);
    let rename = |who: &Account| server.patch("me", json!({"name": "N"})).bearer(&who.token);
    for _ in 0..120 {
        rename(&thief).await.expect(200);
    }
    assert_eq!(rename(&thief).await.header("retry-after"), "60");
    rename(&ada).await.expect(200);
    server.advance(MINUTE);
    rename(&thief).await.expect(200);
}

#[tokio::test]
async fn a_sessions_wrong_codes_use_up_none_of_a_sign_ins_tries() {
    let server = Server::start().await;
    let thief = server.register_verified(ADA).await;
    let (secret, _) = server.enable_totp(&thief).await;
    let guess = json!({"code": totp_code(&secret, 0)});
    for status in [400; 10].into_iter().chain([429]) {
        server.delete("mfa/totp").json(guess.clone()).bearer(&thief.token).await.expect(status);
    }
    let mfa_token = server.try_login(ADA, PASSWORD).await.string("/details/mfaToken");
    let code = totp_code(&secret, server.now());
    server.post("login/mfa", json!({"mfaToken": mfa_token, "code": code})).await.expect(200);
}

#[tokio::test]
async fn a_flood_of_notices_does_not_keep_the_owners_provider_from_joining() {
    let server = Server::start().await;
    let thief = server.register_verified(ADA).await;
    let first_key = server.get("api-keys").bearer(&thief.token).await.string("/items/0/id");
    server.delete(&format!("api-keys/{first_key}")).bearer(&thief.token).await.expect(204);
    for _ in 0..50 {
        server.create_key(&thief, &[]).await;
    }
    server.corp().await.try_native(json!({})).await.expect(200);
}
