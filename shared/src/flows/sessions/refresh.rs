//! Trading a refresh token for new tokens.

use uuid::Uuid;

use crate::{
    Error, Latchkey, Result, crypto,
    guards::{
        MOST_TRIES,
        caller::SignedIn,
        change::Change,
        door::{Door, SignIn},
        rules,
    },
    records::{Actor, EventKind, Owned, Session, Stamp, User},
    settings::Surface,
    store::{Commit, Condition},
    tokens::refresh::{expiry, token},
    values::{Client, Token, TokenKind},
};

/// `claimed_user` is the id that a username API client sends along.
pub async fn refresh(
    app: &Latchkey,
    surface: Surface,
    client: &Client,
    presented: &str,
    claimed_user: Option<Uuid>,
) -> Result<SignIn> {
    let presented = Token::parse(TokenKind::Refresh, presented)
        .filter(|token| claimed_user.is_none_or(|id| id == token.user_id))
        .ok_or(Error::InvalidRefreshToken)?;
    let door = Door::new(app, surface, client).await?;
    for _ in 0..MOST_TRIES {
        let (user, mut session, age) = open(app, surface, client, &presented).await?;
        let now = app.now();
        if age == Age::Current {
            let read_revision = std::mem::replace(&mut session.revision, Stamp::new());
            // Clients of the mail API keep one token for its whole life.
            if surface != Surface::Mail {
                session.generation =
                    session.generation.checked_add(1).ok_or(Error::InvalidRefreshToken)?;
                session.generation_issued_at = now;
            }
            session.ip = client.ip;
            door.extend(&mut session, now);
            // The mail API's write only lengthens the session, which a racing one has done too.
            if app.store.replace_session(&session, read_revision).await? == Commit::Stale
                && surface != Surface::Mail
            {
                continue;
            }
        }
        let tokens = door.tokens(&user, &session, now)?;
        return Ok(SignIn { user, tokens });
    }
    Err(Error::contended())
}

/// The session behind a refresh cookie, for logging out without an access token.
pub(super) async fn session_of(
    app: &Latchkey,
    client: Client,
    presented: &str,
) -> Result<SignedIn> {
    let presented =
        Token::parse(TokenKind::Refresh, presented).ok_or(Error::InvalidRefreshToken)?;
    let (user, session, _) = open(app, Surface::Main, &client, &presented).await?;
    Ok(SignedIn { user, session, client })
}

#[derive(PartialEq, Eq)]
enum Age {
    Current,
    /// Replaced a moment ago: another tab, or a retry after a lost reply.
    InGrace,
}

async fn open(
    app: &Latchkey,
    surface: Surface,
    client: &Client,
    presented: &Token,
) -> Result<(User, Session, Age)> {
    let root = app.root_key().await?;
    let key = Session::key_for(presented.user_id, presented.id);
    for _ in 0..MOST_TRIES {
        let (Some(user), Some(session)) =
            app.store.user_with::<Session>(presented.user_id, key.clone()).await?
        else {
            return Err(Error::InvalidRefreshToken);
        };
        let generation =
            u32::from_be_bytes(presented.secret.first_chunk().copied().unwrap_or_default());
        let is_ours =
            crypto::same_bytes(&token(root, &session, generation)?.secret, &presented.secret);
        if !is_ours || session.surface != surface {
            return Err(Error::InvalidRefreshToken);
        }
        rules::admit_on(app, &user, surface)?;
        let now = app.now();
        if !session.is_live(&user, now) {
            return Err(Error::InvalidRefreshToken);
        }
        let in_grace = now.since(session.generation_issued_at) < app.settings.refresh_grace;
        match session.generation.checked_sub(generation) {
            Some(0) if now < expiry(app, &session) => return Ok((user, session, Age::Current)),
            Some(0) => return Err(Error::InvalidRefreshToken),
            Some(1) if in_grace => return Ok((user, session, Age::InGrace)),
            _ => {}
        }

        // Two parties hold this session's tokens, and we cannot tell which is the thief.
        let mut change = Change::to(app, &user, Actor::Unknown, Some(client));
        change.evict(&session, Condition::Present);
        change.log(EventKind::TokenReuse)?;
        if change.commit().await?.is_some() {
            tracing::warn!(metric = "TokenReuse", user_id = %user.id, "a refresh token was reused");
            return Err(Error::InvalidRefreshToken);
        }
    }
    Err(Error::contended())
}
