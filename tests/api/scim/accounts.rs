//! What SCIM does to accounts and memberships, and what it may not.

use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@acme.example";

#[tokio::test]
async fn a_new_user_gets_an_account_with_no_password_and_no_mail() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    let (scim, hook) = (acme.team.scim().await, server.hook(&["before.sign_up"]).await);
    let body = json!({"userName": ADA, "password": PASSWORD, "name": {"givenName": "Ada", "familyName": "King"}});
    let made = scim.send("POST", "Users", body).await;
    assert!(
        !made.expect(201).to_string().contains(PASSWORD)
            && !json!(server.items().await).to_string().contains(PASSWORD)
    );
    assert_eq!(hook.take_one().json["data"]["method"], format!("scim:{}", acme.team.id));
    assert_eq!(acme.team.list("/members", "source").await, ["creation", "scim"]);
    assert!(server.mails(ADA).await.is_empty());
    server.try_login(ADA, PASSWORD).await.expect(401);

    let ada = acme.sign_in(ADA).await;
    scim.set(&made.string("/id"), "name.familyName", json!("Lovelace")).await.expect(200);
    assert_eq!(server.me(&ada.token).await.string("/user/name"), "Ada Lovelace");
    hook.answer(json!({"deny": "No more seats"}));
    assert_eq!(
        scim.try_add("bob@acme.example").await.expect_scim_error(403, None),
        "No more seats"
    );
    assert_eq!(scim.call("GET", "Users").await.expect(200)["totalResults"], 1);
}

#[tokio::test]
async fn a_leaver_loses_their_membership_sessions_keys_and_apps_and_keeps_their_account() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let app = server.app(&server.register_admin("root@example.com").await, json!({})).await;
    let acme = server.sso(&corp, "acme").await;
    let scim = acme.team.scim().await;
    acme.team.send("PATCH", "/domains/acme.example", json!({"autoJoin": true})).await.expect(200);
    for (email, is_deleted) in [(ADA, false), ("bob@acme.example", true)] {
        let (account, id) = (server.person(email).await, scim.add(email).await);
        let issued = app.connect(&account).await;
        match is_deleted {
            true => scim.call("DELETE", &format!("Users/{id}")).await.expect(204),
            false => scim.set(&id, "active", json!(false)).await.expect(200),
        };
        server.me(&account.token).await.expect(401);
        server.me(&account.api_key).await.expect(401);
        server.refresh(&account.refresh_token).await.expect(401);
        app.assert_dead(&issued).await;

        let (by_password, by_sso) = (server.login(email).await, acme.sign_in(email).await);
        assert_eq!((&by_sso.id, acme.team.role_of(email).await), (&account.id, None));
        match is_deleted {
            true => scim.try_add(email).await.expect(201),
            false => {
                // Neither a repeat nor a request that leaves `active` out changes anything.
                scim.set(&id, "active", json!(false)).await.expect(200);
                assert_eq!(
                    scim.send("PUT", &format!("Users/{id}"), json!({"userName": email}))
                        .await
                        .expect(200)["active"],
                    false
                );
                scim.set(&id, "active", json!(true)).await.expect(200)
            }
        };
        server.me(&by_password.token).await.expect(200);
        server.me(&account.token).await.expect(401);
        assert_eq!(acme.team.role_of(email).await.as_deref(), Some("member"));
    }
}

#[tokio::test]
async fn a_strangers_sign_up_gets_nothing_until_the_email_is_proved() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    let (team, scim) = (&acme.team, acme.team.scim().await);
    let [bob, left] = ["bob@acme.example", "left@acme.example"];
    let mut ids = Vec::new();
    for email in [ADA, bob, left] {
        server.register(email).await;
        ids.push(scim.add(email).await);
        server.login(email).await;
        assert_eq!(team.role_of(email).await, None);
    }
    team.send("PATCH", "", json!({"groupRoles": {"IT": "admin"}})).await.expect(200);
    scim.group("IT", &[&ids[0], &ids[1]]).await;
    scim.set(&ids[2], "active", json!(false)).await.expect(200);

    let ada = acme.sign_in(ADA).await;
    server.try_login(ADA, PASSWORD).await.expect(401);
    for email in [bob, left] {
        server.try_verify(&server.last_mail(email).await.token()).await.expect(200);
    }
    acme.sign_in(left).await;
    let roles = [team.role_of(ADA).await, team.role_of(bob).await, team.role_of(left).await];
    assert_eq!(json!(roles), json!(["admin", "admin", null]));
    scim.set(&ids[0], "active", json!(false)).await.expect(200);
    server.me(&ada.token).await.expect(401);
}

#[tokio::test]
async fn it_touches_nobody_outside_the_domains_no_admin_of_the_stack_and_no_last_owner() {
    let server = Server::with(&[ORGS]).await;
    let (evil, acme) = (server.company("evil").await, server.company("acme").await);
    let (scim, theirs) = (evil.scim().await, acme.scim().await);
    evil.send("POST", "/domains", json!({"domain": "acme.example"})).await.expect(201);
    let (own, victim) = (scim.add("own@evil.example").await, "owner@acme.example");
    for refused in [
        scim.try_add(victim),
        scim.send("POST", "Users", json!({"userName": victim, "active": false})),
        scim.send(
            "POST",
            "Users",
            json!({"userName": "x@evil.example", "emails": [{"value": victim}]}),
        ),
        scim.set(&own, "userName", json!(victim)),
    ] {
        assert!(
            refused.await.expect_scim_error(400, Some("invalidValue")).contains("verified domains")
        );
    }
    let disguised = json!({"userName": victim, "active": false});
    scim.send("PUT", &format!("Users/{own}"), disguised).await.expect(200);
    scim.call("DELETE", &format!("Users/{own}")).await.expect(204);
    server.me(&acme.owner.token).await.expect(200);

    let ada = theirs.add(ADA).await;
    for path in [format!("Users/{ada}"), theirs.group("Staff", &[&ada]).await] {
        for method in ["GET", "PUT", "PATCH", "DELETE"] {
            scim.send(method, &path, json!({"Operations": []})).await.expect_scim_error(404, None);
        }
    }
    assert!(scim.members(&scim.group("Staff", &[&ada]).await).await.is_empty());
    assert!(scim.find("Users", &format!("id eq \"{ada}\"")).await.is_empty());

    let root = server.register_admin("root@evil.example").await;
    scim.try_add("root@evil.example").await.expect_scim_error(403, None);
    let (promoted, id) =
        (server.person("promoted@evil.example").await, scim.add("promoted@evil.example").await);
    server
        .on_user(&root, "PATCH", &promoted.id, "")
        .json(json!({"role": "Admin"}))
        .await
        .expect(200);
    scim.set(&id, "userName", json!("mine@evil.example")).await.expect_scim_error(403, None);
    scim.call("DELETE", &format!("Users/{id}")).await.expect_scim_error(403, None);
    evil.send("PATCH", "", json!({"groupRoles": {"IT": "admin"}})).await.expect(200);
    scim.group("IT", &[&id]).await;
    assert_eq!(evil.role_of("promoted@evil.example").await.as_deref(), Some("member"));
    server.me(&promoted.token).await.expect(200);

    let owner = scim.add("owner@evil.example").await;
    scim.set(&owner, "active", json!(false)).await.expect_scim_error(409, None);
    assert_eq!(scim.call("GET", &format!("Users/{owner}")).await.expect(200)["active"], true);
    assert_eq!(evil.role_of("owner@evil.example").await.as_deref(), Some("owner"));
}

#[tokio::test]
async fn a_member_who_moves_their_email_away_is_still_removed_and_their_account_is_left_alone() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    let scim = acme.team.scim().await;
    let (ada, id) = (server.person(ADA).await, scim.add(ADA).await);
    server.move_account(&ada, "ada@example.com", json!({"password": PASSWORD})).await;
    let second = acme.sign_in(ADA).await;
    assert_eq!(acme.team.role_of(ADA).await, None, "one user stands for one member");

    scim.set(&id, "displayName", json!("Renamed")).await.expect(200);
    scim.set(&id, "active", json!(false)).await.expect(200);
    assert_eq!(acme.team.list("/members", "email").await, ["owner@acme.example"]);
    assert!(server.me(&ada.token).await.expect(200)["user"]["name"].is_null());
    server.me(&second.token).await.expect(401);
}

#[tokio::test]
async fn a_new_email_moves_the_account_unless_another_has_it() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.company("acme").await;
    let (scim, ada) = (acme.scim().await, server.person(ADA).await);
    let id = scim.add(ADA).await;
    scim.set(&id, "userName", json!("owner@acme.example"))
        .await
        .expect_scim_error(409, Some("uniqueness"));
    scim.set(&id, "userName", json!("king@acme.example")).await.expect(200);
    let user = server.me(&ada.token).await.expect(200)["user"].take();
    assert_eq!(json!([user["email"], user["emailVerified"]]), json!(["king@acme.example", true]));

    // A change while they are inactive takes effect when they return.
    let put = |active| {
        scim.send(
            "PUT",
            &format!("Users/{id}"),
            json!({"userName": "lovelace@acme.example", "active": active}),
        )
    };
    put(false).await.expect(200);
    assert_eq!(server.login("king@acme.example").await.id, ada.id);
    put(true).await.expect(200);
    assert_eq!(server.login("lovelace@acme.example").await.id, ada.id);
}

#[tokio::test]
async fn requests_at_once_make_one_user_and_a_deactivation_beats_a_sign_in() {
    let (server, injector) = Server::injected(&[ORGS]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    let scim = acme.team.scim().await;
    injector.refuse_overlapping_transactions();
    assert_eq!(statuses((0..5).map(|_| scim.try_add(ADA))).await, [201, 409, 409, 409, 409]);
    assert_eq!(
        statuses((0..25).map(|n| scim.try_add(&format!("user{n}@acme.example")))).await,
        [201; 25]
    );
    for seed in 0..6 {
        let email = format!("racer{seed}@acme.example");
        server.register(&email).await;
        let (id, visit) = (scim.add(&email).await, acme.visit().await);
        corp.confirm(&visit, json!({"sub": email, "email": email}));
        injector.vary_latency(seed);
        let replies =
            together([acme.callback(&visit), scim.set(&id, "active", json!(false))]).await;
        assert_eq!((replies[1].status, acme.team.role_of(&email).await), (200, None));
    }
}
