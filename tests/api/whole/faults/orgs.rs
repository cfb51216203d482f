//! The flows of organisations.

use serde_json::json;

use super::{
    routes::{log_in, me},
    sweep::{Flow, Step, World, post, step},
};
use crate::harness::*;

const BOB: &str = "bob@example.com";
const NEW: &str = "new@example.com";

fn check(asked: &str, credential: &str, status: u16) -> Step {
    step("GET", &format!("check?credential=session,orgKey&{asked}"), status).bearer(credential)
}

pub async fn managing_own_orgs() -> World {
    managing("orgs").await
}

pub async fn managing_any_org() -> World {
    managing("admin/orgs").await
}

/// The routes that a member and an admin of the stack both have.
async fn managing(prefix: &str) -> World {
    let (server, injector) = Server::injected(&[ORGS]).await;
    let ada = server.register_admin("ada@example.com").await;
    let acme = server.team_of(&server.team_of(&ada, "first").await.owner, "acme").await;
    let (ada, bob) = (&acme.owner, acme.hire(BOB, "owner").await);
    let mut made = Vec::new();
    for email in ["one@example.com", "two@example.com"] {
        made.push((acme.try_invite(ada, email, "member").await, acme.try_key(ada, "member").await));
    }
    let (invitation, key) = (made[0].0.string("/id"), &made[0].1);
    server.settle().await;

    let on = |method, below: &str, status| {
        step(method, &format!("{prefix}/{}{below}", acme.id), status).bearer(&ada.token)
    };
    let (member, new) = (format!("/members/{}", bob.id), json!({"name": "New", "slug": "new"}));
    let mut flows = Vec::from(
        ["", "/members", "/invitations", "/api-keys"].map(|it| Flow::read(on("GET", it, 200))),
    );
    flows.extend([
        Flow::read(step("GET", prefix, 200).bearer(&ada.token)),
        Flow::write(post(prefix, new.clone(), 201).bearer(&ada.token), 409),
        Flow::write(on("PATCH", "", 200).body(new), 200),
        Flow::write(on("DELETE", "", 204), 404).then(check("orgRole=owner", &bob.token, 403)),
        Flow::write(on("PATCH", &member, 200).body(json!({"role": "admin"})), 200).then(check(
            "orgRole=admin",
            &bob.token,
            200,
        )),
        Flow::write(on("DELETE", &member, 204), 404).then(check("orgRole=owner", &bob.token, 403)),
        Flow::write(on("POST", "/invitations", 201).body(json!({"email": NEW})), 201),
        Flow::write(on("DELETE", &format!("/invitations/{invitation}"), 204), 404),
        Flow::write(on("POST", "/api-keys", 201).body(json!({"name": "CI"})), 201),
        Flow::write(on("DELETE", &format!("/api-keys/{}", key.string("/id")), 204), 404)
            .then(check("", &key.string("/key"), 401)),
    ]);
    World { server, injector, flows }
}

pub async fn administering_orgs() -> World {
    let (server, injector) = Server::injected(&[ORGS]).await;
    server.define_role("billing", &["invoices:read"]).await;
    let root = server.register_admin("root@example.com").await;
    let acme = server.team("acme").await;
    let (ada, bob) =
        (server.team_of(&acme.owner, "solo").await.owner, acme.hire(BOB, "billing").await);
    acme.hire("carol@example.com", "owner").await;
    server.settle().await;

    let admin = |method, path: &str, status| {
        step(method, &format!("admin/{path}"), status).bearer(&root.token)
    };
    let flows = vec![
        Flow::read(admin("GET", "org-roles", 200)),
        Flow::read(admin("GET", "org-roles/billing", 200)),
        Flow::read(admin("GET", &format!("users/{}/orgs", ada.id), 200)),
        Flow::write(
            admin("PUT", "org-roles/billing", 200).body(json!({"permissions": ["pay"]})),
            200,
        )
        .then(check("permission=pay", &bob.token, 200)),
        Flow::write(admin("DELETE", "org-roles/billing", 204), 404).then(check(
            "permission=invoices:read",
            &bob.token,
            403,
        )),
        Flow::write(
            admin("PUT", &format!("orgs/{}/members/{}", acme.id, root.id), 200)
                .body(json!({"role": "member"})),
            200,
        ),
        Flow::write(admin("DELETE", &format!("users/{}", ada.id), 204), 404)
            .then(me(&ada.token, 404)),
        Flow::write(step("DELETE", "me", 204).bearer(&ada.token), 401),
    ];
    World { server, injector, flows }
}

pub async fn joining_orgs() -> World {
    let (server, injector) = Server::injected(&[ORGS]).await;
    let (acme, zed, bob) =
        (server.team("acme").await, server.team("zed").await, server.person(BOB).await);
    let token = json!({"token": acme.invite(&acme.owner, BOB, "admin").await});
    zed.invite(&zed.owner, BOB, "member").await;
    let sign_up = json!({"email": NEW, "password": PASSWORD, "invitation": acme.invite(&acme.owner, NEW, "member").await});
    let key = acme.try_key(&acme.owner, "member").await.string("/key");
    zed.put(&acme.owner.id, "member").await;
    let root = server.register_admin("root@example.com").await;
    let app = server.app(&root, json!({"firstParty": true, "scopes": ["openid", "org"]})).await;
    let (browser, asked) =
        (server.browser(&zed.owner), [("scope", "openid org"), ("resource", API)]);
    let issued = app.sign_in(&browser, &asked).await;
    server.settle().await;

    let own_path = format!("orgs/{}", acme.id);
    let switch = json!({"refreshToken": acme.owner.refresh_token, "orgId": "zed"});
    let flows = vec![
        Flow::read(step("GET", "invitations", 200).bearer(&bob.token)),
        Flow::read(post("invitations/check", token.clone(), 200)),
        Flow::write(post("invitations/accept", token.clone(), 200).bearer(&bob.token), 400)
            .then(step("GET", &own_path, 200).bearer(&bob.token)),
        Flow::write(post("invitations/decline", token, 204).bearer(&bob.token), 400),
        Flow::write(post("register", sign_up, 201), 400).then(log_in(NEW, PASSWORD, 200)),
        Flow::read(step("GET", &format!("{own_path}/roles"), 200).bearer(&acme.owner.token)),
        Flow::read(check("orgRole=owner", &acme.owner.token, 200)),
        Flow::read(check("", &key, 200)),
        Flow::read(Step::of(server.userinfo(&issued.access), 200)),
        Flow::write(log_in("owner@zed.example", PASSWORD, 200), 200),
        Flow::write(post("refresh-token", switch, 200), 200),
        Flow::write(Step::of(browser.open(&app.authorize_url(&asked)), 302), 302),
    ];
    World { server, injector, flows }
}
