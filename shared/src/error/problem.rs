use super::Reason;
use crate::wording::{self, Text};

/// What is wrong: a reason for programs, and a sentence for people. `Display` is in English.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", wording::of_errors().say(.text))]
pub struct Problem {
    pub reason: Reason,
    pub text: Text,
}

/// A problem that an end user can meet, with its message in `wording/en/errors.ftl`:
/// `problem!(TooLong, "error-name-too-long", most = 200)`.
#[macro_export]
macro_rules! problem {
    ($reason:ident, $($message:tt)+) => {
        $crate::Problem { reason: $crate::Reason::$reason, text: $crate::text!($($message)+) }
    };
}

impl Problem {
    /// In English, for an admin.
    pub fn in_one_line(problems: Vec<Self>) -> String {
        Vec::from_iter(problems.iter().map(Self::to_string)).join(". ")
    }
}

impl Reason {
    /// A problem that only a developer or an admin can mend, whose sentence is not translated.
    pub fn because(self, why: impl Into<String>) -> Problem {
        Problem { reason: self, text: Text::Verbatim(why.into()) }
    }
}

/// For the command line and the settings, which report in English.
impl From<Problem> for String {
    fn from(problem: Problem) -> Self {
        problem.to_string()
    }
}

/// A kind of thing that can be asked for and not found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sought {
    User,
    Session,
    ApiKey,
    Passkey,
    Identity,
    Grant,
    Provider,
    Client,
    Hook,
    Issuer,
    /// Any organisation, while they are off.
    Orgs,
    Org,
    Member,
    Invitation,
    OrgRole,
    Domain,
    Connection,
    ScimToken,
    ScimResource,
}

impl Sought {
    pub(super) fn not_found(self) -> Problem {
        match self {
            Self::User => problem!(UserNotFound, "error-user-not-found"),
            Self::Session => problem!(SessionNotFound, "error-session-not-found"),
            Self::ApiKey => problem!(ApiKeyNotFound, "error-api-key-not-found"),
            Self::Passkey => problem!(PasskeyNotFound, "error-passkey-not-found"),
            Self::Identity => problem!(IdentityNotFound, "error-identity-not-found"),
            Self::Grant => problem!(GrantNotFound, "error-grant-not-found"),
            Self::Provider => problem!(ProviderNotFound, "error-provider-not-found"),
            Self::Client => Reason::ClientNotFound.because("Client not found"),
            Self::Hook => Reason::HookNotFound.because("Hook not found"),
            Self::Issuer => Reason::IssuerNotFound.because("Issuer not found"),
            Self::Orgs => Reason::OrgsOff.because("Organisations are off. Set LATCHKEY_ORGS"),
            Self::Org => problem!(OrgNotFound, "error-org-not-found"),
            Self::Member => problem!(MemberNotFound, "error-member-not-found"),
            Self::Invitation => problem!(InvitationNotFound, "error-invitation-not-found"),
            Self::OrgRole => Reason::OrgRoleNotFound.because("Role not found"),
            Self::Domain => problem!(DomainNotFound, "error-domain-not-found"),
            Self::Connection => problem!(ConnectionNotFound, "error-connection-not-found"),
            Self::ScimToken => problem!(ScimTokenNotFound, "error-scim-token-not-found"),
            Self::ScimResource => Reason::ScimResourceNotFound.because("Resource not found"),
        }
    }
}
