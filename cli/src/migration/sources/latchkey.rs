//! What `latchkey export` writes.

use super::{Field, PLAIN, Source};
use crate::migration::export::unguard;

pub(super) const SOURCE: Source = Source {
    name: "latchkey",
    recognises: |row| row.has("importedid"),
    unescape: |row| {
        if row.is_from_table {
            row.cells.iter_mut().for_each(|cell| unguard(&mut cell.value));
        }
    },
    columns: &[("credentials", Field::Credentials)],
    hides_factors: None,
    ..PLAIN
};
