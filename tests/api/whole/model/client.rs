//! The client keeps everything it was ever given, and sends operations as requests.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{
    operation::{Action, AdminAction, Code, Id, Name, Operation},
    state::{Letter, Mail},
};
use crate::harness::{Account, Authenticator, AwsCall, Call, Reply, Server, totp_code};

pub const EMAILS: [Name; 3] = ["a@example.com", "b@example.com", "c@example.com"];

#[derive(Default)]
pub struct Client {
    admin_key: String,
    last_id: Id,
    pub passwords: Vec<Id>,
    pub tokens: BTreeMap<Id, Account>,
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
    pub fn new(admin_key: String) -> Self {
        Self { admin_key, ..Self::default() }
    }

    pub fn next_id(&mut self) -> Id {
        self.last_id += 1;
        self.last_id
    }

    pub fn request(&self, server: &Server, id: Id, operation: &Operation) -> Call {
        let link = |link: Id| json!({"token": self.links[&link].1, "newPassword": password(id)});
        let sign_up = |email, username| json!({"email": email, "username": username, "password": password(id)});
        match *operation {
            Operation::Register { email, username } => {
                server.post("register", sign_up(email, username))
            }
            Operation::SignUpByMailApi { email, username } => {
                server.post("/auth/signup", sign_up(email, username))
            }
            Operation::LogIn { name, password: id } => {
                server.post("login", json!({"username": name, "password": password(id)}))
            }
            Operation::FinishLogIn { challenge, code } => {
                let mut body = self.code(code);
                body["mfaToken"] = json!(self.challenges[&challenge]);
                server.post("login/mfa", body)
            }
            Operation::Refresh { token } => server.refresh(&self.tokens[&token].refresh_token),
            Operation::AskForReset { email } => {
                server.post("request-password-reset", json!({"email": email}))
            }
            Operation::AskForLoginLink { email } => {
                server.post("request-login-link", json!({"email": email}))
            }
            Operation::Verify { link: id } => server.post("verify-email", link(id)),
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

    fn code(&self, code: Code) -> Value {
        match code {
            Code::Totp { seed, step } => json!({"code": totp_code(&self.seeds[&seed], step * 30)}),
            Code::Recovery { set, index } => {
                json!({"recoveryCode": self.recovery_sets[&set][index]})
            }
        }
    }

    pub fn keep(&mut self, id: Id, operation: &Operation, reply: Reply) {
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
            | Operation::Reset { .. }
            | Operation::SignedIn { action: Action::ChangePassword { .. }, .. } => {
                self.passwords.push(id);
            }
            _ => {}
        }
        if text("/token").is_some() {
            self.tokens.insert(id, reply.into());
        }
    }

    pub fn receive(&mut self, call: &AwsCall) -> (Letter, Id) {
        let to = &call.request["Destination.ToAddresses.member.1"];
        let to = EMAILS.into_iter().find(|email| to == email).unwrap();
        let text = call.request["Message.Body.Text.Data"].as_str().unwrap();
        let kinds = [
            ("/verify-email?token=", Mail::Verify),
            ("/auth/verify/", Mail::Verify),
            ("/reset-password?token=", Mail::Reset),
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
        tokens.chain(self.keys.iter().map(|(id, (_, key))| (*id, key.clone()))).collect()
    }
}

fn password(id: Id) -> String {
    format!("Password-number-{id}")
}
