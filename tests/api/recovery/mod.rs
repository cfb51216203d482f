//! Getting back into an account.

mod mail_requests;
mod reset_password;
