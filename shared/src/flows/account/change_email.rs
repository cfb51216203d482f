//! Moving one's account to another address.

use std::time::Duration;

use uuid::Uuid;

use crate::{
    Error, Latchkey, Result,
    clock::days,
    guards::{
        caller::SignedIn,
        change::{Change, Notice},
        limits::{self, Attempt},
        proof::{Fresh, Proof},
        rules, second_factor,
        sso::{joining, required},
    },
    problem,
    records::{Basis, EventKind, Link, LinkPurpose, MailDetail, MailKind, Move, SignOut, User},
    store::Condition,
    values::{Email, Requester},
};

/// Moves past this many get no undo link. The earliest links stay, so that a thief cannot crowd out
/// the owner's.
const MOST_UNDOABLE_MOVES: usize = 5;
/// A passkey, or a session that turned TOTP on, counts as the owner's and not a thief's once it is
/// this old.
pub(crate) const THEFT_TAKES: Duration = days(1);

/// Leaves it to the mailer to check whether the address is taken, so that the answer cannot show
/// it.
pub async fn request_email_change(
    app: &Latchkey,
    caller: &SignedIn,
    new: &Email,
    proof: &Proof,
) -> Result<()> {
    if caller.user.email.as_ref() == Some(new) {
        return Err(Error::field("newEmail", problem!(EmailUnchanged, "error-email-unchanged")));
    }
    rules::require_allowed_domain(app, new)?;
    required::refuse_move(app, &caller.user, new).await?;
    let proved = caller.prove(app, proof, Fresh::TwoFactorLogin).await?;
    let request = proved.amend(app, |change, session| {
        change.user.pending_email = Some(new.clone());
        // A new session that turned TOTP on is suspect, except where a second factor is required:
        // there every owner's first session does so.
        change.user.mover_added_totp = session.predates_totp
            && change.now < session.created_at + THEFT_TAKES
            && !second_factor::is_required(app, &change.user);
        change.log(EventKind::EmailChangeRequested)?;
        change.count_notice(Notice::OrRefuse);
        change.mail_to(MailKind::ConfirmNewEmail, new.clone())
    });
    let mut attempts = Attempt::for_mail(app, MailKind::ConfirmNewEmail, new, &caller.requester);
    limits::limited(app, &mut attempts, request).await
}

/// Voids the link that was mailed to the new email, if there is one.
pub async fn cancel_email_change(app: &Latchkey, caller: &SignedIn) -> Result<()> {
    if caller.user.pending_email.is_none() {
        return Ok(());
    }
    let cancel = caller.amend(app, |change, _| {
        change.user.pending_email = None;
        Ok(())
    });
    cancel.await.map(drop)
}

/// The change that the link mailed to the new address makes, once `links::open_unless_done` has found it live.
pub(crate) async fn move_address<'a>(
    app: &'a Latchkey,
    requester: &'a Requester,
    user: &User,
    mut link: Link,
) -> Result<Change<'a>> {
    let new = link.email.clone().ok_or(Error::InvalidLink)?;
    rules::require_allowed_domain(app, &new)?;
    required::refuse_move(app, user, &new).await?;
    // Signing everyone out writes to no account and leaves `pending_email` in place, so check for
    // it here.
    let mailed_at = link.expires_at - link.purpose.lifetime();
    if app
        .store
        .get::<SignOut>(&SignOut::only_key())
        .await?
        .is_some_and(|order| mailed_at <= order.at)
    {
        return Err(Error::InvalidLink);
    }
    let displaced = rules::displaceable_holder(app, &new).await?;
    let mut change = Change::by_owner(app, user, requester);
    change.displace(displaced);
    Box::pin(joining::before_move(app, &mut change)).await?;
    let is_return = change.user.forget_moves_since(&new, change.now);
    let undoable = if is_return { None } else { keep_undoable(&mut change) };
    change.user.replace_email(new, change.now);
    change.user.mark_verified();
    // A session chose this address, so the identity that made the account is like one that a session linked.
    change.user.settle_unvouched_identities(&Basis::Linked);
    change.log_about(EventKind::EmailChanged, user.email.as_ref())?;
    if let Some(old) = user.email.clone() {
        change.count_notice(Notice::OrRefuse);
        change.mail_about(MailKind::EmailChanged, old, undoable.map(MailDetail::UndoableMove))?;
    }
    // This link alone outlives the change, so that repeating it gives the same answer.
    link.credentials_stamp = change.user.credentials_stamp;
    change.put(&link, Condition::Always)?;
    Ok(change)
}

/// An unverified address may be a stranger's, who must not be handed the account.
fn keep_undoable(change: &mut Change<'_>) -> Option<Uuid> {
    let (user, now) = (&mut change.user, change.now);
    let open = user.undoable_moves.iter().filter(|undoable| now < undoable.expires_at).count();
    let from = user.email.clone().filter(|_| user.email_verified && open < MOST_UNDOABLE_MOVES)?;
    let totp = user.totp.clone().filter(|_| !user.mover_added_totp);
    let id = Uuid::new_v4();
    user.undoable_moves.push(Move {
        id,
        from,
        totp,
        expires_at: now + LinkPurpose::UndoMove.lifetime(),
    });
    Some(id)
}
