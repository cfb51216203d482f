//! Refresh tokens.
//!
//! A token's secret is its generation and a MAC, so none is stored. Requests that race compute
//! the same successor; an old token is provably ours, so its reuse is noticed; and a forged one
//! cannot end anyone's session.

use uuid::Uuid;

use crate::{
    Latchkey, Result, Time,
    crypto::{RootKey, same_bytes},
    records::Session,
    settings::Surface,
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

/// `None` unless the token was made for this session.
pub(crate) fn generation_of(
    root: &RootKey,
    session: &Session,
    presented: &Token,
) -> Result<Option<u32>> {
    let generation =
        u32::from_be_bytes(presented.secret.first_chunk().copied().unwrap_or_default());
    let is_ours = same_bytes(&token(root, session, generation)?.secret, &presented.secret);
    Ok(is_ours.then_some(generation))
}

/// From when the token was last handed out. The mail API hands one out only once.
pub(crate) fn expiry(app: &Latchkey, session: &Session) -> Time {
    let is_fixed = session.surface == Surface::Mail;
    let issued_at = if is_fixed { session.generation_issued_at } else { session.last_used_at };
    let settings = &app.settings;
    (issued_at + settings.refresh_ttl(session.surface))
        .min(session.created_at + settings.session_ttl)
}
