//! Passkeys, identities and API keys, as several endpoints take and show them.

use latchkey_shared::{
    Result, Timestamp,
    records::{Identity, Passkey},
    values::Email,
};
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::{Map, Value, json};
use uuid::Uuid;

use crate::http::{JsonBody, Request};

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Passkey")]
pub(crate) struct PasskeyView {
    id: Uuid,
    name: Option<String>,
    created_at: Timestamp,
    last_used_at: Option<Timestamp>,
}

impl From<Passkey> for PasskeyView {
    fn from(passkey: Passkey) -> Self {
        Self {
            id: passkey.id,
            name: passkey.name.as_ref().map(ToString::to_string),
            created_at: Timestamp(passkey.created_at),
            last_used_at: passkey.last_used_at.map(Timestamp),
        }
    }
}

#[derive(JsonSchema)]
#[schemars(rename_all = "camelCase")]
#[expect(dead_code, reason = "it only describes what webauthn-rs makes")]
pub(crate) struct PasskeyOptions {
    /// For PublicKeyCredential.parseCreationOptionsFromJSON or parseRequestOptionsFromJSON.
    public_key: Challenge,
}

#[derive(JsonSchema)]
#[schemars(inline, extend("additionalProperties" = true))]
#[expect(dead_code, reason = "likewise")]
struct Challenge {
    challenge: String,
}

/// A body that is a credential's `toJSON()`, with some fields of ours beside its own.
pub(crate) struct WithCredential<T>(pub(crate) T, pub(crate) Value);

impl<T: JsonBody> JsonBody for WithCredential<T> {
    fn parse(object: &Map<String, Value>, request: &Request<'_>) -> Result<Self> {
        Ok(Self(T::parse(object, request)?, object.clone().into()))
    }

    fn schema() -> Value {
        let mut schema = T::schema();
        for name in ["id", "rawId", "type"] {
            schema["properties"][name] = json!({"type": "string"});
        }
        schema["properties"]["response"] = json!({});
        schema["required"] = json!(["id", "rawId", "type", "response"]);
        schema
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "LinkedIdentity")]
pub(crate) struct IdentityView<'a> {
    id: Uuid,
    provider: &'a str,
    /// As the provider gave it when it was linked.
    email: Option<&'a str>,
    created_at: Timestamp,
}

impl<'a> From<&'a Identity> for IdentityView<'a> {
    fn from(identity: &'a Identity) -> Self {
        Self {
            id: identity.id,
            provider: &identity.provider,
            email: identity.email.as_ref().map(Email::as_str),
            created_at: Timestamp(identity.created_at),
        }
    }
}

/// To ignore one of these would make a key that never expires.
pub(crate) const OTHER_NAMES_FOR_EXPIRY: (&[&str], &str) = (
    &[
        "expires",
        "expiresIn",
        "expiresInDays",
        "expiresInSeconds",
        "expireAt",
        "expiresOn",
        "expiry",
        "expiryDate",
        "expiration",
        "expirationDate",
        "validUntil",
        "ttl",
    ],
    "Give expiresAt, as a time",
);
