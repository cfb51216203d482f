use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::{
    Time,
    records::{Key, Record, Stamp},
    values::Domain,
};

/// A domain that an organisation has added. Any number may add it, and one can verify it.
#[derive(Clone, Serialize, Deserialize)]
pub struct OrgDomain {
    pub name: Domain,
    pub is_verified: bool,
    pub auto_join: bool,
    proof: Uuid,
}

impl OrgDomain {
    pub(crate) fn new(name: Domain) -> Self {
        Self { name, is_verified: false, auto_join: false, proof: Uuid::new_v4() }
    }

    pub fn txt_name(&self) -> String {
        format!("_latchkey-challenge.{}", self.name)
    }

    pub fn txt_value(&self) -> String {
        format!("latchkey-verification={}", self.proof.simple())
    }
}

/// What holds for the emails of one domain. It follows from its organisation's settings, and is
/// written with them, so that one read answers a sign-in however many connections there are.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct DomainClaim {
    pub(crate) domain: Domain,
    /// `None` once it has been given up. The item stays, so that what `requirement` ended stays ended.
    pub(crate) org_id: Option<Uuid>,
    pub(crate) connection_id: Option<Uuid>,
    pub(crate) auto_join: bool,
    /// SCIM may have listed someone whose account has yet to prove its email.
    pub(crate) has_scim: bool,
    pub(crate) requirement: Option<Requirement>,
    pub(crate) revision: Stamp,
}

/// The latest time that an organisation began to require single sign-on of a domain.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Requirement {
    pub(crate) org_id: Uuid,
    pub(crate) since: Time,
    pub(crate) is_in_force: bool,
}

impl DomainClaim {
    pub(crate) fn key_for(domain: &Domain) -> Key {
        Key { pk: format!("ORG_DOMAIN#{domain}"), sk: "DOMAIN".to_owned() }
    }
}

impl Record for DomainClaim {
    fn key(&self) -> Key {
        Self::key_for(&self.domain)
    }
}
