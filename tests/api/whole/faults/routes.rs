//! The list of flows. Each group shares a server, and each flow starts from the same tables.

use serde_json::json;

use super::{
    clients::{authorizing, clients_calls, managing_clients},
    controls::{behind_hooks, enrolment, managing_hooks},
    links::{links, links_that_sign_in},
    orgs::{administering_orgs, joining_orgs, managing_any_org, managing_own_orgs},
    providers::providers,
    sso::{more_provisioning, provisioning, setting_up_any_sso, setting_up_own_sso},
    sweep::{Flow, Run, Step, World, post, step},
};
use crate::harness::*;

const ADA: &str = "ada@example.com";
const BOB: &str = "bob@example.com";
const NEW: &str = "new@example.com";
const NEW_PASSWORD: &str = "Another-long-phrase-8";

/// The groups after the semicolon reach code that an earlier one sweeps, so they meet no fault.
macro_rules! groups {
    ($($group:ident),*; $($unswept:ident),*) => {
        mod survive_every_fault {
            $(#[tokio::test]
            async fn $group() {
                super::$group().await.sweep().await;
            })*
        }

        /// Each flow, with the calls that it makes on a good day.
        pub(super) async fn all_flows() -> Vec<Run> {
            let mut runs = Vec::new();
            $(runs.extend(Box::pin(async { $group().await.run_each().await }).await);)*
            $(runs.extend(Box::pin(async { $unswept().await.run_each().await }).await);)*
            runs
        }
    };
}

groups!(
    sign_up,
    strict,
    login,
    tokens,
    links,
    links_that_sign_in,
    reads,
    account,
    admin,
    totp,
    passkeys,
    recovery,
    sign_out,
    shared_secret,
    managing_hooks,
    behind_hooks,
    enrolment,
    authorizing,
    clients_calls,
    managing_clients,
    providers,
    managing_own_orgs,
    managing_any_org,
    administering_orgs,
    joining_orgs,
    setting_up_own_sso,
    provisioning;
    setting_up_any_sso,
    more_provisioning
);

pub fn log_in(email: &str, password: &str, status: u16) -> Step {
    post("login", json!({"email": email, "password": password}), status)
}

pub fn me(credential: &str, status: u16) -> Step {
    step("GET", "me", status).bearer(credential)
}

async fn sign_up() -> World {
    let (server, injector) = Server::injected(&[]).await;
    let body = |email| json!({"email": email, "password": PASSWORD});
    // Unverified and never signed in, so the next sign-up replaces it.
    server.post("/auth/signup", body(BOB)).await.expect(200);
    let by_name = json!({"username": "ada", "password": PASSWORD});
    let flows = vec![
        Flow::write(post("register", body(BOB), 201), 409).then(log_in(BOB, PASSWORD, 200)),
        Flow::write(post("/api/auth/register", by_name.clone(), 200), 400)
            .then(post("login", by_name, 200)),
        Flow::write(post("/auth/signup", body(NEW), 200), 200).then(log_in(NEW, PASSWORD, 403)),
    ];
    World { server, injector, flows }
}

async fn strict() -> World {
    let (server, injector) = Server::injected(&[STRICT]).await;
    let body = |email| json!({"email": email, "password": PASSWORD});
    let sign_up = async |email| {
        server.post("register", body(email)).await.expect(202);
        json!({"token": server.last_mail(email).await.token(), "password": PASSWORD})
    };
    server.post("verify-email", sign_up(ADA).await).await.expect(200);
    let flows = vec![
        Flow::write(post("register", body(ADA), 202), 202),
        Flow::write(post("verify-email", sign_up(BOB).await, 200), 200)
            .then(log_in(BOB, PASSWORD, 200)),
    ];
    World { server, injector, flows }
}

async fn login() -> World {
    let (server, injector) = Server::injected(&[]).await;
    server.register_verified(ADA).await;
    let flows = vec![
        Flow::write(log_in(ADA, PASSWORD, 200), 200),
        Flow::write(
            post("/api/auth/login", json!({"username": ADA, "password": PASSWORD}), 200),
            200,
        ),
        Flow::write(post("/auth/login", json!({"email": ADA, "password": PASSWORD}), 200), 200),
        Flow::guess(log_in(ADA, NEW_PASSWORD, 401)),
    ];
    World { server, injector, flows }
}

async fn tokens() -> World {
    let (server, injector) = Server::injected(&[]).await;
    let stolen = server.register_verified(ADA).await;
    let successor = Account::from(server.refresh(&stolen.refresh_token).await);
    server.advance(40);
    let ada = server.login(ADA).await;
    let credentials = json!({"email": ADA, "username": ADA, "password": PASSWORD});
    let token_from =
        async |path| server.post(path, credentials.clone()).await.string("/refreshToken");
    let by_name = json!({"userId": ada.id, "refreshToken": token_from("/api/auth/login").await});
    let by_mail = json!({"token": token_from("/auth/login").await});
    let refresh = |session: &Account, status| {
        post("refresh-token", json!({"refreshToken": session.refresh_token}), status)
    };
    let log_out = |all| post("logout", json!({"all": all}), 200).bearer(&ada.token);
    let flows = vec![
        Flow::write(post("/api/auth/refresh-token", by_name, 200), 200),
        Flow::write(post("/auth/refresh-token", by_mail, 200), 200),
        Flow::write(refresh(&stolen, 401), 401).then(me(&successor.token, 401)),
        Flow::write(log_out(false), 401).then(refresh(&ada, 401)),
        Flow::write(post("logout", json!({"refreshToken": ada.refresh_token}), 200), 200)
            .then(me(&ada.token, 401)),
        Flow::write(log_out(true), 401).then(me(&successor.token, 401)),
        Flow::write(refresh(&ada, 200), 200).then(me(&ada.token, 200)).with_stale_keys(),
    ];
    World { server, injector, flows }
}

async fn reads() -> World {
    let (server, injector) = Server::injected(&[]).await;
    let ended = server.register_admin(ADA).await;
    let ada = server.login(ADA).await;
    server.login(ADA).await;
    server.call("POST", "logout").bearer(&ended.token).await.expect(200);
    server.post("api-keys", json!({"name": "CI"})).bearer(&ada.token).await.expect(201);
    server.add_passkey(&ada).await;
    server.add_passkey(&ada).await;
    server.settle().await;

    let read = |path: &str| Flow::read(step("GET", path, 200).bearer(&ada.token));
    let mut flows = Vec::from(
        [
            "profile",
            "check",
            "/api/auth",
            "/api/auth/admin-only",
            "/auth/protected-route",
            "sessions",
            "api-keys",
            "passkeys",
            "credentials",
            "events?limit=4",
        ]
        .map(read),
    );
    flows.extend([
        Flow::read(me(&ended.api_key, 200)),
        Flow::read(me(&ended.token, 401)),
        read("me").with_stale_keys(),
        read("/.well-known/jwks.json").with_stale_keys(),
    ]);
    World { server, injector, flows }
}

async fn account() -> World {
    let (server, injector) = Server::injected(&[]).await;
    let other = server.register_verified(ADA).await;
    let ada = server.login(ADA).await;
    let key_id = server.get("api-keys").bearer(&ada.token).await.string("/items/0/id");
    let session_id = claims(&other.token)["sid"].as_str().unwrap().to_owned();

    let own = |step: Step, status_when_done| Flow::write(step.bearer(&ada.token), status_when_done);
    let passwords = json!({"currentPassword": PASSWORD, "newPassword": NEW_PASSWORD});
    let flows = vec![
        own(step("PATCH", "me", 200).body(json!({"username": "ada"})), 200).then(post(
            "login",
            json!({"username": "ada", "password": PASSWORD}),
            200,
        )),
        own(step("DELETE", "me", 204).body(json!({})), 401).then(me(&other.api_key, 401)),
        own(post("change-password", passwords, 200), 400).then(log_in(ADA, NEW_PASSWORD, 200)),
        own(post("change-email", json!({"newEmail": NEW}), 202), 202),
        own(step("DELETE", &format!("sessions/{session_id}"), 204), 404)
            .then(me(&other.token, 401)),
        own(post("api-keys", json!({"name": "CI"}), 201), 201),
        own(step("DELETE", &format!("api-keys/{key_id}"), 204), 404).then(me(&other.api_key, 401)),
    ];
    World { server, injector, flows }
}

async fn admin() -> World {
    let (server, injector) = Server::injected(&[]).await;
    let admin = server.register_admin(ADA).await;
    let bob = server.register_verified(BOB).await;
    let (passkey, _) = server.add_passkey(&bob).await;
    server.enable_totp(&bob).await;
    server.try_passkey(&passkey).await.expect(200);
    server.settle().await;

    let on_bob = |method, below: &str, status| {
        step(method, &format!("admin/users/{}{below}", bob.id), status).bearer(&admin.token)
    };
    let invite = post("admin/users", json!({"email": NEW}), 201).bearer(&admin.token);
    let flows = vec![
        Flow::read(step("GET", "admin/users", 200).bearer(&admin.token)),
        Flow::read(on_bob("GET", "", 200)),
        Flow::read(on_bob("GET", "/sessions", 200)),
        Flow::read(on_bob("GET", "/events", 200)),
        Flow::read(on_bob("GET", "/credentials", 200)),
        Flow::read(step("GET", "admin/users?sort=newest", 200).bearer(&admin.token)),
        Flow::write(invite, 409),
        Flow::write(on_bob("PATCH", "", 200).body(json!({"isActive": false})), 200)
            .then(me(&bob.token, 403)),
        Flow::write(on_bob("DELETE", "", 204), 404).then(me(&bob.token, 404)),
        Flow::write(on_bob("DELETE", "/sessions", 204), 204).then(me(&bob.token, 401)),
        Flow::write(on_bob("DELETE", "/mfa", 204), 204).then(log_in(BOB, PASSWORD, 200)),
    ];
    World { server, injector, flows }
}

async fn totp() -> World {
    let (server, injector) = Server::injected(&[]).await;
    let ada = server.register_verified(ADA).await;
    let (secret, recovery_codes) = server.enable_totp(&ada).await;
    let mfa_token = server.try_login(ADA, PASSWORD).await.string("/details/mfaToken");
    let bob = server.register_verified(BOB).await;
    let offered = server.post("mfa/totp", json!({})).bearer(&bob.token).await.string("/secret");
    server.settle().await;

    let code = |secret| json!({"code": totp_code(secret, server.now())});
    let finish = |field: &str, value: &str, status| {
        post("login/mfa", json!({"mfaToken": mfa_token, field: value}), status)
    };
    let recovery = json!({"recoveryCode": recovery_codes[0]});
    let flows = vec![
        Flow::write(post("mfa/totp", json!({}), 201).bearer(&bob.token), 201),
        Flow::write(post("mfa/totp/confirm", code(&offered), 200).bearer(&bob.token), 409)
            .then(log_in(BOB, PASSWORD, 401)),
        Flow::write(finish("code", &totp_code(&secret, server.now()), 200), 401),
        Flow::guess(finish("recoveryCode", &"a".repeat(24), 401)),
        Flow::write(post("mfa/recovery-codes", code(&secret), 200).bearer(&ada.token), 400)
            .then(finish("recoveryCode", &recovery_codes[0], 401)),
        Flow::write(step("DELETE", "mfa/totp", 204).body(recovery).bearer(&ada.token), 409)
            .then(log_in(ADA, PASSWORD, 200)),
    ];
    World { server, injector, flows }
}

async fn passkeys() -> World {
    let (server, injector) = Server::injected(&[]).await;
    let ada = server.register_verified(ADA).await;
    let (passkey, id) = server.add_passkey(&ada).await;
    let mut second = Authenticator::new();
    let credential = second.create(&server.enrolment_options(&ada).await);
    let (by_first, by_second) = (server.assertion(&passkey).await, server.assertion(&second).await);
    server.settle().await;

    let flows = vec![
        Flow::write(post("passkeys/options", json!({}), 200).bearer(&ada.token), 200),
        Flow::write(post("passkeys", credential, 201).bearer(&ada.token), 400).then(post(
            "login/passkey",
            by_second,
            200,
        )),
        Flow::write(step("DELETE", &format!("passkeys/{id}"), 204).bearer(&ada.token), 404)
            .then(post("login/passkey", by_first.clone(), 401)),
        Flow::write(step("POST", "login/passkey/options", 200), 200),
        Flow::write(post("login/passkey", by_first, 200), 401),
    ];
    World { server, injector, flows }
}

async fn recovery() -> World {
    let (server, injector) = Server::injected(&[]).await;
    let admin = server.register_admin(ADA).await;
    let bob = server.register_verified(BOB).await;
    server.create_key(&bob, &[]).await;
    let undo = json!({"token": server.move_account(&bob, "thief@example.com", json!({})).await});
    let invitation = server.post("admin/users", json!({"email": "carol@example.com"}));
    let carol = invitation.bearer(&admin.token).await.string("/user/id");
    server.settle().await;

    let on_user = |method, id: &str, below: &str, status| {
        step(method, &format!("admin/users/{id}{below}"), status).bearer(&admin.token)
    };
    let new_user = json!({"email": NEW, "password": PASSWORD});
    let flows = vec![
        Flow::write(post("undo-email-change", undo, 200), 400).then(me(&bob.token, 401)),
        Flow::write(on_user("POST", &bob.id, "/recover", 200).body(json!({"email": BOB})), 200)
            .then(me(&bob.api_key, 401)),
        Flow::write(on_user("PATCH", &bob.id, "", 200).body(json!({"email": BOB})), 200)
            .then(log_in(BOB, PASSWORD, 200)),
        Flow::read(on_user("GET", &bob.id, "/api-keys", 200)),
        Flow::write(on_user("DELETE", &bob.id, "/api-keys", 204), 204).then(me(&bob.api_key, 401)),
        Flow::write(on_user("POST", &carol, "/invite", 200), 200),
        Flow::write(post("admin/users", new_user, 201).bearer(&admin.token), 409)
            .then(log_in(NEW, PASSWORD, 200)),
    ];
    World { server, injector, flows }
}

/// A function remembers the order, so this has a server to itself, and uses a key.
async fn sign_out() -> World {
    let (server, injector) = Server::injected(&[]).await;
    let admin = server.register_admin(ADA).await;
    let key = server.create_key(&admin, &["admin"]).await;
    let sign_out = step("DELETE", "admin/sessions", 204).bearer(&key);
    World { server, injector, flows: vec![Flow::write(sign_out, 204).then(me(&admin.token, 401))] }
}

async fn shared_secret() -> World {
    let (server, injector) =
        Server::injected(&[("LATCHKEY_JWT_SECRET_ARN", "arn:aws:secretsmanager:test")]).await;
    let ada = server.register_verified(ADA).await;
    let flows = vec![
        Flow::read(me(&ada.token, 200)).with_stale_keys(),
        Flow::write(log_in(ADA, PASSWORD, 200), 200).with_stale_keys(),
    ];
    let (_, calls) = injector
        .watch(None, async {
            server.advance(HOUR);
            server.me(&ada.token).await
        })
        .await;
    assert_eq!(calls[0].operation, "GetSecretValue");
    World { server, injector, flows }
}
