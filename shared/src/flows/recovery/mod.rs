//! Getting back into an account.

pub mod check_link;
pub mod mail_requests;
pub mod reset_password;
pub mod undo_email_change;

use crate::{
    Result,
    flows::providers::identities,
    guards::change::Change,
    records::{EventKind, MailDetail, MailKind, Stamp, Totp},
    values::Email,
};

/// Takes the account back from whoever has it, for the owner of `email` or of its present address.
/// Every way in goes, and a new kind of credential must go here too. The owner is mailed a link to
/// set a password.
pub(super) fn take_back(
    change: &mut Change<'_>,
    email: Option<&Email>,
    totp: Option<Totp>,
    kind: EventKind,
) -> Result<()> {
    change.user.replace_password(None, change.now);
    change.user.passkey_stamp = Stamp::new();
    identities::unlink_all(change)?;
    change.user.totp = totp;
    change.revoke_api_keys()?;
    if let Some(email) = email {
        impose_address(change, email)?;
    }
    change.log(kind)?;
    change.mail(MailKind::AccountRecovered)
}

/// Moves the account without its user's say. The old address is told, and gets no undo link.
pub(super) fn impose_address(change: &mut Change<'_>, email: &Email) -> Result<()> {
    let old = change.user.email.clone();
    if old.as_ref() == Some(email) {
        return Ok(());
    }
    change.user.replace_email(email.clone(), change.now);
    change.log_about(EventKind::EmailChanged, old.as_ref())?;
    old.map_or(Ok(()), |old| {
        change.mail_about(MailKind::EmailChanged, old, Some(MailDetail::ImposedMove))
    })
}
