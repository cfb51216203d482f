//! What does not grow with an organisation, and what happens when many act at once.

use latchkey_shared::{flows::admin::Admin, values::OrgName};
use serde_json::{Value, json};

use crate::harness::*;

/// Users who can sign in, made far faster than by signing up.
async fn crowd(server: &Server, count: usize) -> Vec<String> {
    let ids = Vec::from_iter((0..count).map(|_| uuid::Uuid::new_v4().to_string()));
    let user = |(number, id)| json!({"id": id, "email": format!("user{number}@example.com"), "emailVerified": true, "passwordHash": PASSWORD_HASH});
    import(server, ids.iter().enumerate().map(user).collect()).await;
    ids
}

/// Round trips, and the items that they bring.
async fn cost(injector: &Injector, request: Call) -> (usize, usize) {
    let (reply, calls) = injector.watch(None, request).await;
    reply.expect(200);
    let items = |call: &AwsCall| call.reply.to_string().matches(r#""sk":"#).count();
    (calls.iter().map(|call| call.round_trip).max().unwrap(), calls.iter().map(items).sum())
}

#[tokio::test]
async fn a_check_takes_one_round_trip_and_nothing_costs_more_among_many() {
    let (server, injector) = Server::injected(&[ORGS, NO_LIMITS]).await;
    let (acme, ids) = (server.team("acme").await, crowd(&server, 60).await);
    let key = acme.try_key(&acme.owner, "member").await.string("/key");
    let mut costs = Vec::new();
    for batch in [&ids[..10], &ids[10..]] {
        for id in batch {
            acme.put(id, "member").await;
            server
                .post("orgs", json!({"name": id[..8]}))
                .bearer(&acme.owner.token)
                .await
                .expect(201);
        }
        let login = json!({"email": "owner@acme.example", "password": PASSWORD, "orgId": acme.id});
        let owner = Account::from(server.post("login", login).await);
        costs.push([
            cost(&injector, server.get("check?permission=org:keys").bearer(&owner.token)).await,
            cost(&injector, server.get("check?credential=orgKey").bearer(&key)).await,
            cost(&injector, server.refresh(&owner.refresh_token)).await,
            cost(&injector, acme.call(&owner, "GET", "/members?limit=5")).await,
        ]);
    }
    assert_eq!(costs[0], costs[1]);
    assert_eq!(costs[0].map(|(round_trips, _)| round_trips), [1, 1, 3, 4]);
}

#[tokio::test]
async fn switched_off_no_request_reads_anything_of_an_organisation() {
    let (server, injector) = Server::injected(&[]).await;
    let journey = async {
        let ada = server.register("ada@example.com").await;
        server.login("ada@example.com").await;
        server.switch(&ada, "acme").await.expect(200);
        server.get("check").bearer(&ada.token).await.expect(200);
    };
    let ((), calls) = injector.watch(None, journey).await;
    assert!(calls.iter().all(|call| !call.request.to_string().contains("\"ORG")), "{calls:?}");
}

#[tokio::test]
async fn fifty_invitations_accepted_at_once_all_succeed_or_fill_the_limit_exactly() {
    let (server, injector) = Server::injected(&[ORGS, NO_LIMITS]).await;
    let root = server.register_admin("root@example.com").await;
    let (open, limited) = (server.team("open").await, server.team("limited").await);
    let limit = server.patch(&format!("admin/orgs/{}", limited.id), json!({"maxMembers": 21}));
    limit.bearer(&root.token).await.expect(200);
    let mut people = Vec::new();
    for number in 0..crowd(&server, 50).await.len() {
        let email = format!("user{number}@example.com");
        people.push((server.login(&email).await, email));
    }
    injector.refuse_overlapping_transactions();
    for (team, seats) in [(&open, 50), (&limited, 20)] {
        let mut accepts = Vec::new();
        for (account, email) in &people {
            let id = team.try_invite(&team.owner, email, "member").await.string("/id");
            accepts
                .push(server.post("invitations/accept", json!({"id": id})).bearer(&account.token));
        }
        let (answers, calls) = injector.watch(None, statuses(accepts)).await;
        assert_eq!(answers, [vec![200; seats], vec![409; 50 - seats]].concat());
        assert!(calls.iter().any(|call| call.was_struck), "no two transactions met");
        assert_eq!(team.list("/members?limit=100", "role").await.len(), seats + 1);
    }
}

#[tokio::test]
async fn a_large_organisation_is_erased_in_steps_that_can_fail_and_be_repeated() {
    let (server, injector) = Server::injected(&[ORGS, NO_LIMITS]).await;
    let (acme, kept) = (server.team("acme").await, server.team("kept").await);
    let ids = crowd(&server, 260).await;
    for id in &ids {
        acme.put(id, "member").await;
    }
    kept.put(&ids[0], "admin").await;
    acme.try_key(&acme.owner, "member").await.expect(201);
    let member = server.login("user259@example.com").await;
    server.settle().await;

    acme.call(&acme.owner, "DELETE", "").await.expect(204);
    assert!(server.standing(&member.token).await.is_null());
    for fault in [Fault::LostReply, Fault::Throttled] {
        let strike = Strike { fault, after: 8, lasting: true, only: Some("TransactWriteItems") };
        let (is_done, _) = injector.watch(Some(strike), server.local.drain_stream()).await;
        assert!(!is_done.unwrap(), "{fault:?}");
    }
    server.settle().await;
    let admin = Admin::operator(&server.local.app);
    assert!(admin.erase_org_again(acme.id.parse().unwrap()).await.unwrap());
    server.settle().await;

    let items = server.items().await;
    let left = items.iter().filter(|item| {
        item.to_string().contains(&acme.id) && !item["pk"].as_str().unwrap().starts_with("USER#")
    });
    assert_eq!(Vec::from_iter(left.map(|item| &item["sk"])), ["ERASURE"]);
    let is_tally = |item: &&Value| {
        item["sk"] == "TALLY" && item["pk"].as_str().unwrap().starts_with("ORGS_OF#")
    };
    assert_eq!(
        items.iter().filter(is_tally).map(|it| it["members"].as_i64().unwrap()).sum::<i64>(),
        2
    );
    admin.in_org(&OrgName::parse("kept")).await.unwrap();
}

#[tokio::test]
async fn a_user_is_in_at_most_five_hundred_organisations() {
    let server = Server::with(&[ORGS, NO_LIMITS]).await;
    let (acme, other) = (server.team("acme").await, server.team("other").await);
    let tally = json!({"pk": format!("ORGS_OF#{}", acme.owner.id), "sk": "TALLY", "v": 1, "members": 499, "owners": 1});
    server.put(&server.local.app.settings.tables.accounts, &tally).await;
    let make = || server.post("orgs", json!({"name": "More"})).bearer(&acme.owner.token);
    assert_eq!(statuses([make(), make()]).await, [201, 409]);
    let token = other.invite(&other.owner, "owner@acme.example", "member").await;
    server.accept(&acme.owner, &token).await.expect_reason(409, "LIMIT_REACHED");
}
