use schemars::JsonSchema;
use serde::Serialize;

use super::Error;
use crate::wording::{self, Text};

/// The errors that OAuth and OpenID Connect define for a provider to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum OAuthCode {
    InvalidRequest,
    InvalidClient,
    InvalidGrant,
    InvalidScope,
    InvalidTarget,
    InvalidToken,
    UnauthorizedClient,
    UnsupportedGrantType,
    UnsupportedResponseType,
    AccessDenied,
    LoginRequired,
    ConsentRequired,
    InteractionRequired,
    RequestNotSupported,
    RequestUriNotSupported,
    AuthorizationPending,
    SlowDown,
    ExpiredToken,
    InvalidRedirectUri,
    InvalidClientMetadata,
    TemporarilyUnavailable,
    ServerError,
}

impl OAuthCode {
    /// An error for a client's developer, whose sentence is not translated.
    pub fn because(self, why: impl AsRef<str>) -> Error {
        Error::OAuth(self, Text::Verbatim(printable(why.as_ref())))
    }

    /// `text` as an `error_description`.
    pub fn description(text: &Text) -> String {
        printable(&wording::of_errors().say(text))
    }
}

/// OAuth allows a description only printable ASCII, without `"` and `\`.
fn printable(text: &str) -> String {
    let allowed = |c| match c {
        '"' | '\\' => '\'',
        ' '..='~' => c,
        _ => '?',
    };
    text.chars().map(allowed).collect()
}
