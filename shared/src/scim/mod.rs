//! SCIM 2.0's documents, as Okta and Entra write them. Nothing here reads the store or decides access.

pub mod filter;
pub mod patch;
pub mod projection;
pub mod schema;

#[cfg(test)]
mod property_tests;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// A resource's attributes.
pub type Document = Map<String, Value>;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Kind {
    User,
    Group,
}

impl Kind {
    pub const ALL: [Self; 2] = [Self::User, Self::Group];

    pub fn name(self) -> &'static str {
        match self {
            Self::User => "User",
            Self::Group => "Group",
        }
    }

    /// The attribute that no two of an organisation's resources share.
    pub(crate) fn unique_attribute(self) -> &'static str {
        match self {
            Self::User => "userName",
            Self::Group => "displayName",
        }
    }
}

/// SCIM's names have no case.
pub fn get<'a>(document: &'a Document, name: &str) -> Option<&'a Value> {
    document.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value)
}

/// Clients send one value where a list is due, and the other way round.
fn as_list(value: &Value) -> &[Value] {
    match value {
        Value::Array(values) => values,
        Value::Null => &[],
        one => std::slice::from_ref(one),
    }
}

/// Without case, and without type, since Entra writes `true` as `"True"`.
fn are_alike(left: &Value, right: &Value) -> bool {
    let text = |it: &Value| it.as_str().map_or_else(|| it.to_string(), str::to_lowercase);
    text(left) == text(right)
}
