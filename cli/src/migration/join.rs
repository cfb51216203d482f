//! Records that wait for the user whom they are about. They are kept in a file that has no name,
//! so that memory does not grow with them.

use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};

use super::{
    fields::Field,
    files::Place,
    row::{Cell, Row},
    sources::Kind,
};
use crate::Failure;

/// So that one user cannot gather a whole file.
const MOST_JOINED_BYTES: usize = 4 << 20;

#[derive(Serialize, Deserialize)]
pub(super) struct Entry {
    pub(super) place: Place,
    pub(super) kind: Kind,
    pub(super) row: Row,
}

impl Entry {
    /// Users in one list are never joined: there a second row is a mistake.
    pub(super) fn list(&self) -> (u16, Kind) {
        (self.place.file.unwrap_or(1), self.kind)
    }
}

pub(super) struct Waiting {
    db: Connection,
    count: usize,
}

/// Which of the waiting have found their user, in one reading.
pub(super) struct Joined(Vec<bool>);

impl Waiting {
    pub(super) fn new() -> Result<Self, Failure> {
        let db = Connection::open("")?;
        db.execute_batch(
            "PRAGMA journal_mode = OFF;
             CREATE TABLE entries (number INTEGER PRIMARY KEY, json TEXT);
             CREATE TABLE ties (tie TEXT, number INTEGER, PRIMARY KEY (tie, number)) WITHOUT ROWID;
             BEGIN",
        )?;
        Ok(Self { db, count: 0 })
    }

    pub(super) fn add(&mut self, entry: &Entry) -> Result<(), Failure> {
        let mut insert = self.db.prepare_cached("INSERT INTO entries VALUES (?, ?)")?;
        insert.execute(params![self.count, serde_json::to_string(entry)?])?;
        let mut insert = self.db.prepare_cached("INSERT OR IGNORE INTO ties VALUES (?, ?)")?;
        for tie in ties(&entry.row) {
            insert.execute(params![tie, self.count])?;
        }
        self.count += 1;
        Ok(())
    }

    pub(super) fn start_reading(&self) -> Joined {
        Joined(vec![false; self.count])
    }

    fn get(&self, number: usize) -> Result<(Entry, usize), Failure> {
        let mut select = self.db.prepare_cached("SELECT json FROM entries WHERE number = ?")?;
        let json: String = select.query_row([number], |found| found.get(0))?;
        Ok((serde_json::from_str(&json)?, json.len()))
    }

    /// Adds to a user everything that waits for them, or for what has been added.
    pub(super) fn complete(&self, user: &mut Entry, joined: &mut Joined) -> Result<(), Failure> {
        if self.count == 0 {
            return Ok(());
        }
        let mut select = self.db.prepare_cached("SELECT number FROM ties WHERE tie = ?")?;
        let (mut all_ties, mut next, mut met, mut bytes) = (ties(&user.row), 0, Vec::new(), 0);
        while let Some(tie) = all_ties.get(next) {
            let numbers = select.query_map([tie], |found| found.get(0))?;
            for number in numbers.collect::<Result<Vec<usize>, _>>()? {
                if met.contains(&number) {
                    continue;
                }
                met.push(number);
                let (other, size) = self.get(number)?;
                bytes += size;
                if bytes > MOST_JOINED_BYTES {
                    return Err(
                        format!("too many records are about the user of {}", user.place).into()
                    );
                }
                if other.list() != user.list() {
                    joined.0[number] = true;
                    let fresh = Vec::from_iter(
                        ties(&other.row).into_iter().filter(|it| !all_ties.contains(it)),
                    );
                    all_ties.extend(fresh);
                    absorb(&mut user.row, other.row);
                }
            }
            next += 1;
        }
        Ok(())
    }

    /// Hands over the users that no earlier one has taken in, and then the other records, each with
    /// whether it has been joined to a user.
    pub(super) fn finish(
        &self,
        mut joined: Joined,
        each: &mut dyn FnMut(Entry, bool),
    ) -> Result<(), Failure> {
        let mut rest = Vec::new();
        for number in 0..self.count {
            let (mut entry, _) = self.get(number)?;
            if entry.kind.is_user() && !joined.0[number] {
                self.complete(&mut entry, &mut joined)?;
                each(entry, false);
            } else {
                rest.push(number);
            }
        }
        for number in rest {
            each(self.get(number)?.0, joined.0[number]);
        }
        Ok(())
    }
}

/// Auth0 writes an id with its prefix in one export, and without in the other.
fn id_tie(cell: &Cell) -> Option<String> {
    Some(format!("id {}", cell.text().ok()?.trim_start_matches("auth0|")))
}

fn ties(row: &Row) -> Vec<String> {
    let emails = row.all(Field::Email).filter_map(|cell| cell.text().ok());
    let emails = emails.map(|email| format!("email {}", email.to_lowercase()));
    row.all(Field::Id).filter_map(id_tie).chain(emails).chain(row.links.iter().cloned()).collect()
}

/// What the two say differently of the id, the names or the password is left for the parser to refuse.
fn absorb(user: &mut Row, other: Row) {
    let has = |field| user.all(field).next().is_some();
    let adds = |cell: &Cell| match cell.field {
        Some(Field::Id) => user.all(Field::Id).all(|own| id_tie(own) != id_tie(cell)),
        Some(field) => !(field.is_descriptive() && has(field)),
        None => true,
    };
    let added = Vec::from_iter(other.cells.into_iter().filter(adds));
    user.cells.extend(added);
    user.notes.extend(other.notes);
    user.fault = user.fault.take().or(other.fault);
}
