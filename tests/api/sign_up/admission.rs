//! Closed sign-up, and sign-up by domain.

use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";
const BOB: &str = "bob@example.com";
const OUTSIDER: &str = "eve@elsewhere.example";
const CLOSED: (&str, &str) = ("LATCHKEY_SIGN_UP", "closed");
const DOMAINS: (&str, &str) = ("LATCHKEY_SIGN_UP_DOMAINS", "@Example.com, bücher.example");

#[tokio::test]
async fn closed_sign_up_refuses_every_api_alike_and_leaves_invitations() {
    for policy in [STRICT, ("LATCHKEY_POLICY", "standard")] {
        let server = Server::with(&[policy]).await;
        let admin = server.register_admin(ADA).await;
        let server = server.restart(&[CLOSED]).await;
        let before = server.items().await;
        for (taken, free) in
            std::iter::zip(server.try_register_everywhere(ADA), server.try_register_everywhere(BOB))
        {
            assert_eq!(taken.await.expect(403), free.await.expect(403));
        }
        server.post("request-login-link", json!({"email": BOB})).await.expect(200);
        assert!(server.mails(BOB).await.is_empty());
        assert_eq!(server.items().await, before);

        server.post("admin/users", json!({"email": BOB})).bearer(&admin.token).await.expect(201);
        server.try_reset(&server.last_mail(BOB).await.token()).await.expect(200);
        server.try_login(BOB, NEW_PASSWORD).await.expect(200);
    }
}

#[tokio::test]
async fn the_pages_offer_no_sign_up_when_it_is_closed() {
    for (settings, is_offered) in [(CLOSED, false), (DOMAINS, true)] {
        let server = Server::with(&[settings]).await;
        for (path, offer) in [
            ("/account", "/account/sign-up"),
            ("/account/sign-in", "/account/sign-up"),
            ("/account/sign-up", "<form"),
        ] {
            assert_eq!(server.get(path).await.text.contains(offer), is_offered, "{path}");
        }
    }
}

#[tokio::test]
async fn only_a_listed_domain_signs_up_and_has_no_session_until_it_is_verified() {
    let server = Server::with(&[DOMAINS]).await;
    for email in
        [OUTSIDER, "eve@mail.example.com", "eve@example.com.evil.example", "eve@notexample.com"]
    {
        assert_eq!(statuses(server.try_register_everywhere(email)).await, [403; 3], "{email}");
    }
    server
        .post("/api/auth/register", json!({"username": "eve", "password": PASSWORD}))
        .await
        .expect(403);
    assert!(server.items().await.is_empty());

    for (api, status) in [202, 200, 200].into_iter().enumerate() {
        let email = format!("user{api}@xn--bcher-kva.example");
        let typed = format!("User{api}@Bücher.example");
        let reply = server.try_register_everywhere(&typed).into_iter().nth(api).unwrap().await;
        assert!(reply.expect(status)["token"].is_null());
        server.try_login(&email, PASSWORD).await.expect_error(403, "EMAIL_NOT_VERIFIED");
        let by_name = json!({"username": email, "password": PASSWORD});
        server.post("/api/auth/login", by_name).await.expect(403);
        server.try_verify(&server.last_mail(&email).await.token()).await.expect(200);
        server.login(&email).await;
    }
}

#[tokio::test]
async fn a_refusal_or_an_answer_by_domain_is_the_same_for_a_taken_address() {
    let server = Server::with(&[STRICT]).await;
    server.sign_up_and_in(ADA).await;
    server.sign_up_and_in(OUTSIDER).await;
    let server = server.restart(&[DOMAINS]).await;
    for (taken, free, status) in [(ADA, BOB, 202), (OUTSIDER, "mallory@elsewhere.example", 403)] {
        assert_eq!(
            server.try_register(taken).await.expect(status),
            server.try_register(free).await.expect(status)
        );
    }
    server.login(OUTSIDER).await;
}

#[tokio::test]
async fn users_move_only_to_a_listed_domain_and_admins_give_any_address() {
    let server = Server::start().await;
    let (admin, bob) = (server.register_admin(ADA).await, server.register_verified(BOB).await);
    let asked_earlier = server.ask_to_move(&bob, OUTSIDER).await.token();
    let server = server.restart(&[DOMAINS]).await;
    server.try_verify(&asked_earlier).await.expect(403);
    server.post("change-email", json!({"newEmail": OUTSIDER})).bearer(&bob.token).await.expect(403);
    server.move_account(&bob, "robert@example.com", json!({})).await;
    server.post("admin/users", json!({"email": OUTSIDER})).bearer(&admin.token).await.expect(201);
}
