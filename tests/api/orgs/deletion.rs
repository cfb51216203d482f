use serde_json::json;

use crate::harness::*;

const BOB: &str = "bob@example.com";

#[tokio::test]
async fn deleting_an_organisation_takes_proof_ends_access_at_once_and_frees_its_slug() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.team("acme").await;
    let bob = acme.hire(BOB, "admin").await;
    let key = acme.try_key(&bob, "member").await.string("/key");
    let invitation = acme.invite(&bob, "new@example.com", "member").await;
    server.advance(6 * MINUTE);
    acme.call(&acme.owner, "DELETE", "").await.expect_field_error("password");
    acme.call(&acme.owner, "DELETE", "").json(json!({"password": PASSWORD})).await.expect(204);

    assert!(server.standing(&bob.token).await.is_null());
    server.get("check?credential=orgKey").bearer(&key).await.expect(401);
    server.register_invited("new@example.com", &invitation).await.expect(400);
    assert_eq!(server.get("orgs").bearer(&bob.token).await.json["items"], json!([]));
    // Its slug's next holder has nothing to do with its members.
    let successor = server.team_of(&acme.owner, "acme").await;
    server.switch(&bob, "acme").await.expect(403);
    assert_eq!(
        server.try_login("owner@acme.example", PASSWORD).await.string("/org/id"),
        successor.id
    );
}

#[tokio::test]
async fn the_last_owner_cannot_delete_their_account_unless_they_are_alone() {
    let server = Server::with(&[ORGS]).await;
    let (acme, root) = (server.team("acme").await, server.register_admin("root@example.com").await);
    let bob = acme.hire(BOB, "member").await;
    // More than one transaction holds.
    let mut ada = acme.owner.clone();
    for number in 0..12 {
        ada = server.team_of(&ada, &format!("solo{number}")).await.owner;
    }
    let refusal = server.delete("me").bearer(&ada.token).await.expect_reason(409, "LAST_OWNER");
    assert!(refusal["message"].as_str().unwrap().contains("“acme”"));
    server.on_user(&root, "DELETE", &ada.id, "").await.expect_reason(409, "LAST_OWNER");
    let count = async || {
        server.get("admin/orgs").bearer(&root.token).await.json["items"].as_array().unwrap().len()
    };
    assert_eq!(count().await, 13);

    acme.set_role(&ada, &bob, "owner").await.expect(200);
    server.delete("me").bearer(&ada.token).await.expect(204);
    assert_eq!(count().await, 1);
    acme.remove(&bob, &bob).await.expect_reason(409, "LAST_OWNER");
    server.settle().await;
    assert!(!json!(server.items().await).to_string().contains(&ada.id));
}
