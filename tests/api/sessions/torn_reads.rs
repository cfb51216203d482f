//! `BatchGetItem` is no snapshot: each item is read at a moment of its own.

use std::sync::{Arc, Mutex};

use aws_smithy_runtime_api::{
    client::http::{HttpConnector, HttpConnectorFuture, SharedHttpConnector},
    http::{Request, Response},
};
use serde_json::{Value, json};

use crate::harness::*;

/// Answers the next batch read with the items that it has been given.
#[derive(Debug)]
struct Tear {
    next: SharedHttpConnector,
    items: Arc<Mutex<Option<[Value; 2]>>>,
}

impl HttpConnector for Tear {
    fn call(&self, request: Request) -> HttpConnectorFuture {
        let target = request.headers().get("x-amz-target").unwrap_or_default();
        let Some(items) = self.items.lock().unwrap().take_if(|_| target.ends_with("BatchGetItem"))
        else {
            return self.next.call(request);
        };
        let items = items.map(|item| serde_dynamo::to_item::<_, serde_dynamo::Item>(item).unwrap());
        let reply = json!({"Responses": {"accounts": items}}).to_string();
        HttpConnectorFuture::ready(Ok(Response::new(200.try_into().unwrap(), reply.into())))
    }
}

async fn user_and_session(server: &Server, token: &str) -> [Value; 2] {
    let items = server.items().await;
    let session = format!("SESSION#{}", claims(token)["sid"].as_str().unwrap());
    ["USER", &session].map(|sk| items.iter().find(|item| item["sk"] == sk).unwrap().clone())
}

#[tokio::test]
async fn a_request_that_sees_half_of_its_own_password_change_goes_through() {
    let torn = Arc::new(Mutex::new(None));
    let items = Arc::clone(&torn);
    let server =
        Server::intercepted(&[], |next| SharedHttpConnector::new(Tear { next, items })).await;
    let other = server.register("ada@example.com").await;
    let ada = server.login("ada@example.com").await;
    let [old_user, old_session] = user_and_session(&server, &ada.token).await;
    let change = json!({"currentPassword": PASSWORD, "newPassword": NEW_PASSWORD});
    server.post("change-password", change).bearer(&ada.token).await.expect(200);
    let [user, session] = user_and_session(&server, &ada.token).await;

    for half in [[old_user, session], [user, old_session]] {
        for request in [server.me(&ada.token), server.refresh(&ada.refresh_token)] {
            *torn.lock().unwrap() = Some(half.clone());
            request.await.expect(200);
            assert!(torn.lock().unwrap().is_none());
        }
    }
    server.me(&other.token).await.expect(401);
}
