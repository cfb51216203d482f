use std::{net::IpAddr, time::Duration};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Key, Owned, Record};
use crate::{Time, clock::days};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum EventKind {
    Signup,
    Invited,
    Login,
    LoginFailed,
    Logout,
    SessionEnded,
    AllSessionsEnded,
    TokenReuse,
    PasswordChanged,
    PasswordReset,
    PasswordRemoved,
    EmailChangeRequested,
    EmailChanged,
    EmailVerified,
    EmailUnverified,
    RoleChanged,
    AccountDisabled,
    AccountEnabled,
    ApiKeyCreated,
    ApiKeyRevoked,
    TotpEnabled,
    TotpDisabled,
    CodeFailed,
    RecoveryCodeUsed,
    RecoveryCodesReplaced,
    PasskeyAdded,
    PasskeyRemoved,
    FactorsRemoved,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Actor {
    User(Uuid),
    /// Someone at the command line.
    Operator,
    /// Someone who proved nothing, as with a wrong password.
    Unknown,
}

/// One entry of an account's security history.
#[derive(Serialize, Deserialize)]
pub struct Event {
    pub kind: EventKind,
    pub at: Time,
    pub actor: Actor,
    pub ip: Option<IpAddr>,
    pub user_agent: Option<String>,

    pub(crate) id: Uuid,
    pub(crate) user_id: Uuid,
}

impl Event {
    const LIFETIME: Duration = days(90);

    pub(crate) fn is_live(&self, now: Time) -> bool {
        now < self.at + Self::LIFETIME
    }
}

impl Owned for Event {
    const PREFIX: &str = "EVENT#";
}

impl Record for Event {
    fn key(&self) -> Key {
        Self::key_for(self.user_id, self.id)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.at + Self::LIFETIME)
    }
}
