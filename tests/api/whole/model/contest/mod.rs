//! An intruder against an email's owner, in random rounds.
//!
//! An account comes about in one of the ways that it can. The intruder digs in with whatever the
//! product lets him do, and an admin meddles. Then the owner, who alone has the mailbox, comes in
//! while he keeps writing. Nothing here predicts a reply: a round is judged by the promises in
//! [`owner`]. Each seed picks a policy, and whether there are hooks and rate limits.

mod intruder;
mod owner;

use std::collections::BTreeSet;

use serde_json::{Value, json};

use self::intruder::{Loot, STEPS, Step};
use super::setting;
use crate::harness::*;

const ROUNDS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Origin {
    /// The intruder signs up with the owner's email, at this route.
    HisPassword(&'static str),
    HisIdentity,
    /// Unverified, from a system where he had done either.
    Imported,
    Invited,
    /// He has the password of a verified account.
    Hers,
}

const ORIGINS: [Origin; 10] = [
    Origin::HisPassword("register"),
    Origin::HisPassword("/auth/signup"),
    Origin::HisPassword("/api/auth/register"),
    Origin::HisIdentity,
    Origin::HisIdentity,
    Origin::Imported,
    Origin::Invited,
    Origin::Hers,
    Origin::Hers,
    Origin::Hers,
];

struct Stage<'a> {
    server: &'a Server,
    /// Its token is an API key, which is always fresh.
    admin: Account,
    corp: Provider<'a>,
    app: App<'a>,
    sign_up_hook: Option<Hook>,
}

struct Round<'a> {
    stage: &'a Stage<'a>,
    rng: &'a mut fastrand::Rng,
    origin: Origin,
    email: String,
    first_id: Option<String>,
    loot: Loot,
    /// Those that were not refused.
    done: Vec<Step>,
    her_recovery_codes: Vec<String>,
    undo_token: Option<String>,
}

#[tokio::test]
async fn the_owner_gets_in_and_the_intruder_keeps_nothing() {
    let (first, mut done) = (setting("LATCHKEY_MODEL_SEED", 1), BTreeSet::new());
    for seed in first..first + setting("LATCHKEY_MODEL_RUNS", 6) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let policy = if seed.is_multiple_of(2) { "strict" } else { "standard" };
        let limits = if rng.bool() { "on" } else { "off" };
        let settings = [("LATCHKEY_POLICY", policy), ("LATCHKEY_RATE_LIMITS", limits)];
        let (server, _) = Server::injected(&settings).await;
        let stage = Stage::set(&server, rng.u8(..3) > 0).await;
        for number in 0..ROUNDS {
            println!("LATCHKEY_MODEL_SEED={seed} LATCHKEY_MODEL_RUNS=1, round {number}");
            server.advance(2 * HOUR);
            let mut round =
                Round::begin(&stage, &mut rng, format!("ada{number}@example.com")).await;
            for _ in 0..round.rng.usize(..16) {
                round.dig_in().await;
            }
            round.come_back_and_judge().await;
            done.extend(round.done);
        }
    }
    let is_default = std::env::var_os("LATCHKEY_MODEL_SEED").is_none();
    let missed = Vec::from_iter(STEPS.iter().filter(|step| !done.contains(*step)));
    assert!(!is_default || missed.is_empty(), "no round got as far as {missed:?}");
}

impl<'a> Stage<'a> {
    async fn set(server: &'a Server, has_hooks: bool) -> Self {
        let mut admin = server.register_admin("admin@example.com").await;
        admin.token = server.create_key(&admin, &["admin"]).await;
        let (corp, app) = (server.corp().await, server.app(&admin, json!({})).await);
        let mut sign_up_hook = None;
        if has_hooks {
            server.hook(&["before.token"]).await.behave(Behaviour::Takes(250));
            sign_up_hook = Some(server.hook(&["before.sign_up"]).await);
        }
        Self { server, admin, corp, app, sign_up_hook }
    }

    fn grant_at_sign_up(&self, answer: Value) {
        self.sign_up_hook.iter().for_each(|hook| hook.answer(answer.clone()));
    }

    async fn holder_of(&self, email: &str) -> Option<String> {
        let found = self.server.get(&format!("admin/users?search={email}"));
        found.bearer(&self.admin.token).await.expect(200)["items"][0]["id"].as_str().map(Into::into)
    }
}

impl<'a> Round<'a> {
    async fn begin(stage: &'a Stage<'a>, rng: &'a mut fastrand::Rng, email: String) -> Self {
        let server = stage.server;
        let origin = match rng.choice(ORIGINS).unwrap() {
            Origin::HisPassword("/api/auth/register") if server.local.app.settings.is_strict() => {
                Origin::Imported
            }
            other => other,
        };
        println!("{origin:?}");
        let mut loot = Loot { subjects: vec![format!("his-{email}")], ..Loot::default() };
        match origin {
            Origin::HisPassword(_) | Origin::HisIdentity => {
                stage.grant_at_sign_up(json!({"groups": ["mallory"], "mustVerify": rng.bool()}));
                loot.keep(loot.sign_up(stage, origin, &email).await);
                stage.grant_at_sign_up(json!({}));
            }
            Origin::Imported => {
                let subjects = [format!("hers-{email}"), format!("his-{email}")];
                let subjects = subjects.into_iter().filter(|_| rng.bool());
                let identities = subjects.map(|it| json!({"provider": "corp", "subject": it}));
                let row = json!({"email": email, "identities": Vec::from_iter(identities),
                    "password_hash": PASSWORD_HASH, "role": "Editor"});
                import(server, json!([row])).await;
            }
            Origin::Invited => {
                let user = json!({"email": email, "role": "Editor"});
                server.post("admin/users", user).bearer(&stage.admin.token).await.expect(201);
            }
            Origin::Hers => loot.sessions.push(server.sign_up_and_in(&email).await),
        }
        let (first_id, done) = (stage.holder_of(&email).await, Vec::new());
        let (her_recovery_codes, undo_token) = (Vec::new(), None);
        Self { stage, rng, origin, email, first_id, loot, done, her_recovery_codes, undo_token }
    }

    fn did(&self, step: Step) -> bool {
        self.done.contains(&step)
    }
}
