//! Writing every account out.

pub(super) mod marks;
mod spreadsheet;

use std::io::Write;

use clap::ValueEnum;
use latchkey_shared::{
    Latchkey,
    flows::admin::migration::{Export, Exported, LeftBehind},
};
use serde::Serialize;
use serde_json::Value;

pub(super) use self::spreadsheet::unguard;
use self::{marks::Mark, spreadsheet::guard};
use crate::Failure;

/// Add new columns at the end. The column of [`marks`] is written after these.
const COLUMNS: [&str; 18] = [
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
    "mustVerify",
    "awaitsProof",
    "barredIdentities",
];
/// Only a stack that has organisations gets these.
const ORG_COLUMNS: [&str; 3] = ["memberships", "orgs", "orgRoles"];

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ExportFormat {
    /// JSON Lines with password hashes, for `latchkey import` or another system
    Jsonl,
    /// For spreadsheets, without hashes
    Csv,
    /// JSON Lines with every way into each account
    #[value(skip)]
    WithCredentials,
}

/// Returns how many accounts it wrote, and counts of the credentials that it left out.
pub async fn export(
    app: &Latchkey,
    format: ExportFormat,
    out: &mut impl Write,
) -> Result<(usize, LeftBehind), Failure> {
    let mut export = Export::begin(app, format == ExportFormat::WithCredentials).await?;
    let columns = [&COLUMNS[..], if export.has_orgs() { &ORG_COLUMNS } else { &[] }].concat();
    if format == ExportFormat::Csv {
        // Without the byte-order mark, Excel reads the file in a legacy code page.
        writeln!(out, "\u{feff}{},{}", columns.join(","), marks::COLUMN)?;
    }
    let mut lines =
        Lines { out, columns: (format == ExportFormat::Csv).then_some(columns), count: 0 };
    // Each account is held back until the next arrives, so that the last one can be marked.
    let mut waiting = None;
    let left_behind = export.accounts(|account| {
        waiting.replace(account).map_or(Ok(()), |earlier| lines.write_account(&earlier, false))
    });
    let left_behind = left_behind.await?;
    for orgs in export.finish(waiting.as_mut()) {
        lines.write(&orgs, Mark { is_first: false, is_last: false })?;
    }
    waiting.map_or(Ok(()), |last| lines.write_account(&last, true))?;
    lines.out.flush()?;
    Ok((lines.count, left_behind))
}

struct Lines<W> {
    out: W,
    /// `None` for JSON Lines.
    columns: Option<Vec<&'static str>>,
    /// Of accounts.
    count: usize,
}

impl<W: Write> Lines<W> {
    fn write_account(&mut self, account: &Exported, is_last: bool) -> Result<(), Failure> {
        self.count += 1;
        self.write(account, Mark { is_first: self.count == 1, is_last })
    }

    fn write(&mut self, record: &impl Serialize, mark: Mark) -> Result<(), Failure> {
        let line = match &self.columns {
            Some(columns) => csv_line(&serde_json::to_value(record)?, columns, mark)?,
            None => (serde_json::to_string(record)? + mark.line_end() + "\n").into_bytes(),
        };
        Ok(self.out.write_all(&line)?)
    }
}

fn csv_line(fields: &Value, columns: &[&str], mark: Mark) -> Result<Vec<u8>, Failure> {
    let cells = columns.iter().map(|&column| match &fields[column] {
        Value::Null => String::new(),
        Value::Bool(flag) => flag.to_string(),
        Value::String(text) if column == "id" || column.ends_with("At") => text.clone(),
        Value::String(text) => guard(text),
        other => guard(&other.to_string()),
    });
    let mut writer =
        csv::WriterBuilder::new().quote_style(csv::QuoteStyle::Always).from_writer(Vec::new());
    writer.write_record(cells.chain([mark.cell().to_owned()]))?;
    Ok(writer.into_inner()?)
}
