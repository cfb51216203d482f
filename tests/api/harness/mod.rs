//! A whole local Latchkey for each test, with a clock that the test moves.
//!
//! Tokio's timers are paused too, so timeouts and back-off take no real time and a slow machine
//! cannot trip them. With `LATCHKEY_DYNAMODB_ENDPOINT` set, tests use that DynamoDB.

mod authenticator;
mod clients;
mod dns;
mod http;
mod imports;
mod injector;
mod locks;
mod orgs;
mod provider;
mod receiver;
mod sso;
mod users;

use std::{
    cell::Cell,
    collections::HashMap,
    sync::{
        Arc,
        atomic::{AtomicI64, Ordering},
    },
    time::Duration,
};

use aws_smithy_runtime_api::client::http::SharedHttpConnector;
use latchkey::local::{Local, Options};
use latchkey_shared::Clock;
use serde_json::Value;
use tempfile::TempDir;
use tokio::{runtime, task::spawn_blocking};

pub use self::{
    authenticator::Authenticator,
    clients::{API, App, Browser, CALLBACK, CHALLENGE, Issued, OPEN_CLIENTS, VERIFIER, encoded},
    dns::Dns,
    http::{Call, Reply, statuses, together, under_fire},
    imports::{import, import_text},
    injector::{AwsCall, Fault, Injector, Strike, Table},
    orgs::{NO_LIMITS, ORGS, Team},
    provider::{Key, Provider, Visit},
    receiver::{Behaviour, Heard, Hook, Receiver},
    sso::Sso,
    users::{
        Account, NEW_PASSWORD, PASSWORD, PASSWORD_HASH, THROTTLED, claims, totp_code,
        with_wrong_secret,
    },
};

pub const URL: &str = "http://localhost:3000";
pub const MINUTE: i64 = 60;
pub const HOUR: i64 = 60 * MINUTE;
pub const DAY: i64 = 24 * HOUR;
pub const STRICT: (&str, &str) = ("LATCHKEY_POLICY", "strict");

pub struct Server {
    pub local: Arc<Local>,
    router: axum::Router,
    millis: Arc<AtomicI64>,
    variables: HashMap<String, String>,
    data_dir: TempDir,
}

#[derive(Clone, Debug, serde::Deserialize)]
pub struct Mail {
    pub to: String,
    pub subject: String,
    pub text: String,
    pub html: String,
}

impl Mail {
    pub fn link(&self) -> &str {
        self.text
            .lines()
            .find(|line| line.contains("://"))
            .unwrap_or_else(|| panic!("no link in {self:?}"))
    }

    pub fn code(&self) -> String {
        let is_code = |line: &&str| line.len() == 8 && line.bytes().all(|it| it.is_ascii_digit());
        self.text.lines().find(is_code).unwrap_or_else(|| panic!("no code in {self:?}")).to_owned()
    }

    pub fn token(&self) -> String {
        self.link().rsplit(['=', '/']).next().unwrap().to_owned()
    }
}

impl Server {
    pub async fn start() -> Self {
        Self::with(&[]).await
    }

    pub async fn with(settings: &[(&str, &str)]) -> Self {
        Self::intercepted(settings, |connector| connector).await
    }

    pub async fn intercepted(
        settings: &[(&str, &str)],
        intercept: impl FnOnce(SharedHttpConnector) -> SharedHttpConnector + Send + 'static,
    ) -> Self {
        let mut variables = HashMap::from([("LATCHKEY_PUBLIC_URL".to_owned(), URL.to_owned())]);
        // Nothing listens there. A test that proves a domain starts a server of its own.
        variables.insert("LATCHKEY_DNS_SERVER".to_owned(), "127.0.0.1:9".to_owned());
        let endpoint = std::env::var("LATCHKEY_DYNAMODB_ENDPOINT").ok();
        if pause_timers() && endpoint.is_some() {
            run_timers_slowly();
        }
        if let Some(endpoint) = endpoint {
            variables.insert("LATCHKEY_DYNAMODB_ENDPOINT".to_owned(), endpoint);
            for table in ["ACCOUNTS", "KEYS", "LIMITS"] {
                let name = format!("{table}-{}", uuid::Uuid::new_v4());
                variables.insert(format!("LATCHKEY_{table}_TABLE"), name);
            }
        }
        // The start of a TOTP step, in January 2030.
        let millis = Arc::new(AtomicI64::new(1_893_456_000_000));
        let (data_dir, intercept) = (TempDir::new().unwrap(), Box::new(intercept));
        let server = Self::open(data_dir, variables, settings, millis, intercept).await;
        server.local.rotate_keys_if_due().await.unwrap();
        server
    }

    /// The same data and clock under changed settings. The inbox starts empty.
    pub async fn restart(self, settings: &[(&str, &str)]) -> Self {
        self.settle().await;
        Self::open(self.data_dir, self.variables, settings, self.millis, Box::new(|it| it)).await
    }

    async fn open(
        data_dir: TempDir,
        mut variables: HashMap<String, String>,
        settings: &[(&str, &str)],
        millis: Arc<AtomicI64>,
        intercept: Box<dyn FnOnce(SharedHttpConnector) -> SharedHttpConnector + Send>,
    ) -> Self {
        variables
            .extend(settings.iter().map(|(name, value)| (name.to_string(), value.to_string())));
        let lookup = variables.clone();
        let options = Options {
            data_dir: data_dir.path().to_owned(),
            variables: Box::new(move |name| lookup.get(name).cloned()),
            clock: Clock::Manual(Arc::clone(&millis)),
            intercept,
        };
        let local = Arc::new(Local::open(options).await.unwrap());
        local.app.wrap_web(|connector| SharedHttpConnector::new(receiver::Unhurried(connector)));
        Self { router: Arc::clone(&local).router(), local, millis, variables, data_dir }
    }

    pub fn advance(&self, seconds: i64) {
        self.millis.fetch_add(seconds * 1000, Ordering::SeqCst);
    }

    /// Unix seconds.
    pub fn now(&self) -> i64 {
        self.millis.load(Ordering::SeqCst) / 1000
    }

    /// Runs the mailer and the account worker until they have nothing left.
    pub async fn settle(&self) {
        assert!(self.local.drain_stream().await.unwrap(), "a worker failed");
    }

    /// Oldest first.
    pub async fn mails(&self, to: &str) -> Vec<Mail> {
        self.settle().await;
        let query: String = url::form_urlencoded::byte_serialize(to.as_bytes()).collect();
        serde_json::from_value(self.get(&format!("/_dev/mail.json?to={query}")).await.expect(200))
            .unwrap()
    }

    pub async fn last_mail(&self, to: &str) -> Mail {
        self.mails(to).await.pop().unwrap_or_else(|| panic!("no mail to {to}"))
    }

    /// Past Latchkey, as another release might have written it.
    pub async fn put(&self, table: &str, item: &Value) {
        let request = aws_sdk_dynamodb::Client::new(&self.local.aws).put_item().table_name(table);
        request.set_item(Some(serde_dynamo::to_item(item).unwrap())).send().await.unwrap();
    }

    /// Every item of the accounts table.
    pub async fn items(&self) -> Vec<Value> {
        self.dump(&self.local.app.settings.tables.accounts).await
    }

    pub async fn dump(&self, table: &str) -> Vec<Value> {
        let scan = aws_sdk_dynamodb::Client::new(&self.local.aws)
            .scan()
            .table_name(table)
            .consistent_read(true);
        let items = scan.into_paginator().items().send().try_collect().await.unwrap();
        serde_dynamo::from_items(items).unwrap()
    }
}

/// False if they are paused already: each test has a thread and a runtime of its own, and may
/// start several servers.
fn pause_timers() -> bool {
    thread_local!(static PAUSED: Cell<Option<runtime::Id>> = const { Cell::new(None) });
    let runtime = Some(runtime::Handle::current().id());
    let is_first = PAUSED.replace(runtime) != runtime;
    if is_first {
        tokio::time::pause();
    }
    is_first
}

/// Paused timers jump ahead whenever tasks wait, and a wait for a socket would so time out at once.
/// Tokio holds them still while a blocking task runs, and this one runs until the result is dropped.
pub fn hold_timers() -> std::sync::mpsc::Sender<()> {
    let (keep_blocking, ended) = std::sync::mpsc::channel();
    spawn_blocking(move || ended.recv());
    keep_blocking
}

/// At a twentieth of real speed.
fn run_timers_slowly() {
    let keep_blocking = hold_timers();
    tokio::spawn(async move {
        let _until_the_test_ends = keep_blocking;
        while spawn_blocking(|| std::thread::sleep(Duration::from_millis(20))).await.is_ok() {
            tokio::time::advance(Duration::from_millis(1)).await;
        }
    });
}
