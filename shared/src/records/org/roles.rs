use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{
    records::{Key, Record, Stamp},
    values::{OrgRole, Permissions},
};

/// The permissions that Latchkey itself gives a meaning to.
#[derive(Clone, Copy)]
pub(crate) enum OwnPermission {
    Manage,
    Members,
    Keys,
    Sso,
}

impl OwnPermission {
    const ALL: [&str; 5] = ["org:manage", "org:members", "org:keys", "org:sso", "org:audit"];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Manage => "org:manage",
            Self::Members => "org:members",
            Self::Keys => "org:keys",
            Self::Sso => "org:sso",
        }
    }
}

/// The stack's roles for organisations. Every check in an organisation reads them, so there are
/// several copies, which are written together.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct OrgRoles {
    copy: u8,
    /// The team's own roles, and what it has added to the built-in ones.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(crate) defined: BTreeMap<String, Permissions>,
    /// `None` until the team has defined one.
    pub(crate) revision: Option<Stamp>,
}

impl OrgRoles {
    pub(crate) const SORT_KEY: &str = "ORGROLES";
    const COPIES: u8 = 8;

    /// One of the copies, as it is before any has been stored.
    pub(crate) fn any_copy() -> Self {
        Self { copy: fastrand::u8(..Self::COPIES), defined: BTreeMap::new(), revision: None }
    }

    pub(crate) fn copies(&self) -> impl Iterator<Item = Self> {
        (0..Self::COPIES).map(|copy| Self { copy, ..self.clone() })
    }

    pub(crate) fn has(&self, role: &OrgRole) -> bool {
        role.is_built_in() || self.defined.contains_key(role.as_str())
    }

    /// The built-in ones from the highest down, and then the team's own.
    pub(crate) fn names(&self) -> impl Iterator<Item = OrgRole> {
        let own = self.defined.keys().filter_map(|name| OrgRole::parse(name).ok());
        OrgRole::built_in().into_iter().rev().chain(own.filter(|role| !role.is_built_in()))
    }

    /// A built-in role has those of the ones below it. Otherwise a permission for `member` would
    /// keep owners from inviting one. A role that has been deleted has none.
    pub(crate) fn permissions(&self, role: &OrgRole) -> Permissions {
        let built_in = OrgRole::built_in();
        let rank = built_in.iter().position(|it| it == role);
        let below = built_in.iter().take(rank.unwrap_or_default());
        let defined = below.chain([role]).filter_map(|role| self.defined.get(role.as_str()));
        let own = OwnPermission::ALL.iter().filter(|_| rank > Some(0)).map(ToString::to_string);
        defined.flat_map(Permissions::as_slice).cloned().chain(own).collect()
    }
}

impl Record for OrgRoles {
    fn key(&self) -> Key {
        Key { pk: format!("ORG_ROLES#{}", self.copy), sk: Self::SORT_KEY.to_owned() }
    }
}
