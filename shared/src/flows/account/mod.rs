//! What users do to their own account, and what follows a change to one.

pub mod api_keys;
pub mod change_email;
pub mod change_password;
pub mod deletion;
pub mod details;
pub mod events;
pub mod history;
pub mod lifecycle;
