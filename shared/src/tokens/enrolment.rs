//! What stands in for the access token of a session that can only enrol a second factor.
//!
//! It is no JWT, so no verifier can be set up to accept it by mistake. Its secret is its expiry
//! and a MAC, so none is stored.

use std::time::Duration;

use super::{access, mac};
use crate::{
    Latchkey, Result, Time,
    clock::minutes,
    crypto::RootKey,
    records::Session,
    values::{Token, TokenKind},
};

const LONGEST: Duration = minutes(15);

/// The token and its lifetime.
pub(crate) fn issue(
    app: &Latchkey,
    root: &RootKey,
    session: &Session,
    now: Time,
) -> Result<(Token, Duration)> {
    let lifetime = access::lifetime(app, session, now).min(LONGEST);
    let expiry = u32::try_from((now + lifetime).seconds()).unwrap_or_default();
    Ok((mac::token(root, TokenKind::Enrolment, session, expiry)?, lifetime))
}

/// Whether it was made for this session, and has not expired.
pub(crate) fn is_valid(
    root: &RootKey,
    session: &Session,
    token: &Token,
    now: Time,
) -> Result<bool> {
    let expiry = mac::number_in(root, session, token)?;
    Ok(expiry.is_some_and(|expiry| now.seconds() < i64::from(expiry)))
}
