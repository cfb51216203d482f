use serde_json::{Value, json};

use crate::harness::*;

const BOB: &str = "bob@example.com";
const SCOPE: (&str, &str) = ("scope", "openid offline_access org role");

async fn client(server: &Server, is_first_party: bool) -> App<'_> {
    let root = server.register_admin(&format!("root-{is_first_party}@example.com")).await;
    let scopes = ["openid", "offline_access", "org", "role"];
    server.app(&root, json!({"scopes": scopes, "firstParty": is_first_party})).await
}

fn refresh_for(app: &App<'_>, issued: &Issued, org: &str) -> Call {
    let token = ("refresh_token", issued.refresh.as_str());
    app.send("token", &[("grant_type", "refresh_token"), token, ("organization", org)])
}

fn slug(issued: &Issued) -> Value {
    assert_eq!(claims(&issued.access)["org_slug"], claims(&issued.id_token)["org_slug"]);
    claims(&issued.access)["org_slug"].take()
}

#[tokio::test]
async fn a_client_gets_the_organisation_that_the_user_chose_for_as_long_as_they_are_in_it() {
    let server = Server::with(&[ORGS]).await;
    let (acme, zed, other) =
        (server.team("acme").await, server.team("zed").await, server.team("other").await);
    let (app, bob) = (client(&server, false).await, acme.hire(BOB, "admin").await);
    zed.put(&bob.id, "member").await;
    let (browser, asked) = (server.browser(&bob), [SCOPE, ("resource", API)]);

    let page = browser.open(&app.authorize_url(&asked)).await;
    page.expect_words(200, &zed.id);
    for not_offered in [other.id.as_str(), ""] {
        let answer =
            browser.submit(&page, &[("answer", "yes"), ("organization", not_offered)]).await;
        assert!(
            !answer.headers.contains_key("location") || !answer.returned().contains_key("code")
        );
    }
    let page = browser.open(&app.authorize_url(&asked)).await;
    let answer = browser.submit(&page, &[("answer", "yes"), ("organization", &zed.id)]).await;
    let issued = Issued::from(app.exchange(&answer.returned()["code"], &[]).await);
    assert_eq!(slug(&issued), "zed");
    let userinfo = server.userinfo(&issued.access).await.expect(200);
    assert_eq!(
        json!([userinfo["org_role"], userinfo["organizations"], userinfo["role"]]),
        json!(["member", null, null])
    );

    // Its consent is for that one, and it cannot move by itself.
    refresh_for(&app, &issued, "acme").await.expect_error(400, "invalid_grant");
    let silently = |org| {
        browser.open(&app.authorize_url(&[
            SCOPE,
            ("resource", API),
            ("organization", org),
            ("prompt", "none"),
        ]))
    };
    silently("acme").await.expect_returned_error("consent_required");
    assert_eq!(silently("other").await.returned(), silently("acme").await.returned());
    assert!(silently("zed").await.returned().contains_key("code"));

    assert_eq!(server.check_for_api(&issued.access).await.string("/org/slug"), "zed");
    zed.remove(&zed.owner, &bob).await.expect(204);
    assert!(server.check_for_api(&issued.access).await.expect(200)["org"].is_null());
    assert!(server.userinfo(&issued.access).await.expect(200)["org_id"].is_null());
    assert!(slug(&app.refresh(&issued.refresh).await.into()).is_null());
}

#[tokio::test]
async fn a_first_party_client_lists_and_switches_organisations_and_gets_the_role() {
    let server = Server::with(&[ORGS]).await;
    let (acme, zed, other) =
        (server.team("acme").await, server.team("zed").await, server.team("other").await);
    let (app, bob) = (client(&server, true).await, acme.hire(BOB, "admin").await);
    let browser = server.browser(&bob);
    let issued = app.sign_in(&browser, &[SCOPE]).await;
    assert_eq!(json!([slug(&issued), claims(&issued.access)["role"]]), json!(["acme", "User"]));
    assert!(slug(&app.sign_in(&browser, &[]).await).is_null());

    zed.put(&bob.id, "member").await;
    assert_eq!(server.userinfo(&issued.access).await.string("/organizations/1/slug"), "zed");
    refresh_for(&app, &issued, &other.id).await.expect_error(400, "invalid_grant");
    let switched = Issued::from(refresh_for(&app, &issued, "zed").await);
    assert_eq!(slug(&switched), "zed");
    assert_eq!(slug(&app.refresh(&switched.refresh).await.into()), "zed");

    let ask = |field| browser.open(&app.authorize_url(&[SCOPE, field]));
    // With no page, it is the one that the browser is in, if it is in one.
    assert_eq!(slug(&app.sign_in(&browser, &[SCOPE, ("prompt", "none")]).await), "acme");
    let undecided = server.browser(&server.login(BOB).await);
    let silent = undecided.open(&app.authorize_url(&[SCOPE, ("prompt", "none")])).await;
    silent.expect_returned_error("interaction_required");
    ask(("organization", "other")).await.expect_returned_error("access_denied");
    zed.change(&zed.owner, json!({"requireMfa": true})).await.expect(200);
    ask(("organization", "zed")).await.expect_returned_error("access_denied");
    assert!(server.userinfo(&switched.access).await.expect(200)["org_id"].is_null());
}

#[tokio::test]
async fn a_devices_user_chooses_too() {
    let server = Server::with(&[ORGS]).await;
    let (acme, zed) = (server.team("acme").await, server.team("zed").await);
    let (app, bob) = (client(&server, false).await, acme.hire(BOB, "admin").await);
    zed.put(&bob.id, "member").await;
    let (device, browser) =
        (app.send("device-authorization", &[SCOPE]).await, server.browser(&bob));
    let page = browser.enter(&device.string("/user_code")).await;
    browser.submit(&page, &[("answer", "yes"), ("organization", &zed.id)]).await;
    assert_eq!(slug(&app.poll(&device.string("/device_code")).await.into()), "zed");
}

#[tokio::test]
async fn consent_that_named_no_organisation_gives_none() {
    let server = Server::with(&[ORGS]).await;
    let (acme, bob) = (server.team("acme").await, server.person(BOB).await);
    let (app, browser) = (client(&server, false).await, server.browser(&bob));
    let page = browser.open(&app.authorize_url(&[SCOPE])).await;
    acme.put(&bob.id, "member").await;
    browser.press(&page, "yes").await.expect_words(200, "acme");
}
