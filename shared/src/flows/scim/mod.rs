//! SCIM: an organisation's provider lists its people and groups, and memberships follow.
//! `guards::sso` has the rules.

pub mod listing;

mod accounts;
mod group_roles;
mod groups;
mod resources;
mod tokens;
mod users;
