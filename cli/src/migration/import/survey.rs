//! A first pass over the files, which finds what must stop the import before anything is written.

use std::collections::{BTreeMap, BTreeSet};

use latchkey_shared::{Time, Timestamp, flows::admin::migration::Newcomer};
use serde::Serialize;
use serde_json::{Value, json};

use super::{
    input::{Input, Item},
    suspects,
};
use crate::{
    Failure,
    migration::{
        DateOrder, ImportOptions, Place, account,
        rows::{Field, Row, clues, dates},
        sources::{self, Source},
    },
};

const MOST_COLUMNS_NAMED: usize = 100;

/// What the operator should know about the files as a whole.
#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Findings {
    pub format: &'static str,
    pub notes: Vec<String>,
    /// The fields that each column feeds.
    pub columns: BTreeMap<String, BTreeSet<String>>,
    /// The first user as they would be imported, without secrets.
    pub first_user: Option<Value>,
    #[serde(skip)]
    pub record_count: u64,
}

#[derive(Default)]
struct Survey {
    record_count: u64,
    /// Rows that could be users: with a name, or with a fault that may hide one.
    named_count: u64,
    orphans: Option<(Place, u64)>,
    /// For each file, whether any record is a user or part of one.
    fits: BTreeMap<Option<u16>, bool>,
    fields: Vec<Field>,
    columns: BTreeMap<String, BTreeSet<String>>,
    unused: BTreeSet<String>,
    suspects: BTreeMap<String, String>,
    /// Unused columns that disagree about whether an email is verified.
    disputed: BTreeMap<String, Place>,
    notes: BTreeSet<String>,
    date_orders: Vec<DateOrder>,
    needs_firebase_project: Option<String>,
    first_user: Option<Row>,
}

/// Fails if the import would make accounts that a later one cannot correct. Also sets the date
/// order, if the files show it.
pub(super) fn survey(input: &mut Input, has_orgs: bool, now: Time) -> Result<Findings, Failure> {
    let mut survey = Survey::default();
    input.read(&mut |item| survey.add(item, &input.options, now))?;
    if let [order] = survey.date_orders[..] {
        input.options.date_order.get_or_insert(order);
    }
    let source = input
        .files
        .iter()
        .fold(sources::plain(), |it, file| sources::surer_of(it, Some(file.source)));
    survey.judge(source, &input.options, has_orgs)?;

    let mut notes = Vec::new();
    if input.files.iter().any(|file| file.text.is_guessed) {
        notes.push(
            "The file is not Unicode, and is read as Windows-1252. --encoding names another"
                .to_owned(),
        );
    }
    if !survey.unused.is_empty() {
        notes.push(format!("Not imported: {}", listed(&survey.unused, MOST_COLUMNS_NAMED)));
    }
    for (column, place) in &survey.disputed {
        notes.push(format!(
            "{column} disagrees with the column that says whether an email is verified ({place}). To go by it, give --map {column}=email_verified"
        ));
    }
    if input.is_cut_off {
        notes.push("The export lacks its last account, so others may be missing too".to_owned());
    }
    let shows = |fields: &[Field]| fields.iter().any(|field| survey.fields.contains(field));
    if let Some(caveat) =
        source.hides_factors.filter(|_| !shows(&[Field::MfaEnabled, Field::TotpSecret]))
    {
        notes.push(format!("Anyone who had a second factor arrives without it. {caveat}"));
    }
    if let Some(caveat) = source.hides_bars.filter(|_| !shows(&[Field::Disabled, Field::IsActive]))
    {
        notes.push(format!("Anyone who was barred arrives enabled. {caveat}"));
    }
    if let Some((place, count)) = survey.orphans {
        notes.push(format!("Records about no user in the files: {count}, the first on {place}"));
    }
    notes.extend(survey.notes);
    let first_user =
        survey.first_user.and_then(|row| account::parse(&row, &input.options, now).ok()?);
    Ok(Findings {
        format: source.name,
        notes,
        columns: survey.columns,
        first_user: first_user.map(|account| preview(&account.newcomer)),
        record_count: survey.record_count,
    })
}

impl Survey {
    fn add(&mut self, item: Item, options: &ImportOptions, now: Time) {
        self.record_count += 1;
        match item {
            Item::User(place, row) => self.add_user(place, row, options, now),
            Item::Orphan(place) => {
                self.orphans.get_or_insert((place, 0)).1 += 1;
                self.fits.entry(place.file).or_default();
            }
            Item::Other(row) => self.notes.extend(row.notes),
            Item::Joined(place) => *self.fits.entry(place.file).or_default() = true,
        }
    }

    fn add_user(&mut self, place: Place, row: Row, options: &ImportOptions, now: Time) {
        for cell in &row.cells {
            let Some(field) = cell.field else { continue };
            // Cognito's `MFAOptions` covers only SMS, so it does not show who has a second factor.
            if !self.fields.contains(&field) && cell.folded != "mfaoptions" {
                self.fields.push(field);
            }
            if !cell.is_empty() && self.columns.len() < MOST_COLUMNS_NAMED {
                self.columns.entry(shown(&cell.label)).or_default().insert(field.to_string());
            }
            if matches!(field, Field::CreatedAt | Field::DisabledUntil | Field::ExpiresAt) {
                let order = dates::order_shown_by(&cell.text().unwrap_or_default());
                self.date_orders.extend(order.filter(|order| !self.date_orders.contains(order)));
            }
        }
        self.named_count += u64::from(row.has_login() || row.fault.is_some());
        *self.fits.entry(place.file).or_default() |= row.has_login();
        if row.fault.is_some() && row.fault == options.firebase.notation().err() {
            self.needs_firebase_project.clone_from(&row.fault);
        }
        let account = match account::parse(&row, options, now) {
            Ok(None) => return,
            other => other.ok().flatten(),
        };
        let newcomer = account.as_ref().map(|account| &account.newcomer);
        // In a faulty row, cells may be unused only because its source stopped early.
        for cell in row.unused().filter(|_| row.fault.is_none()) {
            // One more than is named, to know that there are more.
            if self.unused.len() <= MOST_COLUMNS_NAMED {
                self.unused.insert(shown(&cell.label));
            }
            if self.suspects.len() < MOST_COLUMNS_NAMED
                && let Some((why, fields)) = suspects::suspicion(cell, &row, newcomer)
            {
                let advice = || format!("{why} ({place}). Its field may be {fields}");
                self.suspects.entry(shown(&cell.label)).or_insert_with(advice);
            }
            if self.disputed.len() < MOST_COLUMNS_NAMED
                && newcomer.is_some_and(|it| suspects::disputes_the_proof(cell, it))
            {
                self.disputed.entry(shown(&cell.label)).or_insert(place);
            }
        }
        let arrives =
            newcomer.is_some_and(|it| !it.loses_second_factor() || options.without_second_factor);
        self.notes
            .extend(row.notes.iter().cloned().chain(account.into_iter().flat_map(|it| it.notes)));
        if arrives {
            self.first_user.get_or_insert(row);
        }
    }

    fn judge(
        &self,
        source: &Source,
        options: &ImportOptions,
        has_orgs: bool,
    ) -> Result<(), String> {
        if let Some(column) = options.mapping.unmet().filter(|_| self.record_count > 0) {
            return Err(format!("it has no column {column}, which --map or --ignore names"));
        }
        if self.named_count == 0 && !has_orgs {
            let fields = BTreeSet::from_iter(self.columns.keys().chain(&self.unused).cloned());
            return Err(match source.if_no_users {
                _ if !fields.is_empty() => format!(
                    "it holds no users with an email or a username. Name that column with --map \
                     COLUMN=email. If the users are a list inside the file, import that list alone. \
                     Its fields are {}",
                    listed(&fields, 20)
                ),
                Some(advice) => format!("it holds no users. {advice}"),
                None => "it holds no users".to_owned(),
            });
        }
        if let Some((Some(file), _)) = self.fits.iter().find(|(_, fits)| !**fits) {
            return Err(format!(
                "no record of file {file} has the id or the name of a user in the others"
            ));
        }
        if let Some(missing) = &self.needs_firebase_project {
            return Err(missing.clone());
        }
        if self.suspects.is_empty() {
            return Ok(());
        }
        let lines = self.suspects.iter().map(|(column, advice)| format!("\n  {column} {advice}"));
        Err(format!(
            "it has columns that would be left out, and a later import cannot mend an account:{}\n\
             Give each a field with --map COLUMN=FIELD, or leave it out with --ignore COLUMN",
            String::from_iter(lines)
        ))
    }
}

/// A column's name, safe to print: short, with no control characters, and never a hash.
fn shown(label: &str) -> String {
    if clues::looks_like_a_hash(label) {
        return "a hash".to_owned();
    }
    label.chars().take(80).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

fn listed(labels: &BTreeSet<String>, most: usize) -> String {
    let rest = if labels.len() > most { " and more" } else { "" };
    Vec::from_iter(labels.iter().take(most).map(String::as_str)).join(", ") + rest
}

fn preview(newcomer: &Newcomer) -> Value {
    let Newcomer { credentials, identities, .. } = newcomer;
    let providers = identities.iter().map(|it| it.provider.as_str()).chain(credentials.providers());
    let [passkeys, api_keys] = credentials.key_counts();
    json!({
        "id": newcomer.id,
        "importedId": newcomer.imported_id,
        "email": newcomer.email,
        "emailVerified": newcomer.email_verified,
        "username": newcomer.username,
        "name": newcomer.name,
        "phone": newcomer.phone,
        "role": newcomer.role,
        "groups": newcomer.groups,
        "isActive": newcomer.is_active,
        "metadata": newcomer.metadata.as_ref().map(|it| it.to_object()),
        "appMetadata": newcomer.app_metadata.as_ref().map(|it| it.to_object()),
        "createdAt": newcomer.created_at.map(Timestamp),
        "lastSignInAt": newcomer.last_sign_in_at.map(Timestamp),
        "hasPassword": newcomer.password.is_some(),
        "mfaEnabled": credentials.has_totp(),
        "identities": Vec::from_iter(providers),
        "passkeys": passkeys,
        "apiKeys": api_keys,
    })
}
