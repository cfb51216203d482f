//! What happens to the account before its owner comes. The intruder tries things, and keeps what he gets.

use serde_json::{Value, json};

use super::{Origin, Round, Stage};
use crate::harness::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    SignsInByPassword,
    SignsInByIdentity,
    SignsInByPasskey,
    MakesKey,
    AddsPasskey,
    LinksIdentity,
    ConnectsClient,
    TurnsTotpOn,
    Moves,
    SheTurnsTotpOn,
    AdminVerifies,
    AdminGivesRole,
}

pub const STEPS: [Step; 12] = [
    Step::SignsInByPassword,
    Step::SignsInByIdentity,
    Step::SignsInByPasskey,
    Step::MakesKey,
    Step::AddsPasskey,
    Step::LinksIdentity,
    Step::ConnectsClient,
    Step::TurnsTotpOn,
    Step::Moves,
    Step::SheTurnsTotpOn,
    Step::AdminVerifies,
    Step::AdminGivesRole,
];

#[derive(Default)]
pub struct Loot {
    pub sessions: Vec<Account>,
    pub keys: Vec<String>,
    pub passkeys: Vec<Authenticator>,
    /// His accounts at the provider, which never vouches for him.
    pub subjects: Vec<String>,
    pub client_tokens: Vec<Issued>,
}

pub fn unvouched(subject: &str, email: &str) -> Value {
    json!({"sub": subject, "email": email, "email_verified": false, "name": "mallory"})
}

impl Loot {
    pub(super) async fn sign_up(&self, stage: &Stage<'_>, origin: Origin, email: &str) -> Reply {
        let body = match origin {
            Origin::HisPassword("/api/auth/register") => {
                json!({"username": email, "password": PASSWORD})
            }
            _ => json!({"email": email, "password": PASSWORD, "name": "mallory"}),
        };
        match origin {
            Origin::HisPassword(route) => stage.server.post(route, body).await,
            _ => stage.corp.try_native(unvouched(&self.subjects[0], email)).await,
        }
    }

    /// Whether the reply had a session.
    pub fn keep(&mut self, reply: Reply) -> bool {
        assert!(reply.status < 500, "{reply:?}");
        let has_session = reply.json["tokens"].is_object();
        self.keys.extend(reply.json["user"]["apiKey"].as_str().map(str::to_owned));
        self.sessions.extend(has_session.then(|| reply.into()));
        has_session
    }
}

impl Round<'_> {
    pub(super) async fn dig_in(&mut self) {
        let step = self.rng.choice(STEPS).unwrap();
        let is_done = Box::pin(self.attempt(step)).await.is_some();
        println!("{step:?}: {is_done}");
        self.done.extend(is_done.then_some(step));
    }

    async fn attempt(&mut self, step: Step) -> Option<()> {
        let Stage { server, admin, corp, app, .. } = self.stage;
        let (email, id) = (self.email.clone(), self.first_id.clone()?);
        let succeeded = |reply: Reply| (reply.status < 300).then_some(reply);
        let as_admin =
            async |edit| succeeded(server.on_user(admin, "PATCH", &id, "").json(edit).await);
        let his = self.loot.sessions.last().cloned();
        let as_him = async |path, body| {
            succeeded(server.post(path, body).bearer(&his.as_ref()?.token).await)
        };
        let has_totp = self.did(Step::TurnsTotpOn) || self.did(Step::SheTurnsTotpOn);
        let signed_in = match step {
            Step::SignsInByPassword => server.try_login(&email, PASSWORD).await,
            Step::SignsInByPasskey => server.try_passkey(self.loot.passkeys.last()?).await,
            Step::SignsInByIdentity => {
                corp.try_native(unvouched(self.loot.subjects.last()?, &email)).await
            }
            Step::MakesKey => {
                let key = as_him("api-keys", json!({"name": "Key", "scopes": ["orders"]})).await?;
                let as_client = server.get(&format!("check?audience={API}&scope=orders"));
                as_client.bearer(&key.string("/key")).await.expect(403);
                self.loot.keys.push(key.string("/key"));
                return Some(());
            }
            Step::AddsPasskey => {
                let mut passkey = Authenticator::new();
                let options = as_him("passkeys/options", json!({})).await?;
                as_him("passkeys", passkey.create(&options.json)).await?;
                self.loot.passkeys.push(passkey);
                return Some(());
            }
            Step::LinksIdentity => {
                let begun = as_him("identities", json!({"provider": "corp"})).await?;
                let subject = format!("his-{}-{email}", self.loot.subjects.len());
                let visit = Visit::to(&begun.string("/url"), his?.cookie());
                corp.come_back(&visit, unvouched(&subject, &email)).await;
                self.loot.subjects.push(subject);
                return Some(());
            }
            Step::ConnectsClient => {
                succeeded(server.me(&his.as_ref()?.token).await)?;
                self.loot.client_tokens.push(app.connect(&his?).await);
                return Some(());
            }
            // It leaves the owner only an admin's recovery, so it is rare.
            Step::TurnsTotpOn if self.rng.bool() => return None,
            Step::TurnsTotpOn => {
                let secret = as_him("mfa/totp", json!({})).await?.string("/secret");
                let code = json!({"code": totp_code(&secret, server.now())});
                return as_him("mfa/totp/confirm", code).await.map(drop);
            }
            Step::Moves if self.origin != Origin::Hers || self.undo_token.is_some() => return None,
            Step::Moves => {
                let to = format!("mallory-{email}");
                as_him("change-email", json!({"newEmail": to})).await?;
                server.try_verify(&server.last_mail(&to).await.token()).await.expect(200);
                self.undo_token = Some(server.last_mail(&email).await.token());
                return Some(());
            }
            Step::SheTurnsTotpOn if self.origin != Origin::Hers || has_totp => return None,
            Step::SheTurnsTotpOn => {
                let hers = succeeded(server.try_login(&email, PASSWORD).await)?.into();
                self.her_recovery_codes = server.enable_totp(&hers).await.1;
                return Some(());
            }
            Step::AdminVerifies if self.origin == Origin::Hers => return None,
            Step::AdminVerifies => return as_admin(json!({"emailVerified": true})).await.map(drop),
            Step::AdminGivesRole => return as_admin(json!({"role": "Editor"})).await.map(drop),
        };
        let has_session = self.loot.keep(signed_in);
        // A held-back sign-up starts over when its identity returns, and loses an admin's edits.
        let holder = self.stage.holder_of(&email).await;
        if self.undo_token.is_none() && holder != self.first_id {
            self.first_id = holder;
            self.done.retain(|step| *step != Step::AdminGivesRole);
        }
        has_session.then_some(())
    }
}
