use serde_json::json;

use crate::harness::*;

#[tokio::test]
async fn eight_tabs_that_refresh_at_once_get_the_same_successor() {
    let server = Server::start().await;
    let ada = server.register("ada@example.com").await;
    let replies = together((0..8).map(|_| server.refresh(&ada.refresh_token))).await;
    let successors: Vec<String> =
        replies.iter().map(|reply| reply.string("/tokens/refreshToken")).collect();
    assert!(successors.iter().all(|token| *token == successors[0] && *token != ada.refresh_token));
    server.advance(MINUTE);
    server.refresh(&successors[0]).await.expect(200);
}

#[tokio::test]
async fn a_retry_within_the_grace_period_gets_the_same_successor() {
    let server = Server::start().await;
    let ada = server.register("ada@example.com").await;
    let lost = Account::from(server.refresh(&ada.refresh_token).await);
    server.advance(29);
    assert_eq!(
        Account::from(server.refresh(&ada.refresh_token).await).refresh_token,
        lost.refresh_token
    );
    server.me(&lost.token).await.expect(200);
}

#[tokio::test]
async fn any_other_replay_ends_that_session_and_no_other() {
    for (rotations, wait) in [(1, 30), (2, 0)] {
        let server = Server::start().await;
        let other = server.register("ada@example.com").await;
        let first = server.login("ada@example.com").await;
        let mut latest = first.clone();
        for _ in 0..rotations {
            latest = server.refresh(&latest.refresh_token).await.into();
        }
        server.advance(wait);
        server.refresh(&first.refresh_token).await.expect_error(401, "UNAUTHORIZED");
        server.refresh(&latest.refresh_token).await.expect(401);
        server.me(&latest.token).await.expect(401);
        assert_eq!(server.history(&other).await[0], "token_reuse");
    }
}

#[tokio::test]
async fn a_forged_token_gets_nothing_and_ends_nothing() {
    let server = Server::start().await;
    let first = server.register("ada@example.com").await;
    let second = Account::from(server.refresh(&first.refresh_token).await);
    server.advance(MINUTE);
    for token in [&first.refresh_token, &second.refresh_token] {
        server.refresh(&with_wrong_secret(token)).await.expect(401);
    }
    for token in [&second.token, &first.api_key] {
        server.refresh(token).await.expect(401);
    }
    server.me(&second.refresh_token).await.expect(401);
    server.post("refresh-token", json!({})).await.expect(401);
    server.refresh(&second.refresh_token).await.expect(200);
}

#[tokio::test]
async fn a_token_lasts_fourteen_days_and_a_session_thirty() {
    let server = Server::start().await;
    let idle = server.register("ada@example.com").await;
    let mut busy = server.login("ada@example.com").await;
    let signed_in_at = claims(&busy.token)["auth_time"].as_i64().unwrap();
    for _ in 0..2 {
        server.advance(14 * DAY - MINUTE);
        busy = server.refresh(&busy.refresh_token).await.into();
    }
    server.refresh(&idle.refresh_token).await.expect(401);
    let last = claims(&busy.token);
    assert_eq!(
        [&last["auth_time"], &last["exp"]],
        [&json!(signed_in_at), &json!(signed_in_at + 30 * DAY)]
    );
    server.advance(3 * DAY);
    server.refresh(&busy.refresh_token).await.expect(401);
    server.me(&busy.token).await.expect(401);
}

#[tokio::test]
async fn lifetimes_follow_their_settings() {
    let server = Server::with(&[
        ("LATCHKEY_ACCESS_TTL", "600"),
        ("LATCHKEY_REFRESH_TTL", "60"),
        ("LATCHKEY_REFRESH_GRACE", "0"),
    ])
    .await;
    let ada = server.register("ada@example.com").await;
    server.advance(29);
    server.me(&ada.token).await.expect(200);
    server.advance(32);
    server.refresh(&ada.refresh_token).await.expect(401);
    server.me(&ada.token).await.expect(401);

    let again = server.login("ada@example.com").await;
    server.refresh(&again.refresh_token).await.expect(200);
    server.refresh(&again.refresh_token).await.expect(401);
}

#[tokio::test]
async fn a_loop_of_refreshes_meets_a_limit_that_spends_nothing_and_spares_other_sessions() {
    for (repeats, hook_says) in [
        (false, None),
        (true, None),
        (false, Some(json!({}))),
        (false, Some(json!({"deny": "No"}))),
    ] {
        let server = Server::start().await;
        let (ada, other) =
            (server.register("ada@example.com").await, server.login("ada@example.com").await);
        let wanted = if hook_says.is_some() { "before.token" } else { "user.deleted" };
        let hook = server.hook(&[wanted]).await;
        hook.answer(json!(hook_says));
        let (mut token, mut answered) = (ada.refresh_token, 0);
        let refresh = |token: &str| server.refresh(token).header("idempotency-key", "one");
        loop {
            let reply = refresh(&token).await;
            match reply.status {
                429 => break,
                200 if !repeats => token = reply.string("/tokens/refreshToken"),
                _ => {}
            }
            answered += 1;
            assert!(answered <= 130, "no limit: {repeats}, {hook_says:?}");
        }
        assert!(answered >= 120 && hook.count() <= 120);
        hook.answer(json!({}));
        server.refresh(&other.refresh_token).await.expect(200);
        server.advance(MINUTE);
        refresh(&token).await.expect(200);
    }
}
