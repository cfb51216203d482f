//! Taking back a change of address, with the link that was mailed to the old one.

use super::take_back;
use crate::{
    Error, Latchkey, Result,
    flows::account::change_email::THEFT_TAKES,
    guards::{change::Change, links, rules, second_factor, sso::required},
    records::{EventKind, LinkPurpose, Passkey},
    store::{Condition, retry},
    values::{LinkToken, Requester},
};

pub async fn undo(app: &Latchkey, requester: &Requester, token: &LinkToken) -> Result<()> {
    retry(async || {
        let (user, link) = links::open(app, token, &[LinkPurpose::UndoMove]).await?;
        let position = user.undoable_moves.iter().position(|it| Some(it.id) == link.undoes);
        let position = position.ok_or(Error::InvalidLink)?;
        let undone = &user.undoable_moves[position];
        let holder = rules::holder_in_the_way(app, &user, &undone.from).await?;
        let mut change = Change::by_owner(app, &user, requester);
        change.displace(holder);
        Box::pin(required::leave_with_undo(app, &mut change, &undone.from)).await?;
        // The later links went to the thief's addresses. An earlier one may still be the owner's.
        change.user.undoable_moves.truncate(position);
        take_back(
            &mut change,
            Some(&undone.from),
            undone.totp.clone(),
            EventKind::EmailChangeUndone,
        )?;
        // Required passkeys stay, so that the old mailbox alone cannot bypass them. Those that were
        // added shortly before the move, or since, may be the thief's, and go.
        let moved_at = undone.expires_at - LinkPurpose::UndoMove.lifetime();
        for passkey in second_factor::required_passkeys(app, &user).await? {
            if passkey.created_at + THEFT_TAKES <= moved_at {
                let kept = Passkey { passkey_stamp: change.user.passkey_stamp, ..passkey };
                change.put(&kept, Condition::Present)?;
            }
        }
        change.user.mark_verified();
        Ok(change.commit().await?.map(drop))
    })
    .await
}
