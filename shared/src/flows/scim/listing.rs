//! Finding an organisation's SCIM users and groups.

use std::collections::BTreeMap;

use serde_json::json;
use uuid::Uuid;

use crate::{
    Result, ScimFault,
    guards::sso::provisioner::Provisioner,
    net::deadline,
    records::{Bucket, Org, Pointer, Provisioned, Record, Resource},
    scim::{Kind, filter::Filter},
    store::decode,
};

pub const MOST_RESULTS: usize = 200;
const USERS_PER_TURN: usize = 500;

pub struct Search {
    pub filter: Option<Filter>,
    pub skip: usize,
    pub count: usize,
}

pub struct Found {
    pub total: usize,
    pub page: Vec<Resource>,
}

impl Provisioner<'_> {
    /// The order means nothing, but it is the same each time.
    pub async fn search(&self, kinds: &[Kind], search: &Search) -> Result<Found> {
        let (mut all, filter) = (Found { total: 0, page: Vec::new() }, search.filter.as_ref());
        filter.iter().try_for_each(|filter| require_a_lead(kinds, filter))?;
        for kind in kinds {
            let (skip, room) =
                (search.skip.saturating_sub(all.total), search.count.min(MOST_RESULTS));
            let found = self.page(*kind, filter, skip, room - all.page.len()).await?;
            all.total += found.total;
            all.page.extend(found.page);
        }
        Ok(all)
    }

    async fn page(
        &self,
        kind: Kind,
        filter: Option<&Filter>,
        skip: usize,
        count: usize,
    ) -> Result<Found> {
        if let Some(filter) = filter {
            let all = self.matching(kind, filter).await?;
            return Ok(Found {
                total: all.len(),
                page: all.into_iter().skip(skip).take(count).collect(),
            });
        }
        let total = usize::try_from(self.count(kind).await?).unwrap_or_default();
        if count == 0 || skip >= total {
            return Ok(Found { total, page: Vec::new() });
        }
        deadline::allow_longest();
        let ids = self.ids_at(&Pointer::name_prefix(kind), skip + count).await?;
        Ok(Found { total, page: self.resources(kind, ids.into_iter().skip(skip).collect()).await? })
    }

    async fn matching(&self, kind: Kind, filter: &Filter) -> Result<Vec<Resource>> {
        let member = filter.wants("members").and_then(|id| id.parse::<Uuid>().ok());
        let mut found = Vec::new();
        for resource in self.resources(kind, self.candidates(kind, filter).await?).await? {
            let mut document = resource.document()?;
            document.insert("id".to_owned(), json!(resource.id));
            if let Some(member) = member {
                let key = Bucket::empty(self.org.id, resource.id, member).key();
                let bucket = self.app.store.get_as_batch::<Bucket>(&key).await?;
                if bucket.is_some_and(|it| it.members.contains(&member)) {
                    document.insert("members".to_owned(), json!({"value": member}));
                }
            }
            found.extend(filter.matches(&document).then_some(resource));
        }
        Ok(found)
    }

    async fn candidates(&self, kind: Kind, filter: &Filter) -> Result<Vec<Uuid>> {
        let unique = kind.unique_attribute();
        if let Some(id) = filter.wants("id") {
            Ok(Vec::from_iter(id.parse()))
        } else if let Some(name) = filter.wants(unique) {
            let pointer =
                self.app.store.get_as_batch(&Pointer::by_name(self.org.id, kind, name)).await?;
            Ok(Vec::from_iter(pointer.map(|it: Pointer| it.id)))
        } else if let Some(alias) = filter.wants("externalId").or(filter.wants("emails")) {
            self.ids_at(&Pointer::alias_prefix(kind, Resource::alias(alias)), MOST_RESULTS).await
        } else {
            Ok(Vec::new())
        }
    }

    async fn ids_at(&self, prefix: &str, count: usize) -> Result<Vec<Uuid>> {
        let pointers =
            self.app.store.first_in::<Pointer>(&Org::partition(self.org.id), prefix, count).await?;
        Ok(pointers.into_iter().map(|pointer| pointer.id).collect())
    }

    /// Whom each of these users stands for. They are read in turns, which spares memory and the partition.
    pub(super) async fn persons(&self, ids: &[Uuid]) -> Result<Vec<(Uuid, Provisioned)>> {
        let mut persons = Vec::new();
        for turn in ids.chunks(USERS_PER_TURN) {
            let users = self.resources(Kind::User, turn.to_vec()).await?;
            persons.extend(users.into_iter().filter_map(|user| Some((user.id, user.person?))));
        }
        Ok(persons)
    }

    /// Those that exist, in the order of `ids`.
    async fn resources(&self, kind: Kind, ids: Vec<Uuid>) -> Result<Vec<Resource>> {
        let keys = Vec::from_iter(ids.iter().map(|id| Resource::key_for(self.org.id, kind, *id)));
        let mut by_id = BTreeMap::new();
        for item in self.app.store.get_all(keys).await? {
            let resource: Resource = decode(item)?;
            by_id.insert(resource.id, resource);
        }
        Ok(ids.iter().filter_map(|id| by_id.remove(id)).collect())
    }
}

/// A filter must name something that leads to its resources, since no request reads them all.
fn require_a_lead(kinds: &[Kind], filter: &Filter) -> Result<()> {
    let unique = kinds.iter().map(|kind| kind.unique_attribute());
    if unique.chain(["id", "externalId", "emails"]).any(|name| filter.wants(name).is_some()) {
        return Ok(());
    }
    let why = "A filter must compare id, externalId, a user's userName or email, or a group's displayName";
    Err(ScimFault::InvalidFilter.because(why))
}
