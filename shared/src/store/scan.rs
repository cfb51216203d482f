//! Reading the whole table, for an export or a sweep. No request does this.

use aws_sdk_dynamodb::types::AttributeValue;

use super::{Store, decode, item::key_attributes, key_of};
use crate::{
    Result,
    aws::unavailable,
    records::{Key, Record},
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
            .table_name(&self.tables.accounts)
            .consistent_read(true)
            .filter_expression("begins_with(sk, :prefix)")
            .expression_attribute_values(":prefix", AttributeValue::S(prefix.to_owned()))
            .limit(ITEMS_PER_READ)
            .set_exclusive_start_key(start.map(key_attributes));
        let output = request.send().await.map_err(unavailable("Scan"))?;
        let records = output.items.into_iter().flatten().map(decode).collect::<Result<_>>()?;
        Ok((records, output.last_evaluated_key.as_ref().map(key_of).transpose()?))
    }
}
