use std::{net::IpAddr, time::Duration};

use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use uuid::Uuid;

use super::{Key, Owned, Record, Stamp, User};
use crate::{
    Time,
    clock::days,
    crypto::{self, SecretHash},
    guards::admission::Admitted,
    settings::Surface,
    values::{OrgName, Requester},
};

/// How a user proved who they are: the values of the `amr` claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    Pwd,
    /// A sign-in link.
    Email,
    Otp,
    /// A recovery code.
    Recovery,
    Passkey,
    /// Added when the other methods amount to two factors.
    Mfa,
    /// Another provider.
    Fed,
}

/// The first release cannot list sessions if one has a method that it does not know.
#[derive(Serialize, Deserialize)]
struct StoredMethods {
    methods: Vec<Method>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    began_at_provider: bool,
}

impl StoredMethods {
    fn serialize<S: Serializer>(methods: &[Method], serializer: S) -> Result<S::Ok, S::Error> {
        let known = methods.iter().copied().filter(|method| *method != Method::Fed).collect();
        let stored = Self { methods: known, began_at_provider: methods.contains(&Method::Fed) };
        Serialize::serialize(&stored, serializer)
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Method>, D::Error> {
        let stored: Self = Deserialize::deserialize(deserializer)?;
        Ok(stored
            .began_at_provider
            .then_some(Method::Fed)
            .into_iter()
            .chain(stored.methods)
            .collect())
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Session {
    pub id: Uuid,
    pub created_at: Time,
    pub last_used_at: Time,
    pub ip: IpAddr,
    pub user_agent: Option<String>,
    #[serde(flatten, with = "StoredMethods")]
    pub methods: Vec<Method>,

    pub(crate) user_id: Uuid,
    pub(crate) session_stamp: Stamp,
    pub(crate) surface: Surface,
    /// When the last of its tokens expires. Each refresh moves it on.
    pub(crate) ends_at: Time,
    /// Goes into each refresh token's MAC, so the root secret alone cannot forge one.
    ///
    /// Being private, it also keeps other modules from building a session except by [`Self::new`].
    salt: Uuid,
    /// Counts rotations. Only the refresh token of this generation is current.
    pub(crate) generation: u32,
    pub(crate) generation_issued_at: Time,
    /// How many refreshes in a row have each come within seconds of the one before.
    #[serde(default)]
    pub(crate) quick_refreshes: u8,
    /// The `Idempotency-Key` of each request that was given this generation's token.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) retry_keys: Vec<SecretHash>,
    /// Opened by a login while the account had no TOTP. Turning it on ends the other sessions, so
    /// if it is on now, this session did that.
    #[serde(default)]
    pub(crate) predates_totp: bool,
    /// The organisation of its latest token.
    pub(crate) org_id: Option<Uuid>,
    /// How it began, where `methods` does not tell.
    pub(crate) began_by: Option<String>,
    /// The organisation through whose connection it came.
    pub(crate) sso_org_id: Option<Uuid>,
    /// Names the refresh that wrote last, so that a write whose reply was lost can be repeated.
    pub(crate) revision: Stamp,
}

impl Session {
    /// The new session is already expired, until the caller sets `ends_at`.
    pub(crate) fn new(admitted: &Admitted<'_>, id: Uuid, requester: &Requester, now: Time) -> Self {
        Self {
            id,
            user_id: admitted.user_id(),
            session_stamp: admitted.session_stamp(),
            surface: admitted.way().surface(),
            methods: admitted.way().methods(),
            created_at: now,
            last_used_at: now,
            ends_at: now,
            ip: requester.ip,
            user_agent: requester.user_agent.clone(),
            salt: Uuid::new_v4(),
            generation: 0,
            generation_issued_at: now,
            quick_refreshes: 0,
            retry_keys: Vec::new(),
            predates_totp: false,
            org_id: None,
            began_by: None,
            sso_org_id: admitted.way().factors().sso_org_id,
            revision: Stamp::new(),
        }
    }

    pub(crate) fn salt(&self) -> Uuid {
        self.salt
    }

    pub(crate) fn factors(&self) -> Factors {
        Factors::of(&self.methods, self.sso_org_id)
    }

    /// How it began, in the words that hooks are told.
    pub(crate) fn origin(&self) -> &str {
        self.began_by.as_deref().unwrap_or(match self.methods.first() {
            Some(Method::Email) => "link",
            Some(Method::Passkey) => "passkey",
            Some(Method::Fed) => "provider",
            _ => "password",
        })
    }

    /// The tag of the user's TOTP, unless a passkey got this session past it.
    pub(crate) fn passed_totp(&self, user: &User) -> Option<SecretHash> {
        user.totp_tag().filter(|_| !self.methods.contains(&Method::Passkey))
    }

    pub(crate) fn knows_retry_key(&self, key: &str) -> bool {
        self.retry_keys.iter().any(|hash| hash.matches(key.as_bytes()))
    }
}

impl Owned for Session {
    const PREFIX: &str = "SESSION#";
}

impl Record for Session {
    const IS_SESSION: bool = true;

    fn key(&self) -> Key {
        Self::key_for(self.user_id, self.id)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.ends_at)
    }
}

/// What organisations ask about a sign-in.
#[derive(Clone, Copy, Default)]
pub(crate) struct Factors {
    pub(crate) are_two: bool,
    /// The organisation through whose connection it came.
    pub(crate) sso_org_id: Option<Uuid>,
}

impl Factors {
    pub(crate) fn of(methods: &[Method], sso_org_id: Option<Uuid>) -> Self {
        Self { are_two: methods.contains(&Method::Mfa), sso_org_id }
    }
}

/// What a sign-in wants of its session. It is kept while the second factor is awaited.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Wish {
    pub(crate) org: Option<OrgName>,
    pub(crate) began_by: Option<String>,
    /// The organisation whose connection has confirmed the user.
    pub(crate) sso_org_id: Option<Uuid>,
}

impl Wish {
    pub(crate) fn of_provider(name: &str) -> Self {
        Self { began_by: Some(format!("provider:{name}")), ..Self::default() }
    }

    pub(crate) fn of_connection(org_id: Uuid) -> Self {
        Self {
            org: None,
            began_by: Some(Self::connection_method(org_id)),
            sso_org_id: Some(org_id),
        }
    }

    /// What hooks are told.
    pub(crate) fn connection_method(org_id: Uuid) -> String {
        format!("sso:{org_id}")
    }
}

/// The latest order to sign everyone out. A stack has one at most.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct SignOut {
    /// Sessions from this time and earlier are over.
    pub(crate) at: Time,
    /// `at` came from an operator's clock, and the account worker has yet to check it.
    pub(crate) has_unchecked_time: bool,
    /// Whether those sessions have been deleted too. Until then the next field says where the sweep
    /// resumes.
    pub(crate) is_swept: bool,
    pub(crate) sweep_from: Option<Key>,
    pub(crate) revision: Stamp,
}

impl SignOut {
    /// The account worker's stream filter in `template.yaml` matches the sort key.
    pub(crate) fn only_key() -> Key {
        Key { pk: "STACK".to_owned(), sk: "SIGN_OUT".to_owned() }
    }
}

impl Record for SignOut {
    fn key(&self) -> Key {
        Self::only_key()
    }
}

/// A network from which the account's owner has signed in or reset the password.
#[derive(Serialize, Deserialize)]
pub(crate) struct FamiliarNetwork {
    user_id: Uuid,
    network_hash: String,
    pub(crate) seen_at: Time,
}

impl FamiliarNetwork {
    const LIFETIME: Duration = days(90);

    pub(crate) fn new(user_id: Uuid, requester: &Requester, now: Time) -> Self {
        Self { user_id, network_hash: network_hash(requester), seen_at: now }
    }

    pub(crate) fn key_of(user_id: Uuid, requester: &Requester) -> Key {
        Self::key_for(user_id, network_hash(requester))
    }

    /// A reset voids familiarity, because whoever signed in before it may not have been the owner.
    pub(crate) fn is_live(&self, user: &User, now: Time) -> bool {
        Some(self.seen_at) >= user.password_reset_at && now < self.seen_at + Self::LIFETIME
    }
}

fn network_hash(requester: &Requester) -> String {
    crypto::sha256_text(requester.network().as_bytes())
}

impl Owned for FamiliarNetwork {
    const PREFIX: &str = "CLIENT#";
}

impl Record for FamiliarNetwork {
    fn key(&self) -> Key {
        Self::key_for(self.user_id, &self.network_hash)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.seen_at + Self::LIFETIME)
    }
}
