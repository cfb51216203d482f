//! Getting back into an account.

mod mail_requests;
mod reset_password;
mod takeover;
mod undo_email_change;
