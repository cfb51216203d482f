//! Everything that can happen to an account or an organisation, by subject, whichever surface asks for it.
//!
//! A flow reads, decides, and commits one change. The rules that flows share are in
//! [`crate::guards`].

pub mod account;
pub mod admin;
pub mod clients;
pub mod factors;
pub mod hooks;
pub mod orgs;
pub mod providers;
pub mod recovery;
pub mod scim;
pub mod sessions;
pub mod sign_in;
pub mod sign_up;
pub mod sso;
