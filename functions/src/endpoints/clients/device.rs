//! The device grant's first step, and the pages where its user answers.

use latchkey_shared::{
    Result,
    flows::clients::device::{self, LIFETIME, POLL_INTERVAL, Step},
    tokens::KeyUse,
    values::oauth::UserCode,
};
use secrecy::ExposeSecret;
use serde_json::json;

use crate::{
    http::{Function, Reply, Request},
    wire::{
        oauth::{client_and_form, endpoint},
        oauth_pages::{Page, Requester, browser, cookie, page, redirect, sign_in_url, submitted},
        return_to::ReturnTo,
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "oauth-device",
    key_use: KeyUse::None,
    routes: &[
        endpoint("POST", "/oauth/device-authorization", |r| Box::pin(begin(r))),
        page("GET", "/oauth/device", |r| Box::pin(ask_for_code(r))),
        page("POST", "/oauth/device", |r| Box::pin(enter(r))),
        page("POST", "/oauth/device/consent", |r| Box::pin(answer(r))),
    ],
};

async fn begin(request: &Request<'_>) -> Result<Reply> {
    let (client, form) = client_and_form(request).await?;
    let page = request.app.settings.oauth_url("device")?;
    let (device_code, user_code) =
        device::begin(request.app, &request.client, &client, &form).await?;
    Ok(Reply::json(&json!({
        "device_code": device_code.expose_secret(),
        "user_code": user_code,
        "verification_uri_complete": format!("{page}?user_code={user_code}"),
        "verification_uri": page,
        "expires_in": LIFETIME.as_secs(),
        "interval": POLL_INTERVAL.as_secs(),
    })))
}

/// A code in the link only fills in the form, so that whoever merely opens it claims nothing.
async fn ask_for_code(request: &Request<'_>) -> Result<Reply> {
    let step = device::ask_for_code(request.app, &browser(request, &cookie(request))).await?;
    show(request, step, request.query("user_code").unwrap_or_default())
}

async fn enter(request: &Request<'_>) -> Result<Reply> {
    let (cookie, form) = (cookie(request), request.form()?);
    let (typed, form) = (form.get("user_code")?.unwrap_or_default(), submitted(request, &form)?);
    show(request, device::enter(request.app, &browser(request, &cookie), typed, form).await?, typed)
}

async fn answer(request: &Request<'_>) -> Result<Reply> {
    let (cookie, form) = (cookie(request), request.form()?);
    let (code, form) = (form.required("user_code")?, submitted(request, &form)?);
    show(request, device::answer(request.app, &browser(request, &cookie), code, form).await?, code)
}

fn show(request: &Request<'_>, step: Step, typed: &str) -> Result<Reply> {
    let page = match &step {
        Step::SignIn => {
            let query = UserCode::parse(typed).map(|code| format!("?user_code={code}"));
            let here = format!("/oauth/device{}", query.unwrap_or_default());
            return Ok(redirect(request, &sign_in_url("sign-in", &here, &[])));
        }
        Step::Entry { form_token, problem } => {
            Page::DeviceCode { typed, form_token, problem: *problem }
        }
        Step::Consent(question, code) => {
            Page::Consent(question, Requester::Device { user_code: code.as_str() })
        }
        Step::Answered { is_allowed: true } => Page::Message {
            title: "The device is connected",
            text: "You can close this page and go back to it.",
            link: None,
        },
        Step::Answered { is_allowed: false } => Page::Message {
            title: "The device was refused",
            text: "It has no access to your account. You can close this page.",
            link: None,
        },
    };
    let reply = page.show(&request.app.settings)?;
    Ok(if matches!(step, Step::Answered { .. }) {
        ReturnTo::forget_errand(request, reply)
    } else {
        reply
    })
}
