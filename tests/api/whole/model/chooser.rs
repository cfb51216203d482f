//! Picks the next operation, or two to race. Blind picks would nearly all be refused, so it draws
//! a kind first, and then mostly looks for one of that kind that the model would allow.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::json;

use super::{
    client::{Client, EMAILS},
    operation::{Action, AdminAction, Api, Code, Id, Name, Operation},
    state::{Account, State},
};
use crate::harness::{Authenticator, Server};

const USERNAMES: [Option<Name>; 3] = [Some("ada"), Some("bob"), None];
/// Five wrong codes end an `mfaToken`, which the model leaves out.
const MOST_TRIES_OF_A_CHALLENGE: usize = 4;

#[derive(Clone, Copy)]
enum Kind {
    SignUp,
    LogIn,
    FinishLogIn,
    Refresh,
    AskForLink,
    UseLink,
    LogInByPasskey,
    LogOut,
    Rename,
    ChangePassword,
    ChangeEmail,
    Key,
    BeginTotp,
    ConfirmTotp,
    RemoveFactor,
    AddPasskey,
    Delete,
    Admin,
    Verify,
    Undo,
    SignEveryoneOut,
    Authorize,
    Redeem,
    UseGrant,
}

const WEIGHTS: [(Kind, usize); 24] = [
    (Kind::SignUp, 4),
    (Kind::LogIn, 10),
    (Kind::FinishLogIn, 4),
    (Kind::Refresh, 5),
    (Kind::AskForLink, 5),
    (Kind::UseLink, 9),
    (Kind::LogInByPasskey, 4),
    (Kind::LogOut, 2),
    (Kind::Rename, 4),
    (Kind::ChangePassword, 2),
    (Kind::ChangeEmail, 5),
    (Kind::Key, 3),
    (Kind::BeginTotp, 1),
    (Kind::ConfirmTotp, 2),
    (Kind::RemoveFactor, 3),
    (Kind::AddPasskey, 2),
    (Kind::Delete, 1),
    (Kind::Admin, 6),
    (Kind::Verify, 4),
    (Kind::Undo, 2),
    (Kind::SignEveryoneOut, 1),
    (Kind::Authorize, 6),
    (Kind::Redeem, 2),
    (Kind::UseGrant, 6),
];

pub struct Chooser {
    rng: Rng,
    tries_of_challenge: BTreeMap<Id, usize>,
    assertions: Vec<Operation>,
}

/// What a choice is made from.
pub struct Scene<'a> {
    pub server: &'a Server,
    pub client: &'a mut Client,
    pub state: &'a State,
}

impl Chooser {
    pub fn new(rng: Rng) -> Self {
        Self { rng, tries_of_challenge: BTreeMap::new(), assertions: Vec::new() }
    }

    pub async fn choose(&mut self, mut scene: Scene<'_>) -> Vec<Operation> {
        let first = self.one(&mut scene).await;
        let enrols = matches!(first, Operation::SignedIn { action: Action::AddPasskey { .. }, .. });
        let second = match self.rng.u8(..100) {
            _ if !can_race(first) => None,
            0..15 => Some(first),
            // Choosing a second enrolment would replace the challenge of the first.
            15..30 if !enrols => Some(self.one(&mut scene).await),
            30..90 => self.rival_of(first, &scene),
            _ => None,
        };
        let second = second.filter(|second| can_race(*second) && !both_win(first, *second));
        let chosen: Vec<_> = [first].into_iter().chain(second).collect();
        for operation in &chosen {
            if let Operation::FinishLogIn { challenge, .. } = operation {
                *self.tries_of_challenge.entry(*challenge).or_default() += 1;
            }
        }
        chosen
    }

    /// An operation that wants what `operation` takes: its name, its token or the old password.
    fn rival_of(&mut self, operation: Operation, scene: &Scene<'_>) -> Option<Operation> {
        let mut after = scene.state.clone();
        after.apply(Id::MAX, operation)?;
        let mut accounts = scene.state.accounts.iter();
        let (id, old) = accounts.find(|(id, account)| after.accounts.get(id) != Some(account))?;
        let new = after.accounts.get(id);
        match operation {
            Operation::FinishLogIn { .. } | Operation::LogInByPasskey { .. } => Some(operation),
            Operation::LogInByLink { .. } if old.is_verified => Some(operation),
            Operation::Verify { .. } | Operation::Undo { .. } => {
                Some(Operation::Register { email: new?.email, username: None })
            }
            Operation::SignedIn { action: action @ Action::Rename { .. }, .. } => {
                let is_anothers = |token: &Id| {
                    scene.state.session_of(*token).is_some_and(|(account, _)| account != *id)
                };
                let token = self.pick(scene.client.tokens.keys().copied().filter(is_anothers))?;
                Some(Operation::SignedIn { token, action })
            }
            _ if new.is_none_or(|new| shuts_out_logins(old, new)) => Some(Operation::LogIn {
                api: Api::Main,
                name: old.username.unwrap_or(old.email),
                password: old.password?,
            }),
            _ => None,
        }
    }

    async fn one(&mut self, scene: &mut Scene<'_>) -> Operation {
        let wants_success = self.rng.u8(..100) < 80;
        loop {
            let kinds = WEIGHTS.iter().flat_map(|(kind, weight)| vec![*kind; *weight]);
            let kind = self.pick(kinds).unwrap();
            let kind = next_step(scene.state, self.rng.bool())
                .filter(|_| self.rng.u8(..3) == 0)
                .unwrap_or(kind);
            // A name that is taken is as telling as one that is free.
            let wants_success = wants_success && !matches!(kind, Kind::Rename);
            let mut trial = scene.state.clone();
            let is_wanted = |operation: &Operation| {
                !wants_success || trial.apply(Id::MAX, *operation).is_some()
            };
            let found = (0..100).filter_map(|_| self.blind(kind, scene)).find(is_wanted);
            if let Some(operation) = found
                && let Some(operation) = self.sign(operation, scene).await
            {
                return operation;
            }
        }
    }

    fn pick<T>(&mut self, from: impl IntoIterator<Item = T>) -> Option<T> {
        self.rng.choice(Vec::from_iter(from))
    }

    /// Often one of the latest three, which may have been spent or revoked only just now.
    fn recent<'a>(&mut self, ids: impl DoubleEndedIterator<Item = &'a Id>) -> Option<Id> {
        let count = if self.rng.bool() { 3 } else { usize::MAX };
        self.pick(ids.rev().take(count).copied())
    }

    fn blind(&mut self, kind: Kind, scene: &Scene<'_>) -> Option<Operation> {
        let client = &*scene.client;
        let (email, username) = (self.pick(EMAILS)?, self.pick(USERNAMES)?);
        let (heads, step) = (self.rng.bool(), scene.server.now() / 30 + self.rng.i64(0..2));
        let name = username.filter(|_| self.rng.bool()).unwrap_or(email);
        Some(match kind {
            Kind::SignUp if self.rng.u8(..4) == 0 => Operation::SignUpByUsernameApi { name },
            Kind::SignUp if heads => Operation::Register { email, username },
            Kind::SignUp => Operation::SignUpByMailApi { email, username },
            Kind::LogIn => Operation::LogIn {
                api: self.pick([Api::Main, Api::Main, Api::Username, Api::Mail])?,
                name,
                password: self.recent(client.passwords.iter())?,
            },
            Kind::FinishLogIn => {
                let challenge = self.recent(client.challenges.keys())?;
                let tries = self.tries_of_challenge.get(&challenge).copied().unwrap_or(0);
                let code = self.code(client, step).filter(|_| tries < MOST_TRIES_OF_A_CHALLENGE)?;
                Operation::FinishLogIn { challenge, code }
            }
            Kind::Refresh => {
                Operation::Refresh { token: self.recent(client.tokens.keys())?, has_key: heads }
            }
            Kind::LogOut if self.rng.bool() => {
                Operation::LogOutByRefreshToken { token: self.recent(client.tokens.keys())? }
            }
            Kind::Undo => Operation::Undo { link: self.recent(client.links.keys())? },
            Kind::SignEveryoneOut => Operation::SignEveryoneOut,
            Kind::Authorize => Operation::Authorize { token: self.recent(client.tokens.keys())? },
            Kind::Redeem => Operation::Redeem { code: self.recent(client.codes.keys())? },
            Kind::UseGrant if self.rng.u8(..4) > 0 => {
                Operation::RefreshAsApp { token: self.recent(client.app_tokens.keys())? }
            }
            Kind::Verify => {
                let accounts = scene.state.accounts.values();
                let unused = accounts.flat_map(|account| {
                    account
                        .links
                        .iter()
                        .filter(|(_, link)| !account.is_verified || link.to != account.email)
                });
                Operation::Verify {
                    link: *self.pick(unused)?.0,
                    password: self.recent(client.passwords.iter())?,
                }
            }
            Kind::AskForLink if heads => Operation::AskForReset { email },
            Kind::AskForLink => Operation::AskForLoginLink { email },
            Kind::UseLink => {
                let link = self.recent(client.links.keys())?;
                let uses = [
                    Operation::Verify { link, password: self.recent(client.passwords.iter())? },
                    Operation::Reset { link },
                    Operation::LogInByLink { link },
                ];
                self.pick(uses)?
            }
            Kind::LogInByPasskey if heads => *self.assertions.last()?,
            Kind::LogInByPasskey => Operation::LogInByPasskey {
                passkey: self.recent(client.passkeys.keys())?,
                assertion: UNSIGNED,
                signed_at: scene.state.now,
            },
            Kind::Admin => {
                use AdminAction::{
                    EndSessions, Recover, RemoveFactors, RevokeKeys, SetActive, SetEmail,
                };
                let token = self.recent(client.tokens.keys())?;
                let account = scene.state.accounts.get(&scene.state.tokens[&token].account);
                let action = match account.is_some_and(|account| account.is_disabled) {
                    true => self.pick([SetActive(true), Recover(None)])?,
                    false => self.pick([
                        SetActive(false),
                        EndSessions,
                        RemoveFactors,
                        RevokeKeys,
                        SetEmail(email),
                        Recover(heads.then_some(email)),
                    ])?,
                };
                Operation::Admin { token, action }
            }
            _ => {
                let action = match kind {
                    Kind::LogOut => Action::LogOut { all: heads },
                    Kind::Rename => Action::Rename { username },
                    Kind::ChangePassword => {
                        Action::ChangePassword { current: self.recent(client.passwords.iter())? }
                    }
                    Kind::ChangeEmail => Action::ChangeEmail { email },
                    Kind::Key if heads => Action::CreateKey,
                    Kind::Key => Action::RevokeKey { key: self.recent(client.keys.keys())? },
                    Kind::UseGrant => Action::WithdrawGrant,
                    Kind::BeginTotp => Action::BeginTotp,
                    Kind::ConfirmTotp => {
                        Action::ConfirmTotp { seed: self.recent(client.seeds.keys())?, step }
                    }
                    Kind::RemoveFactor if heads => {
                        Action::DisableTotp { code: self.code(client, step)? }
                    }
                    Kind::RemoveFactor => {
                        Action::RemovePasskey { passkey: self.recent(client.passkey_ids.keys())? }
                    }
                    Kind::AddPasskey => Action::AddPasskey { passkey: UNSIGNED },
                    _ => Action::Delete,
                };
                let may_be_dead = self.rng.u8(..3) == 0;
                let tokens = client.tokens.keys();
                let tokens = tokens.filter(|token| may_be_dead || scene.state.accepts(**token));
                Operation::SignedIn { token: self.recent(tokens)?, action }
            }
        })
    }

    fn code(&mut self, client: &Client, step: i64) -> Option<Code> {
        Some(if self.rng.bool() {
            Code::Totp { seed: self.recent(client.seeds.keys())?, step }
        } else {
            Code::Recovery {
                set: self.recent(client.recovery_sets.keys())?,
                index: self.rng.usize(..3),
            }
        })
    }

    /// Has an authenticator answer a challenge, where the operation needs that.
    async fn sign(&mut self, operation: Operation, scene: &mut Scene<'_>) -> Option<Operation> {
        let Scene { server, client, .. } = scene;
        match operation {
            Operation::LogInByPasskey { passkey, assertion: UNSIGNED, signed_at } => {
                let assertion = client.next_id();
                client.signed.insert(assertion, server.assertion(&client.passkeys[&passkey]).await);
                self.assertions.push(Operation::LogInByPasskey { passkey, assertion, signed_at });
                self.assertions.last().copied()
            }
            Operation::SignedIn { token, action: Action::AddPasskey { .. } } => {
                let options = server.post("passkeys/options", json!({}));
                let options = options.bearer(&client.tokens[&token].token).await;
                let options = (options.status == 200).then_some(options.json)?;
                let (passkey, mut authenticator) = (client.next_id(), Authenticator::new());
                client.signed.insert(passkey, authenticator.create(&options));
                client.passkeys.insert(passkey, authenticator);
                Some(Operation::SignedIn { token, action: Action::AddPasskey { passkey } })
            }
            other => Some(other),
        }
    }
}

const UNSIGNED: Id = 0;

/// Chance alone seldom gets as far as a second factor or an undo before the clock moves on.
fn next_step(state: &State, heads: bool) -> Option<Kind> {
    let any = |is_it: fn(&Account) -> bool| state.accounts.values().any(is_it);
    if any(|account| !account.challenges.is_empty()) {
        Some(Kind::FinishLogIn)
    } else if any(|account| account.app_sessions.values().any(|it| it.is_code())) {
        Some(Kind::Redeem)
    } else if any(|account| account.pending_totp.is_some()) {
        Some(Kind::ConfirmTotp)
    } else if any(|account| account.pending_email.is_some()) || !any(|account| account.is_verified)
    {
        Some(Kind::Verify)
    } else if heads {
        Some(if any(|account| !account.moves.is_empty()) { Kind::Undo } else { Kind::ChangeEmail })
    } else {
        (!any(|account| account.totp.is_some())).then_some(Kind::BeginTotp)
    }
}

fn shuts_out_logins(old: &Account, new: &Account) -> bool {
    new.password != old.password || new.is_disabled || new.totp.is_some() != old.totp.is_some()
}

/// The client could not tell the mail of a move from another account's mail to that address.
/// Signing everyone out may take a minute.
fn can_race(operation: Operation) -> bool {
    !matches!(
        operation,
        Operation::SignedIn { action: Action::ChangeEmail { .. }, .. } | Operation::SignEveryoneOut
    )
}

/// Races that both sides may win, as no order would allow: two removals of one thing, and two
/// changes of the password by one session that knew it.
fn both_win(first: Operation, second: Operation) -> bool {
    use Action::{ChangePassword, RemovePasskey, RevokeKey, WithdrawGrant};
    let (Operation::SignedIn { action: first, .. }, Operation::SignedIn { action: second, .. }) =
        (first, second)
    else {
        return false;
    };
    matches!(first, RevokeKey { .. } | RemovePasskey { .. } | ChangePassword { .. } | WithdrawGrant)
        && std::mem::discriminant(&first) == std::mem::discriminant(&second)
}
