use serde_json::json;

use crate::harness::*;

#[tokio::test]
async fn registering_signs_in_and_shows_an_api_key_once() {
    let server = Server::start().await;
    let body = json!({"email": " Ada@Example.com ", "password": PASSWORD, "name": "Ada", "username": "Ada_L", "phone": "+44 20"});
    let reply = server.post("register", body).await;
    let answer = reply.expect(201);
    assert_eq!(reply.header("cache-control"), "no-store");
    assert_eq!(answer["token"], answer["tokens"]["accessToken"]);
    assert_eq!(answer["tokens"]["expiresIn"], 7 * DAY);
    assert!(reply.string("/user/createdAt").starts_with("2030-01-01T00:00:00."));

    let account = Account::from(reply);
    assert!(account.api_key.starts_with("pk_test_"));
    let user = json!({
        "id": account.id, "email": "ada@example.com", "username": "Ada_L", "name": "Ada", "phone": "+44 20",
        "role": "User", "isActive": true, "emailVerified": false, "mfaEnabled": false, "metadata": null,
        "importedId": null, "createdAt": answer["user"]["createdAt"],
    });
    assert_eq!(server.me(&account.token).await.expect(200), json!({"user": user}));
    assert_eq!(server.try_login("ada@example.com", PASSWORD).await.expect(200)["user"], user);
    assert_eq!(
        server.get("profile").bearer(&account.token).await.expect(200),
        json!({"id": account.id, "email": "ada@example.com", "created_at": user["createdAt"]})
    );
}

#[tokio::test]
async fn a_caller_cannot_set_its_own_role_id_or_status() {
    let server = Server::start().await;
    let id = "11111111-1111-4111-8111-111111111111";
    let body = json!({"email": "ada@example.com", "password": PASSWORD, "role": "Admin", "id": id, "emailVerified": true, "isActive": false});
    let account = Account::from(server.post("register", body.clone()).await);
    let user = &server.patch("me", body).bearer(&account.token).await.expect(200)["user"];
    assert_ne!(user["id"], id);
    assert_eq!(
        [&user["role"], &user["emailVerified"], &user["isActive"]],
        [&json!("User"), &json!(false), &json!(true)]
    );
}

#[tokio::test]
async fn a_bad_registration_lists_every_failing_field_and_writes_nothing() {
    let server = Server::start().await;
    let reply = server
        .post("register", json!({"email": "ada", "password": "lowercase1", "username": "a"}))
        .await;
    let field_errors = json!({
        "email": ["Invalid email address"],
        "password": ["Password must contain at least one uppercase letter"],
        "username": ["Username must be 3 to 64 characters"],
    });
    assert_eq!(
        reply.expect(400),
        json!({"error": "VALIDATION_ERROR", "message": "Invalid request body", "details": {"formErrors": [], "fieldErrors": field_errors}})
    );
    assert!(server.items().await.is_empty());
}

#[tokio::test]
async fn each_surface_has_its_own_password_rule() {
    let server = Server::start().await;
    for weak in ["Short1a", "NOLOWERCASE1", "NoDigitsHere"] {
        server
            .post("register", json!({"email": "a@example.com", "password": weak}))
            .await
            .expect_field_error("password");
    }
    server
        .post("/auth/signup", json!({"email": "b@example.com", "password": "seven77"}))
        .await
        .expect(400);
    server
        .post("/auth/signup", json!({"email": "b@example.com", "password": "abcdefgh"}))
        .await
        .expect(200);
    server
        .post("/api/auth/register", json!({"username": "carol", "password": "five5"}))
        .await
        .expect(400);
    server
        .post("/api/auth/register", json!({"username": "carol", "password": "abcdef"}))
        .await
        .expect(200);

    let longer = Server::with(&[("LATCHKEY_PASSWORD_MIN_LENGTH", "30")]).await;
    let refused =
        longer.post("/api/auth/register", json!({"username": "carol", "password": PASSWORD})).await;
    assert_eq!(refused.expect(400), "Password must be at least 30 characters");
}

#[tokio::test]
async fn a_taken_email_or_username_is_a_conflict_and_claims_nothing() {
    let server = Server::start().await;
    let register = |email: &str, username: &str| {
        server.post("register", json!({"email": email, "password": PASSWORD, "username": username}))
    };
    register("ada@example.com", "ada").await.expect(201);
    assert_eq!(
        register("ADA@example.com", "other").await.expect(409),
        json!({"error": "CONFLICT", "message": "Email already registered"})
    );
    register("bob@example.com", "ADA").await.expect_error(409, "CONFLICT");
    register("bob@example.com", "other").await.expect(201);
}

#[tokio::test]
async fn of_racing_sign_ups_for_one_name_exactly_one_wins() {
    let server = Server::start().await;
    let by_email = (0..4).map(|_| {
        server.post("register", json!({"email": "ada@example.com", "password": PASSWORD}))
    });
    assert_eq!(statuses(by_email).await, [201, 409, 409, 409]);
    let by_username = (0..4).map(|n| {
        server.post(
            "register",
            json!({"email": format!("{n}@example.com"), "username": "bob", "password": PASSWORD}),
        )
    });
    assert_eq!(statuses(by_username).await, [201, 409, 409, 409]);
}

#[tokio::test]
async fn an_unknown_account_and_a_wrong_password_get_the_same_answer() {
    let server = Server::start().await;
    server.register("ada@example.com").await;
    for email in ["ada@example.com", "nobody@example.com"] {
        let reply = server.try_login(email, "Wrong-password-1").await;
        assert_eq!(
            reply.expect(401),
            json!({"error": "UNAUTHORIZED", "message": "Invalid email or password"})
        );
        assert_eq!(reply.header("www-authenticate"), "Bearer");
    }
    server.post("login", json!({"password": PASSWORD})).await.expect_field_error("email");
}

#[tokio::test]
async fn a_login_takes_a_username_or_an_email_in_its_place() {
    let server = Server::start().await;
    server
        .post(
            "register",
            json!({"email": "ada@example.com", "username": "Ada", "password": PASSWORD}),
        )
        .await
        .expect(201);
    for name in [" aDA ", "ADA@example.com"] {
        server.post("login", json!({"username": name, "password": PASSWORD})).await.expect(200);
    }
}

#[tokio::test]
async fn the_scheme_has_any_case_and_public_routes_ignore_the_header() {
    let server = Server::start().await;
    let ada = server.register("ada@example.com").await;
    server.get("me").header("authorization", &format!("bEARER  {} ", ada.token)).await.expect(200);
    server.get("me").header("authorization", &format!("Basic {}", ada.token)).await.expect(401);
    assert_eq!(server.get("me").await.expect(401)["message"], "Authentication required");
    server.advance(8 * DAY);
    server.me(&ada.token).await.expect(401);
    server.try_login("ada@example.com", PASSWORD).bearer(&ada.token).await.expect(200);
}

#[tokio::test]
async fn check_reports_the_role_held_now() {
    let server = Server::start().await;
    let admin = server.register_admin("root@example.com").await;
    let ada = server.register("ada@example.com").await;
    assert_eq!(
        server.get("check").bearer(&ada.token).await.expect(200),
        json!({"userId": ada.id, "email": "ada@example.com", "emailVerified": false, "username": null, "role": "User", "scopes": []})
    );
    server.get("check?role=Editor").bearer(&ada.token).await.expect_error(403, "FORBIDDEN");
    server.get("check?role=").bearer(&ada.token).await.expect(403);
    server
        .patch(&format!("admin/users/{}", ada.id), json!({"role": "Editor"}))
        .bearer(&admin.token)
        .await
        .expect(200);
    server.get("check?role=Editor").bearer(&ada.token).await.expect(200);
}

#[tokio::test]
async fn a_sound_token_of_a_deleted_account_gets_404_on_me_and_401_elsewhere() {
    let server = Server::start().await;
    let ada = server.register("ada@example.com").await;
    server.delete("me").bearer(&ada.token).await.expect(204);
    assert_eq!(
        server.me(&ada.token).await.expect(404),
        json!({"error": "NOT_FOUND", "message": "User not found"})
    );
    for path in ["profile", "check", "sessions", "/api/auth", "/auth/protected-route"] {
        server.get(path).bearer(&ada.token).await.expect(401);
    }
    server.me(&ada.api_key).await.expect(401);
}

#[tokio::test]
async fn logout_ends_one_session_or_all() {
    let server = Server::start().await;
    let first = server.register("ada@example.com").await;
    let (second, third) =
        (server.login("ada@example.com").await, server.login("ada@example.com").await);
    server.call("POST", "logout").bearer(&first.token).await.expect(200);
    server.me(&first.token).await.expect(401);
    server.me(&second.token).await.expect(200);
    server.post("logout", json!({"all": true})).bearer(&second.token).await.expect(200);
    server.me(&third.token).await.expect(401);
    server.refresh(&third.refresh_token).await.expect(401);
    server.me(&first.api_key).await.expect(200);
}

#[tokio::test]
async fn a_disabled_account_is_refused_on_every_surface() {
    let server = Server::start().await;
    let admin = server.register_admin("root@example.com").await;
    let ada = server.register_verified("ada@example.com").await;
    let reset = server.mailed_token("request-password-reset", "ada@example.com").await;
    let set_active = |active: bool| {
        server
            .patch(&format!("admin/users/{}", ada.id), json!({"isActive": active}))
            .bearer(&admin.token)
    };
    set_active(false).await.expect(200);

    let inactive = json!({"error": "FORBIDDEN", "message": "Account is inactive"});
    assert_eq!(server.me(&ada.token).await.expect(403), inactive);
    assert_eq!(server.me(&ada.api_key).await.expect(403), inactive);
    assert_eq!(server.refresh(&ada.refresh_token).await.expect(403), inactive);
    assert_eq!(server.try_login("ada@example.com", PASSWORD).await.expect(403), inactive);
    server.try_login("ada@example.com", "Wrong-password-1").await.expect(401);
    server
        .post("reset-password", json!({"token": reset, "newPassword": PASSWORD}))
        .await
        .expect(403);
    let body =
        json!({"username": "ada@example.com", "email": "ada@example.com", "password": PASSWORD});
    assert_eq!(
        server.post("/api/auth/login", body.clone()).await.expect(403),
        "Account is inactive"
    );
    assert_eq!(
        server.post("/auth/login", body).await.expect(403),
        json!({"message": "Account is inactive"})
    );

    set_active(true).await.expect(200);
    server.me(&ada.token).await.expect(401);
    server.login("ada@example.com").await;
}

#[tokio::test]
async fn the_compatibility_apis_can_be_turned_off() {
    let server = Server::with(&[("LATCHKEY_COMPAT_APIS", "off")]).await;
    let ada = server.register("ada@example.com").await;
    for path in [
        "/api/auth/login",
        "/api/auth/register",
        "/auth/login",
        "/auth/signup",
        "/auth/request-password-reset",
    ] {
        server
            .post(
                path,
                json!({"email": "ada@example.com", "username": "ada", "password": PASSWORD}),
            )
            .await
            .expect(404);
    }
    server.get("/api/auth").bearer(&ada.token).await.expect(404);
}

#[tokio::test]
async fn the_inbox_answers_only_on_loopback_names_and_to_no_other_origin() {
    let server = Server::start().await;
    for path in ["/_dev/mail", "/_dev/mail.json"] {
        server.get(path).header("host", "rebound.example:3000").await.expect(403);
        server.get(path).header("x-forwarded-for", "203.0.113.9").await.expect(403);
        let reply = server
            .get(path)
            .header("host", "127.0.0.1:3000")
            .header("origin", "http://localhost:5173")
            .await;
        assert_eq!(reply.status, 200);
        assert!(!reply.headers.contains_key("access-control-allow-origin"));
    }
}

#[tokio::test]
async fn a_password_does_not_expire() {
    let server = Server::start().await;
    server.register("ada@example.com").await;
    server.advance(3650 * DAY);
    server.try_login("ada@example.com", PASSWORD).await.expect(200);
}

#[tokio::test]
async fn a_login_lists_every_missing_field() {
    let server = Server::start().await;
    for (path, body, missing) in [
        ("login", json!({}), &["email", "password"][..]),
        ("login", json!({"username": "ada"}), &["password"]),
        ("login", json!({"username": "", "password": PASSWORD}), &["email"]),
        ("login/mfa", json!({"code": null}), &["code", "mfaToken"]),
    ] {
        let answer = server.post(path, body).await.expect_error(400, "VALIDATION_ERROR");
        let mut fields: Vec<_> =
            answer["details"]["fieldErrors"].as_object().unwrap().keys().collect();
        fields.sort();
        assert_eq!(fields, missing, "{path}");
    }
}
