use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";

#[tokio::test]
async fn a_refresh_token_outlives_its_access_token_under_any_settings() {
    let week = ("LATCHKEY_REFRESH_TTL", "604800");
    for (settings, expires_in) in [
        (&[][..], 7 * DAY),
        (&[STRICT], 15 * MINUTE),
        (&[week], 84 * HOUR),
        (&[("LATCHKEY_ACCESS_TTL", "1209600")], 7 * DAY),
        (&[("LATCHKEY_ACCESS_TTL", "600"), ("LATCHKEY_REFRESH_TTL", "900")], 600),
    ] {
        let server = Server::with(settings).await;
        server.sign_up_and_in(ADA).await;
        let reply = server.try_login(ADA, PASSWORD).await;
        assert_eq!(reply.json["tokens"]["expiresIn"], expires_in, "{settings:?}");
        let ada = Account::from(reply);
        server.advance(expires_in + MINUTE);
        server.me(&ada.token).await.expect(401);
        server.refresh(&ada.refresh_token).await.expect(200);
    }
}

#[tokio::test]
async fn the_refresh_lifetime_is_the_idle_limit_on_every_api() {
    let server = Server::with(&[("LATCHKEY_REFRESH_TTL", "2")]).await;
    let mut tokens = vec![server.register_verified(ADA).await.token];
    for path in ["/api/auth/login", "/auth/login"] {
        let body = json!({"email": ADA, "username": ADA, "password": PASSWORD});
        tokens.push(server.post(path, body).await.string("/accessToken"));
    }
    server.advance(4);
    for token in tokens {
        assert!(claims(&token)["exp"].as_i64().unwrap() < server.now());
        server.me(&token).await.expect(401);
    }
}

#[tokio::test]
async fn a_lowered_lifetime_ends_older_sessions() {
    for setting in ["LATCHKEY_SESSION_TTL", "LATCHKEY_REFRESH_TTL"] {
        let server = Server::start().await;
        let ada = server.register(ADA).await;
        server.advance(2 * HOUR);
        let server = server.restart(&[(setting, "3600")]).await;
        server.refresh(&ada.refresh_token).await.expect(401);
        server.me(&ada.token).await.expect(401);
        let again = server.login(ADA).await;
        let listed = server.get("sessions").bearer(&again.token).await.expect(200);
        assert_eq!(listed["items"].as_array().unwrap().len(), 1);
    }
}

fn keyed(server: &Server, token: &str, key: &str) -> Call {
    server.refresh(token).header("idempotency-key", key)
}

#[tokio::test]
async fn a_retry_with_the_same_key_gets_the_same_successor_until_that_is_used() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    let lost = Account::from(keyed(&server, &ada.refresh_token, "one").await);
    server.advance(10 * DAY);
    let retried = Account::from(keyed(&server, &ada.refresh_token, "one").await);
    assert_eq!(retried.refresh_token, lost.refresh_token);
    // Its refresh token outlives the access token that came with the retry.
    server.advance(7 * DAY + MINUTE);
    let next = Account::from(keyed(&server, &retried.refresh_token, "two").await);
    keyed(&server, &ada.refresh_token, "one").await.expect(401);
    server.me(&next.token).await.expect(401);
}

#[tokio::test]
async fn a_late_replay_without_that_very_key_is_theft() {
    let server = Server::start().await;
    server.register(ADA).await;
    for (first, second) in [("one", "other"), ("one", ""), ("", ""), ("", "one")] {
        let ada = server.login(ADA).await;
        keyed(&server, &ada.refresh_token, first).await.expect(200);
        server.advance(MINUTE);
        if !first.is_empty() {
            // A retry does not open the grace period again.
            keyed(&server, &ada.refresh_token, first).await.expect(200);
        }
        keyed(&server, &ada.refresh_token, second).await.expect(401);
        server.me(&ada.token).await.expect(401);
    }
}

#[tokio::test]
async fn each_of_eight_racing_tabs_can_retry_with_its_own_key() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    let tabs = || (0..8).map(|tab| keyed(&server, &ada.refresh_token, &format!("tab-{tab}")));
    assert_eq!(statuses(tabs()).await, [200; 8]);
    server.advance(HOUR);
    assert_eq!(statuses(tabs()).await, [200; 8]);
}

#[tokio::test]
async fn the_username_api_takes_the_key_too() {
    let server = Server::start().await;
    let id = server.register(ADA).await.id;
    let login =
        server.post("/api/auth/login", json!({"username": ADA, "password": PASSWORD})).await;
    let body = json!({"userId": id, "refreshToken": login.string("/refreshToken")});
    let refresh =
        || server.post("/api/auth/refresh-token", body.clone()).header("idempotency-key", "k");
    let lost = refresh().await.string("/refreshToken");
    server.advance(HOUR);
    assert_eq!(refresh().await.string("/refreshToken"), lost);
}
