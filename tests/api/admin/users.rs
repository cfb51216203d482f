use serde_json::json;

use crate::harness::*;

fn invite(server: &Server, admin: &Account, body: serde_json::Value) -> Call {
    server.post("admin/users", body).bearer(&admin.token)
}

/// Follows the cursor to the end, and returns each user's email or username.
async fn names(server: &Server, admin: &Account, search: &str, limit: usize) -> Vec<String> {
    let (mut names, mut cursor) = (Vec::new(), String::new());
    loop {
        let page = server
            .get(&format!("admin/users?search={search}&limit={limit}&cursor={cursor}"))
            .bearer(&admin.token)
            .await
            .expect(200);
        let items = page["items"].as_array().unwrap();
        assert!(items.len() <= limit);
        names.extend(
            items.iter().map(|user| {
                user["email"].as_str().or(user["username"].as_str()).unwrap().to_owned()
            }),
        );
        let Some(next) = page["nextCursor"].as_str() else { return names };
        cursor = next.to_owned();
    }
}

#[tokio::test]
async fn listing_and_searching_show_each_match_once_at_any_page_size() {
    let server = Server::start().await;
    let admin = server.register_admin("root@example.com").await;
    let mut all =
        vec!["root@example.com".to_owned(), "zed@example.com".to_owned(), "User-bare".to_owned()];
    invite(&server, &admin, json!({"email": "zed@example.com", "username": "user-zed"}))
        .await
        .expect(201);
    server
        .post("/api/auth/register", json!({"username": "User-bare", "password": PASSWORD}))
        .await
        .expect(200);
    for n in 10..30 {
        all.push(format!("user{n}@example.com"));
        invite(&server, &admin, json!({"email": all.last(), "username": format!("user{n}")}))
            .await
            .expect(201);
    }
    all.sort_by_key(|name| name.to_lowercase());
    for limit in [1, 7, 23, 100] {
        assert_eq!(names(&server, &admin, "", limit).await, all);
        let mut found = names(&server, &admin, "USER", limit).await;
        found.sort_by_key(|name| name.to_lowercase());
        assert_eq!(found, all[1..]);
    }
    assert_eq!(names(&server, &admin, "user12%40Example.com", 5).await, ["user12@example.com"]);
    assert!(names(&server, &admin, "example", 5).await.is_empty());
    server.get("admin/users?cursor=%21").bearer(&admin.token).await.expect_field_error("cursor");
}

#[tokio::test]
async fn an_invited_user_sets_a_password_from_the_mail_and_cannot_be_displaced() {
    let server = Server::start().await;
    let admin = server.register_admin("root@example.com").await;
    let email = "ada@example.com";
    assert_eq!(
        invite(&server, &admin, json!({"email": email, "role": "Editor"})).await.expect(201)["user"]
            ["role"],
        "Editor"
    );
    let token = server.last_mail(email).await.token();
    invite(&server, &admin, json!({"email": email})).await.expect(409);
    server.post("register", json!({"email": email, "password": PASSWORD})).await.expect(409);
    server.try_login(email, PASSWORD).await.expect(401);
    server
        .post("reset-password", json!({"token": token, "newPassword": PASSWORD}))
        .await
        .expect(200);
    assert_eq!(server.try_login(email, PASSWORD).await.expect(200)["user"]["emailVerified"], true);
}

#[tokio::test]
async fn an_admin_reads_changes_signs_out_and_deletes_a_user() {
    let server = Server::start().await;
    let admin = server.register_admin("root@example.com").await;
    let ada = server.register("ada@example.com").await;
    let at = |method: &str, rest: &str| {
        server.call(method, &format!("admin/users/{}{rest}", ada.id)).bearer(&admin.token)
    };
    at("PATCH", "")
        .json(json!({"emailVerified": true, "name": "Ada", "metadata": {"a": 1}}))
        .await
        .expect(200);
    at("PATCH", "").json(json!({"role": "no spaces"})).await.expect_field_error("role");
    let shown = at("GET", "").await.expect(200);
    assert_eq!(shown, server.me(&ada.token).await.expect(200));
    assert_eq!(
        [&shown["user"]["emailVerified"], &shown["user"]["name"]],
        [&json!(true), &json!("Ada")]
    );

    assert_eq!(at("GET", "/sessions").await.expect(200)["items"].as_array().unwrap().len(), 1);
    at("DELETE", "/sessions").await.expect(204);
    server.me(&ada.token).await.expect(401);
    assert_eq!(at("GET", "/sessions").await.expect(200)["items"], json!([]));
    assert_eq!(at("GET", "/events").await.string("/items/0/type"), "all_sessions_ended");

    at("DELETE", "").await.expect(204);
    for rest in ["", "/sessions", "/events"] {
        assert_eq!(at("GET", rest).await.expect(404)["message"], "User not found");
    }
    server.get("admin/users/not-an-id").bearer(&admin.token).await.expect(404);
}

#[tokio::test]
async fn an_admin_cannot_demote_disable_or_delete_their_own_account() {
    let server = Server::start().await;
    let admin = server.register_admin("root@example.com").await;
    let own = format!("admin/users/{}", admin.id.to_uppercase());
    for update in
        [json!({"role": "User"}), json!({"isActive": false}), json!({"emailVerified": false})]
    {
        server.patch(&own, update).bearer(&admin.token).await.expect_error(403, "FORBIDDEN");
    }
    server.delete(&own).bearer(&admin.token).await.expect(403);
    server.delete(&format!("{own}/mfa")).bearer(&admin.token).await.expect(403);
    server
        .patch(&own, json!({"role": "Admin", "name": "Root"}))
        .bearer(&admin.token)
        .await
        .expect(200);
}
