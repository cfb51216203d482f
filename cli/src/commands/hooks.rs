//! `latchkey hooks`.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use latchkey_functions::{DeliveryView, HookView};
use latchkey_shared::{
    flows::{admin::Admin, hooks::manage::Backlog},
    records::{Delivery, Hook},
    values::{Destination, HookEvents, HookSecret},
};
use secrecy::ExposeSecret;
use serde_json::json;
use uuid::Uuid;

use super::{output, prompt};
use crate::{Failure, target::Target};

#[derive(Subcommand)]
pub(super) enum Hooks {
    /// Add a hook, and print its secret
    Add {
        /// https, or on the local server http to a loopback host
        url: String,
        /// Separated by commas: user.created, user.verified, user.updated, user.deleted, before.sign_up, before.token, org.created, org.updated, org.deleted, member.added, member.updated, member.removed
        #[arg(long, required = true, value_delimiter = ',')]
        events: Vec<String>,
        #[command(flatten)]
        secret: OwnSecret,
    },
    /// List the hooks
    List,
    /// Show one hook
    Show { id: Uuid },
    /// Delete a hook. What it has yet to take is not sent
    Delete { id: Uuid },
    /// Give a hook a new secret. The old one signs too for seven days
    RotateSecret {
        id: Uuid,
        #[command(flatten)]
        secret: OwnSecret,
    },
    /// List a hook's deliveries that were given up on, how many wait, and its last failure
    Failures { id: Uuid },
    /// Queue failed deliveries again, and lift a stop or a pause
    Retry {
        /// Only this hook's
        id: Option<Uuid>,
    },
}

#[derive(Args)]
pub(super) struct OwnSecret {
    /// Use the secret on standard input, which the receiver has already
    #[arg(long, conflicts_with = "secret_file")]
    secret_stdin: bool,
    /// Use the secret in this file
    #[arg(long, value_name = "FILE")]
    secret_file: Option<PathBuf>,
}

impl Hooks {
    pub(super) async fn run(self, target: &Target) -> Result<(), Failure> {
        let app = target.open().await?;
        let admin = Admin::operator(&app);
        match self {
            Self::Add { url, events, secret } => {
                let url = Destination::parse(&url, app.settings.platform)
                    .map_err(|problem| format!("The URL {problem}"))?;
                let events = HookEvents::parse(&Vec::from_iter(events.iter().map(String::as_str)))?;
                let added = admin.add_hook(url, events, secret.read()?).await?;
                target.note_change();
                show_secret(target, added, "Give it to the receiver")
            }
            Self::List => {
                let hooks = admin.hooks().await?;
                let text = table(&hooks);
                output::print(target, &Vec::from_iter(hooks.into_iter().map(HookView::from)), &text)
            }
            Self::Show { id } => {
                let hook = admin.hook(id).await?;
                output::print(target, &HookView::from(hook.clone()), &table(&[hook]))
            }
            Self::Delete { id } => {
                admin.delete_hook(id).await?;
                target.note_change();
                output::print(target, &json!({"deleted": id}), &format!("Deleted {id}"))
            }
            Self::RotateSecret { id, secret } => {
                let rotated = admin.rotate_hook_secret(id, secret.read()?).await?;
                target.note_change();
                let advice = "Give it to the receiver after a minute, and within seven days";
                show_secret(target, rotated, advice)
            }
            Self::Failures { id } => failures(&admin, target, id).await,
            Self::Retry { id } => retry(&admin, target, id).await,
        }
    }
}

impl OwnSecret {
    fn read(&self) -> Result<Option<HookSecret>, Failure> {
        let text = prompt::secret("secret", self.secret_stdin, self.secret_file.as_deref())?;
        Ok(text.as_deref().map(HookSecret::parse).transpose()?)
    }
}

fn table(hooks: &[Hook]) -> String {
    let line = |hook: &Hook| {
        let events = Vec::from_iter(hook.events.as_slice().iter().map(|event| event.name()));
        [hook.id.to_string(), hook.url.as_str().to_owned(), events.join(",")]
    };
    let header = ["ID", "URL", "EVENTS"].map(str::to_owned);
    output::table([header].into_iter().chain(hooks.iter().map(line)))
}

fn show_secret(
    target: &Target,
    (hook, secret): (Hook, HookSecret),
    advice: &str,
) -> Result<(), Failure> {
    let text = format!(
        "Hook:   {}\nSecret: {}\nThe secret is not shown again. {advice}",
        hook.id,
        secret.encode().expose_secret()
    );
    output::print(target, &HookView::with_secret((hook, secret)), &text)
}

async fn failures(admin: &Admin<'_>, target: &Target, id: Uuid) -> Result<(), Failure> {
    let failed = output::every_page(async |page| admin.failed_deliveries(id, page).await).await?;
    report(&admin.backlog(id).await?, id);
    let line = |delivery: &Delivery| {
        let failure = delivery.failure.clone().unwrap_or_default();
        [
            delivery.queued_at.to_string(),
            delivery.about.event.name(),
            delivery.about.subject().to_string(),
            failure,
        ]
    };
    let header = ["QUEUED", "EVENT", "ABOUT", "LAST FAILURE"].map(str::to_owned);
    let text = output::table([header].into_iter().chain(failed.iter().map(line)));
    output::print(target, &Vec::from_iter(failed.into_iter().map(DeliveryView::from)), &text)
}

/// On standard error, so that the output stays one list.
fn report(Backlog { waiting, receiver }: &Backlog, id: Uuid) {
    let or_more = if *waiting == Backlog::MOST_COUNTED { " or more" } else { "" };
    eprintln!("Deliveries waiting: {waiting}{or_more}");
    if let Some((at, failure)) = &receiver.last_failure {
        eprintln!("Last failure, at {at}: {failure}");
    }
    if receiver.is_stopped {
        eprintln!("Nothing is sent until you run: latchkey hooks retry {id}");
    } else if let Some(until) = receiver.paused_until {
        eprintln!("The receiver has asked for a pause until {until}");
    }
}

async fn retry(admin: &Admin<'_>, target: &Target, id: Option<Uuid>) -> Result<(), Failure> {
    let ids = match id {
        Some(id) => vec![id],
        None => admin.hooks().await?.iter().map(|hook| hook.id).collect(),
    };
    let mut queued = 0;
    for id in ids {
        loop {
            let done = admin.retry_deliveries(id).await?;
            queued += done.count;
            if !done.has_more {
                break;
            }
        }
    }
    output::print(target, &json!({"queued": queued}), &format!("Deliveries queued again: {queued}"))
}
