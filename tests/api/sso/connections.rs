use serde_json::json;

use crate::harness::*;

#[tokio::test]
async fn a_connection_gives_our_urls_first_and_must_have_worked_before_it_is_required() {
    let server = Server::with(&[ORGS]).await;
    let (corp, team) = (server.corp().await, server.company("acme").await);
    let made = team.send("POST", "/connections", json!({"type": "oidc"})).await;
    let acme = Sso { team, provider: &corp, id: made.string("/id") };
    let login_url = format!("{URL}/api/v1/auth/login/sso/{}", acme.id);
    assert_eq!(
        [made.string("/loginUrl"), made.string("/redirectUri")],
        [login_url.clone(), login_url + "/callback"]
    );
    acme.change(json!({"active": true})).await.expect_reason(409, "CONNECTION_INCOMPLETE");

    let fields = json!({"issuer": Provider::DISCOVERY_URL, "clientId": "our-app", "clientSecret": "very-secret"});
    assert_eq!(
        acme.change(fields).await.expect(200)["issuer"].as_str().unwrap().trim_end_matches('/'),
        corp.issuer
    );
    assert!(!json!(server.items().await).to_string().contains("very-secret"));
    server.get(&format!("login/sso/{}", acme.id)).await.expect_refusal("not turned on");
    let require = || acme.change(json!({"active": true, "required": true}));
    require().await.expect_reason(409, "CONNECTION_UNTRIED");
    assert_eq!(acme.trial(json!({})).await["failedCheck"], "domain");
    require().await.expect_reason(409, "CONNECTION_UNTRIED");

    let users = async || server.items().await.iter().filter(|it| it["sk"] == "USER").count();
    let trial = acme.trial(json!({"email": "ada@acme.example", "groups": ["Staff"]})).await;
    assert_eq!(
        json!([trial["ok"], trial["email"], trial["name"], trial["groups"], trial["role"]]),
        json!([true, "ada@acme.example", "Ada", ["Staff"], "member"])
    );
    assert_eq!(users().await, 1, "a trial makes no account");

    acme.change(json!({"clientId": "another"})).await.expect_field_error("clientSecret");
    acme.change(json!({"clientId": "another", "clientSecret": "s"})).await.expect(200);
    require().await.expect_reason(409, "CONNECTION_UNTRIED");
    acme.trial(json!({"email": "ada@acme.example", "aud": "another"})).await;
    require().await.expect(200);
}

#[tokio::test]
async fn a_trial_names_the_check_that_failed() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    corp.describe(json!({"issuer": "https://elsewhere.example"}));
    assert_eq!(acme.trial(json!({})).await["failedCheck"], "discovery");
    corp.describe(json!({}));
    for (claims, check) in [
        (json!({"iss": "https://elsewhere.example"}), "issuer"),
        (json!({"aud": "another"}), "audience"),
        (json!({"exp": server.now() - HOUR}), "time"),
        (json!({"nonce": "another"}), "request"),
        (json!({"sub": null}), "subject"),
        (json!({"email": null}), "email"),
        (json!({"email": "ada@acme.example", "email_verified": false}), "emailVerified"),
        (json!({"email": "ada@sub.acme.example"}), "domain"),
    ] {
        assert_eq!(acme.trial(claims).await["failedCheck"], check);
    }
    acme.change(json!({"attributes": {"email": "work"}})).await.expect(200);
    assert_eq!(acme.trial(json!({"work": "ada@acme.example"})).await["ok"], true);
}

#[tokio::test]
async fn only_an_owner_names_the_provider_and_nobody_gives_more_than_they_have() {
    let server = Server::with(&[ORGS]).await;
    server.define_role("it", &["org:sso"]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    let (team, path) = (&acme.team, format!("/connections/{}", acme.id));
    let (admin, it) =
        (team.hire("admin@acme.example", "admin").await, team.hire("it@acme.example", "it").await);
    for fields in [json!({"clientSecret": "mine"}), json!({"attributes": {"email": "nickname"}})] {
        team.call(&admin, "PATCH", &path)
            .json(fields)
            .await
            .expect_reason(403, "INSUFFICIENT_PERMISSIONS");
    }
    team.call(&it, "PATCH", &path).json(json!({"active": false})).await.expect(200);

    for fields in [json!({"defaultRole": "admin"}), json!({"groupRoles": {"Staff": "admin"}})] {
        team.change(&it, fields.clone()).await.expect_reason(403, "ROLE_OUT_OF_REACH");
        team.change(&admin, fields).await.expect(200);
    }
    team.call(&it, "PATCH", &path)
        .json(json!({"active": true}))
        .await
        .expect_reason(403, "ROLE_OUT_OF_REACH");
    team.change(&team.owner, json!({"defaultRole": "owner"}))
        .await
        .expect_field_error("defaultRole");
    team.change(&team.owner, json!({"groupRoles": {"Staff": "owner"}}))
        .await
        .expect_field_error("groupRoles");
    team.change(&team.owner, json!({"ssoAllowed": false})).await.expect_field_error("ssoAllowed");
}

#[tokio::test]
async fn no_url_of_a_customers_reaches_our_network() {
    // As on AWS, where loopback is not allowed either.
    let server = Server::with(&[ORGS, ("LATCHKEY_PUBLIC_URL", "https://auth.example")]).await;
    let (corp, inside) = (server.corp().await, Receiver::start().await);
    let acme = server.sso(&corp, "acme").await;
    for url in [&inside.url, &inside.url.replace("http:", "https:")] {
        acme.change(json!({"issuer": url, "clientSecret": "s"})).await.expect_field_error("issuer");
        let saml = json!({"type": "saml", "metadataUrl": url});
        let refused = acme.team.send("POST", "/connections", saml).await;
        refused.expect_field_error(if latchkey_shared::saml::IS_AVAILABLE {
            "metadataUrl"
        } else {
            "type"
        });
    }
    for endpoint in ["token_endpoint", "jwks_uri", "userinfo_endpoint"] {
        corp.describe(json!({endpoint: inside.url}));
        server.local.app.forget_registries().await;
        let trial = acme.trial(json!({"email": "ada@acme.example"})).await;
        assert_eq!((&trial["ok"], inside.count()), (&json!(false), 0), "{endpoint}");
    }
}

#[tokio::test]
async fn without_sso_allowed_nothing_of_it_works_and_it_all_comes_back() {
    let server = Server::with(&[ORGS]).await;
    let (corp, root) = (server.corp().await, server.register_admin("root@example.com").await);
    let mut acme = server.sso(&corp, "acme").await;
    let (scim, ada) = (acme.team.scim().await, "ada@acme.example");
    server.person(ada).await;
    acme.require().await;
    let allow = |it| {
        server
            .patch(&format!("admin/orgs/{}", acme.team.id), json!({"ssoAllowed": it}))
            .bearer(&root.token)
    };
    let under_way = acme.visit().await;

    allow(false).await.expect(200);
    server.advance(1);
    server.post("login/sso", json!({"email": ada})).await.expect(404);
    acme.come_back(&under_way, json!({"email": ada})).await.expect_refusal("not turned on");
    scim.try_add(ada).await.expect_scim_error(403, None);
    for (below, body) in [
        ("/domains", json!({"domain": "more.example"})),
        ("/connections", json!({"type": "oidc"})),
        ("/scim-tokens", json!({})),
    ] {
        acme.team.send("POST", below, body).await.expect_reason(403, "SSO_NOT_ALLOWED");
    }
    server.login(ada).await;

    allow(true).await.expect(200);
    server.try_login(ada, PASSWORD).await.expect_reason(403, "SSO_REQUIRED");
    acme.sign_in(ada).await;
}
