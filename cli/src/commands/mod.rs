//! The command line.

mod dev;
mod export;
mod import;
mod keys;
mod output;
mod users;

use clap::{Args, Parser, Subcommand};
use serde_json::json;

use crate::{Failure, target::Target};

#[derive(Parser)]
#[command(name = "latchkey", version, about, args_conflicts_with_subcommands = true)]
pub struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    dev: dev::Dev,
}

#[derive(Subcommand)]
enum Command {
    /// Serve everything on this machine (the default)
    Dev(dev::Dev),
    /// List, show, change and delete accounts
    Users(On<users::Users>),
    /// Bring users in from another system, with their passwords
    Import(import::Import),
    /// Write out every account, with its password hash
    Export(export::Export),
    /// List and rotate the keys that sign access tokens
    Keys(On<keys::Keys>),
    /// Deal with mail that could not be sent
    Mail(On<Mail>),
}

#[derive(Args)]
struct On<T: Subcommand> {
    #[command(subcommand)]
    action: T,
    #[command(flatten)]
    target: Target,
}

#[derive(Subcommand)]
enum Mail {
    /// Queue parked mail again
    Retry,
}

impl Cli {
    pub async fn run(self) -> Result<(), Failure> {
        match self.command.unwrap_or(Command::Dev(self.dev)) {
            Command::Dev(dev) => dev.run().await,
            Command::Users(On { action, target }) => action.run(&target).await,
            Command::Import(import) => import.run().await,
            Command::Export(export) => export.run().await,
            Command::Keys(On { action, target }) => action.run(&target).await,
            Command::Mail(On { action: Mail::Retry, target }) => {
                let queued = latchkey_shared::mail::retry_unsent(&*target.open().await?).await?;
                output::print(
                    &target,
                    &json!({"queued": queued}),
                    &format!("Mails queued again: {queued}"),
                )
            }
        }
    }
}
