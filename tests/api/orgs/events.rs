use serde_json::json;

use crate::harness::*;

const EVENTS: &[&str] = &[
    "org.created",
    "org.updated",
    "org.deleted",
    "member.added",
    "member.updated",
    "member.removed",
];

#[tokio::test]
async fn a_hook_hears_each_change_once_and_one_for_users_hears_none() {
    let server = Server::with(&[ORGS]).await;
    let (ada, bob) =
        (server.person("ada@example.com").await, server.person("bob@example.com").await);
    let (hook, for_users) =
        (server.hook(EVENTS).await, server.hook(&["user.created", "user.updated"]).await);
    let heard = async || {
        server.deliver().await;
        let mut heard = hook.take();
        assert!(heard.iter().all(|it| it.is_signed_with(&hook.secret)));
        heard.sort_by_key(|it| it.json["type"].to_string());
        Vec::from_iter(heard.iter().map(|it| json!([it.json["type"], it.json["data"]])))
    };

    let acme = server.team_of(&ada, "acme").await;
    let member = |user: &Account, role| json!({"orgId": acme.id, "userId": user.id, "role": role});
    let about = |reply: Reply| json!({"orgId": acme.id, "org": reply.expect(200)["org"]});
    let org = about(acme.call(&ada, "GET", "").await);
    assert_eq!(
        heard().await,
        [json!(["member.added", member(&ada, "owner")]), json!(["org.created", org])]
    );

    acme.put(&bob.id, "member").await;
    acme.set_role(&ada, &bob, "admin").await.expect(200);
    let org = about(acme.change(&ada, json!({"name": "Acme"})).await);
    // None of these is news.
    acme.set_role(&ada, &bob, "admin").await.expect(200);
    acme.change(&ada, json!({"name": "Acme"})).await.expect(200);
    acme.try_key(&ada, "member").await.expect(201);
    let changes = [
        ("member.added", member(&bob, "member")),
        ("member.updated", member(&bob, "admin")),
        ("org.updated", org.clone()),
    ];
    assert_eq!(heard().await, changes.map(|it| json!(it)));

    server.delete("me").bearer(&bob.token).await.expect(204);
    assert_eq!(heard().await, [json!(["member.removed", member(&bob, "admin")])]);
    acme.call(&ada, "DELETE", "").await.expect(204);
    assert_eq!(
        heard().await,
        [json!(["member.removed", member(&ada, "owner")]), json!(["org.deleted", org])]
    );
    assert_eq!(for_users.count(), 0);
}

/// An earlier release fails on a name that it does not know, and with it every sign-in.
#[tokio::test]
async fn a_hook_for_these_events_is_stored_so_that_an_earlier_release_can_read_it() {
    let server = Server::with(&[ORGS]).await;
    server.hook(&["org.created", "user.deleted"]).await;
    let stored = json!(server.dump(&server.local.app.settings.tables.keys).await).to_string();
    let stored = stored + &json!(server.items().await).to_string();
    assert!(stored.contains(r#""events":["user.deleted"]"#), "{stored}");
    assert!(stored.contains(r#""later_events":["org.created"]"#), "{stored}");
}
