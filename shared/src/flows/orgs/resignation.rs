//! What the deletion of an account must first do to the organisations that it owns. Its other
//! memberships give no access once it is gone, and [`super::lifecycle`] erases them.

use uuid::Uuid;

use crate::{
    Latchkey, Result,
    guards::orgs::{
        for_token,
        roster::{MOST_ORGS_PER_USER, Roster},
    },
    records::{Org, Tally},
    store::{Condition, Write, find},
};

/// Each takes up to six of a transaction's hundred writes, and the account needs room too.
const ORGS_PER_STEP: usize = 10;

pub(crate) enum Resignation {
    /// The deletion must include these writes.
    With(Vec<Write>),
    /// Too much for one transaction. Take these steps first, and then plan again.
    After(Steps),
}

pub(crate) struct Steps(Vec<Vec<Write>>);

/// Fails if the user is the last owner of an organisation that has other members.
pub(crate) async fn plan(app: &Latchkey, user_id: Uuid) -> Result<Resignation> {
    let own_key = Tally::of_user(user_id);
    let Some(own) = app.store.get_as_batch::<Tally>(&own_key).await? else {
        return Ok(Resignation::With(vec![Write::check(own_key, Condition::Absent)]));
    };
    let mut owned = match own.owners {
        0 => Vec::new(),
        _ => for_token::memberships(app, user_id, MOST_ORGS_PER_USER).await?,
    };
    owned.retain(|member| member.role.is_owner());
    let keys = owned.iter().flat_map(|it| [Org::key_for(it.org_id), Tally::of_org(it.org_id)]);
    let items = app.store.get_all(keys).await?;
    let mut steps = Vec::new();
    for chunk in owned.chunks(ORGS_PER_STEP) {
        let mut roster = Roster::default();
        for owner in chunk {
            let org = find::<Org>(&items, &Org::key_for(owner.org_id))?;
            match org.zip(find(&items, &Tally::of_org(owner.org_id))?) {
                Some((org, tally)) => roster.resign(&org, &tally, owner)?,
                None => roster.erase(owner),
            }
        }
        steps.push(roster);
    }
    if steps.len() > 1 {
        return Ok(Resignation::After(Steps(steps.into_iter().map(Roster::into_writes).collect())));
    }
    let mut last = steps.pop().unwrap_or_default();
    last.require_nothing_owned(user_id);
    Ok(Resignation::With(last.into_writes()))
}

impl Steps {
    /// A step that has gone stale is left to the next plan.
    pub(crate) async fn take(self, app: &Latchkey) -> Result<()> {
        for step in self.0 {
            let _ = app.store.commit(&step).await?;
        }
        Ok(())
    }
}
