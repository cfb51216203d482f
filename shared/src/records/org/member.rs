use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::Org;
use crate::{
    Time,
    crypto::sha256_id,
    records::{Key, Record, Searchable, Stamp, User},
    values::{Email, Name, OrgRole},
};

/// How someone came to be a member.
#[derive(Clone, Copy)]
pub(crate) enum Source {
    Creation,
    Invitation,
    Admin,
    Import,
    Domain,
    Sso,
    Scim,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Member {
    pub org_id: Uuid,
    pub user_id: Uuid,
    pub role: OrgRole,
    /// A text, so that this release can read a later one's sources.
    pub source: String,
    pub joined_at: Time,

    /// Copies of the user's, for searching. The account worker keeps them up to date.
    pub(crate) email: Option<Email>,
    pub(crate) name: Option<Name>,
    /// Nobody has chosen their role by hand, so it follows their groups.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) has_role_from_provider: bool,
    /// Tells this membership from an earlier one of the same user.
    pub(crate) stamp: Stamp,
    /// Counts changes of role.
    pub(crate) term: u32,
    /// Each earlier role, with the last term in which it was held. It is left out while it is
    /// empty, since DynamoDB Local's stream spoils an empty map.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    past_roles: BTreeMap<String, u32>,
    pub(crate) changed_at: Time,
    pub(crate) revision: Stamp,
}

impl Member {
    /// The account worker's stream filter in `template.yaml` matches it.
    pub(crate) const PREFIX: &str = "MEMBER#";
    pub(crate) const LIST: &str = "MEMBER_EMAILS";

    pub(crate) fn new(org: &Org, user: &User, role: OrgRole, source: Source, now: Time) -> Self {
        let has_role_from_provider = matches!(source, Source::Sso | Source::Scim);
        let source = match source {
            Source::Creation => "creation",
            Source::Invitation => "invitation",
            Source::Admin => "admin",
            Source::Import => "import",
            Source::Domain => "domain",
            Source::Sso => "sso",
            Source::Scim => "scim",
        };
        Self {
            org_id: org.id,
            user_id: user.id,
            role,
            source: source.to_owned(),
            joined_at: now,
            email: user.email.clone(),
            name: user.name.clone(),
            has_role_from_provider,
            stamp: Stamp::new(),
            term: 0,
            past_roles: BTreeMap::new(),
            changed_at: now,
            revision: Stamp::new(),
        }
    }

    pub(crate) fn key_for(org_id: Uuid, user_id: Uuid) -> Key {
        Org::key_in(org_id, format!("{}{user_id}", Self::PREFIX))
    }

    pub(crate) fn take_role(&mut self, role: OrgRole) {
        let past = std::mem::replace(&mut self.role, role);
        self.past_roles.insert(past.to_string(), self.term);
        self.term = self.term.saturating_add(1);
    }

    /// The present role, and each that was held in `term` or later.
    pub(crate) fn roles_since(&self, term: u32) -> impl Iterator<Item = OrgRole> {
        let past = self.past_roles.iter().filter(move |(_, last)| **last >= term);
        past.filter_map(|(role, _)| OrgRole::parse(role).ok()).chain([self.role.clone()])
    }

    /// What the index's entries of one organisation's members begin with.
    pub(crate) fn search_scope(org_id: Uuid) -> String {
        format!("{org_id}#")
    }

    fn position(&self, kind: Searchable, text: &str) -> String {
        kind.position(&Self::search_scope(self.org_id), text, self.user_id)
    }
}

impl Record for Member {
    fn key(&self) -> Key {
        Self::key_for(self.org_id, self.user_id)
    }

    fn listing(&self) -> Option<(&'static str, String)> {
        Some((Self::LIST, self.position(Searchable::Main, self.email.as_ref()?.as_str())))
    }
}

/// A copy of a member, by which a user's organisations are listed. The two are written together.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct UsersMembership(pub(crate) Member);

impl UsersMembership {
    pub(crate) const PREFIX: &str = "ORG#";
    pub(crate) const LIST: &str = "MEMBER_NAMES";

    pub(crate) fn partition(user_id: Uuid) -> String {
        format!("ORGS_OF#{user_id}")
    }

    pub(crate) fn key_of(member: &Member) -> Key {
        Key {
            pk: Self::partition(member.user_id),
            sk: format!("{}{}", Self::PREFIX, member.org_id),
        }
    }
}

impl Record for UsersMembership {
    fn key(&self) -> Key {
        Self::key_of(&self.0)
    }

    fn listing(&self) -> Option<(&'static str, String)> {
        Some((Self::LIST, self.0.position(Searchable::Alias, self.0.name.as_ref()?.as_str())))
    }
}

/// Someone who has left or was removed, and whom an import or a domain therefore does not bring back.
#[derive(Serialize, Deserialize)]
pub(crate) struct FormerMember {
    pub(crate) org_id: Uuid,
    pub(crate) user_id: Uuid,
    pub(crate) was_removed: bool,
}

impl FormerMember {
    pub(crate) fn key_for(org_id: Uuid, user_id: Uuid) -> Key {
        Org::key_in(org_id, format!("FORMER#{user_id}"))
    }
}

impl Record for FormerMember {
    fn key(&self) -> Key {
        Self::key_for(self.org_id, self.user_id)
    }
}

/// The email of someone who was removed. Without it they could join again with a new account.
#[derive(Serialize, Deserialize)]
pub(crate) struct RemovedEmail {
    org_id: Uuid,
    email_hash: Uuid,
    pub(crate) at: Time,
}

impl RemovedEmail {
    pub(crate) fn new(org_id: Uuid, email: &Email, at: Time) -> Self {
        Self { org_id, email_hash: sha256_id(format!("{org_id}\n{email}").as_bytes()), at }
    }

    pub(crate) fn key_for(org_id: Uuid, email: &Email) -> Key {
        Self::new(org_id, email, Time::default()).key()
    }
}

impl Record for RemovedEmail {
    fn key(&self) -> Key {
        Org::key_in(self.org_id, format!("REMOVED#{}", self.email_hash))
    }
}

/// How many memberships an organisation or a user has, and how many of them are an owner's.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Tally {
    pk: String,
    pub(crate) members: i64,
    pub(crate) owners: i64,
}

impl Tally {
    const SORT_KEY: &str = "TALLY";

    pub(crate) fn of_org(org_id: Uuid) -> Key {
        Org::key_in(org_id, Self::SORT_KEY)
    }

    pub(crate) fn of_user(user_id: Uuid) -> Key {
        Key { pk: UsersMembership::partition(user_id), sk: Self::SORT_KEY.to_owned() }
    }
}

impl Record for Tally {
    fn key(&self) -> Key {
        Key { pk: self.pk.clone(), sk: Self::SORT_KEY.to_owned() }
    }
}
