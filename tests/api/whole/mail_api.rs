use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";
const CHECK_MAIL: &str = "Signup successful. Please check your email to verify your account.";

fn credentials() -> serde_json::Value {
    json!({"email": ADA, "password": PASSWORD})
}

async fn sign_up(server: &Server) -> String {
    assert_eq!(
        server.post("/auth/signup", credentials()).await.expect(200),
        json!({"message": CHECK_MAIL})
    );
    server.last_mail(ADA).await.link().strip_prefix(URL).unwrap().to_owned()
}

#[tokio::test]
async fn an_account_logs_in_nowhere_until_its_link_is_followed() {
    let server = Server::start().await;
    let link = sign_up(&server).await;
    assert!(link.starts_with("/auth/verify/"));
    assert!(server.post("/auth/login", credentials()).await.expect(403)["message"].is_string());
    server.try_login(ADA, PASSWORD).await.expect_error(403, "EMAIL_NOT_VERIFIED");
    server.try_login(ADA, "Wrong-password-1").await.expect(401);
    server
        .post("/api/auth/login", json!({"username": ADA, "password": PASSWORD}))
        .await
        .expect(403);

    assert_eq!(
        server.get(&link).await.expect(200),
        json!({"message": "Email verified successfully."})
    );
    let token = server.post("/auth/login", credentials()).await.string("/accessToken");
    let protected = server.get("/auth/protected-route").bearer(&token).await;
    assert_eq!(protected.expect(200), json!({"message": "This is a protected resource."}));
    server.advance(15 * MINUTE);
    let expired = server.get("/auth/protected-route").bearer(&token).await;
    assert_eq!(expired.expect(401), json!({"message": "Token is required or invalid"}));
}

#[tokio::test]
async fn its_login_admits_no_unverified_account_wherever_it_was_made() {
    let server = Server::start().await;
    server.register(ADA).await;
    server.post("/auth/login", credentials()).await.expect(403);
    server.post("/auth/login", json!({"email": ADA, "password": "wrong"})).await.expect(401);
}

#[tokio::test]
async fn a_browser_is_sent_to_the_page_and_uses_nothing_up() {
    let server = Server::start().await;
    let link = sign_up(&server).await;
    let reply = server.get(&link).header("accept", "text/html,*/*").await;
    assert_eq!(reply.status, 302);
    assert_eq!(
        reply.header("location"),
        format!("{URL}/account/verify-email?token={}", server.last_mail(ADA).await.token())
    );
    server.post("/auth/login", credentials()).await.expect(403);
    assert!(server.get("/auth/verify/nonsense").await.expect(400)["message"].is_string());
}

#[tokio::test]
async fn a_taken_address_gets_the_same_answer_and_its_owner_is_told() {
    let server = Server::start().await;
    server.register_verified(ADA).await;
    let reply =
        server.post("/auth/signup", json!({"email": ADA, "password": "someone-elses"})).await;
    assert_eq!(reply.expect(200), json!({"message": CHECK_MAIL}));
    let notice = server.last_mail(ADA).await;
    assert!(notice.subject.contains("already have") && !notice.text.contains("token"));
    server.try_login(ADA, "someone-elses").await.expect(401);
    server.login(ADA).await;
}

#[tokio::test]
async fn a_taken_username_is_a_conflict_whether_or_not_the_address_is_taken() {
    let server = Server::start().await;
    server
        .post("register", json!({"email": ADA, "username": "ada", "password": PASSWORD}))
        .await
        .expect(201);
    for email in [ADA, "free@example.com"] {
        let reply = server
            .post("/auth/signup", json!({"email": email, "username": "ada", "password": PASSWORD}))
            .await;
        assert_eq!(reply.expect(409), json!({"message": "Username already taken"}));
    }
}

#[tokio::test]
async fn its_refresh_token_does_not_rotate_and_lasts_seven_days() {
    let server = Server::start().await;
    server.get(&sign_up(&server).await).await.expect(200);
    let token = server.post("/auth/login", credentials()).await.string("/refreshToken");
    let refresh = |token: &str| server.post("/auth/refresh-token", json!({"token": token}));
    server.refresh(&token).await.expect(401);
    assert_eq!(statuses((0..4).map(|_| refresh(&token))).await, [200; 4]);

    server.advance(7 * DAY - MINUTE);
    let last = refresh(&token).await;
    assert_eq!(last.expect(200).as_object().unwrap().len(), 1);
    server.advance(2 * MINUTE);
    assert_eq!(refresh(&token).await.expect(403), json!({"message": "Invalid token"}));
    server.me(&last.string("/accessToken")).await.expect(200);
    let absent = server.post("/auth/refresh-token", json!({})).await;
    assert_eq!(absent.expect(401), json!({"message": "Token is required or invalid"}));
}

#[tokio::test]
async fn a_reset_works_for_an_unverified_user_and_verifies_the_address() {
    let server = Server::start().await;
    sign_up(&server).await;
    for email in [ADA, "nobody@example.com"] {
        let reply = server.post("/auth/request-password-reset", json!({"email": email})).await;
        assert_eq!(
            reply.expect(200),
            json!({"message": "Password reset link has been sent to your email."})
        );
    }
    assert_eq!(
        server.post("/auth/request-password-reset", json!({})).await.expect(400),
        json!({"message": "email is required"})
    );
    let body = json!({"token": server.last_mail(ADA).await.token(), "newPassword": "lowercase"});
    assert_eq!(
        server.post("/auth/reset-password", body.clone()).await.expect(200),
        json!({"message": "Password reset successfully."})
    );
    server.post("/auth/reset-password", body).await.expect(400);
    server.post("/auth/login", json!({"email": ADA, "password": "lowercase"})).await.expect(200);
}
