use aws_lc_rs::hmac;
use base64::{Engine, prelude::BASE64_STANDARD};
use schemars::JsonSchema;
use secrecy::{ExposeSecret, SecretSlice, SecretString};
use serde::{Deserialize, Serialize};

use super::trim_pasted;

/// What a hook can be called for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub enum HookEvent {
    #[serde(rename = "user.created")]
    UserCreated,
    #[serde(rename = "user.verified")]
    UserVerified,
    #[serde(rename = "user.updated")]
    UserUpdated,
    #[serde(rename = "user.deleted")]
    UserDeleted,
    #[serde(rename = "before.sign_up")]
    BeforeSignUp,
    #[serde(rename = "before.token")]
    BeforeToken,
    #[serde(rename = "org.created")]
    OrgCreated,
    #[serde(rename = "org.updated")]
    OrgUpdated,
    #[serde(rename = "org.deleted")]
    OrgDeleted,
    #[serde(rename = "member.added")]
    MemberAdded,
    #[serde(rename = "member.updated")]
    MemberUpdated,
    #[serde(rename = "member.removed")]
    MemberRemoved,
}

impl HookEvent {
    pub const ALL: [Self; 12] = [
        Self::UserCreated,
        Self::UserVerified,
        Self::UserUpdated,
        Self::UserDeleted,
        Self::BeforeSignUp,
        Self::BeforeToken,
        Self::OrgCreated,
        Self::OrgUpdated,
        Self::OrgDeleted,
        Self::MemberAdded,
        Self::MemberUpdated,
        Self::MemberRemoved,
    ];

    /// This event, or for one that earlier releases cannot read, one that they deliver in the same way.
    pub(crate) fn stand_in(self) -> Self {
        match self {
            Self::OrgUpdated | Self::MemberUpdated => Self::UserUpdated,
            Self::OrgCreated | Self::OrgDeleted | Self::MemberAdded | Self::MemberRemoved => {
                Self::UserCreated
            }
            known => known,
        }
    }

    pub fn is_about_orgs(self) -> bool {
        self.stand_in() != self
    }

    pub fn name(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().to_owned()
    }
}

/// One event or more, each once.
#[derive(Clone, Serialize, Deserialize)]
#[serde(from = "StoredEvents", into = "StoredEvents")]
pub struct HookEvents(Vec<HookEvent>);

/// An earlier release that met an unknown name in `events` could read no hook, and so sign nobody
/// in. Newer names are therefore kept apart, as texts.
#[derive(Serialize, Deserialize)]
struct StoredEvents {
    events: Vec<HookEvent>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    later_events: Vec<String>,
}

impl From<HookEvents> for StoredEvents {
    fn from(HookEvents(all): HookEvents) -> Self {
        let (events, later): (Vec<_>, Vec<_>) = all.iter().partition(|it| it.stand_in() == **it);
        Self { events, later_events: later.into_iter().map(HookEvent::name).collect() }
    }
}

impl From<StoredEvents> for HookEvents {
    fn from(StoredEvents { events, later_events }: StoredEvents) -> Self {
        let later = later_events.into_iter().map(|name| serde_json::from_value(name.into()));
        Self(events.into_iter().chain(later.flatten()).collect())
    }
}

impl HookEvents {
    pub fn parse(names: &[&str]) -> Result<Self, String> {
        let refusal = || {
            format!(
                "Events must be one or more of {}",
                HookEvent::ALL.map(HookEvent::name).join(", ")
            )
        };
        let mut events = Vec::new();
        for name in names {
            let event = serde_json::from_value(trim_pasted(name).into()).map_err(|_| refusal())?;
            if !events.contains(&event) {
                events.push(event);
            }
        }
        if events.is_empty() { Err(refusal()) } else { Ok(Self(events)) }
    }

    pub fn as_slice(&self) -> &[HookEvent] {
        &self.0
    }
}

/// A signing key of the Standard Webhooks specification.
pub struct HookSecret(pub(crate) SecretSlice<u8>);

impl HookSecret {
    const PREFIX: &str = "whsec_";

    pub fn parse(text: &str) -> Result<Self, String> {
        let encoded = trim_pasted(text).strip_prefix(Self::PREFIX);
        let key = encoded.and_then(|encoded| BASE64_STANDARD.decode(encoded).ok());
        let key = key.filter(|key| (24..=64).contains(&key.len()));
        key.map(|key| Self(key.into()))
            .ok_or_else(|| "Secret must be whsec_ and 24 to 64 random bytes in base64".into())
    }

    pub fn encode(&self) -> SecretString {
        format!("{}{}", Self::PREFIX, BASE64_STANDARD.encode(self.0.expose_secret())).into()
    }

    /// One entry of the `webhook-signature` header.
    pub(crate) fn sign(&self, content: &str) -> String {
        let key = hmac::Key::new(hmac::HMAC_SHA256, self.0.expose_secret());
        format!("v1,{}", BASE64_STANDARD.encode(hmac::sign(&key, content.as_bytes())))
    }
}
