//! What ends a client's tokens, and what does not.

use serde_json::json;

use super::{ADA, start};
use crate::harness::*;

#[tokio::test]
async fn whatever_ends_all_of_a_users_sessions_ends_clients_tokens_codes_and_grants_too() {
    let (server, admin, _) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    for way in [
        "reset",
        "recover",
        "disable",
        "delete",
        "everywhere",
        "admin",
        "password",
        "totp",
        "everyone",
    ] {
        let email = format!("{way}@example.com");
        let user = server.sign_up_and_in(&email).await;
        let (browser, issued) = (server.browser(&user), app.connect(&user).await);
        let (code, device) =
            (app.code(&browser, &[]).await, app.send("device-authorization", &[]).await);
        browser.press(&browser.enter(&device.string("/user_code")).await, "yes").await.expect(200);
        let on_user = |method, below| server.on_user(&admin, method, &user.id, below);
        let same = json!({"currentPassword": PASSWORD, "newPassword": PASSWORD});
        let mut survivor = None;
        match way {
            "reset" => server.reset_password(&email, PASSWORD).await,
            "recover" => drop(on_user("POST", "/recover").await.expect(200)),
            "disable" => {
                for is_active in [false, true] {
                    on_user("PATCH", "").json(json!({"isActive": is_active})).await.expect(200);
                    app.assert_dead(&issued).await;
                }
            }
            "delete" => drop(server.delete("me").bearer(&user.token).await.expect(204)),
            "everywhere" => drop(
                server.post("logout", json!({"all": true})).bearer(&user.token).await.expect(200),
            ),
            "admin" => drop(on_user("DELETE", "/sessions").await.expect(204)),
            "password" => {
                drop(server.post("change-password", same).bearer(&user.token).await.expect(200))
            }
            "totp" => survivor = Some((server.enable_totp(&user).await, user.clone()).1),
            _ => drop(server.delete("admin/sessions").bearer(&admin.token).await.expect(204)),
        }
        app.assert_dead(&issued).await;
        app.exchange(&code, &[]).await.expect_error(400, "invalid_grant");
        app.poll(&device.string("/device_code")).await.expect_error(400, "invalid_grant");
        if way == "delete" {
            server.settle().await;
            assert!(server.items().await.iter().all(|item| item["user_id"] != *user.id));
        } else if way != "recover" {
            let back = match survivor {
                Some(session) => session,
                None => server.login(&email).await,
            };
            assert_eq!(
                server.get("grants").bearer(&back.token).await.expect(200)["items"],
                json!([]),
                "{way}"
            );
            server
                .browser(&back)
                .open(&app.authorize_url(&[]))
                .await
                .expect_words(200, "It asks to");
            app.assert_works(&app.connect(&back).await).await;
            app.assert_dead(&issued).await;
        }
    }
}

#[tokio::test]
async fn signing_out_of_the_browser_stops_only_the_refreshes_of_openid_without_offline_access() {
    let (server, admin, ada) = start(&[]).await;
    let (app, browser) = (server.app(&admin, json!({})).await, server.browser(&ada));
    let online = Issued::from(app.refresh(&app.sign_in(&browser, &[]).await.refresh).await);
    let (offline, plain) =
        (app.connect(&ada).await, app.sign_in(&browser, &[("scope", "orders")]).await);
    assert!(plain.id_token.is_empty());
    server.post("logout", json!({})).bearer(&ada.token).await.expect(200);
    app.refresh(&online.refresh).await.expect_error(400, "invalid_grant");
    app.assert_works(&offline).await;
    app.assert_works(&plain).await;
}

#[tokio::test]
async fn a_session_that_is_put_out_as_a_thiefs_takes_its_sign_ins_to_clients_along_and_no_others() {
    let (server, admin, owner) = start(&[]).await;
    let app = server.app(&admin, json!({"type": "public"})).await;
    let owners = app.connect(&owner).await;
    for way in ["by its id", "by reuse", "by a client's sign-out"] {
        let stolen = server.login(ADA).await;
        let rotated = Account::from(server.refresh(&stolen.refresh_token).await);
        server.advance(MINUTE);
        let (issued, code) =
            (app.connect(&rotated).await, app.code(&server.browser(&rotated), &[]).await);
        match way {
            "by its id" => {
                server.delete(&stolen.session_path()).bearer(&owner.token).await.expect(204)
            }
            "by reuse" => server.refresh(&stolen.refresh_token).await.expect(401),
            _ => server.browser(&stolen).open("/oauth/end-session").await.expect(200),
        };
        server.me(&rotated.token).await.expect(401);
        app.assert_dead(&issued).await;
        app.exchange(&code, &[]).await.expect_error(400, "invalid_grant");
    }
    app.assert_works(&owners).await;
}

#[tokio::test]
async fn a_refresh_token_rotates_survives_a_lost_reply_and_ends_its_session_when_replayed() {
    let (server, admin, ada) = start(&[]).await;
    let app = server.app(&admin, json!({"type": "public"})).await;
    let (first, bystander) = (app.connect(&ada).await, app.connect(&ada).await);
    let racing = together((0..5).map(|_| app.refresh(&first.refresh))).await;
    let second = racing[0].string("/refresh_token");
    assert!(
        second != first.refresh && racing.iter().all(|it| it.string("/refresh_token") == second)
    );

    let with_key = || app.refresh(&second).header("idempotency-key", "one");
    let lost = with_key().await.string("/refresh_token");
    server.advance(10 * MINUTE);
    let third = Issued::from(with_key().await);
    assert_eq!(third.refresh, lost);
    app.refresh(&with_wrong_secret(&third.refresh)).await.expect(400);
    server.refresh(&third.refresh.replace("lkg_", "lkr_")).await.expect(401);
    server.userinfo(&third.access).await.expect(200);

    app.refresh(&second).await.expect_error(400, "invalid_grant");
    app.assert_dead(&third).await;
    app.assert_works(&bystander).await;
    let event = &server.get("events").bearer(&ada.token).await.expect(200)["items"][0];
    assert_eq!(json!([event["type"], event["detail"]]), json!(["token_reuse", "Notes"]));
}

#[tokio::test]
async fn an_access_token_lasts_a_quarter_of_an_hour_and_a_sign_in_as_long_as_a_session() {
    let (server, admin, ada) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    let (mut used, idle) = (app.connect(&ada).await, app.connect(&ada).await);
    let without =
        server.app(&admin, json!({"grantTypes": ["authorization_code"]})).await.connect(&ada).await;
    assert!(without.refresh.is_empty() && without.scope == "openid");
    server.advance(15 * MINUTE - 2);
    server.userinfo(&without.access).await.expect(200);
    server.advance(2);
    server.userinfo(&used.access).await.expect(401);
    for _ in 0..2 {
        server.advance(13 * DAY);
        used = app.refresh(&used.refresh).await.into();
    }
    app.assert_dead(&idle).await;
    server.advance(4 * DAY);
    app.assert_dead(&used).await;
    // The user's answer outlasts them.
    let again = server.browser(&server.login(ADA).await).open(&app.authorize_url(&[])).await;
    assert!(again.returned().contains_key("code"));
}

#[tokio::test]
async fn a_client_revokes_its_own_tokens_and_nobody_elses() {
    let (server, admin, ada) = start(&[]).await;
    let (app, other) = (server.app(&admin, json!({})).await, server.app(&admin, json!({})).await);
    let revoke = async |app: &App<'_>, token: &str| {
        app.send("revoke", &[("token", token)]).await.expect(200)
    };
    let (first, second, _) =
        (app.connect(&ada).await, app.connect(&ada).await, other.connect(&ada).await);
    let [own, spared] =
        [app.own_token(&[("resource", API)]).await, app.own_token(&[("resource", API)]).await]
            .map(|reply| reply.string("/access_token"));
    for token in [&first.access, &first.refresh, &own, &ada.token, &ada.refresh_token, "junk"] {
        revoke(&other, token).await;
    }
    revoke(&app, &with_wrong_secret(&first.refresh)).await;
    server.me(&ada.token).await.expect(200);
    for token in [&first.access, &own] {
        server.check_for_api(token).await.expect(200);
    }
    for token in [&first.refresh, &second.access, &own, &own] {
        revoke(&app, token).await;
    }
    app.assert_dead(&first).await;
    app.assert_dead(&second).await;
    server.check_for_api(&own).await.expect(401);
    server.check_for_api(&spared).await.expect(200);
}
