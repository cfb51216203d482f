use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Key, Owned, Record, Stamp, User};
use crate::{
    Time,
    crypto::SecretHash,
    values::{Name, Scopes},
};

#[derive(Clone, Serialize, Deserialize)]
pub struct ApiKey {
    pub id: Uuid,
    pub name: Name,
    pub prefix: String,
    pub scopes: Scopes,
    pub created_at: Time,
    pub expires_at: Option<Time>,

    pub(crate) user_id: Uuid,
    pub(crate) api_key_stamp: Stamp,
    pub(crate) secret_hash: SecretHash,
    /// A two-factor session made it.
    #[serde(default)]
    pub(crate) had_two_factors: bool,
    /// The session that made it came through this organisation's connection.
    pub(crate) sso_org_id: Option<Uuid>,
}

impl ApiKey {
    pub(crate) fn is_live(&self, user: &User, now: Time) -> bool {
        self.api_key_stamp == user.api_key_stamp && self.expires_at.is_none_or(|end| now < end)
    }
}

impl Owned for ApiKey {
    const PREFIX: &str = "APIKEY#";
}

impl Record for ApiKey {
    fn key(&self) -> Key {
        Self::key_for(self.user_id, self.id)
    }

    fn discard_at(&self) -> Option<Time> {
        self.expires_at
    }
}
