//! What OAuth clients send, and what admins say of them.

mod audience;
mod parameters;
mod redirect_uri;
mod user_code;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use self::{
    audience::Audience, parameters::Parameters, redirect_uri::RedirectUri, user_code::UserCode,
};

pub(crate) const OPENID: &str = "openid";
pub(crate) const OFFLINE_ACCESS: &str = "offline_access";
/// Teams may have used either name for a scope of their own, so a client's token without a user can
/// still have it.
pub const ORG: &str = "org";
pub const ROLE: &str = "role";
/// The scopes about its user that any client has, unless an admin says otherwise.
pub const OWN_SCOPES: [&str; 6] = [OPENID, "profile", "email", "phone", "groups", OFFLINE_ACCESS];

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum GrantType {
    AuthorizationCode,
    RefreshToken,
    ClientCredentials,
    #[serde(rename = "urn:ietf:params:oauth:grant-type:device_code", alias = "device_code")]
    DeviceCode,
}

impl GrantType {
    pub const ALL: [Self; 4] =
        [Self::AuthorizationCode, Self::RefreshToken, Self::ClientCredentials, Self::DeviceCode];

    pub fn parse(text: &str) -> Result<Self, String> {
        serde_json::from_value(text.trim().into()).map_err(|_| {
            "A grant type must be authorization_code, refresh_token, client_credentials or urn:ietf:params:oauth:grant-type:device_code".into()
        })
    }
}

/// Whether a client has a secret.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum ClientType {
    Public,
    Confidential,
}

impl ClientType {
    pub fn parse(text: &str) -> Result<Self, String> {
        match text.trim().to_ascii_lowercase().as_str() {
            "public" => Ok(Self::Public),
            "confidential" => Ok(Self::Confidential),
            _ => Err("Type must be public or confidential".into()),
        }
    }
}

/// Each item once, in the order given.
pub fn parse_list<T: PartialEq>(
    items: &[impl AsRef<str>],
    parse: impl Fn(&str) -> Result<T, String>,
) -> Result<Vec<T>, String> {
    if items.len() > 20 {
        return Err("The list can have at most 20 items".into());
    }
    let mut list = Vec::new();
    for item in items {
        let item = parse(item.as_ref())?;
        if !list.contains(&item) {
            list.push(item);
        }
    }
    Ok(list)
}
