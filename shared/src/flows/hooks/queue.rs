//! Queueing deliveries, which the account worker does. It sends none, so no receiver can hold up
//! the stream.

use std::sync::atomic::{AtomicBool, Ordering};

use serde_json::Value;
use tokio::sync::OnceCell;

use crate::{
    Latchkey, Result,
    crypto::sha256_id,
    flows::account::events::Happening,
    net::{aws::unavailable, aws_api::LAMBDA, webhook},
    records::{Delivery, Hook},
    store::{Condition, Write},
};

/// For one batch of the stream. It reads the hooks afresh, so that a new one misses no later change.
#[derive(Default)]
pub(crate) struct Queue {
    hooks: OnceCell<Vec<Hook>>,
    has_grown: AtomicBool,
}

impl Queue {
    pub(crate) async fn add(&self, app: &Latchkey, happenings: &[Happening]) -> Result<()> {
        let hooks = self.hooks.get_or_try_init(|| app.store.registered()).await?;
        let (now, mut writes) = (app.now(), Vec::new());
        for Happening { about, revision, at, detail } in happenings {
            for hook in hooks.iter().filter(|hook| hook.wants(about.event)) {
                // The stream repeats records, and a receiver knows a repeat by its id.
                let name = about.event.name();
                let id =
                    sha256_id(&[hook.id.as_bytes(), revision.as_bytes(), name.as_bytes()].concat());
                let delivery = Delivery {
                    id,
                    about: *about,
                    queued_at: now,
                    tries: 0,
                    failure: None,
                    hook_id: hook.id,
                    body: webhook::body(about.event, detail, *at),
                    due_at: Some(now),
                };
                writes.push(Write::put(&delivery, Condition::Always)?);
            }
        }
        if writes.is_empty() {
            return Ok(());
        }
        self.has_grown.store(true, Ordering::Relaxed);
        app.store.commit(&writes).await.map(drop)
    }

    /// If this fails, the sender's schedule finds the deliveries within a minute.
    pub(crate) async fn wake_sender(self, app: &Latchkey) {
        let (true, Some(sender)) = (self.has_grown.into_inner(), &app.settings.hook_sender) else {
            return;
        };
        let invoke = http::Request::post(format!("/2015-03-31/functions/{sender}/invocations"));
        let invoke = invoke.header("x-amz-invocation-type", "Event");
        let sent = LAMBDA.call(&app.aws, invoke, Value::Null).await;
        if let Err(error) = sent.map_err(unavailable("Invoke")) {
            tracing::warn!(%error, "the hook sender could not be woken");
        }
    }
}
