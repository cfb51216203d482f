use serde_json::json;

use crate::harness::*;

#[tokio::test]
async fn a_user_signs_up_verifies_logs_in_refreshes_resets_and_logs_out() {
    let server = Server::start().await;
    let email = "ada@example.com";
    let registered = server.register(email).await;
    assert_eq!(server.me(&registered.token).await.expect(200)["user"]["emailVerified"], false);

    let mail = server.last_mail(email).await;
    assert!(mail.link().starts_with(&format!("{URL}/account/verify-email?token=")));
    assert!(mail.html.contains(mail.link()));
    server.post("verify-email", json!({"token": mail.token()})).await.expect(200);

    let first = server.login(email).await;
    assert_eq!(claims(&first.token)["email_verified"], true);
    let second = Account::from(server.refresh(&first.refresh_token).await);
    assert_ne!(second.refresh_token, first.refresh_token);

    server.reset_password(email, "A-different-one-9").await;
    server.me(&second.token).await.expect(401);
    server.try_login(email, PASSWORD).await.expect(401);

    let third = Account::from(server.try_login(email, "A-different-one-9").await);
    let logout = server.call("POST", "logout").bearer(&third.token).await;
    assert_eq!(logout.expect(200), json!({"message": "Logged out successfully"}));
    server.me(&third.token).await.expect(401);
    server.refresh(&third.refresh_token).await.expect(401);
}
