use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@acme.example";

#[tokio::test]
async fn every_other_way_in_is_shut() {
    let server = Server::with(&[ORGS, NO_LIMITS]).await;
    let corp = server.corp().await;
    let mut acme = server.sso(&corp, "acme").await;
    let ada = server.person(ADA).await;
    let (passkey, _) = server.add_passkey(&ada).await;
    let reset = server.mailed_token("request-password-reset", ADA).await;
    let code = server.mailed_code(ADA).await;
    let link = server.last_mail(ADA).await.token();
    let invitation = acme.team.invite(&acme.team.owner, "new@acme.example", "member").await;
    acme.require().await;

    let ways = [
        server.try_login(ADA, PASSWORD),
        server.try_login(ADA, "wrong"),
        server.try_login("nobody@acme.example", PASSWORD),
        server.post("login/link", json!({"token": link})),
        server.post("login/code", json!({"email": ADA, "code": code})),
        server.post("login/passkey", server.assertion(&passkey).await),
        server.try_reset(&reset),
        corp.try_native(json!({"email": ADA})),
        corp.try_native(json!({"sub": "2", "email": "new@acme.example"})),
        server.try_register("new@acme.example"),
        server.register_invited("new@acme.example", &invitation),
    ];
    for (number, way) in ways.into_iter().enumerate() {
        let reply = way.await;
        assert_eq!(
            (reply.status, &reply.json["reason"]),
            (403, &json!("SSO_REQUIRED")),
            "way {number}"
        );
    }
    corp.try_sign_in(json!({"email": ADA})).await.expect_refusal("requires single sign-on");
    let [_, by_username, by_mail] = server.try_register_everywhere("new@acme.example");
    let credentials = json!({"username": ADA, "email": ADA, "password": PASSWORD});
    let logins =
        ["/api/auth/login", "/auth/login"].map(|path| server.post(path, credentials.clone()));
    assert_eq!(statuses(logins.into_iter().chain([by_username, by_mail])).await, [403; 4]);
    assert_eq!(acme.sign_in(ADA).await.id, ada.id);
}

#[tokio::test]
async fn older_sessions_keys_and_apps_end_for_good_and_those_through_the_connection_stay() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let app = server.app(&server.register_admin("root@example.com").await, json!({})).await;
    let mut acme = server.sso(&corp, "acme").await;
    let (old, guest) =
        (server.person(ADA).await, acme.team.hire("guest@example.com", "member").await);
    let (old_app, new) = (app.connect(&old).await, acme.sign_in(ADA).await);
    let (new_key, new_app) = (server.create_key(&new, &[]).await, app.connect(&new).await);
    acme.require().await;

    for _ in ["while it is required", "afterwards"] {
        for credential in [&old.token, &old.api_key] {
            server.get("check").bearer(credential).await.expect(401);
        }
        server.refresh(&old.refresh_token).await.expect(401);
        app.assert_dead(&old_app).await;
        for credential in [&new.token, &new_key, &guest.token] {
            server.get("check").bearer(credential).await.expect(200);
        }
        server.check_for_api(&new_app.access).await.expect(200);
        for (list, count) in [("sessions", 2), ("api-keys", 1)] {
            let page = server.get(list).bearer(&new.token).await.expect(200);
            assert_eq!(page["items"].as_array().unwrap().len(), count, "{list}");
        }
        acme.change(json!({"required": false})).await.expect(200);
    }
    server.me(&server.login(ADA).await.token).await.expect(200);
}

#[tokio::test]
async fn it_holds_only_while_the_connection_is_active_and_the_domain_is_verified() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let mut acme = server.sso(&corp, "acme").await;
    server.person(ADA).await;
    acme.require().await;
    let connection = format!("/connections/{}", acme.id);
    for (method, below, body, status) in [
        ("PATCH", &*connection, json!({"active": false}), 200),
        ("PATCH", &connection, json!({"active": true}), 403),
        ("DELETE", "/domains/acme.example", json!({}), 200),
    ] {
        assert!(acme.team.send(method, below, body).await.status < 300);
        server.try_login(ADA, PASSWORD).await.expect(status);
    }
    acme.team.vouch_for("acme.example").await;
    server.try_login(ADA, PASSWORD).await.expect(403);
    acme.team.send("DELETE", &connection, json!({})).await.expect(204);
    server.login(ADA).await;
}

#[tokio::test]
async fn an_owner_with_a_second_factor_and_the_stacks_admins_can_still_come_in() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let mut acme = server.sso(&corp, "acme").await;
    let root = server.register_admin("root@acme.example").await;
    let (ada, bob) =
        (acme.team.hire(ADA, "owner").await, acme.team.hire("bob@acme.example", "admin").await);
    let (secret, _) = server.enable_totp(&ada).await;
    server.enable_totp(&bob).await;
    acme.require().await;

    server.me(&root.token).await.expect(200);
    server.login("root@acme.example").await;
    for email in ["owner@acme.example", "bob@acme.example"] {
        server.try_login(email, PASSWORD).await.expect_reason(403, "SSO_REQUIRED");
    }
    let token = server.try_login(ADA, PASSWORD).await.string("/details/mfaToken");
    let ada = Account::from(
        server
            .post("login/mfa", json!({"mfaToken": token, "code": totp_code(&secret, server.now())}))
            .await,
    );
    acme.team.call(&ada, "GET", "/connections").await.expect(200);
    acme.team.set_role(&acme.team.owner, &ada, "admin").await.expect(200);
    server.me(&ada.token).await.expect(401);
}

#[tokio::test]
async fn an_email_can_move_only_within_the_organisations_domains() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let mut acme = server.sso(&corp, "acme").await;
    acme.team.vouch_for("acme.test").await;
    let begun = server.ask_to_move(&server.person(ADA).await, "ada@example.com").await;
    acme.require().await;
    server.try_verify(&begun.token()).await.expect_reason(403, "SSO_REQUIRED");
    let ada = acme.sign_in(ADA).await;
    let ask = |to| {
        server
            .post("change-email", json!({"newEmail": to, "password": PASSWORD}))
            .bearer(&ada.token)
    };
    ask("ada@example.com").await.expect_reason(403, "SSO_REQUIRED");
    ask("ada@acme.test").await.expect(202);
}

#[tokio::test]
async fn an_undo_that_leaves_the_domains_works_and_ends_the_membership() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let mut acme = server.sso(&corp, "acme").await;
    let own = server.person("ada@example.com").await;
    let undo = server.move_account(&own, ADA, json!({"password": PASSWORD})).await.unwrap();
    acme.require().await;
    assert_eq!(acme.sign_in(ADA).await.id, own.id);
    server.try_undo(&undo).await.expect(200);
    assert_eq!(acme.team.list("/members", "email").await, ["owner@acme.example"]);
}

#[tokio::test]
async fn a_required_passkey_finishes_a_sign_in_through_the_connection() {
    let server = Server::with(&[ORGS, ("LATCHKEY_REQUIRE_MFA", "all")]).await;
    let corp = server.corp().await;
    let owner = server.person("owner@acme.example").await;
    let (passkey, _) = server.add_passkey(&owner).await;
    let owner = Account::from(server.try_passkey(&passkey).await);
    let team = server.team_of(&owner, "acme").await;
    team.vouch_for("acme.example").await;
    let fields = json!({"type": "oidc", "issuer": corp.issuer, "clientId": "our-app", "clientSecret": "s", "active": true});
    let acme = Sso {
        id: team.send("POST", "/connections", fields).await.string("/id"),
        team,
        provider: &corp,
    };
    let (passkey, _) = server.add_passkey(&server.person(ADA).await).await;
    acme.trial(json!({"email": ADA})).await;
    acme.change(json!({"required": true})).await.expect(200);
    server.advance(1);

    let asked = acme.try_sign_in(json!({"email": ADA})).await;
    let token =
        asked.header("location").split(['=', '&']).find(|it| it.starts_with("lkm_")).unwrap();
    for (token, status) in [(&*with_wrong_secret(token), 403), (token, 200), (token, 403)] {
        let mut body = server.assertion(&passkey).await;
        body["mfaToken"] = json!(token);
        server.post("login/passkey", body).await.expect(status);
    }
}
