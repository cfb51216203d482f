//! Random operations on a few accounts, with races, faults and a moving clock, against a model.
//!
//! A 503 leaves open whether an operation took effect, and a race leaves open which of two came
//! first. So the test keeps every [`State`] that explains all it has seen: the replies, the mail,
//! the table, and which credentials work. It fails when none is left.
//!
//! Odd seeds run the standard policy and even ones the strict, with rate limits on. [`honest`] has
//! the rule for the other side. The model repeats the product's rules, so it cannot see that one is
//! wrong: [`contest`] judges by what the manual promises.
//!
//! `LATCHKEY_MODEL_SEED` is the first seed and `LATCHKEY_MODEL_RUNS` the number of seeds to run.

mod account;
mod allowance;
mod chooser;
mod client;
mod contest;
mod grants;
mod honest;
mod operation;
mod orgs;
mod rules;
mod state;

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use futures_util::future::join_all;
use serde_json::json;

use self::{
    allowance::Allowance,
    chooser::{Chooser, Scene},
    client::Client,
    honest::{Device, HONEST, guess_at_her_password},
    operation::{Api, Id, Operation, Outcome},
    state::{Letter, Row, State, TICK},
};
use crate::harness::*;

const STEPS: usize = 180;
const SPARE_SEEDS: u64 = 4;
const ADMIN: &str = "admin@example.com";

#[tokio::test]
async fn random_operations_agree_with_the_model() {
    let first = setting("LATCHKEY_MODEL_SEED", 1);
    let mut counts = BTreeMap::new();
    let came_back = |counts: &BTreeMap<String, BTreeMap<Outcome, i32>>| {
        let was_done = |name| counts.get(name).is_some_and(|it| it.contains_key(&Outcome::Done));
        std::env::var_os("LATCHKEY_MODEL_SEED").is_some()
            || ["Undo", "Recover", "RefreshAsApp"].into_iter().all(was_done)
    };
    let end = first + setting("LATCHKEY_MODEL_RUNS", 2);
    // Any change to the calls that flows make changes what a seed does. Spare ones make up for that.
    for seed in first..end + SPARE_SEEDS {
        if seed >= end && came_back(&counts) {
            break;
        }
        let mut run = Run::start(seed).await;
        for _ in 0..STEPS {
            for (name, outcome) in run.step().await {
                *counts.entry(name).or_insert_with(BTreeMap::new).entry(outcome).or_insert(0) += 1;
            }
        }
        run.probe(|_| true).await;
    }
    println!("{counts:?}");
    let succeeded = counts.values().filter(|outcomes| outcomes.contains_key(&Outcome::Done));
    assert!(succeeded.count() >= 20, "too few kinds of operation succeeded to show much");
    assert!(came_back(&counts), "no account came back, or no app got as far as a refresh");
}

fn setting(name: &str, default: u64) -> u64 {
    match std::env::var(name) {
        Ok(text) => text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number")),
        Err(_) => default,
    }
}

struct Run {
    seed: u64,
    rng: fastrand::Rng,
    server: Server,
    injector: Injector,
    client: Client,
    chooser: Chooser,
    allowance: Allowance,
    devices: [Device; 3],
    states: BTreeSet<State>,
    /// Whether each access token and API key worked when it was last tried.
    worked: BTreeMap<Id, bool>,
    journal: Vec<String>,
}

impl Run {
    async fn start(seed: u64) -> Self {
        // The grace period outlasts the clock's creep between two ticks, and ends with the next.
        let is_strict = seed.is_multiple_of(2);
        let policy = if is_strict { "strict" } else { "standard" };
        let settings = [("LATCHKEY_POLICY", policy), ("LATCHKEY_REFRESH_GRACE", "200")];
        let (server, injector) = Server::injected(&settings).await;
        let admin = server.register_admin(ADMIN).await;
        let key = server.post("api-keys", json!({"name": "Model", "scopes": ["admin"]}));
        let admin_key = key.bearer(&admin.token).await.string("/key");
        let client_id = server.app(&admin, json!({"type": "public", "firstParty": true})).await.id;
        server.sign_up_and_in(HONEST).await;
        server.settle().await;
        injector.vary_latency(seed);
        // The jitter of retries draws on this.
        fastrand::seed(seed);
        Self {
            seed,
            rng: fastrand::Rng::with_seed(seed),
            server,
            injector,
            client: Client::new(admin_key, client_id),
            chooser: Chooser::new(fastrand::Rng::with_seed(!seed)),
            allowance: Allowance::default(),
            devices: [Api::Main, Api::Username, Api::Mail].map(Device::new),
            states: BTreeSet::from([State { is_strict, ..State::default() }]),
            worked: BTreeMap::new(),
            journal: Vec::new(),
        }
    }

    async fn step(&mut self) -> Vec<(String, Outcome)> {
        if self.allowance.is_nearly_spent() {
            self.pass(9).await;
        } else if self.rng.u8(..100) < 7 {
            let ticks = self.rng.choice([1, 1, 1, 3, 9, 206, 1000, 1440]).unwrap();
            self.pass(ticks).await;
        }
        let state = self.states.first().unwrap();
        let scene = Scene { server: &self.server, client: &mut self.client, state };
        let chosen = self.chooser.choose(scene).await;
        let operations: Vec<_> = chosen.into_iter().map(|it| (self.client.next_id(), it)).collect();
        let outcomes = self.send(&operations).await;
        let signs_out = matches!(operations[0].1, Operation::SignEveryoneOut);
        if signs_out {
            self.devices.iter_mut().for_each(Device::forget_session);
        }
        self.deliver_mail(signs_out).await;
        self.audit_table().await;

        let (states, worked) = (self.states.clone(), self.worked.clone());
        let spot_check = self.rng.choice(worked.keys().copied().collect::<Vec<_>>());
        let may_have_changed = |id| states.iter().any(|s| Some(&s.accepts(id)) != worked.get(&id));
        self.probe(|id| may_have_changed(id) || Some(id) == spot_check).await;
        operations.iter().map(|(_, operation)| operation.name()).zip(outcomes).collect()
    }

    async fn pass(&mut self, ticks: i64) {
        self.server.advance(ticks * TICK);
        self.journal.push(format!("{} seconds pass", ticks * TICK));
        self.narrow("the clock", |state| vec![state.later(ticks * TICK)]);
        if ticks * TICK > HOUR {
            self.allowance = Allowance::default();
        }
        if self.rng.u8(..4) == 0 {
            guess_at_her_password(&self.server, self.rng.u8(..))
                .await
                .unwrap_or_else(|why| self.fail(&why));
        }
        for number in 0..self.devices.len() {
            let (strike, loses_reply) = (self.strike(), self.rng.u8(..3) == 0);
            let used = self.devices[number]
                .use_app(&self.server, &self.injector, strike, loses_reply)
                .await;
            used.unwrap_or_else(|why| self.fail(&why));
        }
    }

    fn strike(&mut self) -> Option<Strike> {
        let fault = self.rng.choice(Fault::PASSING).unwrap();
        let strike =
            Strike { fault, after: self.rng.usize(..4), lasting: self.rng.bool(), only: None };
        (self.rng.u8(..100) < 35).then_some(strike)
    }

    async fn send(&mut self, operations: &[(Id, Operation)]) -> Vec<Outcome> {
        let strike = self.strike();
        let requests = operations
            .iter()
            .map(|(id, operation)| self.client.request(&self.server, *id, operation).into_future());
        let (replies, _) = self.injector.watch(strike, join_all(requests)).await;
        let mut seen = Vec::new();
        for ((id, operation), reply) in operations.iter().zip(replies) {
            let race = if operations.len() > 1 { " in a race" } else { "" };
            let under = strike.map(|strike| format!(" under {strike:?}")).unwrap_or_default();
            self.journal.push(format!("#{id} {operation:?}{race}{under}: {}", reply.status));
            let outcome = Outcome::of(&reply);
            self.allowance.spend(operation, outcome, strike.is_some());
            if reply.status == 429
                || (reply.status >= 500 && (reply.status != 503 || strike.is_none()))
            {
                self.fail(&reply.text);
            }
            self.client.keep(*id, operation, reply);
            seen.push((*id, operation, outcome));
        }
        // A second use of a code ends the first, which may then be repeating a write whose reply was lost.
        if let [
            (_, Operation::Redeem { .. }, first @ Outcome::Refused),
            (_, Operation::Redeem { .. }, Outcome::Refused),
        ] = &mut seen[..]
            && strike.is_some()
        {
            *first = Outcome::Unknown;
        }
        let reversed: Vec<_> = seen.iter().rev().copied().collect();
        self.narrow("these replies", |state| {
            let in_order = |order: &Vec<(Id, &Operation, Outcome)>| {
                order.iter().fold(vec![state.clone()], |states, (id, operation, outcome)| {
                    states.iter().flat_map(|state| state.after(*id, operation, *outcome)).collect()
                })
            };
            [in_order(&seen), in_order(&reversed)].concat()
        });
        seen.into_iter().map(|(_, _, outcome)| outcome).collect()
    }

    /// Every accepted request's mail goes out at least once, and no other mail does.
    async fn deliver_mail(&mut self, has_other_work: bool) {
        let (table, mut calls) = (self.table().await, Vec::new());
        // Running the workers is slow, so records that give them no work wait for one that does.
        if has_other_work
            || table.keys().any(|[_, sk]| sk.starts_with("MAIL#"))
            || orphan(&table).is_some()
        {
            // Otherwise a lasting fault would stop the mailer before it reaches SES.
            let only = self.rng.bool().then_some("SendEmail");
            let strike = self.strike().map(|strike| Strike { only, ..strike });
            calls = self.injector.watch(strike, self.server.local.drain_stream()).await.1;
            if calls.iter().any(|call| call.was_struck) {
                calls.extend(self.injector.watch(None, self.server.settle()).await.1);
            }
        }
        let sent =
            calls.iter().filter(|call| call.operation == "SendEmail" && call.reached_service);
        // After a lost reply a mail is sent again, with a link of its own.
        let mut letters: BTreeMap<Letter, Vec<Id>> = BTreeMap::new();
        for (letter, copy) in sent.map(|call| self.client.receive(call)) {
            letters.entry(letter).or_default().push(copy);
        }
        if !letters.is_empty() {
            self.journal.push(format!("mail: {letters:?}"));
        }
        self.narrow("the mail", |state| Vec::from_iter(state.delivered(&letters)));
    }

    /// Each name has one owner, no reserved name or record is orphaned, and the accounts are the model's.
    async fn audit_table(&mut self) {
        let items = self.table().await;
        let text =
            |item: &serde_json::Value, name: &str| item[name]["S"].as_str().map(str::to_owned);
        let users: Vec<_> = items.values().filter(|item| item["sk"]["S"] == "USER").collect();
        let mut held: Vec<_> = users
            .iter()
            .flat_map(|user| ["email", "username"].map(|name| (text(user, name), text(user, "id"))))
            .filter(|(name, _)| name.is_some())
            .collect();
        held.sort();
        let names = items.values().filter(|item| item["sk"]["S"] == "CLAIM");
        let mut reserved: Vec<_> =
            names.map(|name| (text(name, "name"), text(name, "user_id"))).collect();
        reserved.sort();
        if held != reserved {
            self.fail(&format!("accounts hold {held:?}, and the reserved names are {reserved:?}"));
        }
        if let Some(key) = orphan(&items) {
            self.fail(&format!("{key:?} outlived its account"));
        }
        let rows = users
            .iter()
            .filter(|user| user["email"]["S"] != ADMIN && user["email"]["S"] != HONEST)
            .map(|user| Row {
                email: text(user, "email").unwrap_or_default(),
                username: text(user, "username"),
                is_active: user["is_active"]["BOOL"] == true,
                is_verified: user["email_verified"]["BOOL"] == true,
                has_totp: user.get("totp").is_some(),
            });
        let rows: BTreeSet<Row> = rows.collect();
        self.keep_if(&format!("the accounts {rows:?}"), |state| state.rows() == rows);
    }

    /// Nothing revoked works, and everything else does.
    async fn probe(&mut self, is_wanted: impl Fn(Id) -> bool) {
        for (id, credential) in self.client.bearers().into_iter().filter(|(id, _)| is_wanted(*id)) {
            let status = self.server.check_for_api(&credential).await.status;
            self.worked.insert(id, status == 200);
            let seen = format!("that the credential from #{id} gets {status}");
            self.keep_if(&seen, |state| status < 500 && state.accepts(id) == (status == 200));
        }
    }

    async fn table(&self) -> Arc<Table> {
        self.injector.table(&self.server.local.app.settings.tables.accounts).await
    }

    fn keep_if(&mut self, seen: &str, explains: impl Fn(&State) -> bool) {
        self.narrow(seen, |state| Vec::from_iter(explains(state).then(|| state.clone())));
    }

    fn narrow(&mut self, seen: &str, successors: impl Fn(&State) -> Vec<State>) {
        let next: BTreeSet<State> = self.states.iter().flat_map(successors).collect();
        if next.is_empty() {
            self.fail(&format!("the model cannot explain {seen}"));
        }
        self.states = next;
    }

    fn fail(&self, why: &str) -> ! {
        println!("{}\n\nOne possible state: {:?}", self.journal.join("\n"), self.states.first());
        panic!("{why}. Repeat with LATCHKEY_MODEL_SEED={} LATCHKEY_MODEL_RUNS=1", self.seed);
    }
}

fn orphan(table: &Table) -> Option<&[String; 2]> {
    let has_user = |pk: &String| table.contains_key(&[pk.clone(), "USER".to_owned()]);
    table.keys().find(|[pk, _]| pk.starts_with("USER#") && !has_user(pk))
}
