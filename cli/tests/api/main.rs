//! Latchkey through HTTP, on the real store.

// Helpers outside `#[test]` functions fail by panicking too.
#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used, unreachable_pub)]

mod harness;

mod access;
mod account;
mod account_events;
mod admin;
mod api_keys;
mod cookies;
mod faults;
mod input;
mod journey;
mod limits;
mod links;
mod mail_api;
mod main_api;
mod migration;
mod model;
mod openapi;
mod pages;
mod passkeys;
mod refresh;
mod round_trips;
mod settings;
mod stored_data;
mod strict;
mod template;
mod tokens;
mod totp;
mod username_api;
