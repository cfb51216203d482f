//! Getting back into an account.

mod request_password_reset;
mod reset_password;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] =
    &[&request_password_reset::FUNCTION, &reset_password::FUNCTION];
