use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";
const ROOT: &str = "root@example.com";

#[tokio::test]
async fn an_account_with_no_address_is_recovered_by_a_link_that_works_once() {
    let server = Server::start().await;
    let admin = server.register_admin(ROOT).await;
    let login = |password| json!({"username": "ada", "password": password});
    let id = server.post("/api/auth/register", login(PASSWORD)).await.string("/id");
    let recover = async || server.on_user(&admin, "POST", &id, "/recover").await.string("/link");
    let (replaced, link) = (recover().await, recover().await);
    let token = |link: &str| {
        link.strip_prefix(&format!("{URL}/account/reset-password?token=")).unwrap().to_owned()
    };
    server.post("login", login(PASSWORD)).await.expect(401);
    for (link, status) in [(&replaced, 400), (&link, 200), (&link, 400)] {
        server.try_reset(&token(link)).await.expect(status);
    }
    assert_eq!(
        server.post("login", login(NEW_PASSWORD)).await.expect(200)["user"]["emailVerified"],
        false
    );
}

#[tokio::test]
async fn an_admin_changes_an_address_and_names_and_the_history_says_who() {
    let server = Server::start().await;
    let admin = server.register_admin(ROOT).await;
    let ada = server.register_verified(ADA).await;
    let patch = |body| server.on_user(&admin, "PATCH", &ada.id, "").json(body);
    patch(json!({"email": ROOT})).await.expect(409);
    patch(json!({"email": null})).await.expect_field_error("email");
    let changed =
        json!({"email": "new@example.com", "username": "ada", "phone": "1", "name": "Ada"});
    assert_eq!(patch(changed).await.expect(200)["user"]["emailVerified"], false);
    server.post("login", json!({"username": "ada", "password": PASSWORD})).await.expect(200);
    // It is unverified, and still no sign-up can replace it.
    server
        .post("register", json!({"email": "new@example.com", "password": PASSWORD}))
        .await
        .expect(409);
    server.try_verify(&server.last_mail("new@example.com").await.token()).await.expect(200);

    let events = server.get("events").bearer(&ada.token).await.expect(200);
    let by_admin = events["items"].as_array().unwrap().iter().filter(|it| it["actor"] == admin.id);
    let by_admin: Vec<_> = by_admin.map(|it| json!([it["type"], it["detail"]])).collect();
    assert_eq!(by_admin, [json!(["email_changed", ADA]), json!(["profile_changed", null])]);
}

#[tokio::test]
async fn a_user_made_with_a_password_gets_no_invitation_and_one_without_can_get_another() {
    let server = Server::start().await;
    let admin = server.register_admin(ROOT).await;
    let create = |body| server.post("admin/users", body).bearer(&admin.token);
    create(json!({"email": ADA, "password": "weak"})).await.expect_field_error("password");
    let body =
        json!({"email": ADA, "password": PASSWORD, "emailVerified": true, "metadata": {"a": 1}});
    let ada = create(body).await.string("/user/id");
    let user = &server.try_login(ADA, PASSWORD).await.expect(200)["user"];
    assert_eq!(json!([user["emailVerified"], user["metadata"]]), json!([true, {"a": 1}]));
    server.on_user(&admin, "POST", &ada, "/invite").await.expect(409);
    assert!(server.mails(ADA).await.is_empty());

    let bob = create(json!({"email": "bob@example.com"})).await.string("/user/id");
    server.on_user(&admin, "POST", &bob, "/invite").await.expect(200);
    let [_, again] = &server.mails("bob@example.com").await[..] else { panic!("not two mails") };
    server.try_reset(&again.token()).await.expect(200);
}

#[tokio::test]
async fn an_admin_sees_and_revokes_a_users_keys() {
    let server = Server::start().await;
    let admin = server.register_admin(ROOT).await;
    let other = server.register_admin(ADA).await;
    let key = server.create_key(&other, &["admin"]).await;
    assert!(server.last_mail(ADA).await.subject.contains("API key was created"));
    let listed = server.on_user(&admin, "GET", &other.id, "/api-keys").await;
    assert!(listed.string("/items/0/scopes/0") == "admin" && !listed.text.contains(&key));
    server.on_user(&admin, "DELETE", &other.id, "/api-keys").await.expect(204);
    server.me(&key).await.expect(401);
    assert_eq!(server.history(&other).await[0], "api_key_revoked");
}

#[tokio::test]
async fn what_hands_over_an_account_needs_a_fresh_login_or_an_admin_key() {
    let server = Server::start().await;
    let admin = server.register_admin(ROOT).await;
    let key = server.create_key(&admin, &["admin"]).await;
    let ada = server.register(ADA).await;
    let (own, user) = (format!("admin/users/{}", admin.id), format!("admin/users/{}", ada.id));
    server.post(&format!("{own}/recover"), json!({})).bearer(&key).await.expect(403);
    server.patch(&own, json!({"email": "new@example.com"})).bearer(&key).await.expect(403);

    server.advance(5 * MINUTE);
    // What needed no fresh login before still needs none, nor does a user sent back unchanged.
    let mut shown = server.get(&user).bearer(&admin.token).await.expect(200)["user"].take();
    shown["name"] = json!("Ada");
    server.patch(&user, shown).bearer(&admin.token).await.expect(200);
    server
        .post("admin/users", json!({"email": "a@example.com"}))
        .bearer(&admin.token)
        .await
        .expect(201);
    for (method, path, body) in [
        ("POST", "admin/users", json!({"email": "b@example.com", "password": PASSWORD})),
        ("POST", "admin/users", json!({"email": "c@example.com", "emailVerified": true})),
        ("POST", "admin/users", json!({"email": "d@example.com", "metadata": {}})),
        ("PATCH", &user, json!({"email": "new@example.com"})),
        ("PATCH", &user, json!({"username": "ada"})),
        ("PATCH", &user, json!({"phone": "1"})),
        ("DELETE", &format!("{user}/api-keys"), json!({})),
        ("POST", &format!("{user}/recover"), json!({})),
        ("POST", &format!("{user}/invite"), json!({})),
        ("DELETE", "admin/sessions", json!({})),
    ] {
        let call = || server.call(method, path).json(body.clone());
        let refusal = call().bearer(&admin.token).await.expect(403);
        assert!(refusal["message"].to_string().contains("Sign in again"), "{path}");
        assert!(call().bearer(&key).await.status < 300, "{path}");
    }
}

#[tokio::test]
async fn signing_everyone_out_reaches_every_function_within_a_minute() {
    let server = Server::start().await;
    let admin = server.register_admin(ROOT).await;
    let ada = server.register(ADA).await;
    server.settle().await;
    let accounts = &server.local.app.settings.tables.accounts;
    let sessions = async || {
        let items = server.items().await.into_iter();
        items
            .filter(|item| item["sk"].as_str().unwrap().starts_with("SESSION#"))
            .collect::<Vec<_>>()
    };
    let before = sessions().await;
    server.delete("admin/sessions").bearer(&admin.token).await.expect(204);
    server.me(&admin.token).await.expect(401);
    let later = server.login(ADA).await;
    // They are deleted, so that a rollback does not bring them back.
    server.settle().await;
    assert_eq!(sessions().await.len(), 1);

    // Another function needs only the order, should the worker be behind.
    for session in &before {
        server.put(accounts, session).await;
    }
    let server = server.restart(&[]).await;
    server.refresh(&ada.refresh_token).await.expect(401);
    server.me(&ada.token).await.expect(401);
    server.me(&ada.api_key).await.expect(200);
    server.me(&later.token).await.expect(200);

    let mut order = server.items().await.into_iter().find(|item| item["sk"] == "SIGN_OUT").unwrap();
    order["at"] = json!((server.now() + 1) * 1000);
    server.put(&server.local.app.settings.tables.accounts, &order).await;
    server.advance(MINUTE);
    server.me(&later.token).await.expect(401);
}

#[tokio::test]
async fn signing_everyone_out_cancels_a_change_of_address() {
    let server = Server::start().await;
    let admin = server.register_admin(ROOT).await;
    let link = server.ask_to_move(&server.register(ADA).await, "new@example.com").await.token();
    server.delete("admin/sessions").bearer(&admin.token).await.expect(204);
    server.try_verify(&link).await.expect(400);
    server.move_account(&server.login(ADA).await, "new@example.com", json!({})).await;
}
