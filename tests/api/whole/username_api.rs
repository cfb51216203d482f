use serde_json::json;

use crate::harness::*;

async fn register_and_log_in(server: &Server) -> (String, Reply) {
    let body = json!({"UserName": "Ada", "PASSWORD": "secret"});
    let id = server.post("/api/auth/register", body.clone()).await.string("/id");
    (id, server.post("/api/auth/login", body).await)
}

#[tokio::test]
async fn registering_answers_with_the_account_and_no_tokens() {
    let server = Server::start().await;
    let register = |name: &str| {
        server.post("/api/auth/register", json!({"username": name, "password": "secret"}))
    };
    let answer = register("Ada").await.expect(200);
    assert_eq!(
        answer,
        json!({"id": answer["id"], "username": "Ada", "role": "User", "refreshToken": null, "refreshTokenExpiryTime": null})
    );
    assert_eq!(register("ada").await.expect(400), "Username already exists.");
    assert_eq!(
        register("11111111-1111-4111-8111-111111111111").await.expect(400),
        "Username must not look like a UUID"
    );
    assert_eq!(
        server.post("/api/auth/register", json!({"username": "bob"})).await.expect(400),
        "password is required"
    );
}

#[tokio::test]
async fn an_email_as_username_becomes_the_accounts_email() {
    let server = Server::start().await;
    let body = json!({"username": "Ada@example.com", "password": PASSWORD});
    assert_eq!(
        server.post("/api/auth/register", body.clone()).await.expect(200)["username"],
        "ada@example.com"
    );
    assert_eq!(
        server.post("/api/auth/register", body.clone()).await.expect(400),
        "Username already exists."
    );
    server.post("/api/auth/login", body).await.expect(200);
    assert_eq!(
        server.try_login("ada@example.com", PASSWORD).await.expect(200)["user"]["username"],
        json!(null)
    );
}

#[tokio::test]
async fn its_tokens_name_the_user_in_the_aspnet_way_and_work_everywhere() {
    let server = Server::start().await;
    let (id, login) = register_and_log_in(&server).await;
    let token = login.string("/accessToken");
    let claims = claims(&token);
    assert_eq!(
        [&claims["sub"], &claims["nameid"], &claims["userId"]],
        [&json!("Ada"), &json!(id), &json!(id)]
    );
    assert_eq!(claims["exp"].as_i64().unwrap() - claims["iat"].as_i64().unwrap(), DAY);
    assert!(claims.get("email").is_none() && claims.get("email_verified").is_none());
    assert_eq!(server.get("/api/auth").bearer(&token).await.expect(200), "You are authenticated!");
    server.me(&token).await.expect(200);
    server.get("/auth/protected-route").bearer(&token).await.expect(200);
}

#[tokio::test]
async fn failures_are_bare_strings() {
    let server = Server::start().await;
    let (_, login) = register_and_log_in(&server).await;
    for name in ["Ada", "nobody", "x"] {
        let reply =
            server.post("/api/auth/login", json!({"username": name, "password": "wrong"})).await;
        assert_eq!(reply.expect(400), "Invalid username or password.");
    }
    assert_eq!(server.get("/api/auth").await.expect(401), "Unauthorized");
    assert_eq!(server.get("/api/auth/admin-only").await.expect(401), "Unauthorized");
    assert_eq!(
        server.get("/api/auth/admin-only").bearer(&login.string("/accessToken")).await.expect(403),
        "Access Denied"
    );
    let admin = server.register_admin("root@example.com").await;
    assert_eq!(
        server.get("/api/auth/admin-only").bearer(&admin.token).await.expect(200),
        "You are an admin!"
    );
}

#[tokio::test]
async fn a_refresh_rotates_and_needs_the_owners_id() {
    let server = Server::start().await;
    let other = server.register("bob@example.com").await;
    let (id, login) = register_and_log_in(&server).await;
    let refresh = |id: &str, token: &str| {
        server.post("/api/auth/refresh-token", json!({"UserId": id, "RefreshToken": token}))
    };
    let token = login.string("/refreshToken");
    for (id, token) in
        [(&*other.id, &*token), ("7", &token), (&id, "nonsense"), (&other.id, &other.refresh_token)]
    {
        assert_eq!(refresh(id, token).await.expect(401), "Invalid refresh token.");
    }
    let rotated = refresh(&id, &token).await;
    assert_ne!(rotated.string("/refreshToken"), token);
    server.get("/api/auth").bearer(&rotated.string("/accessToken")).await.expect(200);
}
