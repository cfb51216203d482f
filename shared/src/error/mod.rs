//! Why a flow said no. Each surface puts these in its own error shape.

mod connection;
mod oauth;
mod problem;
mod provider;
mod reason;
mod scim;

use std::{fmt, time::Duration};

use secrecy::SecretString;

pub use self::{
    connection::{Check, ConnectionFault},
    oauth::OAuthCode,
    problem::{Problem, Sought},
    provider::ProviderFault,
    reason::Reason,
    scim::ScimFault,
};
use crate::{problem, text, wording::Text};

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug)]
pub struct FieldError {
    /// `None` when the input is wrong as a whole.
    pub field: Option<&'static str>,
    pub problem: Problem,
}

/// A caller is told [`Error::problem`]. `Display` is for logs and operators, since it gives the
/// causes of `Unavailable` and `Internal`.
#[derive(Debug)]
pub enum Error {
    Invalid(Vec<FieldError>),
    InvalidLink,
    WrongCredentials,
    Unauthenticated,
    /// The token is sound, but its account has been deleted.
    AccountGone,
    /// The token is an OAuth client's, for an audience that is not accepted here.
    OtherAudience,
    InvalidRefreshToken,
    MfaRequired {
        mfa_token: SecretString,
        has_totp: bool,
    },
    /// The account needs a second factor, and this token was issued without one.
    OneFactorOnly,
    /// The account must use a second factor, and has none.
    EnrolmentRequired,
    InvalidMfaToken,
    WrongCode,
    PasskeyRefused,
    UnlistedPasskeyOrigin(String),
    /// The root secret was replaced after the seed was sealed.
    UnreadableTotp,
    Provider(ProviderFault),
    Connection(ConnectionFault),
    OAuth(OAuthCode, Text),
    OAuthOff,
    Scim(ScimFault, String),
    Inactive,
    Unverified,
    Forbidden(Problem),
    /// A hook has refused, in these words.
    Denied(Text),
    MissingRole,
    NotFound(Sought),
    EmailTaken,
    UsernameTaken,
    Conflict(Problem),
    TooLarge,
    /// A `retry_after` of zero means that other attempts are still being judged, and may soon make
    /// room.
    RateLimited {
        retry_after: Duration,
    },
    Unavailable(String),
    Internal(String),
}

impl Error {
    pub fn field(field: &'static str, problem: Problem) -> Self {
        Self::Invalid(vec![FieldError { field: Some(field), problem }])
    }

    pub fn form(problem: Problem) -> Self {
        Self::Invalid(vec![FieldError { field: None, problem }])
    }

    /// For `map_err`, where the cause may quote a secret and so is dropped.
    pub(crate) fn internal<E>(what: &'static str) -> impl FnOnce(E) -> Self {
        move |_| Self::Internal(what.to_owned())
    }

    /// Whether Latchkey itself failed, so that the error says nothing about the request.
    pub fn is_ours(&self) -> bool {
        matches!(self, Self::Unavailable(_) | Self::Internal(_))
    }

    pub(crate) fn contended() -> Self {
        Self::Unavailable("the account kept changing during the request".to_owned())
    }

    /// All that a caller may learn of this error.
    pub fn problem(&self) -> Problem {
        match self {
            Self::Invalid(errors) => together(errors),
            Self::InvalidLink => problem!(InvalidLink, "error-invalid-link"),
            Self::WrongCredentials => problem!(WrongCredentials, "error-wrong-credentials"),
            Self::Unauthenticated | Self::AccountGone => {
                problem!(AuthenticationRequired, "error-authentication-required")
            }
            Self::OtherAudience => Reason::WrongAudience.because(
                "This token is an OAuth client's, and not for an audience that is accepted here",
            ),
            Self::InvalidRefreshToken => problem!(InvalidRefreshToken, "error-invalid-refresh-token"),
            Self::MfaRequired { .. } => problem!(SecondFactorRequired, "error-second-factor-required"),
            Self::OneFactorOnly => problem!(SecondFactorNotUsed, "error-second-factor-not-used"),
            Self::EnrolmentRequired => problem!(SecondFactorNotEnrolled, "error-second-factor-not-enrolled"),
            Self::InvalidMfaToken => problem!(SignInExpired, "error-sign-in-expired"),
            Self::WrongCode => problem!(WrongCode, "error-wrong-code"),
            Self::PasskeyRefused => problem!(PasskeyRefused, "error-passkey-refused"),
            Self::UnlistedPasskeyOrigin(origin) => {
                problem!(PasskeyOriginNotAllowed, "error-passkey-origin", origin = origin.as_str())
            }
            Self::UnreadableTotp => problem!(TotpUnreadable, "error-totp-unreadable"),
            Self::Provider(fault) => fault.problem(),
            Self::Connection(fault) => fault.check.problem(),
            Self::OAuth(_, text) => Problem { reason: Reason::InvalidOauthRequest, text: text.clone() },
            Self::OAuthOff => Reason::OauthOff.because(
                "The OAuth provider is off: tokens are signed with JWT_SECRET, and clients need RSA keys to verify them",
            ),
            Self::Scim(_, why) => Reason::InvalidValue.because(why),
            Self::Inactive => problem!(AccountDisabled, "error-account-disabled"),
            Self::Unverified => problem!(EmailNotVerified, "error-email-not-verified"),
            Self::Forbidden(problem) | Self::Conflict(problem) => problem.clone(),
            Self::Denied(text) => Problem { reason: Reason::RefusedByApp, text: text.clone() },
            Self::MissingRole => problem!(InsufficientPermissions, "error-insufficient-permissions"),
            Self::NotFound(sought) => sought.not_found(),
            Self::EmailTaken => problem!(EmailTaken, "error-email-taken"),
            Self::UsernameTaken => problem!(UsernameTaken, "error-username-taken"),
            Self::TooLarge => problem!(BodyTooLarge, "error-body-too-large"),
            Self::RateLimited { .. } => problem!(TooManyAttempts, "error-too-many-attempts"),
            Self::Unavailable(_) => problem!(Unavailable, "error-unavailable"),
            Self::Internal(_) => problem!(InternalError, "error-internal"),
        }
    }
}

/// One problem for all of `errors`. It has the reason of one that is about the whole input, if any is.
fn together(errors: &[FieldError]) -> Problem {
    let of_the_whole = errors.iter().find(|error| error.field.is_none());
    let texts = errors.iter().map(|error| error.problem.text.clone());
    let joined =
        texts.reduce(|first, second| text!("error-two-in-a-row", first = first, second = second));
    Problem {
        reason: of_the_whole.map_or(Reason::InvalidFields, |error| error.problem.reason),
        text: joined.unwrap_or(text!("error-invalid-request")),
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unavailable(cause) => write!(f, "unavailable: {cause}"),
            Self::Internal(cause) => f.write_str(cause),
            other => other.problem().fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<ProviderFault> for Error {
    fn from(fault: ProviderFault) -> Self {
        Self::Provider(fault)
    }
}
