//! What `latchkey export` writes.

use serde_json::json;

use super::{
    FirebaseProject,
    source::{Kind, PLAIN, Source},
};
use crate::migration::{
    export::unguard,
    rows::{Field, Row},
};

pub(super) const SOURCE: Source = Source {
    name: "latchkey",
    recognises: |row| row.has("importedid") || has_only_orgs(row),
    unescape: |row| {
        if row.is_from_table {
            row.cells.iter_mut().for_each(|cell| unguard(&mut cell.value));
        }
    },
    rewrite,
    columns: &[("credentials", Field::Credentials)],
    // These are read apart, once the accounts are stored.
    harmless: &ORG_FIELDS,
    hides_factors: None,
    ..PLAIN
};

const ORG_FIELDS: [&str; 3] = ["memberships", "orgs", "orgroles"];

pub(crate) fn tells_of_orgs(row: &Row) -> bool {
    (SOURCE.recognises)(row) && row.has_any(&ORG_FIELDS)
}

/// A line for the organisations that no account's line had room for.
fn has_only_orgs(row: &Row) -> bool {
    let mut filled = row.cells.iter().filter(|cell| !cell.is_empty()).peekable();
    filled.peek().is_some() && filled.all(|cell| ORG_FIELDS.contains(&&*cell.folded))
}

/// An export without `credentials` still has those of their fields that keep someone out.
fn rewrite(row: &mut Row, _: &FirebaseProject) -> Result<Kind, String> {
    if has_only_orgs(row) {
        return Ok(Kind::Other);
    }
    let barred = row.take_items("barredidentities")?;
    let awaits_proof = row.take("awaitsproof").map_or(Ok(false), |cell| cell.flag())?;
    if awaits_proof || !barred.is_empty() {
        let credentials = json!({"barredIdentities": barred, "awaitsProof": awaits_proof});
        row.feed("barredIdentities and awaitsProof", Field::Credentials, credentials);
    }
    Ok(Kind::User)
}
