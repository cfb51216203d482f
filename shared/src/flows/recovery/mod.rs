//! Getting back into an account.

pub mod mail_requests;
pub mod reset_password;
