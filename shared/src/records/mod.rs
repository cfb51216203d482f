//! What is stored, one file for each kind of item. `docs/architecture.md` has the key layout.
//!
//! These types are the storage format. A released field keeps its name and meaning, and a new
//! field needs a default, so that old items still open.

mod api_key;
mod departure;
mod event;
mod factors;
mod hold;
mod hook;
mod identity;
mod key_ring;
mod link;
mod oauth;
mod org;
mod outbox;
mod profile;
mod provider;
mod reserved_name;
mod searchable;
mod session;
mod sso;
mod user;
mod user_list_and_count;

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use uuid::Uuid;

pub use self::{
    api_key::ApiKey,
    event::{Actor, Event, EventKind},
    factors::Passkey,
    hook::{Delivery, Hook, ReceiverState, Topic},
    identity::Identity,
    key_ring::PublicKey,
    oauth::{ClientSource, Grant, OAuthClient, Terms},
    org::{Affiliation, Invitation, Member, Org, OrgKey, OrgProfile},
    profile::{Profile, Timestamp},
    provider::{Provider, ProviderKind},
    session::{Method, Session},
    sso::{
        Connection, Idp, OpenId, OrgDomain, Protocol, Resource, Saml, ScimToken, Switches, Trial,
    },
    user::{CognitoUser, User},
};
pub(crate) use self::{
    departure::Departure,
    factors::{Ceremony, MfaChallenge, PendingTotp, Totp},
    hold::{Hold, Rank},
    hook::{Lease, SealedSecret},
    identity::{BarredIdentity, Basis, ProviderAttempt, ReservedIdentity, Revocation, SpentToken},
    key_ring::{PrivateKey, PrivateKeys, PublicKeys, RETIREMENT_MARGIN},
    link::{Link, LinkPurpose},
    oauth::{
        AuthorizationRequest, ClientSession, CodeBinding, DeviceRequest, DeviceState, Eviction,
        Prompt, RevokedToken,
    },
    org::{
        Erasure, FormerMember, InvitationStub, Inviter, OrgRoles, OwnPermission, RemovedEmail,
        ReservedSlug, Source, Tally, UsersMembership,
    },
    outbox::{MailDetail, MailKind, MailState, OUTBOX, OutboxItem, SideEffects},
    reserved_name::{DIRECTORY_ALIASES, DIRECTORY_NAMES, ReservedName},
    searchable::Searchable,
    session::{Factors, FamiliarNetwork, SignOut, Wish},
    sso::{
        Bucket, DomainClaim, Employee, Pointer, Provisioned, Requirement, ResourceCount, SetupLink,
        SsoAttempt, SsoSettings, Subject,
    },
    user::{Move, Provenance},
    user_list_and_count::{Counted, Joined, UserCountShard},
};
use crate::Time;

pub(crate) const FIRST_FORMAT: u32 = 1;
/// Format 2 is a user with groups or app metadata.
pub(crate) const NEWEST_FORMAT: u32 = 2;

/// Every list in the index is spread over this many partitions, so that none is hot.
pub(crate) const INDEX_SHARDS: u8 = 8;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Key {
    pub(crate) pk: String,
    pub(crate) sk: String,
}

impl Key {
    const USER_PREFIX: &str = "USER#";

    pub(crate) fn user_partition(user_id: Uuid) -> String {
        format!("{}{user_id}", Self::USER_PREFIX)
    }

    fn of_user(user_id: Uuid, sk: String) -> Self {
        Self { pk: Self::user_partition(user_id), sk }
    }

    /// IAM can restrict a function to some partitions, but not to some sort keys. So the stream's
    /// readers, which pick items by sort key, check the partition with this too.
    pub(crate) fn is_of_a_user(&self) -> bool {
        self.pk.starts_with(Self::USER_PREFIX)
    }

    /// A key that no item has, for writes whose only purpose is to take time.
    pub(crate) fn decoy() -> Self {
        Self::of_user(Uuid::new_v4(), "DECOY".to_owned())
    }
}

pub(crate) trait Record: Serialize + DeserializeOwned {
    /// If so, a `put` of it does not compile: it could start a session for a user whom nobody admitted.
    /// Use `Write::new_session`, or a `replace`, which needs the item to exist.
    const IS_SESSION: bool = false;

    fn key(&self) -> Key;

    /// The lowest format version that describes the item, so that older releases can read all that
    /// they safely can.
    fn format(&self) -> u32 {
        FIRST_FORMAT
    }

    /// When DynamoDB may delete the item. That is housekeeping: readers check expiry themselves.
    fn discard_at(&self) -> Option<Time> {
        None
    }

    /// The index list that shows the item, and its place there.
    fn listing(&self) -> Option<(&'static str, String)> {
        None
    }
}

/// A record in its user's partition, under `PREFIX` and its id.
pub(crate) trait Owned: Record {
    const PREFIX: &str;

    fn key_for(user_id: Uuid, id: impl std::fmt::Display) -> Key {
        Key::of_user(user_id, format!("{}{id}", Self::PREFIX))
    }
}

/// Something that admins add to a stack without a deploy: a hook or a provider. All of one kind
/// share one item of the keys table, so that a function learns in one read that there is none.
pub(crate) trait Registered: Clone + Serialize + DeserializeOwned {
    const KEY: &str;
}

/// A random value on the user, copied into whatever is issued under it. Renewing it voids all of
/// those in one write. Unlike a counter it never repeats, even if an account is deleted and
/// imported again under the same id.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Stamp(Uuid);

impl Stamp {
    pub(crate) fn new() -> Self {
        Self(Uuid::new_v4())
    }

    pub(crate) fn as_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }
}
