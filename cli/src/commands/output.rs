//! Results on standard output, for people or as JSON.

use std::io::{ErrorKind, Write};

use latchkey_shared::{
    Error,
    store::{Page, PageRequest},
};
use serde::Serialize;
use serde_json::Value;

use crate::{Failure, target::Target};

pub(super) fn print(target: &Target, json: &impl Serialize, text: &str) -> Result<(), Failure> {
    print_as(target.json, json, text)
}

/// For people, a line for each field of the JSON.
pub(super) fn print_fields(target: &Target, object: &impl Serialize) -> Result<(), Failure> {
    let object = serde_json::to_value(object)?;
    print(target, &object, &table(fields(&object)))
}

/// For people, a table of these fields of each item.
pub(super) fn print_list<const N: usize>(
    target: &Target,
    columns: [&str; N],
    items: impl Iterator<Item = impl Serialize>,
) -> Result<(), Failure> {
    let items = items.map(serde_json::to_value).collect::<Result<Vec<_>, _>>()?;
    let rows = items.iter().map(|item| columns.map(|column| cell(&item[column])));
    let heading = |name: &str| name.replace("Id", " id").replace("At", "").to_uppercase();
    print(target, &items, &table([columns.map(heading)].into_iter().chain(rows)))
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => "-".to_owned(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

pub(super) fn fields(object: &Value) -> impl Iterator<Item = [String; 2]> {
    object.as_object().into_iter().flatten().map(|(name, value)| [name.clone(), cell(value)])
}

pub(super) fn print_as(is_json: bool, json: &impl Serialize, text: &str) -> Result<(), Failure> {
    let output = if is_json { &serde_json::to_string_pretty(json)? } else { text };
    match writeln!(std::io::stdout(), "{output}") {
        // As with `| head`: the reader has what it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        other => Ok(other?),
    }
}

/// Control characters are escaped, so that a user's text cannot drive the terminal.
pub(super) fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}

/// Aligned columns of printable text.
pub(super) fn table<const N: usize>(rows: impl IntoIterator<Item = [String; N]>) -> String {
    let rows: Vec<[String; N]> =
        rows.into_iter().map(|row| row.map(|cell| printable(&cell))).collect();
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
    });
    let line = |row: &[String; N]| {
        let cells: Vec<String> =
            row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}")).collect();
        cells.join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// A command prints a list whole.
pub(super) async fn every_page<T>(
    read: impl AsyncFn(&PageRequest) -> Result<Page<T>, Error>,
) -> Result<Vec<T>, Failure> {
    let (mut items, mut cursor) = (Vec::new(), None);
    loop {
        let page = read(&PageRequest::parse(Some("100"), cursor.as_deref())?).await?;
        items.extend(page.items);
        cursor = page.next_cursor;
        if cursor.is_none() {
            return Ok(items);
        }
    }
}
