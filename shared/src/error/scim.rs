use serde::Serialize;

use super::Error;

/// A `scimType` of RFC 7644.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum ScimFault {
    InvalidFilter,
    InvalidPath,
    InvalidSyntax,
    InvalidValue,
    Mutability,
    NoTarget,
    TooMany,
    Uniqueness,
}

impl ScimFault {
    /// `why` is in English, for the log of the customer's provider.
    pub fn because(self, why: impl Into<String>) -> Error {
        Error::Scim(self, why.into())
    }
}
