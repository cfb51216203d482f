//! The OAuth provider's pages. They are plain forms, with no script.
//!
//! A form is sent to the URL of its own step, so a `GET` of whatever the browser shows takes it up again.

use askama::Template;
use lambda_http::http::{StatusCode, header};
use latchkey_shared::{
    Error, Result,
    flows::clients::grants::Question,
    guards::clients::browser::{Browser, Submitted},
    problem,
    records::{ClientSource, User},
    settings::Settings,
    text,
    values::oauth::{ClientType, Parameters, RedirectUri, UserCode},
    wording::Text,
};
use url::{Url, form_urlencoded};

use crate::{
    http::{Handler, Reply, Request, Route},
    wire::{
        cookie_mode, oauth,
        pages::{
            assets,
            markup::{self, Message},
            words::Words,
        },
    },
};

pub(crate) enum Page<'a> {
    Consent(&'a Question, AskedFrom<'a>),
    DeviceCode {
        user: &'a User,
        typed: &'a str,
        form_token: &'a str,
        problem: Option<Text>,
    },
    SignOut {
        user: &'a User,
        form_token: &'a str,
        request: &'a str,
    },
    /// `link` is the link's text and its URL.
    Message {
        title: Text,
        text: Text,
        link: Option<(Text, &'a str)>,
    },
}

pub(crate) enum AskedFrom<'a> {
    Browser { request_id: String, redirect_uri: &'a RedirectUri },
    Device { user_code: &'a str },
}

#[derive(Template)]
#[template(path = "oauth/layout.html")]
struct Html<'a> {
    page: Page<'a>,
    words: Words,
    settings: &'a Settings,
    version: String,
}

impl Html<'_> {
    fn say(&self, id: &'static str) -> Message {
        self.words.say(id)
    }

    fn title(&self) -> String {
        self.words.plain(&match &self.page {
            Page::Consent(question, from) if from.only_chooses(question) => {
                text!("org-choose-title")
            }
            Page::Consent(..) => text!("consent-title"),
            Page::DeviceCode { .. } => text!("connect-title"),
            Page::SignOut { .. } => text!("sign-out-title"),
            Page::Message { title, .. } => title.clone(),
        })
    }
}

impl Page<'_> {
    pub(crate) fn show(self, settings: &Settings) -> Result<Reply> {
        let (words, version) = (Words::for_page(), assets::version(settings));
        let html = Html { page: self, words, settings, version };
        Ok(Reply::html_with_forms(&html, &assets::allowed(settings))?
            .with_header(header::X_FRAME_OPTIONS, "DENY"))
    }
}

impl AskedFrom<'_> {
    /// The team's own app needs no consent in a browser, so its page only asks for an organisation.
    fn only_chooses(&self, question: &Question) -> bool {
        question.client.first_party && matches!(self, Self::Browser { .. })
    }

    fn other_account_url(&self) -> String {
        match self {
            Self::Browser { request_id, .. } => {
                sign_in_url("sign-in", &resume_url(request_id), &[])
            }
            Self::Device { user_code } => device_sign_in_url(user_code),
        }
    }
}

/// The host of a client's metadata document, which is the only verified fact about that client.
fn publisher(question: &Question) -> Option<String> {
    let url = Url::parse(&question.client.id).ok();
    Some(url.filter(|_| question.client.source == ClientSource::Document)?.host_str()?.to_owned())
}

fn handle(user: &User) -> &str {
    user.email.as_ref().map_or(user.handle(), |email| email.as_str())
}

/// A route whose errors are pages.
pub(crate) const fn page(method: &'static str, path: &'static str, handler: Handler) -> Route {
    Route::new(method, path, handler).fails_with(error_page)
}

fn error_page(settings: &Settings, error: &Error) -> Reply {
    let (status, _, text) = oauth::describe(error);
    let (title, text) = (text!("oauth-failed-title"), text!("problem-as-sentence", problem = text));
    let may_pass =
        error.is_ours() || matches!(error, Error::RateLimited { .. } | Error::Forbidden(_));
    // An empty link is a `GET` of the URL that failed.
    let link = if may_pass {
        (text!("action-try-again"), "")
    } else {
        (text!("action-go-to-account"), "/account")
    };
    let page = Page::Message { title, text, link: Some(link) };
    page.show(settings).unwrap_or(Reply::empty(status)).with_status(status).with_retry_time(error)
}

/// A navigation has no `Origin`, so the cookie counts without one. That is safe: without the user's
/// answer it yields only a code for a client that the user already trusts.
pub(crate) fn cookie(request: &Request<'_>) -> Option<String> {
    request.cookie(cookie_mode::NAME)
}

pub(crate) fn browser<'a>(request: &'a Request<'_>, cookie: &'a Option<String>) -> Browser<'a> {
    Browser { requester: &request.requester, refresh_token: cookie.as_deref() }
}

/// The form token is what stops forgery. A null `Origin` passes, because the pages' referrer policy
/// makes our own forms send one.
pub(crate) fn submitted<'a>(request: &Request<'_>, form: &'a Parameters) -> Result<Submitted<'a>> {
    let own = request.app.settings.public_url()?;
    if request.header("origin").is_some_and(|origin| origin != "null" && origin != own) {
        return Err(Error::Forbidden(problem!(OriginNotAllowed, "error-form-from-another-site")));
    }
    let token = form.get("form_token")?.unwrap_or_default();
    let org_id = form.get("organization")?.and_then(|id| id.parse().ok());
    Ok(Submitted::new(token, form.get("answer")? == Some("yes"), org_id))
}

/// Answers a form with 303, so that the browser never posts that form on to a client.
pub(crate) fn redirect(request: &Request<'_>, to: &str) -> Reply {
    Reply::redirect(if request.is_post() { StatusCode::SEE_OTHER } else { StatusCode::FOUND }, to)
}

pub(crate) fn resume_url(request_id: &str) -> String {
    format!("/oauth/consent?request={request_id}")
}

/// The URL of a sign-in page that leads back to the device form, with `typed` filled in.
pub(crate) fn device_sign_in_url(typed: &str) -> String {
    let query = UserCode::parse(typed).map(|code| format!("?user_code={code}"));
    sign_in_url("sign-in", &format!("/oauth/device{}", query.unwrap_or_default()), &[])
}

/// A hosted page, which leads back to `return_to`.
pub(crate) fn sign_in_url(page: &str, return_to: &str, more: &[(&str, &str)]) -> String {
    let mut query = form_urlencoded::Serializer::new(String::new());
    format!(
        "/account/{page}?{}",
        query.append_pair("return_to", return_to).extend_pairs(more).finish()
    )
}
