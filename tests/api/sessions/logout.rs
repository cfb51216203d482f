use serde_json::json;

use crate::harness::*;

#[tokio::test]
async fn logout_ends_one_session_or_all() {
    let server = Server::start().await;
    let first = server.register("ada@example.com").await;
    let (second, third) =
        (server.login("ada@example.com").await, server.login("ada@example.com").await);
    server.call("POST", "logout").bearer(&first.token).await.expect(200);
    server.me(&first.token).await.expect(401);
    server.me(&second.token).await.expect(200);
    server.post("logout", json!({"all": true})).bearer(&second.token).await.expect(200);
    server.me(&third.token).await.expect(401);
    server.refresh(&third.refresh_token).await.expect(401);
    server.me(&first.api_key).await.expect(200);
}
