//! Makes the first signing key during a deploy, as a custom resource, and later ones on a schedule.

use std::process::ExitCode;

use aws_smithy_runtime_api::{client::http::HttpConnector, http::Request};
use aws_smithy_types::body::SdkBody;
use latchkey_shared::{
    Error, Result, aws,
    keys::{self, Rotation},
    tokens::{self, KeyUse},
};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::runtime;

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
            Event::Deploy(resource) => report(&resource, rotate_if_due().await).await,
        }
    }))
}

/// Starts up here and not in `main`, so that a bad setting fails the deploy with its own message.
async fn rotate_if_due() -> Result<Value> {
    let app = runtime::start(KeyUse::None).await?;
    let keys = keys::rotate(&app, Rotation::IfDue).await?;
    tokens::preload(&app, KeyUse::Sign).await?;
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
    // No error below quotes the URL: it is presigned.
    let failed = || Error::Unavailable("CloudFormation could not be answered".to_owned());
    let request = lambda_http::http::Request::put(&resource.response_url)
        .body(SdkBody::from(body.to_string()));
    let request =
        request.ok().and_then(|request| Request::try_from(request).ok()).ok_or_else(failed)?;
    match aws::https_connector().call(request).await {
        Ok(response) if response.status().is_success() => Ok(body),
        _ => Err(failed()),
    }
}
