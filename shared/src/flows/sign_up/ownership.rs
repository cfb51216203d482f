//! What goes when an address is first proved: whoever set the account up had not shown that it is theirs.

use crate::{
    Latchkey, Result,
    flows::providers::identities,
    guards::{change::Change, session::Carried},
    records::{EventKind, Identity, MailKind},
};

/// For a login that proves the address. Returns whether the account may have been a stranger's.
pub(crate) async fn claim_by_login(
    app: &Latchkey,
    change: &mut Change<'_>,
    carried: Carried<'_>,
) -> Result<bool> {
    if change.user.email_verified {
        return Ok(false);
    }
    // With the account's session and its mailbox, they are the one who set it up.
    let may_be_a_strangers = !carried.is_of(app, &change.user).await?;
    if may_be_a_strangers {
        remove_what_was_set_up(change)?;
    }
    change.user.mark_proved();
    change.log(EventKind::EmailVerified)?;
    Ok(may_be_a_strangers)
}

/// Whether it was made through a provider that did not vouch for its address, and by someone who
/// may not be the sender of this request.
pub(crate) async fn has_strangers_identity(
    app: &Latchkey,
    change: &Change<'_>,
    carried: Carried<'_>,
) -> Result<bool> {
    Ok(change.user.identities.iter().any(Identity::is_unvouched)
        && !carried.is_of(app, &change.user).await?)
}

pub(super) fn remove_what_was_set_up(change: &mut Change<'_>) -> Result<()> {
    if change.user.has_password_here_or_at_cognito() {
        change.log(EventKind::PasswordRemoved)?;
        change.mail(MailKind::PasswordRemoved)?;
    }
    identities::remove_suspects(change, |_| true)?;
    change.user.replace_password(None, change.now);
    change.user.password_reset_at = Some(change.now);
    change.revoke_api_keys()
}
