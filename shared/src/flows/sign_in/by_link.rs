//! Logging in by a mailed link.

use crate::{
    Error, Latchkey, Result,
    guards::{
        MOST_TRIES,
        change::Change,
        door::{Door, SignIn},
        links,
        session::Carried,
    },
    records::{EventKind, LinkPurpose, MailKind, Method, Record},
    settings::Surface,
    store::Condition,
    values::{Client, LinkToken},
};

pub struct LinkSignIn {
    pub sign_in: SignIn,
    pub password_removed: bool,
}

pub async fn log_in(
    app: &Latchkey,
    client: &Client,
    token: &LinkToken,
    carried: Carried<'_>,
) -> Result<LinkSignIn> {
    let door = Door::new(app, Surface::Main, client).await?;
    for _ in 0..MOST_TRIES {
        let (user, link) = links::open(app, token, &[LinkPurpose::Login]).await?;
        // With the account's session and its mailbox, they are the one who set it up.
        let may_be_a_strangers = !user.email_verified && !carried.is_session_of(app, &user).await?;
        let mut change = Change::by_owner(app, &user, client);
        change.delete(link.key(), Condition::Present);
        if may_be_a_strangers {
            remove_what_was_set_up(&mut change)?;
        }
        if !user.email_verified {
            change.user.mark_verified();
            change.log(EventKind::EmailVerified)?;
        }
        let entry = door.log_in(&mut change, &[Method::Email], false).await?;
        if let Some(saved) = change.commit().await? {
            let password_removed = may_be_a_strangers && user.password.is_some();
            return Ok(LinkSignIn { sign_in: entry.granted_to(saved)?, password_removed });
        }
    }
    Err(Error::contended())
}

/// Whoever set the account up had not shown that the address is theirs.
fn remove_what_was_set_up(change: &mut Change<'_>) -> Result<()> {
    if change.user.password.is_some() {
        change.log(EventKind::PasswordRemoved)?;
        change.mail(MailKind::PasswordRemoved)?;
    }
    change.user.replace_password(None, change.now);
    change.user.password_reset_at = Some(change.now);
    change.revoke_api_keys()
}
