//! Second factors, and the short-lived state of logins that need one more step.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Identity, Key, Method, Owned, Record, Stamp, User};
use crate::{
    Time,
    crypto::{Sealed, SecretHash},
    values::Name,
};

/// Part of the user item, so that spending a code is a compare-and-swap on the user.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Totp {
    pub(crate) seed: Sealed,
    /// Codes of this time step and earlier are spent.
    pub(crate) last_step: u64,
    pub(crate) recovery_codes: Vec<SecretHash>,
}

/// A seed that has been shown, and awaits its first code.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct PendingTotp {
    pub(crate) seed: Sealed,
    pub(crate) expires_at: Time,
}

/// The stored half of an `mfaToken`: a login that has passed its first factor.
#[derive(Serialize, Deserialize)]
pub(crate) struct MfaChallenge {
    pub(crate) id: Uuid,
    pub(crate) user_id: Uuid,
    pub(crate) secret_hash: SecretHash,
    pub(crate) passed: Vec<Method>,
    /// To be linked once the second factor has passed.
    pub(crate) identity: Option<Identity>,
    #[serde(flatten)]
    pub(crate) wish: super::Wish,
    pub(crate) session_stamp: Stamp,
    pub(crate) credentials_stamp: Stamp,
    pub(crate) expires_at: Time,
}

impl Owned for MfaChallenge {
    const PREFIX: &str = "MFA#";
}

impl Record for MfaChallenge {
    fn key(&self) -> Key {
        Self::key_for(self.user_id, self.id)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.expires_at)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Passkey {
    /// Derived from the credential id, so that an assertion finds its record in one read.
    pub id: Uuid,
    pub name: Option<Name>,
    pub created_at: Time,
    pub last_used_at: Option<Time>,

    pub(crate) user_id: Uuid,
    pub(crate) passkey_stamp: Stamp,
    /// `webauthn_rs`'s `Passkey` as JSON: the public key and its signature counter.
    pub(crate) credential: String,
    /// The tag of the TOTP that whoever added it had passed.
    pub(crate) added_under_totp: Option<SecretHash>,
}

impl Passkey {
    pub(crate) fn is_live(&self, user: &User) -> bool {
        self.passkey_stamp == user.passkey_stamp
    }
}

impl Owned for Passkey {
    const PREFIX: &str = "PASSKEY#";
}

impl Record for Passkey {
    fn key(&self) -> Key {
        Self::key_for(self.user_id, self.id)
    }
}

/// A WebAuthn challenge that awaits its answer.
#[derive(Serialize, Deserialize)]
pub(crate) struct Ceremony {
    /// The user who is enrolling; `None` for a login, where nobody is named yet.
    pub(crate) user_id: Option<Uuid>,
    /// The enrolling session's id, or the hash of a login's challenge.
    pub(crate) id: String,
    /// `webauthn_rs`'s state as JSON.
    pub(crate) state: String,
    pub(crate) expires_at: Time,
}

impl Ceremony {
    pub(crate) fn key_for(user_id: Option<Uuid>, id: &str) -> Key {
        match user_id {
            Some(user_id) => Key::of_user(user_id, format!("CEREMONY#{id}")),
            None => Key { pk: format!("CEREMONY#{id}"), sk: "CEREMONY".to_owned() },
        }
    }
}

impl Record for Ceremony {
    fn key(&self) -> Key {
        Self::key_for(self.user_id, &self.id)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.expires_at)
    }
}
