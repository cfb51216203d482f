//! Proving an address: a sign-up's, or one that an account is moving to.

use crate::{
    Error, Latchkey, Result,
    guards::{MOST_TRIES, change::Change, links, password_check, rules},
    records::{EventKind, Link, LinkPurpose, MailKind, User},
    store::Condition,
    values::{Client, LinkToken, Password},
};

pub async fn verify(
    app: &Latchkey,
    client: &Client,
    token: &LinkToken,
    password: Option<&Password>,
) -> Result<()> {
    for _ in 0..MOST_TRIES {
        let (user, link) =
            links::open(app, token, &[LinkPurpose::VerifyEmail, LinkPurpose::ChangeEmail]).await?;
        if user.email_verified && user.email.as_ref() == Some(&link.email) {
            // A mail scanner may have been here before the user.
            return Ok(());
        }
        let change = if link.purpose == LinkPurpose::ChangeEmail {
            move_address(app, client, &user, link).await?
        } else {
            confirm_address(app, client, &user, password).await?
        };
        if change.commit().await?.is_some() {
            return Ok(());
        }
    }
    Err(Error::contended())
}

async fn confirm_address<'a>(
    app: &'a Latchkey,
    client: &'a Client,
    user: &User,
    password: Option<&Password>,
) -> Result<Change<'a>> {
    // The link shows who has the mailbox; the password shows that the same person signed up.
    // An imported account may be a stranger's sign-up too.
    if app.settings.is_strict() && user.password.is_some() {
        let password = password.ok_or_else(|| {
            Error::field("password", "Enter the password that you signed up with")
        })?;
        password_check::confirm(app, client, user, password, "password").await?;
    }
    let mut change = Change::by_owner(app, user, client);
    change.user.mark_verified();
    change.log(EventKind::EmailVerified)?;
    Ok(change)
}

async fn move_address<'a>(
    app: &'a Latchkey,
    client: &'a Client,
    user: &User,
    mut link: Link,
) -> Result<Change<'a>> {
    // Asking again after a typo must disarm the link that went to the wrong person.
    if user.pending_email.as_ref() != Some(&link.email) {
        return Err(Error::InvalidLink);
    }
    let displaced = rules::displaceable_holder(app, &link.email).await?;
    let mut change = Change::by_owner(app, user, client);
    change.displace(displaced);
    change.user.replace_email(link.email.clone(), change.now);
    change.log(EventKind::EmailChanged)?;
    if let Some(old) = user.email.clone() {
        change.mail_to(MailKind::EmailChanged, old)?;
    }
    // This link alone outlives the change, so that repeating it gives the same answer.
    link.credentials_stamp = change.user.credentials_stamp;
    change.put(&link, Condition::Always)?;
    Ok(change)
}
