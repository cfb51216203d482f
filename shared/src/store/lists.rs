//! Reads of many items: a partition's records, and the sharded index.

use aws_sdk_dynamodb::{operation::query::builders::QueryFluentBuilder, types::AttributeValue};
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use futures_util::future::try_join_all;
use uuid::Uuid;

use super::{
    Item, Store, decode,
    item::{index_partition, key_attributes, key_of},
    schema::{INDEX_NAME, INDEX_SORT_KEY},
};
use crate::{
    Error, Reason, Result,
    net::aws::unavailable,
    records::{INDEX_SHARDS, Key, Owned, Passkey, Record, Searchable, User},
};

/// The most reads spent on one page. Past it the page comes back short, with a cursor.
const MOST_READS: usize = 10;
const LONG_READ: usize = 1000;

pub struct Page<T> {
    pub items: Vec<T>,
    pub next_cursor: Option<String>,
}

pub struct PageRequest {
    pub(crate) limit: usize,
    pub(crate) after: Option<String>,
}

impl PageRequest {
    pub const MAX_LIMIT: usize = 100;

    pub fn parse(limit: Option<&str>, cursor: Option<&str>) -> Result<Self> {
        let limit = limit
            .map_or(Some(50), |text| text.trim().parse().ok())
            .filter(|limit| (1..=Self::MAX_LIMIT).contains(limit))
            .ok_or_else(|| {
                Error::field(
                    "limit",
                    Reason::InvalidValue.because("Limit must be a number from 1 to 100"),
                )
            })?;
        let position = |cursor: &str| {
            let bytes = BASE64_URL_SAFE_NO_PAD.decode(cursor.trim()).ok();
            // DynamoDB refuses longer sort keys.
            let text = bytes
                .filter(|bytes| (1..1000).contains(&bytes.len()))
                .and_then(|bytes| String::from_utf8(bytes).ok());
            text.ok_or_else(bad_cursor)
        };
        Ok(Self { limit, after: cursor.map(position).transpose()? })
    }

    pub(crate) fn cursor(position: &str) -> String {
        BASE64_URL_SAFE_NO_PAD.encode(position)
    }
}

fn bad_cursor() -> Error {
    Error::field(
        "cursor",
        Reason::InvalidValue
            .because("Cursor must be the nextCursor of an earlier page of this list"),
    )
}

impl Store {
    /// A user's records that pass `keep`, highest id first.
    pub(crate) async fn page<T: Owned>(
        &self,
        user_id: Uuid,
        page: &PageRequest,
        keep: impl Fn(&T) -> bool,
    ) -> Result<Page<T>> {
        self.page_in(Key::user_partition(user_id), T::PREFIX, page, keep).await
    }

    pub(crate) async fn page_in<T: Record>(
        &self,
        pk: String,
        prefix: &str,
        page: &PageRequest,
        keep: impl Fn(&T) -> bool,
    ) -> Result<Page<T>> {
        if page.after.as_ref().is_some_and(|sk| !sk.starts_with(prefix)) {
            return Err(bad_cursor());
        }
        let mut start = page.after.clone().map(|sk| Key { pk: pk.clone(), sk });
        let mut items: Vec<T> = Vec::new();
        for read in 0..MOST_READS {
            // One more than asked for shows whether there is a next page. If that read met dead
            // records there may be many, so the later ones are long.
            let size = if read == 0 { page.limit + 1 } else { LONG_READ };
            let query =
                self.partition(&pk, prefix).scan_index_forward(false).limit(page_size(size));
            let (found, next) = run(query, start.as_ref().map(key_attributes)).await?;
            for item in found {
                items.extend(Some(decode(item)?).filter(&keep));
            }
            if items.len() > page.limit {
                items.truncate(page.limit);
                start = items.last().map(Record::key);
                break;
            }
            start = next.as_ref().map(key_of).transpose()?;
            if start.is_none() {
                break;
            }
        }
        Ok(Page { items, next_cursor: start.map(|key| PageRequest::cursor(&key.sk)) })
    }

    /// Reads all of a user's records of a kind. A request may use it only where their number is
    /// bounded.
    pub(crate) async fn all<T: Owned>(&self, user_id: Uuid) -> Result<Vec<T>> {
        let items =
            collect(self.partition(&Key::user_partition(user_id), T::PREFIX), usize::MAX).await?;
        items.into_iter().map(decode).collect()
    }

    pub(crate) async fn live_passkeys(&self, user: &User) -> Result<Vec<Passkey>> {
        let mut passkeys = self.all::<Passkey>(user.id).await?;
        passkeys.retain(|passkey| passkey.is_live(user));
        Ok(passkeys)
    }

    /// The records with the lowest sort keys.
    pub(crate) async fn first_in<T: Record>(
        &self,
        pk: &str,
        prefix: &str,
        count: usize,
    ) -> Result<Vec<T>> {
        let items = collect(self.partition(pk, prefix).limit(page_size(count)), count).await?;
        items.into_iter().take(count).map(decode).collect()
    }

    /// At least `count` keys of a partition, or all that it has.
    pub(crate) async fn keys_in(&self, pk: &str, count: usize) -> Result<Vec<Key>> {
        let query = self.partition(pk, "").projection_expression("pk, sk").limit(page_size(count));
        collect(query, count).await?.iter().map(key_of).collect()
    }

    /// How many there are, up to `most`.
    pub(crate) async fn count_in(&self, pk: &str, prefix: &str, most: usize) -> Result<usize> {
        let query = self.partition(pk, prefix).projection_expression("sk").limit(page_size(most));
        Ok(collect(query, most).await?.len().min(most))
    }

    fn partition(&self, pk: &str, prefix: &str) -> QueryFluentBuilder {
        let query = self.client.query().table_name(&self.tables.accounts).consistent_read(true);
        let query = query.expression_attribute_values(":pk", AttributeValue::S(pk.to_owned()));
        if prefix.is_empty() {
            return query.key_condition_expression("pk = :pk");
        }
        query
            .key_condition_expression("pk = :pk AND begins_with(sk, :prefix)")
            .expression_attribute_values(":prefix", AttributeValue::S(prefix.to_owned()))
    }

    /// The first `count` entries of the index lists whose position starts with `prefix` and is
    /// past `after`, merged in order. The index lags, so nothing may decide access by it.
    pub(crate) async fn listed<T: Record>(
        &self,
        lists: &[&str],
        prefix: &str,
        after: Option<&str>,
        count: usize,
    ) -> Result<Vec<T>> {
        self.listed_items(lists, prefix, after, count).await?.into_iter().map(decode).collect()
    }

    /// The ids of the [`Searchable`] entries that start with `prefix`, and by which text each was found.
    pub(crate) async fn search(
        &self,
        lists: &[&str],
        prefix: &str,
        page: &PageRequest,
    ) -> Result<Page<(Searchable, Uuid)>> {
        let items = self.listed_items(lists, prefix, page.after.as_deref(), page.limit + 1).await?;
        let positions = Vec::from_iter(items.iter().take(page.limit).filter_map(position));
        let last = positions.last().filter(|_| items.len() > page.limit);
        Ok(Page {
            next_cursor: last.map(|last| PageRequest::cursor(last)),
            items: positions.into_iter().filter_map(Searchable::read).collect(),
        })
    }

    async fn listed_items(
        &self,
        lists: &[&str],
        prefix: &str,
        after: Option<&str>,
        count: usize,
    ) -> Result<Vec<Item>> {
        if after.is_some_and(|after| !after.starts_with(prefix)) {
            return Err(bad_cursor());
        }
        let lowest = after.unwrap_or(if prefix.is_empty() { "\u{1}" } else { prefix });
        let highest = format!("{prefix}{}", char::MAX);
        if lowest > highest.as_str() {
            return Err(bad_cursor());
        }
        let shards = lists
            .iter()
            .flat_map(|list| (0..INDEX_SHARDS).map(|shard| index_partition(list, shard)));
        let reads: Vec<_> = shards
            .map(|shard| {
                let query = self
                    .client
                    .query()
                    .table_name(&self.tables.accounts)
                    .index_name(INDEX_NAME)
                    .key_condition_expression("gpk = :shard AND gsk BETWEEN :lowest AND :highest")
                    .expression_attribute_values(":shard", shard)
                    .expression_attribute_values(":lowest", AttributeValue::S(lowest.to_owned()))
                    .expression_attribute_values(":highest", AttributeValue::S(highest.clone()));
                // One more, because BETWEEN includes `after` itself.
                collect(query.limit(page_size(count + 1)), count + 1)
            })
            .collect();
        let mut items: Vec<Item> = try_join_all(reads).await?.into_iter().flatten().collect();
        items.retain(|item| position(item) != after);
        items.sort_by(|left, right| position(left).cmp(&position(right)));
        items.truncate(count);
        Ok(items)
    }
}

fn position(item: &Item) -> Option<&str> {
    item.get(INDEX_SORT_KEY)?.as_s().ok().map(String::as_str)
}

fn page_size(count: usize) -> i32 {
    i32::try_from(count).unwrap_or(i32::MAX)
}

/// Follows pages until it has `count` items: DynamoDB may return a short or empty one.
async fn collect(query: QueryFluentBuilder, count: usize) -> Result<Vec<Item>> {
    let (mut items, mut start) = (Vec::new(), None);
    loop {
        let (found, next) = run(query.clone(), start).await?;
        items.extend(found);
        start = next;
        if start.is_none() || items.len() >= count {
            return Ok(items);
        }
    }
}

async fn run(query: QueryFluentBuilder, start: Option<Item>) -> Result<(Vec<Item>, Option<Item>)> {
    let output = Box::pin(query.set_exclusive_start_key(start).send())
        .await
        .map_err(unavailable("Query"))?;
    Ok((output.items.unwrap_or_default(), output.last_evaluated_key))
}
