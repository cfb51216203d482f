//! Signing out at a client's request.

use serde_json::json;

use super::{ADA, BOB, start};
use crate::harness::*;

const BYE: (&str, &str) = ("post_logout_redirect_uri", "https://app.example/bye");

fn url(fields: &[(&str, &str)]) -> String {
    format!("/oauth/end-session?{}", encoded(fields))
}

#[tokio::test]
async fn an_id_token_of_this_login_signs_out_at_once_however_old_it_is() {
    let (server, admin, ada) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    let (first, elsewhere) = (app.connect(&ada).await, server.login(ADA).await);
    server.advance(DAY);
    let issued = app.refresh(&first.refresh).await.into();
    let form = encoded(&[("id_token_hint", &first.id_token), BYE, ("state", "a b")]);
    let posted = server.post_form("/oauth/end-session", &form).await;
    assert!(posted.status == 303 && posted.cookies().is_empty());
    for _ in 0..2 {
        let reply = server.browser(&ada).open(posted.header("location")).await;
        assert_eq!(reply.header("location"), "https://app.example/bye?state=a+b");
        assert_eq!(reply.cookies(), "__Host-latchkey_refresh=");
    }
    server.me(&ada.token).await.expect(401);
    app.assert_dead(&issued).await;
    server.me(&elsewhere.token).await.expect(200);
}

#[tokio::test]
async fn the_clients_tokens_end_even_if_the_browser_is_signed_out_already() {
    let (server, admin, ada) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    let issued = app.connect(&ada).await;
    assert_eq!(
        server.get(&url(&[("id_token_hint", &issued.id_token), BYE])).await.header("location"),
        BYE.1
    );
    app.assert_dead(&issued).await;
    server.me(&ada.token).await.expect(200);
}

#[tokio::test]
async fn any_other_request_asks_the_user_first() {
    let (server, admin, earlier) = start(&[]).await;
    let app = server.app(&admin, json!({})).await;
    let (old, bobs) = (app.connect(&earlier).await, app.connect(&server.register(BOB).await).await);
    server.advance(MINUTE);
    let ada = server.login(ADA).await;
    let (browser, own) = (server.browser(&ada), app.connect(&ada).await);
    let forged = with_wrong_secret(&own.id_token);
    let ask = |hint| browser.open(&url(&[("id_token_hint", hint), ("client_id", &app.id), BYE]));
    for hint in ["", &old.id_token, &bobs.id_token, &own.access, &ada.token, &forged] {
        let page = ask(hint).await;
        page.expect_words(200, "Sign out?");
        server.browser(&earlier).press(&page, "yes").await.expect(403);
        assert_eq!(browser.press(&page, "no").await.header("location"), BYE.1);
    }
    server.me(&ada.token).await.expect(200);
    assert_eq!(browser.press(&ask(&bobs.id_token).await, "yes").await.header("location"), BYE.1);
    server.me(&ada.token).await.expect(401);
    app.assert_works(&bobs).await;
}

#[tokio::test]
async fn the_browser_is_sent_only_to_a_page_that_its_client_has_listed() {
    let (server, admin, ada) = start(&[]).await;
    let (app, other) = (server.app(&admin, json!({})).await, server.app(&admin, json!({})).await);
    let hint = ("id_token_hint", &*app.connect(&ada).await.id_token);
    for fields in [
        &[hint, ("post_logout_redirect_uri", "https://evil.example/")][..],
        &[hint, ("post_logout_redirect_uri", CALLBACK)],
        &[hint, BYE, ("client_id", &other.id)],
        &[BYE, ("client_id", "nobody")],
    ] {
        server.browser(&ada).open(&url(fields)).await.expect_words(400, "cannot go on");
    }
    server.me(&ada.token).await.expect(200);
    server.get(&url(&[BYE])).await.expect_words(200, "You are signed out");
}
