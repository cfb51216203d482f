//! One user as a file has it: named cells, which are taken out as they are understood.

use std::fmt;

use latchkey_shared::Time;
use serde::Serialize;
use serde_json::{Map, Value};

use super::dates::{self, DateOrder};

pub(super) struct Record {
    pub(super) place: Place,
    pub(super) row: Result<Row, String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Place {
    /// Where the record starts.
    pub line: u32,
    /// Its number in a JSON document, which may be all on one line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub record: Option<u32>,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.line)?;
        self.record.map_or(Ok(()), |record| write!(f, ", record {record}"))
    }
}

/// The form in which names are compared: `E-mail Address` meets `email_address`.
pub(super) fn fold(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub(super) struct Cell {
    /// As the file spells it.
    pub(super) label: String,
    folded: String,
    pub(super) value: Value,
}

#[derive(Default)]
pub(super) struct Row {
    cells: Vec<Cell>,
    /// From CSV, which a spreadsheet may have written or been meant for.
    pub(super) is_from_table: bool,
}

impl Row {
    pub(super) fn push(&mut self, label: &str, value: impl Into<Value>) {
        self.cells.push(Cell { label: label.to_owned(), folded: fold(label), value: value.into() });
    }

    pub(super) fn extend(&mut self, fields: Map<String, Value>) {
        fields.into_iter().for_each(|(label, value)| self.push(&label, value));
    }

    /// Whether there is such a cell, even an empty one.
    pub(super) fn has(&self, name: &str) -> bool {
        self.cells.iter().any(|cell| cell.folded == name)
    }

    pub(super) fn holds(&self, name: &str, text: &str) -> bool {
        self.cells.iter().any(|cell| cell.folded == name && cell.value == text)
    }

    /// The cells that hold something and have not been taken.
    pub(super) fn cells(&mut self) -> impl Iterator<Item = &mut Cell> {
        self.cells.iter_mut().filter(|cell| !cell.is_empty())
    }

    /// Takes the first of `names` that holds something. The names are folded.
    pub(super) fn take(&mut self, names: &[&str]) -> Result<Option<Cell>, String> {
        for name in names {
            let named = self.cells.extract_if(.., |cell| cell.folded == *name);
            let mut filled: Vec<Cell> = named.filter(|cell| !cell.is_empty()).collect();
            let Some(cell) = filled.pop() else { continue };
            if filled.iter().any(|twin| twin.value != cell.value) {
                return Err(format!("{} is given twice, with different values", cell.label));
            }
            return Ok(Some(cell));
        }
        Ok(None)
    }

    pub(super) fn text(&mut self, names: &[&str]) -> Result<Option<String>, String> {
        self.take(names)?.map(|cell| cell.text()).transpose()
    }

    pub(super) fn flag(&mut self, names: &[&str]) -> Result<Option<bool>, String> {
        self.take(names)?.map(|cell| cell.flag()).transpose()
    }

    /// Takes all of `names`, and says whether any is `wanted`: of two flags the stricter counts.
    pub(super) fn any_is(&mut self, names: &[&str], wanted: bool) -> Result<bool, String> {
        names.iter().try_fold(false, |any, name| Ok((self.flag(&[name])? == Some(wanted)) | any))
    }
}

impl Cell {
    fn is_empty(&self) -> bool {
        match &self.value {
            Value::Null => true,
            Value::String(text) => text.trim().is_empty(),
            Value::Array(items) => items.is_empty(),
            _ => false,
        }
    }

    pub(super) fn text(&self) -> Result<String, String> {
        match &self.value {
            Value::String(text) => Ok(text.trim().to_owned()),
            Value::Number(number) => Ok(number.to_string()),
            _ => Err(format!("{} must be text", self.label)),
        }
    }

    pub(super) fn flag(&self) -> Result<bool, String> {
        if let Value::Bool(flag) = self.value {
            return Ok(flag);
        }
        match self.text().unwrap_or_default().to_lowercase().as_str() {
            "true" | "t" | "yes" | "y" | "on" | "1" | "1.0" => Ok(true),
            "false" | "f" | "no" | "n" | "off" | "0" | "0.0" => Ok(false),
            _ => Err(self.complaint("is neither true nor false")),
        }
    }

    pub(super) fn time(&self, order: Option<DateOrder>) -> Result<Time, String> {
        dates::parse(&self.date_text(), order).map_err(|why| self.complaint(why))
    }

    pub(super) fn date_text(&self) -> String {
        // MongoDB's exports wrap a date.
        let value = self.value.get("$date").unwrap_or(&self.value);
        value.as_str().map_or_else(|| value.to_string(), str::to_owned)
    }

    /// An object, or one written out as text.
    pub(super) fn object(&self) -> Result<Map<String, Value>, String> {
        let object = match &self.value {
            Value::String(text) => serde_json::from_str(text).ok(),
            other => other.as_object().cloned(),
        };
        object.ok_or_else(|| format!("{} must be a JSON object", self.label))
    }

    /// A list of texts, one written out as JSON, or texts with commas between them.
    pub(super) fn list(&self) -> Result<Vec<String>, String> {
        let list = match &self.value {
            Value::String(text) if text.trim().starts_with('[') => serde_json::from_str(text).ok(),
            Value::String(text) => Some(
                text.split(',').filter(|it| !it.trim().is_empty()).map(str::to_owned).collect(),
            ),
            other => serde_json::from_value(other.clone()).ok(),
        };
        list.ok_or_else(|| format!("{} must be a list of names", self.label))
    }

    /// Quotes the value only if it cannot be a hash that has slipped into the wrong column.
    pub(super) fn complaint(&self, why: &str) -> String {
        match self.text() {
            Ok(text) if text.len() < 32 && !text.contains('$') => {
                format!("{} {text:?} {why}", self.label)
            }
            _ => format!("{} {why}", self.label),
        }
    }
}
