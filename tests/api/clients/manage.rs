//! What admins do to clients.

use serde_json::json;

use super::start;
use crate::harness::*;

#[tokio::test]
async fn a_client_has_the_documented_defaults_and_its_secret_is_shown_once_and_stored_nowhere() {
    let (server, admin, _) = start(&[]).await;
    let add = |kind| {
        server.post("admin/clients", json!({"name": "Notes", "type": kind})).bearer(&admin.token)
    };
    let mut added = add("confidential").await.expect(201);
    let secret = added.as_object_mut().unwrap().remove("clientSecret").unwrap();
    let expected = json!({
        "clientId": added["clientId"], "createdAt": added["createdAt"], "name": "Notes", "type": "confidential",
        "redirectUris": [], "postLogoutRedirectUris": [], "grantTypes": ["authorization_code", "refresh_token"],
        "scopes": ["openid", "profile", "email", "phone", "groups", "offline_access"], "audiences": [],
        "firstParty": false, "source": "admin",
    });
    assert_eq!(added, expected);
    let path = format!("admin/clients/{}", added["clientId"].as_str().unwrap());
    assert_eq!(server.get(&path).bearer(&admin.token).await.expect(200), expected);
    assert!(!json!(server.items().await).to_string().contains(&secret.as_str().unwrap()[4..]));

    let public = add("public").await.expect(201);
    assert!(public.get("clientSecret").is_none());
    let page = async |cursor: &str| {
        server.get(&format!("admin/clients?limit=1&cursor={cursor}")).bearer(&admin.token).await
    };
    let first = page("").await;
    assert_eq!(first.json["items"], json!([expected]));
    assert_eq!(
        page(&first.string("/nextCursor")).await.json,
        json!({"items": [public], "nextCursor": null})
    );
}

#[tokio::test]
async fn a_bad_field_is_named_and_nothing_is_written() {
    let (server, admin, _) = start(&[]).await;
    let bad_uris = "javascript:alert(1) JavaScript://x/%0Aalert(1) data:text/html,x file:///x /callback \
        http://app.example/cb http://localhost.evil.example/ https://app.example/cb#x https://*.example/cb \
        https://user@app.example/ https:app.example localhost:8000/cb https://app.example\\@evil.example https://é.example/";
    let uris = bad_uris
        .split(' ')
        .flat_map(|uri| ["redirectUris", "postLogoutRedirectUris"].map(|it| (it, json!([uri]))));
    for (field, value) in uris.chain([
        ("redirectUris", json!(CALLBACK)),
        ("redirectUri", json!(CALLBACK)),
        ("redirectUris", json!([format!("{CALLBACK},{CALLBACK}")])),
        ("redirectUris", json!(["urn:ietf:wg:oauth:2.0:oob"])),
        ("type", json!("spa")),
        ("name", json!("a\nb")),
        ("grantTypes", json!(["implicit"])),
        ("grantTypes", json!(["password"])),
        ("grantTypes", json!(["client_credentials"])),
        ("scopes", json!(["openid email"])),
        ("audiences", json!(["latchkey"])),
        ("audiences", json!(["https://api.example/#x"])),
        ("clientSecret", json!("mine")),
    ]) {
        let mut body = json!({"name": "Notes", "type": "public"});
        body[field] = value;
        server.post("admin/clients", body).bearer(&admin.token).await.expect_field_error(field);
    }
    assert_eq!(
        server.get("admin/clients").bearer(&admin.token).await.expect(200)["items"],
        json!([])
    );
}

#[tokio::test]
async fn what_a_client_loses_is_lost_to_its_tokens_and_waiting_requests_at_once() {
    let (server, admin, ada) = start(&[]).await;
    let (app, browser) = (server.app(&admin, json!({})).await, server.browser(&ada));
    let path = format!("admin/clients/{}", app.id);
    let patch = |body| server.patch(&path, body).bearer(&admin.token);
    let issued = app.sign_in(&browser, &[("scope", "email orders"), ("resource", API)]).await;
    let (own, page) =
        (app.own_token(&[("resource", API)]).await, browser.open(&app.authorize_url(&[])).await);

    // A client sent back whole asks for no change.
    let shown = server.get(&path).bearer(&admin.token).await.expect(200);
    assert_eq!(patch(shown.clone()).await.expect(200), shown);
    patch(json!({"type": "public"})).await.expect_field_error("type");
    patch(json!({"scopes": ["orders"], "redirectUris": ["https://app.example/new"], "grantTypes": ["refresh_token"]})).await.expect(200);
    let seen = server.check_for_api(&issued.access).await.expect(200);
    assert_eq!(json!([seen["scopes"], seen["email"]]), json!([["orders"], null]));
    server.check_for_api(&own.string("/access_token")).await.expect(401);
    browser.press(&page, "yes").await.expect_words(400, "redirect_uri is not one of");
    patch(json!({"audiences": []})).await.expect(200);
    server.check_for_api(&issued.access).await.expect(401);
    let next = claims(&app.refresh(&issued.refresh).await.string("/access_token"));
    assert_eq!(
        json!([next["scope"], next["aud"]]),
        json!(["orders", format!("{URL}/oauth/userinfo")])
    );
}

#[tokio::test]
async fn a_new_secret_ends_the_clients_own_tokens_and_deleting_ends_all() {
    let (server, admin, ada) = start(&[]).await;
    let old = server.app(&admin, json!({})).await;
    let (issued, own) = (
        old.connect(&ada).await,
        old.own_token(&[("resource", API)]).await.string("/access_token"),
    );
    let on = |method, id: &str, below| {
        server.call(method, &format!("admin/clients/{id}{below}")).bearer(&admin.token)
    };
    let app = App {
        secret: Some(on("POST", &old.id, "/secret").await.string("/clientSecret")),
        ..old.clone()
    };
    old.own_token(&[]).await.expect(401);
    server.check_for_api(&own).await.expect(401);
    app.assert_works(&issued).await;
    on("POST", &server.app(&admin, json!({"type": "public"})).await.id, "/secret")
        .await
        .expect(409);

    let own = app.own_token(&[("resource", API)]).await.string("/access_token");
    on("DELETE", &app.id, "").await.expect(204);
    on("DELETE", &app.id, "").await.expect(404);
    for token in [&own, &issued.access] {
        server.check_for_api(token).await.expect(401);
    }
    app.refresh(&issued.refresh).await.expect_error(401, "invalid_client");
    assert_eq!(server.get("grants").bearer(&ada.token).await.expect(200)["items"], json!([]));
}

#[tokio::test]
async fn writing_needs_a_fresh_login_or_an_admin_key() {
    let (server, admin, _) = start(&[]).await;
    let (id, key) =
        (server.app(&admin, json!({})).await.id, server.create_key(&admin, &["admin"]).await);
    server.advance(5 * MINUTE);
    let one = format!("admin/clients/{id}");
    for (method, path) in [
        ("POST", "admin/clients"),
        ("PATCH", &one),
        ("POST", &format!("{one}/secret")),
        ("DELETE", &one),
    ] {
        let call =
            || server.call(method, path).json(json!({"name": "New", "type": "confidential"}));
        call().bearer(&admin.token).await.expect_error(403, "FORBIDDEN");
        assert!(call().bearer(&key).await.status < 300);
    }
}
