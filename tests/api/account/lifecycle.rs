//! What the account worker publishes to EventBridge.

use std::sync::{
    Arc, Mutex,
    atomic::{AtomicBool, Ordering},
};

use aws_smithy_runtime_api::{
    client::http::{HttpConnector, HttpConnectorFuture, SharedHttpConnector},
    http::{Request, Response},
};
use latchkey_shared::flows::account::events::bus_exists;
use serde_json::{Value, json};

use crate::harness::*;

#[derive(Debug)]
struct Bus {
    next: SharedHttpConnector,
    entries: Arc<Mutex<Vec<Value>>>,
    exists: Arc<AtomicBool>,
}

impl HttpConnector for Bus {
    fn call(&self, request: Request) -> HttpConnectorFuture {
        let (target, exists) =
            (request.headers().get("x-amz-target"), self.exists.load(Ordering::SeqCst));
        if target == Some("AWSEvents.DescribeEventBus") && !exists {
            let missing = json!({"__type": "ResourceNotFoundException"}).to_string();
            let response = Response::new(400.try_into().unwrap(), missing.into());
            return HttpConnectorFuture::ready(Ok(response));
        }
        // AWS answers 200 either way.
        if target == Some("AWSEvents.PutEvents") && exists {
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
    let tap = |next| SharedHttpConnector::new(Bus { next, entries, exists: Arc::new(true.into()) });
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

#[tokio::test]
async fn a_bus_that_has_gone_holds_up_no_erasure_and_is_used_once_it_is_back() {
    let (published, is_there) = (Arc::new(Mutex::new(Vec::new())), Arc::new(AtomicBool::new(true)));
    let (entries, exists) = (Arc::clone(&published), Arc::clone(&is_there));
    let tap = |next| SharedHttpConnector::new(Bus { next, entries, exists });
    let server = Server::intercepted(&[("LATCHKEY_EVENT_BUS", "apps")], tap).await;
    let ada = server.register("ada@example.com").await;
    server.settle().await;

    is_there.store(false, Ordering::SeqCst);
    server.advance(MINUTE);
    assert!(!bus_exists(&server.local.app, "apps").await.unwrap());
    server.delete("me").bearer(&ada.token).await.expect(204);
    server.settle().await;
    assert_eq!(server.items().await, [Value::Null; 0]);

    is_there.store(true, Ordering::SeqCst);
    server.register("bob@example.com").await;
    server.settle().await;
    assert_eq!(published.lock().unwrap().len(), 2);
}
