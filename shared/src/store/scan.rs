//! Reading every account, for an export. No request does this.

use aws_sdk_dynamodb::types::AttributeValue;

use super::{Item, Store, decode};
use crate::{Result, aws::unavailable, records::User};

/// Few enough to arrive within one call's deadline over a slow link.
const ITEMS_PER_READ: i32 = 400;

impl Store {
    /// Some users, perhaps none, and where to go on. It reads the table because the index lags.
    pub(crate) async fn scan_users(
        &self,
        start: Option<Item>,
    ) -> Result<(Vec<User>, Option<Item>)> {
        let request = self
            .client
            .scan()
            .table_name(&self.tables.accounts)
            .consistent_read(true)
            .filter_expression("sk = :user")
            .expression_attribute_values(":user", AttributeValue::S(User::SORT_KEY.to_owned()))
            .limit(ITEMS_PER_READ)
            .set_exclusive_start_key(start);
        let output = request.send().await.map_err(unavailable("Scan"))?;
        let users = output.items.into_iter().flatten().map(decode).collect::<Result<_>>()?;
        Ok((users, output.last_evaluated_key))
    }
}
