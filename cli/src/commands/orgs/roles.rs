//! `latchkey org-roles`.

use clap::Subcommand;
use latchkey_functions::OrgRoleView;
use latchkey_shared::{
    flows::admin::Admin,
    values::{OrgRole, Permissions},
};
use serde_json::json;

use crate::{Failure, commands::output, target::Target};

#[derive(Subcommand)]
pub(in crate::commands) enum OrgRoles {
    /// List the roles, with their permissions
    List,
    /// Define a role, or add permissions to owner, admin or member
    Set {
        #[arg(value_parser = OrgRole::parse)]
        name: OrgRole,
        /// They replace the earlier ones. Separated by commas, and "" for none
        #[arg(long, required = true, value_name = "NAMES", value_delimiter = ',')]
        permissions: Vec<String>,
    },
    /// Delete a role. Whoever has it keeps its name, with no permissions
    Delete {
        #[arg(value_parser = OrgRole::parse)]
        name: OrgRole,
    },
}

impl OrgRoles {
    pub(in crate::commands) async fn run(self, target: &Target) -> Result<(), Failure> {
        let app = target.open().await?;
        let admin = Admin::operator(&app);
        match self {
            Self::List => {
                let roles = admin.org_roles().await?.into_iter().map(OrgRoleView::from);
                output::print_list(target, ["name", "permissions"], roles)
            }
            Self::Set { name, permissions } => {
                let names = permissions.iter().map(|it| it.trim()).filter(|it| !it.is_empty());
                let role =
                    admin.set_org_role(&name, &Permissions::parse(&Vec::from_iter(names))?).await?;
                let owners = admin.org_role(&OrgRole::owner()).await?.permissions;
                let mut needed = role.permissions.as_slice().iter();
                if let Some(lacking) = needed.find(|it| !owners.as_slice().contains(it)) {
                    eprintln!(
                        "note: Owners lack {lacking}, and so cannot give this role. Add it to owner or admin too"
                    );
                }
                output::print_fields(target, &OrgRoleView::from(role))
            }
            Self::Delete { name } => {
                admin.delete_org_role(&name).await?;
                output::print(target, &json!({"deleted": name}), &format!("Deleted {name}"))
            }
        }
    }
}
