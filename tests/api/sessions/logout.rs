use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";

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

#[tokio::test]
async fn a_refresh_token_ends_its_session_without_a_live_access_token() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    let log_out =
        |token: &str, all| server.post("logout", json!({"refreshToken": token, "all": all}));
    server.advance(8 * DAY);
    let other = server.login(ADA).await;
    log_out(&with_wrong_secret(&other.refresh_token), false).await.expect(200);
    log_out(&other.token, false).await.expect(401);
    for _ in 0..2 {
        log_out(&ada.refresh_token, false).bearer(&ada.token).await.expect(200);
    }
    server.refresh(&ada.refresh_token).await.expect(401);
    log_out(&ada.refresh_token, true).await.expect(401);
    server.me(&other.token).await.expect(200);

    let third = server.login(ADA).await;
    log_out(&third.refresh_token, true).await.expect(200);
    server.me(&other.token).await.expect(401);
}

#[tokio::test]
async fn a_stolen_and_replaced_token_ends_only_its_own_session() {
    let server = Server::start().await;
    let other = server.register(ADA).await;
    let ada = server.login(ADA).await;
    let next = Account::from(server.refresh(&ada.refresh_token).await);
    server.advance(MINUTE);
    server
        .post("logout", json!({"refreshToken": ada.refresh_token, "all": true}))
        .await
        .expect(401);
    server.me(&next.token).await.expect(401);
    server.me(&other.token).await.expect(200);
}

#[tokio::test]
async fn the_cookie_is_cleared_even_when_its_session_is_over() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    let signed_in = server.cookie_login(ADA).own_origin().await;
    // The bearer's session and the cookie's both end.
    for _ in 0..2 {
        let reply =
            server.call("POST", "logout").bearer(&ada.token).with_cookie_of(&signed_in).await;
        assert!(reply.status == 200 && reply.header("set-cookie").contains("Max-Age=0"));
    }
    server.me(&signed_in.string("/token")).await.expect(401);
    server.me(&ada.token).await.expect(401);
}

#[tokio::test]
async fn signing_in_again_ends_the_session_of_the_cookie_that_it_replaces() {
    let server = Server::start().await;
    let elsewhere = server.register_verified(ADA).await;
    let link = server.mailed_token("request-login-link", ADA).await;
    let mut earlier = server.cookie_login(ADA).own_origin().await;
    let wrong = json!({"email": ADA, "password": "wrong", "cookie": true});
    server.post("login", wrong).with_cookie_of(&earlier).await.expect(401);
    for call in [
        server.cookie_login(ADA),
        server.post("login/link", json!({"token": link, "cookie": true})),
        server.post(
            "register",
            json!({"email": "bob@example.com", "password": PASSWORD, "cookie": true}),
        ),
    ] {
        server.me(&earlier.string("/token")).await.expect(200);
        let later = call.with_cookie_of(&earlier).await;
        server.me(&earlier.string("/token")).await.expect(401);
        earlier = later;
    }
    server.me(&elsewhere.token).await.expect(200);
}
