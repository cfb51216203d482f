use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::Org;
use crate::{
    Time,
    crypto::SecretHash,
    records::{Key, Record},
    values::{Name, OrgRole},
};

/// An API key that belongs to an organisation, and to no user.
#[derive(Clone, Serialize, Deserialize)]
pub struct OrgKey {
    pub id: Uuid,
    pub name: Name,
    pub prefix: String,
    pub role: OrgRole,
    pub created_at: Time,
    pub expires_at: Option<Time>,

    pub(crate) org_id: Uuid,
    pub(crate) secret_hash: SecretHash,
}

impl OrgKey {
    pub(crate) const PREFIX: &str = "ORGKEY#";

    pub(crate) fn key_for(org_id: Uuid, id: Uuid) -> Key {
        Org::key_in(org_id, format!("{}{id}", Self::PREFIX))
    }

    pub(crate) fn is_live(&self, now: Time) -> bool {
        self.expires_at.is_none_or(|end| now < end)
    }
}

impl Record for OrgKey {
    fn key(&self) -> Key {
        Self::key_for(self.org_id, self.id)
    }

    fn discard_at(&self) -> Option<Time> {
        self.expires_at
    }
}
