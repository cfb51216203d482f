//! Hooks, in the keys table, and their deliveries, in a partition of the accounts table for each.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Key, Record, Registered, Stamp};
use crate::{
    Time,
    clock::days,
    crypto::Sealed,
    values::{Destination, HookEvent, HookEvents},
};

/// How long a delivery is kept. Nothing but this expiry erases the deliveries of a deleted hook.
const KEPT_FOR: Duration = days(30);

#[derive(Clone, Serialize, Deserialize)]
pub struct Hook {
    pub id: Uuid,
    pub url: Destination,
    #[serde(flatten)]
    pub events: HookEvents,
    pub created_at: Time,
    /// Newest first. Each signs every request.
    pub(crate) secrets: Vec<SealedSecret>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct SealedSecret {
    pub(crate) key: Sealed,
    /// Set once it has a successor.
    pub(crate) signs_until: Option<Time>,
}

impl SealedSecret {
    pub(crate) fn signs(&self, now: Time) -> bool {
        self.signs_until.is_none_or(|until| now < until)
    }
}

impl Hook {
    pub(crate) fn wants(&self, event: HookEvent) -> bool {
        self.events.as_slice().contains(&event)
    }

    pub(crate) fn secret_owner(&self) -> String {
        format!("hook:{}", self.id)
    }
}

impl Registered for Hook {
    const KEY: &str = "HOOKS";
}

/// One event that one hook has yet to take.
#[derive(Clone, Serialize, Deserialize)]
pub struct Delivery {
    /// The `webhook-id`: the same at every try.
    pub id: Uuid,
    #[serde(flatten)]
    pub about: Topic,
    /// When its day of tries began.
    pub queued_at: Time,
    /// `None` once it has been given up on.
    pub due_at: Option<Time>,
    pub tries: u32,
    /// Why the last try failed.
    pub failure: Option<String>,

    pub(crate) hook_id: Uuid,
    pub(crate) body: String,
}

/// What has happened, and to whom. It has a user, an organisation or both.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(from = "StoredTopic", into = "StoredTopic")]
pub struct Topic {
    pub event: HookEvent,
    pub user_id: Option<Uuid>,
    pub org_id: Option<Uuid>,
}

impl Topic {
    /// The events of one subject are delivered in order.
    pub fn subject(self) -> Uuid {
        self.user_id.or(self.org_id).unwrap_or_default()
    }

    pub(crate) fn ids_for_log(self) -> (Option<String>, Option<String>) {
        (self.user_id.map(String::from), self.org_id.map(String::from))
    }
}

/// Earlier releases know only a user's events. They can deliver any other that passes for one.
#[derive(Serialize, Deserialize)]
struct StoredTopic {
    event: HookEvent,
    user_id: Uuid,
    later_event: Option<String>,
    org_id: Option<Uuid>,
}

impl From<Topic> for StoredTopic {
    fn from(topic: Topic) -> Self {
        let event = topic.event.stand_in();
        let later_event = (event != topic.event).then(|| topic.event.name());
        Self { event, user_id: topic.subject(), later_event, org_id: topic.org_id }
    }
}

impl From<StoredTopic> for Topic {
    fn from(StoredTopic { event, user_id, later_event, org_id }: StoredTopic) -> Self {
        let later = later_event.and_then(|name| serde_json::from_value(name.into()).ok());
        let user_id = Some(user_id).filter(|id| Some(*id) != org_id);
        Self { event: later.unwrap_or(event), user_id, org_id }
    }
}

impl Delivery {
    pub(crate) const DUE: &str = "DUE#";
    /// Updates have their own list: one user can raise any number, and must not bury the other
    /// events.
    pub(crate) const DUE_UPDATES: &str = "UPDATE#";
    pub(crate) const FAILED: &str = "FAILED#";

    pub(crate) fn partition(hook_id: Uuid) -> String {
        format!("HOOK#{hook_id}")
    }
}

impl Record for Delivery {
    /// In order of time, so that the start of the list is what is due.
    fn key(&self) -> Key {
        let (list, time) = match (self.due_at, self.about.event.stand_in()) {
            (None, _) => (Self::FAILED, self.queued_at),
            (Some(at), HookEvent::UserUpdated) => (Self::DUE_UPDATES, at),
            (Some(at), _) => (Self::DUE, at),
        };
        Key {
            pk: Self::partition(self.hook_id),
            sk: format!("{list}{:015}#{}", time.millis(), self.id),
        }
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.queued_at + KEPT_FOR)
    }
}

/// The right to send a hook's deliveries, so that a slow receiver ties up one sender and no more.
#[derive(Serialize, Deserialize)]
pub(crate) struct Lease {
    pub(crate) hook_id: Uuid,
    pub(crate) until: Time,
    #[serde(default)]
    pub(crate) receiver: ReceiverState,
    pub(crate) revision: Stamp,
}

/// What the sender has learnt from a receiver's answers. It has no bearing on `before` events.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct ReceiverState {
    /// When a try last failed, and why.
    pub last_failure: Option<(Time, String)>,
    /// The receiver has asked to be sent nothing until this time.
    pub paused_until: Option<Time>,
    /// The receiver has answered 410, and is sent nothing until an admin retries.
    pub is_stopped: bool,
}

impl Lease {
    pub(crate) const SORT_KEY: &str = "LEASE";

    pub(crate) fn key_for(hook_id: Uuid) -> Key {
        Key { pk: Delivery::partition(hook_id), sk: Self::SORT_KEY.to_owned() }
    }
}

impl Record for Lease {
    fn key(&self) -> Key {
        Self::key_for(self.hook_id)
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.until + KEPT_FOR)
    }
}
