use latchkey_functions::{endpoints, http::Access};
use serde_json::json;

use crate::harness::*;

async fn link_to(server: &Server, root: &Account, team: &Team<'_>) -> String {
    let made = server
        .call("POST", &format!("admin/orgs/{}/setup-link", team.id))
        .bearer(&root.token)
        .await;
    made.string("/url").strip_prefix(&format!("{URL}/account/sso-setup#token=")).unwrap().to_owned()
}

#[tokio::test]
async fn it_opens_its_own_organisations_single_sign_on_and_nothing_else() {
    let server = Server::with(&[ORGS, NO_LIMITS]).await;
    let root = server.register_admin("root@example.com").await;
    let (acme, other) = (server.team("acme").await, server.team("other").await);
    let token = link_to(&server, &root, &acme).await;
    assert!(!json!(server.items().await).to_string().contains(&token[50..]));
    assert_eq!(
        server.get("setup-link").bearer(&token).await.expect(200),
        json!({"id": acme.id, "name": "acme", "ssoAllowed": true})
    );

    let body = json!({"domain": "acme.example", "type": "oidc"});
    for route in endpoints::routes().filter(|route| route.access != Access::Public) {
        let below = route.path.strip_prefix("/api/v1/auth/orgs/{id}/").unwrap_or_default();
        let is_open =
            ["domains", "connections", "scim-tokens"].iter().any(|it| below.starts_with(it));
        let send = |team: &Team<'_>| {
            let path = route.path.replace("{id}", &team.id).replace(['{', '}'], "");
            server.call(route.method, &path).bearer(&token).json(body.clone())
        };
        let statuses = [send(&acme).await.status, send(&other).await.status];
        let is_right = match is_open {
            true => {
                matches!(statuses, [200 | 201, 404])
                    || (below.contains('{') && statuses == [404; 2])
            }
            false => statuses == [401; 2],
        };
        assert!(is_right, "{} {}: {statuses:?}", route.method, route.path);
    }
    let vouch =
        server.patch(&format!("orgs/{}/domains/acme.example", acme.id), json!({"verified": true}));
    vouch.bearer(&token).await.expect_field_error("verified");
    server.get("/scim/v2/Users").bearer(&token).await.expect(401);
}

#[tokio::test]
async fn it_ends_when_it_is_replaced_ended_or_seven_days_old() {
    let server = Server::with(&[ORGS]).await;
    let (root, acme) = (server.register_admin("root@example.com").await, server.team("acme").await);
    let status = async |token: &str| {
        server.get(&format!("orgs/{}/domains", acme.id)).bearer(token).await.status
    };
    let (first, second) =
        (link_to(&server, &root, &acme).await, link_to(&server, &root, &acme).await);
    assert_eq!(
        [status(&first).await, status(&with_wrong_secret(&second)).await, status(&second).await],
        [401, 401, 200]
    );
    server
        .delete(&format!("admin/orgs/{}/setup-link", acme.id))
        .bearer(&root.token)
        .await
        .expect(204);
    assert_eq!(status(&second).await, 401);

    let third = link_to(&server, &root, &acme).await;
    server.advance(7 * DAY - 1);
    assert_eq!(status(&third).await, 200);
    server.advance(1);
    assert_eq!(status(&third).await, 401);
}
