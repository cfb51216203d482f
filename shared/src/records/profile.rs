//! The only view of a user that leaves Latchkey: in answers, events and command output.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Serialize, Serializer};
use serde_json::{Map, Value};
use uuid::Uuid;

use super::User;
use crate::Time;

/// An account, without its credentials.
#[derive(PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "User")]
pub struct Profile {
    id: Uuid,
    email: Option<String>,
    username: Option<String>,
    name: Option<String>,
    phone: Option<String>,
    role: String,
    is_active: bool,
    email_verified: bool,
    /// Whether a password sign-in needs a TOTP code too.
    mfa_enabled: bool,
    metadata: Option<Map<String, Value>>,
    /// The account's id in the system that it was imported from.
    imported_id: Option<String>,
    created_at: Timestamp,
    /// Only admins, hooks and imports write this and `groups`.
    app_metadata: Option<Map<String, Value>>,
    groups: Vec<String>,
    /// Null if none is known.
    last_sign_in_at: Option<Timestamp>,
}

impl From<&User> for Profile {
    fn from(user: &User) -> Self {
        Self {
            id: user.id,
            email: user.email.as_ref().map(ToString::to_string),
            username: user.username.as_ref().map(ToString::to_string),
            name: user.name.as_ref().map(ToString::to_string),
            phone: user.phone.as_ref().map(ToString::to_string),
            role: user.role.to_string(),
            is_active: user.is_active,
            email_verified: user.email_verified,
            mfa_enabled: user.mfa_enabled(),
            metadata: user.metadata.as_ref().map(|metadata| metadata.to_object()),
            imported_id: user.imported_id.clone(),
            created_at: Timestamp(user.created_at),
            app_metadata: user.app_metadata.as_ref().map(|metadata| metadata.to_object()),
            groups: user.groups.as_slice().to_vec(),
            last_sign_in_at: user.last_sign_in_at.map(Timestamp),
        }
    }
}

/// A time that serialises as RFC 3339.
#[derive(Clone, Copy, PartialEq)]
pub struct Timestamp(pub Time);

impl Serialize for Timestamp {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl JsonSchema for Timestamp {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "Timestamp".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({"type": "string", "format": "date-time"})
    }
}
