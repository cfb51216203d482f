//! Logging in by password, by mailed link, and by the code that may follow either.

use super::{
    MOST_TRIES,
    change::Change,
    codes, links,
    password_check::{self, Passed, Target},
    sign_in::{Door, SignIn},
};
use crate::{
    Error, Latchkey, Result, limits,
    records::{EventKind, LinkPurpose, Method, MfaChallenge, Owned, Record, User},
    settings::Surface,
    store::Condition,
    values::{Client, Code, LinkToken, LoginName, Password, Token, TokenKind},
};

pub async fn with_password(
    app: &Latchkey,
    surface: Surface,
    client: &Client,
    name: &LoginName,
    password: &Password,
) -> Result<SignIn> {
    let door = Door::new(app, surface, client).await?;
    let passed = password_check::check(app, client, Target::Named(name), password).await?;
    let (sign_in, ()) =
        tokio::join!(enter(&door, &passed), limits::withdraw(app, &passed.attempts));
    sign_in
}

async fn enter(door: &Door<'_>, passed: &Passed) -> Result<SignIn> {
    let mut user = passed.user.clone();
    for _ in 0..MOST_TRIES {
        let mut change = Change::by_owner(door.app, &user, door.client);
        if passed.upgrade.is_some() && user.password == passed.user.password {
            change.user.password.clone_from(&passed.upgrade);
        }
        let entry = door.log_in(&mut change, &[Method::Pwd], passed.client_is_remembered)?;
        if let Some(user) = change.commit().await? {
            return entry.granted_to(user);
        }
        // A reset may have landed while the password was being hashed.
        let same_credentials =
            |user: &User| user.credentials_stamp == passed.user.credentials_stamp;
        user = door
            .app
            .store
            .user(user.id)
            .await?
            .filter(same_credentials)
            .ok_or(Error::WrongCredentials)?;
    }
    Err(Error::contended())
}

pub async fn with_link(app: &Latchkey, client: &Client, token: &LinkToken) -> Result<SignIn> {
    let door = Door::new(app, Surface::Main, client).await?;
    for _ in 0..MOST_TRIES {
        let (user, link) = links::open(app, token, &[LinkPurpose::Login]).await?;
        let mut change = Change::by_owner(app, &user, client);
        change.delete(link.key(), Condition::Present);
        if !user.email_verified {
            // Whoever set the account up had not shown that the address is theirs.
            if user.password.is_some() {
                change.log(EventKind::PasswordRemoved)?;
            }
            change.user.replace_password(None, change.now);
            change.user.password_reset_at = Some(change.now);
            change.user.revoke_api_keys();
            change.user.mark_verified();
            change.log(EventKind::EmailVerified)?;
        }
        let entry = door.log_in(&mut change, &[Method::Email], false)?;
        if let Some(user) = change.commit().await? {
            return entry.granted_to(user);
        }
    }
    Err(Error::contended())
}

pub async fn with_code(
    app: &Latchkey,
    client: &Client,
    mfa_token: &str,
    code: &Code,
) -> Result<SignIn> {
    let token = Token::parse(TokenKind::Mfa, mfa_token).ok_or(Error::InvalidMfaToken)?;
    let door = Door::new(app, Surface::Main, client).await?;
    // The token is checked before a guess is counted, so that strangers cannot use up the tries.
    let (user, _) = open_challenge(app, &token).await?;
    let finish = async {
        for _ in 0..MOST_TRIES {
            let (user, challenge) = open_challenge(app, &token).await?;
            let mut change = Change::by_owner(app, &user, client);
            change.delete(challenge.key(), Condition::Present);
            let second = codes::spend(door.signer.root, &mut change, code)?;
            let methods = [&challenge.passed[..], &[second, Method::Mfa]].concat();
            let entry = door.log_in(&mut change, &methods, false)?;
            if let Some(user) = change.commit().await? {
                return entry.granted_to(user);
            }
        }
        Err(Error::contended())
    };
    codes::counted(app, client, &user, Some(token.id), finish).await
}

async fn open_challenge(app: &Latchkey, token: &Token) -> Result<(User, MfaChallenge)> {
    let key = MfaChallenge::key_for(token.user_id, token.id);
    match app.store.user_with::<MfaChallenge>(token.user_id, key).await? {
        (Some(user), Some(challenge))
            if challenge.secret_hash.matches(&token.secret)
                && app.now() < challenge.expires_at
                && challenge.session_stamp == user.session_stamp
                && challenge.credentials_stamp == user.credentials_stamp =>
        {
            Ok((user, challenge))
        }
        _ => Err(Error::InvalidMfaToken),
    }
}
