//! Latchkey's Lambda functions. A module of [`endpoints`] reads one operation's wire shapes, calls
//! a flow of `latchkey_shared`, and writes the answer. [`workers`] are the functions that no route
//! reaches.
//!
//! The crate serves Latchkey's own binaries. Its items are not a stable interface.

pub mod endpoints;
pub mod http;
pub mod needs;
pub mod openapi;
pub mod runtime;
pub mod workers;

mod wire;

pub use self::wire::views::{
    ApiKeyView,
    client::ClientView,
    hook::{DeliveryView, HookView},
    org::{InvitationView, MemberView, OrgKeyView, OrgRoleView},
    provider::ProviderView,
    sso::{ConnectionView, DomainView, NewScimTokenView, ScimTokenView, SetupLinkView},
};
