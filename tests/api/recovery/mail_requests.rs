use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";

#[tokio::test]
async fn requests_for_mail_answer_alike_and_reach_only_accounts() {
    let server = Server::start().await;
    server.register(ADA).await;
    for route in ["resend-verification", "request-password-reset", "request-login-link"] {
        let known = server.post(route, json!({"email": ADA})).await;
        let unknown = server.post(route, json!({"email": "nobody@example.com"})).await;
        assert_eq!(known.expect(200), unknown.expect(200));
    }
    assert_eq!(server.mails(ADA).await.len(), 4);
    assert!(server.mails("nobody@example.com").await.is_empty());
    assert!(!json!(server.items().await).to_string().contains("nobody"));
}

#[tokio::test]
async fn the_mail_is_queued_before_the_answer_and_sent_by_the_stream_alone() {
    let server = Server::start().await;
    server.register(ADA).await;
    assert_eq!(server.get("/_dev/mail.json").await.expect(200), json!([]));
    assert!(server.items().await.iter().any(|item| item["mail_state"] == "queued"));
    assert_eq!(server.mails(ADA).await.len(), 1);
    assert!(server.items().await.iter().all(|item| item["mail_state"].is_null()));
}
