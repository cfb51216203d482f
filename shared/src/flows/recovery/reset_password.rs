//! Setting a password from a mailed link: a reset, or an invitation.

use crate::{
    Error, Latchkey, Result,
    guards::{MOST_TRIES, change::Change, links, rules},
    records::{EventKind, LinkPurpose, MailKind},
    values::{Client, LinkToken, NewPassword},
};

const PURPOSES: &[LinkPurpose] = &[LinkPurpose::ResetPassword, LinkPurpose::Invitation];

/// Leaves second factors in place: a mailbox alone must not get round them.
pub async fn reset(
    app: &Latchkey,
    client: &Client,
    token: &LinkToken,
    password: &NewPassword,
) -> Result<()> {
    let (mut user, link) = links::open(app, token, PURPOSES).await?;
    rules::refuse_personal_password(app, &user, password, "newPassword")?;
    let hash = app.hasher.hash(password).await?;
    for _ in 0..MOST_TRIES {
        let mut change = Change::by_owner(app, &user, client);
        // This voids every link, the one in hand included, so of racing requests one wins.
        change.user.replace_password(Some(hash.clone()), change.now);
        change.user.revoke_api_keys();
        change.user.mark_verified();
        change.user.password_reset_at = Some(change.now);
        change.remember_client()?;
        change.log(EventKind::PasswordReset)?;
        if link.purpose == LinkPurpose::ResetPassword {
            change.mail(MailKind::PasswordChanged)?;
        }
        if change.commit().await?.is_some() {
            return Ok(());
        }
        (user, _) = links::open(app, token, PURPOSES).await?;
    }
    Err(Error::contended())
}
