//! The options of `latchkey orgs create` and `update`.

use clap::Args;
use latchkey_shared::{
    flows::orgs::manage::OrgFields,
    values::{AppMetadata, GroupRoles, Metadata, OrgRole, Patch, Slug},
};

use crate::commands::user_fields::{json, parse_app_metadata, parse_metadata, patch};

#[derive(Args)]
pub(in crate::commands) struct Fields {
    /// A short name for URLs [default: made from its name]
    #[arg(long, value_parser = Slug::parse)]
    slug: Option<Slug>,
    /// A JSON object, which its own admins can edit too
    #[arg(long, value_name = "JSON", value_parser = parse_metadata)]
    metadata: Option<Metadata>,
    /// A JSON object that its members can only read. {} for none
    #[arg(long, value_name = "JSON", value_parser = parse_app_metadata)]
    app_metadata: Option<AppMetadata>,
    /// Give tokens for it only to sessions that used two factors
    #[arg(long, value_name = "true|false", num_args = 0..=1, default_missing_value = "true", hide_possible_values = true)]
    require_mfa: Option<bool>,
    /// A number, or none
    #[arg(long, value_name = "NUMBER", value_parser = parse_limit)]
    max_members: Option<Patch<u32>>,
    /// Whether its domains, connections and SCIM do anything
    #[arg(long, value_name = "true|false", num_args = 0..=1, default_missing_value = "true", hide_possible_values = true)]
    sso_allowed: Option<bool>,
    /// The role of those who join by a domain, a connection or SCIM
    #[arg(long, value_name = "ROLE", value_parser = OrgRole::parse_for_joiners)]
    default_role: Option<OrgRole>,
    /// Roles by the provider's groups, such as {"IT":"admin"}. {} for none
    #[arg(long, value_name = "JSON", value_parser = parse_group_roles)]
    group_roles: Option<GroupRoles>,
}

fn parse_group_roles(text: &str) -> Result<GroupRoles, String> {
    Ok(GroupRoles::parse(&json(text)?)?)
}

fn parse_limit(text: &str) -> Result<Patch<u32>, &'static str> {
    match text.trim().parse() {
        Ok(most @ 1..) => Ok(Patch::Set(most)),
        _ if text.trim().eq_ignore_ascii_case("none") => Ok(Patch::Clear),
        _ => Err("it must be a whole number above 0, or none"),
    }
}

impl From<Fields> for OrgFields {
    fn from(fields: Fields) -> Self {
        Self {
            slug: fields.slug,
            metadata: patch(fields.metadata),
            require_mfa: fields.require_mfa,
            app_metadata: patch(fields.app_metadata),
            max_members: fields.max_members.unwrap_or_default(),
            sso_allowed: fields.sso_allowed,
            default_role: fields.default_role,
            group_roles: patch(fields.group_roles),
        }
    }
}
