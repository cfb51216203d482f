//! The commands for an organisation's members, invitations and keys.

use clap::Subcommand;
use latchkey_functions::{InvitationView, MemberView, OrgKeyView};
use latchkey_shared::{
    Time,
    flows::{admin::Admin, orgs::api_keys::NewOrgKey},
    values::{Email, Name, OrgRole},
};
use serde_json::json;
use uuid::Uuid;

use super::Which;
use crate::{
    Failure,
    commands::{
        output::{every_page, print, print_fields, print_list},
        users::Who,
    },
    target::Target,
};

#[derive(Subcommand)]
pub(in crate::commands) enum Belongings {
    /// List an organisation's members
    Members {
        #[command(flatten)]
        which: Which,
        /// Only those whose email or name starts with this
        #[arg(long, default_value = "", hide_default_value = true)]
        search: String,
    },
    /// Make a user a member, with no invitation. For one who is, it sets the role
    AddMember {
        #[command(flatten)]
        which: Which,
        #[command(flatten)]
        who: Who,
        #[arg(long, default_value = "member", value_parser = OrgRole::parse)]
        role: OrgRole,
    },
    /// Change a member's role
    SetRole {
        #[command(flatten)]
        which: Which,
        #[command(flatten)]
        who: Who,
        #[arg(value_parser = OrgRole::parse)]
        role: OrgRole,
    },
    /// Remove a member
    RemoveMember {
        #[command(flatten)]
        which: Which,
        #[command(flatten)]
        who: Who,
    },
    /// Mail an invitation
    Invite {
        #[command(flatten)]
        which: Which,
        #[arg(value_parser = Email::parse)]
        email: Email,
        #[arg(long, default_value = "member", value_parser = OrgRole::parse)]
        role: OrgRole,
    },
    /// List the invitations that can still be accepted
    Invitations(Which),
    /// Take an invitation back
    RevokeInvitation {
        #[command(flatten)]
        which: Which,
        id: Uuid,
    },
    /// Make a key that belongs to the organisation, and print it
    CreateApiKey {
        #[command(flatten)]
        which: Which,
        #[arg(value_parser = Name::parse)]
        name: Name,
        #[arg(long, default_value = "member", value_parser = OrgRole::parse)]
        role: OrgRole,
        /// Such as 2040-01-01T00:00:00Z
        #[arg(long, value_name = "TIME")]
        expires_at: Option<Time>,
    },
    /// List an organisation's keys
    ApiKeys(Which),
    /// Revoke one of an organisation's keys
    RevokeApiKey {
        #[command(flatten)]
        which: Which,
        id: Uuid,
    },
}

impl Belongings {
    pub(super) async fn run(self, admin: &Admin<'_>, target: &Target) -> Result<(), Failure> {
        match self {
            Self::Members { which, search } => {
                let org = which.find(admin).await?;
                let mut members = every_page(async |page| org.members(&search, page).await).await?;
                members.sort_by_cached_key(|it| it.user.email.as_ref().map(Email::to_string));
                let members = members.into_iter().map(MemberView::from);
                print_list(target, ["userId", "email", "name", "role"], members)
            }
            Self::AddMember { which, who, role } => {
                let (org, user) = (which.find(admin).await?, who.find(admin).await?);
                super::warn_if_unverified(&user);
                print_fields(target, &MemberView::from(org.add_member(user.id, &role).await?))
            }
            Self::SetRole { which, who, role } => {
                let (org, user) = (which.find(admin).await?, who.find(admin).await?);
                print_fields(target, &MemberView::from(org.set_role(user.id, &role).await?))
            }
            Self::RemoveMember { which, who } => {
                let (org, user) = (which.find(admin).await?, who.find(admin).await?);
                org.remove_member(user.id).await?;
                print(target, &json!({"removed": user.id}), &format!("Removed {}", user.handle()))
            }
            Self::Invite { which, email, role } => {
                let invitation = which.find(admin).await?.invite(&email, &role).await?;
                print_fields(target, &InvitationView::from(invitation))
            }
            Self::Invitations(which) => {
                let org = which.find(admin).await?;
                let all = every_page(async |page| org.invitations(page).await).await?;
                print_list(
                    target,
                    ["id", "email", "role", "expiresAt"],
                    all.into_iter().map(InvitationView::from),
                )
            }
            Self::RevokeInvitation { which, id } => {
                which.find(admin).await?.revoke_invitation(id).await?;
                print(target, &json!({"revoked": id}), &format!("Revoked {id}"))
            }
            Self::CreateApiKey { which, name, role, expires_at } => {
                let new = NewOrgKey { name, role, expires_at };
                let made = which.find(admin).await?.create_key(&new, &Default::default()).await?;
                eprintln!("The key is not shown again.");
                print_fields(target, &OrgKeyView::with_key(made))
            }
            Self::ApiKeys(which) => {
                let org = which.find(admin).await?;
                let keys = every_page(async |page| org.keys(page).await).await?;
                print_list(
                    target,
                    ["id", "prefix", "name", "role", "expiresAt"],
                    keys.into_iter().map(OrgKeyView::from),
                )
            }
            Self::RevokeApiKey { which, id } => {
                which.find(admin).await?.revoke_key(id).await?;
                print(target, &json!({"revoked": id}), &format!("Revoked {id}"))
            }
        }
    }
}
