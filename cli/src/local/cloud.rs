//! Answers the AWS SDK's requests inside the process.
//!
//! No port is opened for them: an unauthenticated DynamoDB on loopback could be read by other
//! users of the machine, and by any web page.

use std::{fmt, sync::Arc};

use aws_credential_types::{Credentials, provider::SharedCredentialsProvider};
use aws_smithy_runtime_api::{
    client::{
        http::{HttpConnector, HttpConnectorFuture, SharedHttpConnector, http_client_fn},
        result::ConnectorError,
    },
    http::{Request, Response},
};
use aws_smithy_types::body::SdkBody;
use aws_types::{SdkConfig, region::Region};
use latchkey_shared::{net::aws, settings::Settings};
use serde_json::{Value, json};
use tokio::sync::Notify;

use super::{engine::Engine, inbox::Inbox};

/// Real credentials are never looked up.
pub(super) fn sdk_config(connector: SharedHttpConnector, settings: &Settings) -> SdkConfig {
    let credentials = Credentials::new("local", "local", None, None, "latchkey dev");
    let config = SdkConfig::builder()
        .region(Region::new("us-east-1"))
        .credentials_provider(SharedCredentialsProvider::new(credentials))
        .endpoint_url(settings.dynamodb_endpoint.as_deref().unwrap_or("http://127.0.0.1"))
        .http_client(http_client_fn(move |_, _| connector.clone()));
    aws::with_deadlines(&config.build(), aws::Link::InRegion)
}

enum DynamoDb {
    Embedded(Arc<Engine>),
    AtEndpoint(SharedHttpConnector),
}

pub(super) struct Cloud {
    dynamodb: DynamoDb,
    inbox: Arc<Inbox>,
    hook_sender: Arc<Notify>,
}

impl Cloud {
    pub(super) fn new(
        engine: Option<Arc<Engine>>,
        inbox: Arc<Inbox>,
        hook_sender: Arc<Notify>,
    ) -> Self {
        let at_endpoint = || DynamoDb::AtEndpoint(SharedHttpConnector::new(aws::https_connector()));
        Self { dynamodb: engine.map_or_else(at_endpoint, DynamoDb::Embedded), inbox, hook_sender }
    }
}

impl HttpConnector for Cloud {
    fn call(&self, request: Request) -> HttpConnectorFuture {
        let target = request.headers().get("x-amz-target").unwrap_or_default().to_owned();
        let body = request.body().bytes().unwrap_or_default().to_vec();
        let (status, answer) = match (target.split_once('.'), &self.dynamodb) {
            (Some(("AWSEvents", "PutEvents")), _) => (200, log_events(&body)),
            (Some(("AWSEvents", "DescribeEventBus")), _) => (200, "{}".to_owned()),
            (Some((service, _)), _) if !service.starts_with("DynamoDB") => {
                (400, json!({"__type": "NotAvailableLocally"}).to_string())
            }
            (Some(_), DynamoDb::AtEndpoint(connector)) => return connector.call(request),
            (Some((_, operation)), DynamoDb::Embedded(engine)) => {
                let (engine, operation) = (Arc::clone(engine), operation.to_owned());
                return HttpConnectorFuture::new(async move {
                    let answered =
                        tokio::task::spawn_blocking(move || engine.answer(&operation, &body)).await;
                    let (status, answer) =
                        answered.map_err(|error| ConnectorError::other(error.into(), None))?;
                    response(status, answer)
                });
            }
            (None, _) if request.headers().contains_key("x-amz-invocation-type") => {
                self.hook_sender.notify_one();
                (202, String::new())
            }
            // SES is the one service here that names its operation in the body.
            (None, _) => (200, self.inbox.catch(&body)),
        };
        HttpConnectorFuture::ready(response(status, answer))
    }
}

impl fmt::Debug for Cloud {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Cloud")
    }
}

fn response(status: u16, body: String) -> Result<Response, ConnectorError> {
    let status = status.try_into().map_err(|error| ConnectorError::other(Box::new(error), None))?;
    Ok(Response::new(status, SdkBody::from(body)))
}

fn log_events(body: &[u8]) -> String {
    let request: Value = serde_json::from_slice(body).unwrap_or_default();
    for entry in request["Entries"].as_array().into_iter().flatten() {
        let detail: Value =
            serde_json::from_str(entry["Detail"].as_str().unwrap_or_default()).unwrap_or_default();
        tracing::info!(
            event = entry["DetailType"].as_str(),
            user_id = detail["userId"].as_str(),
            "account event"
        );
    }
    json!({"FailedEntryCount": 0, "Entries": []}).to_string()
}
