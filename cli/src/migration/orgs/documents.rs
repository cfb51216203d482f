//! Finding the organisations and members in another system's file, however it wraps them.

use serde_json::{Map, Value};

use super::records::{self, ORG_IDS, ORG_NAMES, ORG_SLUGS, USER_EMAILS, USER_IDS};
use crate::{
    Failure,
    migration::{
        files::{self, Place, Record, Text},
        rows::{Row, fold},
    },
};

/// Lists whose items look like members or organisations, and are neither.
const OTHER_LISTS: [&str; 12] = [
    "account",
    "accounts",
    "sessions",
    "invitation",
    "invitations",
    "team",
    "teams",
    "teammember",
    "teammembers",
    "user",
    "users",
    "session",
];
const OUR_LISTS: [&str; 7] = [
    "org",
    "organization",
    "organisation",
    "member",
    "membership",
    "organizationmembership",
    "data",
];
const DEEPEST: usize = 8;

/// A record, and its place. One that lay inside an organisation has that as its `organization`.
pub(super) type Found = (Place, Result<Row, String>);

pub(super) fn read(text: &Text) -> Result<Vec<Found>, Failure> {
    let mut found = Vec::new();
    let Some(documents) = files::read_json_whole(text)? else {
        files::read_table(text, &rate_header, NO_HEADER, &mut |Record { place, row }| {
            found.push((place, row));
            Ok(())
        })?;
        return Ok(found);
    };
    for (line, document) in documents {
        let mut rows = Vec::new();
        collect(document, None, 0, &mut rows);
        let is_alone = rows.len() == 1;
        found.extend(rows.into_iter().zip(1..).map(|(row, number)| {
            let record = std::num::NonZero::new(number).filter(|_| !is_alone);
            (Place { file: None, line, record }, Ok(row))
        }));
    }
    Ok(found)
}

const NO_HEADER: &str = "it is neither JSON nor a table whose header names organisations. \
    For members, name the columns org, email and role";

/// How many of a line's cells are names that are read here. `None` if it is no header.
fn rate_header(header: &[String]) -> Option<usize> {
    let count = |lists: &[&[&str]]| {
        header.iter().filter(|label| lists.iter().any(|it| it.contains(&&*fold(label)))).count()
    };
    let of_orgs = count(&[&ORG_IDS, &ORG_NAMES, &ORG_SLUGS, &["name"]]);
    (of_orgs > 0).then(|| of_orgs + count(&[&USER_IDS, &USER_EMAILS, &["id", "role"]]))
}

fn collect(value: Value, within: Option<&Map<String, Value>>, depth: usize, rows: &mut Vec<Row>) {
    let mut object = match value {
        _ if depth > DEEPEST => return,
        Value::Array(items) => {
            return items.into_iter().for_each(|item| collect(item, within, depth + 1, rows));
        }
        Value::Object(object) => object,
        _ => return,
    };
    object.retain(|name, value| !(value.is_array() && OTHER_LISTS.contains(&&*fold(name))));
    let mut row = Row::default();
    row.extend("", object.clone());
    // A database's dump gives each table a name, and its rows as `data`.
    let is_table = row.peek("type") == "table";
    if is_table && OTHER_LISTS.contains(&&*fold(row.peek("name"))) {
        return;
    }
    if records::is_member(&row) {
        within
            .filter(|_| !row.has("organization"))
            .into_iter()
            .for_each(|org| row.push("organization", org.clone()));
        return rows.push(row);
    }
    if row.has("name") && !row.has("type") {
        let members = Vec::from_iter(["members", "memberships"].map(|name| object.remove(name)));
        rows.push(row);
        return members
            .into_iter()
            .flatten()
            .for_each(|it| collect(it, Some(&object), depth + 1, rows));
    }
    // Beside a list of members, as in a whole database, the other lists are some other thing's.
    let is_ours = |name: &str| OUR_LISTS.contains(&fold(name).trim_end_matches('s'));
    let has_ours = object.keys().any(|name| is_ours(name));
    let is_wanted =
        |name: &str| if has_ours { is_ours(name) } else { !OTHER_LISTS.contains(&&*fold(name)) };
    let inner = object.into_iter().filter(|(name, _)| is_wanted(name));
    inner.for_each(|(_, value)| collect(value, within, depth + 1, rows));
}
