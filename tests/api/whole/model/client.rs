//! The client keeps everything it was ever given, and sends operations as requests.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{
    operation::{Action, AdminAction, Api, Code, Id, Name, Operation},
    state::{Letter, Mail},
};
use crate::harness::{
    API, Account, App, Authenticator, AwsCall, Call, Issued, Reply, Server, claims, totp_code,
};

pub const EMAILS: [Name; 3] = ["a@example.com", "b@example.com", "c@example.com"];

#[derive(Default)]
pub struct Client {
    admin_key: String,
    client_id: String,
    last_id: Id,
    pub codes: BTreeMap<Id, String>,
    pub app_tokens: BTreeMap<Id, Issued>,
    pub passwords: Vec<Id>,
    pub tokens: BTreeMap<Id, Account>,
    apis: BTreeMap<Id, Api>,
    /// Each key's id in the API, and the key.
    pub keys: BTreeMap<Id, (String, String)>,
    pub links: BTreeMap<Id, (Mail, String)>,
    pub challenges: BTreeMap<Id, String>,
    pub seeds: BTreeMap<Id, String>,
    pub recovery_sets: BTreeMap<Id, Value>,
    pub passkeys: BTreeMap<Id, Authenticator>,
    pub passkey_ids: BTreeMap<Id, String>,
    /// The authenticators' answers, to enrol and to log in.
    pub signed: BTreeMap<Id, Value>,
}

impl Client {
    pub fn new(admin_key: String, client_id: String) -> Self {
        Self { admin_key, client_id, ..Self::default() }
    }

    pub fn next_id(&mut self) -> Id {
        self.last_id += 1;
        self.last_id
    }

    pub fn request(&self, server: &Server, id: Id, operation: &Operation) -> Call {
        let link = |link: Id| json!({"token": self.links[&link].1, "newPassword": password(id)});
        let sign_up = |email, username| json!({"email": email, "username": username, "password": password(id)});
        let app = App { server, id: self.client_id.clone(), secret: None };
        match *operation {
            Operation::Authorize { token } => {
                let url = app.authorize_url(&[("scope", "offline_access"), ("resource", API)]);
                server.browser(&self.tokens[&token]).open(&url)
            }
            Operation::Redeem { code } => app.exchange(&self.codes[&code], &[]),
            Operation::RefreshAsApp { token } => app.refresh(&self.app_tokens[&token].refresh),
            Operation::Register { email, username } => {
                server.post("register", sign_up(email, username))
            }
            Operation::SignUpByMailApi { email, username } => {
                server.post("/auth/signup", sign_up(email, username))
            }
            Operation::SignUpByUsernameApi { name } => server
                .post("/api/auth/register", json!({"username": name, "password": password(id)})),
            Operation::LogIn { api, name, password: id } => api.log_in(server, name, &password(id)),
            Operation::LogOutByRefreshToken { token } => {
                server.post("logout", json!({"refreshToken": self.tokens[&token].refresh_token}))
            }
            Operation::Undo { link: id } => server.post("undo-email-change", link(id)),
            Operation::SignEveryoneOut => server.delete("admin/sessions").bearer(&self.admin_key),
            Operation::FinishLogIn { challenge, code } => {
                let mut body = self.code(code);
                body["mfaToken"] = json!(self.challenges[&challenge]);
                server.post("login/mfa", body)
            }
            Operation::Refresh { token, has_key } => {
                let key = if has_key { format!("key-{token}") } else { String::new() };
                self.apis[&token].refresh(server, &self.tokens[&token], &key)
            }
            Operation::AskForReset { email } => {
                server.post("request-password-reset", json!({"email": email}))
            }
            Operation::AskForLoginLink { email } => {
                server.post("request-login-link", json!({"email": email}))
            }
            Operation::Verify { link, password: id } => server.post(
                "verify-email",
                json!({"token": self.links[&link].1, "password": password(id)}),
            ),
            Operation::Reset { link: id } => server.post("reset-password", link(id)),
            Operation::LogInByLink { link: id } => server.post("login/link", link(id)),
            Operation::LogInByPasskey { assertion, .. } => {
                server.post("login/passkey", self.signed[&assertion].clone())
            }
            Operation::SignedIn { token, action } => {
                self.own_request(server, id, action).bearer(&self.tokens[&token].token)
            }
            Operation::Admin { token, action } => {
                let user = format!("admin/users/{}", self.tokens[&token].id);
                let call = match action {
                    AdminAction::SetActive(value) => {
                        server.patch(&user, json!({"isActive": value}))
                    }
                    AdminAction::EndSessions => server.delete(&format!("{user}/sessions")),
                    AdminAction::RemoveFactors => server.delete(&format!("{user}/mfa")),
                    AdminAction::RevokeKeys => server.delete(&format!("{user}/api-keys")),
                    AdminAction::SetEmail(email) => server.patch(&user, json!({"email": email})),
                    AdminAction::Recover(email) => {
                        server.post(&format!("{user}/recover"), json!({"email": email}))
                    }
                };
                call.bearer(&self.admin_key)
            }
        }
    }

    fn own_request(&self, server: &Server, id: Id, action: Action) -> Call {
        match action {
            Action::LogOut { all } => server.post("logout", json!({"all": all})),
            Action::Rename { username } => server.patch("me", json!({"username": username})),
            Action::ChangePassword { current } => server.post(
                "change-password",
                json!({"currentPassword": password(current), "newPassword": password(id)}),
            ),
            Action::ChangeEmail { email } => {
                server.post("change-email", json!({"newEmail": email}))
            }
            Action::CreateKey => server.post("api-keys", json!({"name": "Key"})),
            Action::RevokeKey { key } => server.delete(&format!("api-keys/{}", self.keys[&key].0)),
            Action::WithdrawGrant => server.delete(&format!("grants/{}", self.grant_id())),
            Action::BeginTotp => server.post("mfa/totp", json!({})),
            Action::ConfirmTotp { seed, step } => {
                server.post("mfa/totp/confirm", self.code(Code::Totp { seed, step }))
            }
            Action::DisableTotp { code } => server.delete("mfa/totp").json(self.code(code)),
            Action::AddPasskey { passkey } => {
                server.post("passkeys", self.signed[&passkey].clone())
            }
            Action::RemovePasskey { passkey } => {
                server.delete(&format!("passkeys/{}", self.passkey_ids[&passkey]))
            }
            Action::Delete => server.delete("me"),
        }
    }

    /// It follows from the client's id, for every user.
    fn grant_id(&self) -> uuid::Uuid {
        let hash = aws_lc_rs::digest::digest(&aws_lc_rs::digest::SHA256, self.client_id.as_bytes());
        uuid::Builder::from_custom_bytes(*hash.as_ref().first_chunk().unwrap()).into_uuid()
    }

    fn code(&self, code: Code) -> Value {
        match code {
            Code::Totp { seed, step } => json!({"code": totp_code(&self.seeds[&seed], step * 30)}),
            Code::Recovery { set, index } => {
                json!({"recoveryCode": self.recovery_sets[&set][index]})
            }
        }
    }

    pub fn keep(&mut self, id: Id, operation: &Operation, reply: Reply) {
        if reply.status == 302 {
            return self.codes.extend(reply.returned().remove("code").map(|code| (id, code)));
        }
        if reply.json["access_token"].is_string() {
            return self.app_tokens.extend([(id, reply.into())]);
        }
        let text = |pointer| reply.json.pointer(pointer).and_then(Value::as_str).map(str::to_owned);
        self.challenges.extend(text("/details/mfaToken").map(|token| (id, token)));
        self.seeds.extend(text("/secret").map(|seed| (id, seed)));
        self.keys.extend(text("/id").zip(text("/key")).map(|key| (id, key)));
        self.recovery_sets.extend(reply.json.get("recoveryCodes").map(|set| (id, set.clone())));
        match *operation {
            Operation::SignedIn { action: Action::AddPasskey { passkey }, .. } => {
                self.passkey_ids.extend(text("/id").map(|api_id| (passkey, api_id)));
            }
            Operation::Register { .. }
            | Operation::SignUpByMailApi { .. }
            | Operation::SignUpByUsernameApi { .. }
            | Operation::Reset { .. }
            | Operation::SignedIn { action: Action::ChangePassword { .. }, .. } => {
                self.passwords.push(id);
            }
            _ => {}
        }
        let handed_over = text("/link").map(|link| link.rsplit('=').next().unwrap().to_owned());
        self.links.extend(handed_over.map(|token| (id, (Mail::Recovered, token))));
        let (api, earlier) = match *operation {
            Operation::LogIn { api, .. } => (api, None),
            Operation::Refresh { token, .. } => (self.apis[&token], Some(&self.tokens[&token])),
            _ => (Api::Main, None),
        };
        if let Some(session) = session_in(&reply, earlier) {
            self.tokens.insert(id, session);
            self.apis.insert(id, api);
        }
    }

    pub fn receive(&mut self, call: &AwsCall) -> (Letter, Id) {
        let to = &call.request["Destination.ToAddresses.member.1"];
        let to = EMAILS.into_iter().find(|email| to == email).unwrap();
        let text = call.request["Message.Body.Text.Data"].as_str().unwrap();
        let kinds = [
            ("/verify-email?token=", Mail::Verify),
            ("/auth/verify/", Mail::Verify),
            (
                "/reset-password?token=",
                if text.contains("was recovered") { Mail::Recovered } else { Mail::Reset },
            ),
            ("/undo-email-change?token=", Mail::Undo),
            ("/login-link?token=", Mail::Login),
        ];
        let id = self.next_id();
        for (start, kind) in kinds {
            if let Some((_, rest)) = text.split_once(start) {
                self.links.insert(id, (kind, rest.lines().next().unwrap().to_owned()));
                return ((to, kind), id);
            }
        }
        ((to, Mail::Notice), id)
    }

    /// Every access token and API key.
    pub fn bearers(&self) -> Vec<(Id, String)> {
        let tokens = self.tokens.iter().map(|(id, session)| (*id, session.token.clone()));
        let tokens = tokens.chain(self.app_tokens.iter().map(|(id, it)| (*id, it.access.clone())));
        tokens.chain(self.keys.iter().map(|(id, (_, key))| (*id, key.clone()))).collect()
    }
}

fn password(id: Id) -> String {
    format!("Password-number-{id}")
}

impl Api {
    pub fn log_in(self, server: &Server, name: &str, password: &str) -> Call {
        let (path, field) = match self {
            Self::Main => ("login", "username"),
            Self::Username => ("/api/auth/login", "username"),
            Self::Mail => ("/auth/login", "email"),
        };
        server.post(path, json!({field: name, "password": password}))
    }

    /// An empty key is none.
    pub fn refresh(self, server: &Server, session: &Account, key: &str) -> Call {
        let token = &session.refresh_token;
        let call = match self {
            Self::Main => server.refresh(token),
            Self::Username => server.post(
                "/api/auth/refresh-token",
                json!({"userId": session.id, "refreshToken": token}),
            ),
            Self::Mail => server.post("/auth/refresh-token", json!({"token": token})),
        };
        call.header("idempotency-key", key)
    }
}

/// From any API's answer. The mail API's refresh leaves the client with its `earlier` token.
pub fn session_in(reply: &Reply, earlier: Option<&Account>) -> Option<Account> {
    let tokens = reply.json.get("tokens").unwrap_or(&reply.json);
    let token = tokens["accessToken"].as_str()?.to_owned();
    let refresh_token =
        tokens["refreshToken"].as_str().or(earlier.map(|it| it.refresh_token.as_str()))?;
    let id = claims(&token)["userId"].as_str()?.to_owned();
    Some(Account { id, token, refresh_token: refresh_token.to_owned(), api_key: String::new() })
}
