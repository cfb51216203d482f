//! Emails that change, or pass from one person to another.

use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@acme.example";

#[tokio::test]
async fn a_late_request_about_a_leaver_does_no_harm_to_whoever_has_their_email_now() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.company("acme").await;
    let (scim, _) = (acme.scim().await, server.person(ADA).await);
    let user =
        |name, active| json!({"userName": name, "emails": [{"value": ADA}], "active": active});
    let old = scim.send("POST", "Users", user("first", true)).await.string("/id");
    scim.send("POST", "Users", user("second", true))
        .await
        .expect_scim_error(409, Some("uniqueness"));
    scim.set(&old, "active", json!(false)).await.expect(200);
    let new = scim.send("POST", "Users", user("second", true)).await.string("/id");
    let ada = server.login(ADA).await;

    scim.set(&old, "active", json!(false)).await.expect(200);
    scim.set(&old, "active", json!(true)).await.expect_scim_error(409, Some("uniqueness"));
    scim.send("POST", "Users", user("third", false)).await.expect(201);
    scim.set(&new, "emails", json!([{"value": "other@acme.example"}])).await.expect(200);
    scim.call("DELETE", &format!("Users/{old}")).await.expect(204);
    scim.set(&new, "emails", json!([{"value": ADA}])).await.expect(200);
    scim.set(&old, "active", json!(true)).await.expect_scim_error(404, None);
    assert_eq!(server.standing(&ada.token).await["role"], "member");

    // Nor does a routine update undo an admin's removal.
    acme.remove(&acme.owner, &ada).await.expect(204);
    scim.send("PUT", &format!("Users/{new}"), user("renamed", true)).await.expect(200);
    server.login(ADA).await;
    scim.set(&new, "emails", json!([{"value": "king@acme.example"}])).await.expect(200);
    server.login("king@acme.example").await;
    assert_eq!(acme.list("/members", "email").await, ["owner@acme.example"]);
}

#[tokio::test]
async fn a_leaver_cannot_come_in_with_whoever_gets_their_email_a_month_later() {
    let server = Server::with(&[ORGS]).await;
    let scim = server.company("acme").await.scim().await;
    server.person(ADA).await;
    let id = scim.add(ADA).await;
    for (days, status) in [(29, 200), (31, 401)] {
        scim.set(&id, "active", json!(false)).await.expect(200);
        server.advance(days * DAY);
        let key = server.create_key(&server.login(ADA).await, &[]).await;
        scim.set(&id, "active", json!(true)).await.expect(200);
        server.me(&key).await.expect(status);
        server.try_login(ADA, PASSWORD).await.expect(status);
    }
}

#[tokio::test]
async fn a_member_from_before_their_email_was_proved_is_still_followed() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.company("acme").await;
    acme.send("PATCH", "", json!({"groupRoles": {"IT": "admin"}})).await.expect(200);
    let (scim, bob) = (acme.scim().await, "bob@acme.example");
    let (ada, bobs) = (server.register(ADA).await, server.register(bob).await);
    let mut ids = Vec::new();
    for (account, email) in [(&ada, ADA), (&bobs, bob)] {
        acme.put(&account.id, "member").await;
        ids.push(scim.add(email).await);
    }
    scim.group("IT", &[&ids[1]]).await;
    assert_eq!(acme.role_of(bob).await.as_deref(), Some("member"));
    server.try_verify(&server.last_mail(bob).await.token()).await.expect(200);
    assert_eq!(acme.role_of(bob).await.as_deref(), Some("admin"));

    // Until she has proved it, it may be a stranger's, whose roles she must not take with her.
    let (verification, away) = (server.last_mail(ADA).await.token(), "ada@example.com");
    let moving = json!({"newEmail": away, "password": PASSWORD});
    server.post("change-email", moving).bearer(&ada.token).await.expect(202);
    let confirmation = server.last_mail(away).await.token();
    server.try_verify(&confirmation).await.expect(409);
    server.try_verify(&verification).await.expect(200);
    server.move_account(&ada, away, json!({"password": PASSWORD})).await;
    scim.set(&ids[0], "active", json!(false)).await.expect(200);
    assert_eq!(acme.role_of(away).await, None);
}

#[tokio::test]
async fn a_newcomer_who_is_added_as_inactive_does_not_share_a_leavers_password() {
    for email in [ADA, "ada.l@acme.example"] {
        let server = Server::with(&[ORGS]).await;
        let scim = server.company("acme").await.scim().await;
        server.person(ADA).await;
        let leaver = scim.add(ADA).await;
        scim.call("DELETE", &format!("Users/{leaver}")).await.expect(204);
        server.advance(31 * DAY);
        let staged = scim.send("POST", "Users", json!({"userName": ADA, "active": false})).await;
        let path = format!("Users/{}", staged.string("/id"));
        scim.send("PUT", &path, json!({"userName": email, "active": true})).await.expect(200);
        server.try_login(email, PASSWORD).await.expect(401);
    }
}

#[tokio::test]
async fn a_leaver_who_returns_with_another_email_does_not_take_their_successors_account() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.company("acme").await;
    let (scim, leaver) = (acme.scim().await, server.person(ADA).await);
    let id = scim.add(ADA).await;
    scim.set(&id, "active", json!(false)).await.expect(200);
    let leaver = Account { token: server.login(ADA).await.token, ..leaver };
    server.move_account(&leaver, "ada@example.com", json!({"password": PASSWORD})).await;
    server.advance(8 * DAY);
    let successor = server.person(ADA).await;
    let returning = json!({"userName": "ada.l@acme.example", "active": true});
    scim.send("PUT", &format!("Users/{id}"), returning).await.expect(200);
    assert_eq!(server.login(ADA).await.id, successor.id);
}

#[tokio::test]
async fn required_passkeys_neither_let_a_leaver_in_with_a_newcomer_nor_yield_to_a_provider() {
    let server = Server::with(&[ORGS, ("LATCHKEY_REQUIRE_MFA", "all")]).await;
    let enrolled = async |email| server.add_passkey(&server.person(email).await).await.0;
    let (owners, adas) = (enrolled("owner@acme.example").await, enrolled(ADA).await);
    let acme = server.team_of(&Account::from(server.try_passkey(&owners).await), "acme").await;
    acme.vouch_for("acme.example").await;
    let scim = acme.scim().await;
    let id = scim.add(ADA).await;
    scim.set(&id, "active", json!(false)).await.expect(200);
    server.advance(31 * DAY);
    scim.set(&id, "active", json!(true)).await.expect(409);
    let ada = Account::from(server.try_passkey(&adas).await);
    assert_eq!(server.standing(&ada.token).await["role"], json!(null));
}

#[tokio::test]
async fn a_returning_leaver_whose_account_has_moved_away_signs_in_to_their_new_one() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    let (scim, ada) = (acme.team.scim().await, acme.sign_in(ADA).await);
    let id = scim.add(ADA).await;
    server.move_account(&ada, "ada@example.com", json!({})).await;
    for active in [false, true] {
        scim.set(&id, "active", json!(active)).await.expect(200);
    }
    let back = acme.sign_in(ADA).await;
    assert_ne!(back.id, ada.id);
    assert_eq!(claims(&back.token)["org_role"], "member");
}

#[tokio::test]
async fn a_leaver_who_returns_before_proving_their_email_joins_once_they_have() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.company("acme").await;
    let (scim, ada) = (acme.scim().await, server.register(ADA).await);
    let verification = server.last_mail(ADA).await.token();
    acme.put(&ada.id, "member").await;
    let id = scim.add(ADA).await;
    for active in [false, true] {
        scim.set(&id, "active", json!(active)).await.expect(200);
    }
    assert_eq!(acme.role_of(ADA).await, None);
    server.try_verify(&verification).await.expect(200);
    assert_eq!(acme.role_of(ADA).await.as_deref(), Some("member"));
}
