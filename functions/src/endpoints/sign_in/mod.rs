//! The ways to log in.

mod login;
mod login_link;
mod login_mfa;
mod login_passkey;
mod request_login_link;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] = &[
    &login::FUNCTION,
    &login_mfa::FUNCTION,
    &login_passkey::FUNCTION,
    &request_login_link::FUNCTION,
    &login_link::FUNCTION,
];
