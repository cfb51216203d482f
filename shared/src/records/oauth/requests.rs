//! What a client has asked for, while it waits for the user.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{CodeBinding, Terms};
use crate::{
    Time,
    crypto::SecretHash,
    records::{Key, Record, Stamp},
    values::OrgName,
};

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Prompt {
    None,
    Login,
    Consent,
    SelectAccount,
    Create,
}

/// It is stored only if the user must sign in or agree. Its id opens nothing that the client's
/// own link did not.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct AuthorizationRequest {
    pub(crate) id: Uuid,
    pub(crate) client_id: String,
    pub(crate) terms: Terms,
    pub(crate) code: CodeBinding,
    pub(crate) state: Option<String>,
    pub(crate) prompts: Vec<Prompt>,
    /// The user must have signed in at this time or later.
    pub(crate) signed_in_since: Time,
    pub(crate) login_hint: Option<String>,
    /// From `id_token_hint`.
    pub(crate) wanted_user: Option<Uuid>,
    pub(crate) org: Option<OrgName>,
    pub(crate) asked_at: Time,
    pub(crate) expires_at: Time,
}

impl AuthorizationRequest {
    pub(crate) fn key_for(id: Uuid) -> Key {
        Key { pk: format!("CEREMONY#{id}"), sk: "CEREMONY#AUTHORIZE".to_owned() }
    }
}

impl Record for AuthorizationRequest {
    fn key(&self) -> Key {
        Self::key_for(self.id)
    }

    /// Kept past its expiry, so that a page which was left open can still lead back to the app.
    fn discard_at(&self) -> Option<Time> {
        Some(self.expires_at + crate::clock::days(1))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum DeviceState {
    Waiting,
    /// Only the user who typed the code may answer.
    Entered {
        user_id: Uuid,
    },
    Allowed {
        user_id: Uuid,
        session_id: Uuid,
    },
    Denied {
        user_id: Uuid,
    },
}

impl DeviceState {
    pub(crate) fn user_id(self) -> Option<Uuid> {
        match self {
            Self::Waiting => None,
            Self::Entered { user_id }
            | Self::Allowed { user_id, .. }
            | Self::Denied { user_id } => Some(user_id),
        }
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct DeviceRequest {
    /// A hash of the user code.
    pub(crate) id: Uuid,
    /// The hash of the device code's secret.
    pub(crate) secret_hash: SecretHash,
    pub(crate) client_id: String,
    pub(crate) terms: Terms,
    pub(crate) org: Option<OrgName>,
    pub(crate) state: DeviceState,
    /// The session that typed the code. Once that session is over, another user can type it.
    pub(crate) entered_in: Option<Uuid>,
    pub(crate) polled_at: Time,
    pub(crate) expires_at: Time,
    pub(crate) revision: Stamp,
}

impl DeviceRequest {
    pub(crate) fn key_for(id: Uuid) -> Key {
        Key { pk: format!("CEREMONY#{id}"), sk: "CEREMONY#DEVICE".to_owned() }
    }
}

impl Record for DeviceRequest {
    fn key(&self) -> Key {
        Self::key_for(self.id)
    }

    /// Kept past its expiry, so that a device which goes on polling is told that its code has
    /// expired.
    fn discard_at(&self) -> Option<Time> {
        Some(self.expires_at + crate::clock::hours(1))
    }
}
