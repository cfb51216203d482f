//! JSON Lines, an array of users, or an object with such an array under `users`. One user is in
//! memory at a time.

use std::{
    cell::Cell,
    fmt,
    io::{self, BufRead, Read},
};

use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::row::{Place, Record, Row};
use crate::Failure;

pub(super) fn is_json(head: &str) -> bool {
    let start: String = head.chars().filter(|c| !c.is_whitespace()).take(2).collect();
    // JSON has no comments, and its reader is the one to say so.
    start.starts_with('{') || ["[{", "[]", "[", "//", "/*"].contains(&start.as_str())
}

pub(super) fn read(
    text: impl BufRead,
    head: &str,
    each: &mut dyn FnMut(Record),
) -> Result<(), Failure> {
    let first_line = head.trim_start().lines().next().unwrap_or_default();
    let first = serde_json::from_str::<Map<String, Value>>(first_line);
    if first.is_ok_and(|fields| !fields.keys().any(|key| is_list_of_users(key))) {
        return read_lines(text, each);
    }
    let (line, mut count) = (Cell::new(1), 0);
    let mut text = Counted { text, line: &line };
    let mut each = |line, row| {
        count += 1;
        each(Record { place: Place { line, record: Some(count) }, row: Ok(row) });
    };
    // Pages of a listing, or objects from `jq`, follow one another with nothing in between.
    let mut document = serde_json::Deserializer::from_reader(&mut text);
    while document.end().is_err() {
        let users = Users { line: &line, each: &mut each, is_outermost: true };
        users.deserialize(&mut document).map_err(|error| {
            format!("line {}, column {}: {}", error.line(), error.column(), cause(&error))
        })?;
    }
    Ok(())
}

/// A bad line spoils only itself.
fn read_lines(text: impl BufRead, each: &mut dyn FnMut(Record)) -> Result<(), Failure> {
    for (json, line) in text.lines().zip(1..) {
        let json = json?;
        if json.trim().is_empty() {
            continue;
        }
        let (place, mut rows) = (Place { line, record: None }, Vec::new());
        let users = Users {
            line: &Cell::new(line),
            each: &mut |_, row| rows.push(row),
            is_outermost: false,
        };
        let mut document = serde_json::Deserializer::from_str(&json);
        match users.deserialize(&mut document).and_then(|()| document.end()) {
            Ok(()) => rows.into_iter().for_each(|row| each(Record { place, row: Ok(row) })),
            Err(error) => {
                each(Record {
                    place,
                    row: Err(format!("Column {}: {}", error.column(), cause(&error))),
                });
            }
        }
    }
    Ok(())
}

fn cause(error: &serde_json::Error) -> String {
    // serde's own words would quote the value, which may be a hash.
    if error.is_data() {
        return "expected a user, as a JSON object".to_owned();
    }
    if error.is_eof() {
        return "the JSON is cut short".to_owned();
    }
    let message = error.to_string();
    format!("not valid JSON: {}", message.split(" at line ").next().unwrap_or_default())
}

fn is_list_of_users(key: &str) -> bool {
    key.eq_ignore_ascii_case("users")
}

/// serde_json reads a byte at a time, so `line` is always the line that it has reached.
struct Counted<'a, R> {
    text: R,
    line: &'a Cell<u32>,
}

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.text.read(buffer)?;
        for _ in buffer[..count].iter().filter(|byte| **byte == b'\n') {
            self.line.update(|line| line.saturating_add(1));
        }
        Ok(count)
    }
}

/// Hands over each user in a JSON value, with the line on which it starts.
struct Users<'a> {
    line: &'a Cell<u32>,
    each: &'a mut dyn FnMut(u32, Row),
    is_outermost: bool,
}

impl Users<'_> {
    fn inner(&mut self) -> Users<'_> {
        Users { line: self.line, each: self.each, is_outermost: false }
    }
}

impl<'de> DeserializeSeed<'de> for Users<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Users<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("users")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        while items.next_element_seed(self.inner())?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut fields: A) -> Result<(), A::Error> {
        let (line, mut row, mut is_wrapper) = (self.line.get(), Row::default(), false);
        while let Some(key) = fields.next_key::<String>()? {
            if self.is_outermost && is_list_of_users(&key) {
                is_wrapper = true;
                fields.next_value_seed(self.inner())?;
            } else {
                row.push(&key, fields.next_value::<Value>()?);
            }
        }
        if !is_wrapper {
            (self.each)(line, row);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use serde_json::json;

    use super::*;

    fn records(text: &str) -> Result<Vec<Record>, Failure> {
        let mut records = Vec::new();
        read(text.as_bytes(), text, &mut |record| records.push(record))?;
        Ok(records)
    }

    proptest! {
        #[test]
        fn users_and_line_numbers_survive_any_layout(names in prop::collection::vec("x[a-z{}\\[\\],\"\\\\\né]{0,8}x", 1..5)) {
            let users: Vec<Value> = names.iter().map(|name| json!({"name": name})).collect();
            let each = |write: fn(&Value) -> String| users.iter().map(write).collect::<String>();
            let realm = json!({"clients": [{"id": 1}], "users": users, "version": 26});
            for text in [
                each(|user| format!("{user}\n\n")),
                each(|user| format!("{user:#}\n")),
                each(|user| format!("{}\n", json!({"Users": [user]}))),
                json!(users).to_string(),
                format!("\n{:#}", json!(users)),
                format!("{realm:#}"),
                realm.to_string(),
            ] {
                prop_assert!(is_json(&text));
                let starts = text.match_indices("\"name\":").map(|(at, _)| text[..at].rfind('{').unwrap());
                let lines = starts.map(|start| text[..start].matches('\n').count() as u32 + 1);
                let found: Vec<_> = records(&text).unwrap().into_iter().map(|record| (record.place.line, record.row.unwrap().text(&["name"]).unwrap().unwrap())).collect();
                prop_assert_eq!(found, lines.zip(names.clone()).collect::<Vec<_>>());
            }
        }

        #[test]
        fn a_document_that_is_cut_short_is_refused(length in 1..45_usize) {
            let text = &r#"{"users": [{"name": "Ada"}, {"name": "Bob"}]}"#[..length];
            prop_assert!(records(text).err().unwrap().to_string().ends_with("the JSON is cut short"));
        }
    }

    #[test]
    fn a_misplaced_value_is_not_quoted() {
        let failure = records("[{},\n\"secret\"]").err().unwrap().to_string();
        assert_eq!(failure, "line 2, column 8: expected a user, as a JSON object");
    }
}
