//! The command line.

mod clients;
mod dev;
mod doctor;
mod export;
mod hooks;
mod import;
mod keys;
mod orgs;
mod output;
mod prompt;
mod providers;
mod user_fields;
mod users;

use clap::{Args, Parser, Subcommand};
use latchkey_shared::flows::admin::{
    Admin,
    repair::{Conflict, repair},
    upgrade::upgrade,
};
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
    /// List, make, change, recover and delete accounts
    Users(On<users::Users>),
    /// Manage organisations, and their members, invitations and keys
    Orgs(On<orgs::Orgs>),
    /// Define the roles that members of organisations can have
    OrgRoles(On<orgs::roles::OrgRoles>),
    /// Act on every session at once
    Sessions(On<Sessions>),
    /// Let users sign in with Google, GitHub, Apple, Microsoft or an OpenID provider
    Providers(On<providers::Providers>),
    /// Let other apps sign their users in through Latchkey, by OAuth and OpenID Connect
    Clients(On<clients::Clients>),
    /// Have your app asked before, and told after, what happens to accounts
    Hooks(On<hooks::Hooks>),
    /// Bring users in from another system, with their passwords
    Import(import::Import),
    /// Write out every account, with its password hash and its organisations
    Export(export::Export),
    /// List and rotate the keys that sign access tokens
    Keys(On<keys::Keys>),
    /// Deal with mail that could not be sent
    Mail(On<Mail>),
    /// Bring data stored by an earlier release up to date. Safe to repeat
    Upgrade(Target),
    /// After a restore, make every email and username lead to its account. Safe to repeat
    Repair(Target),
    /// Check a deployed stack, and print each problem with its fix. It only reads
    Doctor(doctor::Doctor),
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

#[derive(Subcommand)]
enum Sessions {
    /// Sign everyone out, within a minute. API keys go on
    EndAll {
        /// Do not ask first
        #[arg(long)]
        yes: bool,
    },
}

impl Cli {
    pub async fn run(self) -> Result<(), Failure> {
        match self.command.unwrap_or(Command::Dev(self.dev)) {
            Command::Dev(dev) => dev.run().await,
            Command::Users(On { action, target }) => action.run(&target).await,
            Command::Sessions(On { action: Sessions::EndAll { yes }, target }) => {
                let app = target.open().await?;
                prompt::confirm(yes, "Sign everyone out?", "this signs everyone out")?;
                Admin::operator(&app).sign_everyone_out().await?;
                output::print(
                    &target,
                    &json!({"signedOut": true}),
                    "Everyone is signed out within a minute",
                )
            }
            Command::Upgrade(target) => {
                let done = upgrade(&*target.open().await?).await?;
                let mut text = format!(
                    "Accounts now in the list of the newest: {}\nUsernames whose other spellings are now reserved: {}",
                    done.listed, done.usernames
                );
                for id in &done.twins {
                    text += &format!(
                        "\n{id} has a spelling of another account's username. Each signs in by its own"
                    );
                }
                output::print(&target, &done, &text)
            }
            Command::Repair(target) => {
                let done = repair(&*target.open().await?).await?;
                let mut text = format!(
                    "Names freed that no account had: {}\nNames that lead to their account again: {}",
                    done.released, done.restored
                );
                for Conflict { name, taken_from } in &done.conflicts {
                    text += &format!(
                        "\nThe account {taken_from} has lost {}, which another holds. Update it, or delete it",
                        output::printable(name)
                    );
                }
                output::print(&target, &done, &text)
            }
            Command::Orgs(On { action, target }) => action.run(&target).await,
            Command::OrgRoles(On { action, target }) => action.run(&target).await,
            Command::Clients(On { action, target }) => action.run(&target).await,
            Command::Hooks(On { action, target }) => action.run(&target).await,
            Command::Providers(On { action, target }) => action.run(&target).await,
            Command::Doctor(doctor) => doctor.run().await,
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

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    /// Otherwise clap finds a clash of names only when that command is run.
    #[test]
    fn the_commands_are_well_formed() {
        super::Cli::command().debug_assert();
    }
}
