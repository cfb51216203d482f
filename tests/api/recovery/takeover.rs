//! A thief who has the password digs in, and is put out again.

use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";
const THIEF: &str = "thief@example.com";

/// Every way in that a password can be turned into. A new kind of credential belongs here.
struct Footholds<'a> {
    provider: Provider<'a>,
    session: Account,
    key: String,
    /// The thief's own client, and its tokens.
    app: (App<'a>, Issued),
    passkey: Authenticator,
    recovery_codes: Vec<String>,
    half_done_login: String,
    /// Mailed to the thief's addresses.
    links: [(&'static str, String); 3],
}

/// With no address, so that it cannot sign up instead.
fn thiefs_identity() -> serde_json::Value {
    json!({"sub": "thief", "email": null})
}

/// Returns the owner's link to undo the first move too.
async fn take_over(server: &Server) -> (Footholds<'_>, String) {
    let session = server.login(ADA).await;
    let key = server.create_key(&session, &[]).await;
    let (passkey, _) = server.add_passkey(&session).await;
    let provider = server.corp().await;
    assert_eq!(provider.link(&session, thiefs_identity()).await.header("location"), "/account");
    let (_, mut recovery_codes) = server.enable_totp(&session).await;
    let mut proof = || json!({"recoveryCode": recovery_codes.pop()});
    let owners_link = server.move_account(&session, "first@example.com", proof()).await.unwrap();
    let own_undo = server.move_account(&session, THIEF, proof()).await.unwrap();
    let change = json!({"currentPassword": PASSWORD, "newPassword": PASSWORD});
    server.post("change-password", change).bearer(&session.token).await.expect(200);
    let metadata = json!({"redirect_uris": [CALLBACK], "token_endpoint_auth_method": "none"});
    let id = server.post("/oauth/register", metadata).await.string("/client_id");
    let app = App { server, id, secret: None };
    let app = (app.clone(), app.sign_in(&server.browser(&session), &[("scope", "email")]).await);
    let half_done_login = server.try_login(THIEF, PASSWORD).await.string("/details/mfaToken");
    let links = [
        ("undo-email-change", own_undo),
        ("reset-password", server.mailed_token("request-password-reset", THIEF).await),
        ("login/link", server.mailed_token("request-login-link", THIEF).await),
    ];
    (
        Footholds { provider, session, key, app, passkey, recovery_codes, half_done_login, links },
        owners_link,
    )
}

impl Footholds<'_> {
    async fn assert_none_works(&self, server: &Server) {
        server.me(&self.session.token).await.expect(401);
        server.refresh(&self.session.refresh_token).await.expect(401);
        server.me(&self.key).await.expect(401);
        self.app.0.assert_dead(&self.app.1).await;
        server.try_passkey(&self.passkey).await.expect(401);
        self.provider.try_sign_in(thiefs_identity()).await.expect_page("error=no_address");
        let finish =
            json!({"mfaToken": self.half_done_login, "recoveryCode": self.recovery_codes[0]});
        server.post("login/mfa", finish).await.expect(401);
        for email in [ADA, THIEF] {
            server.try_login(email, PASSWORD).await.expect_error(401, "UNAUTHORIZED");
        }
        for (route, token) in &self.links {
            let body = json!({"token": token, "newPassword": PASSWORD});
            server.post(route, body).await.expect_error(400, "INVALID_TOKEN");
        }
    }

    async fn assert_owner_is_back(&self, server: &Server) {
        self.assert_none_works(server).await;
        server.try_reset(&server.last_mail(ADA).await.token()).await.expect(200);
        let user = &server.try_login(ADA, NEW_PASSWORD).await.expect(200)["user"];
        assert_eq!(
            json!([user["id"], user["emailVerified"], user["mfaEnabled"]]),
            json!([self.session.id, true, false])
        );
        self.assert_none_works(server).await;
    }
}

#[tokio::test]
async fn after_the_owners_undo_no_foothold_works_and_the_owner_is_back_in() {
    for settings in [&[OPEN_CLIENTS][..], &[OPEN_CLIENTS, STRICT]] {
        let server = Server::with(settings).await;
        server.sign_up_and_in(ADA).await;
        let (footholds, link) = take_over(&server).await;
        server.try_undo(&link).await.expect(200);
        footholds.assert_owner_is_back(&server).await;
        server.try_undo(&link).await.expect(400);
    }
}

#[tokio::test]
async fn after_an_admins_recovery_no_foothold_works_and_the_owner_is_back_in() {
    for settings in [&[OPEN_CLIENTS][..], &[OPEN_CLIENTS, STRICT]] {
        let server = Server::with(settings).await;
        let admin = server.register_admin("root@example.com").await;
        let id = server.sign_up_and_in(ADA).await.id;
        let (footholds, link) = take_over(&server).await;
        server.on_user(&admin, "PATCH", &id, "").json(json!({"isActive": false})).await.expect(200);

        let events = server.on_user(&admin, "GET", &id, "/events").await.expect(200);
        let first_move =
            events["items"].as_array().unwrap().iter().rfind(|it| it["type"] == "email_changed");
        let body = json!({"email": first_move.unwrap()["detail"]});
        let answer = server.on_user(&admin, "POST", &id, "/recover").json(body).await.expect(200);
        assert_eq!(
            json!([answer["user"]["email"], answer["user"]["isActive"], answer["link"]]),
            json!([ADA, true, null])
        );
        server.try_undo(&link).await.expect(400);
        footholds.assert_owner_is_back(&server).await;
    }
}

#[tokio::test]
async fn a_reset_removes_what_was_added_before_totp_was_on_and_keeps_what_took_a_code() {
    let server = Server::start().await;
    let (ada, corp) = (server.register_verified(ADA).await, server.corp().await);
    let (thiefs, _) = server.add_passkey(&ada).await;
    corp.link(&ada, json!({"sub": "thief", "email": "thief@example.com"})).await;
    let (_, codes) = server.enable_totp(&ada).await;
    let (thiefs_second, _) = server.add_passkey(&server.try_passkey(&thiefs).await.into()).await;
    let mfa_token = server.try_login(ADA, PASSWORD).await.string("/details/mfaToken");
    let finish = json!({"mfaToken": mfa_token, "recoveryCode": codes[0]});
    let ada = Account::from(server.post("login/mfa", finish).await);
    let (own, _) = server.add_passkey(&ada).await;
    corp.link(&ada, json!({"sub": "own", "email": "own@example.com"})).await;

    server.reset_password(ADA, NEW_PASSWORD).await;
    server.try_passkey(&thiefs).await.expect(401);
    server.try_passkey(&thiefs_second).await.expect(401);
    let ada = Account::from(server.try_passkey(&own).await);
    let left = server.get("identities").bearer(&ada.token).await.expect(200)["items"].take();
    assert_eq!(json!([left[0]["email"], left[1]]), json!(["own@example.com", null]));
}

#[tokio::test]
async fn no_way_back_to_an_address_deletes_an_account_that_an_admin_or_an_import_put_there() {
    const OLD: &str = "old@example.com";
    for made_by in ["an admin", "an import", "an admin's move", "an admin's move of a newcomer"] {
        let server = Server::start().await;
        let admin = server.register_admin("root@example.com").await;
        let (ada, earlier) =
            (server.register_verified(OLD).await, server.register("bob@example.com").await);
        server.advance(1);
        let undo = server.move_account(&ada, "new@example.com", json!({})).await.unwrap();
        let give_it =
            |id: &str| server.on_user(&admin, "PATCH", id, "").json(json!({"email": OLD}));
        match made_by {
            "an admin" => {
                server.post("admin/users", json!({"email": OLD})).bearer(&admin.token).await;
            }
            "an import" => {
                import(&server, json!([{"email": OLD}])).await;
            }
            "an admin's move" => drop(give_it(&earlier.id).await),
            _ => drop(give_it(&server.register("cy@example.com").await.id).await),
        }
        let recover =
            server.on_user(&admin, "POST", &ada.id, "/recover").json(json!({"email": OLD}));
        for call in [server.try_undo(&undo), recover, give_it(&ada.id)] {
            assert_eq!(call.await.status, 409, "{made_by}");
        }
    }
}
