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
}

impl Terms {
    pub fn has(&self, scope: &str) -> bool {
        self.scopes.iter().any(|held| held == scope)
    }

    /// With all of `other` too.
    pub(crate) fn and(&self, other: &Self) -> Self {
        fn union<T: Clone + PartialEq>(held: &[T], more: &[T]) -> Vec<T> {
            held.iter().chain(more.iter().filter(|it| !held.contains(it))).cloned().collect()
        }
        Self {
            scopes: union(&self.scopes, &other.scopes),
            resources: union(&self.resources, &other.resources),
            is_offline: self.is_offline || other.is_offline,
        }
    }
}

/// All that a user has allowed one client.
#[derive(Clone, Serialize, Deserialize)]
pub struct Grant {
    pub client_id: String,
    pub terms: Terms,
    pub created_at: Time,

    pub(crate) user_id: Uuid,
    /// So that what ends the user's sessions also forgets what a thief may have agreed to.
    pub(crate) session_stamp: Stamp,
    /// When the user who first agreed had signed in.
    pub(crate) signed_in_at: Time,
    /// Copied into its sessions, so that they stay dead if the user agrees anew.
    pub(crate) stamp: Stamp,
    /// An open client's is never relied on again, and so lasts only as long as its tokens can.
    pub(crate) expires_at: Option<Time>,
    pub(crate) revision: Stamp,
}

impl Grant {
    pub fn id(&self) -> Uuid {
        sha256_id(self.client_id.as_bytes())
    }

    pub(crate) fn key_of(user_id: Uuid, client_id: &str) -> Key {
        Self::key_for(user_id, sha256_id(client_id.as_bytes()))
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
    /// PKCE's, by S256.
    pub(crate) challenge: Option<String>,
    pub(crate) nonce: Option<String>,
}

impl Owned for ClientSession {
    const PREFIX: &str = "GRANTED#";
}

impl Record for ClientSession {
    fn key(&self) -> Key {
        Self::key_for(self.session.user_id, self.session.id)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.session.ends_at)
    }
}
