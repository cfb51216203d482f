//! The stand-in for SES, and the pages that show what it caught.

use std::{
    collections::{HashMap, VecDeque},
    io::Write,
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
};

use askama::Template;
use axum::{
    Json, Router,
    extract::{Query, Request, State},
    http::{HeaderValue, StatusCode, header},
    middleware::{self, Next},
    response::{Html, IntoResponse, Response},
    routing::get,
};
use latchkey_shared::values::{Email, Origin};
use serde::{Deserialize, Serialize};

const MOST_MAILS: usize = 5000;
const MOST_ON_PAGE: usize = 50;

/// In memory only, because the mails hold live tokens.
#[derive(Default)]
pub(super) struct Inbox {
    mails: Mutex<VecDeque<Mail>>,
    prints_links: AtomicBool,
}

#[derive(Clone, Serialize)]
struct Mail {
    to: String,
    subject: String,
    text: String,
    html: String,
}

impl Mail {
    fn link(&self) -> Option<&str> {
        self.text.lines().find(|line| line.contains("://") && !line.contains(' '))
    }

    fn print(&self) {
        let is_code = |line: &&str| line.len() == 8 && line.bytes().all(|it| it.is_ascii_digit());
        let code = self.text.lines().find(is_code).map(|code| format!("Code: {code}"));
        let lines = [self.link(), code.as_deref()].into_iter().flatten();
        let heading = format!("Mail to {}: {}", self.to, self.subject);
        writeln!(std::io::stdout(), "{}", lines.fold(heading, |all, line| all + "\n    " + line))
            .ok();
    }
}

#[derive(Deserialize)]
struct Filter {
    to: Option<String>,
}

#[derive(Template)]
#[template(path = "inbox.html")]
struct InboxPage {
    mails: Vec<Mail>,
}

impl Inbox {
    /// Takes the form of a `SendEmail` call and returns SES's answer.
    pub(super) fn catch(&self, form: &[u8]) -> String {
        let mut fields: HashMap<_, _> = url::form_urlencoded::parse(form).into_owned().collect();
        let mut field = |name: &str| fields.remove(name).unwrap_or_default();
        let mut mails = self.mails();
        if mails.len() == MOST_MAILS {
            mails.pop_front();
        }
        let mail = Mail {
            to: field("Destination.ToAddresses.member.1"),
            subject: field("Message.Subject.Data"),
            text: field("Message.Body.Text.Data"),
            html: field("Message.Body.Html.Data"),
        };
        if self.prints_links.load(Ordering::Relaxed) {
            mail.print();
        }
        mails.push_back(mail);
        let id = uuid::Uuid::new_v4();
        format!(
            "<SendEmailResponse><SendEmailResult><MessageId>{id}</MessageId></SendEmailResult></SendEmailResponse>"
        )
    }

    pub(super) fn print_links(&self) {
        self.prints_links.store(true, Ordering::Relaxed);
    }

    fn mails(&self) -> MutexGuard<'_, VecDeque<Mail>> {
        self.mails.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn matching(&self, filter: Filter) -> Vec<Mail> {
        // An unescaped `+` in the query arrives as a space.
        let to = filter.to.filter(|to| !to.is_empty()).map(|to| to.trim().replace(' ', "+"));
        let to = to.map(|to| Email::parse(&to).map_or(to, |email| email.to_string()));
        self.mails()
            .iter()
            .filter(|mail| to.as_ref().is_none_or(|to| mail.to == *to))
            .cloned()
            .collect()
    }
}

pub(super) fn routes<S>(inbox: Arc<Inbox>) -> Router<S> {
    Router::new()
        .route("/_dev/mail", get(as_page))
        .route("/_dev/mail.json", get(as_json))
        .route_layer(middleware::from_fn(loopback_only))
        .with_state(inbox)
}

async fn as_json(State(inbox): State<Arc<Inbox>>, Query(filter): Query<Filter>) -> Json<Vec<Mail>> {
    Json(inbox.matching(filter))
}

async fn as_page(State(inbox): State<Arc<Inbox>>, Query(filter): Query<Filter>) -> Response {
    page(&InboxPage {
        mails: inbox.matching(filter).into_iter().rev().take(MOST_ON_PAGE).collect(),
    })
}

/// A web page can point its own domain at 127.0.0.1, and a tunnel can expose the port. Neither
/// may read the tokens.
pub(super) async fn loopback_only(request: Request, next: Next) -> Response {
    let headers = request.headers();
    let host = headers.get(header::HOST).and_then(|host| host.to_str().ok()).unwrap_or_default();
    let is_proxied = ["forwarded", "x-forwarded-for", "x-forwarded-host"]
        .iter()
        .any(|name| headers.contains_key(*name));
    if is_proxied
        || !Origin::parse(&format!("http://{host}")).is_ok_and(|origin| origin.is_loopback())
    {
        return (
            StatusCode::FORBIDDEN,
            "This page answers only direct requests to localhost or 127.0.0.1.\n",
        )
            .into_response();
    }
    let mut response = next.run(request).await;
    response.headers_mut().insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    response
}

pub(super) fn page(template: &impl Template) -> Response {
    let policy = [(
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
    )];
    match template.render() {
        Ok(html) => (policy, Html(html)).into_response(),
        Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
    }
}
