//! A later import does not bring back what an earlier one brought.

use latchkey::migration::ImportOptions;
use serde_json::{Value, json};

use super::{OLD_PASSWORD, import, import_text, user};
use crate::harness::{Account, Server};

const ADA: &str = "ada@example.com";

fn with_id(id: Value) -> Value {
    let mut row = user(ADA);
    row["id"] = id;
    row
}

async fn sign_in(server: &Server, email: &str) -> Account {
    server.try_login(email, OLD_PASSWORD).await.into()
}

#[tokio::test]
async fn a_deleted_account_stays_deleted_until_the_operator_says_otherwise() {
    for id in [json!(null), json!(7), json!("0b9f3c1e-6f0a-4c57-9a53-2f4d8e7b1a60")] {
        let (server, row) = (Server::start().await, with_id(id));
        import(&server, row.clone()).await;
        let ada = sign_in(&server, ADA).await;
        server.call("DELETE", "me").bearer(&ada.token).await.expect(204);
        server.settle().await;
        let left = json!(server.items().await).to_string();
        assert!(!left.contains(ADA) && !left.contains(&ada.id), "{left}");

        let counts = import(&server, row.clone()).await;
        assert_eq!((counts.imported, counts.deleted_since), (0, 1));
        server.try_login(ADA, OLD_PASSWORD).await.expect(401);

        let options = ImportOptions { restore_deleted: true, ..ImportOptions::default() };
        import_text(&server, row.to_string().as_bytes(), options).await;
        sign_in(&server, ADA).await;
        assert_eq!(import(&server, row).await.already_there, 1);
    }
}

#[tokio::test]
async fn an_account_that_changed_its_address_gets_no_twin_on_the_old_one() {
    let server = Server::start().await;
    import(&server, user(ADA)).await;
    let ada = sign_in(&server, ADA).await;
    server.move_account(&ada, "new@example.com", json!({"password": OLD_PASSWORD})).await;
    assert_eq!(import(&server, user(ADA)).await.imported, 0);

    let admin = server.register_admin("root@example.com").await;
    server.on_user(&admin, "DELETE", &ada.id, "").await.expect(204);
    assert_eq!(import(&server, user(ADA)).await.imported, 0);
    server.try_login(ADA, OLD_PASSWORD).await.expect(401);
}

#[tokio::test]
async fn its_owner_can_sign_up_again_and_a_sign_up_leaves_no_mark() {
    let server = Server::start().await;
    import(&server, user(ADA)).await;
    server.call("DELETE", "me").bearer(&sign_in(&server, ADA).await.token).await.expect(204);
    server.register(ADA).await;

    let bob = server.register("bob@example.com").await;
    server.call("DELETE", "me").bearer(&bob.token).await.expect(204);
    assert_eq!(import(&server, user("bob@example.com")).await.imported, 1);
}
