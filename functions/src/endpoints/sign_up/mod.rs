//! Making an account, and proving its address.

mod register;
mod resend_verification;
mod verify_email;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] =
    &[&register::FUNCTION, &verify_email::FUNCTION, &resend_verification::FUNCTION];
