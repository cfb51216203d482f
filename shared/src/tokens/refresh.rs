//! Refresh tokens.
//!
//! A token's secret is its generation and a MAC, so none is stored. Requests that race compute
//! the same successor; an old token is provably ours, so its reuse is noticed; and a forged one
//! cannot end anyone's session.

use uuid::Uuid;

use crate::{
    Latchkey, Result, Time,
    crypto::RootKey,
    records::Session,
    values::{Token, TokenKind},
};

/// The secret is the generation [4] and the first 28 bytes of an HMAC-SHA-256.
pub(crate) fn token(root: &RootKey, session: &Session, generation: u32) -> Result<Token> {
    let generation = generation.to_be_bytes();
    let ids = [session.user_id, session.id, session.salt].map(Uuid::into_bytes);
    let mac = root.refresh_mac(&[ids.as_flattened(), &generation].concat())?;
    let mut secret = [0; 32];
    for (slot, byte) in secret.iter_mut().zip(generation.iter().chain(mac.as_ref())) {
        *slot = *byte;
    }
    Ok(Token { kind: TokenKind::Refresh, id: session.id, user_id: session.user_id, secret })
}

pub(crate) fn expiry(app: &Latchkey, session: &Session) -> Time {
    (session.generation_issued_at + app.settings.refresh_ttl).min(session.ends_at)
}
