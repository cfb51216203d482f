//! From the bytes of a file to its records, one in memory at a time.

mod firebase_csv;
mod json;
mod limits;
mod record;
mod sample;
mod table;
mod text;
mod wrapper;

use serde_json::Value;

pub use self::record::{Place, Remark};
use self::{record::Each, sample::Sample, wrapper::Wrapping};
pub(super) use self::{record::Record, text::Text};
use super::ImportOptions;
use crate::Failure;

/// Fails where the rest of the file cannot be trusted.
pub(super) fn read_records(
    text: &Text,
    file: u16,
    options: &ImportOptions,
    each: Each<'_>,
) -> Result<(), Failure> {
    let head = text.head()?;
    if head.trim().is_empty() {
        Ok(())
    } else if json::is_json(&head) {
        let Wrapping { path, mut note } =
            wrapper::find(&Sample::of(text.reader()?), file, options)?;
        json::read(text.reader()?, &head, &path, &options.mapping, &mut |mut record| {
            record.row.iter_mut().for_each(|row| row.notes.extend(note.take()));
            each(record)
        })
    } else if let Some(layout) = firebase_csv::Layout::of(&head, options) {
        layout.read(text.reader()?, each)
    } else {
        table::read(text.reader()?, &head, &options.mapping, each)
    }
}

/// A table whose header `rate` can tell.
pub(super) fn read_table(
    text: &Text,
    rate: table::Rate<'_>,
    no_header: &str,
    each: Each<'_>,
) -> Result<(), Failure> {
    let head = text.head()?;
    table::read_under(text.reader()?, &head, rate, no_header, each)
}

/// Each of a file's JSON documents, with the line on which it starts. `None` if it is not JSON.
pub(super) fn read_json_whole(text: &Text) -> Result<Option<Vec<(u32, Value)>>, Failure> {
    if !json::is_json(&text.head()?) {
        return Ok(None);
    }
    let all = std::io::read_to_string(text.reader()?)?;
    let mut stream = serde_json::Deserializer::from_str(&all).into_iter::<Value>();
    let (mut documents, mut line, mut counted_to) = (Vec::new(), 1, 0);
    loop {
        let start = all.len() - all[stream.byte_offset()..].trim_start().len();
        line += all[counted_to..start].matches('\n').count();
        counted_to = start;
        match stream.next() {
            Some(document) => {
                let document =
                    document.map_err(|error| format!("it is not valid JSON: {error}"))?;
                documents.push((u32::try_from(line)?, document));
            }
            None => return Ok(Some(documents)),
        }
    }
}
