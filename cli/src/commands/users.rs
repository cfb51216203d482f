//! `latchkey users`.

use clap::{Args, Subcommand};
use latchkey_functions::ApiKeyView;
use latchkey_shared::{
    Error, Latchkey, Profile,
    flows::admin::{Admin, directory::Order, migration::count_unmoved, users::UserUpdate},
    records::{ApiKey, User},
    values::{Email, LoginName, Role, trim_pasted},
};
use secrecy::ExposeSecret;
use serde_json::json;
use uuid::Uuid;

use super::{output, prompt, user_fields};
use crate::{Failure, target::Target};

#[derive(Subcommand)]
pub(super) enum Users {
    /// List accounts
    List {
        /// Only those whose email or username starts with this, or the one with this id
        #[arg(long, default_value = "", hide_default_value = true)]
        search: String,
        /// name or newest
        #[arg(long, default_value = "name", value_parser = Order::parse)]
        sort: Order,
    },
    /// Count the imported accounts whose password Cognito or an old hash still checks
    Unmoved,
    /// Show one account
    Show(Who),
    /// Make an account
    Create(user_fields::Create),
    /// Change an account's email, names, groups or metadata
    Update {
        #[command(flatten)]
        who: Who,
        #[command(flatten)]
        fields: user_fields::Changes,
    },
    /// Mail the invitation again
    Invite(Who),
    /// Give a stolen or lost account back: remove every way in, and mail a link to set a password
    Recover {
        #[command(flatten)]
        who: Who,
        /// The owner's email, if the account has another or none
        #[arg(long, value_parser = Email::parse)]
        email: Option<Email>,
    },
    /// List an account's API keys
    ApiKeys(Who),
    /// Revoke all of an account's API keys
    RevokeApiKeys(Who),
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
    pub(super) user: String,
}

impl Users {
    pub(super) async fn run(self, target: &Target) -> Result<(), Failure> {
        let app = target.open().await?;
        let admin = Admin::operator(&app);
        let keep = UserUpdate::default();
        let (who, update) = match self {
            Self::List { search, sort } => return list(&admin, target, &search, sort).await,
            Self::Unmoved => return unmoved(&app, target).await,
            Self::Show(who) => return show(target, &who.find(&admin).await?),
            Self::Delete { who, yes } => {
                return delete(&admin, target, &who.find(&admin).await?, yes).await;
            }
            Self::Create(new) => {
                let new = new.read(&app.settings)?;
                let has_password = new.password.is_some();
                let user = admin.create(new).await?;
                if !has_password {
                    eprintln!("An invitation is on its way.");
                } else if !user.email_verified {
                    eprintln!(
                        "warning: without --verified, a first sign-in by mailed link removes this password."
                    );
                }
                return show(target, &user);
            }
            Self::Invite(who) => {
                let user = who.find(&admin).await?;
                admin.invite_again(user.id).await?;
                return output::print(
                    target,
                    &json!({"userId": user.id}),
                    "The invitation is on its way",
                );
            }
            Self::Recover { who, email } => {
                return recover(&admin, target, &who.find(&admin).await?, email.as_ref()).await;
            }
            Self::ApiKeys(who) => return api_keys(&admin, target, &who.find(&admin).await?).await,
            Self::RevokeApiKeys(who) => {
                let user = who.find(&admin).await?;
                admin.revoke_api_keys(user.id).await?;
                return output::print(
                    target,
                    &json!({"userId": user.id}),
                    "Every API key of the account is revoked",
                );
            }
            Self::Update { who, fields } => (who, fields.into()),
            Self::SetRole { who, role } => (who, UserUpdate { role: Some(role), ..keep }),
            Self::Disable(who) => (who, UserUpdate { is_active: Some(false), ..keep }),
            Self::Enable(who) => (who, UserUpdate { is_active: Some(true), ..keep }),
        };
        let user = admin.update(who.find(&admin).await?.id, &update).await?;
        if update.role.is_some() && user.has_unverified_email() {
            eprintln!("warning: this email is not verified. Anyone could have signed up with it.");
        }
        show(target, &user)
    }
}

impl Who {
    pub(super) async fn find(&self, admin: &Admin<'_>) -> Result<User, Failure> {
        let found = match Uuid::try_parse(trim_pasted(&self.user)) {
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

async fn list(
    admin: &Admin<'_>,
    target: &Target,
    search: &str,
    order: Order,
) -> Result<(), Failure> {
    let users = output::every_page(async |page| admin.users(search, order, page).await).await?;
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
    output::print_fields(target, &Profile::from(user))
}

async fn delete(admin: &Admin<'_>, target: &Target, user: &User, yes: bool) -> Result<(), Failure> {
    let question = format!("Erase {} ({}) for good?", user.handle(), user.id);
    prompt::confirm(yes, &question, "deleting an account cannot be undone")?;
    admin.delete(user.id).await?;
    output::print(target, &json!({"deleted": user.id}), &format!("Deleted {}", user.handle()))
}

async fn recover(
    admin: &Admin<'_>,
    target: &Target,
    user: &User,
    email: Option<&Email>,
) -> Result<(), Failure> {
    let recovered = admin.recover(user.id, email).await?;
    let link = recovered.link.as_ref().map(ExposeSecret::expose_secret);
    let text = match (link, &recovered.user.email) {
        (Some(link), _) => {
            format!("Give the owner this link to set a password. It works for 24 hours:\n{link}")
        }
        (None, email) => format!(
            "A link to set a password is on its way to {}",
            email.as_ref().map_or("", Email::as_str)
        ),
    };
    output::print(target, &json!({"user": Profile::from(&recovered.user), "link": link}), &text)
}

async fn api_keys(admin: &Admin<'_>, target: &Target, user: &User) -> Result<(), Failure> {
    let keys = output::every_page(async |page| admin.api_keys(user.id, page).await).await?;
    let header = ["PREFIX", "NAME", "SCOPES", "CREATED", "EXPIRES"].map(str::to_owned);
    let line = |key: &ApiKey| {
        let expiry = key.expires_at.map_or("never".to_owned(), |time| time.to_string());
        [
            key.prefix.clone(),
            key.name.to_string(),
            key.scopes.as_slice().join(","),
            key.created_at.to_string(),
            expiry,
        ]
    };
    let table = output::table([header].into_iter().chain(keys.iter().map(line)));
    output::print(target, &keys.into_iter().map(ApiKeyView::from).collect::<Vec<_>>(), &table)
}

async fn unmoved(app: &Latchkey, target: &Target) -> Result<(), Failure> {
    let count = count_unmoved(app).await?;
    let lines = [
        ("Accounts", count.accounts),
        ("Yet to move from Cognito", count.cognito),
        ("Still on another system's hash", count.imported_hash),
    ];
    let lines = lines.map(|(label, count)| [label.to_owned(), count.to_string()]);
    output::print(target, &count, &output::table(lines))
}
