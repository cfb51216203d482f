//! Organisations and what belongs to them, as the API and the command line show them.

use latchkey_shared::{
    Timestamp,
    flows::orgs::{members::Listed, roles::Defined},
    records::{Invitation, Org, OrgKey, OrgProfile},
};
use schemars::JsonSchema;
use secrecy::{ExposeSecret, SecretString};
use serde::Serialize;
use uuid::Uuid;

#[derive(Serialize, JsonSchema)]
pub(crate) struct OneOrg {
    org: OrgProfile,
}

impl From<&Org> for OneOrg {
    fn from(org: &Org) -> Self {
        Self { org: org.into() }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Member")]
pub struct MemberView {
    user_id: Uuid,
    email: Option<String>,
    name: Option<String>,
    role: String,
    /// How they joined: `creation`, `invitation`, `admin`, `import`, `domain`, `sso` or `scim`. Later releases may add more.
    source: String,
    joined_at: Timestamp,
}

impl From<Listed> for MemberView {
    fn from(Listed { member, user }: Listed) -> Self {
        Self {
            user_id: user.id,
            email: user.email.as_ref().map(ToString::to_string),
            name: user.name.as_ref().map(ToString::to_string),
            role: member.role.to_string(),
            source: member.source,
            joined_at: Timestamp(member.joined_at),
        }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Invitation")]
pub struct InvitationView {
    id: Uuid,
    email: String,
    role: String,
    expires_at: Timestamp,
}

impl From<Invitation> for InvitationView {
    fn from(invitation: Invitation) -> Self {
        Self {
            id: invitation.id,
            email: invitation.email.to_string(),
            role: invitation.role.to_string(),
            expires_at: Timestamp(invitation.expires_at),
        }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "OrgApiKey")]
pub struct OrgKeyView {
    id: Uuid,
    name: String,
    prefix: String,
    role: String,
    created_at: Timestamp,
    expires_at: Option<Timestamp>,
    /// Only when the key is made.
    #[serde(skip_serializing_if = "Option::is_none")]
    key: Option<String>,
}

impl From<OrgKey> for OrgKeyView {
    fn from(key: OrgKey) -> Self {
        Self {
            id: key.id,
            name: key.name.to_string(),
            prefix: key.prefix,
            role: key.role.to_string(),
            created_at: Timestamp(key.created_at),
            expires_at: key.expires_at.map(Timestamp),
            key: None,
        }
    }
}

impl OrgKeyView {
    pub fn with_key((record, key): (OrgKey, SecretString)) -> Self {
        Self { key: Some(key.expose_secret().to_owned()), ..record.into() }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "OrgRole")]
pub struct OrgRoleView {
    name: String,
    /// All that it has.
    permissions: Vec<String>,
    /// Those that were set for this very role. A built-in one has more.
    added_permissions: Vec<String>,
    built_in: bool,
}

impl From<Defined> for OrgRoleView {
    fn from(role: Defined) -> Self {
        Self {
            name: role.name.to_string(),
            permissions: role.permissions.as_slice().to_vec(),
            added_permissions: role.added.as_slice().to_vec(),
            built_in: role.name.is_built_in(),
        }
    }
}
