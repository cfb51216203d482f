//! What the reader of each layout hands over: a row, and its place in the file.

use std::{
    fmt,
    io::{self, Read},
};

use serde::{Deserialize, Serialize};

use super::limits::{MOST_RECORD_BYTES, too_large};
use crate::{Failure, migration::rows::Row};

pub(crate) struct Record {
    pub(crate) place: Place,
    pub(crate) row: Result<Row, String>,
}

pub(crate) type Each<'a> = &'a mut dyn FnMut(Record) -> Result<(), Failure>;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Place {
    /// The file's number, if the import has several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<u16>,
    /// Where the record starts.
    pub line: u32,
    /// Its number in a JSON document, which may be all on one line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub record: Option<std::num::NonZero<u32>>,
}

/// A word to the operator about one record.
#[derive(Debug, Serialize)]
pub struct Remark {
    #[serde(flatten)]
    pub place: Place,
    pub account: Option<String>,
    pub reason: String,
}

impl Place {
    pub(super) fn on(line: u32) -> Self {
        Self { file: None, line, record: None }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.file.map_or(Ok(()), |file| write!(f, "file {file}, "))?;
        write!(f, "line {}", self.line)?;
        self.record.map_or(Ok(()), |record| write!(f, ", record {record}"))
    }
}

pub(super) fn each_line(
    mut text: impl io::BufRead,
    mut each: impl FnMut(Place, &str) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut bytes = Vec::new();
    for line in 1..u32::MAX {
        bytes.clear();
        match io::BufRead::read_until(
            &mut text.by_ref().take(MOST_RECORD_BYTES as u64 + 1),
            b'\n',
            &mut bytes,
        )? {
            0 => break,
            count if count > MOST_RECORD_BYTES => return Err(too_large(line).into()),
            _ if bytes.trim_ascii().is_empty() => {}
            _ => each(Place::on(line), str::from_utf8(&bytes)?)?,
        }
    }
    Ok(())
}
