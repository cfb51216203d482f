use serde_json::json;

use crate::harness::*;

#[tokio::test]
async fn a_domain_is_verified_only_by_its_own_record_and_by_one_organisation() {
    let dns = Dns::start().await;
    let server = Server::with(&[ORGS, dns.setting()]).await;
    let (acme, rival) = (server.team("acme").await, server.team("rival").await);
    let added = acme.send("POST", "/domains", json!({"domain": " @Acme.Example. "})).await;
    let (name, value) = (added.string("/txtName"), added.string("/txtValue"));
    let expected = json!({"domain": "acme.example", "verified": false, "autoJoin": false,
        "txtName": "_latchkey-challenge.acme.example", "txtValue": value});
    assert_eq!(added.expect(201), expected);
    let add = |team: &Team<'_>| team.send("POST", "/domains", json!({"domain": "acme.example"}));
    assert_eq!(add(&acme).await.expect(201), expected);
    let rivals = add(&rival).await.string("/txtValue");

    let verify =
        |team: &Team<'_>| dns.serving(team.send("POST", "/domains/acme.example/verify", json!({})));
    let mut told = Vec::new();
    let mut refused =
        async || told.push(verify(&acme).await.expect_reason(400, "DOMAIN_NOT_PROVED").to_string());
    refused().await;
    dns.fail();
    refused().await;
    dns.publish("acme.example", &[&value]);
    for wrong in [format!("{value}0"), format!("x{value}"), rivals] {
        dns.publish(&name, &[&wrong]);
    }
    refused().await;
    told.dedup();
    assert_eq!(told.len(), 3, "each cause has its own words");

    dns.publish(&name, &[&value[..10], &value[10..]]);
    assert_eq!(verify(&acme).await.expect(200)["verified"], true);
    verify(&rival).await.expect_reason(409, "DOMAIN_TAKEN");
    acme.send("DELETE", "/domains/acme.example", json!({})).await.expect(204);
    assert_ne!(add(&acme).await.string("/txtValue"), value);
    verify(&rival).await.expect(200);
}

#[tokio::test]
async fn nobody_can_have_a_public_domain_and_only_the_stacks_admins_can_vouch() {
    let server = Server::with(&[ORGS]).await;
    let (acme, root) = (server.team("acme").await, server.register_admin("root@example.com").await);
    let as_admin =
        |body| server.post(&format!("admin/orgs/{}/domains", acme.id), body).bearer(&root.token);
    for domain in [
        "gmail.com",
        "GMX.net",
        "co.uk",
        "github.io",
        "com",
        "*.acme.example",
        "127.0.0.1",
        "https://acme.example",
        "",
    ] {
        as_admin(json!({"domain": domain, "verified": true})).await.expect_field_error("domain");
    }
    let vouched = json!({"domain": "bücher.example", "verified": true});
    acme.send("POST", "/domains", vouched.clone()).await.expect_field_error("verified");
    assert_eq!(acme.list("/domains", "domain").await, [""; 0]);
    assert_eq!(as_admin(vouched).await.expect(201)["domain"], "xn--bcher-kva.example");
    acme.send("GET", "/domains/b%C3%BCcher.example", json!({})).await.expect(200);
}

#[tokio::test]
async fn a_deleted_organisation_frees_its_domains_at_once_and_leaves_nothing() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let mut acme = server.sso(&corp, "acme").await;
    let (scim, ada) = (acme.team.scim().await, "ada@acme.example");
    server.person(ada).await;
    scim.group("Staff", &[&scim.add(ada).await]).await;
    acme.require().await;
    acme.team.send("DELETE", "", json!({"password": PASSWORD})).await.expect(204);

    server.post("login/sso", json!({"email": ada})).await.expect(404);
    server.get(&format!("login/sso/{}", acme.id)).await.expect(404);
    scim.call("GET", "Users").await.expect(401);
    server.login(ada).await;
    let heir = server.team("heir").await;
    heir.vouch_for("acme.example").await;
    server.settle().await;
    let items = server.items().await;
    let left = items.iter().filter(|it| {
        it["pk"].to_string().contains(&acme.team.id) || it["pk"].to_string().contains(&acme.id)
    });
    assert_eq!(Vec::from_iter(left.map(|it| &it["sk"])), ["ERASURE"]);
    let claim = items.iter().find(|it| it["pk"] == "ORG_DOMAIN#acme.example").unwrap();
    assert_eq!(claim["org_id"], heir.id);
}
