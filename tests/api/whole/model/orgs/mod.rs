//! The same method for organisations: five people in two of them, with races and faults.
//!
//! Everyone holds a token for each organisation from the start, and never gets another. So what
//! `/check` says of those tokens after each step shows that a change holds at once.

mod rules;

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use serde_json::{Value, json};

use self::rules::{Action, Operation, Org, Place, ROLES, Role, State, permissions};
use super::{operation::Outcome, setting};
use crate::harness::*;

const PEOPLE: usize = 5;
const STEPS: usize = 70;

#[tokio::test]
async fn random_operations_on_organisations_agree_with_the_model() {
    let (first, mut done) = (setting("LATCHKEY_MODEL_SEED", 1), BTreeSet::new());
    for seed in first..first + setting("LATCHKEY_MODEL_RUNS", 3) {
        let (server, injector) = Server::injected(&[ORGS, NO_LIMITS]).await;
        let mut run = Run::start(seed, &server, &injector).await;
        for step in 0..STEPS {
            done.extend(run.step(step > STEPS * 3 / 4).await);
        }
    }
    assert!(done.len() >= 7, "too few kinds of operation succeeded to show much: {done:?}");
}

struct Run<'a> {
    seed: u64,
    rng: Rng,
    server: &'a Server,
    injector: &'a Injector,
    admin: Account,
    teams: Vec<Team<'a>>,
    /// By organisation, and then by person.
    sessions: Vec<Vec<Account>>,
    /// The id of each invitation that waits, by organisation and person.
    waiting: BTreeMap<(Place, Place), String>,
    states: BTreeSet<State>,
    journal: Vec<String>,
}

fn email(person: Place) -> String {
    format!("person{person}@example.com")
}

impl<'a> Run<'a> {
    async fn start(seed: u64, server: &'a Server, injector: &'a Injector) -> Self {
        for role in ["recruiter", "billing"] {
            server.define_role(role, permissions(role)).await;
        }
        server.define_role("owner", &["invoices:read"]).await;
        let mut people = Vec::new();
        for person in 0..PEOPLE {
            people.push(server.person(&email(person)).await);
        }
        let (mut teams, mut sessions, mut state) = (Vec::new(), Vec::new(), State::default());
        for place in 0..2 {
            let team = server.team_of(&people[place], &format!("org{place}")).await;
            people[place] = team.owner.clone();
            let mut org = Org::default();
            for (person, account) in people.iter_mut().enumerate() {
                let role = if person == place { "owner" } else { ROLES[(person + place) % 3] };
                team.put(&account.id, role).await;
                *account = server.switch(account, &team.id).await.into();
                org.members.insert(person, role);
            }
            state.orgs.insert(place, org);
            sessions.push(people.clone());
            teams.push(team);
        }
        let admin = server.register_admin("admin@example.com").await;
        injector.vary_latency(seed);
        fastrand::seed(seed);
        let (rng, states) = (Rng::with_seed(seed), BTreeSet::from([state]));
        let (waiting, journal) = Default::default();
        Self { seed, rng, server, injector, admin, teams, sessions, waiting, states, journal }
    }

    /// Blind picks would nearly all be refused, so it mostly looks for one that the model allows.
    fn choose(&mut self, org: Place, may_delete: bool) -> Operation {
        let (rng, state) = (&mut self.rng, self.states.first().unwrap());
        let (kind, tries) =
            (rng.u8(..if may_delete { 24 } else { 20 }), rng.choice([1, 30, 30]).unwrap());
        let mut draw = || {
            let (by, user, role) =
                (rng.usize(..PEOPLE), rng.usize(..PEOPLE), rng.choice(ROLES).unwrap());
            let action = match kind {
                0..5 => Action::Invite(user, role),
                5..9 => Action::Accept,
                9..14 => Action::SetRole(user, role),
                14..18 => Action::Remove(user),
                18 => Action::Put(user, role),
                19 => Action::Limit(rng.usize(3..=PEOPLE)),
                20 => Action::DeleteOrg,
                _ => Action::DeleteAccount,
            };
            Operation { by, org, action }
        };
        (1..tries).map(|_| draw()).find(|it| state.after(*it).is_some()).unwrap_or_else(draw)
    }

    fn request(&self, Operation { by, org, action }: Operation) -> Call {
        let (team, people) = (&self.teams[org], &self.sessions[org]);
        let as_admin = |method, below: &str| {
            self.server
                .call(method, &format!("admin/orgs/{}{below}", team.id))
                .bearer(&self.admin.token)
        };
        match action {
            Action::Invite(user, role) => team.try_invite(&people[by], &email(user), role),
            Action::Accept => {
                let id = self.waiting.get(&(org, by)).unwrap_or(&team.id);
                self.server.post("invitations/accept", json!({"id": id})).bearer(&people[by].token)
            }
            Action::SetRole(user, role) => team.set_role(&people[by], &people[user], role),
            Action::Remove(user) => team.remove(&people[by], &people[user]),
            Action::DeleteOrg => team.call(&people[by], "DELETE", ""),
            Action::DeleteAccount => self.server.delete("me").bearer(&people[by].token),
            Action::Put(user, role) => as_admin("PUT", &format!("/members/{}", people[user].id))
                .json(json!({"role": role})),
            Action::Limit(most) => as_admin("PATCH", "").json(json!({"maxMembers": most})),
        }
    }

    /// Returns the kinds of operation that succeeded.
    async fn step(&mut self, may_delete: bool) -> Vec<String> {
        let org = self.rng.usize(..2);
        let operations =
            Vec::from_iter((0..self.rng.usize(1..=2)).map(|_| self.choose(org, may_delete)));
        let (fault, after) = (self.rng.choice(Fault::PASSING).unwrap(), self.rng.usize(..8));
        let strike = Some(Strike { fault, after, lasting: self.rng.bool(), only: None })
            .filter(|_| self.rng.u8(..3) == 0);
        let (replies, _) = self
            .injector
            .watch(strike, together(operations.iter().map(|it| self.request(*it))))
            .await;
        let seen = Vec::from_iter(operations.into_iter().zip(replies.iter().map(Outcome::of)));
        self.journal.push(format!("{seen:?} under {strike:?}"));
        if replies.iter().any(|it| it.status >= 500 && (it.status != 503 || strike.is_none())) {
            self.fail(&format!("{replies:?}"));
        }
        let reversed = Vec::from_iter(seen.iter().rev().copied());
        let states = self
            .states
            .iter()
            .flat_map(|state| [in_order(state, &seen), in_order(state, &reversed)].concat());
        self.states = states.collect();
        self.observe().await;
        self.audit_table().await;
        let done = seen.iter().filter(|(_, outcome)| *outcome == Outcome::Done);
        done.map(|(it, _)| format!("{:?}", it.action).split('(').next().unwrap().to_owned())
            .collect()
    }

    /// Keeps the states that explain what everyone's tokens open, and which invitations wait.
    async fn observe(&mut self) {
        let (mut roles, mut invitations, mut waiting) =
            (BTreeMap::new(), BTreeMap::new(), BTreeMap::new());
        let role_in = |found: &Value| -> Option<Role> {
            ROLES.into_iter().find(|role| found["role"] == *role)
        };
        for person in 0..PEOPLE {
            let listed =
                self.server.get("invitations").bearer(&self.sessions[0][person].token).await.json;
            for (org, team) in self.teams.iter().enumerate() {
                let standing = self
                    .server
                    .get("check")
                    .bearer(&self.sessions[org][person].token)
                    .await
                    .json["org"]
                    .take();
                if let Some(role) = role_in(&standing) {
                    assert_eq!(standing["permissions"], json!(permissions(role)));
                    roles.insert((org, person), role);
                }
                for it in listed["items"]
                    .as_array()
                    .into_iter()
                    .flatten()
                    .filter(|it| it["org"]["id"] == team.id)
                {
                    let id = it["id"].as_str().unwrap().to_owned();
                    invitations.insert(
                        (org, person),
                        (role_in(it).unwrap(), self.waiting.get(&(org, person)) != Some(&id)),
                    );
                    waiting.insert((org, person), id);
                }
            }
        }
        let explains = |state: &&State| {
            let members = state.orgs.iter().flat_map(|(org, it)| {
                it.members.iter().map(|(person, role)| ((*org, *person), *role))
            });
            let invited = state.orgs.iter().flat_map(|(org, it)| {
                it.invitations
                    .iter()
                    .map(|(person, it)| ((*org, *person), (it.role, it.is_from_this_step)))
            });
            members.eq(roles.clone()) && invited.eq(invitations.clone())
        };
        let mut left = Vec::from_iter(self.states.iter().filter(explains).cloned());
        if left.is_empty() {
            self.fail(&format!("the model cannot explain {roles:?} and {invitations:?}"));
        }
        let orgs = left.iter_mut().flat_map(|state| state.orgs.values_mut());
        orgs.flat_map(|org| org.invitations.values_mut())
            .for_each(|it| it.is_from_this_step = false);
        (self.states, self.waiting) = (left.into_iter().collect(), waiting);
    }

    /// Knows nothing of the model: each organisation has an owner with an account, every count is
    /// true, and nothing of a deleted organisation or account is left.
    async fn audit_table(&self) {
        self.server.settle().await;
        let table = self.injector.table(&self.server.local.app.settings.tables.accounts).await;
        let exists = |pk: String, sk: &str| table.contains_key(&[pk, sk.to_owned()]);
        let number =
            |item: &Value, name: &str| item[name]["N"].as_str().unwrap().parse::<usize>().unwrap();
        let mut counts = BTreeMap::<String, [usize; 2]>::new();
        for ([org, sk], member) in table.iter().filter(|([_, sk], _)| sk.starts_with("MEMBER#")) {
            let (user, role) = (&sk["MEMBER#".len()..], &member["role"]);
            let copy = table.get(&[format!("ORGS_OF#{user}"), org.clone()]);
            if !(exists(org.clone(), "ORG")
                && exists(format!("USER#{user}"), "USER")
                && copy.is_some_and(|it| it["role"] == *role))
            {
                self.fail(&format!("{org} {sk} stands alone"));
            }
            for pk in [org.clone(), format!("ORGS_OF#{user}")] {
                let [members, owners] = counts.entry(pk).or_default();
                (*members, *owners) = (*members + 1, *owners + usize::from(role["S"] == "owner"));
            }
        }
        for ([pk, sk], item) in table.iter().filter(|([pk, _], _)| pk.starts_with("ORG")) {
            let counted = counts.get(pk).copied().unwrap_or_default();
            if (sk == "ORG" && counted[1] == 0)
                || (sk == "TALLY" && counted != ["members", "owners"].map(|it| number(item, it)))
            {
                self.fail(&format!("{pk} has {counted:?} members and owners, beside {item}"));
            }
        }
    }

    fn fail(&self, why: &str) -> ! {
        println!("{}\n\nThe possible states: {:?}", self.journal.join("\n"), self.states);
        panic!("{why}. Repeat with LATCHKEY_MODEL_SEED={} LATCHKEY_MODEL_RUNS=1", self.seed);
    }
}

/// The states that can follow `state`, if the operations took effect in this order.
fn in_order(state: &State, seen: &[(Operation, Outcome)]) -> Vec<State> {
    seen.iter().fold(vec![state.clone()], |states, (operation, outcome)| {
        let follow = |state: State| match (state.after(*operation), outcome) {
            (next, Outcome::Unknown) => Vec::from_iter(next.into_iter().chain([state])),
            (Some(next), Outcome::Done) => vec![next],
            (None, Outcome::Refused) => vec![state],
            _ => Vec::new(),
        };
        states.into_iter().flat_map(follow).collect()
    })
}
