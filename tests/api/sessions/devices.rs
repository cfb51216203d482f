use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";

#[tokio::test]
async fn sessions_are_listed_in_pages_and_ended_one_by_one() {
    let server = Server::start().await;
    let first = server.register(ADA).await;
    let ended = server.login(ADA).await;
    let phone = Account::from(
        server.try_login(ADA, PASSWORD).source("203.0.113.5").header("user-agent", "Phone/1").await,
    );
    server.call("POST", "logout").bearer(&ended.token).await.expect(200);

    let page = server.get("sessions?limit=1").bearer(&first.token).await;
    let item = &page.expect(200)["items"][0];
    assert_eq!(
        [&item["ip"], &item["userAgent"], &item["current"]],
        [&json!("203.0.113.5"), &json!("Phone/1"), &json!(false)]
    );
    let rest = server
        .get(&format!("sessions?limit=1&cursor={}", page.string("/nextCursor")))
        .bearer(&first.token)
        .await
        .expect(200);
    assert_eq!([&rest["items"][0]["current"], &rest["nextCursor"]], [&json!(true), &json!(null)]);
    server.get("sessions?limit=0").bearer(&first.token).await.expect_field_error("limit");
    server
        .get(&format!("events?cursor={}", page.string("/nextCursor")))
        .bearer(&first.token)
        .await
        .expect_field_error("cursor");

    let end =
        || server.delete(&format!("sessions/{}", page.string("/items/0/id"))).bearer(&first.token);
    end().await.expect(204);
    server.me(&phone.token).await.expect(401);
    end().await.expect_error(404, "NOT_FOUND");
}

#[tokio::test]
async fn a_request_under_way_fails_once_its_session_is_ended() {
    let (server, injector) = Server::injected(&[]).await;
    let owner = server.register_verified(ADA).await;
    let intruder = server.login(ADA).await;
    // The intruder's write is held up for a second, and the owner's lands meanwhile.
    let held_up = Strike { lasting: false, ..Strike::every("TransactWriteItems", Fault::Timeout) };
    let make_key = server.post("api-keys", json!({"name": "Mine"})).bearer(&intruder.token);
    let end = async {
        tokio::time::sleep(std::time::Duration::from_millis(500)).await;
        server.delete(&intruder.session_path()).bearer(&owner.token).await
    };
    let race = futures_util::future::join(make_key.into_future(), end);
    let ((made, ended), _) = injector.watch(Some(held_up), race).await;
    assert_eq!((made.status, ended.status), (401, 204));
}

#[tokio::test]
async fn dead_sessions_neither_shorten_a_page_nor_stay() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    server.settle().await;
    // Copies of a real session stand in for 240 later logins.
    let is_session =
        |item: &serde_json::Value| item["sk"].as_str().unwrap().starts_with("SESSION#");
    let mut copy = server.items().await.into_iter().find(is_session).unwrap();
    for number in 0..240 {
        let id = format!("ffffffff-0000-7000-8000-{number:012}");
        (copy["sk"], copy["id"]) = (json!(format!("SESSION#{id}")), json!(id));
        server.put(&server.local.app.settings.tables.accounts, &copy).await;
    }
    let change = json!({"currentPassword": PASSWORD, "newPassword": NEW_PASSWORD});
    server.post("change-password", change).bearer(&ada.token).await.expect(200);
    let page = server.get("sessions?limit=10").bearer(&ada.token).await.expect(200);
    assert_eq!((page["items"].as_array().unwrap().len(), &page["nextCursor"]), (1, &json!(null)));
    server.settle().await;
    assert_eq!(server.items().await.into_iter().filter(is_session).count(), 1);
    server.me(&ada.token).await.expect(200);
}
