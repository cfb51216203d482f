//! One module for each routed Lambda function.

pub mod admin_history;
pub mod admin_mfa;
pub mod admin_sessions;
pub mod admin_users;
pub mod api_keys;
pub mod api_reference;
pub mod change_email;
pub mod change_password;
pub mod check;
pub mod delete_me;
pub mod history;
pub mod login;
pub mod login_link;
pub mod login_mfa;
pub mod login_passkey;
pub mod logout;
pub mod me;
pub mod pages;
pub mod passkeys;
pub mod preflight;
pub mod refresh_token;
pub mod register;
pub mod request_login_link;
pub mod request_password_reset;
pub mod resend_verification;
pub mod reset_password;
pub mod sessions;
pub mod totp;
pub mod update_me;
pub mod verify_email;
pub mod well_known;

mod mail_request;
mod proof;
pub(crate) mod views;

use crate::http::Function;

/// No Lambda binary refers to this, so each links only its own endpoint.
pub static ALL: &[&Function] = &[
    &register::FUNCTION,
    &login::FUNCTION,
    &refresh_token::FUNCTION,
    &logout::FUNCTION,
    &me::FUNCTION,
    &check::FUNCTION,
    &verify_email::FUNCTION,
    &resend_verification::FUNCTION,
    &request_password_reset::FUNCTION,
    &reset_password::FUNCTION,
    &well_known::FUNCTION,
    &preflight::FUNCTION,
    &update_me::FUNCTION,
    &delete_me::FUNCTION,
    &change_password::FUNCTION,
    &change_email::FUNCTION,
    &sessions::FUNCTION,
    &api_keys::FUNCTION,
    &history::FUNCTION,
    &admin_users::FUNCTION,
    &admin_sessions::FUNCTION,
    &admin_history::FUNCTION,
    &admin_mfa::FUNCTION,
    &totp::FUNCTION,
    &login_mfa::FUNCTION,
    &passkeys::FUNCTION,
    &login_passkey::FUNCTION,
    &request_login_link::FUNCTION,
    &login_link::FUNCTION,
    &pages::FUNCTION,
    &api_reference::FUNCTION,
];
