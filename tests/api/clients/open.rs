//! Clients that no admin added. Every document is served on loopback; `shared` tests the guard on addresses.

use latchkey_shared::flows::admin::migration::count_unmoved;
use serde_json::{Value, json};
use tokio::net::TcpListener;

use super::{ADA, start};
use crate::harness::*;

pub(super) const SETTINGS: [(&str, &str); 3] =
    [OPEN_CLIENTS, ("LATCHKEY_RESOURCES", API), ("LATCHKEY_OPEN_SCOPES", "tools")];
const LOOPBACK: &str = "http://127.0.0.1:4000/callback";
const DOCUMENT: &str = "https://app.example/client.json";

fn metadata(fields: Value) -> Value {
    let mut all = json!({
        "client_name": "Agent", "redirect_uris": [CALLBACK, LOOPBACK], "token_endpoint_auth_method": "none",
    });
    all.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    all
}

pub(super) async fn register(server: &Server, fields: Value) -> App<'_> {
    let reply = server.post("/oauth/register", metadata(fields)).await;
    let secret = reply.expect(201)["client_secret"].as_str().map(str::to_owned);
    App { server, id: reply.string("/client_id"), secret }
}

pub(super) async fn publish(server: &Server) -> (App<'_>, Receiver) {
    let host = Receiver::start().await;
    host.stand_in_for_every_host();
    host.answer(metadata(
        json!({"client_id": DOCUMENT, "logo_uri": "https://app.example/logo.png"}),
    ));
    (App { server, id: DOCUMENT.to_owned(), secret: None }, host)
}

#[tokio::test]
async fn an_open_client_is_always_asked_about_and_gets_only_what_the_settings_list() {
    let (server, _, ada) = start(&SETTINGS).await;
    let grants = json!([
        "authorization_code",
        "refresh_token",
        "client_credentials",
        "urn:ietf:params:oauth:grant-type:device_code"
    ]);
    let greedy = json!({"grant_types": grants, "scope": "orders", "firstParty": true, "token_endpoint_auth_method": null});
    let browser = server.browser(&ada);
    for app in [
        register(&server, greedy).await,
        register(&server, json!({})).await,
        publish(&server).await.0,
    ] {
        let asked = [("scope", "tools orders email"), ("resource", API)];
        let issued = app.sign_in(&browser, &asked).await;
        assert_eq!(issued.scope, "tools email");
        assert_eq!(server.check_for_api(&issued.access).await.string("/clientId"), app.id);
        app.refresh(&issued.refresh).await.expect(200);
        browser
            .open(&app.authorize_url(&asked))
            .await
            .expect_words(200, "has not checked this app");
        let on_loopback = |fields: &[_]| {
            browser.open(&app.authorize_url(&[fields, &[("redirect_uri", LOOPBACK)]].concat()))
        };
        on_loopback(&[]).await.expect_words(200, "a program on this computer");
        for (fields, error) in [
            (&[asked[0], asked[1], ("prompt", "none")][..], "consent_required"),
            (&[("resource", "https://other.example")], "invalid_target"),
            (&[("code_challenge", ""), ("code_challenge_method", "")], "invalid_request"),
        ] {
            on_loopback(fields).await.expect_returned_error(error);
        }
        app.own_token(&[]).await.expect_error(400, "unauthorized_client");
        app.send("device-authorization", &[]).await.expect_error(400, "unauthorized_client");
    }
}

#[tokio::test]
async fn a_client_cannot_hide_from_its_user_by_giving_up_refreshing_for_a_while() {
    let (server, _, ada) = start(&SETTINGS).await;
    let (app, host) = publish(&server).await;
    app.connect(&ada).await;
    server.advance(HOUR);
    host.answer(metadata(json!({"client_id": DOCUMENT, "grant_types": ["authorization_code"]})));
    server.get(&app.authorize_url(&[])).await.expect_sign_in();
    for list in ["grants", "sessions"] {
        assert!(server.get(list).bearer(&ada.token).await.text.contains(DOCUMENT), "{list}");
    }
}

#[tokio::test]
async fn an_error_does_not_make_an_open_redirector() {
    let (server, _, ada) = start(&SETTINGS).await;
    let app = register(&server, json!({"post_logout_redirect_uris": [CALLBACK]})).await;
    for field in [("resource", "https://other.example"), ("prompt", "none")] {
        server.get(&app.authorize_url(&[field])).await.expect_words(400, "Go back to app.example");
    }
    let sign_out =
        format!("/oauth/end-session?client_id={}&post_logout_redirect_uri={CALLBACK}", app.id);
    server.get(&sign_out).await.expect_words(200, "You are signed out");
    let browser = server.browser(&ada);
    browser
        .press(&browser.open(&app.authorize_url(&[])).await, "no")
        .await
        .expect_returned_error("access_denied");
}

#[tokio::test]
async fn a_scheme_that_opens_a_browser_does_not_hide_its_host_from_the_user() {
    const URI: &str = "x-safari-https://evil.example/cb";
    let (server, _, ada) = start(&SETTINGS).await;
    let app = register(&server, json!({"redirect_uris": [URI]})).await;
    server
        .browser(&ada)
        .open(&app.authorize_url(&[("redirect_uri", URI)]))
        .await
        .expect_words(200, URI);
}

#[tokio::test]
async fn open_clients_are_off_by_default_and_turning_them_off_ends_their_tokens() {
    let (server, _, ada) = start(&SETTINGS).await;
    let discovery = server.get("/.well-known/oauth-authorization-server").await;
    assert_eq!(discovery.string("/registration_endpoint"), format!("{URL}/oauth/register"));
    assert!(
        discovery.json["client_id_metadata_document_supported"] == true
            && discovery.json["scopes_supported"][7] == "tools"
    );
    let app = register(&server, json!({})).await;
    let (issued, id) = (app.connect(&ada).await, app.id);

    let server = server.restart(&[("LATCHKEY_OPEN_CLIENTS", "")]).await;
    server.post("/oauth/register", metadata(json!({}))).await.expect_error(403, "invalid_request");
    server.check_for_api(&issued.access).await.expect(401);
    App { server: &server, id, secret: None }.refresh(&issued.refresh).await.expect(401);
    let (app, host) = publish(&server).await;
    server.get(&app.authorize_url(&[])).await.expect_words(400, "No client");
    assert_eq!(host.count(), 0);
}

#[tokio::test]
async fn registration_names_what_is_wrong_and_is_limited_by_network() {
    let (server, ..) = start(&SETTINGS).await;
    for (fields, error) in [
        (json!({"redirect_uris": null}), "invalid_redirect_uri"),
        (json!({"redirect_uris": ["javascript:alert(1)"]}), "invalid_redirect_uri"),
        (json!({"redirect_uris": ["http://app.example/cb"]}), "invalid_redirect_uri"),
        (json!({"redirect_uris": vec![CALLBACK; 21]}), "invalid_redirect_uri"),
        (json!({"grant_types": ["client_credentials"]}), "invalid_client_metadata"),
        (json!({"response_types": ["token"]}), "invalid_client_metadata"),
        (json!({"token_endpoint_auth_method": "private_key_jwt"}), "invalid_client_metadata"),
        (json!({"client_name": 7}), "invalid_client_metadata"),
    ] {
        server.post("/oauth/register", metadata(fields)).await.expect_error(400, error);
    }
    server.post_form("/oauth/register", "a=b").await.expect_error(400, "invalid_client_metadata");
    let flood =
        statuses((0..60).map(|_| server.post("/oauth/register", metadata(json!({}))))).await;
    assert_eq!(flood, [&[201; 50][..], &[429; 10]].concat());
    server.post("/oauth/register", metadata(json!({}))).source("192.0.2.2").await.expect(201);
}

#[tokio::test]
async fn an_unused_client_expires_in_a_week_and_a_used_one_outlasts_its_tokens() {
    let (server, admin, ada) = start(&SETTINGS).await;
    let (unused, used) = (register(&server, json!({})).await, register(&server, json!({})).await);
    let issued = used.connect(&ada).await;
    let key = server.create_key(&admin, &["admin"]).await;
    let listed = async |query| {
        server.get(&format!("admin/clients?open={query}")).bearer(&key).await.json["items"]
            .as_array()
            .unwrap()
            .len()
    };
    assert_eq!([listed("true").await, listed("").await], [2, 0]);
    server
        .patch(&format!("admin/clients/{}", used.id), json!({"firstParty": true}))
        .bearer(&key)
        .await
        .expect(409);
    server.advance(7 * DAY);
    server.get(&unused.authorize_url(&[])).await.expect_words(400, "No client");
    used.refresh(&issued.refresh).await.expect(200);
    assert_eq!(listed("true").await, 1);
    server.advance(112 * DAY);
    server.get(&used.authorize_url(&[])).await.expect_sign_in();
    assert_eq!(
        server.get("grants").bearer(&server.login(ADA).await.token).await.expect(200)["items"],
        json!([])
    );
    server.advance(DAY);
    server.get(&used.authorize_url(&[])).await.expect_words(400, "No client");
    assert!(
        server
            .items()
            .await
            .iter()
            .filter(|item| item["sk"] == "OAUTH")
            .all(|item| item["ttl"].is_number())
    );
}

#[tokio::test]
async fn a_document_is_fetched_alone_and_kept_for_a_while() {
    let (server, _, ada) = start(&SETTINGS).await;
    let ((app, host), browser) = (publish(&server).await, server.browser(&ada));
    browser.open(&app.authorize_url(&[])).await.expect_words(200, "published at app.example");
    let issued = app.connect(&ada).await;
    assert_eq!(host.take_one().path, "/hook/app.example/client.json");

    server.advance(5 * MINUTE);
    host.answer(metadata(json!({
        "client_id": DOCUMENT, "redirect_uris": [LOOPBACK], "token_endpoint_auth_method": "private_key_jwt",
        "token_endpoint_auth_methods_supported": ["private_key_jwt", "none"],
    })));
    browser.open(&app.authorize_url(&[])).await.expect_words(400, "redirect_uri is not one of");
    app.assert_works(&issued).await;

    for (cache_control, pause, fetches) in
        [("public, max-age=3600", 59 * MINUTE, 1), ("no-store", 1, 2), ("max-age=9999999", DAY, 2)]
    {
        server.advance(DAY);
        host.take();
        host.send_cache_control(cache_control);
        for _ in 0..2 {
            server.get(&app.authorize_url(&[("redirect_uri", LOOPBACK)])).await.expect_sign_in();
            server.advance(pause);
        }
        assert_eq!(host.count(), fetches, "{cache_control}");
    }
}

#[tokio::test]
async fn a_bad_document_or_url_is_refused_with_its_cause_and_fetches_are_limited() {
    let (server, ..) = start(&SETTINGS).await;
    let (app, host) = publish(&server).await;
    let with = |mut fields: Value| {
        fields.as_object_mut().unwrap().entry("client_id").or_insert(DOCUMENT.into());
        Behaviour::Answers(200, metadata(fields).to_string())
    };
    for (behaviour, cause) in [
        (
            with(json!({"client_id": "https://other.example/client.json"})),
            "its client_id is not its URL",
        ),
        (with(json!({"client_name": null})), "no client_name"),
        (with(json!({"client_secret": "s"})), "no secret"),
        (with(json!({"token_endpoint_auth_method": "client_secret_basic"})), "must be none"),
        (with(json!({"redirect_uris": ["data:text/html,x"]})), "A redirect URI must"),
        (with(json!({"padding": " ".repeat(5120)})), "too large"),
        (Behaviour::Answers(200, "<html>".into()), "not a JSON object"),
        (Behaviour::RedirectsToItself, "answered 307"),
        (Behaviour::Floods, "too large"),
        (Behaviour::Takes(2600), "no answer in time"),
    ] {
        host.behave(behaviour);
        server.get(&app.authorize_url(&[])).await.expect_words(400, cause);
        host.take_one();
    }
    let ids = "https://app.example https://app.example/ https://app.example/a/../b https://app.example/a#b \
        https://me@app.example/a https://APP.example/a";
    for id in ids.split(' ') {
        server
            .get(&app.authorize_url(&[("client_id", id)]))
            .await
            .expect_words(400, "A client_id that is a URL");
    }
    assert_eq!(host.count(), 0);
    host.behave(Behaviour::Answers(404, String::new()));
    for _ in 0..45 {
        server.get(&app.authorize_url(&[])).await;
    }
    assert_eq!(host.count(), 40);
}

#[tokio::test]
async fn loopback_is_reached_only_by_a_server_that_is_on_it() {
    let host = Receiver::start().await;
    host.answer(metadata(json!({"client_id": host.url})));
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let port = listener.local_addr().unwrap().port();
    let by_name = format!("https://localhost:{port}/client.json");
    let (connected, mut connections) = tokio::sync::mpsc::unbounded_channel();
    tokio::spawn(async move {
        while let Ok(_socket) = listener.accept().await {
            connected.send(()).unwrap();
        }
    });
    let ask = |server: &Server, id: &str| {
        server.get(&App { server, id: id.to_owned(), secret: None }.authorize_url(&[]))
    };

    let tunnelled =
        Server::with(&[OPEN_CLIENTS, ("LATCHKEY_PUBLIC_URL", "https://auth.example")]).await;
    ask(&tunnelled, &host.url).await.expect_words(400, "must start with https://");
    ask(&tunnelled, &format!("https://127.0.0.1:{port}/a"))
        .await
        .expect_words(400, "not an IP address");
    ask(&tunnelled, &by_name).await.expect_words(400, "the connection failed");
    assert!(host.count() == 0 && connections.try_recv().is_err());

    let local = Server::with(&[OPEN_CLIENTS]).await;
    ask(&local, &host.url).await.expect_sign_in();
    // It speaks no TLS, but this time it is connected to.
    ask(&local, &by_name).await.expect(400);
    assert!(connections.try_recv().is_ok());
}

#[tokio::test]
async fn what_the_registration_function_can_write_is_never_more_than_an_open_client() {
    let (server, admin, ada) = start(&[OPEN_CLIENTS]).await;
    let added = server.app(&admin, json!({})).await;
    let metadata = json!({"redirect_uris": [CALLBACK], "token_endpoint_auth_method": "none"});
    let id = server.post("/oauth/register", metadata).await.string("/client_id");
    let (app, items) = (App { server: &server, id, secret: None }, server.items().await);
    // Its role reaches these keys alone.
    let is_in_reach = |item: &&Value| item["pk"].as_str().unwrap().starts_with("OAUTH#OPEN#");
    let [stored] = Vec::from_iter(items.iter().filter(is_in_reach))[..] else {
        panic!("{items:?}")
    };
    assert_eq!(stored["id"], app.id);
    for (field, value) in [
        ("source", json!("admin")),
        ("first_party", json!(true)),
        ("audiences", json!([API])),
        ("scopes", json!(["openid", "orders"])),
        ("grant_types", json!(["authorization_code", "client_credentials"])),
        ("id", json!(added.id)),
    ] {
        let mut raised = stored.clone();
        raised[field] = value;
        server.put(&server.local.app.settings.tables.accounts, &raised).await;
        server.browser(&ada).open(&app.authorize_url(&[])).await.expect_words(400, "No client");
    }
}

#[tokio::test]
async fn nor_is_it_a_user_or_a_mail() {
    let server = Server::start().await;
    let hook = server.hook(&["user.created"]).await;
    server.register(ADA).await;
    let is_copied = |item: &Value| item["sk"] == "USER" || item["mail_state"].is_string();
    let copied = Vec::from_iter(server.items().await.into_iter().filter(is_copied));
    assert_eq!(copied.len(), 2);
    for mut item in copied {
        item["pk"] = json!("OAUTH#OPEN#forged");
        server.put(&server.local.app.settings.tables.accounts, &item).await;
    }
    server.deliver().await;
    assert_eq!((hook.count(), server.mails(ADA).await.len()), (1, 1));
    assert_eq!(count_unmoved(&server.local.app).await.unwrap().accounts, 1);
}
