//! Hooks and their deliveries, as the API and the command line show them.

use latchkey_shared::{
    Timestamp,
    flows::hooks::manage::Backlog,
    records::{Delivery, Hook},
    values::{HookEvent, HookSecret},
};
use schemars::JsonSchema;
use secrecy::ExposeSecret;
use serde::Serialize;
use uuid::Uuid;

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Hook")]
pub struct HookView {
    id: Uuid,
    url: String,
    events: Vec<HookEvent>,
    created_at: Timestamp,
    /// Only when the secret is new.
    #[serde(skip_serializing_if = "Option::is_none")]
    secret: Option<String>,
}

impl From<Hook> for HookView {
    fn from(hook: Hook) -> Self {
        Self {
            id: hook.id,
            url: hook.url.as_str().to_owned(),
            events: hook.events.as_slice().to_vec(),
            created_at: Timestamp(hook.created_at),
            secret: None,
        }
    }
}

impl HookView {
    pub fn with_secret((hook, secret): (Hook, HookSecret)) -> Self {
        Self { secret: Some(secret.encode().expose_secret().to_owned()), ..hook.into() }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Delivery")]
pub struct DeliveryView {
    /// Its `webhook-id`.
    id: Uuid,
    r#type: HookEvent,
    /// Null for an event of an organisation itself.
    user_id: Option<Uuid>,
    /// Only for an event of an organisation or a member.
    #[serde(skip_serializing_if = "Option::is_none")]
    org_id: Option<Uuid>,
    queued_at: Timestamp,
    tries: u32,
    /// Why the last try failed.
    failure: Option<String>,
}

impl From<Delivery> for DeliveryView {
    fn from(delivery: Delivery) -> Self {
        Self {
            id: delivery.id,
            r#type: delivery.about.event,
            user_id: delivery.about.user_id,
            org_id: delivery.about.org_id,
            queued_at: Timestamp(delivery.queued_at),
            tries: delivery.tries,
            failure: delivery.failure,
        }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Backlog")]
pub(crate) struct BacklogView {
    /// How many deliveries have been neither taken nor given up on, counted up to 1,000.
    waiting: usize,
    /// Why the last try that failed did so. Later ones may have succeeded.
    last_failure: Option<String>,
    last_failure_at: Option<Timestamp>,
    /// The receiver has asked to be sent nothing until then.
    paused_until: Option<Timestamp>,
    /// The receiver has answered 410, and is sent nothing until a retry.
    is_stopped: bool,
}

impl From<Backlog> for BacklogView {
    fn from(Backlog { waiting, receiver }: Backlog) -> Self {
        let (failed_at, last_failure) = receiver.last_failure.unzip();
        Self {
            waiting,
            last_failure,
            last_failure_at: failed_at.map(Timestamp),
            paused_until: receiver.paused_until.map(Timestamp),
            is_stopped: receiver.is_stopped,
        }
    }
}
