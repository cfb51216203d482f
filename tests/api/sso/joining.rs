use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@acme.example";

#[tokio::test]
async fn auto_join_takes_only_a_proved_email_of_a_verified_domain_and_nobody_twice() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.company("acme").await;
    acme.send("POST", "/domains", json!({"domain": "unproved.example", "autoJoin": true}))
        .await
        .expect(201);
    acme.send("PATCH", "/domains/acme.example", json!({"autoJoin": true})).await.expect(200);
    acme.send("PATCH", "", json!({"defaultRole": "admin"})).await.expect(200);
    server.sign_up_and_in("ada@unproved.example").await;
    server.register(ADA).await;
    server.login(ADA).await;
    assert_eq!(acme.list("/members", "email").await, ["owner@acme.example"]);

    server.try_verify(&server.last_mail(ADA).await.token()).await.expect(200);
    let ada = server.login(ADA).await;
    assert_eq!(claims(&ada.token)["org_role"], "admin");
    acme.remove(&ada, &ada).await.expect(204);
    server.login(ADA).await;
    assert_eq!(acme.role_of(ADA).await, None);
}

#[tokio::test]
async fn someone_who_was_removed_does_not_join_again_even_with_a_new_account() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    let (team, ada) = (&acme.team, acme.sign_in(ADA).await);
    team.remove(&ada, &ada).await.expect(204);
    acme.sign_in(ADA).await;
    team.remove(&team.owner, &ada).await.expect(204);
    let outside = acme.sign_in(ADA).await;
    assert!(claims(&outside.token)["org_id"].is_null());
    server.delete("me").bearer(&outside.token).await.expect(204);
    let again = acme.sign_in(ADA).await;
    assert_eq!((again.id == ada.id, team.role_of(ADA).await), (false, None));
    server.accept(&again, &team.invite(&team.owner, ADA, "member").await).await.expect(200);
}

#[tokio::test]
async fn a_removal_follows_someone_to_a_second_account_until_they_are_provisioned_again() {
    for (subject, second) in
        [(ADA, "connection"), (ADA, "password"), (ADA, "deletion"), ("id", "deletion")]
    {
        let server = Server::with(&[ORGS]).await;
        let corp = server.corp().await;
        let mut acme = server.sso(&corp, "acme").await;
        let sign_in = async |acme: &Sso| {
            server.session_of(&acme.try_sign_in(json!({"sub": subject, "email": ADA})).await).await
        };
        let ada = sign_in(&acme).await;
        server.move_account(&ada, "ada@example.com", json!({})).await;
        acme.team.remove(&acme.team.owner, &ada).await.expect(204);
        match second {
            "connection" => {
                let open = json!({"autoJoin": true});
                acme.team.send("PATCH", "/domains/acme.example", open).await.expect(200);
            }
            "password" => {
                server.advance(8 * DAY);
                server.person(ADA).await;
                acme.team.owner = server.login("owner@acme.example").await;
            }
            _ => {
                server.delete("me").bearer(&ada.token).await.expect(204);
            }
        }
        for _ in 0..2 {
            assert_ne!(sign_in(&acme).await.id, ada.id);
            assert_eq!(acme.team.role_of(ADA).await, None, "{subject} by {second}");
        }
        acme.team.scim().await.add(ADA).await;
        assert_eq!(claims(&sign_in(&acme).await.token)["org_role"], "member");
    }
}

#[tokio::test]
async fn a_removal_follows_a_subject_through_deleted_accounts_and_new_emails() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    let sign_in = async |email| {
        server.session_of(&acme.try_sign_in(json!({"sub": "id", "email": email})).await).await
    };
    let mut ada = sign_in(ADA).await;
    acme.team.remove(&acme.team.owner, &ada).await.expect(204);
    for email in [ADA, "ada.l@acme.example", "ada.king@acme.example"] {
        server.delete("me").bearer(&ada.token).await.expect(204);
        ada = sign_in(email).await;
        assert_eq!(acme.team.role_of(email).await, None, "{email}");
    }
}

#[tokio::test]
async fn groups_give_roles_and_take_back_only_what_they_gave() {
    let server = Server::with(&[ORGS]).await;
    server.define_role("billing", &["org:audit"]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    let team = &acme.team;
    team.send("PATCH", "", json!({"groupRoles": {"IT": "admin", "Finance": "billing"}}))
        .await
        .expect(200);
    team.hire("bob@acme.example", "admin").await;
    team.invite(&team.owner, "invited@acme.example", "billing").await;
    for (name, groups, role) in [
        ("ada", json!(["Finance", "IT"]), "admin"),
        ("ada", json!("Finance"), "billing"),
        ("ada", json!(["it"]), "member"),
        ("bob", json!(["Finance"]), "admin"),
        ("owner", json!(["Finance"]), "owner"),
        ("invited", json!([]), "billing"),
    ] {
        let back = acme
            .try_sign_in(
                json!({"sub": name, "email": format!("{name}@acme.example"), "groups": groups}),
            )
            .await;
        assert_eq!(
            claims(&server.session_of(&back).await.token)["org_role"],
            role,
            "{name} in {groups}"
        );
    }
}

#[tokio::test]
async fn a_full_organisation_takes_no_newcomer_and_keeps_nobody_from_their_account() {
    let server = Server::with(&[ORGS]).await;
    let (corp, root) = (server.corp().await, server.register_admin("root@example.com").await);
    let acme = server.sso(&corp, "acme").await;
    server
        .patch(&format!("admin/orgs/{}", acme.team.id), json!({"maxMembers": 1}))
        .bearer(&root.token)
        .await
        .expect(200);
    acme.try_sign_in(json!({"email": "new@acme.example"})).await.expect_refusal("member");
    acme.team.scim().await.try_add("new@acme.example").await.expect_scim_error(409, None);
    server.person(ADA).await;
    assert!(claims(&acme.sign_in(ADA).await.token)["org_id"].is_null());
}
