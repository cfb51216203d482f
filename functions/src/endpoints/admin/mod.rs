//! What admins do to other people's accounts.

mod api_keys;
mod history;
mod invite;
mod mfa;
mod recover;
mod sessions;
mod sign_out;
mod users;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] = &[
    &users::FUNCTION,
    &sessions::FUNCTION,
    &history::FUNCTION,
    &mfa::FUNCTION,
    &api_keys::FUNCTION,
    &invite::FUNCTION,
    &recover::FUNCTION,
    &sign_out::FUNCTION,
];
