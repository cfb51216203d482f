//! The limits table: one item for each subject, holding a set of recent attempts.
//!
//! Adding to a set and removing from it can both be repeated safely, which a counter cannot.

use aws_sdk_dynamodb::{
    operation::update_item::builders::UpdateItemFluentBuilder,
    types::{AttributeValue, ReturnValue},
};

use super::{
    Store,
    item::{FORMAT_VERSION, key_attributes, ttl, value},
};
use crate::{Result, Time, aws::unavailable, records::Key};

impl Store {
    /// Adds `entry` and returns the whole set, in one atomic step.
    pub(crate) async fn add_attempt(
        &self,
        key: &Key,
        entry: &str,
        discard_at: Time,
    ) -> Result<Vec<String>> {
        let output = self
            .attempts(key, vec![entry.to_owned()], discard_at)?
            .update_expression("ADD attempts :entries SET #ttl = :ttl, v = :version")
            .return_values(ReturnValue::AllNew)
            .send()
            .await
            .map_err(unavailable("UpdateItem"))?;
        match output.attributes.and_then(|mut item| item.remove("attempts")) {
            Some(AttributeValue::Ss(entries)) => Ok(entries),
            _ => Err(crate::Error::Unavailable("UpdateItem: no attempts came back".to_owned())),
        }
    }

    pub(crate) async fn remove_attempts(
        &self,
        key: &Key,
        entries: Vec<String>,
        discard_at: Time,
    ) -> Result<()> {
        let request = self.attempts(key, entries, discard_at)?;
        // Only a counted attempt may keep the item alive.
        let request = request.update_expression(
            "DELETE attempts :entries SET #ttl = if_not_exists(#ttl, :ttl), v = :version",
        );
        request.send().await.map(drop).map_err(unavailable("UpdateItem"))
    }

    fn attempts(
        &self,
        key: &Key,
        entries: Vec<String>,
        discard_at: Time,
    ) -> Result<UpdateItemFluentBuilder> {
        Ok(self
            .client
            .update_item()
            .table_name(&self.tables.limits)
            .set_key(Some(key_attributes(key)))
            .expression_attribute_names("#ttl", super::schema::TTL_ATTRIBUTE)
            .expression_attribute_values(":entries", AttributeValue::Ss(entries))
            .expression_attribute_values(":ttl", ttl(discard_at))
            .expression_attribute_values(":version", value(&FORMAT_VERSION)?))
    }
}
