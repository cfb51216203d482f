//! The store's faults while signing in through a provider. `providers::code_flow` has the provider's own.

use std::time::Duration;

use serde_json::json;
use tokio::time::Instant;

use super::{
    snapshot::Snapshot,
    sweep::{Flow, World, post, step},
    sweep_redirect,
};
use crate::harness::*;

const ADA: &str = "ada@example.com";
const BOB: &str = "bob@example.com";

/// A group for `routes`.
pub async fn providers() -> World {
    let (server, injector) = Server::injected(&[]).await;
    let ada = server.register_admin(ADA).await;
    server.register_verified(BOB).await;
    server.provider("github", |_| ()).await;
    let corp = server.corp().await;
    for subject in ["1", "2"] {
        corp.link(&ada, json!({"sub": subject})).await;
    }
    let identity = server.get("identities").bearer(&ada.token).await.string("/items/0/id");
    server.settle().await;

    let native = |person| Flow::write(post("login/id-token", corp.native_body(person), 200), 401);
    let own = |method, path: &str, status| step(method, path, status).bearer(&ada.token);
    let github = json!({"type": "github", "clientId": "id", "clientSecret": "secret"});
    let flows = vec![
        native(json!({})),
        native(json!({"sub": "bob", "email": BOB})),
        native(json!({"sub": "carol", "email": "carol@example.com"})),
        Flow::read(own("GET", "identities", 200)),
        Flow::write(own("POST", "identities", 200).body(json!({"provider": "corp"})), 200),
        Flow::write(own("DELETE", &format!("identities/{identity}"), 204), 404),
        Flow::read(own("GET", "admin/providers", 200)),
        Flow::read(own("GET", "admin/providers/corp", 200)),
        Flow::write(own("PUT", "admin/providers/other", 201).body(github), 200).in_keys_table(),
        Flow::write(own("DELETE", "admin/providers/corp", 204), 404).in_keys_table(),
        Flow::read(step("GET", "providers", 200)).with_stale_keys(),
    ];
    drop(corp);
    World { server, injector, flows }
}

#[tokio::test]
async fn a_browser_always_gets_a_page_and_an_account_or_a_link_is_whole_or_absent() {
    let (server, injector) = Server::injected(&[]).await;
    let bob = server.register_verified(BOB).await;
    let corp = server.corp().await;
    corp.sign_in(json!({"sub": "warm", "email": "warm@example.com"})).await;
    let limits = Snapshot::take(&injector, &server.local.app.settings.tables.limits).await;
    let (signing_up, linking) = (corp.visit("").await, corp.visit_to_link(&bob, json!({})).await);
    let before = Snapshot::of_accounts(&server, &injector).await;
    for visit in [None, Some(signing_up), Some(linking)] {
        visit.iter().for_each(|visit| corp.confirm(visit, json!({})));
        let send = async |strike| {
            before.restore().await;
            limits.restore().await;
            let call = visit
                .as_ref()
                .map_or(server.get("login/provider/corp"), |it| corp.callback(it, "code=c"));
            let began = Instant::now();
            let (reply, calls) = injector.watch(strike, call).await;
            assert!(
                reply.status == 302 && began.elapsed() < Duration::from_secs(9),
                "{strike:?}: {reply:?}"
            );
            (reply.header("location").contains("error=unavailable"), calls, before.effect().await)
        };
        sweep_redirect(send).await;
    }
}
