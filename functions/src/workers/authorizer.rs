//! A Lambda authorizer for other HTTP APIs: payload 2.0, simple responses.

use std::{net::Ipv4Addr, process::ExitCode};

use lambda_http::aws_lambda_events::apigw::ApiGatewayV2CustomAuthorizerV2Request;
use latchkey_shared::{
    Latchkey, Result, guards::requirements::Requirements, tokens::KeyUse, values::Requester,
};
use serde_json::{Value, json};

use crate::{endpoints::sessions::check::Identity, http::credential, runtime};

pub fn main() -> ExitCode {
    runtime::run(async {
        let app = &runtime::start(KeyUse::Verify).await?;
        app.settings.issuer()?;
        runtime::each_event(|event| handle(app, event)).await
    })
}

/// An outage is an error, which API Gateway turns into 500 and, unlike a denial, never caches.
async fn handle(app: &Latchkey, event: ApiGatewayV2CustomAuthorizerV2Request) -> Result<Value> {
    let denied = json!({"isAuthorized": false});
    let Some(credential) = credential(&event.headers) else { return Ok(denied) };
    // Checking a credential neither records nor limits the requester, so any address will do.
    let requester = Requester::identify(&app.settings, Ipv4Addr::UNSPECIFIED.into(), None, None);
    match Requirements::of_authorizer(&app.settings).admit(app, requester, credential).await {
        Ok(caller) => {
            Ok(json!({"isAuthorized": true, "context": Identity::of(&app.settings, &caller)}))
        }
        Err(error) if error.is_ours() => {
            tracing::error!(metric = "ServerErrors", %error, "a credential could not be checked");
            Err(error)
        }
        Err(_) => Ok(denied),
    }
}
