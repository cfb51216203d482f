//! Makes the first signing key during a deploy, as a custom resource, and later ones on a schedule.

use std::{process::ExitCode, time::Duration};

use lambda_http::http::Request;
use latchkey_shared::{
    Error, Result,
    keys::{self, Rotation},
    net::{
        aws,
        web::{Limits, Web},
    },
    tokens::{self, KeyUse},
};
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::time::Instant;

use crate::runtime;

/// New IAM grants can take half a minute to arrive. The function's `Timeout` is longer than this.
const PATIENCE: Duration = Duration::from_secs(90);
const ANSWER_LIMITS: Limits = Limits { time: Duration::from_secs(10), bytes: 64 * 1024 };

#[derive(Deserialize)]
#[serde(untagged)]
enum Event {
    Deploy(CustomResource),
    Schedule(serde::de::IgnoredAny),
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct CustomResource {
    request_type: String,
    #[serde(rename = "ResponseURL")]
    response_url: String,
    stack_id: String,
    request_id: String,
    logical_resource_id: String,
    physical_resource_id: Option<String>,
}

pub fn main() -> ExitCode {
    runtime::run(runtime::each_event(|event| async move {
        match event {
            Event::Schedule(_) => rotate_if_due().await,
            // The keys outlive the stack, as the users do.
            Event::Deploy(resource) if resource.request_type == "Delete" => {
                report(&resource, Ok(Value::Null)).await
            }
            Event::Deploy(resource) => report(&resource, patiently(rotate_if_due).await).await,
        }
    }))
}

async fn patiently(work: impl AsyncFn() -> Result<Value>) -> Result<Value> {
    let (began, mut pause) = (Instant::now(), Duration::from_millis(100));
    loop {
        match work().await {
            Err(Error::Unavailable(cause)) if began.elapsed() < PATIENCE => {
                tracing::warn!(cause, "the keys will be tried again");
                tokio::time::sleep(pause).await;
                pause = (2 * pause).min(Duration::from_secs(5));
            }
            Err(Error::Unavailable(cause)) => {
                return Err(Error::Internal(format!(
                    "{cause}, for {} seconds. Check JwtSecretArn, and that no permissions boundary or organisation policy denies this call",
                    PATIENCE.as_secs()
                )));
            }
            outcome => return outcome,
        }
    }
}

/// Starts up here and not in `main`, so that a bad setting fails the deploy with its own message.
async fn rotate_if_due() -> Result<Value> {
    let app = runtime::start(KeyUse::None).await?;
    let keys = keys::rotate(&app, Rotation::IfDue).await?;
    tokens::try_signing_key(&app).await?;
    let kids: Vec<&str> = keys.iter().map(|key| key.kid.as_str()).collect();
    tracing::info!(?kids, "signing keys are in order");
    Ok(json!({"kids": kids}))
}

async fn report(resource: &CustomResource, outcome: Result<Value>) -> Result<Value> {
    let body = json!({
        "Status": if outcome.is_ok() { "SUCCESS" } else { "FAILED" },
        "Reason": outcome.as_ref().err().map(ToString::to_string).unwrap_or_default(),
        "PhysicalResourceId": resource.physical_resource_id.as_deref().unwrap_or("signing-keys"),
        "StackId": resource.stack_id,
        "RequestId": resource.request_id,
        "LogicalResourceId": resource.logical_resource_id,
    });
    let (web, request) = (Web::new(aws::https_connector()), Request::put(&resource.response_url));
    let cause = match web.send(request, body.to_string(), ANSWER_LIMITS).await {
        Ok(answer) if (200..300).contains(&answer.status) => return Ok(body),
        Ok(answer) => format!("status {}", answer.status),
        Err(failure) => failure.to_string(),
    };
    Err(Error::Unavailable(format!("CloudFormation could not be answered: {cause}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    async fn denied_for(seconds: u64) -> (Result<Value>, Duration) {
        let began = Instant::now();
        let work = async || match began.elapsed().as_secs() < seconds {
            true => Err(Error::Unavailable("GetItem: AccessDeniedException".to_owned())),
            false => Ok(Value::Null),
        };
        (patiently(work).await, began.elapsed())
    }

    #[tokio::test(start_paused = true)]
    async fn a_deploy_waits_a_minute_for_a_grant_and_then_names_the_call() {
        assert!(denied_for(60).await.0.is_ok());
        let (outcome, waited) = denied_for(3600).await;
        assert!(outcome.unwrap_err().to_string().starts_with("GetItem: AccessDeniedException"));
        assert!(waited < Duration::from_secs(100));
    }
}
