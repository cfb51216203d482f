//! The OAuth and OpenID provider, and managing its clients.

mod authorize;
mod device;
mod end_session;
mod grants;
mod introspect;
mod manage;
mod register;
mod revoke;
mod token;
mod userinfo;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] = &[
    &authorize::FUNCTION,
    &token::FUNCTION,
    &userinfo::FUNCTION,
    &revoke::FUNCTION,
    &introspect::FUNCTION,
    &end_session::FUNCTION,
    &device::FUNCTION,
    &register::FUNCTION,
    &grants::FUNCTION,
    &manage::FUNCTION,
];
