//! Asking to move one's account to another address.

use crate::{
    Error, Latchkey, Result,
    guards::{
        caller::SignedIn,
        limits::{self, Attempt},
    },
    records::{EventKind, MailKind},
    values::{Email, Password},
};

/// Does not look whether the address is taken, so it cannot tell. The mailer does.
pub async fn request_email_change(
    app: &Latchkey,
    caller: &SignedIn,
    new: &Email,
    password: Option<&Password>,
) -> Result<()> {
    if caller.user.email.as_ref() == Some(new) {
        return Err(Error::field("newEmail", "That is already this account's address"));
    }
    caller.require_password(app, password).await?;
    let request = caller.amend(app, |change, _| {
        change.user.pending_email = Some(new.clone());
        change.log(EventKind::EmailChangeRequested)?;
        change.mail_to(MailKind::ConfirmNewEmail, new.clone())
    });
    let mut attempts = Attempt::for_mail(app, MailKind::ConfirmNewEmail, new, &caller.client);
    limits::limited(app, &mut attempts, request).await.map(drop)
}
