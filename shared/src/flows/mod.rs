//! Everything that can happen to an account, whichever surface asks for it.
//!
//! A flow reads, decides, and commits one [`change::Change`]. If what it read has changed by
//! then, nothing is written, and it reads and decides again.

pub mod account;
pub mod admin;
pub mod api_keys;
pub mod caller;
pub mod lifecycle;
pub mod login;
pub mod mail_requests;
pub mod migration;
pub mod passkeys;
pub mod proof;
pub mod refresh;
pub mod register;
pub mod reset_password;
pub mod sessions;
pub mod sign_in;
pub mod totp;
pub mod verify_email;

mod change;
mod codes;
mod links;
mod password_check;
mod rules;

/// How often a flow starts over because the account changed under it.
const MOST_TRIES: usize = 8;
