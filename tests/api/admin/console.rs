//! What support staff look things up by: the newest users, their number, and their ways in.

use latchkey_shared::flows::admin::upgrade::upgrade;
use serde_json::{Value, json};

use crate::harness::*;

const ROOT: &str = "root@example.com";

/// Every page's addresses, and the count.
async fn newest(server: &Server, admin: &Account, limit: usize) -> (Vec<String>, u64) {
    server.settle().await;
    let (mut emails, mut cursor) = (Vec::new(), String::new());
    loop {
        let path = format!("admin/users?sort=newest&limit={limit}&cursor={cursor}");
        let page = server.get(&path).bearer(&admin.token).await.expect(200);
        let email = |user: &Value| user["email"].as_str().unwrap().to_owned();
        emails.extend(page["items"].as_array().unwrap().iter().map(email));
        match page["nextCursor"].as_str() {
            Some(next) => cursor = next.to_owned(),
            None => return (emails, page["total"].as_u64().unwrap()),
        }
    }
}

#[tokio::test]
async fn the_newest_come_first_and_the_count_follows_without_a_scan() {
    let (server, injector) = Server::injected(&[]).await;
    let admin = server.register_admin(ROOT).await;
    let mut all = vec![ROOT.to_owned()];
    for name in ["m", "z", "a", "k", "b", "y", "c", "x", "d", "w"] {
        server.advance(1);
        all.insert(0, format!("{name}@example.com"));
        server.post("admin/users", json!({"email": all[0]})).bearer(&admin.token).await.expect(201);
    }
    for limit in [1, 4, 11, 100] {
        assert_eq!(newest(&server, &admin, limit).await, (all.clone(), 11));
    }
    let (page, calls) =
        injector.watch(None, server.get("admin/users?sort=newest").bearer(&admin.token)).await;
    assert!(calls.iter().all(|call| call.operation != "Scan"));

    let id = page.string("/items/0/id");
    let found = server
        .get(&format!("admin/users?search=%20{}", id.to_uppercase()))
        .bearer(&admin.token)
        .await;
    assert_eq!(found.expect(200), json!({"items": [page.json["items"][0]], "nextCursor": null}));
    server.on_user(&admin, "DELETE", &id, "").await.expect(204);
    assert_eq!(newest(&server, &admin, 3).await, (all[1..].to_vec(), 10));
    assert!(!json!(server.items().await).to_string().contains(&format!("#{id}")));
    server.get("admin/users?sort=oldest").bearer(&admin.token).await.expect_field_error("sort");
}

#[tokio::test]
async fn a_sign_up_that_replaces_an_unverified_one_counts_once() {
    let server = Server::with(&[STRICT]).await;
    let admin = server.register_admin(ROOT).await;
    for _ in 0..2 {
        server.try_register("ada@example.com").await.expect(202);
        assert_eq!(
            newest(&server, &admin, 1).await,
            (vec!["ada@example.com".into(), ROOT.into()], 2)
        );
    }
}

#[tokio::test]
async fn an_upgrade_lists_and_counts_the_first_releases_users_once() {
    let server = Server::start().await;
    server.advance(DAY);
    let admin = server.register_admin(ROOT).await;
    let dump: Value = serde_json::from_str(include_str!("../whole/formats/1.json")).unwrap();
    let is_the_account = |item: &&Value| item["sk"] == "USER" || item["sk"] == "CLAIM";
    for item in dump["accounts"].as_array().unwrap().iter().filter(is_the_account) {
        server.put(&server.local.app.settings.tables.accounts, item).await;
    }
    // The stream's news of them is left unread, as it was before this release was deployed.
    for listed in [1, 0] {
        assert_eq!(upgrade(&server.local.app).await.unwrap().listed, listed);
    }
    assert_eq!(newest(&server, &admin, 5).await, (vec![ROOT.into(), "ada@example.com".into()], 2));
    let by_name = server.get("admin/users?sort=name").bearer(&admin.token).await.expect(200);
    assert_eq!(json!([by_name["total"], by_name["items"][0]["lastSignInAt"]]), json!([2, null]));
}

#[tokio::test]
async fn only_a_completed_sign_in_is_the_last_one() {
    let server = Server::start().await;
    let ada = server.register_verified("ada@example.com").await;
    server.enable_totp(&ada).await;
    let last = async || server.me(&ada.token).await.string("/user/lastSignInAt");
    let first = last().await;
    server.advance(HOUR);
    server.try_login("ada@example.com", NEW_PASSWORD).await.expect(401);
    server.try_login("ada@example.com", PASSWORD).await.expect_error(401, "MFA_REQUIRED");
    server.refresh(&ada.refresh_token).await.expect(200);
    assert_eq!(last().await, first);
}

#[tokio::test]
async fn the_owner_and_an_admin_see_the_same_ways_in_and_no_secret() {
    let server = Server::start().await;
    let admin = server.register_admin(ROOT).await;
    let ada = server.register_verified("ada@example.com").await;
    server.add_passkey(&ada).await;
    server.enable_totp(&ada).await;
    let passkeys = server.get("passkeys").bearer(&ada.token).await.expect(200)["items"].take();
    let expected = json!({"hasPassword": true, "hasTotp": true, "recoveryCodesLeft": 10, "passkeys": passkeys, "identities": []});
    assert_eq!(server.get("credentials").bearer(&ada.token).await.expect(200), expected);
    assert_eq!(server.on_user(&admin, "GET", &ada.id, "/credentials").await.expect(200), expected);
}
