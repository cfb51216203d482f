//! Finishing a login with a TOTP code or a recovery code.

use crate::{
    Error, Latchkey, Result,
    flows::providers::identities,
    guards::{
        change::Change,
        codes,
        door::{Door, SignIn},
    },
    records::{Identity, Method, MfaChallenge, Owned, Record, User},
    settings::Surface,
    store::{Condition, retry},
    values::{Code, Requester, Token, TokenKind},
};

pub async fn log_in(
    app: &Latchkey,
    requester: &Requester,
    mfa_token: &str,
    code: &Code,
) -> Result<SignIn> {
    let token = Token::parse(TokenKind::Mfa, mfa_token).ok_or(Error::InvalidMfaToken)?;
    let door = Door::new(app, Surface::Main, requester).await?;
    // The token is checked before a guess is counted, so that strangers cannot use up the tries.
    let (user, challenge) = open_challenge(app, &token).await?;
    let door = door.wishing(challenge.wish);
    let finish = retry(async || {
        let (user, challenge) = open_challenge(app, &token).await?;
        let mut change = Change::by_owner(app, &user, requester);
        change.delete(challenge.key(), Condition::Present);
        let second = codes::spend(door.signer.root, &mut change, code)?;
        if let Some(identity) = challenge.identity {
            let identity = &Identity { added_under_totp: user.totp_tag(), ..identity };
            let found = identities::find(app, identity.id).await?;
            found.link(&mut change, identity).map_err(|error| match error {
                // The identity from the first step can no longer be linked to this account, so the
                // login must start over.
                Error::Provider(_) => Error::InvalidMfaToken,
                other => other,
            })?;
        }
        let methods = [&challenge.passed[..], &[second, Method::Mfa]].concat();
        let entry = door.log_in(&mut change, &methods, false).await?;
        change.commit().await?.map(|saved| entry.granted_to(saved)).transpose()
    });
    codes::counted(app, requester, &user, code, Some(token.id), finish).await
}

pub(super) async fn open_challenge(app: &Latchkey, token: &Token) -> Result<(User, MfaChallenge)> {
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
