//! The device grant's first step, and the pages where its user answers.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result,
    flows::clients::device::{self, LIFETIME, POLL_INTERVAL, Step},
    text,
    tokens::KeyUse,
};
use secrecy::ExposeSecret;
use serde_json::json;

use crate::{
    http::{Function, Reply, Request},
    needs::{Action::*, Memory, Right::*},
    wire::{
        oauth::{
            client_and_form, endpoint,
            pages::{
                AskedFrom, Page, browser, cookie, device_sign_in_url, page, redirect, submitted,
            },
        },
        pages::return_to::ReturnTo,
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "oauth-device",
    key_use: KeyUse::None,
    memory: Memory::Least,
    rights: &[
        ReadRootSecret,
        CountAttempts,
        Accounts(&[Get, BatchGet, Put, ConditionCheck]),
        AccountsAt(&["ORGS_OF#*"], &[Query]),
    ],
    routes: &[
        endpoint("POST", "/oauth/device-authorization", |r| Box::pin(begin(r))),
        page("GET", "/oauth/device", |r| Box::pin(ask_for_code(r))),
        page("POST", "/oauth/device", |r| Box::pin(enter(r))),
        page("GET", "/oauth/device/consent", |r| Box::pin(resume(r))),
        page("POST", "/oauth/device/consent", |r| Box::pin(answer(r))),
    ],
};

async fn begin(request: &Request<'_>) -> Result<Reply> {
    let (client, form) = client_and_form(request).await?;
    let page = request.app.settings.oauth_url("device")?;
    let (device_code, user_code) =
        device::begin(request.app, &request.requester, &client, &form).await?;
    Ok(Reply::json(&json!({
        "device_code": device_code.expose_secret(),
        "user_code": user_code,
        "verification_uri_complete": format!("{page}?user_code={user_code}"),
        "verification_uri": page,
        "expires_in": LIFETIME.as_secs(),
        "interval": POLL_INTERVAL.as_secs(),
    })))
}

/// A code in the link only fills in the form, so that merely opening the link does not tie the
/// request to a user.
async fn ask_for_code(request: &Request<'_>) -> Result<Reply> {
    let step = device::ask_for_code(request.app, &browser(request, &cookie(request))).await?;
    show(request, step, request.query("user_code").unwrap_or_default())
}

async fn enter(request: &Request<'_>) -> Result<Reply> {
    let (cookie, form) = (cookie(request), request.form()?);
    let (typed, form) = (form.get("user_code")?.unwrap_or_default(), submitted(request, &form)?);
    show(request, device::enter(request.app, &browser(request, &cookie), typed, form).await?, typed)
}

async fn resume(request: &Request<'_>) -> Result<Reply> {
    let (cookie, typed) = (cookie(request), request.query("user_code").unwrap_or_default());
    show(request, device::resume(request.app, &browser(request, &cookie), typed).await?, typed)
}

async fn answer(request: &Request<'_>) -> Result<Reply> {
    let (cookie, form) = (cookie(request), request.form()?);
    let (code, form) = (form.required("user_code")?, submitted(request, &form)?);
    show(request, device::answer(request.app, &browser(request, &cookie), code, form).await?, code)
}

fn show(request: &Request<'_>, step: Step, typed: &str) -> Result<Reply> {
    let settings = &request.app.settings;
    let last_page = |title, text, link| {
        Ok(ReturnTo::forget_errand(request, Page::Message { title, text, link }.show(settings)?))
    };
    let start_again = Some((text!("connect-another-code"), "/oauth/device"));
    match step {
        Step::SignIn => Ok(redirect(request, &device_sign_in_url(typed))),
        Step::Entry { user, form_token, problem } => {
            Page::DeviceCode { user: &user, typed, form_token: &form_token, problem }.show(settings)
        }
        Step::Consent(question, code) => {
            Page::Consent(&question, AskedFrom::Device { user_code: code.as_str() }).show(settings)
        }
        Step::Allowed => {
            last_page(text!("connect-allowed-title"), text!("connect-allowed-text"), None)
        }
        Step::Denied => {
            last_page(text!("connect-denied-title"), text!("connect-denied-text"), start_again)
        }
        Step::Ended => {
            last_page(text!("connect-ended-title"), text!("connect-ended-text"), start_again)
        }
        Step::Expired => {
            last_page(text!("connect-expired-title"), text!("connect-expired-text"), start_again)
                .map(|reply: Reply| reply.with_status(StatusCode::FORBIDDEN))
        }
    }
}
