//! Latchkey through HTTP, on the real store.

// Helpers outside `#[test]` functions fail by panicking too.
#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used, unreachable_pub)]

mod harness;

mod account;
mod admin;
mod clients;
mod factors;
mod guards;
mod hooks;
mod orgs;
mod pages;
mod providers;
mod recovery;
mod scim;
mod sessions;
mod sign_in;
mod sign_up;
mod sso;
mod whole;
