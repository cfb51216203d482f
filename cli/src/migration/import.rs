//! An import. The file is read through once before anything is written, and then again row by row.

use std::{
    collections::{BTreeSet, HashMap},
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

use super::{
    DateOrder, Format, ImportOptions,
    account::{self, Account},
    dates,
    formats::Kind,
    read_records,
    row::{Place, Record, Row},
    text::Text,
};
use crate::Failure;

/// Rows on their way to the store at once. One that is backing off holds back those behind it.
const IN_FLIGHT: usize = 16;
const MOST_COLUMNS_NAMED: usize = 40;

pub struct Import {
    text: Text,
    options: ImportOptions,
    pub format: Format,
    pub row_count: u64,
    /// What the operator should know about the file as a whole.
    pub notes: Vec<String>,
}

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Counts {
    pub imported: u64,
    pub already_there: u64,
    pub rejected: u64,
    /// Records that are not users, or are deleted ones.
    pub skipped: u64,
    // Among the imported:
    pub without_password: u64,
    pub unverified: u64,
    pub admins: u64,
    pub lost_second_factor: u64,
}

#[derive(Debug, Serialize)]
pub struct Remark {
    #[serde(flatten)]
    pub place: Place,
    pub account: Option<String>,
    pub reason: String,
}

/// One for each row, in the file's order.
pub enum Event {
    Done,
    Warning(Remark),
    Rejection(Remark),
}

struct Parsed {
    place: Place,
    label: Option<String>,
    account: Result<Option<Account>, String>,
}

impl Import {
    /// Fails if the file cannot be read to its end, or needs an option that is missing.
    pub fn prepare(path: &Path, mut options: ImportOptions, now: Time) -> Result<Self, Failure> {
        let text = Text::open(path, options.encoding)?;
        let mut survey = Survey::default();
        read_records(&text, &options, &mut |record| survey.add(record, &options, now))?;
        if survey.row_count == 0 {
            return Err("it holds no users".into());
        }
        if survey.has_firebase_hashes {
            options.firebase.notation()?;
        }
        if let [order] = survey.date_orders[..] {
            options.date_order.get_or_insert(order);
        }

        let format = survey.format.unwrap_or(Format::Plain);
        let mut notes = Vec::new();
        if text.is_guessed {
            notes.push(
                "The file is not Unicode, and is read as Windows-1252. --encoding names another"
                    .to_owned(),
            );
        }
        if !survey.unused.is_empty() {
            notes.push(format!("Not imported: {}", Vec::from_iter(survey.unused).join(", ")));
        }
        if let Some(caveat) = format.second_factor_caveat().filter(|_| !survey.shows_second_factors)
        {
            notes.push(format!("{caveat}. Anyone who had one arrives without it"));
        }
        Ok(Self { text, options, format, row_count: survey.row_count, notes })
    }

    /// If the store fails, `counts` holds what was done until then.
    pub async fn run(
        self,
        app: &Latchkey,
        counts: &mut Counts,
        mut report: impl FnMut(Event),
    ) -> Result<(), Failure> {
        let Self { text, options, .. } = self;
        let mode = ImportMode {
            dry_run: options.dry_run,
            without_second_factor: options.without_second_factor,
        };
        let now = app.clock.now();
        let (sender, mut receiver) = mpsc::channel(IN_FLIGHT);
        let reader = std::thread::spawn(move || {
            let mut seen = Seen::default();
            read_records(&text, &options, &mut |record| {
                // Nobody is listening once the store has failed.
                let _ = sender.blocking_send(seen.parse(record, &options, now));
            })
        });

        let store = async |parsed: Parsed| match &parsed.account {
            Ok(Some(account)) => {
                (Some(migration::import(app, &account.newcomer, mode).await), parsed)
            }
            _ => (None, parsed),
        };
        let rows = stream::poll_fn(|context| receiver.poll_recv(context));
        let mut arrivals = pin!(rows.map(&store).buffered(IN_FLIGHT));
        while let Some((arrival, parsed)) = arrivals.next().await {
            let arrival = arrival.transpose().map_err(|error| {
                format!("stopped at {}: {error}. Run the import again to finish it", parsed.place)
            })?;
            report(counts.add(parsed, arrival));
        }
        reader.join().map_err(|_| "reading the file failed")?
    }
}

impl Counts {
    fn add(&mut self, parsed: Parsed, arrival: Option<Arrival>) -> Event {
        let remark = |reason: &str| Remark {
            place: parsed.place,
            account: parsed.label,
            reason: reason.to_owned(),
        };
        let reason = match (&parsed.account, arrival) {
            (Err(reason), _) => reason,
            (Ok(None), _) | (_, None) => {
                self.skipped += 1;
                return Event::Done;
            }
            (Ok(Some(account)), Some(Arrival::Imported)) => {
                self.add_imported(&account.newcomer);
                return account.warning.map_or(Event::Done, |it| Event::Warning(remark(it)));
            }
            (_, Some(Arrival::AlreadyThere)) => {
                self.already_there += 1;
                return Event::Done;
            }
            (_, Some(Arrival::Preceded)) => {
                self.already_there += 1;
                return Event::Warning(remark(
                    "An account that did not come from this row has this name. It keeps its own id and password",
                ));
            }
            (_, Some(Arrival::UsernameTaken)) => "Its username belongs to another account",
            (_, Some(Arrival::WouldLoseSecondFactor)) => {
                "It has a second factor, which cannot be imported. Give --without-second-factor to import it without one"
            }
        };
        self.rejected += 1;
        Event::Rejection(remark(reason))
    }

    fn add_imported(&mut self, newcomer: &Newcomer) {
        self.imported += 1;
        self.without_password += u64::from(newcomer.password.is_none());
        self.unverified += u64::from(newcomer.email.is_some() && !newcomer.email_verified);
        self.admins += u64::from(newcomer.role == Role::admin());
        self.lost_second_factor += u64::from(newcomer.had_second_factor);
    }
}

/// What the first reading finds.
#[derive(Default)]
struct Survey {
    row_count: u64,
    format: Option<Format>,
    has_firebase_hashes: bool,
    shows_second_factors: bool,
    date_orders: Vec<DateOrder>,
    unused: BTreeSet<String>,
}

impl Survey {
    fn add(&mut self, record: Record, options: &ImportOptions, now: Time) {
        self.row_count += 1;
        let Ok(mut row) = record.row else { return };
        let format = options.from.unwrap_or_else(|| Format::of(&row));
        // A row may lack the fields that mark its format, and `Plain` is the greatest.
        self.format = Some(self.format.map_or(format, |other| other.min(format)));
        let has_salt = row.cells().any(|cell| cell.label.eq_ignore_ascii_case("salt"));
        self.has_firebase_hashes |= format == Format::Firebase && has_salt;
        let Ok(Kind::User) = format.rewrite(&mut row, &options.firebase) else { return };
        // Cognito's `MFAOptions` shows codes by SMS alone.
        let mut columns = account::SECOND_FACTOR.iter().filter(|name| **name != "mfaoptions");
        self.shows_second_factors |= columns.any(|name| row.has(name));

        if let Ok(Some(created)) = row.take(account::CREATED) {
            let shown = dates::order_shown_by(&created.date_text());
            self.date_orders.extend(shown.filter(|order| !self.date_orders.contains(order)));
        }
        if let Ok(Some(_)) = account::parse(&mut row, format, options, now) {
            let room = MOST_COLUMNS_NAMED.saturating_sub(self.unused.len());
            let labels =
                row.cells().map(|cell| &cell.label).filter(|it| !self.unused.contains(*it));
            let fresh: Vec<String> = labels.take(room).cloned().collect();
            self.unused.extend(fresh);
        }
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
    fn parse(&mut self, record: Record, options: &ImportOptions, now: Time) -> Parsed {
        let (place, mut label) = (record.place, None);
        let parse = |mut row: Row| {
            let format = options.from.unwrap_or_else(|| Format::of(&row));
            let kind = format.rewrite(&mut row, &options.firebase);
            label = account::label(&mut row);
            let Kind::User = kind? else { return Ok(None) };
            let account = account::parse(&mut row, format, options, now)?;
            account.map(|it| self.claim(&it.newcomer, place).map(|()| it)).transpose()
        };
        let account = record.row.and_then(parse);
        Parsed { place, label, account }
    }

    fn claim(&mut self, newcomer: &Newcomer, place: Place) -> Result<(), String> {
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
