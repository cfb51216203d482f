//! Signing in through another provider.

mod identities;
mod login_id_token;
mod login_provider;
mod manage;
mod offered;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] = &[
    &offered::FUNCTION,
    &login_provider::FUNCTION,
    &login_id_token::FUNCTION,
    &identities::FUNCTION,
    &manage::FUNCTION,
];
