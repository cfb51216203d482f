//! A sign-in through a connection: while it is under way, and what is kept of it.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::{
    Time,
    crypto::SecretHash,
    records::{Key, Org, Record, Stamp},
    values::{Email, Name},
};

/// Whom a connection has confirmed.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Employee {
    /// A hash of the issuer and the subject.
    pub(crate) subject: Uuid,
    /// Such a subject can pass to someone else, with the email.
    pub(crate) is_known_by_email: bool,
    pub(crate) email: Email,
    pub(crate) name: Option<Name>,
    pub(crate) groups: Vec<String>,
}

/// Leads from who someone is at a connection's provider to their account. It is not one of the
/// account's identities, since it gives nothing that the account's email does not.
#[derive(Serialize, Deserialize)]
pub(crate) struct Subject {
    pub(crate) org_id: Uuid,
    pub(crate) connection_id: Uuid,
    /// A hash of the issuer and the subject.
    pub(crate) id: Uuid,
    pub(crate) user_id: Uuid,
}

impl Subject {
    pub(crate) fn key_for(org_id: Uuid, connection_id: Uuid, id: Uuid) -> Key {
        Org::key_in(org_id, format!("SUBJECT#{connection_id}#{id}"))
    }
}

impl Record for Subject {
    fn key(&self) -> Key {
        Self::key_for(self.org_id, self.connection_id, self.id)
    }
}

/// A browser that has been sent to a connection's provider.
#[derive(Serialize, Deserialize)]
pub(crate) struct SsoAttempt {
    /// A hash of the state.
    pub(crate) id: Uuid,
    pub(crate) org_id: Uuid,
    pub(crate) connection_id: Uuid,
    /// The browser's cookie. A trial signs nobody in, and so is tied to none.
    pub(crate) browser: Option<SecretHash>,
    /// Another site sent the browser here, perhaps without its user's wish.
    pub(crate) is_unasked: bool,
    pub(crate) return_to: Option<String>,
    /// What a SAML response has said, and the hash of the code that the browser which posted it was given.
    pub(crate) answer: Option<(SecretHash, Employee)>,
    pub(crate) expires_at: Time,
    pub(crate) revision: Stamp,
}

impl SsoAttempt {
    pub(crate) fn is_trial(&self) -> bool {
        self.browser.is_none()
    }

    /// Entra refuses one that starts with a digit.
    pub(crate) fn request_id(&self) -> String {
        format!("_{}", self.id.simple())
    }

    pub(crate) fn key_for(id: Uuid) -> Key {
        Key { pk: format!("CEREMONY#{id}"), sk: "CEREMONY#SSO".to_owned() }
    }
}

impl Record for SsoAttempt {
    fn key(&self) -> Key {
        Self::key_for(self.id)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.expires_at)
    }
}
