//! The flows of single sign-on and SCIM.

use serde_json::json;

use super::{
    routes::me,
    snapshot::Snapshot,
    sweep::{Flow, World, step},
    sweep_redirect,
};
use crate::{harness::*, whole::project::role::Role};

const ADA: &str = "ada@acme.example";

pub async fn setting_up_own_sso() -> World {
    setting_up("orgs").await
}

pub async fn setting_up_any_sso() -> World {
    setting_up("admin/orgs").await
}

async fn setting_up(prefix: &str) -> World {
    let (server, injector) = Server::injected(&[ORGS]).await;
    let (corp, root) = (server.corp().await, server.register_admin("root@example.com").await);
    let Sso { team, id, .. } = server.sso(&corp, "acme").await;
    team.vouch_for("acme.test").await;
    team.send("POST", "/connections", json!({"type": "oidc"})).await.expect(201);
    team.scim().await;
    let token = team.send("POST", "/scim-tokens", json!({})).await.string("/id");
    server.settle().await;

    let caller = if prefix == "orgs" { &team.owner } else { &root };
    let on = |method, below: &str, status| {
        step(method, &format!("{prefix}/{}{below}", team.id), status).bearer(&caller.token)
    };
    let (domain, connection) = ("/domains/acme.example", &format!("/connections/{id}"));
    let find = |status| step("POST", "login/sso", status).body(json!({"email": ADA}));
    let reads = ["/domains", domain, "/connections", connection, "/scim-tokens"];
    let mut flows = Vec::from(reads.map(|it| Flow::read(on("GET", it, 200))));
    flows.extend([
        Flow::write(on("POST", "/domains", 201).body(json!({"domain": "new.example"})), 201),
        Flow::write(on("PATCH", domain, 200).body(json!({"autoJoin": true})), 200),
        Flow::read(on("POST", &format!("{domain}/verify"), 200)),
        Flow::write(on("DELETE", domain, 204), 404).then(find(404)),
        Flow::write(on("POST", "/connections", 201).body(json!({"type": "oidc"})), 201),
        Flow::write(on("PATCH", connection, 200).body(json!({"active": false})), 200)
            .then(find(404)),
        Flow::write(on("POST", &format!("{connection}/trial"), 200), 200),
        Flow::write(on("DELETE", connection, 204), 404).then(find(404)),
        Flow::write(on("POST", "/scim-tokens", 201), 201),
        Flow::write(on("DELETE", &format!("/scim-tokens/{token}"), 204), 404),
        Flow::read(find(200)),
    ]);
    let link = format!("admin/orgs/{}/setup-link", team.id);
    let url = server.call("POST", &link).bearer(&root.token).await.string("/url");
    let shown = |status| step("GET", "setup-link", status).bearer(url.rsplit('=').next().unwrap());
    flows.extend([
        Flow::read(shown(200)),
        Flow::write(step("POST", &link, 200).bearer(&root.token), 200).then(shown(401)),
        Flow::write(step("DELETE", &link, 204).bearer(&root.token), 204).then(shown(401)),
    ]);
    drop(team);
    drop(corp);
    World { server, injector, flows }
}

pub async fn provisioning() -> World {
    provisioned(true).await
}

/// The routes that repeat what [`provisioning`] does.
pub async fn more_provisioning() -> World {
    provisioned(false).await
}

async fn provisioned(is_swept: bool) -> World {
    let (server, injector) = Server::injected(&[ORGS]).await;
    let (acme, ada) = (server.company("acme").await, server.person(ADA).await);
    let scim = acme.scim().await;
    let (id, bob) = (scim.add(ADA).await, scim.add("bob@acme.example").await);
    let (user, group) = (format!("Users/{id}"), scim.group("Staff", &[&bob]).await);
    server.settle().await;

    let on = |method, path: &str, status| {
        step(method, &format!("/scim/v2/{path}"), status).bearer(&scim.token)
    };
    let patch = |path, status, operation| {
        on("PATCH", path, status).body(json!({"Operations": [operation]}))
    };
    let (new, team) = (
        json!({"userName": "new@acme.example"}),
        json!({"displayName": "New", "members": [{"value": id}]}),
    );
    let flows = if is_swept {
        vec![
            Flow::read(on("GET", "Users", 200)),
            Flow::read(on("GET", &group, 200)),
            Flow::write(on("POST", "Users", 201).body(new), 409),
            Flow::write(
                patch(&user, 200, json!({"op": "replace", "value": {"active": false}})),
                200,
            )
            .then(me(&ada.token, 401)),
            Flow::write(on("POST", "Groups", 201).body(team), 409),
            Flow::write(patch(&group, 204, json!({"op": "remove", "path": "members"})), 204),
        ]
    } else {
        let reads = [
            &user,
            "Groups",
            "ServiceProviderConfig",
            "Schemas",
            "Schemas/urn:ietf:params:scim:schemas:core:2.0:User",
            "ResourceTypes",
            "ResourceTypes/User",
        ];
        let reads = reads.map(|path| Flow::read(on("GET", path, 200)));
        let searches = ["Users/.search", "Groups/.search", ".search"]
            .map(|path| Flow::read(on("POST", path, 200)));
        let writes = [
            Flow::write(on("PUT", &user, 200).body(new), 200),
            Flow::write(on("DELETE", &user, 204), 404),
            Flow::write(on("PUT", &group, 200).body(team), 200),
            Flow::write(on("DELETE", &group, 204), 404),
        ];
        reads.into_iter().chain(searches).chain(writes).collect()
    };
    drop((acme, scim));
    World { server, injector, flows }
}

#[tokio::test]
async fn a_browser_always_gets_a_page_and_a_newcomer_joins_whole_or_not_at_all() {
    let (server, injector) = Server::injected(&[ORGS]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    acme.sign_in("warm@acme.example").await;
    let (role, visit) = (Role::of("login-sso", &server), acme.visit().await);
    corp.confirm(&visit, json!({"email": ADA}));
    let limits = Snapshot::take(&injector, &server.local.app.settings.tables.limits).await;
    let before = Snapshot::of_accounts(&server, &injector).await;
    for is_back in [false, true] {
        let send = async |strike| {
            before.restore().await;
            limits.restore().await;
            let call = if is_back {
                acme.callback(&visit)
            } else {
                server.get(&format!("login/sso/{}", acme.id))
            };
            let (reply, calls) = injector.watch(strike, call).await;
            role.assert_allows(&calls, "a sign-in");
            (reply.header("location").contains("error="), calls, before.effect().await)
        };
        sweep_redirect(send).await;
    }
}
