use serde_json::{Value, json};

use crate::harness::*;

const ADA: &str = "ada@acme.example";

fn change(op: &str, id: &str) -> Value {
    json!([{"op": op, "path": "members", "value": [{"value": id}]}])
}

#[tokio::test]
async fn roles_follow_groups_at_once_and_a_sign_in_agrees() {
    let server = Server::with(&[ORGS]).await;
    server.define_role("billing", &["org:audit"]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    let (team, scim) = (&acme.team, acme.team.scim().await);
    let (id, owner) = (scim.add(ADA).await, scim.add("owner@acme.example").await);
    let (finance, it) = (scim.group("Finance", &[&id, &owner]).await, scim.group("IT", &[]).await);
    // A group that gets its role later gives it at the next sign-in.
    team.send("PATCH", "", json!({"groupRoles": {"IT": "admin", "Finance": "billing"}}))
        .await
        .expect(200);
    assert_eq!(claims(&acme.sign_in(ADA).await.token)["org_role"], "billing");

    let rename =
        |name| scim.patch(&it, json!([{"op": "replace", "path": "displayName", "value": name}]));
    for (number, (request, role)) in [
        (scim.patch(&it, change("add", &id)), Some("admin")),
        (rename("it"), Some("billing")),
        (rename("IT"), Some("admin")),
        (scim.set(&id, "active", json!(false)), None),
        (scim.set(&id, "active", json!(true)), Some("admin")),
        (scim.patch(&it, change("remove", &id)), Some("billing")),
        (scim.call("DELETE", &finance), Some("member")),
    ]
    .into_iter()
    .enumerate()
    {
        assert!(request.await.status < 300);
        assert_eq!(team.role_of(ADA).await.as_deref(), role, "step {number}");
        assert_eq!(
            claims(&acme.sign_in(ADA).await.token)["org_role"].as_str(),
            role,
            "step {number}"
        );
    }
    assert_eq!(team.role_of("owner@acme.example").await.as_deref(), Some("owner"));
}

#[tokio::test]
async fn changes_to_two_groups_at_once_leave_the_role_that_both_imply() {
    let (server, injector) = Server::injected(&[ORGS]).await;
    let acme = server.company("acme").await;
    acme.send("PATCH", "", json!({"groupRoles": {"One": "admin", "Two": "admin"}}))
        .await
        .expect(200);
    let scim = acme.scim().await;
    let (id, groups) =
        (scim.add(ADA).await, [scim.group("One", &[]).await, scim.group("Two", &[]).await]);
    for seed in 0..10 {
        injector.vary_latency(seed);
        for (ops, role) in [
            (["add", "add"], "admin"),
            (["remove", "remove"], "member"),
            (["add", "remove"], "admin"),
            (["remove", "add"], "admin"),
        ] {
            assert_eq!(
                statuses([0, 1].map(|n| scim.patch(&groups[n], change(ops[n], &id)))).await,
                [204; 2]
            );
            assert_eq!(acme.role_of(ADA).await.as_deref(), Some(role), "{seed}: {ops:?}");
        }
    }
}

#[tokio::test]
async fn a_change_costs_the_same_in_a_large_group_and_a_repeat_finishes_one_that_was_cut_off() {
    let (server, injector) = Server::injected(&[ORGS, NO_LIMITS]).await;
    let acme = server.company("acme").await;
    acme.send("PATCH", "", json!({"groupRoles": {"Small": "admin", "Large": "admin"}}))
        .await
        .expect(200);
    let (scim, mut ids) = (acme.scim().await, Vec::new());
    for number in 0..160 {
        ids.push(scim.add(&format!("user{number}@acme.example")).await);
    }
    let (ada, small, large) =
        (scim.add(ADA).await, scim.group("Small", &[]).await, scim.group("Large", &[]).await);
    let admins = async || {
        server
            .items()
            .await
            .iter()
            .filter(|it| it["sk"].to_string().contains("MEMBER#") && it["role"] == "admin")
            .count()
    };
    let everyone = json!(Vec::from_iter(ids.iter().map(|id| json!({"value": id}))));
    let set = |members: &Value| {
        scim.send("PUT", &large, json!({"displayName": "Large", "members": members}))
    };
    // Four transactions give the roles, and two write the members.
    for (members, count, done) in [(&everyone, 160, 2), (&json!([]), 0, 5), (&everyone, 160, 5)] {
        let outage =
            Strike { after: done, ..Strike::every("TransactWriteItems", Fault::ServerError) };
        injector.watch(Some(outage), set(members)).await.0.expect_scim_error(503, None);
        set(members).await.expect(200);
        assert_eq!((scim.members(&large).await.len(), admins().await), (count, count));
    }

    let mut costs = Vec::new();
    for group in [&small, &large] {
        let (_, calls) = injector.watch(None, scim.patch(group, change("add", &ada))).await;
        costs.push((
            calls.len(),
            calls
                .iter()
                .map(|it| it.request.to_string().matches(r#""sk":"#).count())
                .sum::<usize>(),
        ));
        scim.patch(group, change("remove", &ada)).await.expect(204);
    }
    assert_eq!(costs[0], costs[1]);

    let mut paged = Vec::new();
    for start in [1, 101] {
        let page =
            scim.call("GET", &format!("Users?startIndex={start}&count=100")).await.expect(200);
        assert_eq!(json!([page["totalResults"], page["startIndex"]]), json!([161, start]));
        paged.extend(
            page["Resources"]
                .as_array()
                .unwrap()
                .iter()
                .map(|it| it["id"].as_str().unwrap().to_owned()),
        );
    }
    ids.push(ada);
    paged.sort();
    ids.sort();
    assert_eq!(paged, ids);
}
