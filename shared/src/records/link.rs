use std::time::Duration;

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Key, Owned, Record, Stamp};
use crate::{
    Time,
    clock::{hours, minutes},
    crypto::SecretHash,
    values::Email,
};

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum LinkPurpose {
    VerifyEmail,
    ChangeEmail,
    ResetPassword,
    Invitation,
    Login,
}

impl LinkPurpose {
    pub(crate) fn lifetime(self) -> Duration {
        match self {
            Self::VerifyEmail | Self::ChangeEmail | Self::Invitation => hours(24),
            Self::ResetPassword => hours(1),
            Self::Login => minutes(10),
        }
    }
}

/// The stored half of a mailed token.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Link {
    pub(crate) id: Uuid,
    pub(crate) user_id: Uuid,
    pub(crate) purpose: LinkPurpose,
    /// The address that the token was sent to, and so proves.
    pub(crate) email: Email,
    pub(crate) secret_hash: SecretHash,
    pub(crate) credentials_stamp: Stamp,
    pub(crate) expires_at: Time,
}

impl Owned for Link {
    const PREFIX: &str = "LINK#";
}

impl Record for Link {
    fn key(&self) -> Key {
        Self::key_for(self.user_id, self.id)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.expires_at)
    }
}
