//! Input, parsed once at the edge into types that the rest of the code can trust.
//!
//! A parser's error is for the person who typed the input: a `Problem` if that can be an end user,
//! and otherwise a sentence in English.

mod code;
mod credential_kind;
mod destination;
mod email;
mod hook;
mod labels;
mod metadata;
mod new_password;
pub mod oauth;
mod one_line;
mod org;
mod origin;
mod password;
mod patch;
#[cfg(test)]
mod property_tests;
mod requester;
mod sso;
mod token;
mod typed;
mod username;

pub use code::{Code, MailedCode};
pub use credential_kind::CredentialKind;
pub use destination::Destination;
pub use email::Email;
pub use hook::{HookEvent, HookEvents, HookSecret};
pub use labels::{Groups, Role, Scopes};
pub use metadata::{AppMetadata, Metadata};
pub use new_password::NewPassword;
pub use one_line::{Name, Phone};
pub use org::{OrgName, OrgRole, Permissions, Slug};
pub use origin::Origin;
pub use password::Password;
pub use patch::Patch;
pub use requester::Requester;
pub use sso::{Attributes, Domain, GroupRoles};
pub use token::{InvitationToken, LinkToken};
pub(crate) use token::{Token, TokenKind};
pub use typed::trim_pasted;
pub use username::{LoginName, Username};

/// Declares a string that only its own `parse` (or the store) can make.
macro_rules! text_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[serde(transparent)]
        pub struct $name(String);

        impl $name {
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}
use text_type;
