//! Organisations in an export. They travel on the accounts' lines, so that a program which takes
//! each line for a user keeps working.

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};
use serde_json::json;
use uuid::Uuid;

use crate::{
    Result, Time, Timestamp,
    crypto::SecretHash,
    records::{Key, Member, Org, OrgKey, OrgProfile, OrgRoles, Record, UsersMembership},
    store::{Item, decode},
    values::{Name, OrgRole, Permissions},
};

/// An import reads lines of up to 1 MiB, and memberships and credentials need room too.
const MOST_BYTES_PER_LINE: usize = 400 * 1024;

/// What one line says of organisations.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ExportedOrgs {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    memberships: Vec<ExportedMembership>,
    /// Each organisation is on one line of the export: its first member's, or else the last.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    orgs: Vec<ExportedOrg>,
    /// On the last line.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    org_roles: BTreeMap<String, Permissions>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ExportedMembership {
    org_id: Uuid,
    role: OrgRole,
    source: String,
    joined_at: Timestamp,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ExportedOrg {
    #[serde(flatten)]
    org: OrgProfile,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    api_keys: Vec<MovingOrgKey>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct MovingOrgKey {
    id: Uuid,
    name: Name,
    prefix: String,
    role: OrgRole,
    created_at: Time,
    expires_at: Option<Time>,
    secret_hash: SecretHash,
}

impl MovingOrgKey {
    fn of(key: OrgKey) -> Self {
        let OrgKey { id, name, prefix, role, created_at, expires_at, secret_hash, .. } = key;
        Self { id, name, prefix, role, created_at, expires_at, secret_hash }
    }

    /// `None` for a key that no organisation may have.
    pub(super) fn for_org(&self, org_id: Uuid) -> Option<OrgKey> {
        let Self { id, name, prefix, role, created_at, expires_at, secret_hash } = self.clone();
        let role = OrgRole::parse(role.as_str()).ok().filter(|role| !role.is_owner())?;
        Some(OrgKey { id, name, prefix, role, created_at, expires_at, org_id, secret_hash })
    }
}

/// All that a scan has found of organisations, until it is handed out line by line.
#[derive(Default)]
pub(super) struct FoundOrgs {
    /// `None` once it has been handed out.
    orgs: BTreeMap<Uuid, Option<Org>>,
    memberships: HashMap<Uuid, Vec<Member>>,
    keys: HashMap<Uuid, Vec<OrgKey>>,
    roles: BTreeMap<String, Permissions>,
}

impl FoundOrgs {
    /// What the sort keys of all these items begin with.
    pub(super) const PREFIX: &str = "ORG";

    pub(super) fn add(&mut self, key: &Key, item: Item, now: Time) -> Result<()> {
        match key.sk.as_str() {
            Org::SORT_KEY => {
                let org = genuine::<Org>(key, item)?;
                self.orgs.extend(org.map(|org| (org.id, Some(org))));
            }
            OrgRoles::SORT_KEY => {
                self.roles
                    .extend(genuine::<OrgRoles>(key, item)?.into_iter().flat_map(|it| it.defined));
            }
            sk if sk.starts_with(UsersMembership::PREFIX) => {
                if let Some(UsersMembership(member)) = genuine(key, item)? {
                    self.memberships.entry(member.user_id).or_default().push(member);
                }
            }
            sk if sk.starts_with(OrgKey::PREFIX) => {
                if let Some(key) = genuine::<OrgKey>(key, item)?.filter(|key| key.is_live(now)) {
                    self.keys.entry(key.org_id).or_default().push(key);
                }
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.orgs.is_empty() && self.roles.is_empty()
    }

    /// Leaves the keys out of the export, and returns how many those are.
    pub(super) fn drop_keys(&mut self) -> usize {
        let of_live_orgs = self.keys.drain().filter(|(org_id, _)| self.orgs.contains_key(org_id));
        of_live_orgs.map(|(_, keys)| keys.len()).sum()
    }

    pub(super) fn for_user(&mut self, user_id: Uuid) -> ExportedOrgs {
        let mut members = self.memberships.remove(&user_id).unwrap_or_default();
        members.retain(|member| self.orgs.contains_key(&member.org_id));
        let mut line = ExportedOrgs::default();
        self.fill(&mut line, Vec::from_iter(members.iter().map(|member| member.org_id)));
        line.memberships.extend(members.into_iter().map(|member| ExportedMembership {
            org_id: member.org_id,
            role: member.role,
            source: member.source,
            joined_at: Timestamp(member.joined_at),
        }));
        line
    }

    /// Adds what has not been handed out to `line`, as far as it has room. False if more is left.
    pub(super) fn finish_on(&mut self, line: &mut ExportedOrgs) -> bool {
        line.org_roles = std::mem::take(&mut self.roles);
        self.orgs.retain(|_, org| org.is_some());
        self.fill(line, Vec::from_iter(self.orgs.keys().copied()))
    }

    /// False if the line had no room for them all.
    fn fill(&mut self, line: &mut ExportedOrgs, org_ids: Vec<Uuid>) -> bool {
        let mut bytes = json!(line.orgs).to_string().len();
        for id in org_ids {
            if bytes > MOST_BYTES_PER_LINE {
                return false;
            }
            let Some(org) = self.orgs.get_mut(&id).and_then(Option::take) else { continue };
            let keys = self.keys.remove(&id).unwrap_or_default().into_iter();
            let org =
                ExportedOrg { org: (&org).into(), api_keys: keys.map(MovingOrgKey::of).collect() };
            bytes += json!(org).to_string().len();
            line.orgs.push(org);
        }
        true
    }
}

/// A function that may write only some partitions could put any sort key there.
fn genuine<T: Record>(key: &Key, item: Item) -> Result<Option<T>> {
    Ok(Some(decode::<T>(item)?).filter(|record| record.key() == *key))
}
