//! What the account worker publishes to EventBridge.

use std::sync::{Arc, Mutex};

use aws_smithy_runtime_api::{
    client::http::{HttpConnector, HttpConnectorFuture, SharedHttpConnector},
    http::Request,
};
use serde_json::{Value, json};

use crate::harness::*;

#[derive(Debug)]
struct Bus {
    next: SharedHttpConnector,
    entries: Arc<Mutex<Vec<Value>>>,
}

impl HttpConnector for Bus {
    fn call(&self, request: Request) -> HttpConnectorFuture {
        if request.headers().get("x-amz-target") == Some("AWSEvents.PutEvents") {
            let body: Value = serde_json::from_slice(request.body().bytes().unwrap()).unwrap();
            self.entries.lock().unwrap().extend(body["Entries"].as_array().unwrap().clone());
        }
        self.next.call(request)
    }
}

#[tokio::test]
async fn an_accounts_life_is_published_with_its_profile_and_no_secret() {
    let published = Arc::new(Mutex::new(Vec::new()));
    let entries = Arc::clone(&published);
    let tap = |next| SharedHttpConnector::new(Bus { next, entries });
    let server = Server::intercepted(&[("LATCHKEY_EVENT_BUS", "apps")], tap).await;

    let ada = server.register_verified("ada@example.com").await;
    // A login changes nothing that an app can see.
    server.login("ada@example.com").await;
    let profile = server.patch("me", json!({"name": "Ada"})).bearer(&ada.token).await.expect(200);
    server.delete("me").bearer(&ada.token).await.expect(204);
    server.settle().await;

    let published = published.lock().unwrap();
    let kinds: Vec<&Value> = published.iter().map(|entry| &entry["DetailType"]).collect();
    assert_eq!(kinds, ["user.created", "user.verified", "user.updated", "user.deleted"]);
    let updated = &published[2];
    assert_eq!([&updated["EventBusName"], &updated["Source"]], ["apps", "latchkey"]);
    let detail: Value = serde_json::from_str(updated["Detail"].as_str().unwrap()).unwrap();
    assert_eq!(detail, json!({"userId": ada.id, "user": profile["user"]}));
}
