//! Every route of an organisation, as everyone who might try it. The routes come from the route
//! table, so a new one is tried without being named here. It then counts as one for owners and
//! admins, until `OPEN_TO` says otherwise.

use latchkey_functions::{endpoints, http::Route};
use serde_json::{Value, json};

use crate::harness::*;

const PERMISSIONS: [&str; 5] = ["org:manage", "org:members", "org:keys", "org:sso", "org:audit"];

/// Method, path below the organisation's own, and the permission, `member` or `owner` that opens it.
const OPEN_TO: &[(&str, &str, &str)] = &[
    ("GET", "", "member"),
    ("PATCH", "", "org:manage"),
    ("DELETE", "", "owner"),
    ("GET", "/members", "member"),
    ("GET", "/roles", "member"),
    ("PATCH", "/members/{userId}", "org:members"),
    ("DELETE", "/members/{userId}", "org:members"),
    ("POST", "/invitations", "org:members"),
    ("GET", "/invitations", "org:members"),
    ("DELETE", "/invitations/{invitationId}", "org:members"),
    ("POST", "/api-keys", "org:keys"),
    ("GET", "/api-keys", "org:keys"),
    ("DELETE", "/api-keys/{keyId}", "org:keys"),
    ("POST", "/domains", "org:sso"),
    ("GET", "/domains", "org:sso"),
    ("GET", "/domains/{domain}", "org:sso"),
    ("PATCH", "/domains/{domain}", "org:sso"),
    ("DELETE", "/domains/{domain}", "org:sso"),
    ("POST", "/domains/{domain}/verify", "org:sso"),
    ("POST", "/connections", "org:sso"),
    ("GET", "/connections", "org:sso"),
    ("GET", "/connections/{connectionId}", "org:sso"),
    ("PATCH", "/connections/{connectionId}", "org:sso"),
    ("DELETE", "/connections/{connectionId}", "org:sso"),
    ("POST", "/connections/{connectionId}/trial", "org:sso"),
    ("POST", "/scim-tokens", "owner"),
    ("GET", "/scim-tokens", "org:sso"),
    ("DELETE", "/scim-tokens/{tokenId}", "org:sso"),
];

/// An organisation with one of everything that a path can name.
struct Tenant<'a> {
    team: Team<'a>,
    ids: [(&'static str, String); 7],
    key: String,
}

impl<'a> Tenant<'a> {
    async fn new(server: &'a Server, name: &str) -> Self {
        let team = server.company(name).await;
        let member = team.hire(&format!("member@{name}.example"), "member").await;
        let invitation =
            team.try_invite(&team.owner, &format!("invited@{name}.example"), "member").await;
        let key = team.try_key(&team.owner, "member").await;
        let connection = json!({"type": "oidc", "issuer": "https://id.example", "clientId": "id", "clientSecret": "secret"});
        // A trial asks its provider.
        Receiver::start().await.stand_in_for_every_host();
        let ids = [
            ("{id}", team.id.clone()),
            ("{userId}", member.id),
            ("{invitationId}", invitation.string("/id")),
            ("{keyId}", key.string("/id")),
            ("{domain}", format!("{name}.example")),
            ("{connectionId}", team.send("POST", "/connections", connection).await.string("/id")),
            ("{tokenId}", team.send("POST", "/scim-tokens", json!({})).await.string("/id")),
        ];
        Self { key: team.try_key(&team.owner, "admin").await.string("/key"), team, ids }
    }

    fn path(&self, pattern: &str) -> String {
        let path =
            self.ids.iter().fold(pattern.to_owned(), |path, (name, id)| path.replace(name, id));
        assert!(!path.contains('{'), "give Tenant something for {path} to name");
        path
    }
}

/// Each route below `prefix`, and the rest of its path.
fn routes_below(prefix: &str) -> Vec<(&'static Route, &'static str)> {
    let prefix = format!("/api/v1/auth/{prefix}/{{id}}");
    let routes = Vec::from_iter(
        endpoints::routes().filter_map(|it| Some((it, it.path.strip_prefix(&prefix)?))),
    );
    assert!(routes.len() >= OPEN_TO.len() - 1);
    routes
}

/// With a body that every route takes, and that would change something.
fn send(server: &Server, route: &Route, path: &str, credential: &str) -> Call {
    let role = if route.path.ends_with("{userId}") { "plain" } else { "member" };
    let body = json!({"name": "Changed", "email": "new@example.com", "role": role, "domain": "new.example", "type": "oidc"});
    server.call(route.method, path).bearer(credential).json(body)
}

async fn stored(server: &Server) -> Vec<Value> {
    server
        .items()
        .await
        .into_iter()
        .filter(|it| it["pk"].as_str().unwrap().starts_with("ORG"))
        .collect()
}

#[tokio::test]
async fn no_outsider_key_or_client_reads_or_changes_anything() {
    let server = Server::with(&[ORGS, NO_LIMITS]).await;
    server.define_role("plain", &[]).await;
    let (acme, other) = (Tenant::new(&server, "acme").await, Tenant::new(&server, "other").await);
    let (owner, root) = (&acme.team.owner, server.register_admin("root@example.com").await);
    let removed = acme.team.hire("removed@example.com", "owner").await;
    acme.team.remove(owner, &removed).await.expect(204);
    let invited = server.person("invited@acme.example").await;
    let owners_key = server.create_key(owner, &["admin", "org:manage"]).await;
    let app =
        server.app(&root, json!({"firstParty": true, "scopes": ["openid", "org", "role"]})).await;
    let issued = app.sign_in(&server.browser(owner), &[("scope", "openid org role")]).await;
    assert_eq!(claims(&issued.access)["org_role"], "owner");
    let scim = acme.team.scim().await;
    let clients_own = app.own_token(&[]).await.string("/access_token");

    // The status on a member's route, and on an admin's.
    let callers = [
        ("another's owner", &other.team.owner.token, [404, 403]),
        ("a removed owner", &removed.token, [404, 403]),
        ("someone who is invited", &invited.token, [404, 403]),
        ("an admin of the stack", &root.token, [404, 0]),
        ("the owner", &owner.token, [0, 403]),
        ("the owner's own key", &owners_key, [403, 403]),
        ("its key", &acme.key, [401, 401]),
        ("its SCIM token", &scim.token, [401, 401]),
        ("another's key", &other.key, [401, 401]),
        ("a client of the owner", &issued.access, [401, 401]),
        ("that client's ID token", &issued.id_token, [401, 401]),
        ("a client with no user", &clients_own, [401, 401]),
        ("nobody", &String::new(), [401, 401]),
    ];
    let before = stored(&server).await;
    for (column, prefix) in ["orgs", "admin/orgs"].into_iter().enumerate() {
        for (route, _) in routes_below(prefix) {
            for (who, credential, statuses) in callers.iter().filter(|it| it.2[column] != 0) {
                let reply = send(&server, route, &acme.path(route.path), credential).await;
                assert_eq!(
                    reply.status, statuses[column],
                    "{} {} as {who}",
                    route.method, route.path
                );
                let nowhere =
                    acme.path(&route.path.replace("{id}", &uuid::Uuid::new_v4().to_string()));
                assert_eq!(
                    send(&server, route, &nowhere, credential).await.text,
                    reply.text,
                    "{who}"
                );
            }
        }
    }
    assert_eq!(stored(&server).await, before);

    for route in
        endpoints::routes().filter(|route| route.access != latchkey_functions::http::Access::Public)
    {
        let path = route.path.replace("{id}", &acme.team.id).replace(['{', '}'], "");
        assert!(matches!(send(&server, route, &path, &acme.key).await.status, 401 | 403), "{path}");
    }
}

#[tokio::test]
async fn an_id_from_another_organisation_names_nothing_even_for_an_owner_of_both() {
    let server = Server::with(&[ORGS, NO_LIMITS]).await;
    server.define_role("plain", &[]).await;
    let (acme, other) = (Tenant::new(&server, "acme").await, Tenant::new(&server, "other").await);
    other.team.put(&acme.team.owner.id, "owner").await;
    let root = server.register_admin("root@example.com").await;
    let before = stored(&server).await;
    for (prefix, caller) in [("orgs", &acme.team.owner), ("admin/orgs", &root)] {
        // An admin's `PUT` of a member names any user.
        for (route, _) in routes_below(prefix)
            .into_iter()
            .filter(|(it, below)| below.contains('{') && it.method != "PUT")
        {
            let path = other.path(&route.path.replace("{id}", &acme.team.id));
            assert_eq!(
                send(&server, route, &path, &caller.token).await.status,
                404,
                "{} {}",
                route.method,
                route.path
            );
        }
        for (route, _) in
            routes_below(prefix).into_iter().filter(|(route, _)| route.method == "GET")
        {
            let seen = send(&server, route, &acme.path(route.path), &caller.token).await.text;
            assert!(other.ids.iter().all(|(_, id)| !seen.contains(id)), "{}: {seen}", route.path);
        }
    }
    assert_eq!(stored(&server).await, before);
}

#[tokio::test]
async fn each_role_opens_exactly_the_routes_of_its_permissions() {
    let server = Server::with(&[ORGS, NO_LIMITS]).await;
    server.define_role("plain", &[]).await;
    let mut roles = vec![("member".to_owned(), vec![]), ("admin".to_owned(), PERMISSIONS.to_vec())];
    for permission in PERMISSIONS {
        roles.push((permission.replace(':', "-"), vec![permission]));
        server.define_role(&permission.replace(':', "-"), &[permission]).await;
    }
    roles.push(("owner".to_owned(), [&PERMISSIONS[..], &["owner"]].concat()));
    // They own another organisation, and their token is for that one.
    let caller = server.team("own").await.owner;

    for (role, held) in &roles {
        let tenant = Tenant::new(&server, role).await;
        tenant.team.put(&caller.id, role).await;
        let mut routes = routes_below("orgs");
        routes.sort_by_key(|(route, below)| (route.method == "DELETE", below.is_empty()));
        for (route, below) in routes {
            let is_open = match OPEN_TO.iter().find(|row| (row.0, row.1) == (route.method, below)) {
                Some((.., need)) => *need == "member" || held.contains(need),
                None => held.len() >= PERMISSIONS.len(),
            };
            let before = stored(&server).await;
            let reply = send(&server, route, &tenant.path(route.path), &caller.token).await;
            let case = format!("{} {below} as {role}: {}", route.method, reply.text);
            assert!(if is_open { reply.status < 300 } else { reply.status == 403 }, "{case}");
            assert!(is_open || stored(&server).await == before, "{case}");
        }
    }
}
