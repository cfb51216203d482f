//! Organisations, for their members and for the stack's admins.

mod api_keys;
mod deletion;
mod invitations;
mod joining;
mod manage;
mod members;
mod roles;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] = &[
    &manage::FUNCTION,
    &deletion::FUNCTION,
    &members::FUNCTION,
    &invitations::FUNCTION,
    &joining::FUNCTION,
    &api_keys::FUNCTION,
    &roles::FUNCTION,
];
