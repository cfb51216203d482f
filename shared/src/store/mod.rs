//! DynamoDB, through the AWS SDK. Every read that decides access is strongly consistent.
//!
//! The SDK's futures are boxed. They are large, and flows that nest them overflow a debug build's stack.

mod attempts;
mod backoff;
mod item;
mod key_ring;
mod lists;
mod races;
mod registry;
mod scan;
pub mod schema;
mod tally;
mod transaction;

use std::collections::BTreeSet;

use aws_sdk_dynamodb::{
    Client,
    config::{
        Builder,
        retry::{RetryPartition, TokenBucket},
    },
    types::{DeleteRequest, KeysAndAttributes, WriteRequest},
};
use aws_types::SdkConfig;
use futures_util::future::{BoxFuture, try_join_all};
use uuid::Uuid;

pub(crate) use self::{
    attempts::AttemptLog,
    item::{decode, decode_if_user, find, key_of, take},
    races::{MOST_TRIES, Tried, retry, retry_up_to, retry_with},
    registry::RegistryCache,
    tally::Addend,
    transaction::{Commit, Condition, Write},
};
use self::{
    backoff::{Backoff, was_condition_failure, write_with_retries},
    item::{encode, key_attributes},
};
pub use self::{
    item::Item,
    lists::{Page, PageRequest},
};
use crate::{
    Error, Result,
    net::aws::unavailable,
    records::{Key, Record, ReservedName, Stamp, User},
    settings::{Settings, Tables},
    values::LoginName,
};

pub(crate) struct Store {
    client: Client,
    tables: Tables,
}

impl Store {
    pub(crate) fn new(aws: &SdkConfig, settings: &Settings) -> Self {
        // The SDK stops retrying once an outage has spent its quota, and then even one lost reply
        // is a 503. The tries of each call are bounded anyway.
        let retries = RetryPartition::custom("store").token_bucket(TokenBucket::unlimited());
        let mut config = Builder::from(aws).retry_partition(retries.build());
        if let Some(endpoint) = &settings.dynamodb_endpoint {
            config = config.endpoint_url(endpoint);
        }
        Self { client: Client::from_conf(config.build()), tables: settings.tables.clone() }
    }

    pub(crate) async fn get<T: Record>(&self, key: &Key) -> Result<Option<T>> {
        self.get_from(&self.tables.accounts, key).await
    }

    /// For the functions that may call `BatchGetItem` and not `GetItem`.
    pub(crate) async fn get_as_batch<T: Record>(&self, key: &Key) -> Result<Option<T>> {
        take(&mut self.get_many(std::slice::from_ref(key)).await?, key)
    }

    async fn get_from<T: Record>(&self, table: &str, key: &Key) -> Result<Option<T>> {
        let request = self.client.get_item().table_name(table).consistent_read(true);
        let output = Box::pin(request.set_key(Some(key_attributes(key))).send()).await;
        output.map_err(unavailable("GetItem"))?.item.map(decode).transpose()
    }

    pub(crate) async fn user(&self, id: Uuid) -> Result<Option<User>> {
        self.get(&User::key_for(id)).await
    }

    /// Prefers the item for this very spelling, because an earlier release let two accounts hold
    /// two spellings of one username.
    pub(crate) async fn reserved_name(&self, name: &LoginName) -> Result<Option<ReservedName>> {
        let (spelled, plain) =
            (ReservedName::key_for(&name.folded()), ReservedName::key_for(&name.plain()));
        if spelled == plain {
            return self.get(&spelled).await;
        }
        let (spelled, plain) = tokio::try_join!(self.get(&spelled), self.get(&plain))?;
        Ok(spelled.or(plain))
    }

    pub(crate) async fn user_named(&self, name: &LoginName) -> Result<Option<User>> {
        let Some(reserved) = self.reserved_name(name).await? else { return Ok(None) };
        // The name can change hands between the two reads.
        Ok(self.user(reserved.user_id).await?.filter(|user| user.has_name_of(&reserved)))
    }

    /// A user and one more record, in one round trip.
    pub(crate) async fn user_with<T: Record>(
        &self,
        user_id: Uuid,
        key: Key,
    ) -> Result<(Option<User>, Option<T>)> {
        let user_key = User::key_for(user_id);
        let mut items = self.get_many(&[user_key.clone(), key.clone()]).await?;
        Ok((take(&mut items, &user_key)?, take(&mut items, &key)?))
    }

    /// Reads up to 100 distinct keys, and returns the items that exist, in any order.
    pub(crate) async fn get_many(&self, keys: &[Key]) -> Result<Vec<Item>> {
        let table = &self.tables.accounts;
        let mut wanted: Vec<Item> = keys.iter().map(key_attributes).collect();
        let mut items = Vec::new();
        let mut backoff = Backoff::new();
        while !wanted.is_empty() {
            backoff.before_try("BatchGetItem").await?;
            let request = KeysAndAttributes::builder().set_keys(Some(wanted)).consistent_read(true);
            let request = request.build().map_err(Error::internal("bad batch read"))?;
            let output =
                Box::pin(self.client.batch_get_item().request_items(table, request).send()).await;
            let output = output.map_err(unavailable("BatchGetItem"))?;
            items.extend(output.responses.into_iter().flatten().flat_map(|(_, items)| items));
            wanted = output
                .unprocessed_keys
                .into_iter()
                .flatten()
                .flat_map(|(_, left)| left.keys)
                .collect();
        }
        Ok(items)
    }

    /// Like [`Self::get_many`], for any number of keys, which may repeat.
    pub(crate) fn get_all(
        &self,
        keys: impl IntoIterator<Item = Key>,
    ) -> BoxFuture<'_, Result<Vec<Item>>> {
        let keys = Vec::from_iter(BTreeSet::from_iter(keys));
        Box::pin(async move {
            let reads = Vec::from_iter(keys.chunks(100).map(|chunk| self.get_many(chunk)));
            Ok(try_join_all(reads).await?.into_iter().flatten().collect())
        })
    }

    pub(crate) async fn put<R: Record>(&self, record: &R) -> Result<()> {
        const { assert!(!R::IS_SESSION, "use Write::new_session or replace") };
        let request = self
            .client
            .put_item()
            .table_name(&self.tables.accounts)
            .set_item(Some(encode(record)?));
        write_with_retries(|| request.clone().send())
            .await
            .map(drop)
            .map_err(unavailable("PutItem"))
    }

    pub(crate) async fn delete(&self, key: &Key) -> Result<()> {
        let request = self
            .client
            .delete_item()
            .table_name(&self.tables.accounts)
            .set_key(Some(key_attributes(key)));
        write_with_retries(|| request.clone().send())
            .await
            .map(drop)
            .map_err(unavailable("DeleteItem"))
    }

    pub(crate) async fn delete_many(&self, keys: &[Key]) -> Result<()> {
        for chunk in keys.chunks(25) {
            let mut pending = chunk.iter().map(delete_request).collect::<Result<Vec<_>>>()?;
            let mut backoff = Backoff::new();
            while !pending.is_empty() {
                backoff.before_try("BatchWriteItem").await?;
                let request =
                    self.client.batch_write_item().request_items(&self.tables.accounts, pending);
                let output = write_with_retries(|| request.clone().send()).await;
                let unprocessed = output.map_err(unavailable("BatchWriteItem"))?.unprocessed_items;
                pending = unprocessed.into_iter().flatten().flat_map(|(_, left)| left).collect();
            }
        }
        Ok(())
    }

    /// Saves a record whose revision is now `written`, if the stored one is still at `read`. A plain
    /// write, because a transaction costs double and refreshes are the commonest write. Accepting
    /// the new revision too makes a repeat after a lost reply succeed.
    pub(crate) async fn replace(
        &self,
        record: &impl Record,
        read: Stamp,
        written: Stamp,
    ) -> Result<Commit> {
        let request = self
            .client
            .put_item()
            .table_name(&self.tables.accounts)
            .set_item(Some(encode(record)?))
            .condition_expression("revision IN (:read, :written)")
            .expression_attribute_values(":read", item::value(&read)?)
            .expression_attribute_values(":written", item::value(&written)?);
        match write_with_retries(|| request.clone().send()).await {
            Ok(_) => Ok(Commit::Done),
            Err(error) if was_condition_failure(&error) => Ok(Commit::Stale),
            Err(error) => Err(unavailable("PutItem")(error)),
        }
    }
}

fn delete_request(key: &Key) -> Result<WriteRequest> {
    let delete = DeleteRequest::builder().set_key(Some(key_attributes(key))).build();
    let delete = delete.map_err(Error::internal("bad batch delete"))?;
    Ok(WriteRequest::builder().delete_request(delete).build())
}
