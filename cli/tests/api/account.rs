use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";
const NEW: &str = "new@example.com";

async fn ask_to_move(server: &Server, account: &Account, to: &str) -> Mail {
    server
        .post("change-email", json!({"newEmail": to, "password": PASSWORD}))
        .bearer(&account.token)
        .await
        .expect(202);
    server.last_mail(to).await
}

fn session_path(account: &Account) -> String {
    format!("sessions/{}", claims(&account.token)["sid"].as_str().unwrap())
}

#[tokio::test]
async fn a_profile_update_sets_keeps_and_clears_fields() {
    let server = Server::start().await;
    let (ada, bob) = (server.register(ADA).await, server.register("bob@example.com").await);
    let update = |account: &Account, body| server.patch("me", body).bearer(&account.token);
    let metadata = json!({"plan": "pro", "big": 9007199254740993_u64, "empty": ""});
    update(&ada, json!({"name": "Ada", "username": "ada", "phone": "1", "metadata": metadata}))
        .await
        .expect(200);
    update(&bob, json!({"username": "ADA"})).await.expect_error(409, "CONFLICT");

    update(&ada, json!({"username": "countess", "phone": null})).await.expect(200);
    let user = &server.me(&ada.token).await.expect(200)["user"];
    assert_eq!(
        [&user["name"], &user["phone"], &user["metadata"]],
        [&json!("Ada"), &json!(null), &metadata]
    );
    update(&bob, json!({"username": "ADA"})).await.expect(200);

    let nested = |levels: usize| (0..levels).fold(json!(1), |inner, _| json!({"a": inner}));
    update(&ada, json!({"metadata": nested(8)})).await.expect(200);
    for bad in [nested(9), json!({"a": "x".repeat(4096)}), json!([1])] {
        update(&ada, json!({"metadata": bad})).await.expect_field_error("metadata");
    }
}

#[tokio::test]
async fn an_account_without_an_email_keeps_its_username_and_can_add_an_address() {
    let server = Server::start().await;
    let body = json!({"username": "ada", "password": PASSWORD});
    server.post("/api/auth/register", body.clone()).await.expect(200);
    let ada = Account::from(server.post("login", body.clone()).await);
    server
        .patch("me", json!({"username": null}))
        .bearer(&ada.token)
        .await
        .expect_field_error("username");
    server
        .post("verify-email", json!({"token": ask_to_move(&server, &ada, NEW).await.token()}))
        .await
        .expect(200);
    assert_eq!(server.post("login", body).await.expect(200)["user"]["email"], NEW);
}

#[tokio::test]
async fn changing_the_password_needs_the_old_one_and_ends_the_other_sessions() {
    let server = Server::start().await;
    let other = server.register(ADA).await;
    let ada = server.login(ADA).await;
    let change = |current: Option<&str>| {
        server
            .post(
                "change-password",
                json!({"currentPassword": current, "newPassword": "A-different-one-9"}),
            )
            .bearer(&ada.token)
    };
    change(None).await.expect_field_error("currentPassword");
    change(Some("wrong")).await.expect_field_error("currentPassword");
    change(Some(PASSWORD)).await.expect(200);
    server.me(&other.token).await.expect(401);
    server.me(&ada.token).await.expect(200);
    server.refresh(&ada.refresh_token).await.expect(200);
    server.try_login(ADA, PASSWORD).await.expect(401);
    server.try_login(ADA, "A-different-one-9").await.expect(200);
    assert!(server.last_mail(ADA).await.subject.contains("password was changed"));
}

#[tokio::test]
async fn sensitive_routes_need_the_password_or_a_login_within_five_minutes() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    server.advance(5 * MINUTE);
    let refreshed = Account::from(server.refresh(&ada.refresh_token).await);
    let fresh = server.login(ADA).await;
    for (method, path, status) in
        [("POST", "api-keys", 201), ("POST", "change-email", 202), ("DELETE", "me", 204)]
    {
        let call = |account: &Account, password: Option<&str>| {
            server
                .call(method, path)
                .json(json!({"name": "key", "newEmail": NEW, "password": password}))
                .bearer(&account.token)
        };
        call(&refreshed, None).await.expect_field_error("password");
        call(&fresh, Some("wrong")).await.expect_field_error("password");
        if method == "POST" {
            call(&fresh, None).await.expect(status);
        }
        call(&refreshed, Some(PASSWORD)).await.expect(status);
    }
}

#[tokio::test]
async fn the_old_address_holds_until_the_new_one_is_proved() {
    let server = Server::start().await;
    let ada = server.register_verified(ADA).await;
    let mistyped = ask_to_move(&server, &ada, "nwe@example.com").await;
    let intended = ask_to_move(&server, &ada, NEW).await;
    server.login(ADA).await;
    server.try_login(NEW, PASSWORD).await.expect(401);
    let reset = server.mailed_token("request-password-reset", ADA).await;
    server
        .post("verify-email", json!({"token": mistyped.token()}))
        .await
        .expect_error(400, "INVALID_TOKEN");

    for _ in 0..2 {
        server.post("verify-email", json!({"token": intended.token()})).await.expect(200);
    }
    assert_eq!(server.login(NEW).await.id, ada.id);
    assert!(server.last_mail(ADA).await.subject.contains("address was changed"));
    server
        .post("reset-password", json!({"token": reset, "newPassword": PASSWORD}))
        .await
        .expect(400);
    assert_ne!(server.register(ADA).await.id, ada.id);
}

#[tokio::test]
async fn an_address_cannot_be_moved_onto_another_account() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    let link = ask_to_move(&server, &ada, NEW).await;
    let other = server.register(NEW).await;
    server.post("verify-email", json!({"token": link.token()})).await.expect(409);
    assert!(!ask_to_move(&server, &ada, NEW).await.text.contains("token="));
    assert_eq!(server.login(NEW).await.id, other.id);
}

#[tokio::test]
async fn a_reset_disarms_an_intruders_change_of_address() {
    let server = Server::start().await;
    let intruder = server.register_verified(ADA).await;
    let link = ask_to_move(&server, &intruder, NEW).await;
    server.reset_password(ADA, PASSWORD).await;
    server
        .post("verify-email", json!({"token": link.token()}))
        .await
        .expect_error(400, "INVALID_TOKEN");
}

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
async fn the_history_says_what_happened_and_who_did_it_for_ninety_days() {
    let server = Server::start().await;
    let admin = server.register_admin("root@example.com").await;
    let ada = server.register_verified(ADA).await;
    server.try_login(ADA, "wrong").header("user-agent", "Guesser").await.expect(401);
    let key = server.post("api-keys", json!({"name": "CI"})).bearer(&ada.token).await.string("/id");
    server.delete(&format!("api-keys/{key}")).bearer(&ada.token).await.expect(204);
    server
        .post("change-password", json!({"currentPassword": PASSWORD, "newPassword": PASSWORD}))
        .bearer(&ada.token)
        .await
        .expect(200);
    server
        .post("verify-email", json!({"token": ask_to_move(&server, &ada, NEW).await.token()}))
        .await
        .expect(200);
    server.call("POST", "logout").bearer(&ada.token).await.expect(200);
    for update in [json!({"role": "Editor", "isActive": false}), json!({"isActive": true})] {
        server
            .patch(&format!("admin/users/{}", ada.id), update)
            .bearer(&admin.token)
            .await
            .expect(200);
    }
    let ada = server.login(NEW).await;
    let expected = [
        "login",
        "account_enabled",
        "account_disabled",
        "role_changed",
        "logout",
        "email_changed",
        "email_change_requested",
        "password_changed",
        "api_key_revoked",
        "api_key_created",
        "login_failed",
        "email_verified",
        "signup",
    ];
    assert_eq!(server.history(&ada).await, expected);
    let items = &server.get("events").bearer(&ada.token).await.expect(200)["items"];
    assert_eq!([&items[0]["actor"], &items[1]["actor"]], [&json!(ada.id), &json!(admin.id)]);
    assert_eq!(
        items[10],
        json!({"type": "login_failed", "at": items[10]["at"], "ip": "192.0.2.1", "userAgent": "Guesser", "actor": null})
    );
    assert_eq!(
        server.get("events").bearer(&admin.token).await.expect(200)["items"][0]["actor"],
        "operator"
    );

    let seen_by_admin =
        server.get(&format!("admin/users/{}/events", ada.id)).bearer(&admin.token).await;
    assert_eq!(
        [&items[1]["ip"], &seen_by_admin.json["items"][1]["ip"]],
        [&json!(null), &json!("192.0.2.1")]
    );

    server.advance(90 * DAY);
    assert_eq!(server.history(&server.login(NEW).await).await, ["login"]);
}

#[tokio::test]
async fn deleting_an_account_frees_its_names_and_leaves_nothing() {
    let server = Server::start().await;
    let body = json!({"email": ADA, "username": "ada", "password": PASSWORD});
    let ada = Account::from(server.post("register", body.clone()).await);
    server.mailed_token("request-password-reset", ADA).await;
    server.post("request-login-link", json!({"email": ADA})).await.expect(200);
    server.delete("me").bearer(&ada.token).await.expect(204);
    server.refresh(&ada.refresh_token).await.expect(401);
    server.settle().await;
    assert_eq!(json!(server.items().await), json!([]));
    server.post("register", body).await.expect(201);
    server.get("check").bearer(&ada.token).await.expect(401);
}

#[tokio::test]
async fn ending_an_intruders_session_disarms_their_change_of_address() {
    let server = Server::start().await;
    let owner = server.register_verified(ADA).await;
    for way in ["by id", "by token reuse", "all"] {
        let intruder = server.login(ADA).await;
        let link = ask_to_move(&server, &intruder, NEW).await;
        server.refresh(&intruder.refresh_token).await.expect(200);
        server.advance(MINUTE);
        let (end, status) = match way {
            "by id" => (server.delete(&session_path(&intruder)), 204),
            "by token reuse" => (server.refresh(&intruder.refresh_token), 401),
            _ => (server.post("logout", json!({"all": true})), 200),
        };
        end.bearer(&owner.token).await.expect(status);
        server.post("verify-email", json!({"token": link.token()})).await.expect(400);
    }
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
        server.delete(&session_path(&intruder)).bearer(&owner.token).await
    };
    let race = futures_util::future::join(make_key.into_future(), end);
    let ((made, ended), _) = injector.watch(Some(held_up), race).await;
    assert_eq!((made.status, ended.status), (401, 204));
}

#[tokio::test]
async fn an_account_without_an_email_is_renamed_only_after_a_fresh_login() {
    let server = Server::start().await;
    let body = json!({"username": "ada", "password": PASSWORD});
    server.post("/api/auth/register", body.clone()).await.expect(200);
    let stolen = Account::from(server.post("login", body.clone()).await);
    server.advance(5 * MINUTE);
    let update = |account: &Account, username: &str| {
        server.patch("me", json!({"username": username, "name": "Ada"})).bearer(&account.token)
    };
    update(&stolen, "thief").await.expect_field_error("username");
    update(&stolen, "ada").await.expect(200);
    let fresh = Account::from(server.post("login", body).await);
    assert_eq!(update(&fresh, "countess").await.expect(200)["user"]["username"], "countess");
}
