//! An organisation, and the people in it.

use latchkey_shared::{
    flows::admin::{Admin, users::UserUpdate},
    values::{OrgName, OrgRole, Permissions},
};
use serde_json::{Value, json};

use super::{Account, Call, PASSWORD, Server};

pub const ORGS: (&str, &str) = ("LATCHKEY_ORGS", "users");
pub const NO_LIMITS: (&str, &str) = ("LATCHKEY_RATE_LIMITS", "off");

pub struct Team<'a> {
    pub server: &'a Server,
    pub id: String,
    /// Their token is for this organisation.
    pub owner: Account,
}

impl Server {
    /// Verified, with no mail to wait for.
    pub async fn person(&self, email: &str) -> Account {
        let account = self.register(email).await;
        let verified = UserUpdate { email_verified: Some(true), ..UserUpdate::default() };
        self.operate(&account.id, verified).await;
        account
    }

    /// Its slug is `name`, and its owner is `owner@{name}.example`.
    pub async fn team(&self, name: &str) -> Team<'_> {
        let owner = self.person(&format!("owner@{name}.example")).await;
        self.team_of(&owner, name).await
    }

    pub async fn team_of(&self, owner: &Account, name: &str) -> Team<'_> {
        let made = self.post("orgs", json!({"name": name})).bearer(&owner.token).await;
        let id = made.string("/org/id");
        Team { server: self, owner: self.switch(owner, &id).await.into(), id }
    }

    pub fn switch(&self, account: &Account, org: &str) -> Call {
        self.post("refresh-token", json!({"refreshToken": account.refresh_token, "orgId": org}))
    }

    /// What `/check` says of the credential's organisation.
    pub async fn standing(&self, credential: &str) -> Value {
        let check = self.get("check?credential=session,orgKey").bearer(credential);
        check.await.expect(200)["org"].take()
    }

    /// What `latchkey org-roles set` does.
    pub async fn define_role(&self, name: &str, permissions: &[&str]) {
        let (name, permissions) = (OrgRole::parse(name), Permissions::parse(permissions));
        let admin = Admin::operator(&self.local.app);
        admin.set_org_role(&name.unwrap(), &permissions.unwrap()).await.unwrap();
    }

    pub fn accept(&self, account: &Account, token: &str) -> Call {
        self.post("invitations/accept", json!({"token": token})).bearer(&account.token)
    }

    pub fn register_invited(&self, email: &str, token: &str) -> Call {
        self.post("register", json!({"email": email, "password": PASSWORD, "invitation": token}))
    }
}

impl Team<'_> {
    /// Below the organisation's own path.
    pub fn call(&self, by: &Account, method: &str, below: &str) -> Call {
        self.server.call(method, &format!("orgs/{}{below}", self.id)).bearer(&by.token)
    }

    /// What `latchkey orgs add-member` does.
    pub async fn put(&self, user_id: &str, role: &str) {
        let admin = Admin::operator(&self.server.local.app);
        let org = admin.in_org(&OrgName::parse(&self.id)).await.unwrap();
        org.add_member(user_id.parse().unwrap(), &OrgRole::parse(role).unwrap()).await.unwrap();
    }

    /// A new member, whose token is for this organisation.
    pub async fn hire(&self, email: &str, role: &str) -> Account {
        let account = self.server.person(email).await;
        self.put(&account.id, role).await;
        self.server.switch(&account, &self.id).await.into()
    }

    pub fn try_invite(&self, by: &Account, email: &str, role: &str) -> Call {
        self.call(by, "POST", "/invitations").json(json!({"email": email, "role": role}))
    }

    /// Returns the mailed token.
    pub async fn invite(&self, by: &Account, email: &str, role: &str) -> String {
        self.try_invite(by, email, role).await.expect(201);
        let mails = self.server.mails(email).await;
        mails.iter().rfind(|mail| mail.text.contains("/account/invitation?")).unwrap().token()
    }

    pub fn set_role(&self, by: &Account, member: &Account, role: &str) -> Call {
        self.call(by, "PATCH", &format!("/members/{}", member.id)).json(json!({"role": role}))
    }

    pub fn remove(&self, by: &Account, member: &Account) -> Call {
        self.call(by, "DELETE", &format!("/members/{}", member.id))
    }

    pub fn try_key(&self, by: &Account, role: &str) -> Call {
        self.call(by, "POST", "/api-keys").json(json!({"name": "CI", "role": role}))
    }

    pub fn change(&self, by: &Account, fields: Value) -> Call {
        self.call(by, "PATCH", "").json(fields)
    }

    /// One field of each item of the list at `below`, as the owner sees it, in order.
    pub async fn list(&self, below: &str, field: &str) -> Vec<String> {
        let page = self.call(&self.owner, "GET", below).await.expect(200);
        let value = |item: &Value| item[field].as_str().unwrap().to_owned();
        let mut values = Vec::from_iter(page["items"].as_array().unwrap().iter().map(value));
        values.sort();
        values
    }
}
