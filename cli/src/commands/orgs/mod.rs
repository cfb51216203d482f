//! `latchkey orgs`.

mod belongings;
mod fields;
pub(super) mod import;
pub(super) mod roles;
mod sso;

use clap::{Args, Subcommand};
use latchkey_shared::{
    Error, Latchkey,
    flows::admin::Admin,
    guards::orgs::InOrg,
    records::{Affiliation, Org, OrgProfile},
    values::{Name, OrgName},
};
use serde_json::json;

use self::{belongings::Belongings, fields::Fields, sso::Sso};
use super::{output, prompt, users::Who};
use crate::{Failure, migration::OrgImportOptions, target::Target};

#[derive(Subcommand)]
pub(super) enum Orgs {
    /// List organisations
    List {
        /// Only those whose name or slug starts with this, or the one with this id
        #[arg(long, default_value = "", hide_default_value = true)]
        search: String,
        /// Only this user's, by email, username or id, each with their role
        #[arg(long, conflicts_with = "search")]
        user: Option<String>,
    },
    /// Show one organisation
    Show(Which),
    /// Make an organisation
    Create {
        #[arg(value_parser = Name::parse)]
        name: Name,
        /// Its first owner, by email, username or id
        #[arg(long, value_name = "USER")]
        owner: Option<String>,
        #[command(flatten)]
        fields: Fields,
    },
    /// Change an organisation
    Update {
        #[command(flatten)]
        which: Which,
        #[arg(long, value_parser = Name::parse)]
        name: Option<Name>,
        #[command(flatten)]
        fields: Fields,
    },
    /// Erase an organisation, with its memberships, invitations, keys and single sign-on. Accounts stay
    Delete {
        #[command(flatten)]
        which: Which,
        /// Do not ask first
        #[arg(long)]
        yes: bool,
    },
    #[command(flatten)]
    Belongings(Belongings),
    #[command(flatten)]
    Sso(Sso),
    /// Bring in organisations and members from Clerk, WorkOS, Better Auth or a table. Import their users first
    Import(OrgImportOptions),
}

#[derive(Args)]
pub(super) struct Which {
    /// A slug or an id
    org: String,
}

impl Orgs {
    pub(super) async fn run(self, target: &Target) -> Result<(), Failure> {
        let app = target.open().await?;
        let admin = Admin::operator(&app);
        match self {
            Self::List { user: Some(user), .. } => of_user(&admin, target, Who { user }).await,
            Self::List { search, .. } => list(&admin, target, &search).await,
            Self::Show(which) => show(target, which.find(&admin).await?.show()?),
            Self::Create { name, owner, fields } => {
                let owner_id = match owner {
                    Some(user) => {
                        Some(Who { user }.find(&admin).await.inspect(warn_if_unverified)?.id)
                    }
                    None => None,
                };
                let org = admin.create_org(&name, &fields.into(), owner_id).await?;
                warn_if_off(&app);
                show(target, &org)
            }
            Self::Update { which, name, fields } => show(
                target,
                &which.find(&admin).await?.update(name.as_ref(), &fields.into()).await?,
            ),
            Self::Delete { which, yes } => delete(&admin, target, &which, yes).await,
            Self::Belongings(action) => action.run(&admin, target).await,
            Self::Sso(action) => action.run(&app, &admin, target).await,
            Self::Import(options) => import::run(&app, target, &options).await,
        }
    }
}

/// The commands work regardless, so that a stack can be filled before it is switched on.
pub(super) fn warn_if_off(app: &Latchkey) {
    if !app.settings.has_orgs() {
        eprintln!("note: Organisations count only on a server that has LATCHKEY_ORGS set");
    }
}

impl Which {
    async fn find<'a>(&self, admin: &Admin<'a>) -> Result<InOrg<'a>, Failure> {
        admin.in_org(&OrgName::parse(&self.org)).await.map_err(|error| match error {
            Error::NotFound(_) => {
                format!("no organisation has the slug or id {:?}", self.org).into()
            }
            other => other.into(),
        })
    }
}

fn show(target: &Target, org: &Org) -> Result<(), Failure> {
    output::print_fields(target, &OrgProfile::from(org))
}

async fn list(admin: &Admin<'_>, target: &Target, search: &str) -> Result<(), Failure> {
    let orgs = output::every_page(async |page| admin.orgs(search, page).await).await?;
    output::print_list(target, ["id", "slug", "name"], orgs.iter().map(OrgProfile::from))
}

async fn of_user(admin: &Admin<'_>, target: &Target, who: Who) -> Result<(), Failure> {
    let id = who.find(admin).await?.id;
    let orgs = output::every_page(async |page| admin.orgs_of(id, page).await).await?;
    let orgs = orgs.iter().map(|(org, member)| Affiliation::new(org, member));
    output::print_list(target, ["id", "slug", "name", "role"], orgs)
}

async fn delete(
    admin: &Admin<'_>,
    target: &Target,
    which: &Which,
    yes: bool,
) -> Result<(), Failure> {
    if let OrgName::Id(id) = OrgName::parse(&which.org)
        && admin.erase_org_again(id).await?
    {
        let text = "It is deleted already. Its clean-up starts again";
        return output::print(target, &json!({"deleted": id}), text);
    }
    let in_org = which.find(admin).await?;
    let Org { id, slug, .. } = in_org.show()?;
    let question = format!("Erase {slug} ({id}) for good?");
    prompt::confirm(yes, &question, "deleting an organisation cannot be undone")?;
    in_org.delete(&Default::default()).await?;
    output::print(target, &json!({"deleted": id}), &format!("Deleted {slug}"))
}

fn warn_if_unverified(user: &latchkey_shared::records::User) {
    if user.has_unverified_email() {
        eprintln!("warning: this email is not verified. Anyone could have signed up with it.");
    }
}
