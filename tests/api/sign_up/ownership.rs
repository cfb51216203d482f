//! The first proof of an email has the same effect by every way.

use serde_json::{Value, json};

use crate::harness::*;

const ADA: &str = "ada@example.com";
const WAYS: [&str; 4] = ["login/link", "login/code", "reset-password", "provider"];

/// The owner, in a browser that has never been here.
async fn come_in(server: &Server, corp: &Provider<'_>, way: &str) -> Reply {
    let body = match way {
        "provider" => return corp.try_native(json!({"sub": "owner", "name": null})).await,
        "login/code" => json!({"email": ADA, "code": server.mailed_code(ADA).await}),
        "login/link" => json!({"token": server.mailed_token("request-login-link", ADA).await}),
        _ => {
            let token = server.mailed_token("request-password-reset", ADA).await;
            json!({"token": token, "newPassword": NEW_PASSWORD, "signIn": true})
        }
    };
    server.post(way, body).await
}

fn strangers_sign_up() -> Value {
    json!({"email": ADA, "password": PASSWORD, "name": "Mallory", "username": "mallory",
        "phone": "+1 555 0100", "metadata": {"payTo": "mallory"}, "hookData": {"tenant": "evil"}})
}

async fn stored_id(server: &Server) -> String {
    let is_hers = |item: &Value| item["sk"] == "USER" && item["email"] == ADA;
    server.items().await.into_iter().find(is_hers).unwrap()["id"].as_str().unwrap().to_owned()
}

#[tokio::test]
async fn a_sign_up_that_never_had_a_session_is_replaced_whole_and_the_hook_is_asked_again() {
    for (way, is_strict) in WAYS.into_iter().flat_map(|way| [(way, true), (way, false)]) {
        let server = Server::with(if is_strict { &[STRICT] } else { &[] }).await;
        let (corp, hook) = (server.corp().await, server.hook(&["before.sign_up"]).await);
        hook.answer(json!({"role": "Owner", "groups": ["evil"], "appMetadata": {"tenant": "evil"},
            "mustVerify": true}));
        server.post("register", strangers_sign_up()).await.expect(202);
        let strangers_id = stored_id(&server).await;
        hook.take();
        hook.answer(json!({"groups": ["guest"]}));

        let user = come_in(&server, &corp, way).await.expect(200)["user"].take();
        for field in ["name", "username", "phone", "metadata", "appMetadata", "profileInherited"] {
            assert!(user[field].is_null(), "{way}: {user}");
        }
        assert_eq!(json!([user["role"], user["groups"]]), json!(["User", ["guest"]]));
        assert_ne!(user["id"], strangers_id);
        let asked = hook.take_one().json["data"].take();
        assert_eq!(
            json!([asked["email"], asked["emailVerified"], asked["name"], asked["hookData"]]),
            json!([ADA, true, null, null])
        );
        assert_eq!(asked["replaces"], strangers_id);
        assert!(server.mails(ADA).await.iter().any(|mail| mail.text.contains("were not kept")));
        server.try_login(ADA, PASSWORD).await.expect(401);
        server.settle().await;
        assert!(!json!(server.items().await).to_string().contains("allory"));
    }
}

#[tokio::test]
async fn a_hook_that_refuses_the_replacement_spends_nothing() {
    let server = Server::with(&[STRICT]).await;
    let hook = server.hook(&["before.sign_up"]).await;
    server.post("register", strangers_sign_up()).await.expect(202);
    let token = server.mailed_token("request-password-reset", ADA).await;
    hook.answer(json!({"deny": "No"}));
    server.try_reset(&token).await.expect_error(403, "FORBIDDEN");
    hook.answer(json!({}));
    assert_eq!(statuses([(); 4].map(|()| server.try_reset(&token))).await, [200, 400, 400, 400]);
}

#[tokio::test]
async fn the_browser_that_signed_up_keeps_its_sign_up() {
    let server = Server::with(&[STRICT]).await;
    let signed_up = server.post("register", strangers_sign_up()).own_origin().await;
    let token = server.mailed_token("request-login-link", ADA).await;
    let link = server.post("login/link", json!({"token": token})).with_cookie_of(&signed_up);
    assert_eq!(link.await.string("/user/username"), "mallory");
    server.login(ADA).await;
}

#[tokio::test]
async fn what_an_admin_set_on_a_held_back_sign_up_stays_and_what_was_beside_it_goes() {
    let server = Server::with(&[STRICT]).await;
    let (admin, corp) = (server.register_admin("root@example.com").await, server.corp().await);
    let hook = server.hook(&["before.sign_up"]).await;
    hook.answer(json!({"groups": ["evil"], "appMetadata": {"tenant": "evil"}}));
    server.post("register", strangers_sign_up()).await.expect(202);
    for edit in [
        json!({"role": "Editor", "name": "Ada", "appMetadata": {"tenant": "evil", "seat": 4}}),
        json!({"groups": ["evil", "staff"], "metadata": {"payTo": "mallory", "teams": ["a"]}}),
    ] {
        server.on_user(&admin, "PATCH", &stored_id(&server).await, "").json(edit).await.expect(200);
    }
    hook.answer(json!({"role": "Guest", "appMetadata": {"plan": "free", "seat": 0}}));
    let user = come_in(&server, &corp, "login/link").await.expect(200)["user"].take();
    assert!(user["profileInherited"].is_null());
    assert_eq!(
        json!(["role", "name", "phone", "groups", "metadata", "appMetadata"].map(|it| &user[it])),
        json!(["Editor", "Ada", null, ["staff"], {"teams": ["a"]}, {"plan": "free", "seat": 4}])
    );
}

#[tokio::test]
async fn what_an_admin_removed_stays_removed_and_a_value_they_changed_in_part_is_shown() {
    let server = Server::with(&[STRICT]).await;
    let (admin, corp) = (server.register_admin("root@example.com").await, server.corp().await);
    let hook = server.hook(&["before.sign_up"]).await;
    hook.answer(json!({"groups": ["staff", "beta"], "appMetadata": {"trial": true}}));
    let mut sign_up = strangers_sign_up();
    sign_up["metadata"] = json!({"billing": {"plan": "free", "payTo": "mallory"}});
    server.post("register", sign_up).await.expect(202);
    for edit in [
        json!({"groups": ["beta"], "appMetadata": null}),
        json!({"metadata": {"billing": {"plan": "pro", "payTo": "mallory"}}}),
    ] {
        server.on_user(&admin, "PATCH", &stored_id(&server).await, "").json(edit).await.expect(200);
    }
    let user = come_in(&server, &corp, "reset-password").await.expect(200)["user"].take();
    assert_eq!(
        json!([user["groups"], user["appMetadata"], user["profileInherited"]]),
        json!([["beta"], null, true])
    );
}

#[tokio::test]
async fn an_admins_word_proves_nothing_even_if_the_stranger_then_unlinks_his_identity() {
    let server = Server::start().await;
    let (admin, corp) = (server.register_admin("root@example.com").await, server.corp().await);
    let stranger = corp.sign_in(json!({"email_verified": false})).await;
    let verify = json!({"emailVerified": true});
    server.on_user(&admin, "PATCH", &stranger.id, "").json(verify).await.expect(200);
    let set_password = server.post("change-password", json!({"newPassword": PASSWORD}));
    set_password.bearer(&stranger.token).await.expect(200);
    let id = server.get("identities").bearer(&stranger.token).await.string("/items/0/id");
    server.delete(&format!("identities/{id}")).bearer(&stranger.token).await.expect(204);
    come_in(&server, &corp, "login/link").await.expect(200);
    assert_eq!(
        statuses([server.me(&stranger.token), server.try_login(ADA, PASSWORD)]).await,
        [401; 2]
    );
}

#[tokio::test]
async fn an_import_that_an_earlier_release_verified_loses_its_identity_only_to_a_reset() {
    let server = Server::start().await;
    let corp = server.corp().await;
    let identities = json!([{"provider": "corp", "subject": "1"}]);
    import(
        &server,
        json!([{"email": ADA, "password_hash": PASSWORD_HASH, "identities": identities}]),
    )
    .await;
    let mut user = server.items().await.into_iter().find(|item| item["sk"] == "USER").unwrap();
    user["email_verified"] = json!(true);
    server.put(&server.local.app.settings.tables.accounts, &user).await;
    come_in(&server, &corp, "login/link").await.expect(200);
    server.login(ADA).await;
    server.advance(8 * DAY);
    come_in(&server, &corp, "reset-password").await.expect(200);
    corp.try_native(json!({"email_verified": false})).await.expect(409);
}

#[tokio::test]
async fn a_verification_link_replaces_a_providers_held_back_sign_up_and_can_be_repeated() {
    let server = Server::with(&[STRICT]).await;
    let corp = server.corp().await;
    corp.try_native(json!({"email_verified": false, "name": "Mallory"})).await.expect(202);
    let token = server.last_mail(ADA).await.token();
    assert_eq!(server.try_verify(&token).await.expect(200)["identitiesRemoved"], true);
    server.settle().await;
    server.try_verify(&token).await.expect(200);
    server.try_verify(&with_wrong_secret(&token)).await.expect(400);
    let checked = server.post("check-link", json!({"token": token})).await;
    assert_eq!(checked.string("/type"), "already_verified");
    assert!(come_in(&server, &corp, "login/link").await.expect(200)["user"]["name"].is_null());
}

#[tokio::test]
async fn a_sign_up_that_has_been_used_keeps_its_profile_and_the_owner_is_shown_it() {
    for way in WAYS {
        let server = Server::start().await;
        let corp = server.corp().await;
        let mut sign_up = strangers_sign_up();
        sign_up["username"] = json!("evil.example");
        let stranger = Account::from(server.post("register", sign_up).await);
        let reply = come_in(&server, &corp, way).await;
        let user = &reply.expect(200)["user"];
        assert_eq!(
            json!([user["id"], user["name"], user["profileInherited"]]),
            json!([stranger.id, "Mallory", true])
        );
        let mails =
            Vec::from_iter(server.mails(ADA).await.into_iter().map(|mail| mail.text)).concat();
        assert!(mails.contains("“Mallory”") && mails.contains("“+1 555 0100”"), "{way}: {mails}");
        assert!(!mails.contains("evil.example"));

        let ada = Account::from(reply);
        server.patch("me", json!({"name": "Ada"})).bearer(&ada.token).await.expect(200);
        assert!(
            server.refresh(&ada.refresh_token).await.json["user"]["profileInherited"].is_null()
        );
    }
}

#[tokio::test]
async fn an_imported_account_loses_every_credential_but_the_identity_that_proves_its_email() {
    for (way, admin_has_verified) in WAYS.into_iter().flat_map(|way| [(way, false), (way, true)]) {
        let server = Server::start().await;
        let (admin, corp) = (server.register_admin("root@example.com").await, server.corp().await);
        let identities = ["owner", "stranger"].map(|it| json!({"provider": "corp", "subject": it}));
        let row = json!({"email": ADA, "name": "Ada", "role": "Editor",
            "password_hash": PASSWORD_HASH, "identities": identities});
        import(&server, json!([row])).await;
        let stranger = server.login(ADA).await;
        let key = server.create_key(&stranger, &[]).await;
        let mut passkey = None;
        if admin_has_verified {
            let verify = json!({"emailVerified": true});
            server.on_user(&admin, "PATCH", &stranger.id, "").json(verify).await.expect(200);
            passkey = Some(server.add_passkey(&stranger).await.0);
        }

        let reply = come_in(&server, &corp, way).await;
        let user = &reply.expect(200)["user"];
        assert_eq!(
            json!([user["id"], user["name"], user["role"], user["profileInherited"]]),
            json!([stranger.id, "Ada", "Editor", null])
        );
        let theirs = [server.me(&stranger.token), server.me(&key), server.try_login(ADA, PASSWORD)];
        assert_eq!(statuses(theirs).await, [401; 3], "{way}");
        if let Some(passkey) = passkey {
            server.try_passkey(&passkey).await.expect(401);
        }
        corp.try_native(json!({"sub": "stranger", "email_verified": false})).await.expect(409);
        let left = server.identities(&reply.into()).await;
        assert_eq!(left.len(), usize::from(way == "provider"));
    }
}

#[tokio::test]
async fn an_identity_that_made_the_account_and_later_proves_its_email_loses_nothing() {
    let server = Server::start().await;
    let corp = server.corp().await;
    let ada = corp.sign_in(json!({"email_verified": false})).await;
    let key = server.create_key(&ada, &[]).await;
    assert_eq!(corp.sign_in(json!({})).await.id, ada.id);
    assert_eq!(statuses([server.me(&ada.token), server.me(&key)]).await, [200; 2]);
}

#[tokio::test]
async fn an_identity_is_its_users_once_its_browser_proves_the_email_or_the_email_is_changed() {
    for moves in [false, true] {
        let server = Server::start().await;
        let (admin, corp) = (server.register_admin("root@example.com").await, server.corp().await);
        let ada = corp.sign_in(json!({"email_verified": false})).await;
        let (token, email) = (server.last_mail(ADA).await.token(), ["new@example.com", ADA]);
        if moves {
            server.move_account(&ada, email[0], json!({})).await;
            server.advance(8 * DAY);
        } else {
            let verify = json!({"emailVerified": true});
            server.on_user(&admin, "PATCH", &ada.id, "").json(verify).await.expect(200);
            server.try_verify(&token).bearer(&ada.token).await.expect(200);
        }
        server.reset_password(email[usize::from(!moves)], NEW_PASSWORD).await;
        assert_eq!(corp.sign_in(json!({"email_verified": false})).await.id, ada.id);
    }
}

#[tokio::test]
async fn under_strict_an_identity_that_tries_two_emails_learns_nothing_of_the_second() {
    let mut seen = Vec::new();
    for is_taken in [true, false] {
        let server = Server::with(&[STRICT]).await;
        if is_taken {
            server.sign_up_and_in(ADA).await;
        }
        let corp = server.corp().await;
        let giving = |email: &str| json!({"email": email, "email_verified": false});
        let visit = corp.visit("").await;
        corp.come_back(&visit, giving("own@example.com")).await.expect_page("notice=check_mail");
        corp.try_native(giving(ADA)).await.expect(202);
        let confirm = server.try_verify(&server.last_mail("own@example.com").await.token());
        let confirmed = confirm.own_origin().header("cookie", &visit.cookies).await.expect(200);
        seen.push((confirmed, corp.try_native(giving("own@example.com")).await.status));
    }
    assert_eq!(seen[0], seen[1]);
}
