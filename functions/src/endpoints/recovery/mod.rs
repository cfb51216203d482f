//! Getting back into an account.

mod check_link;
mod request_password_reset;
mod reset_password;
mod undo_email_change;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] = &[
    &request_password_reset::FUNCTION,
    &reset_password::FUNCTION,
    &undo_email_change::FUNCTION,
    &check_link::FUNCTION,
];
