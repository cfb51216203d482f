//! What a client's token says, and what it opens.

use serde_json::json;

use super::{ADA, start};
use crate::harness::*;

const OTHER_API: &str = "urn:example:other";

#[tokio::test]
async fn an_access_token_follows_rfc_9068_and_is_for_its_resources_or_for_userinfo() {
    let (server, admin, ada) = start(&[]).await;
    let (app, browser) =
        (server.app(&admin, json!({"audiences": [API, OTHER_API]})).await, server.browser(&ada));
    let token = app.sign_in(&browser, &[]).await.access;
    assert_eq!(jsonwebtoken::decode_header(&token).unwrap().typ.unwrap(), "at+jwt");
    let (seen, now) = (claims(&token), server.now());
    let expected = json!({
        "iss": URL, "sub": ada.id, "aud": format!("{URL}/oauth/userinfo"), "client_id": app.id, "scope": "openid",
        "iat": now, "exp": now + 900, "auth_time": now, "amr": ["pwd"], "jti": seen["jti"], "sid": seen["sid"],
    });
    assert_eq!(seen, expected);
    assert!(
        server.check_for_api(&token).await.expect(401)["message"].to_string().contains("audience")
    );

    let asked =
        [("resource", "https://api.example/"), ("resource", OTHER_API), ("scope", "orders email")];
    let both = app.sign_in(&browser, &asked).await;
    assert_eq!(claims(&both.access)["aud"], json!([API, OTHER_API]));
    let less = [
        ("grant_type", "refresh_token"),
        ("refresh_token", &both.refresh),
        asked[1],
        ("scope", "email"),
    ];
    let less = Issued::from(app.send("token", &less).await);
    assert_eq!(json!([claims(&less.access)["aud"], less.scope]), json!([OTHER_API, "email"]));
    server.check_for_api(&less.access).await.expect(401);
    assert_eq!(Issued::from(app.refresh(&less.refresh).await).scope, "orders email");
}

#[tokio::test]
async fn check_takes_a_clients_token_only_for_a_named_audience_and_tells_no_more_than_its_scopes() {
    let (server, admin, _) = start(&[]).await;
    let own = json!({"groups": ["staff"], "appMetadata": {"plan": "pro"}, "username": "root"});
    server.on_user(&admin, "PATCH", &admin.id, "").json(own).await.expect(200);
    let app = server.app(&admin, json!({})).await;
    let with = async |scope| {
        app.sign_in(&server.browser(&admin), &[("scope", scope), ("resource", API)]).await
    };
    let (narrow, wide) = (with("orders").await, with("openid email profile groups").await);
    let seen = server.check_for_api(&narrow.access).await.expect(200);
    let expected = json!({
        "userId": admin.id, "clientId": app.id, "credential": "client", "scopes": ["orders"], "role": null,
        "email": null, "emailVerified": false, "username": null, "groups": [], "appMetadata": null,
        "audiences": [API], "amr": ["pwd"], "authTime": seen["authTime"],
    });
    assert_eq!(seen, expected);
    let seen = server.check_for_api(&wide.access).await.expect(200);
    assert_eq!(
        json!([seen["email"], seen["username"], seen["groups"]]),
        json!(["root@example.com", "root", ["staff"]])
    );

    let key = server.create_key(&admin, &["orders"]).await;
    for (query, token, status) in [
        (String::new(), &wide.access, 401),
        ("audience=".to_owned(), &wide.access, 401),
        ("audience=latchkey".to_owned(), &wide.access, 401),
        (format!("audience={OTHER_API}&audience={API}"), &wide.access, 401),
        (format!("audience={URL}/oauth/userinfo"), &wide.access, 401),
        (format!("audience={}", app.id), &wide.id_token, 401),
        (format!("audience={OTHER_API},{API}"), &wide.access, 200),
        (format!("audience={API}&role=Admin"), &wide.access, 403),
        (format!("audience={API}&group=staff"), &narrow.access, 403),
        (format!("audience={API}&group=staff"), &wide.access, 200),
        (format!("audience={API}&scope=other,orders"), &narrow.access, 200),
        (format!("audience={API}&scope=orders&scope=email"), &narrow.access, 403),
        (format!("audience={API}&scope=orders"), &admin.token, 403),
        ("scope=orders".to_owned(), &key, 200),
        ("scopes=".to_owned(), &key, 403),
        (format!("audience={API}&role=Admin"), &admin.token, 200),
    ] {
        assert_eq!(
            server.get(&format!("check?{query}")).bearer(token).await.status,
            status,
            "{query}"
        );
    }
    assert!(server.check_for_api(&admin.token).await.expect(200).get("clientId").is_none());
    for token in [&admin.token, &wide.id_token, &wide.refresh] {
        server.userinfo(token).await.expect_error(401, "invalid_token");
    }
}

#[tokio::test]
async fn no_token_is_made_or_taken_for_our_own_audience_even_if_that_changes() {
    let (server, admin, ada) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    let (issued, id, secret) = (app.connect(&ada).await, app.id, app.secret);
    let server = server.restart(&[("LATCHKEY_AUDIENCE", API)]).await;
    server.me(&issued.access).await.expect(401);
    let app = App { server: &server, id, secret };
    app.refresh(&issued.refresh).await.expect_error(400, "invalid_target");
    app.own_token(&[("resource", API)]).await.expect_error(400, "invalid_target");
}

#[tokio::test]
async fn client_credentials_give_a_token_with_no_user() {
    let (server, admin, _) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    let issued = Issued::from(app.own_token(&[("resource", API)]).await);
    assert_eq!([&issued.scope, &issued.refresh, &issued.id_token], ["orders", "", ""]);
    assert!(claims(&issued.access)["sub"] == *app.id && app.id.parse::<uuid::Uuid>().is_err());
    let seen = server.check_for_api(&issued.access).await.expect(200);
    assert_eq!(
        json!([seen["userId"], seen["clientId"], seen["scopes"]]),
        json!([null, app.id, ["orders"]])
    );
    server.userinfo(&issued.access).await.expect(401);
    app.own_token(&[("audience", API)]).await.expect_error(400, "invalid_target");
    app.own_token(&[("scope", "openid")]).await.expect_error(400, "invalid_scope");
    app.own_token(&[("resource", OTHER_API)]).await.expect_error(400, "invalid_target");
    server
        .app(&admin, json!({"type": "public"}))
        .await
        .own_token(&[])
        .await
        .expect_error(400, "unauthorized_client");
}

#[tokio::test]
async fn introspection_answers_a_tokens_own_client_and_the_apis_that_it_is_for() {
    let (server, admin, ada) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    let api = server.app(&admin, json!({"grantTypes": []})).await;
    let stranger = server.app(&admin, json!({"audiences": [OTHER_API]})).await;
    let ask = async |app: &App<'_>, token: &str| {
        app.send("introspect", &[("token", token)]).await.expect(200)
    };
    let issued = app.connect(&ada).await;
    for (asker, token) in [(&app, &issued.access), (&api, &issued.access), (&app, &issued.refresh)]
    {
        let seen = ask(asker, token).await;
        let seen = json!([seen["active"], seen["sub"], seen["client_id"], seen["scope"]]);
        assert_eq!(seen, json!([true, ada.id, app.id, "openid offline_access"]));
    }
    app.refresh(&issued.refresh).await.expect(200);
    for (asker, token) in [
        (&stranger, &*issued.access),
        (&api, &issued.refresh),
        (&app, &issued.refresh),
        (&app, &issued.id_token),
        (&app, &ada.token),
        (&app, "junk"),
    ] {
        assert_eq!(ask(asker, token).await, json!({"active": false}));
    }
    server.reset_password(ADA, NEW_PASSWORD).await;
    assert_eq!(ask(&api, &issued.access).await, json!({"active": false}));
    let public = server.app(&admin, json!({"type": "public"})).await;
    public.send("introspect", &[("token", "any")]).await.expect_error(401, "invalid_client");
}

#[tokio::test]
async fn a_hook_is_told_the_client_can_add_claims_and_spends_nothing_when_it_denies_or_fails() {
    let (server, admin, ada) = start(&[]).await;
    let (app, hook) = (server.app(&admin, json!({})).await, server.hook(&["before.token"]).await);
    let code = app.code(&server.browser(&ada), &[("scope", "openid email")]).await;
    hook.answer(json!({"deny": "No \"seat\" for Zoë"}));
    let denied = app.exchange(&code, &[]).await.expect_error(400, "invalid_grant");
    assert_eq!(denied["error_description"], "No 'seat' for Zo?");
    assert_eq!(hook.take_one().json["data"]["clientId"], *app.id);
    hook.behave(Behaviour::HangsUp);
    app.exchange(&code, &[]).await.expect_error(503, "temporarily_unavailable");

    hook.answer(json!({"claims": {"tenant": "acme", "scope": "admin", "role": "Admin", "userId": admin.id, "email": "x"}}));
    let issued = Issued::from(app.exchange(&code, &[]).await);
    let (access, id_token) = (claims(&issued.access), claims(&issued.id_token));
    let seen = json!([
        access["tenant"],
        access["scope"],
        access["role"],
        access["userId"],
        id_token["tenant"],
        id_token["email"]
    ]);
    assert_eq!(seen, json!(["acme", "openid email", null, null, "acme", ADA]));
    hook.answer(json!({"deny": true}));
    app.refresh(&issued.refresh).await.expect(400);
    server.advance(HOUR);
    hook.answer(json!({}));
    app.refresh(&issued.refresh).await.expect(200);
}

#[tokio::test]
async fn with_a_shared_secret_the_provider_is_off_and_says_why() {
    let (server, admin, ada) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    let (issued, id, secret) = (app.connect(&ada).await, app.id, app.secret);
    let server = server.restart(&[("JWT_SECRET", &"s".repeat(32)), OPEN_CLIENTS]).await;
    let (app, admin) =
        (App { server: &server, id, secret }, server.login("root@example.com").await);
    for (call, status) in [
        (server.browser(&admin).open(&app.authorize_url(&[])), 404),
        (app.refresh(&issued.refresh), 404),
        (app.send("device-authorization", &[]), 404),
        (server.userinfo(&issued.access), 404),
        (server.get("/oauth/device"), 404),
        (server.get("/oauth/end-session"), 404),
        (server.post("/oauth/register", json!({"redirect_uris": [CALLBACK]})), 404),
        (server.get("/.well-known/oauth-authorization-server"), 404),
        (
            server
                .post("admin/clients", json!({"name": "A", "type": "public"}))
                .bearer(&admin.token),
            409,
        ),
    ] {
        let reply = call.await;
        assert!(reply.status == status && reply.text.contains("JWT_SECRET"), "{reply:?}");
    }
    server.check_for_api(&issued.access).await.expect(401);
    let expected = json!({
        "issuer": URL, "jwks_uri": format!("{URL}/.well-known/jwks.json"), "response_types_supported": ["token"],
        "subject_types_supported": ["public"], "id_token_signing_alg_values_supported": ["HS256"],
    });
    assert_eq!(server.get("/.well-known/openid-configuration").await.expect(200), expected);
}

#[tokio::test]
async fn an_issuers_path_follows_the_well_known_name() {
    let issuer = format!("{URL}/team/a");
    let server = Server::with(&[("LATCHKEY_ISSUER", &issuer)]).await;
    assert_eq!(
        server.get("/.well-known/oauth-authorization-server/team/a").await.string("/issuer"),
        issuer
    );
    server.get("/.well-known/oauth-authorization-server/team").await.expect(404);
}

#[tokio::test]
async fn userinfo_takes_a_token_for_another_api_only_with_openid() {
    let (server, admin, ada) = start(&[]).await;
    let (app, browser) = (server.app(&admin, json!({})).await, server.browser(&ada));
    for (scope, resource, status) in [("email", API, 401), ("openid", API, 200), ("email", "", 200)]
    {
        let issued = app.sign_in(&browser, &[("scope", scope), ("resource", resource)]).await;
        server.userinfo(&issued.access).await.expect(status);
    }
}
