use crate::harness::*;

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
