//! An import. The files are read through before anything is written, and then again row by row.

mod input;
mod join;
mod survey;
mod suspects;

use std::{
    collections::HashMap,
    hash::{BuildHasher, RandomState},
    path::Path,
    pin::pin,
};

use futures_util::{StreamExt, stream};
use latchkey_shared::{
    Latchkey, Time,
    flows::admin::migration::{self, Arrival, ImportMode, Newcomer},
    values::Role,
};
use serde::Serialize;
use tokio::sync::mpsc;

pub use self::survey::Findings;
use self::{
    input::{Input, Item},
    survey::survey,
};
use super::{
    ImportOptions, OrgPlan, OrgReport, Place, Remark,
    account::{self, Account},
    rows::Row,
};
use crate::Failure;

/// Rows on their way to the store at once. One that is backing off holds back those behind it.
const IN_FLIGHT: usize = 16;

pub struct Import {
    input: Input,
    /// From an export of Latchkey's that has organisations.
    orgs: Option<OrgPlan>,
    pub findings: Findings,
}

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Counts {
    pub imported: u64,
    pub already_there: u64,
    pub rejected: u64,
    /// Records that are not users, or are deleted ones.
    pub skipped: u64,
    /// Records that were added to a user.
    pub joined: u64,
    /// Users that an earlier import brought, and that have been deleted since.
    pub deleted_since: u64,
    // Among the imported:
    pub disabled: u64,
    pub with_totp: u64,
    pub password_at_cognito: u64,
    pub without_password: u64,
    pub unverified: u64,
    pub admins: u64,
    pub lost_second_factor: u64,
    /// Only if the files have any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub organisations: Option<OrgReport>,
}

/// What became of one record.
pub enum Event {
    Done,
    Warning(Remark),
    Rejection(Remark),
}

enum Parsed {
    User { place: Place, label: Option<String>, account: Result<Box<Account>, String> },
    Joined,
    Skipped,
}

impl Import {
    /// Fails if a file cannot be read to its end, or needs an option that is missing.
    pub fn prepare(path: &Path, options: ImportOptions, now: Time) -> Result<Self, Failure> {
        let mut input = Input::open(path, options)?;
        let orgs = input.orgs()?;
        Ok(Self { findings: survey(&mut input, orgs.is_some(), now)?, orgs, input })
    }

    /// If the store fails, `counts` holds what was done until then.
    pub async fn run(
        self,
        app: &Latchkey,
        counts: &mut Counts,
        mut report: impl FnMut(Event),
    ) -> Result<(), Failure> {
        let input = self.input;
        let ImportOptions { dry_run, without_second_factor, restore_deleted, .. } = input.options;
        let mode = ImportMode { dry_run, without_second_factor, restore_deleted };
        let now = app.clock.now();
        let (sender, mut receiver) = mpsc::channel(IN_FLIGHT);
        let reader = std::thread::spawn(move || {
            let mut seen = Seen::default();
            input.read(&mut |item| {
                let parsed = match item {
                    Item::User(place, row) => seen.parse(place, &row, &input.options, now),
                    Item::Joined(_) => Parsed::Joined,
                    Item::Orphan(_) | Item::Other(_) => Parsed::Skipped,
                };
                // The receiver is gone once the store has failed, and that failure is the one
                // reported.
                let _ = sender.blocking_send(parsed);
            })
        });

        let store = async |parsed: Parsed| match &parsed {
            Parsed::User { account: Ok(account), place, .. } => {
                let arrival = migration::import(app, &account.newcomer, mode).await;
                let stopped = |error| {
                    format!("stopped at {place}: {error}. Run the import again to finish it")
                };
                (Some(arrival.map_err(stopped)), parsed)
            }
            _ => (None, parsed),
        };
        let rows = stream::poll_fn(|context| receiver.poll_recv(context));
        let mut arrivals = pin!(rows.map(&store).buffered(IN_FLIGHT));
        while let Some((arrival, parsed)) = arrivals.next().await {
            report(counts.add(parsed, arrival.transpose()?));
        }
        reader.join().map_err(|_| "reading the file failed")??;
        let Some(orgs) = self.orgs else { return Ok(()) };
        orgs.run(app, mode, counts.organisations.insert(OrgReport::default())).await
    }
}

impl Counts {
    fn add(&mut self, parsed: Parsed, arrival: Option<Arrival>) -> Event {
        let (place, account, outcome) = match (parsed, arrival) {
            (Parsed::User { place, label, account: Err(reason) }, _) => (place, label, Err(reason)),
            (Parsed::User { place, label, account: Ok(account) }, Some(arrival)) => {
                (place, label, self.add_arrival(*account, arrival))
            }
            (Parsed::Joined, _) => {
                self.joined += 1;
                return Event::Done;
            }
            _ => {
                self.skipped += 1;
                return Event::Done;
            }
        };
        self.rejected += u64::from(outcome.is_err());
        match outcome {
            Ok(warnings) if warnings.is_empty() => Event::Done,
            Ok(warnings) => Event::Warning(Remark { place, account, reason: warnings.join(". ") }),
            Err(reason) => Event::Rejection(Remark { place, account, reason }),
        }
    }

    /// The warnings, or why the row is rejected.
    fn add_arrival(&mut self, account: Account, arrival: Arrival) -> Result<Vec<String>, String> {
        let differs = |what| {
            format!(
                "In the file it {what}, unlike the account here, which an import never changes. Mend that, or delete it and import with --restore-deleted"
            )
        };
        match arrival {
            Arrival::Imported { warnings } => {
                self.add_imported(&account.newcomer);
                Ok([account.warnings, warnings].concat())
            }
            Arrival::AlreadyThere { lacks } => {
                self.already_there += 1;
                Ok(Vec::from_iter(lacks.map(differs)))
            }
            Arrival::Preceded { lacks } => {
                self.already_there += 1;
                let preceded = "An account that did not come from this row has this name. It keeps its own id and password";
                Ok([preceded.to_owned()].into_iter().chain(lacks.map(differs)).collect())
            }
            Arrival::Departed => {
                self.deleted_since += 1;
                Ok(vec!["An earlier import brought it, and it has since been deleted or has left this name. --restore-deleted imports it anew".to_owned()])
            }
            Arrival::UsernameTaken => Err("Its username belongs to another account".to_owned()),
            Arrival::WouldLoseSecondFactor => Err(
                "It has a second factor, which cannot be imported. Give --without-second-factor to import it without one".to_owned(),
            ),
        }
    }

    fn add_imported(&mut self, newcomer: &Newcomer) {
        self.imported += 1;
        self.disabled += u64::from(!newcomer.is_active);
        self.with_totp += u64::from(newcomer.credentials.has_totp());
        self.password_at_cognito += u64::from(newcomer.credentials.cognito.is_some());
        self.without_password += u64::from(newcomer.password.is_none());
        self.unverified += u64::from(newcomer.email.is_some() && !newcomer.email_verified);
        self.admins += u64::from(newcomer.role == Role::admin());
        self.lost_second_factor += u64::from(newcomer.loses_second_factor());
    }
}

/// The ids and names of the rows so far, as 64-bit digests to keep them small. Repeats are found
/// here and not by the store, so that the first row wins and a dry run finds them too.
#[derive(Default)]
struct Seen {
    hasher: RandomState,
    places: HashMap<u64, Place>,
}

impl Seen {
    fn parse(&mut self, place: Place, row: &Row, options: &ImportOptions, now: Time) -> Parsed {
        let Some(account) = account::parse(row, options, now).transpose() else {
            return Parsed::Skipped;
        };
        let account =
            account.and_then(|it| self.reserve_names(&it.newcomer, place).map(|()| Box::new(it)));
        Parsed::User { place, label: account::label(row), account }
    }

    fn reserve_names(&mut self, newcomer: &Newcomer, place: Place) -> Result<(), String> {
        let [email, username] = newcomer.folded_names();
        let id = newcomer.id.map(|id| id.to_string()).or_else(|| newcomer.imported_id.clone());
        let keys = [("email", email), ("username", username), ("id", id)];
        let digests = keys.iter().filter(|(_, value)| value.is_some());
        let digests: Vec<_> = digests.map(|key| (key.0, self.hasher.hash_one(key))).collect();
        for (what, digest) in &digests {
            if let Some(first) = self.places.get(digest) {
                return Err(format!("It repeats the {what} of {first}"));
            }
        }
        self.places.extend(digests.into_iter().map(|(_, digest)| (digest, place)));
        Ok(())
    }
}
