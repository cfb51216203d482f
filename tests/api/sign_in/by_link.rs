use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";

#[tokio::test]
async fn a_login_link_that_first_proves_the_address_removes_what_was_set_up_before() {
    let server = Server::start().await;
    let stranger = server.register(ADA).await;
    let reply = server
        .post("login/link", json!({"token": server.mailed_token("request-login-link", ADA).await}))
        .await;
    assert_eq!(reply.expect(200)["user"]["emailVerified"], true);
    let owner = Account::from(reply);
    assert_eq!(claims(&owner.token)["amr"], json!(["email"]));
    server.me(&stranger.token).await.expect(401);
    server.me(&stranger.api_key).await.expect(401);
    server.try_login(ADA, PASSWORD).await.expect(401);

    server
        .post("change-password", json!({"newPassword": NEW_PASSWORD}))
        .bearer(&owner.token)
        .await
        .expect(200);
    server
        .post("login/link", json!({"token": server.mailed_token("request-login-link", ADA).await}))
        .await
        .expect(200);
    server.try_login(ADA, NEW_PASSWORD).await.expect(200);
}
