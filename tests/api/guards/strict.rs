use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";

fn sign_up(server: &Server, email: &str, password: &str) -> Call {
    server.post("register", json!({"email": email, "password": password, "username": "ada"}))
}

async fn verify(server: &Server, email: &str, password: Option<&str>) -> Reply {
    server
        .post(
            "verify-email",
            json!({"token": server.last_mail(email).await.token(), "password": password}),
        )
        .await
}

#[tokio::test]
async fn a_password_needs_length_and_no_composition_and_is_neither_common_nor_personal() {
    let server = Server::with(&[STRICT]).await;
    let try_password = |password: &str| {
        server.post("register", json!({"email": "augusta.ada.king@example.com", "name": "Countess of Lovelace", "password": password}))
    };
    for (password, cause) in [
        ("Fourteen-chars", "at least 15"),
        ("PasswordPassword", "too common"),
        ("1qaz2wsx3edc4rfv", "too common"),
        ("!!!!!!!!!!!!!!!!!!", "too common"),
        ("countess of lovelace 1815", "your name"),
        ("Augusta.Ada.King@example.com", "your name"),
        ("augustaadaking!!", "your name"),
        ("latchkey-20300101", "this app"),
    ] {
        assert!(
            try_password(password).await.expect_field_error("password").contains(cause),
            "{password}"
        );
    }
    try_password("only lower case words").await.expect(202);

    let token = server.mailed_token("request-password-reset", "augusta.ada.king@example.com").await;
    for password in ["PasswordPassword", "Countess of Lovelace"] {
        server
            .post("reset-password", json!({"token": token, "newPassword": password}))
            .await
            .expect_field_error("newPassword");
        server
            .post("/auth/reset-password", json!({"token": token, "newPassword": password}))
            .await
            .expect(400);
    }
}

#[tokio::test]
async fn signing_up_and_logging_in_shows_nothing_about_an_address() {
    let server = Server::with(&[STRICT]).await;
    server.post("register", json!({"email": ADA, "password": PASSWORD})).await.expect(202);
    verify(&server, ADA, Some(PASSWORD)).await.expect(200);

    let probe = async |email: &str, username: &str| {
        let body =
            json!({"email": email, "password": "the probe's password", "username": username});
        let mut seen = vec![
            server.post("register", body.clone()).await,
            server.post("/auth/signup", body.clone()).await,
        ];
        // Past the limit too: the right password of an unverified sign-up counts as a wrong one.
        for route in ["login", "/auth/login"].repeat(6) {
            seen.push(server.post(route, body.clone()).await);
        }
        seen.push(server.post("register", json!({"email": format!("{username}@example.org"), "password": PASSWORD, "username": username})).await);
        seen.into_iter().map(|reply| (reply.status, reply.text)).collect::<Vec<_>>()
    };
    let taken = probe(ADA, "first").await;
    assert_eq!(taken, probe("free@example.com", "second").await);
    assert_eq!([taken[0].0, taken[2].0, taken[13].0], [202, 401, 429]);
}

#[tokio::test]
async fn verifying_needs_the_sign_ups_password_and_counts_wrong_ones() {
    let server = Server::with(&[STRICT]).await;
    sign_up(&server, ADA, PASSWORD).await.expect(202);
    verify(&server, ADA, None).await.expect_field_error("password");
    for _ in 0..10 {
        verify(&server, ADA, Some("not the password")).await.expect_field_error("password");
    }
    verify(&server, ADA, Some(PASSWORD)).await.expect(429);
    server.advance(15 * MINUTE);
    verify(&server, ADA, Some(PASSWORD)).await.expect(200);
    let login = server.try_login(ADA, PASSWORD).await.expect(200);
    assert_eq!(
        [&login["tokens"]["expiresIn"], &login["user"]["username"]],
        [&json!(900), &json!("ada")]
    );
}

#[tokio::test]
async fn an_owner_who_does_not_know_a_strangers_password_gets_in_by_a_reset() {
    let server = Server::with(&[STRICT]).await;
    sign_up(&server, ADA, "the stranger's password").await.expect(202);
    server.reset_password(ADA, PASSWORD).await;
    server.try_login(ADA, "the stranger's password").await.expect(401);
    server.login(ADA).await;
}

#[tokio::test]
async fn a_username_goes_to_whoever_verifies_first() {
    let server = Server::with(&[STRICT]).await;
    for email in [ADA, "bob@example.com"] {
        sign_up(&server, email, PASSWORD).await.expect(202);
    }
    for (email, username) in [("bob@example.com", json!("ada")), (ADA, json!(null))] {
        verify(&server, email, Some(PASSWORD)).await.expect(200);
        assert_eq!(
            server.try_login(email, PASSWORD).await.expect(200)["user"]["username"],
            username
        );
    }
}

#[tokio::test]
async fn the_compatibility_apis_give_no_way_round() {
    let server = Server::with(&[STRICT]).await;
    server
        .post("/api/auth/register", json!({"username": "ada", "password": PASSWORD}))
        .await
        .expect(400);
    server.post("/auth/signup", json!({"email": ADA, "password": "eight888"})).await.expect(400);
    server.post("/auth/signup", json!({"email": ADA, "password": PASSWORD})).await.expect(200);
    server.get(server.last_mail(ADA).await.link().strip_prefix(URL).unwrap()).await.expect(302);
    let login =
        server.post("/api/auth/login", json!({"username": ADA, "password": PASSWORD})).await;
    assert_eq!(login.expect(400), "Invalid username or password.");
}

#[tokio::test]
async fn guesses_at_a_username_count_for_its_email_without_showing_it() {
    let server = Server::with(&[STRICT]).await;
    sign_up(&server, ADA, PASSWORD).await.expect(202);
    verify(&server, ADA, Some(PASSWORD)).await.expect(200);
    let by_username = || server.post("login", json!({"username": "ada", "password": "wrong"}));
    assert_eq!(statuses((0..11).map(|_| by_username())).await[9..], [401, 429]);

    let unknown = server.try_login("bob@example.com", PASSWORD).await.expect(401);
    assert_eq!(server.try_login(ADA, PASSWORD).await.expect(401), unknown);
    server.advance(15 * MINUTE);
    server.login(ADA).await;
}

#[tokio::test]
async fn after_a_switch_to_strict_refused_logins_do_not_hold_up_the_mailed_link() {
    let server = Server::start().await;
    server.register(ADA).await;
    let link = json!({"token": server.last_mail(ADA).await.token(), "password": PASSWORD});
    let server = server.restart(&[STRICT]).await;
    for email in [ADA, "nobody@example.com"] {
        for _ in 0..10 {
            server.try_login(email, PASSWORD).await.expect(401);
        }
        server.try_login(email, PASSWORD).await.expect(429);
    }
    server.post("verify-email", link).await.expect(200);
    server.login(ADA).await;
}
