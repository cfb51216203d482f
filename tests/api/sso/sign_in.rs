use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@acme.example";

#[tokio::test]
async fn an_email_leads_to_its_provider_and_a_newcomer_joins_even_with_sign_up_closed() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let Sso { team: Team { id: org_id, .. }, id, .. } = server.sso(&corp, "acme").await;
    let (host, key) = (corp.host.clone(), corp.key);
    let server = server.restart(&[("LATCHKEY_SIGN_UP", "closed")]).await;
    let hook = server.hook(&["before.sign_up"]).await;

    let find =
        |email| server.post("login/sso", json!({"email": email, "returnTo": "/account/orgs"}));
    find("ada@other.example").await.expect_reason(404, "CONNECTION_NOT_FOUND");
    let url = find(ADA).await.string("/url");
    assert_eq!(find("owner@acme.example").await.string("/url").replace("owner", "ada"), url);
    let sent = server.get(url.strip_prefix(URL).unwrap()).await;
    let visit = Visit::to(sent.header("location"), sent.cookies());
    assert_eq!([&visit.query["login_hint"], &visit.query["code_challenge_method"]], [ADA, "S256"]);

    let claims_sent = json!({"iss": "https://id.example", "aud": "our-app", "sub": "1", "iat": server.now(),
        "exp": server.now() + 60, "nonce": visit.query["nonce"], "email": ADA, "given_name": "Ada", "family_name": "King"});
    host.behave_at(
        "https://id.example/token",
        Behaviour::Answers(200, json!({"id_token": key.sign(&claims_sent)}).to_string()),
    );
    let callback =
        server.get(&format!("login/sso/{id}/callback?code=c&state={}", visit.query["state"]));
    let back = callback.header("cookie", &visit.cookies).await;
    assert_eq!(back.header("location"), format!("{URL}/account/orgs"));
    let ada = server.session_of(&back).await;
    let user = server.me(&ada.token).await.expect(200)["user"].take();
    assert_eq!(
        json!([user["email"], user["emailVerified"], user["name"]]),
        json!([ADA, true, "Ada King"])
    );
    assert_eq!(
        json!([claims(&ada.token)["org_id"], claims(&ada.token)["org_role"]]),
        json!([org_id, "member"])
    );
    assert_eq!(hook.take_one().json["data"]["method"], format!("sso:{org_id}"));
    for page in ["/account/sign-in", "/api/v1/auth/providers"] {
        assert!(!server.get(page).await.text.contains("acme"));
    }
}

#[tokio::test]
async fn an_answer_counts_once_and_only_in_its_own_browser_and_connection() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let (acme, other) = (server.sso(&corp, "acme").await, server.sso(&corp, "other").await);
    let (visit, ada) = (acme.visit().await, json!({"email": ADA}));
    let elsewhere = Visit::to(visit.url.as_str(), acme.visit().await.cookies);
    acme.come_back(&elsewhere, ada.clone()).await.expect_page("error=expired");
    other
        .come_back(&visit, json!({"email": "ada@other.example"}))
        .await
        .expect_page("error=expired");
    server.session_of(&acme.come_back(&visit, ada.clone()).await).await;
    acme.come_back(&visit, ada.clone()).await.expect_page("error=expired");
    let slow = acme.visit().await;
    server.advance(HOUR);
    acme.come_back(&slow, ada).await.expect_page("error=expired");
}

#[tokio::test]
async fn a_hostile_customers_provider_reaches_nobody_outside_its_domains() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    // Both name the same issuer, as anyone can.
    let (acme, evil) = (server.sso(&corp, "acme").await, server.sso(&corp, "evil").await);
    let ada = acme.sign_in(ADA).await;
    evil.team.send("POST", "/domains", json!({"domain": "acme.example"})).await.expect(201);
    for email in [ADA, "new@acme.example", "ada@sub.evil.example", "ada@evil.example.net"] {
        evil.try_sign_in(json!({"email": email}))
            .await
            .expect_refusal("not in your organisation’s domains");
    }
    let same_subject =
        evil.try_sign_in(json!({"sub": format!("id-{ADA}"), "email": "x@evil.example"})).await;
    assert_ne!(server.session_of(&same_subject).await.id, ada.id);

    server.register_admin("root@evil.example").await;
    evil.try_sign_in(json!({"email": "root@evil.example"}))
        .await
        .expect_refusal("An admin’s account");
    let gone = evil.sign_in("gone@evil.example").await;
    server.move_account(&gone, "gone@example.com", json!({})).await;
    let as_before = json!({"sub": "id-gone@evil.example", "email": "gone@evil.example"});
    evil.try_sign_in(as_before).await.expect_refusal("no longer in your organisation’s domains");

    // Nor does a session that it opened become an admin's.
    let promoted = evil.sign_in("promoted@evil.example").await;
    let root = server.login("root@evil.example").await;
    server
        .on_user(&root, "PATCH", &promoted.id, "")
        .json(json!({"role": "Admin"}))
        .await
        .expect(200);
    server.get("admin/users").bearer(&promoted.token).await.expect(401);
    server.refresh(&promoted.refresh_token).await.expect(401);
}

#[tokio::test]
async fn another_site_cannot_switch_a_signed_in_browser_to_another_account() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let (evil, visitor) =
        (server.sso(&corp, "evil").await, server.person("visitor@example.com").await);
    let arrive = async |site| {
        let sent =
            server.get(&format!("login/sso/{}", evil.id)).header("sec-fetch-site", site).await;
        let visit =
            Visit::to(sent.header("location"), format!("{}; {}", sent.cookies(), visitor.cookie()));
        evil.come_back(&visit, json!({"email": "bait@evil.example"})).await
    };
    for site in ["cross-site", "none"] {
        arrive(site).await.expect_refusal("another account");
    }
    let by_our_page =
        format!("/account/orgs?choose&return_to=/api/v1/auth/login/%2573so/{}", evil.id);
    assert!(!server.get(&by_our_page).await.text.contains(&evil.id));
    server.session_of(&arrive("same-origin").await).await;
}

#[tokio::test]
async fn an_account_is_found_by_subject_or_else_by_email_under_the_ownership_rule() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    let ada = server.person(ADA).await;
    assert_eq!(acme.sign_in(ADA).await.id, ada.id);
    server.login(ADA).await;
    let renamed = acme
        .try_sign_in(json!({"sub": format!("id-{ADA}"), "email": "ada.king@acme.example"}))
        .await;
    assert_eq!(server.session_of(&renamed).await.id, ada.id);

    let stranger = server.register("bob@acme.example").await;
    acme.sign_in("bob@acme.example").await;
    server.me(&stranger.token).await.expect(401);
    server.me(&stranger.api_key).await.expect(401);
    server.try_login("bob@acme.example", PASSWORD).await.expect(401);
}

#[tokio::test]
async fn totp_is_still_asked_for_and_the_session_meets_only_its_own_require_mfa() {
    let server = Server::with(&[ORGS]).await;
    let (corp, root) = (server.corp().await, server.register_admin("root@example.com").await);
    let (acme, other) = (server.sso(&corp, "acme").await, server.team("other").await);
    for team in [&acme.team, &other] {
        server
            .patch(&format!("admin/orgs/{}", team.id), json!({"requireMfa": true}))
            .bearer(&root.token)
            .await
            .expect(200);
    }
    let bob = acme.sign_in("bob@acme.example").await;
    other.put(&bob.id, "member").await;
    assert_eq!(server.standing(&bob.token).await["id"], acme.team.id);
    server.switch(&bob, &other.id).await.expect_reason(403, "ORG_REQUIRES_SECOND_FACTOR");

    let (secret, _) = server.enable_totp(&server.person(ADA).await).await;
    let asked = acme.try_sign_in(json!({"email": ADA})).await;
    assert!(!asked.cookies().contains("latchkey_refresh"));
    let token =
        asked.header("location").split(['=', '&']).find(|it| it.starts_with("lkm_")).unwrap();
    let passed = server
        .post("login/mfa", json!({"mfaToken": token, "code": totp_code(&secret, server.now())}))
        .await;
    assert_eq!(claims(&passed.string("/token"))["org_id"], acme.team.id);
}

#[tokio::test]
async fn a_sign_in_reads_the_same_however_many_connections_there_are_and_a_check_takes_one_round_trip()
 {
    let (server, injector) = Server::injected(&[ORGS]).await;
    let corp = server.corp().await;
    let mut acme = server.sso(&corp, "acme").await;
    acme.require().await;
    let (ada, mut costs) = (acme.sign_in(ADA).await, Vec::new());
    for names in [&[][..], &["one", "two", "three"]] {
        for name in names {
            server.sso(&corp, name).await;
        }
        let (_, calls) = injector.watch(None, acme.sign_in(ADA)).await;
        assert!(calls.iter().all(|it| it.operation != "Scan" && it.request["IndexName"].is_null()));
        costs.push(
            calls
                .iter()
                .map(|call| call.reply.to_string().matches(r#""sk":"#).count())
                .sum::<usize>(),
        );
    }
    assert_eq!(costs[0], costs[1]);
    let (checked, calls) = injector.watch(None, server.get("check").bearer(&ada.token)).await;
    assert_eq!((checked.status, calls.len()), (200, 1));
}

#[tokio::test]
async fn a_reused_email_does_not_lead_to_its_former_account_and_a_chosen_name_is_no_email() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    let sign_in = async || {
        server.session_of(&acme.try_sign_in(json!({"sub": ADA, "email": ADA})).await).await
    };
    let ada = sign_in().await;
    server.move_account(&ada, "ada.king@acme.example", json!({})).await;
    assert_ne!(sign_in().await.id, ada.id);

    assert_eq!(
        acme.trial(json!({"email": null, "preferred_username": ADA})).await["failedCheck"],
        "email"
    );
    acme.change(json!({"attributes": {"email": "Email"}})).await.expect(200);
    assert_eq!(
        acme.trial(json!({"email": ADA, "email_verified": false})).await["failedCheck"],
        "emailVerified"
    );
}

#[tokio::test]
async fn an_account_that_moved_out_of_the_domains_blocks_its_email_only_while_it_is_a_member() {
    let server = Server::with(&[ORGS]).await;
    let corp = server.corp().await;
    let acme = server.sso(&corp, "acme").await;
    let sign_in = || acme.try_sign_in(json!({"sub": ADA, "email": ADA}));
    let ada = server.session_of(&sign_in().await).await;
    server.move_account(&ada, "ada@example.com", json!({})).await;
    sign_in().await.expect_refusal("no longer in");
    // Nor does a second account of her own making get past it.
    server.advance(8 * DAY);
    server.register(ADA).await;
    sign_in().await.expect_refusal("no longer in");
    let owner = server.login("owner@acme.example").await;
    acme.team.remove(&owner, &ada).await.expect(204);
    // It may still be she, so the removal holds.
    for _ in 0..2 {
        let second = server.session_of(&sign_in().await).await;
        assert_ne!(second.id, ada.id);
        assert!(claims(&second.token)["org_id"].is_null());
    }
}
