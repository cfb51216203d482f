//! Writing every account out.

use std::{io::Write, pin::pin};

use clap::ValueEnum;
use futures_util::TryStreamExt;
use latchkey_shared::{
    Latchkey,
    flows::admin::migration::{self, Exported},
};
use serde_json::Value;

use crate::Failure;

const COLUMNS: [&str; 15] = [
    "id",
    "email",
    "username",
    "name",
    "phone",
    "role",
    "isActive",
    "emailVerified",
    "mfaEnabled",
    "metadata",
    "importedId",
    "createdAt",
    "appMetadata",
    "groups",
    "lastSignInAt",
];

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ExportFormat {
    /// JSON Lines with password hashes, for `latchkey import` or another system
    Jsonl,
    /// For spreadsheets, without hashes
    Csv,
}

/// Returns how many accounts it wrote.
pub async fn export(
    app: &Latchkey,
    format: ExportFormat,
    out: &mut impl Write,
) -> Result<usize, Failure> {
    if format == ExportFormat::Csv {
        // Without the mark, Excel reads the file in a legacy code page.
        writeln!(out, "\u{feff}{}", COLUMNS.join(","))?;
    }
    let (mut batches, mut count) = (pin!(migration::export(app)), 0);
    while let Some(accounts) = batches.try_next().await? {
        for account in &accounts {
            out.write_all(&match format {
                ExportFormat::Jsonl => (serde_json::to_string(account)? + "\n").into_bytes(),
                ExportFormat::Csv => csv_line(account)?,
            })?;
        }
        count += accounts.len();
    }
    out.flush()?;
    Ok(count)
}

fn csv_line(account: &Exported) -> Result<Vec<u8>, Failure> {
    let profile = serde_json::to_value(&account.profile)?;
    let cells = COLUMNS.map(|column| match &profile[column] {
        Value::Null => String::new(),
        Value::String(text) => guard(text),
        other => guard(&other.to_string()),
    });
    let mut writer =
        csv::WriterBuilder::new().quote_style(csv::QuoteStyle::Always).from_writer(Vec::new());
    writer.write_record(cells)?;
    Ok(writer.into_inner()?)
}

/// A leading `'` keeps a cell from being a formula. One that is already there is doubled.
/// Where spreadsheets split on `;`, a cell starts after each of those too, quoted or not.
fn guard(text: &str) -> String {
    let guarded = |part: &str| if needs_guard(part) { format!("'{part}") } else { part.to_owned() };
    text.split(';').map(guarded).collect::<Vec<_>>().join(";")
}

pub(super) fn unguard(value: &mut Value) {
    if let Some(text) = value.as_str() {
        let parts = text.split(';');
        let bare =
            parts.map(|part| part.strip_prefix('\'').filter(|it| needs_guard(it)).unwrap_or(part));
        *value = bare.collect::<Vec<_>>().join(";").into();
    }
}

fn needs_guard(text: &str) -> bool {
    let text = text.trim_start_matches('"');
    text.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠', '\t', '\r', '\''])
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn a_guarded_cell_is_no_formula_and_reads_back(text in "['=+@a;\"-]{0,6}") {
            let mut cell = Value::from(guard(&text));
            for part in guard(&text).split(';') {
                prop_assert!(!part.trim_start_matches('"').starts_with(['=', '+', '-', '@']));
            }
            unguard(&mut cell);
            prop_assert_eq!(cell, text);
        }
    }
}
