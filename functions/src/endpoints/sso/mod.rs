//! An organisation's own sign-in: setting it up, and signing in through it.

mod connections;
mod domains;
mod login;
mod saml;
mod setup_link;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] = &[
    &domains::FUNCTION,
    &connections::FUNCTION,
    &setup_link::FUNCTION,
    &login::FUNCTION,
    &saml::FUNCTION,
];
