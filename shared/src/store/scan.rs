//! Reading the whole table, for a command or a sweep. No request does this.

use aws_sdk_dynamodb::{operation::scan::builders::ScanFluentBuilder, types::AttributeValue};

use super::{
    Item, Store, decode,
    item::{key_attributes, value},
    key_of,
};
use crate::{
    Result,
    net::aws::unavailable,
    records::{ApiKey, Key, OAuthClient, Org, Owned, Passkey, Record, User},
    values::Role,
};

/// Few enough to arrive within one call's deadline over a slow link.
const ITEMS_PER_READ: i32 = 400;

impl Store {
    /// Some records whose sort key starts with `prefix`, perhaps none, and where to go on. It reads
    /// the table because the index lags.
    pub(crate) async fn scan<T: Record>(
        &self,
        prefix: &str,
        start: Option<&Key>,
    ) -> Result<(Vec<T>, Option<Key>)> {
        let request = self
            .client
            .scan()
            .filter_expression("begins_with(sk, :prefix)")
            .expression_attribute_values(":prefix", AttributeValue::S(prefix.to_owned()))
            .limit(ITEMS_PER_READ);
        self.scan_page(request, start).await
    }

    /// Like [`Self::scan`], for users, passkeys and API keys at once.
    pub(crate) async fn scan_users_and_keys(
        &self,
        start: Option<&Key>,
    ) -> Result<(Vec<Item>, Option<Key>)> {
        let request = self
            .client
            .scan()
            .filter_expression("sk = :user OR begins_with(sk, :passkey) OR begins_with(sk, :key)")
            .expression_attribute_values(":user", value(&User::SORT_KEY)?)
            .expression_attribute_values(":passkey", value(&Passkey::PREFIX)?)
            .expression_attribute_values(":key", value(&ApiKey::PREFIX)?)
            .limit(ITEMS_PER_READ);
        self.scan_items(request, start).await
    }

    /// Like [`Self::scan`], for the items whose sort key starts with either prefix.
    pub(crate) async fn scan_either(
        &self,
        [one, other]: [&str; 2],
        start: Option<&Key>,
    ) -> Result<(Vec<Item>, Option<Key>)> {
        let request = self
            .client
            .scan()
            .filter_expression("begins_with(sk, :one) OR begins_with(sk, :other)")
            .expression_attribute_values(":one", value(&one)?)
            .expression_attribute_values(":other", value(&other)?)
            .limit(ITEMS_PER_READ);
        self.scan_items(request, start).await
    }

    /// Like [`Self::scan`], for users with `role`. Its reads are as long as DynamoDB allows, since
    /// few users are expected to match.
    pub(crate) async fn scan_for_role(
        &self,
        role: &Role,
        start: Option<&Key>,
    ) -> Result<(Vec<User>, Option<Key>)> {
        let request = self
            .client
            .scan()
            .filter_expression("sk = :user AND #role = :role")
            .expression_attribute_names("#role", "role")
            .expression_attribute_values(":user", value(&User::SORT_KEY)?)
            .expression_attribute_values(":role", value(role)?);
        self.scan_page(request, start).await
    }

    async fn scan_page<T: Record>(
        &self,
        request: ScanFluentBuilder,
        start: Option<&Key>,
    ) -> Result<(Vec<T>, Option<Key>)> {
        let (items, next) = self.scan_items(request, start).await?;
        Ok((items.into_iter().map(decode).collect::<Result<_>>()?, next))
    }

    async fn scan_items(
        &self,
        request: ScanFluentBuilder,
        start: Option<&Key>,
    ) -> Result<(Vec<Item>, Option<Key>)> {
        let request = request
            .table_name(&self.tables.accounts)
            .consistent_read(true)
            .set_exclusive_start_key(start.map(key_attributes));
        let output = request.send().await.map_err(unavailable("Scan"))?;
        let next = output.last_evaluated_key.as_ref().map(key_of).transpose()?;
        let mut items = output.items.unwrap_or_default();
        // The functions that write only clients' or organisations' partitions could forge an item
        // with any sort key there. So a scan gets no client, and of organisations only what is
        // named like one.
        let is_in_its_place = |key: Key| {
            let is_an_orgs = |text: &str| text.starts_with(Org::SORT_KEY);
            !key.pk.starts_with(OAuthClient::PARTITION)
                && is_an_orgs(&key.pk) == is_an_orgs(&key.sk)
        };
        items.retain(|item| key_of(item).is_ok_and(is_in_its_place));
        Ok((items, next))
    }
}
