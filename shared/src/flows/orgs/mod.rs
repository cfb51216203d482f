//! Organisations: a customer's team, with its members, invitations and keys.
//!
//! Most flows are methods of [`InOrg`](crate::guards::orgs::InOrg), which a member and an admin of
//! the stack both act through.

pub mod api_keys;
pub mod joining;
pub mod manage;
pub mod members;
pub mod roles;

pub(crate) mod lifecycle;
pub(crate) mod resignation;

mod directory;
mod invitations;

pub use self::directory::own;
