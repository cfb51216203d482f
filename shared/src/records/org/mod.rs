//! Organisations. Every partition here begins with `ORG`, so that IAM can name them all. A deleted
//! organisation's id cannot be used again until nothing of it is left.

mod api_key;
mod invitation;
mod member;
mod roles;

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use uuid::Uuid;

pub use self::{api_key::OrgKey, invitation::Invitation, member::Member};
pub(crate) use self::{
    invitation::{InvitationStub, Inviter},
    member::{FormerMember, RemovedEmail, Source, Tally, UsersMembership},
    roles::{OrgRoles, OwnPermission},
};
use super::{Key, Record, Searchable, Stamp, Timestamp};
use crate::{
    Time,
    values::{AppMetadata, GroupRoles, Metadata, Name, OrgName, OrgRole, Slug},
};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Org {
    pub id: Uuid,
    pub name: Name,
    pub slug: Slug,
    pub metadata: Option<Metadata>,
    pub app_metadata: Option<AppMetadata>,
    pub require_mfa: bool,
    pub max_members: Option<u32>,
    #[serde(default = "is_allowed_by_default")]
    pub sso_allowed: bool,
    #[serde(default = "OrgRole::member")]
    pub default_role: OrgRole,
    #[serde(default, skip_serializing_if = "GroupRoles::is_empty")]
    pub group_roles: GroupRoles,
    pub created_at: Time,

    pub(crate) changed_at: Time,
    pub(crate) revision: Stamp,
}

fn is_allowed_by_default() -> bool {
    true
}

impl Org {
    /// The account worker's stream filter in `template.yaml` matches it.
    pub(crate) const SORT_KEY: &str = "ORG";
    pub(crate) const LIST: &str = "ORGS";
    const PARTITION: &str = "ORG#";

    pub(crate) fn new(id: Uuid, name: Name, slug: Slug, now: Time) -> Self {
        Self {
            id,
            name,
            slug,
            metadata: None,
            app_metadata: None,
            require_mfa: false,
            max_members: None,
            sso_allowed: is_allowed_by_default(),
            default_role: OrgRole::member(),
            group_roles: GroupRoles::default(),
            created_at: now,
            changed_at: now,
            revision: Stamp::new(),
        }
    }

    pub(crate) fn answers_to(&self, name: &OrgName) -> bool {
        *name == OrgName::Id(self.id) || *name == OrgName::Slug(self.slug.clone())
    }

    pub(crate) fn partition(id: Uuid) -> String {
        format!("{}{id}", Self::PARTITION)
    }

    pub(crate) fn key_for(id: Uuid) -> Key {
        Self::key_in(id, Self::SORT_KEY)
    }

    pub(crate) fn key_in(id: Uuid, sk: impl Into<String>) -> Key {
        Key { pk: Self::partition(id), sk: sk.into() }
    }

    /// Whether the key is in an organisation's partition.
    pub(crate) fn holds(key: &Key) -> bool {
        key.pk.starts_with(Self::PARTITION)
    }
}

impl Record for Org {
    fn key(&self) -> Key {
        Self::key_for(self.id)
    }

    fn listing(&self) -> Option<(&'static str, String)> {
        Some((Self::LIST, Searchable::Main.position("", self.name.as_str(), self.id)))
    }
}

/// Keeps a slug for one organisation.
#[derive(Serialize, Deserialize)]
pub(crate) struct ReservedSlug {
    slug: Slug,
    pub(crate) org_id: Uuid,
}

impl ReservedSlug {
    pub(crate) const LIST: &str = "ORG_SLUGS";

    pub(crate) fn of(org: &Org) -> Self {
        Self { slug: org.slug.clone(), org_id: org.id }
    }

    pub(crate) fn key_for(slug: &Slug) -> Key {
        Key { pk: format!("ORG_SLUG#{slug}"), sk: "SLUG".to_owned() }
    }
}

impl Record for ReservedSlug {
    fn key(&self) -> Key {
        Self::key_for(&self.slug)
    }

    fn listing(&self) -> Option<(&'static str, String)> {
        Some((Self::LIST, Searchable::Alias.position("", self.slug.as_str(), self.org_id)))
    }
}

/// A deleted organisation. Each write of it starts a step of the clean-up. It stays afterwards, so
/// that an import does not bring the organisation back.
#[derive(Serialize, Deserialize)]
pub(crate) struct Erasure {
    pub(crate) org_id: Uuid,
    pub(crate) is_done: bool,
    pub(crate) revision: Stamp,
}

impl Erasure {
    /// The account worker's stream filter in `template.yaml` matches it.
    pub(crate) const SORT_KEY: &str = "ERASURE";

    pub(crate) fn pending(org_id: Uuid) -> Self {
        Self { org_id, is_done: false, revision: Stamp::new() }
    }

    pub(crate) fn key_for(org_id: Uuid) -> Key {
        Org::key_in(org_id, Self::SORT_KEY)
    }
}

impl Record for Erasure {
    fn key(&self) -> Key {
        Self::key_for(self.org_id)
    }
}

/// An organisation.
#[derive(PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Org")]
pub struct OrgProfile {
    id: Uuid,
    name: String,
    slug: String,
    metadata: Option<Map<String, Value>>,
    /// Only the stack's admins write this, `maxMembers` and `ssoAllowed`.
    app_metadata: Option<Map<String, Value>>,
    /// Whether only sessions that used two factors get tokens for it.
    require_mfa: bool,
    max_members: Option<u32>,
    /// Whether its domains, connections and SCIM do anything.
    sso_allowed: bool,
    /// The role of those who join by a domain, a connection or SCIM.
    default_role: String,
    /// The role that each of its provider's groups gives.
    group_roles: BTreeMap<String, String>,
    created_at: Timestamp,
}

impl From<&Org> for OrgProfile {
    fn from(org: &Org) -> Self {
        Self {
            id: org.id,
            name: org.name.to_string(),
            slug: org.slug.to_string(),
            metadata: org.metadata.as_ref().map(Metadata::to_object),
            app_metadata: org.app_metadata.as_ref().map(AppMetadata::to_object),
            require_mfa: org.require_mfa,
            max_members: org.max_members,
            sso_allowed: org.sso_allowed,
            default_role: org.default_role.to_string(),
            group_roles: org
                .group_roles
                .iter()
                .map(|(it, role)| (it.clone(), role.to_string()))
                .collect(),
            created_at: Timestamp(org.created_at),
        }
    }
}

/// One of a user's organisations, with their role in it.
#[derive(Serialize, JsonSchema)]
pub struct Affiliation {
    id: Uuid,
    name: String,
    slug: String,
    role: String,
}

impl Affiliation {
    pub fn new(org: &Org, member: &Member) -> Self {
        let (name, slug) = (org.name.to_string(), org.slug.to_string());
        Self { id: org.id, name, slug, role: member.role.to_string() }
    }
}
