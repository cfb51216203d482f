//! SCIM, by which an organisation's provider adds and removes its members.

mod discovery;
mod groups;
mod tokens;
mod users;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] =
    &[&tokens::FUNCTION, &users::FUNCTION, &groups::FUNCTION, &discovery::FUNCTION];
