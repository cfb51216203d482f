use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Error, Problem, ProviderFault};
use crate::problem;

/// A check that a sign-in through a connection must pass. Later releases may add more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ConnectionCheck")]
pub enum Check {
    // The issuer has a discovery document that names it.
    Discovery,
    // The provider's other endpoints answer.
    Reachable,
    // The provider let this person through to the app.
    Granted,
    // The provider takes our client id and secret.
    Client,
    // The answer can be read.
    Format,
    // Nothing in a SAML response is encrypted.
    Encryption,
    Issuer,
    Signature,
    // A SAML signature uses SHA-256 or better.
    Algorithm,
    // One of the connection's live certificates made it.
    Certificate,
    Audience,
    // A SAML response was sent for this connection's ACS URL.
    Destination,
    Time,
    // The answer is to our request.
    Request,
    Subject,
    Email,
    // The provider does not say that it has not checked the email.
    EmailVerified,
    // The email is in one of the organisation's verified domains.
    Domain,
}

/// Why a connection did not confirm who someone is. It is the customer's to mend, and no outage of ours.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ConnectionFault {
    pub check: Check,
    /// In English, for a trial and the log. It quotes no token.
    pub detail: String,
}

impl Check {
    const MOST_DETAIL_BYTES: usize = 500;

    pub fn failed(self, detail: impl Into<String>) -> Error {
        let mut detail = detail.into();
        detail.truncate(detail.floor_char_boundary(Self::MOST_DETAIL_BYTES));
        Error::Connection(ConnectionFault { check: self, detail })
    }

    /// What the person who tried to sign in is told.
    pub(super) fn problem(self) -> Problem {
        match self {
            Self::Discovery | Self::Reachable => {
                problem!(ProviderUnconfirmed, "error-sso-unreachable")
            }
            Self::Granted => problem!(ProviderUnconfirmed, "error-sso-not-granted"),
            Self::Email | Self::EmailVerified => ProviderFault::NoAddress.problem(),
            Self::Domain => problem!(ProviderAccountNotAllowed, "error-sso-other-domain"),
            _ => problem!(ProviderUnconfirmed, "error-sso-unconfirmed"),
        }
    }
}
