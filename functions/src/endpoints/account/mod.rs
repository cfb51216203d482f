//! What users do to their own account.

mod api_keys;
mod change_email;
mod change_password;
mod delete_me;
mod history;
mod me;
mod update_me;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] = &[
    &me::FUNCTION,
    &update_me::FUNCTION,
    &delete_me::FUNCTION,
    &change_password::FUNCTION,
    &change_email::FUNCTION,
    &api_keys::FUNCTION,
    &history::FUNCTION,
];
