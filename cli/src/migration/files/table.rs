//! CSV and its relatives, as databases and spreadsheets save them.

use std::io::BufRead;

use csv::{ReaderBuilder, StringRecord};
use latchkey_shared::values::Email;
use serde_json::Value;

use super::{
    limits::{MOST_RECORD_BYTES, MOST_TITLE_LINES, Meter, Metered, too_large},
    record::{Each, Place, Record},
};
use crate::{
    Failure,
    migration::{
        Mapping,
        rows::{Field, Row, clues::looks_like_a_hash},
    },
};

pub(super) const SEPARATORS: [u8; 4] = *b",;\t|";
/// Not `Null` or `None`, which are surnames.
const NULLS: [&str; 6] = ["", "NULL", "null", "\\N", "0000-00-00", "0000-00-00 00:00:00"];
/// A line put after the file. The CSV reader forgives a quote that is never closed; that quote
/// swallows this line too, which gives it away.
const END: &str = "\u{3}end of file";

struct Layout {
    separator: u8,
    /// The title, if any, and the header.
    lines_above: usize,
    header: Vec<String>,
}

/// How many known names a line's cells have. `None` if they cannot be the header.
pub(crate) type Rate<'a> = &'a dyn Fn(&[String]) -> Option<usize>;

/// A table of users.
pub(super) fn read(
    text: impl BufRead,
    head: &str,
    mapping: &Mapping,
    each: Each<'_>,
) -> Result<(), Failure> {
    let no_header = "it is neither JSON nor a table whose header names an email or username column. \
        If that column has another name, give --map COLUMN=email";
    read_under(text, head, &|header| rate_for_users(header, mapping), no_header, each)
}

pub(super) fn read_under(
    mut text: impl BufRead,
    head: &str,
    rate: Rate<'_>,
    no_header: &str,
    each: Each<'_>,
) -> Result<(), Failure> {
    let layout = find_header(head, rate);
    let above = head.lines().take(layout.as_ref().map_or(MOST_TITLE_LINES, |it| it.lines_above));
    if let Some((_, line)) = above.zip(1..).find(|(text, _)| text.len() > MOST_RECORD_BYTES) {
        return Err(too_large(line).into());
    }
    let layout = layout.ok_or(no_header)?;
    for _ in 0..layout.lines_above {
        text.skip_until(b'\n')?;
    }
    let ending = format!("\n{END}\n");
    let meter = Meter::on(1);
    let mut reader =
        reader(layout.separator).from_reader(Metered(text.chain(ending.as_bytes()), &meter));
    let (mut cells, mut line) = (StringRecord::new(), 0);
    loop {
        meter.start_record();
        let next_line =
            u32::try_from(usize::try_from(reader.position().line())? + layout.lines_above)?;
        match reader.read_record(&mut cells) {
            Err(_) if meter.is_spent() => {
                return Err(format!(
                    "{}, or opens a quote that is never closed",
                    too_large(next_line)
                )
                .into());
            }
            Ok(false) => break,
            other => other?,
        };
        if cells.as_slice() == END {
            return Ok(());
        }
        // Counted back from its end, because a record's own position is before any blank lines.
        let is_cut_short = cells.as_slice().ends_with(&ending);
        let own_lines = cells.as_slice().matches('\n').count() + usize::from(!is_cut_short);
        line = u32::try_from(
            usize::try_from(reader.position().line())? + layout.lines_above - own_lines,
        )?;
        let cells: Vec<&str> = cells.iter().map(tidy).collect();
        if !is_cut_short && !cells.iter().all(|cell| cell.is_empty()) && cells != layout.header {
            each(Record { place: Place::on(line), row: layout.row(&cells) })?;
        }
    }
    Err(format!("the row on line {line} opens a quote that is never closed").into())
}

fn reader(separator: u8) -> ReaderBuilder {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    builder
}

pub(super) fn split(line: &str, separator: u8) -> Vec<String> {
    let record = reader(separator).from_reader(line.as_bytes()).into_records().flatten().next();
    record.iter().flatten().map(|cell| tidy(cell).to_owned()).collect()
}

/// After `, ` the CSV reader leaves a cell's quotes on.
fn tidy(cell: &str) -> &str {
    let unquoted =
        || cell.strip_prefix(" \"")?.strip_suffix('"').filter(|inner| !inner.contains('"'));
    unquoted().unwrap_or(cell).trim()
}

/// The line and separator that give the most known column names.
fn find_header(head: &str, rate: Rate<'_>) -> Option<Layout> {
    let lines = Vec::from_iter(head.lines().take(MOST_TITLE_LINES));
    let layouts = (0..lines.len()).flat_map(|start| {
        let length = header_length(&lines[start..]);
        let text = lines[start..start + length].join("\n");
        SEPARATORS.map(|separator| Layout {
            separator,
            lines_above: start + length,
            header: split(&text, separator),
        })
    });
    let is_data = |layout: &Layout| {
        layout.header.iter().any(|it| looks_like_a_hash(it) || Email::parse(it).is_ok())
    };
    let rated = layouts.filter_map(|layout| Some((rate(&layout.header)?, layout)));
    // On a tie, more columns win: `email;` split at `,` also seems to name `email`, since `fold`
    // drops the `;`.
    let best = rated
        .filter(|(_, layout)| !is_data(layout))
        .min_by_key(|(known, layout)| std::cmp::Reverse((*known, layout.header.len())));
    best.map(|(_, layout)| layout)
}

fn rate_for_users(header: &[String], mapping: &Mapping) -> Option<usize> {
    let count = |is_wanted: fn(Field) -> bool| {
        header.iter().filter(|label| mapping.field_of(label).is_some_and(is_wanted)).count()
    };
    // A table that adds to the users of another file may name them by id alone.
    let has_name =
        count(Field::is_login) > 0 || (count(|it| it == Field::Id) > 0 && header.len() > 1);
    has_name.then(|| count(|_| true))
}

/// How many lines the header takes. A spreadsheet keeps the line break of a wrapped heading, inside
/// quotes.
fn header_length(lines: &[&str]) -> usize {
    let has_odd_quotes = |line: &&str| line.matches('"').count() % 2 == 1;
    let opens_a_cell = lines.first().filter(|line| has_odd_quotes(line)).is_some_and(|line| {
        let before = line.rsplit_once('"').map_or("", |(before, _)| before);
        before.bytes().last().is_none_or(|byte| SEPARATORS.contains(&byte))
    });
    let mut later = lines.iter().skip(1).take_while(|line| opens_a_cell && !line.contains('@'));
    later.position(has_odd_quotes).map_or(1, |at| at + 2)
}

impl Layout {
    fn row(&self, cells: &[&str]) -> Result<Row, String> {
        // Empty cells at the end prove nothing: some programs add them, and some drop them.
        let is_long = cells.iter().skip(self.header.len()).any(|cell| !cell.is_empty());
        let is_short = self.header.iter().skip(cells.len()).any(|label| !label.is_empty());
        if is_long || is_short {
            let hint = if is_long { ". A cell that holds the separator needs quotes" } else { "" };
            let (found, wanted) = (cells.len(), self.header.len());
            return Err(format!("The header has {wanted} columns, but this row has {found}{hint}"));
        }
        let separator = char::from(self.separator);
        let looks_like_a_row = |line: &str| line.contains('@') && line.contains(separator);
        let holds_rows = |cell: &&str| {
            !cell.starts_with(['{', '[']) && cell.lines().skip(1).any(looks_like_a_row)
        };
        if cells.iter().any(holds_rows) {
            return Err("A stray quote has joined this row to those after it".to_owned());
        }
        let mut row = Row { is_from_table: true, ..Row::default() };
        for ((label, cell), column) in self.header.iter().zip(cells).zip(1..) {
            let value = if NULLS.contains(cell) { Value::Null } else { (*cell).into() };
            match label.as_str() {
                "" => row.push(&format!("column {column}"), value),
                label => row.push(label, value),
            }
        }
        Ok(row)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn records(text: &str) -> Result<Vec<Record>, Failure> {
        let mut records = Vec::new();
        read(text.as_bytes(), text, &Mapping::default(), &mut |record| {
            records.push(record);
            Ok(())
        })?;
        Ok(records)
    }

    #[test]
    fn a_quote_that_is_never_closed_does_not_swallow_the_rest_unseen() {
        let text = "email,notes\na@example.com,x\nb@example.com,\"oops\nc@example.com,y\n";
        let failure = records(text).err().unwrap().to_string();
        assert_eq!(failure, "the row on line 3 opens a quote that is never closed");
    }

    proptest! {
        #[test]
        fn cells_and_line_numbers_survive_any_layout(
            rows in prop::collection::vec(("x[a-z,;|\t\n\" é]{0,8}x", 0..3_usize), 1..6),
            separator in prop::sample::select(&SEPARATORS[..]),
            title in prop::sample::select(&["", "Users, \"all\n\n", "sep=;\n", "Username,admin\n"][..]),
            ends_with_newline: bool,
        ) {
            let line = |cells: [&str; 3]| {
                let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
                writer.write_record(cells).unwrap();
                String::from_utf8(writer.into_inner().unwrap()).unwrap()
            };
            let mut text = format!("{title}{}", line(["Notes", " E-MAIL ", "Full Name"]));
            let mut expected = Vec::new();
            for (name, blank_lines) in rows {
                text += &"\n".repeat(blank_lines);
                expected.push((text.matches('\n').count() as u32 + 1, Some(name.clone())));
                text += &line(["NULL", "a@example.com", &name]);
            }
            let text = if ends_with_newline { &text } else { text.trim_end() };
            let found: Vec<_> = records(text).unwrap().into_iter().map(|record| (record.place.line, record.row.unwrap().take_text("fullname").unwrap())).collect();
            prop_assert_eq!(found, expected);
        }

        #[test]
        fn any_text_gives_rows_on_its_own_lines_or_a_message(body in "[a,;\"\n é]{0,40}") {
            let text = format!("email,name\n{body}");
            for record in records(&text).unwrap_or_default() {
                prop_assert!((2..=text.lines().count()).contains(&(record.place.line as usize)));
            }
        }
    }
}
