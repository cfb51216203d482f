use std::time::Duration;

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::Org;
use crate::{
    Time,
    clock::days,
    crypto::{SecretHash, sha256_id},
    records::{Key, Record, Stamp},
    values::{Email, OrgRole},
};

/// By whose right an invitation was given.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Inviter {
    /// With the membership's stamp and term at the time.
    Member {
        user_id: Uuid,
        stamp: Stamp,
        term: u32,
    },
    StackAdmin(Uuid),
    Operator,
}

/// An organisation has one for each address, so a new one replaces the last.
#[derive(Clone, Serialize, Deserialize)]
pub struct Invitation {
    pub id: Uuid,
    pub email: Email,
    pub role: OrgRole,
    pub created_at: Time,
    pub expires_at: Time,

    pub(crate) org_id: Uuid,
    pub(crate) inviter: Inviter,
    /// The mailer adds one each time that it tries to send the mail.
    pub(crate) secret_hashes: Vec<SecretHash>,
    pub(crate) revision: Stamp,
}

impl Invitation {
    pub(crate) const PREFIX: &str = "INVITATION#";
    pub(crate) const LIFETIME: Duration = days(7);

    pub(crate) fn key_for(org_id: Uuid, email: &Email) -> Key {
        Self::key_by_hash(org_id, hash_of(email))
    }

    fn key_by_hash(org_id: Uuid, email_hash: Uuid) -> Key {
        Org::key_in(org_id, format!("{}{email_hash}", Self::PREFIX))
    }
}

fn hash_of(email: &Email) -> Uuid {
    sha256_id(email.as_str().as_bytes())
}

impl Record for Invitation {
    fn key(&self) -> Key {
        Self::key_for(self.org_id, &self.email)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.expires_at)
    }
}

/// Leads to an invitation from its id, and in the index from its address. It counts only while that
/// invitation has the same id.
#[derive(Serialize, Deserialize)]
pub(crate) struct InvitationStub {
    pub(crate) id: Uuid,
    pub(crate) org_id: Uuid,
    email_hash: Uuid,
    expires_at: Time,
}

impl InvitationStub {
    pub(crate) const LIST: &str = "ORG_INVITATIONS";

    pub(crate) fn of(invitation: &Invitation) -> Self {
        let Invitation { id, org_id, expires_at, .. } = *invitation;
        Self { id, org_id, email_hash: hash_of(&invitation.email), expires_at }
    }

    pub(crate) fn key_for(id: Uuid) -> Key {
        Key { pk: format!("ORG_INVITATION#{id}"), sk: "STUB".to_owned() }
    }

    pub(crate) fn invitation_key(&self) -> Key {
        Invitation::key_by_hash(self.org_id, self.email_hash)
    }

    /// What the positions of the invitations to `email` begin with.
    pub(crate) fn scope(email: &Email) -> String {
        hash_of(email).to_string()
    }

    /// Newest first, so that dead ones do not hide the others.
    pub(crate) fn position(&self) -> String {
        format!("{}#{:032x}", self.email_hash, !self.id.as_u128())
    }
}

impl Record for InvitationStub {
    fn key(&self) -> Key {
        Self::key_for(self.id)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.expires_at)
    }

    fn listing(&self) -> Option<(&'static str, String)> {
        Some((Self::LIST, self.position()))
    }
}
