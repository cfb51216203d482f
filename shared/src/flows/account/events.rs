//! Telling the app about an account or an organisation, through EventBridge.

use std::{
    sync::{Mutex, PoisonError},
    time::Duration,
};

use aws_smithy_types::error::metadata::ProvideErrorMetadata;
use serde_json::{Value, json};

use crate::{
    Error, Latchkey, Profile, Result, Time,
    clock::minutes,
    net::{aws::unavailable, aws_api::Service},
    records::{Stamp, Topic, User},
    values::HookEvent,
};

const EVENTBRIDGE: Service = Service { id: "EventBridge", host: "events", signing_name: "events" };
const TRUSTED_FOR: Duration = minutes(1);

/// When the bus was last found to exist.
#[derive(Default)]
pub(crate) struct Bus(Mutex<Time>);

/// An event, for the bus and the hooks alike.
pub(crate) struct Happening {
    pub(crate) about: Topic,
    /// Of the item that changed. The stream repeats records, and a repeat is known by this.
    pub(crate) revision: Stamp,
    pub(crate) at: Time,
    pub(crate) detail: Value,
}

impl Happening {
    pub(super) fn to_user(event: HookEvent, user: &User, at: Time) -> Self {
        let about = Topic { event, user_id: Some(user.id), org_id: None };
        let detail = json!({"userId": user.id, "user": Profile::from(user)});
        Self { about, revision: user.revision, at, detail }
    }
}

pub(super) async fn publish(app: &Latchkey, happening: &Happening) -> Result<()> {
    let Some(bus) = &app.settings.event_bus else { return Ok(()) };
    let detail_type = happening.about.event.name();
    // If the check of the bus fails, publish anyway: the event may still get through.
    let exists = bus_exists(app, bus)
        .await
        .inspect_err(|error| tracing::warn!(%error, "the bus could not be checked"));
    if matches!(exists, Ok(false)) {
        // The event is not tried again, because every erasure would wait behind it.
        let (user_id, org_id) = happening.about.ids_for_log();
        tracing::error!(
            metric = "LostEvents",
            bus,
            event = detail_type,
            user_id,
            org_id,
            "the event bus does not exist"
        );
        return Ok(());
    }
    let entry = json!({
        "EventBusName": bus,
        "Source": "latchkey",
        "DetailType": detail_type,
        "Detail": happening.detail.to_string(),
    });
    let request =
        EVENTBRIDGE.call_target(&app.aws, "AWSEvents.PutEvents", json!({"Entries": [entry]}));
    let answer = request.await.map_err(unavailable("PutEvents"))?;
    if answer["FailedEntryCount"].as_u64().unwrap_or_default() > 0 {
        return Err(Error::Unavailable("PutEvents: the entry was not accepted".to_owned()));
    }
    Ok(())
}

/// `PutEvents` does not report a missing bus: it answers 200 and drops the event.
pub async fn bus_exists(app: &Latchkey, bus: &str) -> Result<bool> {
    let seen_at = || app.bus.0.lock().unwrap_or_else(PoisonError::into_inner);
    if app.now().since(*seen_at()) < TRUSTED_FOR {
        return Ok(true);
    }
    match EVENTBRIDGE
        .call_target(&app.aws, "AWSEvents.DescribeEventBus", json!({"Name": bus}))
        .await
    {
        Ok(_) => {
            *seen_at() = app.now();
            Ok(true)
        }
        Err(error) if error.code() == Some("ResourceNotFoundException") => Ok(false),
        Err(error) => Err(unavailable("DescribeEventBus")(error)),
    }
}
