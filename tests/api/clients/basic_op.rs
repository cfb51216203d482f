//! What the OpenID Foundation's Basic OP and Config OP test plans demand. Each test names the
//! modules that it stands for, without their prefix `oidcc-`. The suite itself has not been run.

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use jsonwebtoken::{Algorithm, DecodingKey, Validation, jwk::JwkSet};
use serde_json::{Value, json};

use super::{ADA, start};
use crate::harness::*;

/// The plan uses PKCE in one module only.
const NO_PKCE: [(&str, &str); 2] = [("code_challenge", ""), ("code_challenge_method", "")];
const NO_VERIFIER: [(&str, &str); 1] = [("code_verifier", "")];

async fn sign_in(app: &App<'_>, browser: &Browser<'_>, more: &[(&str, &str)]) -> Issued {
    app.exchange(&app.code(browser, &[&NO_PKCE, more].concat()).await, &NO_VERIFIER).await.into()
}

/// Checked against the published keys.
async fn verified(app: &App<'_>, id_token: &str) -> Value {
    let keys = app.server.get("/.well-known/jwks.json").await.expect(200);
    let keys: JwkSet = serde_json::from_value(keys).unwrap();
    let kid = jsonwebtoken::decode_header(id_token).unwrap().kid.unwrap();
    let mut validation = Validation::new(Algorithm::RS256);
    validation.set_issuer(&[URL]);
    validation.set_audience(&[&app.id]);
    validation.validate_exp = false;
    let key = DecodingKey::from_jwk(keys.find(&kid).unwrap()).unwrap();
    jsonwebtoken::decode(id_token, &key, &validation).unwrap().claims
}

/// `server`, `idtoken-signature`
#[tokio::test]
async fn the_code_flow_echoes_state_and_nonce_and_its_id_token_has_no_unasked_claim() {
    let (server, admin, ada) = start(&[]).await;
    let (app, browser) = (server.app(&admin, json!({})).await, server.browser(&ada));
    let page =
        browser.open(&app.authorize_url(&[&NO_PKCE[..], &[("nonce", "n 0&é")]].concat())).await;
    let answer = browser.press(&page, "yes").await;
    assert!(answer.status == 303 && answer.header("location").starts_with(&format!("{CALLBACK}?")));
    let query = answer.returned();
    assert_eq!([&query["state"], &query["iss"]], ["the state", URL]);
    assert!(BASE64_URL_SAFE_NO_PAD.decode(&query["code"][4..]).unwrap().len() >= 16);

    let reply = app.exchange(&query["code"], &NO_VERIFIER).await;
    assert_eq!(json!([reply.json["token_type"], reply.json["expires_in"]]), json!(["Bearer", 900]));
    let (claims, now) = (verified(&app, &reply.string("/id_token")).await, server.now());
    let expected = json!({
        "iss": URL, "sub": ada.id, "aud": app.id, "nonce": "n 0&é", "amr": ["pwd"], "sid": claims["sid"],
        "iat": now, "exp": now + 900, "auth_time": now,
    });
    assert_eq!(claims, expected);
}

/// `server-client-secret-post`
#[tokio::test]
async fn the_secret_can_be_in_the_body() {
    let (server, admin, ada) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    let code = app.code(&server.browser(&ada), &NO_PKCE).await;
    let fields = [NO_VERIFIER[0], ("client_secret", app.secret.as_deref().unwrap())];
    App { secret: None, ..app.clone() }.exchange(&code, &fields).await.expect(200);
}

/// `response-type-missing`, `request-uri-unsigned-supported-correctly-or-rejected-as-unsupported`,
/// `unsigned-request-object-supported-correctly-or-rejected-as-unsupported`, `prompt-none-not-logged-in`
#[tokio::test]
async fn what_cannot_be_done_is_told_to_the_client() {
    let (server, admin, _) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    for (field, error) in [
        (("response_type", ""), "invalid_request"),
        (("request_uri", "https://app.example/request"), "request_uri_not_supported"),
        (("request", "eyJhbGciOiJub25lIn0.e30."), "request_not_supported"),
        (("prompt", "none"), "login_required"),
    ] {
        let reply = server.get(&app.authorize_url(&[field])).await;
        reply.expect_returned_error(error);
        assert_eq!(reply.returned()["state"], "the state");
    }
}

/// `ensure-registered-redirect-uri`, `ensure-request-object-with-redirect-uri`
#[tokio::test]
async fn another_redirect_uri_gets_an_error_page() {
    let (server, admin, ada) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    let object = BASE64_URL_SAFE_NO_PAD.encode(json!({"redirect_uri": CALLBACK}).to_string());
    for object in ["", &format!("eyJhbGciOiJub25lIn0.{object}.")] {
        let url = app
            .authorize_url(&[("redirect_uri", "https://app.example/other"), ("request", object)]);
        server.browser(&ada).open(&url).await.expect_words(400, "redirect_uri is not one of");
    }
}

/// `userinfo-get`, `userinfo-post-header`, `userinfo-post-body`
#[tokio::test]
async fn userinfo_takes_its_token_three_ways() {
    let (server, admin, ada) = start(&[]).await;
    let token =
        sign_in(&server.app(&admin, json!({})).await, &server.browser(&ada), &[]).await.access;
    for call in [
        server.userinfo(&token),
        server.call("POST", "/oauth/userinfo").bearer(&token),
        server.post_form("/oauth/userinfo", &format!("access_token={token}")),
    ] {
        assert_eq!(call.await.expect(200), json!({"sub": ada.id}));
    }
    let in_query = server.get(&format!("/oauth/userinfo?access_token={token}")).await;
    assert!(in_query.status == 401 && in_query.header("www-authenticate").starts_with("Bearer"));
}

/// `scope-profile`, `scope-email`, `scope-phone`, `scope-address`, `scope-all`, `alternate-happy-flow`
///
/// The suite would warn that the ID token has these too. Auth.js reads them only there.
#[tokio::test]
async fn each_scope_shows_its_claims_and_no_other() {
    let (server, admin, ada) = start(&[]).await;
    let profile =
        json!({"name": "Ada", "username": "ada", "phone": "+44 20 7946 0000", "groups": ["staff"]});
    server.on_user(&admin, "PATCH", &ada.id, "").json(profile).await.expect(200);
    let (app, browser) = (server.app(&admin, json!({})).await, server.browser(&ada));
    let mut all = json!({"sub": ada.id});
    for (scope, mut expected) in [
        ("profile", json!({"name": "Ada", "preferred_username": "ada"})),
        ("email", json!({"email": ADA, "email_verified": true})),
        ("phone", json!({"phone_number": "+44 20 7946 0000", "phone_number_verified": false})),
        ("groups", json!({"groups": ["staff"]})),
        ("address", json!({})),
    ] {
        let issued = sign_in(&app, &browser, &[("scope", &format!("{scope} openid"))]).await;
        expected["sub"] = json!(ada.id);
        assert_eq!(server.userinfo(&issued.access).await.expect(200), expected);
        let expected = expected.as_object().unwrap().clone();
        assert!(expected.iter().all(|(name, value)| claims(&issued.id_token)[name] == *value));
        all.as_object_mut().unwrap().extend(expected);
    }
    let url = app.authorize_url(&[("scope", "phone groups address email openid profile")]);
    let reversed = Vec::from_iter(url.split_once('?').unwrap().1.rsplit('&')).join("&");
    let code = &browser.open(&format!("/oauth/authorize?{reversed}")).await.returned()["code"];
    let issued = Issued::from(app.exchange(code, &[]).await);
    assert_eq!(issued.scope, "phone groups email openid profile");
    assert_eq!(server.userinfo(&issued.access).await.expect(200), all);
}

/// `display-page`, `display-popup`, `login-hint`, `ui-locales`, `claims-locales`, `claims-essential`,
/// `ensure-request-with-unknown-parameter-succeeds`, `ensure-request-with-acr-values-succeeds`,
/// `ensure-request-without-nonce-succeeds-for-code-flow`
///
/// The suite would warn that there is no `acr`, and no `name` without its scope.
#[tokio::test]
async fn optional_parameters_cause_no_error() {
    let (server, admin, ada) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    for field in [
        ("display", "page"),
        ("display", "popup"),
        ("login_hint", "buffy@example.com"),
        ("ui_locales", "se"),
        ("claims_locales", "se"),
        ("claims", r#"{"userinfo": {"name": {"essential": true}}}"#),
        ("extra", "foobar"),
        ("acr_values", "1 2"),
        ("nonce", ""),
    ] {
        let claims =
            verified(&app, &sign_in(&app, &server.browser(&ada), &[field]).await.id_token).await;
        assert!(claims["sub"] == *ada.id && claims.get("nonce").is_none(), "{field:?}");
    }
}

/// `prompt-login`, `max-age-1`
#[tokio::test]
async fn a_client_can_demand_a_new_login() {
    let (server, admin, mut ada) = start(&[]).await;
    let app = server.app(&admin, json!({"firstParty": true})).await;
    for field in [("prompt", "login"), ("max_age", "1"), ("max_age", "0")] {
        let (old, first) = (server.browser(&ada), server.now());
        server.advance(2);
        let sent = old.open(&app.authorize_url(&[field])).await;
        assert!(sent.returned().contains_key("again"));
        // Neither going on with the old session nor refreshing it will do.
        ada = server.refresh(&ada.refresh_token).await.into();
        let resume = server.browser(&ada).open(&sent.expect_sign_in()).await.expect_sign_in();

        ada = server.login(ADA).await;
        server.advance(MINUTE);
        let code = &server.browser(&ada).open(&resume).await.returned()["code"];
        let auth_time = &claims(&app.exchange(code, &[]).await.string("/id_token"))["auth_time"];
        assert!((first + 2..first + 4).contains(&auth_time.as_i64().unwrap()), "{field:?}");
    }
}

/// `prompt-none-logged-in`, `id-token-hint`, `max-age-10000`
#[tokio::test]
async fn a_second_request_is_silent_and_names_the_same_login() {
    let (server, admin, ada) = start(&[]).await;
    let (app, browser) = (server.app(&admin, json!({})).await, server.browser(&ada));
    let first = sign_in(&app, &browser, &[("max_age", "15000")]).await.id_token;
    server.advance(HOUR);
    for field in [("display", ""), ("id_token_hint", &first), ("max_age", "10000")] {
        let code = &browser.open(&app.authorize_url(&[("prompt", "none"), field])).await.returned()
            ["code"];
        let second = claims(&app.exchange(code, &[]).await.string("/id_token"));
        assert!(["sub", "auth_time"].iter().all(|name| second[name] == claims(&first)[name]));
    }
}

/// `codereuse`, `codereuse-30seconds`
#[tokio::test]
async fn a_code_that_is_used_again_ends_its_tokens() {
    let (server, admin, ada) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    for pause in [0, 30, 10 * MINUTE] {
        let code = app.code(&server.browser(&ada), &NO_PKCE).await;
        let issued = app.exchange(&code, &NO_VERIFIER).await.into();
        server.advance(pause);
        app.exchange(&code, &NO_VERIFIER).await.expect_error(400, "invalid_grant");
        app.assert_dead(&issued).await;
    }
}

/// `ensure-post-request-succeeds`, `ensure-request-with-valid-pkce-succeeds`
#[tokio::test]
async fn a_request_can_be_posted_and_can_use_pkce() {
    let (server, admin, ada) = start(&[]).await;
    let app = server.app(&admin, json!({"firstParty": true})).await;
    let url = app.authorize_url(&[]);
    let (path, form) = url.split_once('?').unwrap();
    let posted = server.post_form(path, form).await;
    posted.expect(303);
    let query = server.browser(&ada).open(posted.header("location")).await.returned();
    assert_eq!(query["state"], "the state");
    app.exchange(&query["code"], &[]).await.expect(200);
}

/// `refresh-token`
#[tokio::test]
async fn a_refresh_gives_a_consistent_id_token_and_only_to_its_own_client() {
    let (server, admin, ada) = start(&[]).await;
    let (app, other) = (server.app(&admin, json!({})).await, server.app(&admin, json!({})).await);
    let fields = [("scope", "openid offline_access"), ("prompt", "consent"), ("nonce", "once")];
    let first = sign_in(&app, &server.browser(&ada), &fields).await;
    sign_in(&other, &server.browser(&ada), &fields).await;
    server.advance(5);
    other.refresh(&first.refresh).await.expect_error(400, "invalid_grant");
    let reply = app.refresh(&first.refresh).await;
    assert_eq!([reply.header("cache-control"), reply.header("pragma")], ["no-store", "no-cache"]);
    let second = Issued::from(reply);
    let (old, new) = (claims(&first.id_token), verified(&app, &second.id_token).await);
    assert!(["iss", "sub", "aud", "auth_time"].iter().all(|name| old[name] == new[name]));
    assert!(new["iat"].as_i64() > old["iat"].as_i64() && new.get("nonce").is_none());
    assert!(second.access != first.access && second.refresh != first.refresh);
    server.userinfo(&second.access).await.expect(200);
}

/// `discovery-endpoint-verification`. `idtoken-unsigned` and `scope-address` are skipped on what it says.
#[tokio::test]
async fn discovery_names_what_there_is_and_nothing_else() {
    const OWN: &str = "https://auth.example";
    let server = Server::with(&[("LATCHKEY_PUBLIC_URL", OWN)]).await;
    let document = server.get("/.well-known/openid-configuration").await.expect(200);
    assert_eq!(server.get("/.well-known/oauth-authorization-server").await.expect(200), document);
    for (name, value) in [
        ("issuer", json!(OWN)),
        ("jwks_uri", json!(format!("{OWN}/.well-known/jwks.json"))),
        ("id_token_signing_alg_values_supported", json!(["RS256"])),
        ("response_types_supported", json!(["code"])),
        ("subject_types_supported", json!(["public"])),
        ("code_challenge_methods_supported", json!(["S256"])),
        (
            "scopes_supported",
            json!(["openid", "profile", "email", "phone", "groups", "offline_access", "role"]),
        ),
        ("request_uri_parameter_supported", json!(false)),
        ("client_id_metadata_document_supported", json!(false)),
    ] {
        assert_eq!(document[name], value, "{name}");
    }
    let endpoints =
        document.as_object().unwrap().iter().filter(|(name, _)| name.ends_with("_endpoint"));
    let paths =
        Vec::from_iter(endpoints.map(|(_, url)| url.as_str().unwrap().strip_prefix(OWN).unwrap()));
    assert_eq!(paths.len(), 7);
    for path in paths {
        assert!([303, 401].contains(&server.call("POST", path).await.status), "{path}");
    }
}
