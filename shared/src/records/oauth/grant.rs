use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::{
    Time,
    crypto::sha256_id,
    records::{Key, Owned, Record, Session, Stamp},
    values::oauth::{Audience, RedirectUri},
};

/// What a client asks for, or has been given.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Terms {
    pub scopes: Vec<String>,
    pub resources: Vec<Audience>,
    /// Whether it may go on refreshing after the user has signed out of the browser.
    pub is_offline: bool,
    /// The client named no resource, and was given the only one that there is.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) is_resource_implied: bool,
}

impl Terms {
    pub fn has(&self, scope: &str) -> bool {
        self.scopes.iter().any(|held| held == scope)
    }

    /// The union of these terms and `other`.
    pub(crate) fn and(&self, other: &Self) -> Self {
        fn union<T: Clone + PartialEq>(held: &[T], more: &[T]) -> Vec<T> {
            held.iter().chain(more.iter().filter(|it| !held.contains(it))).cloned().collect()
        }
        Self {
            scopes: union(&self.scopes, &other.scopes),
            resources: union(&self.resources, &other.resources),
            is_offline: self.is_offline || other.is_offline,
            is_resource_implied: self.is_resource_implied,
        }
    }

    fn includes(&self, other: &Self) -> bool {
        self.and(other) == *self
    }

    fn for_each_resource(&self) -> impl Iterator<Item = Self> {
        self.resources.iter().map(|it| Self { resources: vec![it.clone()], ..self.clone() })
    }
}

/// All that a user has allowed one client.
#[derive(Clone, Serialize, Deserialize)]
pub struct Grant {
    pub client_id: String,
    pub terms: Terms,
    pub created_at: Time,

    /// The parts of which `terms` is the union. A scope that is allowed for one resource is not
    /// thereby allowed for another.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) by_resource: Vec<Terms>,
    /// What was last allowed in each of a few organisations. It is not thereby allowed in another.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) by_org: Vec<(Uuid, Terms)>,
    pub(crate) user_id: Uuid,
    /// The user's stamp, so that ending the user's sessions also voids what a thief may have agreed
    /// to.
    pub(crate) session_stamp: Stamp,
    /// When the user who first agreed had signed in.
    pub(crate) signed_in_at: Time,
    /// Copied into its sessions, so that they stay dead if the user agrees anew.
    pub(crate) stamp: Stamp,
    /// Set for an open client. Its user is asked every time, so the grant need last only as long as
    /// its tokens can.
    pub(crate) expires_at: Option<Time>,
    pub(crate) revision: Stamp,
}

impl Grant {
    const MOST_ORGS: usize = 10;

    pub fn id(&self) -> Uuid {
        sha256_id(self.client_id.as_bytes())
    }

    pub(crate) fn key_of(user_id: Uuid, client_id: &str) -> Key {
        Self::key_for(user_id, sha256_id(client_id.as_bytes()))
    }

    pub(crate) fn covers(&self, terms: &Terms, org_id: Option<Uuid>) -> bool {
        let allowed = self.known_by_resource();
        let is_allowed_in =
            |id| self.by_org.iter().any(|(it, given)| *it == id && given.includes(terms));
        self.terms.includes(terms)
            && org_id.is_none_or(is_allowed_in)
            && terms.for_each_resource().all(|asked| allowed.iter().any(|it| it.includes(&asked)))
    }

    pub(crate) fn widen(&mut self, terms: &Terms, org_id: Option<Uuid>) {
        if let Some(id) = org_id {
            let earlier = self.by_org.extract_if(.., |(it, _)| *it == id).next();
            self.by_org.insert(0, (id, earlier.map_or(terms.clone(), |(_, it)| it.and(terms))));
            self.by_org.truncate(Self::MOST_ORGS);
        }
        let mut allowed = self.known_by_resource();
        for asked in terms.for_each_resource() {
            match allowed.iter_mut().find(|it| it.resources == asked.resources) {
                Some(earlier) => *earlier = earlier.and(&asked),
                None => allowed.push(asked),
            }
        }
        (self.terms, self.by_resource) = (self.terms.and(terms), allowed);
    }

    /// An earlier release kept only the sum, which tells nothing if it has several resources.
    fn known_by_resource(&self) -> Vec<Terms> {
        match (&self.by_resource[..], &self.terms.resources[..]) {
            ([], [_]) => vec![self.terms.clone()],
            _ => self.by_resource.clone(),
        }
    }
}

impl Owned for Grant {
    const PREFIX: &str = "GRANT#";
}

impl Record for Grant {
    fn key(&self) -> Key {
        Self::key_for(self.user_id, self.id())
    }

    fn discard_at(&self) -> Option<Time> {
        self.expires_at
    }
}

/// One sign-in to a client: its code, and every token that follows from that. It expires, rotates
/// and is revoked as any session does.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct ClientSession {
    #[serde(flatten)]
    pub(crate) session: Session,
    pub(crate) client_id: String,
    pub(crate) grant_stamp: Stamp,
    pub(crate) terms: Terms,
    /// The browser's session from which it was made, and when that began.
    pub(crate) login_id: Uuid,
    pub(crate) signed_in_at: Time,
    /// `None` for a device.
    pub(crate) code: Option<CodeBinding>,
    /// Whether the code has been traded for tokens.
    pub(crate) is_redeemed: bool,
}

/// What ties a code to the request that asked for it.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct CodeBinding {
    pub(crate) redirect_uri: RedirectUri,
    /// The PKCE challenge, by S256.
    pub(crate) challenge: Option<String>,
    pub(crate) nonce: Option<String>,
}

impl ClientSession {
    /// The id's first half stands for the login. So a token's id also names the [`Eviction`] that
    /// would end it, and both are read at once.
    pub(crate) fn new_id(login: &Session) -> Uuid {
        Uuid::from_u64_pair(login_tag(login), Uuid::new_v4().as_u64_pair().1)
    }
}

fn login_tag(login: &Session) -> u64 {
    sha256_id(login.id.as_bytes()).as_u64_pair().0
}

/// A login that may have been a thief's. The sign-ins to clients that it made are over, even offline ones.
#[derive(Serialize, Deserialize)]
pub(crate) struct Eviction {
    user_id: Uuid,
    login_tag: String,
    /// When all of those sign-ins have expired.
    expires_at: Time,
}

impl Eviction {
    pub(crate) fn of(login: &Session, expires_at: Time) -> Self {
        Self { user_id: login.user_id, login_tag: format!("{:x}", login_tag(login)), expires_at }
    }

    pub(crate) fn key_of(user_id: Uuid, client_session_id: Uuid) -> Key {
        Self::key_for(user_id, format!("{:x}", client_session_id.as_u64_pair().0))
    }
}

impl Owned for Eviction {
    const PREFIX: &str = "EVICTED#";
}

impl Record for Eviction {
    fn key(&self) -> Key {
        Self::key_for(self.user_id, &self.login_tag)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.expires_at)
    }
}

impl Owned for ClientSession {
    const PREFIX: &str = "GRANTED#";
}

impl Record for ClientSession {
    const IS_SESSION: bool = true;

    fn key(&self) -> Key {
        Self::key_for(self.session.user_id, self.session.id)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.session.ends_at)
    }
}
