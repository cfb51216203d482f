//! The roles against what their functions ask of the store. `faults::sweep` does this for each of
//! its routes, and these are the other functions.

use std::sync::Arc;

use latchkey_functions::workers::{account_worker, hook_sender, mailer, stream::Batch};
use latchkey_shared::{
    keys::{self, Rotation},
    mail::Mailer,
};
use serde_json::{Value, json};

use super::role::Role;
use crate::harness::*;

const ADA: &str = "ada@example.com";

/// Gives the three workers what has changed since `before`, and returns the table as it is now.
async fn judge_workers(server: &Server, injector: &Injector, before: &Table) -> Arc<Table> {
    let app = &server.local.app;
    let (after, none) = (injector.table(&app.settings.tables.accounts).await, json!({}));
    let keys = before.keys().chain(after.keys().filter(|key| !before.contains_key(*key)));
    let changed = keys.filter(|key| before.get(*key) != after.get(*key));
    let records = changed.enumerate().map(|(number, key)| {
        let [old, new] = [before, &*after].map(|table| table.get(key).unwrap_or(&none));
        json!({"dynamodb": {"SequenceNumber": number.to_string(), "OldImage": old, "NewImage": new}})
    });
    let batch: Batch =
        serde_json::from_value(json!({"Records": Value::from_iter(records)})).unwrap();

    let (report, calls) =
        injector.watch(None, mailer::handle(&Mailer::new(app), batch.clone())).await;
    assert!(report.batch_item_failures.is_empty());
    Role::of("mailer", server).assert_allows(&calls, "mailing");
    let (report, calls) = injector.watch(None, account_worker::handle(app, batch)).await;
    assert!(report.batch_item_failures.is_empty() && !calls.is_empty());
    Role::of("account-worker", server).assert_allows(&calls, "following a change");
    let (outcome, calls) = injector.watch(None, hook_sender::handle(app)).await;
    outcome.unwrap();
    Role::of("hook-sender", server).assert_allows(&calls, "delivering");
    injector.table(&app.settings.tables.accounts).await
}

#[tokio::test]
async fn the_workers_stay_within_their_roles_through_an_accounts_life() {
    let (server, injector) = Server::injected(&[]).await;
    let hook = server.hook(&["user.created", "user.updated", "user.deleted"]).await;
    let ada = server.register(ADA).await;
    let mut table = judge_workers(&server, &injector, &Table::new()).await;

    server.reset_password(ADA, PASSWORD).await;
    let session = server.login(ADA).await;
    server.corp().await.link(&session, json!({})).await;
    server.patch("me", json!({"name": "Ada"})).bearer(&session.token).await.expect(200);
    table = judge_workers(&server, &injector, &table).await;

    server.delete("me").json(json!({})).bearer(&session.token).await.expect(204);
    judge_workers(&server, &injector, &table).await;
    assert!(!json!(server.items().await).to_string().contains(&format!("USER#{}", ada.id)));

    let admin = server.register_admin("root@example.com").await;
    let key = server.create_key(&admin, &["admin"]).await;
    table = injector.table(&server.local.app.settings.tables.accounts).await;
    server.delete("admin/sessions").bearer(&key).await.expect(204);
    judge_workers(&server, &injector, &table).await;
    assert!(hook.count() >= 3);
}

#[tokio::test]
async fn the_workers_stay_within_their_roles_through_an_organisations_life() {
    let (server, injector) = Server::injected(&[ORGS]).await;
    let hook = server.hook(&["org.deleted", "member.removed"]).await;
    let acme = server.team("acme").await;
    let ada = acme.hire(ADA, "member").await;
    acme.try_invite(&acme.owner, "new@example.com", "member").await.expect(201);
    let mut table = judge_workers(&server, &injector, &Table::new()).await;

    for change in [
        server.patch("me", json!({"name": "Ada"})).bearer(&ada.token),
        server.delete("me").bearer(&ada.token),
        acme.call(&acme.owner, "DELETE", ""),
    ] {
        assert!(change.await.status < 300);
        table = judge_workers(&server, &injector, &table).await;
    }
    assert!(!table.keys().any(|[_, sk]| sk.starts_with("MEMBER#")) && hook.count() > 0);
}

#[tokio::test]
async fn key_rotation_and_a_providers_callback_stay_within_their_roles() {
    let (server, injector) = Server::injected(&[]).await;
    let corp = server.corp().await;
    let ada = server.register_verified("bob@example.com").await;
    for visit in [corp.visit("").await, corp.visit_to_link(&ada, json!({})).await] {
        corp.confirm(&visit, json!({"sub": uuid::Uuid::new_v4()}));
        let (reply, calls) = injector.watch(None, corp.callback(&visit, "code=c")).await;
        assert!(!reply.header("location").contains("error="), "{reply:?}");
        Role::of("login-provider", &server).assert_allows(&calls, "a callback");
    }

    let rotation = keys::rotate(&server.local.app, Rotation::Planned);
    let (made, calls) = injector.watch(None, rotation).await;
    assert!(!made.unwrap().is_empty());
    Role::of("rotate-keys", &server).assert_allows(&calls, "rotating");
}

#[tokio::test]
async fn a_role_that_lacks_an_action_or_one_key_of_a_transaction_is_found_out() {
    let (server, injector) = Server::injected(&[]).await;
    let (_, calls) = injector.watch(None, server.try_register(ADA)).await;
    let denials_with = |keys: Value| {
        let mut role = Role::of("register", &server);
        let own = role.statements.iter_mut().find(|it| it.to_string().contains("dynamodb:PutItem"));
        own.unwrap()["Condition"] =
            json!({"ForAllValues:StringLike": {"dynamodb:LeadingKeys": keys}});
        Vec::from_iter(role.denials(&calls)).concat()
    };
    assert_eq!(denials_with(json!(["*"])), "");
    assert!(denials_with(json!(["USER#*"])).contains("PutItem in TransactWriteItems"));
    let denied = Vec::from_iter(Role::of("me", &server).denials(&calls)).concat();
    assert!(denied.contains("PutItem") && denied.contains("LimitsTable"), "{denied}");
}
