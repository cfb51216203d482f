//! Latchkey on one machine: the real handlers and the real AWS SDK, in front of stand-ins for
//! API Gateway, DynamoDB, SES, EventBridge and Lambda's triggers.

mod cloud;
mod data_dir;
mod engine;
mod gateway;
mod inbox;
mod misspelt;
mod practice;
mod stream;
pub(crate) mod terminal;

use std::{path::PathBuf, sync::Arc, time::Duration};

use aws_smithy_runtime_api::client::http::SharedHttpConnector;
use aws_types::SdkConfig;
use latchkey_functions::workers::hook_sender;
use latchkey_shared::{
    Clock, Latchkey,
    flows::{hooks::sender, providers::revocation},
    keys::{self, Rotation},
    settings::{Platform, Settings},
    store::schema,
    tokens::{self, KeyUse},
};
use tokio::{
    sync::{Mutex, Notify},
    time::{Instant, timeout},
};

pub(crate) use self::data_dir::{
    DEFAULT_DATA_DIR, holds_data, last_url, lock_for_server, note_change, remember_url,
    upgrade_once,
};
use self::{cloud::Cloud, engine::Engine, inbox::Inbox, stream::Stream};
use crate::Failure;

const POLL_EVERY: Duration = Duration::from_millis(100);
const PAUSE_AFTER_FAILURE: Duration = Duration::from_secs(2);
const RETRY_HOOKS_EVERY: Duration = Duration::from_secs(1);
const TIDY_EVERY: Duration = Duration::from_secs(3600);

type Variables = Box<dyn Fn(&str) -> Option<String> + Send + Sync>;
type Interceptor = Box<dyn FnOnce(SharedHttpConnector) -> SharedHttpConnector + Send>;

pub struct Options {
    pub data_dir: PathBuf,
    pub variables: Variables,
    pub clock: Clock,
    /// Goes between Latchkey's SDK clients and the services. Tests count calls and inject faults here.
    pub intercept: Interceptor,
}

impl Options {
    pub(crate) fn from_environment(data_dir: PathBuf) -> Self {
        misspelt::warn();
        Self {
            data_dir,
            variables: Box::new(|name| std::env::var(name).ok()),
            clock: Clock::System,
            intercept: Box::new(|connector| connector),
        }
    }
}

pub struct Local {
    pub app: Arc<Latchkey>,
    /// Reaches the same services as `app`, past the interceptor.
    pub aws: SdkConfig,
    /// `None` when `LATCHKEY_DYNAMODB_ENDPOINT` names another DynamoDB.
    engine: Option<Arc<Engine>>,
    inbox: Arc<Inbox>,
    stream: Mutex<Stream>,
    hook_sender: Arc<Notify>,
    data_dir: PathBuf,
    seen_change: Mutex<Option<String>>,
}

impl Local {
    pub async fn open(options: Options) -> Result<Self, Failure> {
        let is_new = !data_dir::database(&options.data_dir).exists();
        let root_secret = data_dir::root_secret(&options.data_dir)?;
        let lookup = |name: &str| {
            let default = match name {
                "LATCHKEY_ROOT_SECRET" => Some(root_secret.clone()),
                "LATCHKEY_EVENT_BUS" | "LATCHKEY_HOOK_SENDER" => Some("local".to_owned()),
                _ => None,
            };
            (options.variables)(name).filter(|value| !value.is_empty()).or(default)
        };
        let settings = Settings::read(Platform::Local, &lookup)?;

        let engine = match settings.dynamodb_endpoint {
            Some(_) => None,
            None => Some(Arc::new(Engine::open(&data_dir::database(&options.data_dir))?)),
        };
        // Another DynamoDB may hold older data than the directory.
        if is_new && engine.is_some() {
            data_dir::note_upgraded(&options.data_dir)?;
        }
        let inbox = Arc::new(Inbox::default());
        let hook_sender = Arc::new(Notify::new());
        let cloud = Cloud::new(engine.clone(), Arc::clone(&inbox), Arc::clone(&hook_sender));
        let cloud = SharedHttpConnector::new(cloud);
        let aws = cloud::sdk_config(cloud.clone(), &settings);
        let intercepted = cloud::sdk_config((options.intercept)(cloud), &settings);
        let app = Arc::new(Latchkey::new(settings, intercepted, options.clock));
        schema::create_tables(&app)
            .await
            .map_err(|error| format!("cannot prepare the tables: {error}"))?;
        let stream = Mutex::new(Stream::open(&aws, &app.settings.tables.accounts).await?);
        let (data_dir, seen_change) = (options.data_dir, Mutex::default());
        Ok(Self { app, aws, engine, inbox, stream, hook_sender, data_dir, seen_change })
    }

    /// Those that a command has made in another process.
    async fn notice_changes(&self) {
        let mut seen = self.seen_change.lock().await;
        let last = data_dir::last_change(&self.data_dir);
        if *seen != last {
            self.app.forget_registries().await;
            *seen = last;
        }
    }

    pub(crate) fn print_mailed_links(&self) {
        self.inbox.print_links();
    }

    pub async fn rotate_keys_if_due(&self) -> Result<(), Failure> {
        keys::rotate(&self.app, Rotation::IfDue).await?;
        Ok(tokens::preload(&self.app, KeyUse::Sign).await?)
    }

    /// Feeds the table's stream to the mailer and the account worker until they have caught up.
    /// Returns false if one of them wants a record again later.
    pub async fn drain_stream(&self) -> Result<bool, Failure> {
        let mut stream = self.stream.lock().await;
        let done_before = stream.done_up_to();
        let caught_up = stream.drain(&self.app).await?;
        if let (Some(engine), Some(done)) =
            (&self.engine, stream.done_up_to().filter(|done| Some(*done) != done_before))
        {
            let engine = Arc::clone(engine);
            tokio::task::spawn_blocking(move || engine.trim_stream(done)).await??;
        }
        Ok(caught_up)
    }

    /// What Lambda's triggers and schedule, and DynamoDB's TTL, do on AWS.
    pub(crate) async fn run_workers(self: Arc<Self>) {
        let mut next_tidy = Instant::now() + Duration::from_secs(60);
        loop {
            let mut outcome = self.drain_stream().await;
            if Instant::now() >= next_tidy {
                next_tidy += TIDY_EVERY;
                outcome = self.tidy().await.and(outcome);
            }
            if let Err(error) = &outcome {
                tracing::error!(%error, "background work failed");
            }
            tokio::time::sleep(if matches!(outcome, Ok(true)) {
                POLL_EVERY
            } else {
                PAUSE_AFTER_FAILURE
            })
            .await;
        }
    }

    /// Each run is a task of its own, as on Lambda, so that a slow receiver holds up nothing.
    pub(crate) async fn run_hook_sender(self: Arc<Self>) {
        loop {
            let was_woken = timeout(RETRY_HOOKS_EVERY, self.hook_sender.notified()).await.is_ok();
            self.notice_changes().await;
            let app = &self.app;
            let may_have_work = async || {
                Ok::<_, Failure>(
                    sender::has_hooks(app).await? || revocation::may_have_work(app).await?,
                )
            };
            if was_woken || may_have_work().await.unwrap_or(true) {
                let app = Arc::clone(&self.app);
                tokio::spawn(async move {
                    if let Err(error) = hook_sender::handle(&app).await {
                        tracing::error!(%error, "the hook sender failed");
                    }
                });
            }
        }
    }

    async fn tidy(&self) -> Result<(), Failure> {
        if let Some(engine) = self.engine.clone() {
            tokio::task::spawn_blocking(move || engine.delete_expired()).await??;
        }
        self.rotate_keys_if_due().await
    }
}
