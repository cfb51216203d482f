//! The authorization endpoint, and its consent page.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result,
    flows::clients::authorize::{self, SignInPage, Step},
    text,
    tokens::KeyUse,
};

use crate::{
    http::{Function, Reply, Request},
    needs::{Action::*, Memory, Right::*},
    wire::{
        oauth::pages::{
            AskedFrom, Page, browser, cookie, page, redirect, resume_url, sign_in_url, submitted,
        },
        pages::return_to::ReturnTo,
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "oauth-authorize",
    key_use: KeyUse::None,
    memory: Memory::Least,
    rights: &[
        CheckTokens,
        ReadRootSecret,
        CountAttempts,
        Accounts(&[Get, Put, ConditionCheck]),
        AccountsAt(&["ORGS_OF#*"], &[Query]),
    ],
    routes: &[
        page("GET", "/oauth/authorize", |r| Box::pin(begin(r))),
        page("POST", "/oauth/authorize", |r| Box::pin(posted(r))),
        page("GET", "/oauth/consent", |r| Box::pin(resume(r))),
        page("POST", "/oauth/consent", |r| Box::pin(answer(r))),
    ],
};

async fn begin(request: &Request<'_>) -> Result<Reply> {
    if request.is_head() {
        return Ok(Reply::empty(StatusCode::OK));
    }
    let (cookie, query) = (cookie(request), request.query_parameters());
    show(request, authorize::begin(request.app, &browser(request, &cookie), &query).await?)
}

/// A form from another site carries no cookie of ours, so redirect to a `GET`, which does.
async fn posted(request: &Request<'_>) -> Result<Reply> {
    Ok(redirect(request, &format!("/oauth/authorize?{}", request.form()?.encode())))
}

async fn resume(request: &Request<'_>) -> Result<Reply> {
    if request.is_head() {
        return Ok(Reply::empty(StatusCode::OK));
    }
    let (cookie, id) = (cookie(request), request.query("request").unwrap_or_default());
    show(request, authorize::resume(request.app, &browser(request, &cookie), id, None).await?)
}

async fn answer(request: &Request<'_>) -> Result<Reply> {
    let (cookie, form) = (cookie(request), request.form()?);
    let (id, answer) = (form.required("request")?, Some(submitted(request, &form)?));
    show(request, authorize::resume(request.app, &browser(request, &cookie), id, answer).await?)
}

fn show(request: &Request<'_>, step: Step) -> Result<Reply> {
    let settings = &request.app.settings;
    match step {
        Step::Return(url) => Ok(ReturnTo::forget_errand(request, redirect(request, &url))),
        Step::SignIn { id, page, login_hint } => {
            let mut more = Vec::from_iter(login_hint.as_deref().map(|hint| ("login_hint", hint)));
            more.extend(matches!(page, SignInPage::Again).then_some(("again", "")));
            let page = if matches!(page, SignInPage::SignUp) { "sign-up" } else { "sign-in" };
            Ok(redirect(request, &sign_in_url(page, &resume_url(&id.to_string()), &more)))
        }
        Step::Consent { id, question, redirect_uri } => {
            let from =
                AskedFrom::Browser { request_id: id.to_string(), redirect_uri: &redirect_uri };
            Page::Consent(&question, from).show(settings)
        }
        Step::OfferReturn { url, redirect_uri, why } => {
            let back = text!("oauth-refused-back", destination = redirect_uri.destination());
            let page = Page::Message {
                title: text!("oauth-refused-title"),
                text: text!("problem-as-sentence", problem = why),
                link: Some((back, &url)),
            };
            Ok(page.show(settings)?.with_status(StatusCode::BAD_REQUEST))
        }
    }
}
