//! A browser's way to a provider and back. Every answer is a redirect.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Error, Result,
    flows::providers::{
        self, Outcome,
        by_browser::{self, Awaited, Callback},
    },
    net::deadline::just_in_time,
    tokens::KeyUse,
    values::LinkToken,
};
use serde_json::Value;
use url::form_urlencoded;

use crate::{
    http::{Access, Function, Parameter, Reply, Request, Route},
    needs::{Action::*, Memory, Right::*},
    wire::{
        cookie_mode::Belongings,
        pages::{away, return_to::ReturnTo, sign_in_notice},
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "login-provider",
    key_use: KeyUse::Sign,
    memory: Memory::Signing,
    rights: &[SignTokens, ReadRootSecret, JoinOrgs, ReadProviders, CountAttempts, Accounts(&[Get, BatchGet, Query, Put, Delete, ConditionCheck])],
    routes: &[
        Route::new("GET", "/api/v1/auth/login/provider/{name}", |r| Box::pin(begin(r)))
            .about("signInWithProvider", Access::Public, "Send a browser here to sign in through a provider. It comes back with the refresh cookie")
            .query(&[
                Parameter { name: "return_to", description: "Where to go afterwards, on an allowed origin" },
                Parameter { name: "token", description: "A mailed link's. It verifies the email if the account has this identity, which then stays" },
            ])
            .answers_empty(302),
        Route::new("GET", CALLBACK, |r| Box::pin(callback(r)))
            .about("providerCallback", Access::Public, "Where the provider sends the browser back")
            .answers_empty(302),
        Route::new("POST", CALLBACK, |r| Box::pin(posted_callback(r)))
            .about("providerFormCallback", Access::Public, "Likewise, for a provider that posts a form")
            .answers_empty(303),
    ],
};

const CALLBACK: &str = "/api/v1/auth/login/provider/{name}/callback";

async fn begin(request: &Request<'_>) -> Result<Reply> {
    let return_to = ReturnTo::of(request, false);
    let begin = async {
        let provider = providers::named(request.app, request.in_path("name")).await?;
        if request.is_head() {
            return Ok(Reply::redirect(StatusCode::FOUND, "/account/sign-in"));
        }
        let browser = away::browser_of(request);
        let link = request.query("token").map(LinkToken::parse).transpose()?;
        let url = by_browser::begin_sign_in(
            request.app,
            &request.requester,
            &provider,
            &browser,
            link.as_ref(),
            return_to.url(),
        )
        .await?;
        Ok(away::send(&url, &browser))
    };
    match just_in_time(begin).await {
        Err(error) if !matches!(error, Error::NotFound(_)) => {
            Ok(sign_in_notice::failure(&return_to, &error))
        }
        other => other,
    }
}

/// A form from another site carries no cookie of ours, so redirect to a `GET`, which does.
async fn posted_callback(request: &Request<'_>) -> Result<Reply> {
    let fields = ["state", "code", "error", "iss"].map(|name| (name, request.form_field(name)));
    // Nothing signs Apple's `user`, so only the name is taken from it.
    let user: Option<Value> =
        request.form_field("user").and_then(|it| serde_json::from_str(&it).ok());
    let name = user.map(|user| {
        ["firstName", "lastName"]
            .map(|part| user["name"][part].as_str().unwrap_or_default())
            .join(" ")
    });
    let filled =
        fields.into_iter().chain([("name", name)]).filter_map(|(name, value)| Some((name, value?)));
    let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(filled).finish();
    Ok(Reply::redirect(
        StatusCode::SEE_OTHER,
        &format!("{}?{query}", CALLBACK.replace("{name}", request.in_path("name"))),
    ))
}

async fn callback(request: &Request<'_>) -> Result<Reply> {
    if request.is_head() {
        return Ok(Reply::redirect(StatusCode::FOUND, "/account/sign-in"));
    }
    let belongings = Belongings::of_callback(request);
    // Defaults for when the attempt is not found, as after the Back button.
    let (mut return_to, mut is_for_linking) = (ReturnTo::of(request, true), false);
    let finish = async {
        let (provider, state) =
            (request.in_path("name"), request.query("state").unwrap_or_default());
        let awaited = Awaited::find(request.app, &request.requester, provider, state).await?;
        is_for_linking = awaited.is_for_linking();
        let returned = awaited.take(belongings.carried()).await?;
        return_to = ReturnTo::parse(request, returned.return_to.as_deref());
        let [code, error, issuer, name] =
            ["code", "error", "iss", "name"].map(|name| request.query(name));
        returned.finish(Callback { code, error, issuer, name }).await
    };
    Ok(match just_in_time(Box::pin(finish)).await {
        Ok(None) => {
            Reply::redirect(StatusCode::FOUND, return_to.destination(&request.app.settings))
        }
        Ok(Some(Outcome::SignedIn(sign_in))) => {
            away::signed_in(request, &return_to, &sign_in).await
        }
        Ok(Some(Outcome::CheckYourMail)) => sign_in_notice::check_your_mail(&return_to),
        Err(error) if is_for_linking => sign_in_notice::failure_to_link(&return_to, &error),
        Err(error) => away::stopped(&return_to, &error),
    })
}
