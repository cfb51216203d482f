//! Each sign-in to a client is a session of its own.

use serde_json::{Value, json};

use super::{ADA, BOB, start};
use crate::harness::*;

async fn listed(server: &Server, account: &Account, limit: usize) -> Vec<Value> {
    let (mut all, mut cursor) = (Vec::new(), String::new());
    loop {
        let path = format!("sessions?limit={limit}&cursor={cursor}");
        let page = server.get(&path).bearer(&account.token).await.expect(200);
        all.extend(page["items"].as_array().unwrap().clone());
        assert!(page["items"].as_array().unwrap().len() <= limit);
        match page["nextCursor"].as_str() {
            Some(next) => cursor = next.to_owned(),
            None => return all,
        }
    }
}

fn path_of(issued: &Issued) -> String {
    format!("sessions/{}", claims(&issued.access)["sid"].as_str().unwrap())
}

#[tokio::test]
async fn two_devices_are_listed_apart_and_each_is_ended_alone() {
    let (server, admin, ada) = start(&[]).await;
    let (app, bob) = (server.app(&admin, json!({})).await, server.register(BOB).await);
    let browsers = listed(&server, &ada, 100).await.len();
    let (laptop, phone) = (app.connect(&ada).await, app.connect(&server.login(ADA).await).await);
    app.code(&server.browser(&ada), &[]).await;
    for limit in [1, 2, browsers + 1, 100] {
        let all = listed(&server, &ada, limit).await;
        let clients =
            all.iter().filter(|it| it["clientId"] == app.id && it["clientName"] == "Notes");
        assert_eq!((all.len(), clients.count()), (browsers + 3, 2), "{limit}");
    }
    let for_admin = server.on_user(&admin, "GET", &ada.id, "/sessions").await.expect(200);
    assert_eq!(for_admin["items"].as_array().unwrap().len(), browsers + 3);

    server.delete(&path_of(&phone)).bearer(&bob.token).await.expect(404);
    server.delete(&path_of(&phone)).bearer(&ada.token).await.expect(204);
    server.delete(&path_of(&phone)).bearer(&ada.token).await.expect(404);
    app.assert_dead(&phone).await;
    app.assert_works(&laptop).await;
    assert_eq!(server.history(&ada).await[0], "session_ended");
    assert_eq!(listed(&server, &ada, 100).await.len(), browsers + 2);
}

#[tokio::test]
async fn one_that_can_do_nothing_more_is_not_listed() {
    let (server, admin, ada) = start(&[]).await;
    let (app, other) = (server.app(&admin, json!({})).await, server.login(ADA).await);
    let count = async || {
        listed(&server, &ada, 100).await.iter().filter(|it| it["clientId"].is_string()).count()
    };
    app.sign_in(&server.browser(&other), &[]).await;
    app.connect(&other).await;
    server.post("logout", json!({})).bearer(&other.token).await.expect(200);
    assert_eq!(count().await, 2);
    server.advance(16 * MINUTE);
    assert_eq!(count().await, 1);
    let grant = server.get("grants").bearer(&ada.token).await.string("/items/0/id");
    server.delete(&format!("grants/{grant}")).bearer(&ada.token).await.expect(204);
    assert_eq!(count().await, 0);
}

#[tokio::test]
async fn a_device_is_listed_as_itself_and_not_as_the_browser_that_agreed() {
    let (server, admin, ada) = start(&[]).await;
    let (app, browser) = (server.app(&admin, json!({})).await, server.browser(&ada));
    let begun = app.send("device-authorization", &[]).await;
    browser.press(&browser.enter(&begun.string("/user_code")).await, "yes").await.expect(200);
    let poll = app.poll(&begun.string("/device_code")).source("198.51.100.7");
    poll.header("user-agent", "notes-cli/1").await.expect(200);
    let device = listed(&server, &ada, 100).await.pop().unwrap();
    assert_eq!(json!([device["ip"], device["userAgent"]]), json!(["198.51.100.7", "notes-cli/1"]));
}

#[tokio::test]
async fn only_the_main_apis_refresh_token_is_a_cookie() {
    let (server, admin, _) = start(&[]).await;
    let app = server.app(&admin, json!({"firstParty": true})).await;
    for (path, field) in [("/auth/login", "email"), ("/api/auth/login", "username")] {
        let signed_in = server.post(path, json!({field: ADA, "password": PASSWORD})).await;
        let refresh_token = signed_in.string("/refreshToken");
        let browser = server.browser(&Account { refresh_token, ..admin.clone() });
        for url in [&app.authorize_url(&[]), "/oauth/device"] {
            browser.open(url).await.expect_sign_in();
        }
    }
}

#[tokio::test]
async fn a_loop_of_refreshes_or_codes_meets_a_limit_before_it_calls_the_hook() {
    let (server, admin, ada) = start(&[]).await;
    let (app, browser) = (server.app(&admin, json!({})).await, server.browser(&ada));
    let (mut issued, hook) = (app.connect(&ada).await, server.hook(&["before.token"]).await);
    for _ in 0..120 {
        issued = app.refresh(&issued.refresh).await.into();
        app.sign_in(&browser, &[]).await;
    }
    let code = app.code(&browser, &[]).await;
    assert_eq!(statuses([app.refresh(&issued.refresh), app.exchange(&code, &[])]).await, [429; 2]);
    assert_eq!(hook.count(), 240);
    server.advance(MINUTE);
    assert_eq!(statuses([app.refresh(&issued.refresh), app.exchange(&code, &[])]).await, [200; 2]);
}
