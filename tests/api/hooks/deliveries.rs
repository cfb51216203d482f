use std::time::Duration;

use latchkey_shared::flows::hooks::sender;
use serde_json::{Value, json};

use crate::harness::*;

const ADA: &str = "ada@example.com";
const BOB: &str = "bob@example.com";
const ALL: &[&str] = &["user.created", "user.verified", "user.updated", "user.deleted"];

fn types(heard: &[Heard]) -> Vec<&str> {
    heard.iter().map(|it| it.json["type"].as_str().unwrap()).collect()
}

#[tokio::test]
async fn an_accounts_events_arrive_signed_in_order_and_hold_no_credential() {
    let server = Server::start().await;
    let (all, some) = (server.hook(ALL).await, server.hook(&["user.deleted"]).await);
    let ada = server.register_verified(ADA).await;
    server.patch("me", json!({"name": "Ada"})).bearer(&ada.token).await.expect(200);
    // It changes `lastSignInAt`, which is no news.
    let user = server.try_login(ADA, PASSWORD).await.expect(200)["user"].take();
    server.delete("me").bearer(&ada.token).await.expect(204);
    assert!(all.take().is_empty(), "a request or the account worker has sent one");
    server.deliver().await;

    let heard = all.take();
    assert_eq!(types(&heard), ALL);
    assert_eq!(heard[3].json["data"], json!({"userId": ada.id, "user": user}));
    for delivery in &heard {
        assert!(delivery.is_signed_with(&all.secret));
        assert_eq!(delivery.header("content-type"), "application/json");
        assert_eq!(delivery.header("webhook-timestamp"), server.now().to_string());
        assert!(delivery.json["timestamp"].as_str().unwrap().starts_with("2030-01-01T00:00:00."));
        for secret in [PASSWORD, "argon2", "lkr_", "lkl_", "pk_test_", "eyJ"] {
            assert!(!delivery.text.contains(secret), "{secret}");
        }
    }
    assert_eq!(types(&some.take()), ["user.deleted"]);
    server.deliver().await;
    assert!(all.take().is_empty() && !json!(server.items().await).to_string().contains(&ada.id));
}

#[tokio::test]
async fn a_delivery_is_tried_for_a_day_then_kept_and_can_be_sent_again() {
    let server = Server::start().await;
    let key = server.create_key(&server.register_admin(ADA).await, &["admin"]).await;
    let hook = server.hook(ALL).await;
    hook.behave(Behaviour::Answers(500, "Traceback".to_owned()));
    let bob = server.register(BOB).await;
    server.deliver().await;
    let first = hook.take_one();
    let failures = async || {
        server.get(&format!("admin/hooks/{}/failures", hook.id)).bearer(&key).await.expect(200)["items"].take()
    };

    let pauses = [5, 20, 80, 320, 1280, 5120, 14400, 14400, 14400, 14400, 14400, 7575];
    assert_eq!(pauses.iter().sum::<i64>(), DAY);
    for pause in pauses {
        assert_eq!(failures().await, json!([]));
        server.advance(pause - 1);
        server.deliver().await;
        assert!(hook.take().is_empty(), "before {pause} seconds");
        server.advance(1);
        server.deliver().await;
        let again = hook.take_one();
        assert_eq!(
            (again.header("webhook-id"), &again.text),
            (first.header("webhook-id"), &first.text)
        );
        assert_eq!(again.header("webhook-timestamp"), server.now().to_string());
    }
    hook.behave(Behaviour::Answers(204, String::new()));
    server.advance(DAY);
    server.deliver().await;
    assert!(hook.take().is_empty());
    let kept = &failures().await[0];
    assert_eq!(
        json!([kept["id"], kept["type"], kept["userId"], kept["tries"], kept["failure"]]),
        json!([first.header("webhook-id"), "user.created", bob.id, 13, "it answered 500"])
    );

    let retried = server.call("POST", &format!("admin/hooks/{}/retry", hook.id)).bearer(&key).await;
    assert_eq!(retried.expect(200), json!({"queued": 1, "hasMore": false}));
    server.deliver().await;
    assert_eq!(hook.take_one().text, first.text);
    assert_eq!(failures().await, json!([]));
}

#[tokio::test]
async fn a_receiver_that_stalls_holds_up_no_other_no_mail_and_no_erasure() {
    let server = Server::start().await;
    let (stalled, healthy) = (server.hook(ALL).await, server.hook(ALL).await);
    stalled.behave(Behaviour::Stalls);
    let ada = server.register(ADA).await;
    server.settle().await;
    let meanwhile = async {
        tokio::join!(stalled.until_it_hears(), healthy.until_it_hears());
        server.delete("me").bearer(&ada.token).await.expect(204);
        server.register(BOB).await;
        while healthy.count() < 3 {
            server.deliver().await;
        }
        assert_eq!(server.mails(BOB).await.len(), 1);
        let is_adas = |item: &Value| item["pk"] == format!("USER#{}", ada.id);
        assert!(!server.items().await.iter().any(is_adas));
        assert_eq!(types(&stalled.take()), ["user.created"], "a second sender is tied up");

        stalled.answer(json!({}));
        tokio::time::advance(Duration::from_secs(16)).await;
    };
    tokio::join!(sender::run(&server.local.app), meanwhile).0.unwrap();
    assert_eq!((stalled.take().len(), healthy.take().len()), (2, 3));
    server.advance(5);
    server.deliver().await;
    assert_eq!(stalled.take_one().json["data"]["userId"], ada.id);
}

#[tokio::test]
async fn racing_senders_send_a_backlog_once_and_a_retry_goes_on_where_it_stopped() {
    let server = Server::start().await;
    let key = server.create_key(&server.register_admin(ADA).await, &["admin"]).await;
    let hook = server.hook(ALL).await;
    hook.behave(Behaviour::HangsUp);
    for number in 0..55 {
        let invited = json!({"email": format!("user{number}@example.com")});
        server.post("admin/users", invited).bearer(&key).await.expect(201);
    }
    server.settle().await;
    server.advance(DAY);
    let run = || sender::run(&server.local.app);
    tokio::try_join!(run(), run(), run()).unwrap();
    assert_eq!(hook.take().len(), 55);

    hook.answer(json!({}));
    for expected in [json!({"queued": 50, "hasMore": true}), json!({"queued": 5, "hasMore": false})]
    {
        let retry = server.call("POST", &format!("admin/hooks/{}/retry", hook.id));
        assert_eq!(retry.bearer(&key).await.expect(200), expected);
    }
    server.advance(1);
    server.deliver().await;
    assert_eq!(hook.take().len(), 55);
}

#[tokio::test]
async fn one_users_flood_of_updates_does_not_delay_anothers_creation() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    let hook = server.hook(ALL).await;
    for number in 0..30 {
        server
            .patch("me", json!({"name": number.to_string()}))
            .bearer(&ada.token)
            .await
            .expect(200);
    }
    server.register(BOB).await;
    server.deliver().await;
    let heard = hook.take();
    assert!(types(&heard)[..2].contains(&"user.created"));
    let names = heard.iter().filter_map(|it| it.json["data"]["user"]["name"].as_str());
    assert!(names.eq((0..30).map(|number| number.to_string())));
}

#[tokio::test]
async fn the_timestamp_is_the_changes_and_never_goes_back() {
    let server = Server::start().await;
    let hook = server.hook(ALL).await;
    server.advance(10);
    let ada = server.register(ADA).await;
    server.advance(-5);
    server.patch("me", json!({"name": "Ada"})).bearer(&ada.token).await.expect(200);
    server.advance(HOUR);
    server.deliver().await;
    let times: Vec<String> =
        hook.take().iter().map(|it| it.json["timestamp"].to_string()).collect();
    assert!(times[0] < times[1] && times.iter().all(|it| it.contains("T00:00:10.")), "{times:?}");
}

#[tokio::test]
async fn a_deleted_hook_gets_no_more_of_its_backlog() {
    let server = Server::start().await;
    let (admin, hook) = (server.register_admin(ADA).await, server.hook(ALL).await);
    hook.behave(Behaviour::Stalls);
    server.register_verified(BOB).await;
    server.settle().await;
    let delete = async {
        hook.until_it_hears().await;
        server.delete(&format!("admin/hooks/{}", hook.id)).bearer(&admin.token).await.expect(204);
        hook.answer(json!({}));
        tokio::time::advance(Duration::from_secs(16)).await;
    };
    tokio::join!(sender::run(&server.local.app), delete).0.unwrap();
    assert_eq!(types(&hook.take()), ["user.created"]);
}
