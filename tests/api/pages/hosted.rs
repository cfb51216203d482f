//! What the server sends for the hosted pages. `tests/browser` uses them.

use std::{
    fs,
    path::{Path, PathBuf},
};

use latchkey_shared::values::Name;
use url::form_urlencoded::byte_serialize;

use crate::harness::*;

const APP: (&str, &str) = ("LATCHKEY_CORS_ORIGINS", "https://app.example");
const PAGES: [&str; 12] = [
    "/account/enrol",
    "/account",
    "/account/admin",
    "/account/sign-in",
    "/account/sign-up",
    "/account/forgot-password",
    "/account/reset-password",
    "/account/reset-password?token=t",
    "/account/verify-email",
    "/account/verify-email?token=t",
    "/account/login-link",
    "/account/login-link?token=t",
];

/// Each piece of `text` that follows `opening`, up to the next double quote.
fn quoted_after<'a>(text: &'a str, opening: &str) -> Vec<&'a str> {
    text.split(opening).skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

fn destination(page: &Reply) -> &str {
    quoted_after(&page.text, "data-return-to=\"")[0]
}

async fn sign_in_page(server: &Server, return_to: &str) -> Reply {
    let query: String = byte_serialize(return_to.as_bytes()).collect();
    server.get(&format!("/account/sign-in?return_to={query}")).await
}

#[tokio::test]
async fn every_page_has_the_strict_headers_and_loads_only_our_own_files() {
    let server = Server::start().await;
    for path in PAGES {
        let page = server.get(path).await;
        page.expect(200);
        assert_eq!(page.header("content-type"), "text/html; charset=utf-8");
        assert_eq!(page.header("referrer-policy"), "no-referrer");
        assert_eq!(page.header("x-frame-options"), "DENY");
        assert_eq!(page.header("cache-control"), "no-store");
        let policy = page.header("content-security-policy");
        for rule in ["default-src 'none';", "script-src 'self';", "frame-ancestors 'none';"] {
            assert!(policy.contains(rule), "{path}: {policy}");
        }
        assert!(!policy.contains("unsafe") && !page.text.contains("://"), "{path}");
    }
}

#[tokio::test]
async fn every_file_that_a_page_names_is_served_and_may_be_kept() {
    let server = Server::start().await;
    let mut files = Vec::new();
    for path in PAGES {
        let page = server.get(path).await;
        files.extend(quoted_after(&page.text, "/account/assets/").into_iter().map(str::to_owned));
    }
    assert!(files.len() > PAGES.len());
    while let Some(file) = files.pop() {
        let asset = server.get(&format!("/account/assets/{file}")).await;
        asset.expect(200);
        assert!(asset.header("cache-control").contains("immutable"), "{file}");
        for import in quoted_after(&asset.text, " from \"") {
            files.push(import.strip_prefix("./").expect(import).to_owned());
        }
    }
    let of_another_version = server.get("/account/assets/auth.js?v=0").await;
    assert_eq!(of_another_version.header("cache-control"), "no-store");
}

#[tokio::test]
async fn each_script_in_a_folder_is_served_under_its_file_name() {
    let server = Server::start().await;
    let pages = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../functions/assets/pages");
    let inside = |folder: PathBuf| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    for script in inside(pages).filter(|path| path.is_dir()).flat_map(inside) {
        let name = script.file_name().unwrap().display();
        let served = server.get(&format!("/account/assets/{name}")).await;
        served.expect(200);
        // The first line says what a script is for, so it differs if another has the same name.
        let source = fs::read_to_string(&script).unwrap();
        assert_eq!(served.text.lines().next(), source.lines().next(), "{}", script.display());
    }
}

#[tokio::test]
async fn unknown_pages_and_files_are_not_found() {
    let server = Server::start().await;
    for path in ["/account/nothing", "/account/assets/..%2fopenapi.json", "/scalar/nothing"] {
        server.get(path).await.expect(404);
    }
}

#[tokio::test]
async fn the_name_and_colour_come_from_settings_and_the_name_stays_text() {
    let settings = [("LATCHKEY_APP_NAME", "<b>Tom & Co"), ("LATCHKEY_ACCENT_COLOR", "#FFCC00")];
    let server = Server::with(&settings).await;
    for path in PAGES.into_iter().chain(["/scalar/v1", "/"]) {
        let page = server.get(path).await.text;
        assert!(page.contains("&#60;b&#62;Tom &#38; Co") && !page.contains("<b>"), "{path}");
    }
    let style = server.get("/account/assets/style.css").await.text;
    assert!(style.contains("--accent: #ffcc00;") && style.contains("--on-accent: #000000;"));
}

#[tokio::test]
async fn a_token_is_not_written_into_the_page() {
    let server = Server::start().await;
    for page in ["verify-email", "reset-password", "login-link"] {
        let page = server.get(&format!("/account/{page}?token=plum%22%3E")).await;
        page.expect(200);
        assert!(!page.text.contains("plum"));
    }
}

#[tokio::test]
async fn return_to_is_kept_for_our_own_and_allowed_origins() {
    let server = Server::with(&[APP]).await;
    for (asked, kept) in [
        ("https://app.example/cart?id=1#top", "https://app.example/cart?id=1#top"),
        ("HTTPS://APP.example:443", "https://app.example/"),
        ("https://app.example/\"><b>", "https://app.example/%22%3E%3Cb%3E"),
        ("/account/admin", "http://localhost:3000/account/admin"),
    ] {
        assert_eq!(destination(&sign_in_page(&server, asked).await), kept);
    }
}

#[tokio::test]
async fn return_to_is_dropped_for_any_other_origin() {
    let server = Server::with(&[APP]).await;
    for asked in [
        "https://app.example.evil.example",
        "https://evil.example/?https://app.example",
        "https://app.example@evil.example",
        "https://evil.example\\@app.example",
        "https://evil@app.example",
        "https://app.example:8443/evil",
        "http://app.example/evil",
        "//evil.example",
        "/\\evil.example",
        "/\t/evil.example",
        "javascript:evil()//https://app.example",
        "blob:https://app.example/evil",
        "http://localhost:4000/evil",
    ] {
        let page = sign_in_page(&server, asked).await;
        assert_eq!(destination(&page), "/account", "{asked}");
        assert!(!page.text.contains("evil") && page.cookies().is_empty());
    }
}

#[tokio::test]
async fn a_mailed_link_takes_the_remembered_return_to_and_checks_it_again() {
    let server = Server::with(&[APP]).await;
    let first_visit = sign_in_page(&server, "https://app.example/a;b=c").await;
    let cookie = first_visit.header("set-cookie").split(';').next().unwrap();
    let link = "/account/login-link?token=t";

    let page = server.get(link).header("cookie", cookie).await;
    assert_eq!(destination(&page), "https://app.example/a;b=c");
    let page = server.get(link).header("cookie", &cookie.replace("app.", "evil.")).await;
    assert_eq!(destination(&page), "/account");
}

#[tokio::test]
async fn a_bare_page_remembers_the_app_but_not_an_errand_that_was_left() {
    let server = Server::with(&[APP]).await;
    let after = async |earlier: &str, path| {
        let cookie = sign_in_page(&server, earlier).await.cookies();
        server.get(path).header("cookie", &cookie).await
    };
    for app in ["https://app.example/account", "https://app.example/oauth/done"] {
        let page = after(app, "/account/sign-in").await;
        assert_eq!(destination(&page), app);
        assert!(after(app, "/account").await.text.contains("Back to the app"));
        assert_eq!(after(app, "/account/sign-in?return_to=/account").await.cookies(), "");
    }
    for errand in ["/account/admin", "/oauth/device"] {
        assert_eq!(destination(&after(errand, "/account/sign-in").await), "/account");
        let from_mail = after(errand, "/account/login-link?token=t").await;
        assert_eq!(destination(&from_mail), format!("{URL}{errand}"));
    }
}

#[tokio::test]
async fn the_apps_address_logo_and_terms_reach_the_pages_and_the_logo_the_mail() {
    let logo = "https://cdn.example/logo.png?a=1&b=2";
    let server = Server::with(&[
        ("LATCHKEY_APP_URL", "https://app.example/home"),
        ("LATCHKEY_LOGO_URL", logo),
        ("LATCHKEY_TERMS_URL", "https://app.example/terms"),
        ("LATCHKEY_PRIVACY_URL", "https://app.example/privacy"),
    ])
    .await;
    let logo = format!("src=\"{}\"", logo.replace('&', "&#38;"));
    for path in PAGES.into_iter().chain(["/oauth/end-session"]) {
        let page = server.get(path).await;
        let policy = page.header("content-security-policy");
        assert!(
            page.text.contains(&logo) && policy.contains("data: https://cdn.example;"),
            "{path}"
        );
        for link in ["home", "terms", "privacy"] {
            assert!(page.text.contains(&format!("href=\"https://app.example/{link}\"")), "{path}");
        }
    }
    for (asked, kept) in [("https://evil.example", "home"), ("https://app.example/cart", "cart")] {
        let page = sign_in_page(&server, asked).await;
        assert_eq!(destination(&page), format!("https://app.example/{kept}"));
    }
    server.register("ada@example.com").await;
    assert!(server.last_mail("ada@example.com").await.html.contains(&logo));
}

#[tokio::test]
async fn scalar_runs_only_pinned_and_in_a_sandbox_that_cors_does_not_admit() {
    let server = Server::start().await;
    let host = server.get("/scalar/v1").await;
    assert!(host.header("content-security-policy").contains("script-src 'self';"));
    assert!(!host.text.contains("://") && !host.text.contains("allow-same-origin"));

    let frame = server.get("/scalar/frame").await;
    let policy = frame.header("content-security-policy");
    assert!(policy.contains("sandbox allow-scripts") && !policy.contains("allow-same-origin"));
    assert!(frame.text.contains("integrity=\"sha384-"));

    let from_sandbox = server.get("/openapi.json").header("origin", "null").await;
    assert!(!from_sandbox.headers.contains_key("access-control-allow-origin"));
}

#[tokio::test]
async fn the_providers_are_in_the_page_as_text_and_an_outage_costs_only_their_buttons() {
    let (server, injector) = Server::injected(&[APP]).await;
    server.provider("google", |provider| provider.display_name = Name::parse("<b>").ok()).await;
    let link = r#"href="/api/v1/auth/login/provider/google?return_to=https%3A%2F%2Fapp.example%2F">Continue with &#60;b&#62;</a>"#;
    for path in ["sign-in", "sign-up"] {
        let page = || server.get(&format!("/account/{path}?return_to=https://app.example/"));
        server.advance(HOUR);
        let (shown, _) =
            injector.watch(Some(Strike::every("GetItem", Fault::ServerError)), page()).await;
        shown.expect_words(200, "Password");
        assert!(!shown.text.contains("login/provider/"));
        assert!(page().await.text.contains(link));
        assert!(injector.watch(None, page()).await.1.is_empty());
    }
}
