//! Sending what is due. Each hook has its own lists and its own lease, so none waits for another.

use std::{collections::HashSet, time::Duration};

use futures_util::future::join_all;
use tokio::time::Instant;
use uuid::Uuid;

use crate::{
    Latchkey, Result, Time,
    clock::{days, hours},
    crypto::RootKey,
    net::webhook,
    records::{Delivery, Hook, Lease, ReceiverState, Record, Stamp},
    store::{Commit, Condition, Write},
};

const AT_ONCE: usize = 10;
const ANSWER_WITHIN: Duration = Duration::from_secs(15);
/// Long enough for a round's answers and its two writes. If a sender dies, the next waits this
/// long.
const LEASE: Duration = Duration::from_secs(25);
/// No round begins after this. The function's `Timeout` is longer by more than a lease.
const RUN_FOR: Duration = Duration::from_secs(60);
const RETRY_FOR: Duration = days(1);
const FIRST_PAUSE: Duration = Duration::from_secs(5);
const GONE: &str = "it answered 410, which stops its deliveries";

/// A try that failed.
struct Miss {
    reason: String,
    /// The receiver wants no request before this.
    pause_until: Option<Time>,
    /// The receiver answered 410, and wants no more requests.
    is_gone: bool,
}

impl From<String> for Miss {
    fn from(reason: String) -> Self {
        Self { reason, pause_until: None, is_gone: false }
    }
}

/// Goes by this process's cache, which is at most a minute behind.
pub async fn has_hooks(app: &Latchkey) -> Result<bool> {
    Ok(!app.known_hooks().await?.is_empty())
}

/// Any number of runs may overlap.
pub async fn run(app: &Latchkey) -> Result<()> {
    let hooks: Vec<Hook> = app.store.registered().await?;
    let began = Instant::now();
    let serve = async |hook_id| {
        while began.elapsed() < RUN_FOR && round(app, hook_id).await? {}
        Ok(())
    };
    let runs: Vec<_> = hooks.iter().map(|hook| serve(hook.id)).collect();
    join_all(runs).await.into_iter().collect()
}

/// The start of each of a hook's two lists, soonest first.
async fn waiting(app: &Latchkey, hook_id: Uuid) -> Result<Vec<Delivery>> {
    let partition = Delivery::partition(hook_id);
    let first_in = |list| app.store.first_in::<Delivery>(&partition, list, AT_ONCE);
    // Read the updates first, so that no update is seen without the events that were queued before
    // it.
    let mut updates = first_in(Delivery::DUE_UPDATES).await?;
    let mut waiting = first_in(Delivery::DUE).await?;
    if let Some(last) = waiting.get(AT_ONCE - 1) {
        updates.retain(|update| update.due_at <= last.due_at);
    }
    waiting.extend(updates);
    waiting.sort_by_key(|delivery| delivery.due_at);
    Ok(waiting)
}

/// Sends one round of deliveries. False if nothing is due, or if another run has the lease: that
/// run looks again after releasing it.
async fn round(app: &Latchkey, hook_id: Uuid) -> Result<bool> {
    // Read the lease first. If it is unchanged when we take it, no other run has sent the
    // deliveries that we read next.
    let lease = app.store.get::<Lease>(&Lease::key_for(hook_id)).await?;
    if lease.as_ref().is_some_and(|lease| app.now() < lease.until) {
        return Ok(false);
    }
    let (mut due, now, mut users) = (waiting(app, hook_id).await?, app.now(), HashSet::new());
    // One delivery for each user in a round, so that a working receiver gets an account's events in
    // order.
    due.retain(|delivery| delivery.due_at <= Some(now) && users.insert(delivery.about.subject()));
    due.truncate(AT_ONCE);
    let Some(late_by) = due.first().and_then(|first| first.due_at).map(|at| now.since(at)) else {
        return Ok(false);
    };
    // The hook may have been deleted, or given a new secret, since the run began.
    let hooks: Vec<Hook> = app.store.registered().await?;
    let Some(hook) = hooks.iter().find(|hook| hook.id == hook_id) else { return Ok(false) };
    if late_by > hours(1) {
        tracing::error!(metric = "HookFailures", %hook_id, "deliveries are over an hour behind");
    }
    let mut receiver = lease.as_ref().map(|lease| lease.receiver.clone()).unwrap_or_default();
    if !receiver.is_stopped && Some(now) < receiver.paused_until {
        return Ok(false);
    }
    let root = app.root_key().await?;
    let (until, revision) = (app.now() + LEASE, Stamp::new());
    let ours = Lease { hook_id, until, receiver: receiver.clone(), revision };
    let unchanged = lease.map_or(Condition::Absent, |lease| Condition::Revision(lease.revision));
    if app.store.commit(&[Write::put(&ours, unchanged)?]).await? == Commit::Stale {
        return Ok(false);
    }

    let left = match receiver.is_stopped {
        true => due.iter().map(|delivery| left_of(delivery.clone(), GONE, None)).collect(),
        false => send_all(app, root, hook, &due, &mut receiver).await,
    };

    let released = Lease { hook_id, until: now, receiver, revision: Stamp::new() };
    let mut writes = vec![Write::put(&released, Condition::Revision(ours.revision))?];
    writes.extend(due.iter().map(|tried| Write::delete(tried.key(), Condition::Always)));
    for delivery in &left {
        writes.push(Write::put(delivery, Condition::Always)?);
    }
    Ok(app.store.commit(&writes).await? == Commit::Done)
}

/// Returns the deliveries that failed, each set for a retry or given up on.
async fn send_all(
    app: &Latchkey,
    root: &RootKey,
    hook: &Hook,
    due: &[Delivery],
    receiver: &mut ReceiverState,
) -> Vec<Delivery> {
    let sends: Vec<_> = due.iter().map(|delivery| send(app, root, hook, delivery)).collect();
    let (outcomes, now, mut left) = (join_all(sends).await, app.now(), Vec::new());
    for (delivery, outcome) in due.iter().zip(outcomes) {
        let Err(miss) = outcome else { continue };
        let due_at = next_try(delivery, now, miss.pause_until).filter(|_| !miss.is_gone);
        let tried = Delivery { tries: delivery.tries + 1, ..delivery.clone() };
        left.push(left_of(tried, &miss.reason, due_at));
        receiver.is_stopped |= miss.is_gone;
        receiver.paused_until = receiver.paused_until.max(miss.pause_until);
        receiver.last_failure = Some((now, miss.reason));
    }
    left
}

/// Statuses mean what Standard Webhooks says that they do.
async fn send(
    app: &Latchkey,
    root: &RootKey,
    hook: &Hook,
    delivery: &Delivery,
) -> Result<(), Miss> {
    let request = webhook::signed(root, hook, delivery.id, &delivery.body, app.now())?;
    let receipt = app.web().deliver(request, delivery.body.clone(), ANSWER_WITHIN).await;
    let receipt = receipt.map_err(|failure| failure.to_string())?;
    match receipt.status {
        200..300 => {
            let (hook_id, event) = (hook.id, delivery.about.event.name());
            let (user_id, org_id) = delivery.about.ids_for_log();
            tracing::info!(%hook_id, event, user_id, org_id, "hook delivered");
            Ok(())
        }
        410 => Err(Miss { is_gone: true, ..GONE.to_owned().into() }),
        status => {
            let now = app.now();
            let asked = receipt.retry_at(now).map(|at| at.min(now + RETRY_FOR));
            let under_load = matches!(status, 429 | 502 | 504).then(|| now + FIRST_PAUSE);
            Err(Miss {
                pause_until: asked.or(under_load),
                ..format!("it answered {status}").into()
            })
        }
    }
}

/// The delivery to store after a failed try. With no `due_at` it is given up on.
fn left_of(delivery: Delivery, failure: &str, due_at: Option<Time>) -> Delivery {
    let (hook_id, event) = (delivery.hook_id, delivery.about.event.name());
    let (user_id, org_id) = delivery.about.ids_for_log();
    match due_at {
        Some(at) => {
            tracing::warn!(%hook_id, event, user_id, org_id, failure, %at, "a delivery will be tried again")
        }
        None => {
            tracing::error!(metric = "HookFailures", %hook_id, event, user_id, org_id, failure, "a delivery has been given up on")
        }
    }
    Delivery { failure: Some(failure.to_owned()), due_at, ..delivery }
}

/// After 5 seconds, then four times as long each time, up to four hours. The last is at the day's end.
fn next_try(delivery: &Delivery, now: Time, not_before: Option<Time>) -> Option<Time> {
    let pause = FIRST_PAUSE.saturating_mul(4_u32.saturating_pow(delivery.tries));
    let at = not_before.unwrap_or(now).max(now + pause.min(hours(4)));
    let end = delivery.queued_at + RETRY_FOR;
    (now < end).then(|| end.min(at))
}
