//! Making, changing and deleting SCIM groups. A large change is several transactions, and a repeat of
//! the request finishes one that was cut off.

use std::collections::{BTreeMap, BTreeSet};

use uuid::Uuid;

use super::{
    group_roles::Regrouping,
    resources::{MOST_GROUPS, saving},
};
use crate::{
    Result,
    guards::sso::provisioner::Provisioner,
    net::deadline,
    records::{Bucket, Org, Pointer, Record, Resource, Stamp},
    scim::{
        Kind,
        patch::{Edit, MemberEdit},
    },
    store::{Condition, Write, decode},
};

/// It leaves room for the group's own items among a transaction's hundred.
const BUCKETS_PER_WRITE: usize = 80;

impl Provisioner<'_> {
    /// Without an id it makes one.
    pub async fn write_group(&self, id: Option<Uuid>, edit: &Edit) -> Result<Resource> {
        self.amend("write_scim_group", async |now| {
            let before = now.stored(Kind::Group, id).await?;
            let stored = before.as_ref().map(Resource::document).transpose()?.unwrap_or_default();
            let document = edit.applied_to(Kind::Group, stored)?;
            let after = now.described(Kind::Group, before.as_ref(), &document)?;
            now.require_room(before.as_ref(), &after).await?;
            let is_done =
                now.regroup(after.id, before.as_ref(), Some(&after), &edit.members).await?;
            Ok(is_done.then_some(after))
        })
        .await
    }

    pub async fn delete_group(&self, id: Uuid) -> Result<()> {
        let nobody = &MemberEdit { is_whole: true, ..MemberEdit::default() };
        self.amend("delete_scim_group", async |now| {
            let before = now.resource(Kind::Group, id).await?;
            Ok(now.regroup(id, Some(&before), None, nobody).await?.then_some(()))
        })
        .await
    }

    /// The ids of its SCIM users.
    pub async fn members_of(&self, group_id: Uuid) -> Result<BTreeSet<Uuid>> {
        Ok(members_in(&self.all_buckets(group_id).await?))
    }

    /// False if it lost a race.
    async fn regroup(
        &self,
        group_id: Uuid,
        before: Option<&Resource>,
        after: Option<&Resource>,
        edit: &MemberEdit,
    ) -> Result<bool> {
        deadline::allow_longest();
        let role = |group: Option<&Resource>| self.org.group_roles.get(&group?.name);
        let (gave, gives) = (role(before), role(after));
        let buckets = match edit.is_whole || gave != gives {
            true => self.all_buckets(group_id).await?,
            false => self.buckets(group_id, edit.added.union(&edit.removed)).await?,
        };
        let had = members_in(&buckets);
        let mut members = self.users_among(edit.added.difference(&had)).await?;
        members.extend(had.iter().filter(|id| edit.keeps(**id)));
        let moved = match (gave == gives, gives) {
            (true, None) => BTreeSet::new(),
            (true, Some(_)) => &had ^ &members,
            (false, _) => &had | &members,
        };
        // Roles come first, since a repeat would find nobody moved once the members are written.
        let name = after.map(|group| group.name.as_str());
        self.follow_groups(&moved, Some(&Regrouping { group_id, name, members: &members })).await?;
        let writes = self.refilling(group_id, buckets, &members)?;
        let is_done = self.commit_in_steps(&writes, saving(before, after)?).await;
        self.settle_roles(&moved).await?;
        is_done
    }

    /// The writes that leave these buckets with `members`.
    fn refilling(
        &self,
        group_id: Uuid,
        stored: Vec<Bucket>,
        members: &BTreeSet<Uuid>,
    ) -> Result<Vec<Write>> {
        let mut buckets =
            BTreeMap::from_iter(stored.into_iter().map(|it| (it.number, (it, BTreeSet::new()))));
        for id in members {
            let empty = Bucket::empty(self.org.id, group_id, *id);
            buckets.entry(empty.number).or_insert((empty, BTreeSet::new())).1.insert(*id);
        }
        let changed = buckets.into_values().filter(|(bucket, wanted)| bucket.members != *wanted);
        changed.map(|(bucket, wanted)| refill(bucket, wanted)).collect()
    }

    /// `last` goes with the last step, so that a group is made only when it is whole, and deleted only
    /// when it is empty.
    async fn commit_in_steps(&self, buckets: &[Write], last: Vec<Write>) -> Result<bool> {
        let mut steps = buckets.chunks(BUCKETS_PER_WRITE);
        let last = [steps.next_back().unwrap_or_default(), &last].concat();
        for step in steps {
            if !self.commit(None, step.to_vec()).await? {
                return Ok(false);
            }
        }
        if buckets.is_empty() && last.is_empty() { Ok(true) } else { self.commit(None, last).await }
    }

    /// Takes a user who is being deleted out of every group. False if it lost a race.
    pub(super) async fn leave_groups(&self, id: Uuid) -> Result<bool> {
        let (store, prefix) = (&self.app.store, Pointer::name_prefix(Kind::Group));
        let groups =
            store.first_in::<Pointer>(&Org::partition(self.org.id), &prefix, MOST_GROUPS).await?;
        let keys = Vec::from_iter(
            groups.iter().map(|group| Bucket::empty(self.org.id, group.id, id).key()),
        );
        let mut writes = Vec::new();
        for item in store.get_all(keys).await? {
            let bucket: Bucket = decode(item)?;
            let mut rest = bucket.members.clone();
            if rest.remove(&id) {
                writes.push(refill(bucket, rest)?);
            }
        }
        self.commit_in_steps(&writes, Vec::new()).await
    }

    async fn all_buckets(&self, group_id: Uuid) -> Result<Vec<Bucket>> {
        self.app.store.first_in(&Org::partition(self.org.id), &Bucket::prefix(group_id), 256).await
    }

    async fn buckets(
        &self,
        group_id: Uuid,
        ids: impl Iterator<Item = &Uuid>,
    ) -> Result<Vec<Bucket>> {
        let keys = Vec::from_iter(ids.map(|id| Bucket::empty(self.org.id, group_id, *id).key()));
        self.app.store.get_all(keys).await?.into_iter().map(decode).collect()
    }

    /// A provider may list someone whom it has just deleted, and the others must still be taken.
    async fn users_among(&self, ids: impl Iterator<Item = &Uuid>) -> Result<BTreeSet<Uuid>> {
        let persons = self.persons(&Vec::from_iter(ids.copied())).await?;
        Ok(persons.into_iter().map(|(id, _)| id).collect())
    }
}

fn members_in(buckets: &[Bucket]) -> BTreeSet<Uuid> {
    buckets.iter().flat_map(|bucket| &bucket.members).copied().collect()
}

fn refill(bucket: Bucket, members: BTreeSet<Uuid>) -> Result<Write> {
    let as_read = bucket.revision.map_or(Condition::Absent, Condition::Revision);
    match members.is_empty() {
        true => Ok(Write::delete(bucket.key(), as_read)),
        false => Write::put(&Bucket { members, revision: Some(Stamp::new()), ..bucket }, as_read),
    }
}
