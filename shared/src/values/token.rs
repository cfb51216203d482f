//! The one format of Latchkey's opaque credentials:
//!
//! ```text
//! prefix ‖ base64url(record id [16] ‖ user id [16] ‖ secret [32])
//! ```
//!
//! A token names its user and its record, so both are read in one round trip. The prefix lets
//! secret scanners recognise it. An organisation's own tokens have its id in the user's place.

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use secrecy::SecretString;
use uuid::Uuid;

use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Refresh,
    Link,
    Mfa,
    Enrolment,
    Code,
    ClientRefresh,
    Device,
    LiveApiKey,
    TestApiKey,
    Invitation,
    LiveOrgKey,
    TestOrgKey,
    Setup,
    Scim,
}

impl TokenKind {
    pub(crate) fn prefix(self) -> &'static str {
        match self {
            Self::Refresh => "lkr_",
            Self::Link => "lkl_",
            Self::Mfa => "lkm_",
            Self::Enrolment => "lke_",
            Self::Code => "lka_",
            Self::ClientRefresh => "lkg_",
            Self::Device => "lkd_",
            Self::LiveApiKey => "pk_live_",
            Self::TestApiKey => "pk_test_",
            Self::Invitation => "lki_",
            Self::LiveOrgKey => "lko_live_",
            Self::TestOrgKey => "lko_test_",
            Self::Setup => "lku_",
            Self::Scim => "lkp_",
        }
    }
}

/// Has neither `Debug` nor `Display`, so it cannot reach a log by accident.
pub(crate) struct Token {
    pub(crate) kind: TokenKind,
    pub(crate) id: Uuid,
    pub(crate) user_id: Uuid,
    pub(crate) secret: [u8; 32],
}

impl Token {
    pub(crate) fn parse(kind: TokenKind, text: &str) -> Option<Self> {
        let encoded = super::trim_pasted(text).strip_prefix(kind.prefix())?;
        let bytes = BASE64_URL_SAFE_NO_PAD.decode(encoded).ok()?;
        let (id, rest) = bytes.split_first_chunk()?;
        let (user_id, secret) = rest.split_first_chunk()?;
        Some(Self {
            kind,
            id: Uuid::from_bytes(*id),
            user_id: Uuid::from_bytes(*user_id),
            secret: secret.try_into().ok()?,
        })
    }

    pub(crate) fn encode(&self) -> SecretString {
        let bytes = [&self.id.as_bytes()[..], self.user_id.as_bytes(), &self.secret].concat();
        format!("{}{}", self.kind.prefix(), BASE64_URL_SAFE_NO_PAD.encode(bytes)).into()
    }

    /// The start of the token, enough to tell it from its siblings. It holds none of the secret.
    pub(crate) fn visible_start(&self) -> String {
        let id = BASE64_URL_SAFE_NO_PAD.encode(&self.id.as_bytes()[..9]);
        format!("{}{id}", self.kind.prefix())
    }
}

/// The token in a mailed link: well-formed, but not yet checked.
pub struct LinkToken(pub(crate) Token);

impl LinkToken {
    pub fn parse(text: &str) -> Result<Self> {
        Token::parse(TokenKind::Link, text).map(Self).ok_or(Error::InvalidLink)
    }

    pub fn encode(&self) -> SecretString {
        self.0.encode()
    }
}

/// The token in the mail of an invitation to an organisation: well-formed, but not yet checked.
pub struct InvitationToken(pub(crate) Token);

impl InvitationToken {
    pub fn parse(text: &str) -> Result<Self> {
        Token::parse(TokenKind::Invitation, text).map(Self).ok_or(Error::InvalidLink)
    }
}
