//! Bringing members' roles in line with their SCIM groups.

use std::collections::{BTreeMap, BTreeSet};

use futures_util::future::try_join_all;
use uuid::Uuid;

use crate::{
    Result,
    guards::{
        orgs::roster::Roster,
        sso::{joining, listed, provisioner::Provisioner, required::is_staff},
    },
    records::{Member, User},
    store::{decode, retry},
    values::OrgRole,
};

/// Each takes two of a transaction's hundred writes.
const MEMBERS_PER_WRITE: usize = 50;
const WRITES_AT_ONCE: usize = 4;

/// A group as it is about to be.
pub(super) struct Regrouping<'a> {
    pub(super) group_id: Uuid,
    /// `None` if it is being deleted.
    pub(super) name: Option<&'a str>,
    pub(super) members: &'a BTreeSet<Uuid>,
}

impl Provisioner<'_> {
    /// Goes on until no role is left to change, since another of their groups may be changing too.
    pub(super) async fn settle_roles(&self, ids: &BTreeSet<Uuid>) -> Result<()> {
        retry(async || Ok((!self.follow_groups(ids, None).await?).then_some(()))).await
    }

    /// Gives these SCIM users' members the roles of their groups. True if any had another.
    pub(super) async fn follow_groups(
        &self,
        ids: &BTreeSet<Uuid>,
        coming: Option<&Regrouping<'_>>,
    ) -> Result<bool> {
        if ids.is_empty() {
            return Ok(false);
        }
        let (app, org) = (self.app, &self.org);
        let (members, mut groups) =
            tokio::try_join!(self.members_behind(ids), listed::groups_with_roles(app, org, ids))?;
        let mut due = Vec::new();
        for (id, member) in members {
            let stored = groups.remove(&id).into_iter().flatten();
            let others = stored.filter(|(group, _)| coming.is_none_or(|it| it.group_id != *group));
            let joined = coming.filter(|it| it.members.contains(&id)).and_then(|it| it.name);
            let names =
                Vec::from_iter(others.map(|(_, name)| name).chain(joined.map(str::to_owned)));
            due.extend(
                joining::new_role(org, &self.roles, &member, &names).map(|role| (member, role)),
            );
        }
        let staff = self.staff_among(&due).await?;
        due.retain(|(member, _)| !staff.contains(&member.user_id));
        for batch in due.chunks(MEMBERS_PER_WRITE * WRITES_AT_ONCE) {
            try_join_all(Vec::from_iter(batch.chunks(MEMBERS_PER_WRITE).map(|it| self.give(it))))
                .await?;
        }
        Ok(!due.is_empty())
    }

    /// The member that each active one of these SCIM users stands for.
    async fn members_behind(&self, ids: &BTreeSet<Uuid>) -> Result<Vec<(Uuid, Member)>> {
        let persons = self.persons(&Vec::from_iter(ids.iter().copied())).await?.into_iter();
        let active = persons.filter(|(_, person)| person.is_active);
        let linked = BTreeMap::from_iter(active.filter_map(|(id, it)| Some((it.user_id?, id))));
        let keys =
            Vec::from_iter(linked.keys().map(|user_id| Member::key_for(self.org.id, *user_id)));
        let mut members = Vec::new();
        for item in self.app.store.get_all(keys).await? {
            let member: Member = decode(item)?;
            members.extend(linked.get(&member.user_id).map(|id| (*id, member)));
        }
        Ok(members)
    }

    async fn staff_among(&self, due: &[(Member, OrgRole)]) -> Result<BTreeSet<Uuid>> {
        let keys = Vec::from_iter(due.iter().map(|(member, _)| User::key_for(member.user_id)));
        let users = self.app.store.get_all(keys).await?.into_iter().map(decode::<User>);
        Ok(users
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .filter(is_staff)
            .map(|it| it.id)
            .collect())
    }

    /// If it loses a race, [`Self::settle_roles`] finds these roles still due.
    async fn give(&self, due: &[(Member, OrgRole)]) -> Result<()> {
        let mut roster = Roster::default();
        for (member, role) in due {
            roster.follow_provider(self.app, member, role).await?;
        }
        self.app.store.commit(&roster.into_writes()).await.map(drop)
    }
}
