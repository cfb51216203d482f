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

#[tokio::test]
async fn whoever_loses_a_password_to_a_link_is_told() {
    let server = Server::start().await;
    server.register(ADA).await;
    let bob = server.register("bob@example.com").await;
    let link = json!({"token": server.mailed_token("request-login-link", ADA).await});
    // Another account's session spares nothing.
    let reply = server.post("login/link", link).bearer(&bob.token).await;
    assert_eq!(reply.expect(200)["passwordRemoved"], true);
    assert!(server.last_mail(ADA).await.subject.contains("password was removed"));
}

#[tokio::test]
async fn a_link_that_comes_with_the_accounts_session_spares_its_password_and_keys() {
    for by_cookie in [false, true] {
        let server = Server::start().await;
        let ada = server.register(ADA).await;
        let in_browser = server.cookie_login(ADA).own_origin().await;
        let link = json!({"token": server.mailed_token("request-login-link", ADA).await});
        let call = server.post("login/link", link);
        let call =
            if by_cookie { call.with_cookie_of(&in_browser) } else { call.bearer(&ada.token) };
        let answer = call.await.expect(200);
        assert!(answer["user"]["emailVerified"] == true && answer["passwordRemoved"].is_null());
        server.me(&ada.api_key).await.expect(200);
        server.login(ADA).await;
    }
}

#[tokio::test]
async fn an_ended_session_spares_nothing() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    server
        .post("logout", json!({"all": true}))
        .bearer(&server.login(ADA).await.token)
        .await
        .expect(200);
    let link = json!({"token": server.mailed_token("request-login-link", ADA).await});
    server.post("login/link", link).bearer(&ada.token).await.expect(200);
    server.try_login(ADA, PASSWORD).await.expect(401);
}
