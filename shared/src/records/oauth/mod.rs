//! The OAuth provider's items: a client, a user's grant to it, and each sign-in under that grant.

mod client;
mod grant;
mod requests;

pub(crate) use self::{
    client::RevokedToken,
    grant::{ClientSession, CodeBinding, Eviction},
    requests::{AuthorizationRequest, DeviceRequest, DeviceState, Prompt},
};
pub use self::{
    client::{ClientSource, OAuthClient},
    grant::{Grant, Terms},
};
