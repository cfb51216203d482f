//! Making the claims agree with the users. A point-in-time restore can hold half a transaction: a
//! claim that blocks a name for no one, or a user whom no name finds. Only the command line does this.

use std::collections::BTreeSet;

use uuid::Uuid;

use super::migration::{each_batch, patiently};
use crate::{
    Latchkey, Result,
    records::{Claim, Key, Record, User},
    store::{Commit, Condition, Write, decode},
};

/// The most keys in a batch read.
const BATCH: usize = 100;

#[derive(Default, serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Repaired {
    /// Names that were reserved for an account that does not have them.
    pub released: usize,
    /// Names that did not lead to their account.
    pub restored: usize,
    /// Accounts with a name that another account has too, and keeps.
    pub conflicts: BTreeSet<Uuid>,
}

/// Safe to repeat, and to run while requests are served: each write is on condition that the user
/// is as it was read. A user who has changed since is left for the next run.
pub async fn repair(app: &Latchkey) -> Result<Repaired> {
    let mut done = Repaired::default();
    each_batch(app, Claim::SORT_KEY, async |claims| release(app, claims, &mut done).await).await?;
    each_batch(app, User::SORT_KEY, async |users| restore(app, users, &mut done).await).await?;
    Ok(done)
}

async fn release(app: &Latchkey, claims: &[Claim], done: &mut Repaired) -> Result<()> {
    let ids: BTreeSet<Uuid> = claims.iter().map(|claim| claim.user_id).collect();
    let users: Vec<User> = read(app, ids.into_iter().map(User::key_for)).await?;
    for claim in claims {
        let unchanged = match users.iter().find(|user| user.id == claim.user_id) {
            Some(user) if user.claims().iter().any(|own| own.name == claim.name) => continue,
            Some(user) => Condition::Revision(user.revision),
            None => Condition::Absent,
        };
        let writes = [
            Write::check(User::key_for(claim.user_id), unchanged),
            Write::delete(claim.key(), Condition::NoOtherHolder(claim.user_id)),
        ];
        done.released += usize::from(commit(app, &writes).await?);
    }
    Ok(())
}

async fn restore(app: &Latchkey, users: &[User], done: &mut Repaired) -> Result<()> {
    let names: BTreeSet<String> =
        users.iter().flat_map(User::claims).map(|claim| claim.name).collect();
    let stored: Vec<Claim> = read(app, names.iter().map(|name| Claim::key_for(name))).await?;
    for user in users {
        for claim in user.claims().into_iter().filter(|claim| !stored.contains(claim)) {
            let writes = [
                Write::check(user.key(), Condition::Revision(user.revision)),
                Write::put(&claim, Condition::NoOtherHolder(user.id))?,
            ];
            if commit(app, &writes).await? {
                done.restored += 1;
            } else if app.store.user(user.id).await?.as_ref() == Some(user) {
                done.conflicts.insert(user.id);
            }
        }
    }
    Ok(())
}

async fn read<T: Record>(app: &Latchkey, keys: impl Iterator<Item = Key>) -> Result<Vec<T>> {
    let mut items = Vec::new();
    for batch in keys.collect::<Vec<_>>().chunks(BATCH) {
        items.extend(patiently(async || app.store.get_many(batch).await).await?);
    }
    items.into_iter().map(decode).collect()
}

async fn commit(app: &Latchkey, writes: &[Write]) -> Result<bool> {
    Ok(patiently(async || app.store.commit(writes).await).await? == Commit::Done)
}
