//! What an organisation's provider has sent by SCIM. It is all in the organisation's partition.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::{
    Error, Result, Time,
    crypto::{SecretHash, sha256_id},
    records::{Key, Org, Record, Stamp},
    scim::{Document, Kind},
    values::Email,
};

/// An entry of its organisation's settings.
#[derive(Clone, Serialize, Deserialize)]
pub struct ScimToken {
    pub id: Uuid,
    pub prefix: String,
    pub created_at: Time,

    pub(crate) secret_hash: SecretHash,
}

/// A SCIM user or group.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Resource {
    pub id: Uuid,
    pub kind: Kind,
    pub created_at: Time,
    pub changed_at: Time,

    pub(crate) org_id: Uuid,
    /// Its `userName` or `displayName`.
    pub(crate) name: String,
    /// Hashes of the other texts that it can be found by, which others may share.
    pub(crate) aliases: BTreeSet<Uuid>,
    /// As JSON, since DynamoDB limits how deep a map can be.
    pub(crate) attributes: String,
    /// `None` for a group.
    pub(crate) person: Option<Provisioned>,
    pub(crate) revision: Stamp,
}

/// Whom a SCIM user stands for.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Provisioned {
    pub(crate) is_active: bool,
    /// As it was when they were last active, so that a later change of it can move their account.
    pub(crate) email: Email,
    /// `None` until an account has proved the email. It finds a member who has since changed theirs.
    pub(crate) user_id: Option<Uuid>,
}

impl Resource {
    pub(crate) fn key_for(org_id: Uuid, kind: Kind, id: Uuid) -> Key {
        Org::key_in(org_id, format!("SCIM#{}#ID#{id}", kind.name()))
    }

    pub fn document(&self) -> Result<Document> {
        serde_json::from_str(&self.attributes).map_err(Error::internal("bad SCIM attributes"))
    }

    pub(crate) fn alias(text: &str) -> Uuid {
        sha256_id(text.to_lowercase().as_bytes())
    }

    /// Those that no other resource may have, each with what it reserves.
    pub(crate) fn unique_pointers(&self) -> Vec<(Pointer, &'static str)> {
        let mut by_name = self.pointer(Pointer::by_name(self.org_id, self.kind, &self.name));
        by_name.group_name = (self.kind == Kind::Group).then(|| self.name.clone());
        let active = self.person.iter().filter(|person| person.is_active);
        let by_email =
            active.map(|it| (self.pointer(Pointer::by_email(self.org_id, &it.email)), "email"));
        [(by_name, self.kind.unique_attribute())].into_iter().chain(by_email).collect()
    }

    pub(crate) fn pointers(&self) -> Vec<Pointer> {
        let by_alias = self.aliases.iter().map(|alias| {
            let sk = format!("{}{}", Pointer::alias_prefix(self.kind, *alias), self.id);
            self.pointer(Org::key_in(self.org_id, sk))
        });
        self.unique_pointers().into_iter().map(|(pointer, _)| pointer).chain(by_alias).collect()
    }

    fn pointer(&self, Key { pk, sk }: Key) -> Pointer {
        Pointer { pk, sk, id: self.id, group_name: None }
    }
}

impl Record for Resource {
    fn key(&self) -> Key {
        Self::key_for(self.org_id, self.kind, self.id)
    }
}

/// Leads from a text to a resource. It is small, since a page by `startIndex` reads all before it.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct Pointer {
    pk: String,
    sk: String,
    pub(crate) id: Uuid,
    /// In its own case, by which `groupRoles` knows it.
    pub(crate) group_name: Option<String>,
}

impl Pointer {
    pub(crate) fn name_prefix(kind: Kind) -> String {
        format!("SCIM#{}#NAME#", kind.name())
    }

    pub(crate) fn alias_prefix(kind: Kind, alias: Uuid) -> String {
        format!("SCIM#{}#ALIAS#{alias}#", kind.name())
    }

    /// It holds a hash, since a name can be longer than a key.
    pub(crate) fn by_name(org_id: Uuid, kind: Kind, name: &str) -> Key {
        Org::key_in(
            org_id,
            format!("{}{}", Self::name_prefix(kind), Resource::alias(name).simple()),
        )
    }

    /// Only an active user has one, so a leaver's email can pass to a newcomer.
    pub(crate) fn by_email(org_id: Uuid, email: &Email) -> Key {
        Org::key_in(org_id, format!("SCIM#User#EMAIL#{email}"))
    }
}

impl Record for Pointer {
    fn key(&self) -> Key {
        Key { pk: self.pk.clone(), sk: self.sk.clone() }
    }
}

/// Those of a group's members whose ids end in one byte. So a change to one member writes little,
/// and a group of any size is at most 256 items.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Bucket {
    pub(crate) org_id: Uuid,
    pub(crate) group_id: Uuid,
    pub(crate) number: u8,
    pub(crate) members: BTreeSet<Uuid>,
    /// `None` until it has been stored.
    pub(crate) revision: Option<Stamp>,
}

impl Bucket {
    pub(crate) fn prefix(group_id: Uuid) -> String {
        format!("SCIM#Group#MEMBERS#{group_id}#")
    }

    /// The one that `member` belongs in.
    pub(crate) fn empty(org_id: Uuid, group_id: Uuid, member: Uuid) -> Self {
        let [.., number] = member.into_bytes();
        Self { org_id, group_id, number, members: BTreeSet::new(), revision: None }
    }
}

impl Record for Bucket {
    fn key(&self) -> Key {
        Org::key_in(self.org_id, format!("{}{:02x}", Self::prefix(self.group_id), self.number))
    }
}

/// How many resources of one kind an organisation has.
#[derive(Serialize, Deserialize)]
pub(crate) struct ResourceCount {
    pk: String,
    sk: String,
    pub(crate) resources: i64,
}

impl ResourceCount {
    pub(crate) fn key_for(org_id: Uuid, kind: Kind) -> Key {
        Org::key_in(org_id, format!("SCIM#{}#COUNT", kind.name()))
    }
}

impl Record for ResourceCount {
    fn key(&self) -> Key {
        Key { pk: self.pk.clone(), sk: self.sk.clone() }
    }
}
