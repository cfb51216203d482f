//! Storing a user or a group, with what it can be found by.

use serde_json::Value;
use uuid::Uuid;

use crate::{
    Error, Reason, Result, ScimFault, Sought, crypto,
    guards::sso::provisioner::Provisioner,
    records::{Pointer, Record, Resource, ResourceCount, Stamp},
    scim::{Document, Kind},
    store::{Addend, Condition, Write, find},
};

const MOST_USERS: i64 = 100_000;
pub(super) const MOST_GROUPS: usize = 2000;
const MOST_BYTES: usize = 16 * 1024;
const MOST_EMAILS_FOUND_BY: usize = 5;

impl Provisioner<'_> {
    pub async fn resource(&self, kind: Kind, id: Uuid) -> Result<Resource> {
        let found = self.app.store.get_as_batch(&Resource::key_for(self.org.id, kind, id)).await?;
        found.ok_or(Error::NotFound(Sought::ScimResource))
    }

    /// `None` stands for one that is to be made.
    pub(super) async fn stored(&self, kind: Kind, id: Option<Uuid>) -> Result<Option<Resource>> {
        let Some(id) = id else { return Ok(None) };
        self.resource(kind, id).await.map(Some)
    }

    pub(super) async fn count(&self, kind: Kind) -> Result<i64> {
        let stored =
            self.app.store.get_as_batch(&ResourceCount::key_for(self.org.id, kind)).await?;
        Ok(stored.map_or(0, |count: ResourceCount| count.resources))
    }

    /// `before`, or a new resource, with these attributes.
    pub(super) fn described(
        &self,
        kind: Kind,
        before: Option<&Resource>,
        document: &Document,
    ) -> Result<Resource> {
        let (unique, now) = (kind.unique_attribute(), self.app.now());
        let name = document.get(unique).and_then(Value::as_str).filter(|it| !it.trim().is_empty());
        let name = name.ok_or(ScimFault::InvalidValue.because(format!("{unique} is required")))?;
        let attributes = Value::from(document.clone()).to_string();
        if attributes.len() > MOST_BYTES {
            return Err(ScimFault::InvalidValue.because("The attributes can have 16 KiB in all"));
        }
        let emails = document.get("emails").and_then(Value::as_array).into_iter().flatten();
        let emails = emails.filter_map(|email| email.get("value")).take(MOST_EMAILS_FOUND_BY);
        let aliases =
            document.get("externalId").into_iter().chain(emails).filter_map(Value::as_str);
        Ok(Resource {
            id: before.map_or_else(|| crypto::ordered_id(now), |it| Ok(it.id))?,
            kind,
            created_at: before.map_or(now, |it| it.created_at),
            changed_at: before
                .filter(|it| it.attributes == attributes)
                .map_or(now, |it| it.changed_at),
            org_id: self.org.id,
            name: name.to_owned(),
            aliases: aliases.map(Resource::alias).collect(),
            attributes,
            person: before.and_then(|it| it.person.clone()),
            revision: before.map_or_else(Stamp::new, |it| it.revision),
        })
    }

    /// Refuses a resource that has another's name or email, or that is one too many.
    pub(super) async fn require_room(
        &self,
        before: Option<&Resource>,
        after: &Resource,
    ) -> Result<()> {
        let had = before.map(Resource::pointers).unwrap_or_default();
        let mut wanted = after.unique_pointers();
        wanted.retain(|(pointer, _)| !had.iter().any(|it| it.key() == pointer.key()));
        let count = before.is_none().then(|| ResourceCount::key_for(self.org.id, after.kind));
        let keys = Vec::from_iter(wanted.iter().map(|(it, _)| it.key()).chain(count.clone()));
        let items = self.app.store.get_many(&keys).await?;
        for (pointer, what) in wanted {
            if let Some(Pointer { id, .. }) = find(&items, &pointer.key())? {
                let why = format!("The {} {id} has this {what}", after.kind.name());
                return Err(ScimFault::Uniqueness.because(why));
            }
        }
        let count = count.map(|key| find::<ResourceCount>(&items, &key)).transpose()?.flatten();
        if count.is_some_and(|count| count.resources >= most(after.kind)) {
            let why =
                format!("An organisation can have {} {}s", most(after.kind), after.kind.name());
            return Err(Error::Conflict(Reason::LimitReached.because(why)));
        }
        Ok(())
    }
}

fn most(kind: Kind) -> i64 {
    if kind == Kind::User { MOST_USERS } else { MOST_GROUPS as i64 }
}

/// The writes that make, change or delete a resource, if it is still as it was read.
pub(super) fn saving(before: Option<&Resource>, after: Option<&Resource>) -> Result<Vec<Write>> {
    let Some(either) = after.or(before) else { return Ok(Vec::new()) };
    let as_read = before.map_or(Condition::Absent, |it| Condition::Revision(it.revision));
    let mut writes = vec![match after {
        _ if before == after => Write::check(either.key(), as_read),
        Some(after) => Write::put(&Resource { revision: Stamp::new(), ..after.clone() }, as_read)?,
        None => Write::delete(either.key(), as_read),
    }];
    let [had, wanted] = [before, after].map(|it| it.map(Resource::pointers).unwrap_or_default());
    let is_among = |all: &[Pointer], one: &Pointer| all.iter().any(|it| it.key() == one.key());
    for pointer in wanted.iter().filter(|it| !had.contains(it)) {
        let is_own = is_among(&had, pointer);
        writes
            .push(Write::put(pointer, if is_own { Condition::Always } else { Condition::Absent })?);
    }
    let released = had.iter().filter(|it| !is_among(&wanted, it));
    writes.extend(released.map(|it| Write::delete(it.key(), Condition::Always)));
    let by = i64::from(after.is_some()) - i64::from(before.is_some());
    if by != 0 {
        let addend = Addend { by, at_least: None, at_most: Some(most(either.kind)) };
        let count = ResourceCount::key_for(either.org_id, either.kind);
        writes.push(Write::add(count, vec![("resources", addend)]));
    }
    Ok(writes)
}
