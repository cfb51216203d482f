//! Sending a browser to a provider or a connection, and where it goes when it has come back.

use lambda_http::http::StatusCode;
use latchkey_shared::{Error, guards::door::SignIn};
use secrecy::ExposeSecret;
use uuid::Uuid;

use super::{return_to::ReturnTo, sign_in_notice};
use crate::{
    http::{Reply, Request},
    wire::cookie_mode::{BROWSER, BROWSER_LIFETIME, sign_browser_in},
};

/// It reuses the browser's cookie, so that a second tab does not spoil the first tab's attempt.
pub(crate) fn browser_of(request: &Request<'_>) -> String {
    let browser = request.cookie(BROWSER).and_then(|it| Uuid::try_parse(&it).ok());
    browser.unwrap_or_else(Uuid::new_v4).to_string()
}

/// Whether the browser says that another site has sent it here, or another program, such as a mail app.
pub(crate) fn is_unasked(request: &Request<'_>) -> bool {
    matches!(request.header("sec-fetch-site"), Some("cross-site" | "none"))
}

/// Whether a person will see the answer, as when they follow an old bookmark.
pub(crate) fn is_a_page(request: &Request<'_>) -> bool {
    request.header("sec-fetch-mode") == Some("navigate")
}

pub(crate) fn send(url: &str, browser: &str) -> Reply {
    to(url).with_cookie(BROWSER, browser, BROWSER_LIFETIME)
}

pub(crate) async fn signed_in(
    request: &Request<'_>,
    return_to: &ReturnTo,
    sign_in: &SignIn,
) -> Reply {
    let settings = &request.app.settings;
    let by_way_of = match &sign_in.tokens {
        tokens if tokens.must_enrol => Some(format!("/account/enrol{}", return_to.query())),
        tokens => return_to.by_way_of_orgs(settings).filter(|_| tokens.org.is_none()),
    };
    let next = by_way_of.as_deref().unwrap_or(return_to.destination(settings));
    sign_browser_in(request, sign_in, to(next)).await
}

/// To the sign-in page, which asks for the second factor or says what went wrong.
pub(crate) fn stopped(return_to: &ReturnTo, error: &Error) -> Reply {
    let Error::MfaRequired { mfa_token, has_totp } = error else {
        return sign_in_notice::failure(return_to, error);
    };
    // The token goes in the fragment, which browsers send to no server.
    to(&format!(
        "/account/sign-in{}#mfaToken={}&method={}",
        return_to.query(),
        mfa_token.expose_secret(),
        if *has_totp { "totp" } else { "passkey" }
    ))
}

fn to(url: &str) -> Reply {
    Reply::redirect(StatusCode::FOUND, url)
}
