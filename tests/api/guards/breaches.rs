//! New passwords, against a Pwned Passwords range API.

use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";
const BOB: &str = "bob@example.com";
/// The SHA-1 of `NEW_PASSWORD`.
const PREFIX: &str = "577C1";
const SUFFIX: &str = "4C0B2D488919CFB1BC9E65F96A29348CB3C";

async fn start() -> (Server, Receiver) {
    let service = Receiver::start().await;
    list(&service, 3);
    (Server::with(&[("LATCHKEY_BREACHED_PASSWORDS_URL", &service.url)]).await, service)
}

fn list(service: &Receiver, count: u32) {
    let lines = format!("{}:7\r\n{SUFFIX}:{count}\r\n{}:0", "A".repeat(35), "F".repeat(35));
    service.behave(Behaviour::Answers(200, lines));
}

#[tokio::test]
async fn a_breached_password_is_refused_wherever_one_is_set_and_nothing_is_spent() {
    let (server, service) = start().await;
    let ada = server.register_admin(ADA).await;
    let token = server.mailed_token("request-password-reset", ADA).await;
    let new_user = json!({"email": BOB, "username": "bob", "password": NEW_PASSWORD});
    let change = json!({"token": token, "currentPassword": PASSWORD, "newPassword": NEW_PASSWORD});
    for (path, body, field) in [
        ("register", &new_user, Some("password")),
        ("admin/users", &new_user, Some("password")),
        ("change-password", &change, Some("newPassword")),
        ("reset-password", &change, Some("newPassword")),
        ("/api/auth/register", &new_user, None),
        ("/auth/signup", &new_user, None),
        ("/auth/reset-password", &change, None),
    ] {
        service.take();
        let reply = server.post(path, body.clone()).bearer(&ada.token).await;
        reply.expect(400);
        assert!(
            field.map_or(reply.text.clone(), |it| reply.expect_field_error(it)).contains("breach"),
            "{path}"
        );
        let asked = service.take_one();
        assert_eq!(
            (asked.path.as_str(), asked.header("add-padding")),
            (&*format!("/hook/{PREFIX}"), "true")
        );
        assert!(!format!("{asked:?}").contains(SUFFIX));
    }
    server.login(ADA).await;
    assert!(service.take().is_empty(), "a login asked");

    // As padding, it is no breach.
    list(&service, 0);
    server.try_reset(&token).await.expect(200);
}

#[tokio::test]
async fn a_service_that_fails_stops_nobody() {
    let (server, service) = start().await;
    let failures = [
        Behaviour::HangsUp,
        Behaviour::Takes(2001),
        Behaviour::Floods,
        Behaviour::RedirectsToItself,
        Behaviour::Answers(500, format!("{SUFFIX}:3")),
        Behaviour::Answers(200, "<html>".to_owned()),
    ];
    for (number, failure) in failures.into_iter().enumerate() {
        service.behave(failure);
        let body = json!({"email": format!("user{number}@example.com"), "password": NEW_PASSWORD});
        server.post("register", body).await.expect(201);
        service.take_one();
    }
    assert!(service.flooded_bytes() < 50 << 20);
}
