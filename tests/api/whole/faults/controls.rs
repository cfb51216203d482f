//! More groups for `routes`: those of a stack with hooks, or a required second factor.

use serde_json::json;

use super::sweep::{Flow, World, post, step};
use crate::harness::*;

const ADA: &str = "ada@example.com";
const BOB: &str = "bob@example.com";

pub async fn managing_hooks() -> World {
    let (server, injector) = Server::injected(&[]).await;
    let key = server.create_key(&server.register_admin(ADA).await, &["admin"]).await;
    let hook = server.hook(&["user.created"]).await;
    server.hook(&["user.deleted"]).await;
    hook.behave(Behaviour::HangsUp);
    server.register(BOB).await;
    server.register("carol@example.com").await;
    server.settle().await;
    server.advance(DAY);
    server.deliver().await;

    let on_hook = |method, below: &str, status| {
        step(method, &format!("admin/hooks/{}{below}", hook.id), status).bearer(&key)
    };
    let add = post("admin/hooks", json!({"url": hook.url, "events": ["user.updated"]}), 201);
    let flows = vec![
        Flow::read(step("GET", "admin/hooks", 200).bearer(&key)),
        Flow::read(on_hook("GET", "", 200)),
        Flow::read(on_hook("GET", "/failures", 200)),
        Flow::write(on_hook("POST", "/retry", 200), 200),
        Flow::write(add.bearer(&key), 201).in_keys_table(),
        Flow::write(on_hook("POST", "/secret", 200), 200).in_keys_table(),
        Flow::write(on_hook("DELETE", "", 204), 404).in_keys_table().then(on_hook("GET", "", 404)),
    ];
    World { server, injector, flows }
}

/// If the hooks cannot be read, nobody gets past them.
pub async fn behind_hooks() -> World {
    let (server, injector) = Server::injected(&[]).await;
    let ada = server.register(ADA).await;
    server.hook(&["before.sign_up", "before.token"]).await.answer(json!({"deny": "No"}));
    let flows = vec![
        Flow::read(post("register", json!({"email": BOB, "password": PASSWORD}), 403))
            .with_stale_keys(),
        Flow::read(post("refresh-token", json!({"refreshToken": ada.refresh_token}), 403))
            .with_stale_keys(),
    ];
    World { server, injector, flows }
}

pub async fn enrolment() -> World {
    let (server, injector) = Server::injected(&[("LATCHKEY_REQUIRE_MFA", "all")]).await;
    server.add_passkey(&server.register_verified(ADA).await).await;
    let bob = server.register_verified(BOB).await;
    let offered = server.post("mfa/totp", json!({})).bearer(&bob.token).await.string("/secret");
    server.settle().await;
    let code = json!({"code": totp_code(&offered, server.now())});
    let flows = vec![
        Flow::write(post("login", json!({"email": ADA, "password": PASSWORD}), 401), 401),
        Flow::write(post("mfa/totp/confirm", code, 200).bearer(&bob.token), 401),
    ];
    World { server, injector, flows }
}
