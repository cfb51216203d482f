//! An organisation's own sign-in: its domains, its connections, and signing in through one.
//! `guards::sso` has the rules.

pub mod connections;
pub mod domains;
pub mod idp;
pub mod posted;
pub mod sign_in;

pub(crate) mod settings;

mod arrival;
mod assertion;
mod setup_link;
mod trial;
