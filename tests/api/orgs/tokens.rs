use serde_json::{Value, json};

use crate::harness::*;

const BOB: &str = "bob@example.com";

fn log_in_to(server: &Server, org: &str) -> Call {
    server.post("login", json!({"email": BOB, "password": PASSWORD, "orgId": org}))
}

#[tokio::test]
async fn a_token_is_for_the_organisation_that_was_asked_for_or_the_last_or_the_only_one() {
    let server = Server::with(&[ORGS]).await;
    server.define_role("member", &["notes:read"]).await;
    let (acme, zed) = (server.team("acme").await, server.team("zed").await);
    let bob = server.person(BOB).await;
    assert_eq!(server.try_login(BOB, PASSWORD).await.expect(200).get("org"), Some(&Value::Null));

    acme.put(&bob.id, "member").await;
    let only = server.try_login(BOB, PASSWORD).await;
    let org = json!({"id": acme.id, "name": "acme", "slug": "acme", "role": "member", "permissions": ["notes:read"]});
    assert_eq!(only.json["org"], org);
    let said = claims(&only.string("/token"));
    let said = ["org_id", "org_slug", "org_role", "org_permissions"].map(|name| &said[name]);
    assert_eq!(json!(said), json!([acme.id, "acme", "member", ["notes:read"]]));

    zed.put(&bob.id, "admin").await;
    assert!(server.try_login(BOB, PASSWORD).await.json["org"].is_null());
    let in_zed = Account::from(log_in_to(&server, "ZED").await);
    let in_acme = Account::from(server.switch(&in_zed, &acme.id).await);
    assert_eq!(server.standing(&in_zed.token).await["role"], "admin");
    assert_eq!(server.standing(&in_acme.token).await, org);
    assert_eq!(server.refresh(&in_acme.refresh_token).await.string("/org/slug"), "acme");

    let compatible = server.post("/auth/login", json!({"email": BOB, "password": PASSWORD})).await;
    assert!(claims(&compatible.string("/accessToken")).get("org_id").is_none());
}

#[tokio::test]
async fn asking_for_anothers_organisation_spends_nothing_and_shows_nothing() {
    let server = Server::with(&[ORGS, ("LATCHKEY_REFRESH_GRACE", "0")]).await;
    let (acme, bob) = (server.team("acme").await, server.person(BOB).await);
    let refusal = server.switch(&bob, "acme").await.expect_reason(403, "NOT_A_MEMBER");
    for org in [&acme.id, "nobodys", "not a slug"] {
        assert_eq!(server.switch(&bob, org).await.expect(403), refusal);
        assert_eq!(log_in_to(&server, org).await.expect(403), refusal);
    }
    let guess = json!({"email": BOB, "password": NEW_PASSWORD, "orgId": "acme"});
    server.post("login", guess).await.expect(401);
    server.advance(MINUTE);
    server.refresh(&bob.refresh_token).await.expect(200);
}

#[tokio::test]
async fn an_organisation_that_requires_two_factors_is_closed_to_a_session_with_one() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.team("acme").await;
    let bob = acme.hire(BOB, "admin").await;
    let key = acme.try_key(&bob, "member").await.string("/key");
    let invitation = acme.invite(&bob, "new@example.com", "member").await;
    acme.change(&bob, json!({"requireMfa": true})).await.expect(200);

    assert!(server.standing(&bob.token).await.is_null());
    assert!(server.try_login(BOB, PASSWORD).await.expect(200)["org"].is_null());
    for refused in [
        log_in_to(&server, "acme"),
        server.switch(&bob, "acme"),
        acme.change(&bob, json!({"requireMfa": false})),
        acme.call(&bob, "GET", "/members"),
    ] {
        refused.await.expect_reason(403, "ORG_REQUIRES_SECOND_FACTOR");
    }
    assert_eq!(server.standing(&key).await["slug"], "acme");
    let newcomer = server.register_invited("new@example.com", &invitation).await;
    assert!(newcomer.expect(201)["org"].is_null());
    let newcomer = Account::from(newcomer);
    acme.remove(&newcomer, &newcomer).await.expect(204);

    // The organisation that the first step asked for is that of the second step's token.
    let (secret, _) = server.enable_totp(&bob).await;
    server.team_of(&bob, "second").await;
    let mfa_token = log_in_to(&server, "acme").await.string("/details/mfaToken");
    let code = json!({"mfaToken": mfa_token, "code": totp_code(&secret, server.now())});
    let signed_in = server.post("login/mfa", code).await;
    assert_eq!(server.standing(&signed_in.string("/token")).await["slug"], "acme");
}

#[tokio::test]
async fn a_hook_hears_the_organisation_and_its_own_claims_make_nobody_a_member() {
    let server = Server::with(&[ORGS]).await;
    let (acme, zed) = (server.team("acme").await, server.team("zed").await);
    server.person(BOB).await;
    let hook = server.hook(&["before.token"]).await;
    hook.answer(json!({"claims": {"org_id": zed.id, "org_role": "owner"}}));

    let outsider = server.try_login(BOB, PASSWORD).await.string("/token");
    let data = hook.take_one().json["data"].take();
    assert_eq!(
        json!([data["org"], data["method"], claims(&outsider)["org_id"]]),
        json!([null, "password", zed.id])
    );
    assert!(server.standing(&outsider).await.is_null());

    let member = server.refresh(&acme.owner.refresh_token).await.string("/token");
    assert_eq!(hook.take_one().json["data"]["org"]["slug"], "acme");
    assert_eq!(claims(&member)["org_id"], acme.id);
}

#[tokio::test]
async fn a_requirement_that_is_empty_or_misspelt_lets_nobody_in() {
    let server = Server::with(&[ORGS]).await;
    let (acme, zed) = (server.team("acme").await, server.team("zed").await);
    let check = |asked: &str| server.get(&format!("check?{asked}")).bearer(&acme.owner.token);
    check(&format!("org={},{}&orgRole=Owner", zed.id, acme.id.to_uppercase())).await.expect(200);
    let twice = format!("org={}&org={}", acme.id, zed.id);
    for asked in [
        "org=",
        "org=acme",
        "orgRole=",
        "orgRole=admin",
        "permission=",
        "permissions=other",
        &format!("orgId={}", zed.id),
        &twice,
    ] {
        assert!(matches!(check(asked).await.status, 400 | 403), "{asked}");
    }
    // A user's own key is in no organisation.
    let key = server.create_key(&acme.owner, &["org:manage"]).await;
    server.get("check?permission=org:manage").bearer(&key).await.expect(403);
}

#[tokio::test]
async fn a_stolen_password_cannot_add_a_factor_beside_a_members_passkey() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.team("acme").await;
    let bob = acme.hire(BOB, "member").await;
    let (passkey, id) = server.add_passkey(&bob).await;
    let changes = |by: &Account| {
        [
            ("POST", "mfa/totp"),
            ("POST", "change-email"),
            ("POST", "passkeys/options"),
            ("DELETE", &format!("passkeys/{id}")),
        ]
        .map(|(method, path)| {
            server
                .call(method, path)
                .json(json!({"password": PASSWORD, "newEmail": "thief@example.com"}))
                .bearer(&by.token)
        })
    };
    server.post("mfa/totp", json!({})).bearer(&bob.token).await.expect(201);
    acme.change(&acme.owner, json!({"requireMfa": true})).await.expect(200);
    for change in changes(&server.login(BOB).await) {
        change.await.expect_reason(403, "ORG_REQUIRES_SECOND_FACTOR");
    }
    for change in changes(&server.try_passkey(&passkey).await.into()) {
        assert!(change.await.status < 300);
    }
}
