use serde_json::json;

use crate::harness::*;

#[tokio::test]
async fn a_key_outlives_its_maker_and_is_accepted_only_where_it_is_asked_for() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.team("acme").await;
    let bob = acme.hire("bob@example.com", "admin").await;
    let made = acme.try_key(&bob, "admin").await;
    let (id, key) = (made.string("/id"), made.string("/key"));
    server.delete("me").bearer(&bob.token).await.expect(204);
    server.settle().await;

    let check = |asked: &str| server.get(&format!("check?{asked}")).bearer(&key);
    let identity =
        check(&format!("credential=orgKey&org={}&permission=org:keys", acme.id)).await.expect(200);
    assert_eq!(
        json!([identity["credential"], identity["userId"], identity["keyId"]]),
        json!(["orgKey", null, id])
    );
    for asked in
        ["", "credential=session,apiKey", "permission=org:keys", "credential=orgKey&role=Admin"]
    {
        check(asked).await.expect(403);
    }
    server.get("check?credential=orgKey").bearer(&with_wrong_secret(&key)).await.expect(401);
    let listed = acme.call(&acme.owner, "GET", "/api-keys").await.text;
    let secret = &key[key.len() - 20..];
    assert!(
        listed.contains(&id)
            && !listed.contains(secret)
            && !json!(server.items().await).to_string().contains(secret)
    );

    acme.call(&acme.owner, "DELETE", &format!("/api-keys/{id}")).await.expect(204);
    check("credential=orgKey").await.expect(401);
}

#[tokio::test]
async fn a_key_needs_proof_is_never_an_owner_and_expires() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.team("acme").await;
    let make = |body| acme.call(&acme.owner, "POST", "/api-keys").json(body);
    acme.try_key(&acme.owner, "owner").await.expect_field_error("role");
    make(json!({"name": "CI", "expiresIn": 60})).await.expect_field_error("expiresIn");
    server.advance(6 * MINUTE);
    make(json!({"name": "CI"})).await.expect_field_error("password");
    let body = json!({"name": "CI", "password": PASSWORD, "expiresAt": "2030-01-01T01:00:00Z"});
    let key = make(body).await.string("/key");
    assert_eq!(server.standing(&key).await["role"], "member");
    server.advance(HOUR);
    server.get("check?credential=orgKey").bearer(&key).await.expect(401);
    assert_eq!(acme.list("/api-keys", "id").await, [""; 0]);
}

#[tokio::test]
async fn racing_requests_make_no_more_than_fifty_keys() {
    let server = Server::with(&[ORGS, NO_LIMITS]).await;
    let acme = server.team("acme").await;
    for _ in 0..49 {
        acme.try_key(&acme.owner, "member").await.expect(201);
    }
    assert_eq!(
        statuses([1, 2, 3].map(|_| acme.try_key(&acme.owner, "member"))).await,
        [201, 409, 409]
    );
}
