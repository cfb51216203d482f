//! An organisation with a verified domain, and its provider's two ways to us: sign-ins and SCIM.

use latchkey_shared::{
    flows::{admin::Admin, sso::domains::DomainFields},
    values::{Domain, OrgName},
};
use serde_json::{Value, json};

use super::{Account, Call, Provider, Reply, Server, Team, Visit};

/// An active OpenID connection.
pub struct Sso<'a> {
    pub team: Team<'a>,
    pub provider: &'a Provider<'a>,
    pub id: String,
}

impl Server {
    /// A team that has verified `{name}.example`.
    pub async fn company(&self, name: &str) -> Team<'_> {
        let team = self.team(name).await;
        team.vouch_for(&format!("{name}.example")).await;
        team
    }

    pub async fn sso<'a>(&'a self, provider: &'a Provider<'a>, name: &str) -> Sso<'a> {
        let team = self.company(name).await;
        let fields = json!({"type": "oidc", "issuer": provider.issuer, "clientId": "our-app", "clientSecret": "our secret", "active": true});
        let id = team.send("POST", "/connections", fields).await.string("/id");
        Sso { team, provider, id }
    }
}

impl<'a> Team<'a> {
    /// As the owner.
    pub fn send(&self, method: &str, below: &str, body: Value) -> Call {
        self.call(&self.owner, method, below).json(body)
    }

    /// What `latchkey orgs add-domain --verified` does.
    pub async fn vouch_for(&self, domain: &str) {
        let admin = Admin::operator(&self.server.local.app);
        let org = admin.in_org(&OrgName::parse(&self.id)).await.unwrap();
        let fields = DomainFields { verified: Some(true), auto_join: None };
        org.add_domain(&Domain::parse(domain).unwrap(), fields).await.unwrap();
    }

    /// `None` if no member has this email.
    pub async fn role_of(&self, email: &str) -> Option<String> {
        let page = self.call(&self.owner, "GET", "/members?limit=100").await.expect(200);
        let member = page["items"].as_array().unwrap().iter().find(|it| it["email"] == email)?;
        member["role"].as_str().map(str::to_owned)
    }

    pub async fn scim(&self) -> Scim<'a> {
        let token = self.send("POST", "/scim-tokens", json!({})).await.string("/token");
        Scim { server: self.server, token }
    }
}

impl Sso<'_> {
    pub fn change(&self, fields: Value) -> Call {
        self.team.send("PATCH", &format!("/connections/{}", self.id), fields)
    }

    pub async fn visit(&self) -> Visit {
        let sent = self.team.server.get(&format!("login/sso/{}", self.id)).await;
        Visit::to(sent.header("location"), sent.cookies())
    }

    pub fn callback(&self, visit: &Visit) -> Call {
        let path = format!("login/sso/{}/callback?code=c&state={}", self.id, visit.query["state"]);
        self.team.server.get(&path).header("cookie", &visit.cookies)
    }

    pub async fn come_back(&self, visit: &Visit, claims: Value) -> Reply {
        self.provider.confirm(visit, claims);
        self.callback(visit).await
    }

    pub async fn try_sign_in(&self, claims: Value) -> Reply {
        self.come_back(&self.visit().await, claims).await
    }

    /// Their subject is made from the email.
    pub async fn sign_in(&self, email: &str) -> Account {
        let claims = json!({"sub": format!("id-{email}"), "email": email});
        self.team.server.session_of(&self.try_sign_in(claims).await).await
    }

    /// Returns its `lastTrial`.
    pub async fn trial(&self, claims: Value) -> Value {
        let path = format!("/connections/{}", self.id);
        let url = self.team.send("POST", &format!("{path}/trial"), json!({})).await.string("/url");
        if url.starts_with(self.provider.issuer) {
            let back = self.come_back(&Visit::to(&url, "other=1".to_owned()), claims).await;
            assert!(
                back.header("location").ends_with("/account/sso-trial")
                    && back.cookies().is_empty()
            );
        }
        self.team.send("GET", &path, json!({})).await.expect(200)["lastTrial"].take()
    }

    /// The owner is signed in anew through the connection, since this ends their session.
    pub async fn require(&mut self) {
        let email = self.team.server.me(&self.team.owner.token).await.string("/user/email");
        self.team.owner = self.sign_in(&email).await;
        self.change(json!({"required": true})).await.expect(200);
        self.team.server.advance(1);
    }
}

impl Reply {
    /// Asserts that a browser is sent to the sign-in page, with no session, and is told these words.
    #[track_caller]
    pub fn expect_refusal(&self, words: &str) {
        assert!(self.header("location").starts_with("/account/sign-in?error=refused"), "{self:?}");
        let cookies = self.cookies();
        let told =
            String::from_iter(url::form_urlencoded::parse(cookies.as_bytes()).map(|it| it.1));
        assert!(told.contains(words) && !cookies.contains("latchkey_refresh"), "{told}");
    }

    /// Asserts SCIM's error shape, and returns the detail.
    #[track_caller]
    pub fn expect_scim_error(&self, status: u16, kind: Option<&str>) -> String {
        let body = self.expect(status);
        assert_eq!(
            (&body["status"], &body["scimType"]),
            (&json!(status.to_string()), &json!(kind)),
            "{body}"
        );
        assert_eq!(body["schemas"], json!(["urn:ietf:params:scim:api:messages:2.0:Error"]));
        assert_eq!(self.header("content-type"), "application/scim+json");
        self.string("/detail")
    }
}

pub struct Scim<'a> {
    server: &'a Server,
    pub token: String,
}

impl Scim<'_> {
    /// `path` is below `/scim/v2/`.
    pub fn call(&self, method: &str, path: &str) -> Call {
        self.server.call(method, &format!("/scim/v2/{path}")).bearer(&self.token)
    }

    pub fn send(&self, method: &str, path: &str, body: Value) -> Call {
        self.call(method, path)
            .header("content-type", "application/scim+json")
            .bytes(body.to_string())
    }

    pub fn patch(&self, path: &str, operations: Value) -> Call {
        self.send("PATCH", path, json!({"Operations": operations}))
    }

    pub fn try_add(&self, email: &str) -> Call {
        self.send("POST", "Users", json!({"userName": email}))
    }

    /// Returns the id.
    pub async fn add(&self, email: &str) -> String {
        self.try_add(email).await.string("/id")
    }

    pub fn set(&self, id: &str, path: &str, value: Value) -> Call {
        self.patch(&format!("Users/{id}"), json!([{"op": "replace", "path": path, "value": value}]))
    }

    /// Returns the group's path.
    pub async fn group(&self, name: &str, members: &[&String]) -> String {
        let members = Vec::from_iter(members.iter().map(|id| json!({"value": id})));
        let made = self.send("POST", "Groups", json!({"displayName": name, "members": members}));
        format!("Groups/{}", made.await.string("/id"))
    }

    /// In order.
    pub async fn members(&self, group: &str) -> Vec<String> {
        ids_in(&self.call("GET", group).await.expect(200)["members"], "value")
    }

    /// The ids of those that match, in order.
    pub async fn find(&self, kind: &str, filter: &str) -> Vec<String> {
        let path = format!("{kind}?{}", super::encoded(&[("filter", filter)]));
        let found = self.call("GET", &path).await.expect(200);
        let ids = ids_in(&found["Resources"], "id");
        assert_eq!(found["totalResults"], ids.len());
        ids
    }
}

fn ids_in(list: &Value, field: &str) -> Vec<String> {
    let ids = list.as_array().unwrap().iter().map(|it| it[field].as_str().unwrap().to_owned());
    std::collections::BTreeSet::from_iter(ids).into_iter().collect()
}
