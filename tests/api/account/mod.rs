//! What users do to their own account.

mod api_keys;
mod change_email;
mod change_password;
mod deletion;
mod details;
mod history;
mod lifecycle;
