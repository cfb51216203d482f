//! Records to DynamoDB items and back.

use std::collections::HashMap;

use aws_sdk_dynamodb::types::AttributeValue;
use serde::Serialize;

use super::schema::{INDEX_PARTITION_KEY, INDEX_SORT_KEY, PARTITION_KEY, SORT_KEY, TTL_ATTRIBUTE};
use crate::{
    Error, Result, Time,
    records::{FIRST_FORMAT, INDEX_SHARDS, Key, NEWEST_FORMAT, Record, User},
};

pub type Item = HashMap<String, AttributeValue>;

pub(super) const FORMAT_ATTRIBUTE: &str = "v";

pub(super) fn encode(record: &impl Record) -> Result<Item> {
    let mut item: Item =
        serde_dynamo::to_item(record).map_err(Error::internal("a record does not encode"))?;
    // Absent attributes read back as `None`, and cost nothing.
    item.retain(|_, value| !value.is_null());
    item.extend(key_attributes(&record.key()));
    item.insert(FORMAT_ATTRIBUTE.to_owned(), value(&record.format())?);
    if let Some(time) = record.discard_at() {
        item.insert(TTL_ATTRIBUTE.to_owned(), ttl(time));
    }
    if let Some((list, position)) = record.listing() {
        let shard = position.bytes().fold(0, u8::wrapping_add) % INDEX_SHARDS;
        item.insert(INDEX_PARTITION_KEY.to_owned(), index_partition(list, shard));
        item.insert(INDEX_SORT_KEY.to_owned(), AttributeValue::S(position));
    }
    Ok(item)
}

/// Refuses a format it does not know, rather than ignore fields that may restrict access.
pub(crate) fn decode<T: Record>(item: Item) -> Result<T> {
    let version = item.get(FORMAT_ATTRIBUTE).and_then(|version| version.as_n().ok()?.parse().ok());
    if !matches!(version, Some(FIRST_FORMAT..=NEWEST_FORMAT)) {
        return Err(Error::Internal(format!(
            "a stored item has format {version:?}, and this release reads formats up to {NEWEST_FORMAT}"
        )));
    }
    serde_dynamo::from_item(item).map_err(|_| {
        Error::Internal(format!("a stored {} does not decode", std::any::type_name::<T>()))
    })
}

/// The record with this key, out of the items of a batch read.
pub(crate) fn take<T: Record>(items: &mut Vec<Item>, key: &Key) -> Result<Option<T>> {
    let position = items.iter().position(|item| has_key(item, key));
    position.map(|position| decode(items.swap_remove(position))).transpose()
}

/// Like [`take`], where the record may be wanted again.
pub(crate) fn find<T: Record>(items: &[Item], key: &Key) -> Result<Option<T>> {
    items.iter().find(|item| has_key(item, key)).cloned().map(decode).transpose()
}

fn has_key(item: &Item, key: &Key) -> bool {
    let is = |name, text| item.get(name).is_some_and(|it| it.as_s().is_ok_and(|it| it == text));
    is(PARTITION_KEY, &key.pk) && is(SORT_KEY, &key.sk)
}

pub(super) fn key_attributes(key: &Key) -> Item {
    Item::from([
        (PARTITION_KEY.to_owned(), AttributeValue::S(key.pk.clone())),
        (SORT_KEY.to_owned(), AttributeValue::S(key.sk.clone())),
    ])
}

pub(crate) fn key_of(item: &Item) -> Result<Key> {
    let text = |name: &str| item.get(name)?.as_s().ok().cloned();
    let key = text(PARTITION_KEY).zip(text(SORT_KEY)).map(|(pk, sk)| Key { pk, sk });
    key.ok_or_else(|| Error::Internal("an item came back without its key".to_owned()))
}

pub(super) fn value(value: &impl Serialize) -> Result<AttributeValue> {
    serde_dynamo::to_attribute_value(value).map_err(Error::internal("a value does not encode"))
}

/// Rounded up, so that DynamoDB never deletes early.
pub(super) fn ttl(time: Time) -> AttributeValue {
    AttributeValue::N((time.seconds() + 1).to_string())
}

pub(super) fn index_partition(list: &str, shard: u8) -> AttributeValue {
    AttributeValue::S(format!("{list}#{shard}"))
}

/// For stream images, which may be of any record, or empty.
pub(crate) fn decode_if_user(item: Item) -> Result<Option<User>> {
    let is_user = key_of(&item).is_ok_and(|key| key.sk == User::SORT_KEY && key.is_of_a_user());
    is_user.then(|| decode(item)).transpose()
}
