//! Adding and removing second factors.

mod credentials;
mod passkeys;
mod totp;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] =
    &[&totp::FUNCTION, &passkeys::FUNCTION, &credentials::FUNCTION];
