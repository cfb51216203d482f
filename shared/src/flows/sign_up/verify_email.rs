//! Proving an address: a sign-up's, or one that an account is moving to.

use super::ownership;
use crate::{
    Error, Latchkey, Result,
    flows::account::change_email::move_address,
    guards::{
        MOST_TRIES,
        change::Change,
        links,
        passwords::{self, Target},
        session::Carried,
    },
    records::{EventKind, Link, LinkPurpose, User},
    store::Condition,
    values::{Client, LinkToken, Password},
};

const PURPOSES: &[LinkPurpose] = &[LinkPurpose::VerifyEmail, LinkPurpose::ChangeEmail];

/// Fails as [`verify`] would on a bad link, and changes nothing.
pub async fn peek(app: &Latchkey, token: &LinkToken) -> Result<()> {
    links::open(app, token, PURPOSES).await.map(drop)
}

/// Returns whether it removed identities that may have been a stranger's.
pub async fn verify(
    app: &Latchkey,
    client: &Client,
    token: &LinkToken,
    password: Option<&Password>,
    carried: Carried<'_>,
) -> Result<bool> {
    for _ in 0..MOST_TRIES {
        let (user, link) = links::open(app, token, PURPOSES).await?;
        if user.email_verified && user.email == link.email {
            // A mail scanner may have been here before the user.
            return Ok(false);
        }
        let change = if link.purpose == LinkPurpose::ChangeEmail {
            move_address(app, client, &user, link).await?
        } else {
            confirm_address(app, client, &user, link, password, carried).await?
        };
        if let Some(saved) = change.commit().await? {
            return Ok(saved.identities.len() < user.identities.len());
        }
    }
    Err(Error::contended())
}

async fn confirm_address<'a>(
    app: &'a Latchkey,
    client: &'a Client,
    user: &User,
    link: Link,
    password: Option<&Password>,
    carried: Carried<'_>,
) -> Result<Change<'a>> {
    // The link shows who has the mailbox; the password shows that the same person signed up.
    // An imported account may be a stranger's sign-up too.
    let needs_password = app.settings.is_strict() && user.password.is_some();
    if needs_password {
        let password = password.ok_or_else(|| {
            Error::field("password", "Enter the password that you signed up with")
        })?;
        passwords::confirm(app, client, Target::Linked(user), password, "password").await?;
    }
    let mut change = Change::by_owner(app, user, client);
    if needs_password {
        // Until now even the right password counted as a wrong one.
        change.user.password_reset_at = Some(change.now);
        change.remember_client()?;
    }
    if ownership::has_strangers_identity(app, &change, carried).await? {
        ownership::remove_what_was_set_up(&mut change)?;
        // That voids every link, and repeating this one must give the same answer.
        let kept = Link { credentials_stamp: change.user.credentials_stamp, ..link };
        change.put(&kept, Condition::Always)?;
    }
    change.user.mark_proved();
    change.log(EventKind::EmailVerified)?;
    Ok(change)
}
