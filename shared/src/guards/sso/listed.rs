//! What SCIM has said of someone that bears on their membership.

use std::collections::{BTreeMap, BTreeSet};

use uuid::Uuid;

use crate::{
    Latchkey, Result,
    guards::change::Change,
    records::{Bucket, Member, Org, Pointer, Provisioned, Record, Resource, Stamp},
    scim::Kind,
    store::{Write, decode},
};

/// For each of these SCIM users, their groups that give a role, by id and name.
pub(crate) async fn groups_with_roles(
    app: &Latchkey,
    org: &Org,
    ids: &BTreeSet<Uuid>,
) -> Result<BTreeMap<Uuid, Vec<(Uuid, String)>>> {
    let keys = org.group_roles.iter().map(|(name, _)| Pointer::by_name(org.id, Kind::Group, name));
    let mut names = BTreeMap::new();
    for item in app.store.get_all(Vec::from_iter(keys)).await? {
        let Pointer { id, group_name, .. } = decode(item)?;
        names.extend(group_name.map(|name| (id, name)));
    }
    let buckets = |group| ids.iter().map(move |id| Bucket::empty(org.id, group, *id).key());
    let keys = BTreeSet::from_iter(names.keys().copied().flat_map(buckets));
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for item in app.store.get_all(keys).await? {
        let Bucket { group_id, members, .. } = decode(item)?;
        for id in members.intersection(ids) {
            groups
                .entry(*id)
                .or_default()
                .extend(names.get(&group_id).map(|it| (group_id, it.clone())));
        }
    }
    Ok(groups)
}

pub(crate) async fn group_names(app: &Latchkey, org: &Org, id: Uuid) -> Result<Vec<String>> {
    let groups = groups_with_roles(app, org, &BTreeSet::from([id])).await?;
    Ok(groups.into_values().flatten().map(|(_, name)| name).collect())
}

/// The active SCIM user who has the email of someone who is signing in.
pub(super) struct Listed {
    resource: Resource,
    person: Provisioned,
    /// It stands for another account, which has changed its email and is still a member. Were the
    /// link moved, that one would outlast a deactivation.
    pub(super) is_anothers: bool,
}

impl Listed {
    pub(super) async fn read(
        app: &Latchkey,
        org_id: Uuid,
        id: Uuid,
        user_id: Uuid,
    ) -> Result<Option<Self>> {
        let key = Resource::key_for(org_id, Kind::User, id);
        let Some(resource) = app.store.get_as_batch::<Resource>(&key).await? else {
            return Ok(None);
        };
        let Some(person) = resource.person.clone() else { return Ok(None) };
        let other: Option<Member> = match person.user_id.filter(|linked| *linked != user_id) {
            Some(other) => app.store.get_as_batch(&Member::key_for(org_id, other)).await?,
            None => None,
        };
        Ok(Some(Self { resource, person, is_anothers: other.is_some() }))
    }

    pub(super) async fn groups(&self, app: &Latchkey, org: &Org) -> Result<Vec<String>> {
        group_names(app, org, self.resource.id).await
    }

    pub(super) fn awaits_link(&self, user_id: Uuid) -> bool {
        !self.is_anothers && self.person.user_id != Some(user_id)
    }

    /// For a change that leaves its user a member. One that `joins` races with a deactivation, so it
    /// always writes.
    pub(super) fn link(self, change: &mut Change<'_>, joins: bool) -> Result<()> {
        let user_id = Some(change.user.id);
        if joins || self.awaits_link(change.user.id) {
            let (read, person) =
                (self.resource.revision, Some(Provisioned { user_id, ..self.person }));
            let linked = Resource { person, revision: Stamp::new(), ..self.resource };
            change.also(&[Write::replace(&linked, read)?]);
        }
        Ok(())
    }
}
