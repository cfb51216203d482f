use latchkey_functions::endpoints;
use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";

#[tokio::test]
async fn a_verified_user_makes_an_organisation_owns_it_and_changes_it() {
    let server = Server::with(&[ORGS]).await;
    let ada = server.register(ADA).await;
    let make = |body| server.post("orgs", body).bearer(&ada.token);
    make(json!({"name": "Acme"})).await.expect_reason(403, "EMAIL_NOT_VERIFIED");
    server.try_verify(&server.last_mail(ADA).await.token()).await.expect(200);

    let org = make(json!({"name": " Acme Café, Ltd. "})).await.expect(201)["org"].take();
    let (id, path) = (&org["id"], format!("orgs/{}", org["id"].as_str().unwrap()));
    let expected = json!({
        "id": id, "name": "Acme Café, Ltd.", "slug": "acme-cafe-ltd", "metadata": null,
        "appMetadata": null, "requireMfa": false, "maxMembers": null, "ssoAllowed": true,
        "defaultRole": "member", "groupRoles": {}, "createdAt": org["createdAt"],
    });
    assert_eq!(org, expected);
    let own = json!([{"id": id, "name": org["name"], "slug": org["slug"], "role": "owner"}]);
    assert_eq!(server.get("orgs").bearer(&ada.token).await.expect(200)["items"], own);

    let change = json!({"name": "Acme", "slug": "ACME", "metadata": {"size": 3}});
    server.patch(&path, change).bearer(&ada.token).await.expect(200);
    let org = server.get(&path).bearer(&ada.token).await.expect(200)["org"].take();
    assert_eq!(
        json!([org["name"], org["slug"], org["metadata"]]),
        json!(["Acme", "acme", {"size": 3}])
    );
    // The old slug is free again.
    make(json!({"name": "Other", "slug": "acme-cafe-ltd"})).await.expect(201);
}

#[tokio::test]
async fn a_slug_has_one_holder_and_a_name_need_not() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.team("acme").await;
    let make = |body| server.post("orgs", body).bearer(&acme.owner.token);
    make(json!({"name": "X", "slug": "Acme"})).await.expect_reason(409, "SLUG_TAKEN");
    for name in ["acme", "株式会社"] {
        let slugs = together([1, 2].map(|_| make(json!({"name": name})))).await;
        assert_ne!(slugs[0].string("/org/slug"), slugs[1].string("/org/slug"));
    }
    let racing = [1, 2, 3].map(|_| make(json!({"name": "X", "slug": "wanted"})));
    assert_eq!(statuses(racing).await, [201, 409, 409]);
    acme.change(&acme.owner, json!({"slug": "wanted"})).await.expect_reason(409, "SLUG_TAKEN");
    for slug in [&acme.id, "a b", "-a", &"a".repeat(65)] {
        make(json!({"name": "X", "slug": slug})).await.expect_field_error("slug");
    }
    make(json!({"name": " "})).await.expect_field_error("name");
}

#[tokio::test]
async fn only_the_stacks_admins_write_a_limit_and_app_metadata() {
    let server = Server::with(&[ORGS]).await;
    let (acme, root) = (server.team("acme").await, server.register_admin(ADA).await);
    let plan = json!({"maxMembers": 5, "appMetadata": {"plan": "pro"}});
    let path = format!("admin/orgs/{}", acme.id);
    let org = server.patch(&path, plan).bearer(&root.token).await.expect(200)["org"].take();
    for (field, value) in
        [("maxMembers", json!(6)), ("maxMembers", json!(null)), ("appMetadata", json!({"a": 1}))]
    {
        acme.change(&acme.owner, json!({field: value})).await.expect_field_error(field);
    }
    let body = json!({"name": "Free ride", "appMetadata": {"plan": "pro"}});
    server.post("orgs", body).bearer(&acme.owner.token).await.expect_field_error("appMetadata");
    // What was read can be sent back.
    acme.change(&acme.owner, org).await.expect(200);

    server.advance(6 * MINUTE);
    let stale = server.patch(&path, json!({"name": "X"})).bearer(&root.token).await;
    stale.expect_reason(stale.status, "FRESH_SIGN_IN_REQUIRED");
}

#[tokio::test]
async fn where_only_admins_make_them_an_admin_names_the_owner_and_finds_them() {
    let server = Server::with(&[("LATCHKEY_ORGS", "admins")]).await;
    let (ada, root) = (server.person(ADA).await, server.register_admin("root@example.com").await);
    server.post("orgs", json!({"name": "Acme"})).bearer(&ada.token).await.expect(403);
    for body in
        [json!({"name": "Acme", "slug": "zed", "ownerId": ada.id}), json!({"name": "Zebra"})]
    {
        server.post("admin/orgs", body).bearer(&root.token).await.expect(201);
    }
    let nobody = json!({"name": "X", "ownerId": uuid::Uuid::new_v4()});
    server.post("admin/orgs", nobody).bearer(&root.token).await.expect(404);
    assert_eq!(server.try_login(ADA, PASSWORD).await.string("/org/role"), "owner");

    let names = async |path: &str| {
        let page = server.get(path).bearer(&root.token).await.expect(200);
        Vec::from_iter(page["items"].as_array().unwrap().iter().map(|it| it["name"].clone()))
    };
    assert_eq!(names("admin/orgs").await, ["Acme", "Zebra"]);
    assert_eq!(names("admin/orgs?search=ACM").await, ["Acme"]);
    assert_eq!(names("admin/orgs?search=ze").await, ["Zebra", "Acme"]);
    assert_eq!(names(&format!("admin/users/{}/orgs", ada.id)).await, ["Acme"]);
    assert_eq!(names("orgs").await, [""; 0]);
}

#[tokio::test]
async fn switched_off_they_leave_no_trace_and_come_back_whole() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.team("acme").await;
    let (id, owner) = (acme.id.clone(), acme.owner.clone());
    let key = acme.try_key(&owner, "admin").await.string("/key");
    let server = server.restart(&[("LATCHKEY_ORGS", "off")]).await;

    let is_ours =
        |path: &str| ["/orgs", "/org-roles", "/invitations"].iter().any(|it| path.contains(it));
    for route in endpoints::routes().filter(|route| is_ours(route.path)) {
        let path = route.path.replace("{id}", &id).replace(['{', '}'], "");
        server.call(route.method, &path).bearer(&owner.token).await.expect_reason(404, "ORGS_OFF");
    }
    for page in ["orgs", "org", "invitation"] {
        server.get(&format!("/account/{page}")).await.expect(404);
    }
    assert!(server.get("check").bearer(&owner.token).await.expect(200).get("org").is_none());
    for asked in [&format!("org={id}"), "orgRole=owner", "permission=org:manage"] {
        server.get(&format!("check?{asked}")).bearer(&owner.token).await.expect(403);
    }
    server.get("check?credential=orgKey").bearer(&key).await.expect(401);
    let signed_in = server.switch(&owner, "anything").await;
    assert!(signed_in.expect(200).get("org").is_none());
    assert!(claims(&signed_in.string("/token")).get("org_id").is_none());

    let server = server.restart(&[ORGS]).await;
    assert_eq!(server.standing(&owner.token).await["role"], "owner");
    assert_eq!(server.standing(&key).await["role"], "admin");
}
