//! What admins do to other people's accounts.

mod history;
mod mfa;
mod sessions;
mod users;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] =
    &[&users::FUNCTION, &sessions::FUNCTION, &history::FUNCTION, &mfa::FUNCTION];
