//! An organisation's single sign-on.
//!
//! A sign-in starts from a domain or from a connection's id, so those have partitions of their own.
//! [`SsoSettings`] lists them, and they count only while their organisation exists.

mod arrival;
mod connection;
mod domain;
mod scim;

use serde::{Deserialize, Serialize};
use uuid::Uuid;

pub(crate) use self::{
    arrival::{Employee, SsoAttempt, Subject},
    domain::{DomainClaim, Requirement},
    scim::{Bucket, Pointer, Provisioned, ResourceCount},
};
pub use self::{
    connection::{Connection, Idp, OpenId, Protocol, Saml, Switches, Trial},
    domain::OrgDomain,
    scim::{Resource, ScimToken},
};
use super::{Key, Org, Record, Stamp};
use crate::{
    Time,
    crypto::SecretHash,
    store::Condition,
    values::{Domain, Email},
};

/// An organisation's domains, connections and SCIM tokens. Each list is bounded.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct SsoSettings {
    pub(crate) org_id: Uuid,
    pub(crate) domains: Vec<OrgDomain>,
    /// Oldest first.
    pub(crate) connections: Vec<Switches>,
    pub(crate) scim_tokens: Vec<ScimToken>,
    /// `None` until they have been stored.
    pub(crate) revision: Option<Stamp>,
}

impl SsoSettings {
    pub(crate) fn none(org_id: Uuid) -> Self {
        Self {
            org_id,
            domains: Vec::new(),
            connections: Vec::new(),
            scim_tokens: Vec::new(),
            revision: None,
        }
    }

    pub(crate) fn key_for(org_id: Uuid) -> Key {
        Org::key_in(org_id, "SSO")
    }

    pub(crate) fn as_read(&self) -> Condition {
        self.revision.map_or(Condition::Absent, Condition::Revision)
    }

    pub(crate) fn verified_domains(&self) -> impl Iterator<Item = &OrgDomain> {
        self.domains.iter().filter(|domain| domain.is_verified)
    }

    pub(crate) fn covers(&self, email: &Email) -> bool {
        let domain = Domain::of(email);
        self.verified_domains().any(|verified| verified.name == domain)
    }

    pub(crate) fn switches_of(&self, id: Uuid) -> Option<Switches> {
        self.connections.iter().copied().find(|switches| switches.id == id)
    }

    /// The one that the sign-in page leads to: of the active ones, a required one, and then the newest.
    pub(crate) fn main_connection(&self) -> Option<Switches> {
        self.connections.iter().copied().filter(|it| it.is_active).max_by_key(|it| it.is_required)
    }
}

impl Record for SsoSettings {
    fn key(&self) -> Key {
        Self::key_for(self.org_id)
    }
}

/// Lets someone with no account set up one organisation's single sign-on. A new one replaces the last.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct SetupLink {
    pub(crate) org_id: Uuid,
    pub(crate) secret_hash: SecretHash,
    pub(crate) expires_at: Time,
    pub(crate) revision: Stamp,
}

impl SetupLink {
    pub(crate) fn key_for(org_id: Uuid) -> Key {
        Org::key_in(org_id, "SETUP_LINK")
    }
}

impl Record for SetupLink {
    fn key(&self) -> Key {
        Self::key_for(self.org_id)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.expires_at)
    }
}
