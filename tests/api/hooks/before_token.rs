use serde_json::{Value, json};

use crate::harness::*;

const ADA: &str = "ada@example.com";
const EVENT: &[&str] = &["before.token"];

#[tokio::test]
async fn every_way_in_and_every_refresh_asks_the_hook() {
    let server = Server::start().await;
    let hook = server.hook(EVENT).await;
    hook.answer(json!({"claims": {"tenant": "acme"}}));
    let asked = |reply: Reply, amr: Value| {
        let token = reply.json["accessToken"]
            .as_str()
            .map_or_else(|| reply.string("/token"), str::to_owned);
        assert_eq!(claims(&token)["tenant"], "acme");
        let data = hook.take_one().json["data"].take();
        assert_eq!(
            json!([data["user"]["email"], data["clientId"], data["amr"]]),
            json!([ADA, null, amr])
        );
        reply
    };
    let ada = Account::from(asked(server.try_register(ADA).await, json!(["pwd"])));
    server.try_verify(&server.last_mail(ADA).await.token()).await.expect(200);
    asked(server.refresh(&ada.refresh_token).await, json!(["pwd"]));
    let login = json!({"email": ADA, "username": ADA, "password": PASSWORD});
    for api in ["/api/auth", "/auth"] {
        let reply =
            asked(server.post(&format!("{api}/login"), login.clone()).await, json!(["pwd"]));
        let token = reply.string("/refreshToken");
        let refresh = json!({"userId": ada.id, "refreshToken": token, "token": token});
        asked(server.post(&format!("{api}/refresh-token"), refresh).await, json!(["pwd"]));
    }
    let link = json!({"token": server.mailed_token("request-login-link", ADA).await});
    asked(server.post("login/link", link).await, json!(["email"]));
    let (passkey, _) = server.add_passkey(&ada).await;
    asked(server.try_passkey(&passkey).await, json!(["passkey", "mfa"]));

    let (secret, _) = server.enable_totp(&ada).await;
    let mfa_token = server.try_login(ADA, PASSWORD).await.string("/details/mfaToken");
    let code = json!({"mfaToken": mfa_token, "code": totp_code(&secret, server.now())});
    asked(server.post("login/mfa", code).await, json!(["pwd", "otp", "mfa"]));
}

#[tokio::test]
async fn a_hook_neither_replaces_nor_adds_a_defined_claim() {
    let server = Server::start().await;
    let admin = server.register_admin(ADA).await;
    let all = json!({"groups": ["staff"], "appMetadata": {"a": 1}});
    server.on_user(&admin, "PATCH", &admin.id, "").json(all).await.expect(200);
    let by_name = json!({"username": ADA, "password": PASSWORD});
    let fullest = claims(&server.post("/api/auth/login", by_name).await.string("/accessToken"));
    let ours = fullest.as_object().unwrap().keys().map(String::as_str);
    let names =
        ours.chain(["scope", "client_id", "nbf", "jti", "azp", "cnf", "act", "Role", "roles"]);

    let hook = server.hook(EVENT).await;
    hook.answer(json!({"claims": Value::from_iter(names.map(|name| (name, "forged")))}));
    let token = server.register("bob@example.com").await.token;
    assert!(!claims(&token).to_string().contains("forged"), "{}", claims(&token));
    server.me(&token).await.expect(200);

    for claims in [json!(["tenant"]), json!({"tenant": "x".repeat(2048)})] {
        hook.answer(json!({"claims": claims}));
        server.try_login(ADA, PASSWORD).await.expect(503);
    }
}

#[tokio::test]
async fn a_denial_spends_no_refresh_token_link_or_code() {
    let server = Server::with(&[("LATCHKEY_REFRESH_GRACE", "0")]).await;
    let bob = server.register_verified("bob@example.com").await;
    let link = json!({"token": server.mailed_token("request-login-link", "bob@example.com").await});
    let (_, codes) = server.enable_totp(&server.register_verified(ADA).await).await;
    let mfa_token = server.try_login(ADA, PASSWORD).await.string("/details/mfaToken");
    let code = json!({"mfaToken": mfa_token, "recoveryCode": codes[0]});
    let calls = || {
        [
            server.refresh(&bob.refresh_token),
            server.post("login/link", link.clone()),
            server.post("login/mfa", code.clone()),
        ]
    };

    let hook = server.hook(EVENT).await;
    hook.answer(json!({"deny": "Your plan has lapsed"}));
    let before = server.items().await;
    for call in (0..6).flat_map(|_| calls()) {
        assert_eq!(call.await.expect_error(403, "FORBIDDEN")["message"], "Your plan has lapsed");
    }
    assert_eq!(server.items().await, before);
    server.try_login("bob@example.com", PASSWORD).await.expect(403);
    assert_eq!(server.history(&bob).await[0], "login_refused");

    server.advance(2 * MINUTE);
    hook.answer(json!({}));
    assert_eq!(statuses(calls()).await, [200; 3]);
}

#[tokio::test]
async fn each_hook_has_its_two_seconds_beside_the_stores_time() {
    let server = Server::start().await;
    let service = Receiver::start().await;
    let server = server.restart(&[("LATCHKEY_BREACHED_PASSWORDS_URL", &service.url)]).await;
    let hook = server.hook(&["before.sign_up", "before.token"]).await;
    service.behave(Behaviour::Takes(1900));
    hook.behave(Behaviour::Takes(1900));
    server.register(ADA).await;
    assert_eq!((service.take().len(), hook.take().len()), (1, 2));
}

#[tokio::test]
async fn another_function_sees_a_new_hook_within_a_minute() {
    let server = Server::start().await;
    let hook = server.hook(EVENT).await;
    let keys = &server.local.app.settings.tables.keys;
    let stored = server.dump(keys).await.into_iter().find(|item| item["pk"] == "HOOKS").unwrap();
    let mut none = stored.clone();
    none["items"] = json!([]);
    server.put(keys, &none).await;
    server.register(ADA).await;

    server.put(keys, &stored).await;
    server.advance(MINUTE);
    server.login(ADA).await;
    hook.take_one();
}
