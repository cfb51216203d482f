//! Keeping a session, checking its tokens, and ending it.

pub(crate) mod check;
mod devices;
mod logout;
mod refresh_token;
mod well_known;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] = &[
    &refresh_token::FUNCTION,
    &check::FUNCTION,
    &well_known::FUNCTION,
    &devices::FUNCTION,
    &logout::FUNCTION,
];
