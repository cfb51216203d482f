//! `latchkey users`.

use std::io::IsTerminal;

use clap::{Args, Subcommand};
use latchkey_shared::{
    Error, Profile,
    flows::admin::{Admin, users::UserUpdate},
    records::User,
    store::PageRequest,
    values::{LoginName, Role},
};
use serde_json::Value;
use uuid::Uuid;

use super::output;
use crate::{Failure, target::Target};

#[derive(Subcommand)]
pub(super) enum Users {
    /// List accounts in order of name
    List {
        /// Only those whose email or username starts with this
        #[arg(long, default_value = "", hide_default_value = true)]
        search: String,
    },
    /// Show one account
    Show(Who),
    /// Give an account a role; Admin opens the admin routes
    SetRole {
        #[command(flatten)]
        who: Who,
        #[arg(value_parser = Role::parse)]
        role: Role,
    },
    /// Refuse an account's logins, tokens and API keys
    Disable(Who),
    /// Undo `disable`
    Enable(Who),
    /// Erase an account
    Delete {
        #[command(flatten)]
        who: Who,
        /// Do not ask first
        #[arg(long)]
        yes: bool,
    },
}

#[derive(Args)]
pub(super) struct Who {
    /// An email, a username or an id
    user: String,
}

impl Users {
    pub(super) async fn run(self, target: &Target) -> Result<(), Failure> {
        let app = target.open().await?;
        let admin = Admin::operator(&app);
        let keep = UserUpdate::default();
        let (who, update) = match self {
            Self::List { search } => return list(&admin, target, &search).await,
            Self::Show(who) => return show(target, &who.find(&admin).await?),
            Self::Delete { who, yes } => {
                return delete(&admin, target, &who.find(&admin).await?, yes).await;
            }
            Self::SetRole { who, role } => (who, UserUpdate { role: Some(role), ..keep }),
            Self::Disable(who) => (who, UserUpdate { is_active: Some(false), ..keep }),
            Self::Enable(who) => (who, UserUpdate { is_active: Some(true), ..keep }),
        };
        let user = admin.update(who.find(&admin).await?.id, &update).await?;
        if update.role.is_some() && user.has_unverified_email() {
            eprintln!(
                "warning: this address is not verified. Anyone could have signed up with it."
            );
        }
        show(target, &user)
    }
}

impl Who {
    async fn find(&self, admin: &Admin<'_>) -> Result<User, Failure> {
        let found = match Uuid::try_parse(self.user.trim()) {
            Ok(id) => admin.user(id).await,
            Err(_) => admin.user_named(&LoginName::parse(&self.user)?).await,
        };
        found.map_err(|error| match error {
            Error::NotFound(_) => {
                format!("no account has the email, username or id {:?}", self.user).into()
            }
            other => other.into(),
        })
    }
}

async fn list(admin: &Admin<'_>, target: &Target, search: &str) -> Result<(), Failure> {
    let (mut users, mut cursor) = (Vec::new(), None);
    loop {
        let page =
            admin.users(search, &PageRequest::parse(Some("100"), cursor.as_deref())?).await?;
        users.extend(page.items);
        cursor = page.next_cursor;
        if cursor.is_none() {
            break;
        }
    }
    let header = ["ID", "EMAIL", "USERNAME", "ROLE", "STATUS"].map(str::to_owned);
    let line = |user: &User| {
        let status = match (user.is_active, user.has_unverified_email()) {
            (false, _) => "disabled",
            (true, true) => "unverified",
            (true, false) => "active",
        };
        let email = user.email.as_ref().map_or("-", |email| email.as_str());
        let username = user.username.as_ref().map_or("-", |username| username.as_str());
        [&user.id.to_string(), email, username, user.role.as_str(), status].map(str::to_owned)
    };
    let profiles: Vec<Profile> = users.iter().map(Profile::from).collect();
    output::print(
        target,
        &profiles,
        &output::table([header].into_iter().chain(users.iter().map(line))),
    )
}

fn show(target: &Target, user: &User) -> Result<(), Failure> {
    let profile = serde_json::to_value(Profile::from(user))?;
    let fields = profile.as_object().into_iter().flatten().map(|(name, value)| match value {
        Value::Null => [name.clone(), "-".to_owned()],
        Value::String(text) => [name.clone(), text.clone()],
        other => [name.clone(), other.to_string()],
    });
    output::print(target, &profile, &output::table(fields))
}

async fn delete(admin: &Admin<'_>, target: &Target, user: &User, yes: bool) -> Result<(), Failure> {
    if !yes {
        if !std::io::stdin().is_terminal() {
            return Err("deleting an account cannot be undone. Give --yes to go ahead".into());
        }
        eprint!("Erase {} ({}) for good? [y/N] ", user.handle(), user.id);
        let mut answer = String::new();
        std::io::stdin().read_line(&mut answer)?;
        if !matches!(answer.trim().to_lowercase().as_str(), "y" | "yes") {
            return Err("nothing was deleted".into());
        }
    }
    admin.delete(user.id).await?;
    output::print(
        target,
        &serde_json::json!({"deleted": user.id}),
        &format!("Deleted {}", user.handle()),
    )
}
