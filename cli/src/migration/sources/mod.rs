//! What is peculiar to each system's export. A source is a file here, and a line in [`ALL`].
//!
//! Column names are folded (`rows::fold`). Those that `rows::Field` knows need no mention.

mod aspnet;
mod auth0;
mod better_auth;
mod clerk;
mod cognito;
mod django;
mod firebase;
mod firebase_project;
mod keycloak;
mod kratos;
mod latchkey;
mod meteor;
mod source;
mod supabase;
mod wordpress;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use self::source::PLAIN;
pub use self::{firebase_project::FirebaseProject, source::Source};
pub(super) use self::{latchkey::tells_of_orgs, source::Kind};
use super::rows::Row;

/// A row gets the first source that recognises it, so the most distinctive come first.
static ALL: [Source; 14] = [
    latchkey::SOURCE,
    django::SOURCE,
    firebase::SOURCE,
    kratos::SOURCE,
    keycloak::SOURCE,
    cognito::SOURCE,
    clerk::SOURCE,
    wordpress::SOURCE,
    meteor::SOURCE,
    supabase::SOURCE,
    aspnet::SOURCE,
    auth0::SOURCE,
    better_auth::SOURCE,
    Source { aliases: &["csv", "json", "jsonl"], ..PLAIN },
];

pub(super) fn all() -> impl Iterator<Item = &'static Source> {
    ALL.iter()
}

pub(super) fn plain() -> &'static Source {
    &ALL[ALL.len() - 1]
}

pub(super) fn recognise(row: &Row) -> Option<&'static Source> {
    all().find(|source| (source.recognises)(row))
}

/// Whichever comes first in [`ALL`].
pub(super) fn surer_of(one: &'static Source, other: Option<&'static Source>) -> &'static Source {
    let is_either =
        |it: &&Source| it.name == one.name || other.is_some_and(|other| it.name == other.name);
    all().find(is_either).unwrap_or(one)
}

pub(super) fn parser() -> impl TypedValueParser<Value = &'static Source> {
    let value =
        |source: &Source| PossibleValue::new(source.name).aliases(source.aliases.iter().copied());
    PossibleValuesParser::new(all().map(value)).try_map(move |name: String| {
        all().find(|source| value(source).matches(&name, true)).ok_or("no such format")
    })
}
