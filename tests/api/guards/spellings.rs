//! Names, fields and values as people and their programs really write them.

use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";

fn sign_up(server: &Server, username: &str) -> Call {
    server.post("/api/auth/register", json!({"username": username, "password": PASSWORD}))
}

async fn id_of(server: &Server, username: &str) -> String {
    server
        .post("login", json!({"username": username, "password": PASSWORD}))
        .await
        .string("/user/id")
}

#[tokio::test]
async fn paste_debris_at_the_ends_is_trimmed_and_any_other_is_named() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    let token = server.last_mail(ADA).await.token();
    server.try_verify(&format!("\u{200b}{token}\u{200e}")).await.expect(200);
    for pasted in [
        "\u{200f}ada@example.com",
        "\u{202a}ada@example.com\u{202c}\u{a0}",
        "\u{feff} ada@example.com\u{2060}",
    ] {
        assert_eq!(server.login(pasted).await.id, ada.id);
        assert_eq!(id_of(&server, pasted).await, ada.id);
    }
    for (typed, named) in [
        ("a\u{200f}da@example.com", "invisible character (U+200F)"),
        ("ada@exam\u{200f}ple.com", "invisible character (U+200F)"),
        ("ada @example.com", "a space"),
        ("mailto:ada@example.com", "U+003A"),
        ("ada@example.com,", "U+002C"),
    ] {
        assert!(
            server.try_login(typed, PASSWORD).await.expect_field_error("email").contains(named),
            "{typed:?}"
        );
    }
    assert!(sign_up(&server, "a\u{200b}da").await.text.contains("U+200B"));
    let oneill = server.register("o'neill@example.com").await;
    assert_eq!(server.login("O’Neill@example.com").await.id, oneill.id);
}

#[tokio::test]
async fn the_spellings_of_one_persons_keyboards_are_one_username() {
    let server = Server::start().await;
    for spellings in [
        &["O'Neill", "O’Neill", "oʼneill", "O´Neill", "\u{200e}O‘Neill"][..],
        &["D’Arcy", "d'arcy", "D`Arcy"],
        &["anne-marie", "Anne‑Marie", "anne–marie"],
        &["İpek", "ipek", "IPEK"],
        &["Οδυσσέας", "ΟΔΥΣΣΕΑΣ"],
        &["علی۱۲", "علي١٢", "علي12"],
        &["Ștefan", "Ştefan"],
    ] {
        let id = sign_up(&server, spellings[0]).await.string("/id");
        for twin in &spellings[1..] {
            assert_eq!(id_of(&server, twin).await, id, "{twin}");
            assert_eq!(sign_up(&server, twin).await.expect(400), "Username already exists.");
        }
    }
    for other in ["jose", "josé", "ONeill"] {
        sign_up(&server, other).await.expect(200);
    }
}

#[tokio::test]
async fn a_username_is_listed_once_and_frees_all_its_spellings() {
    let server = Server::start().await;
    let admin = server.register_admin(ADA).await;
    let rename = |name| server.patch("me", json!({"username": name})).bearer(&admin.token);
    for name in ["O’Neill", "O'Neill", "O‘Neill"] {
        assert_eq!(rename(name).await.string("/user/username"), name);
        let found = server.get("admin/users?search=o").bearer(&admin.token).await.expect(200);
        assert_eq!(found["items"].as_array().unwrap().len(), 1);
    }
    rename("ada").await.expect(200);
    sign_up(&server, "O’Neill").await.expect(200);
}

#[tokio::test]
async fn a_field_in_another_spelling_is_applied_and_one_for_another_route_is_named() {
    let server = Server::start().await;
    let admin = server.register_admin("root@example.com").await;
    let ada = server.register(ADA).await;
    let key = |body| server.post("api-keys", body).bearer(&ada.token);
    let made = key(json!({"name": "Key", "expires_at": "2031-01-01T00:00:00Z"})).await;
    assert_eq!(made.string("/expiresAt"), "2031-01-01T00:00:00.000Z");
    assert!(
        key(json!({"name": "Key", "expires_in": 60}))
            .await
            .expect_field_error("expiresIn")
            .contains("expiresAt")
    );
    key(json!({"name": "Key", "scope": "read"})).await.expect_field_error("scope");
    server
        .post("logout", json!({"allDevices": true}))
        .bearer(&ada.token)
        .await
        .expect_field_error("allDevices");

    let update = |body| server.patch("me", body).bearer(&ada.token);
    for (field, value, route) in [
        ("password", json!(NEW_PASSWORD), "change-password"),
        ("email", json!("new@example.com"), "change-email"),
        ("mfaEnabled", json!(true), "mfa/totp"),
    ] {
        assert!(
            update(json!({field: value, "name": "Lost"}))
                .await
                .expect_field_error(field)
                .contains(route)
        );
    }
    let shown = server.me(&ada.token).await.expect(200);
    assert!(shown["user"]["name"].is_null());
    assert_eq!(update(shown["user"].clone()).await.expect(200), shown);
    assert_eq!(update(shown.clone()).await.expect(200), shown);
    update(json!({"user": {"name": "Lost"}})).await.expect_field_error("user");
    let harmless = json!({"email": "Ada@Example.com", "password": "", "role": "Admin", "groups": ["a"], "appMetadata": {}});
    assert_eq!(update(harmless).await.expect(200), shown);

    let manage = |body| server.on_user(&admin, "PATCH", &ada.id, "").json(body);
    manage(json!({"password": PASSWORD})).await.expect_field_error("password");
    manage(json!({"enabled": false})).await.expect_field_error("enabled");
    manage(json!({"isActive": true, "is_active": false})).await.expect_field_error("isActive");
    assert_eq!(manage(json!({"is_active": false})).await.expect(200)["user"]["isActive"], false);
}

#[tokio::test]
async fn a_number_in_metadata_is_kept_as_sent_or_refused() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    let send = |value: &str| {
        let body =
            format!(r#"{{"other": 1.00000000000000000001e99, "metadata": {{"a": [{value}]}}}}"#);
        server.call("PATCH", "me").bytes(body).bearer(&ada.token)
    };
    for kept in [
        "94.95886283158103",
        "18446744073709551615",
        "-9223372036854775808",
        "5e-324",
        "1.0",
        r#""\"0.12345678901234567890123""#,
    ] {
        send(kept).await.expect(200);
        assert!(server.me(&ada.token).await.text.contains(&format!("[{kept}]")), "{kept}");
    }
    for rounded in ["18446744073709551617", "0.12345678901234567890123", "1e-400"] {
        assert!(
            send(rounded).await.expect_field_error("metadata").contains("as a string"),
            "{rounded}"
        );
    }
}

#[tokio::test]
async fn a_refused_time_is_told_the_true_cause() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    for (time, cause) in [
        ("9999-12-31T23:59:59Z", "no later than 9999-12-30"),
        ("2031-01-01T00:00:00", "offset"),
        ("2031-01-01", "time of day"),
        ("2031-02-30T00:00:00Z", "that exist"),
    ] {
        let reply = server
            .post("api-keys", json!({"name": "Key", "expiresAt": time}))
            .bearer(&ada.token)
            .await;
        assert!(reply.expect_field_error("expiresAt").contains(cause), "{}", reply.text);
    }
}

#[tokio::test]
async fn a_user_and_an_admin_are_told_of_the_same_misplaced_profile_fields() {
    let server = Server::start().await;
    let admin = server.register_admin("root@example.com").await;
    let ada = server.register(ADA).await;
    let by_admin = format!("admin/users/{}", ada.id);
    for (path, token) in [("me", &ada.token), (&by_admin, &admin.token)] {
        for field in ["displayName", "phoneNumber", "userMetadata", "user"] {
            let reply = server.patch(path, json!({field: "New"})).bearer(token).await;
            assert!(reply.expect_field_error(field).contains("not taken here"), "{path} {field}");
        }
    }
}
