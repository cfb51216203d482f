use serde_json::json;

use crate::harness::*;

const OWN: [&str; 5] = ["org:audit", "org:keys", "org:manage", "org:members", "org:sso"];

#[tokio::test]
async fn a_new_role_a_new_permission_and_a_removal_hold_at_the_next_check() {
    let server = Server::with(&[ORGS]).await;
    server.define_role("owner", &["invoices:read"]).await;
    server.define_role("billing", &["invoices:read"]).await;
    let acme = server.team("acme").await;
    let bob = acme.hire("bob@example.com", "member").await;
    let check =
        |asked: &str| server.get(&format!("check?org={}&{asked}", acme.id)).bearer(&bob.token);

    check("permission=invoices:read").await.expect_reason(403, "INSUFFICIENT_PERMISSIONS");
    let member = acme.set_role(&acme.owner, &bob, "billing").await.expect(200);
    assert_eq!(json!([member["userId"], member["role"]]), json!([bob.id, "billing"]));
    check("permission=other,invoices:read&orgRole=billing").await.expect(200);
    server.define_role("billing", &[]).await;
    check("permission=invoices:read").await.expect(403);

    acme.remove(&acme.owner, &bob).await.expect(204);
    check("").await.expect(403);
    assert!(server.standing(&bob.token).await.is_null());
    acme.call(&bob, "GET", "").await.expect(404);
    server.switch(&bob, "acme").await.expect_reason(403, "NOT_A_MEMBER");
    assert!(server.refresh(&bob.refresh_token).await.expect(200)["org"].is_null());
}

#[tokio::test]
async fn nobody_gives_or_takes_a_role_that_has_more_than_their_own() {
    let server = Server::with(&[ORGS]).await;
    server.define_role("recruiter", &["org:members", "org:keys"]).await;
    server.define_role("billing", &["invoices:read"]).await;
    let acme = server.team("acme").await;
    let admin = acme.hire("admin@example.com", "admin").await;
    let recruiter = acme.hire("recruiter@example.com", "recruiter").await;
    let billing = acme.hire("billing@example.com", "billing").await;
    let bob = acme.hire("bob@example.com", "member").await;

    for (by, role, holder) in [
        (&admin, "owner", &acme.owner),
        (&recruiter, "admin", &admin),
        (&admin, "billing", &billing),
    ] {
        for refused in [
            acme.set_role(by, &bob, role),
            acme.set_role(by, by, role),
            acme.try_invite(by, "new@example.com", role),
            acme.set_role(by, holder, "member"),
            acme.remove(by, holder),
        ] {
            refused.await.expect_reason(403, "ROLE_OUT_OF_REACH");
        }
        assert_ne!(acme.try_key(by, role).await.status, 201);
    }
    acme.set_role(&recruiter, &bob, "recruiter").await.expect(200);
    acme.set_role(&admin, &bob, "unknown").await.expect_field_error("role");

    let roles = acme.call(&recruiter, "GET", "/roles").await.expect(200);
    let in_reach = roles["items"].as_array().unwrap().iter().filter(|it| it["withinReach"] == true);
    assert_eq!(Vec::from_iter(in_reach.map(|it| &it["name"])), ["member", "recruiter"]);
}

#[tokio::test]
async fn built_in_roles_pass_their_permissions_upward_and_a_deleted_role_has_none() {
    let server = Server::with(&[ORGS]).await;
    let (acme, root) = (server.team("acme").await, server.register_admin("root@example.com").await);
    let role =
        |method, name| server.call(method, &format!("admin/org-roles/{name}")).bearer(&root.token);
    assert_eq!(server.standing(&acme.owner.token).await["permissions"], json!(OWN));
    for name in ["Member", "billing"] {
        role("PUT", name).json(json!({"permissions": ["notes:read"]})).await.expect(200);
    }
    assert_eq!(server.standing(&acme.owner.token).await["permissions"][0], "notes:read");
    role("DELETE", "member").await.expect_reason(409, "ORG_ROLE_BUILT_IN");
    role("PUT", "billing")
        .json(json!({"permissions": ["a b"]}))
        .await
        .expect_field_error("permissions");
    let many = Vec::from_iter((0..60).map(|number| format!("{number:060}")));
    role("PUT", "billing")
        .json(json!({"permissions": many}))
        .await
        .expect_field_error("permissions");

    let bob = acme.hire("bob@example.com", "billing").await;
    let invitation = acme.invite(&acme.owner, "new@example.com", "billing").await;
    role("DELETE", "billing").await.expect(204);
    role("GET", "billing").await.expect(404);
    let standing = server.standing(&bob.token).await;
    assert_eq!(json!([standing["role"], standing["permissions"]]), json!(["billing", []]));
    server.register_invited("new@example.com", &invitation).await.expect(400);
    acme.set_role(&acme.owner, &bob, "member").await.expect(200);
}

#[tokio::test]
async fn an_owner_is_always_left_whoever_races() {
    let (server, injector) = Server::injected(&[ORGS, NO_LIMITS]).await;
    for round in 0..6 {
        injector.vary_latency(round);
        let acme = server.team(&format!("acme{round}")).await;
        let (ada, bob) =
            (&acme.owner, &acme.hire(&format!("bob{round}@example.com"), "member").await);
        acme.hire(&format!("carol{round}@example.com"), "member").await;
        acme.remove(ada, ada).await.expect_reason(409, "LAST_OWNER");
        acme.set_role(ada, ada, "admin").await.expect_reason(409, "LAST_OWNER");
        acme.set_role(ada, bob, "owner").await.expect(200);

        let step_down = |kind, own: &Account, other| match kind % 4 {
            0 => acme.remove(own, own),
            1 => acme.set_role(own, other, "member"),
            2 => server.delete("me").bearer(&own.token),
            _ => acme.set_role(own, own, "admin"),
        };
        let replies = together([step_down(round / 2, ada, bob), step_down(round, bob, ada)]).await;
        let mut owners = 0;
        for account in [ada, bob] {
            owners += usize::from(
                server.get("check?orgRole=owner").bearer(&account.token).await.status == 200,
            );
        }
        assert!(owners > 0 && replies.iter().all(|reply| reply.status < 500), "{replies:?}");
    }
}

#[tokio::test]
async fn members_are_paged_and_found_by_what_they_are_called_now() {
    let server = Server::with(&[ORGS]).await;
    let (acme, other) = (server.team("acme").await, server.team("other").await);
    let bob = acme.hire("bob@example.com", "member").await;
    acme.hire("carol@example.com", "admin").await;
    other.hire("bobby@example.com", "member").await;
    server.patch("me", json!({"name": "Robert Tables"})).bearer(&bob.token).await.expect(200);
    server.settle().await;

    for search in ["BO", "robert%20t", &bob.id] {
        assert_eq!(
            acme.list(&format!("/members?search={search}"), "email").await,
            ["bob@example.com"]
        );
    }
    assert_eq!(acme.list(&format!("/members?search={}", other.owner.id), "email").await, [""; 0]);
    assert_eq!(acme.list("/members", "source").await, ["admin", "admin", "creation"]);

    let first = acme.call(&bob, "GET", "/members?limit=2").await;
    let rest = format!("/members?cursor={}", first.string("/nextCursor"));
    assert_eq!(
        (first.json["items"].as_array().unwrap().len(), acme.list(&rest, "role").await.len()),
        (2, 1)
    );
    // A cursor says where to go on, and never in which organisation.
    let seen = other.call(&other.owner, "GET", &rest).await.text;
    assert!(
        !seen.contains("bob@") && !seen.contains("carol@") && !seen.contains("acme."),
        "{seen}"
    );
}

#[tokio::test]
async fn an_admin_adds_members_up_to_the_limit_and_no_owner_who_could_be_replaced() {
    let server = Server::with(&[ORGS]).await;
    let (acme, root) = (server.team("acme").await, server.register_admin("root@example.com").await);
    let on_acme = |method, below: &str| {
        server.call(method, &format!("admin/orgs/{}{below}", acme.id)).bearer(&root.token)
    };
    let add =
        |id: &str, role| on_acme("PUT", &format!("/members/{id}")).json(json!({"role": role}));
    let sign_up = json!({"email": "typed@example.com", "password": PASSWORD});
    server.post("/auth/signup", sign_up).await.expect(200);
    let typed =
        server.get("admin/users?search=typed").bearer(&root.token).await.string("/items/0/id");

    add(&typed, "owner").await.expect(409);
    add(&uuid::Uuid::new_v4().to_string(), "member").await.expect(404);
    on_acme("PATCH", "").json(json!({"maxMembers": 2})).await.expect(200);
    add(&typed, "member").await.expect(200);
    add(&root.id, "member").await.expect_reason(409, "ORG_FULL");
    add(&typed, "admin").await.expect(200);

    // Whoever replaces that sign-up gets nothing of it, and its seat is free again.
    let owner_of_the_address = server.register("typed@example.com").await;
    assert_eq!(
        server.get("orgs").bearer(&owner_of_the_address.token).await.json["items"],
        json!([])
    );
    server.settle().await;
    add(&root.id, "member").await.expect(200);
}
