//! Deleting one's own account. [`super::lifecycle`] erases what it leaves.

use crate::{
    Latchkey, Result,
    flows::orgs::resignation::{self, Resignation},
    guards::{
        caller::SignedIn,
        change::Change,
        proof::{Fresh, Proof},
    },
    records::{MailKind, OutboxItem},
    store::{Condition, Tried, retry_with},
};

pub async fn delete(app: &Latchkey, caller: &SignedIn, proof: &Proof) -> Result<()> {
    let proved = &caller.prove(app, proof, Fresh::AnyLogin).await?;
    let delete = |root| {
        retry_with((caller.user.clone(), false), move |(user, mut is_spent)| async move {
            let mut change = Change::by_session(app, &user, &caller.requester);
            if !is_spent {
                proved.spend(root, &mut change)?;
            }
            let resignation = match app.settings.has_orgs() {
                true => resignation::plan(app, user.id).await?,
                false => Resignation::With(Vec::new()),
            };
            match resignation {
                Resignation::With(writes) => {
                    change.also(&writes);
                    delete_and_tell(&mut change)?;
                    if change.commit().await?.is_some() {
                        return Ok(Tried::Done(()));
                    }
                }
                // The code is spent before the first step, so that a wrong one costs nothing.
                Resignation::After(steps) => {
                    if change.commit().await?.is_some() {
                        is_spent = true;
                        steps.take(app).await?;
                    }
                }
            }
            caller.reread(app).await.map(|(user, _)| Tried::Again((user, is_spent)))
        })
    };
    Box::pin(proved.counting(app, delete)).await
}

fn delete_and_tell(change: &mut Change<'_>) -> Result<()> {
    change.delete_user();
    // Also tell each address that holds an undo link: it may be the owner's, and the present one a
    // thief's.
    let now = change.now;
    let left = change.user.undoable_moves.iter().filter(|undoable| now < undoable.expires_at);
    let mut emails = Vec::from_iter(left.map(|undoable| undoable.from.clone()));
    emails.extend(change.user.email.clone().filter(|present| !emails.contains(present)));
    emails.into_iter().try_for_each(|to| {
        let notice = OutboxItem::new(MailKind::AccountDeleted, to, None, now);
        change.put(&notice, Condition::Always)
    })
}
