//! A browser's way to its organisation's provider and back.

use std::time::Duration;

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Check, Error, Result,
    flows::{
        providers::by_browser::Callback,
        sso::sign_in::{self, Returned, Start},
    },
    net::deadline::just_in_time,
    records::Connection,
    tokens::KeyUse,
    values::Email,
};
use url::form_urlencoded;

use crate::{
    http::{Access, Function, Parameter, Reply, Request, Route, Unparsed, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::{
        cookie_mode::Belongings,
        pages::{away, return_to::ReturnTo, sign_in_notice},
        views::sso::Onward,
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "login-sso",
    key_use: KeyUse::Sign,
    memory: Memory::Signing,
    rights: &[SignTokens, ReadRootSecret, CountAttempts, JoinOrgs, Accounts(&[Get, BatchGet, Query, Put])],
    routes: &[
        Route::new("POST", "/api/v1/auth/login/sso", |r| Box::pin(find(r)))
            .about("findConnection", Access::Public, "Where an email's organisation signs its people in. It goes by the domain alone")
            .takes::<Body>()
            .answers::<Onward>(200)
            .refuses(&[404, 429]),
        Route::new("GET", "/api/v1/auth/login/sso/{connectionId}", |r| Box::pin(begin(r)))
            .about("signInWithConnection", Access::Public, "Send a browser here to sign in through a connection. It comes back with the refresh cookie")
            .query(&[
                Parameter { name: "return_to", description: "Where to go afterwards, on an allowed origin" },
                Parameter { name: "login_hint", description: "The email, which is passed on to an OpenID provider" },
            ])
            .answers_empty(302),
        Route::new("GET", "/api/v1/auth/login/sso/{connectionId}/callback", |r| Box::pin(callback(r)))
            .about("connectionCallback", Access::Public, "Where the provider sends the browser back")
            .answers_empty(302),
    ],
};

/// A provider that answers each request as if it had not been asked would otherwise loop for ever.
const RESTARTED: &str = "__Host-latchkey_restarted";
const RESTART_TAKES: Duration = Duration::from_secs(10);

json_body! {
    struct Body {
        "email" email: Email,
        /// Where the browser goes afterwards, on an allowed origin.
        "returnTo" return_to: Option<Unparsed>,
    }
}

async fn find(request: &Request<'_>) -> Result<Reply> {
    request.require_orgs()?;
    let Body { email, return_to } = request.body()?;
    let id = sign_in::connection_for(request.app, &request.requester, &email).await?;
    let return_to = ReturnTo::parse(request, return_to.as_ref().map(|it| &*it.0));
    let mut query = form_urlencoded::Serializer::new(String::new());
    query.extend_pairs(return_to.url().map(|url| ("return_to", url)));
    let query = query.append_pair("login_hint", email.as_str()).finish();
    let url = format!("{}?{query}", Connection::login_url(&request.app.settings, id)?);
    Ok(Reply::json(&Onward { url }))
}

async fn begin(request: &Request<'_>) -> Result<Reply> {
    request.require_orgs()?;
    if request.is_head() {
        return Ok(Reply::redirect(StatusCode::FOUND, "/account/sign-in"));
    }
    let (return_to, browser) = (ReturnTo::of(request, false), away::browser_of(request));
    let is_restart = request.query("restart").is_some();
    if is_restart && request.cookie(RESTARTED).is_some() {
        let failure =
            sign_in_notice::failure(&return_to, &Check::Request.failed("RelayState is lost"));
        return Ok(failure.with_cookie(RESTARTED, "", Duration::ZERO));
    }
    let hint = request.query("login_hint").and_then(|hint| Email::parse(hint).ok());
    let start = Start::new(&browser, away::is_unasked(request), hint.as_ref(), return_to.url());
    let id = request.id_in_org("connectionId");
    match just_in_time(sign_in::begin(request.app, &request.requester, id, &start)).await {
        Ok(url) if is_restart => {
            Ok(away::send(&url, &browser).with_cookie(RESTARTED, "1", RESTART_TAKES))
        }
        Ok(url) => Ok(away::send(&url, &browser)),
        Err(error @ Error::NotFound(_)) if !away::is_a_page(request) => Err(error),
        Err(error) => Ok(sign_in_notice::failure(&return_to, &error)),
    }
}

async fn callback(request: &Request<'_>) -> Result<Reply> {
    request.require_orgs()?;
    if request.is_head() {
        return Ok(Reply::redirect(StatusCode::FOUND, "/account/sign-in"));
    }
    let belongings = Belongings::of_callback(request);
    // The default is for when the attempt is not found, as after the Back button.
    let mut return_to = ReturnTo::of(request, true);
    let finish = async {
        let (id, state) =
            (request.id_in_org("connectionId"), request.query("state").unwrap_or_default());
        let returned =
            Returned::take(request.app, &request.requester, id, state, belongings.carried())
                .await?;
        return_to = ReturnTo::parse(request, returned.return_to());
        let [code, error, issuer] = ["code", "error", "iss"].map(|name| request.query(name));
        returned.finish(Callback { code, error, issuer, name: None }).await
    };
    let reply = match just_in_time(Box::pin(finish)).await {
        Ok(Some(sign_in)) => away::signed_in(request, &return_to, &sign_in).await,
        Ok(None) => {
            Reply::redirect(StatusCode::FOUND, &return_to.after_trial(&request.app.settings)?)
        }
        Err(error) => away::stopped(&return_to, &error),
    };
    Ok(match request.cookie(RESTARTED) {
        Some(_) => reply.with_cookie(RESTARTED, "", Duration::ZERO),
        None => reply,
    })
}
