//! All-or-nothing writes.

use aws_sdk_dynamodb::{
    error::BuildError,
    operation::transact_write_items::TransactWriteItemsError,
    types::{ConditionCheck, Delete, Put, TransactWriteItem},
};
use uuid::Uuid;

use super::{
    Item, Store,
    backoff::Backoff,
    item::{encode, key_attributes, value},
    tally::{self, Addend},
};
use crate::{
    Error, Result,
    guards::admission::Admitted,
    net::aws::unavailable,
    records::{Key, Record, Stamp},
};

#[must_use]
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Commit {
    Done,
    /// Something that was read has changed since. Nothing was written: read again and decide again.
    Stale,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Condition {
    Always,
    Absent,
    Present,
    Revision(Stamp),
    /// `Absent`, for a reserved email. Failing it means `EmailTaken`, not `Stale`.
    FreeEmail,
    /// The username is free or already this user's. Failing it means `UsernameTaken`.
    FreeUsername(Uuid),
    /// The reserved name is absent, or this user's.
    NoOtherHolder(Uuid),
}

#[derive(Clone, PartialEq)]
enum Action {
    Put(Key, Item),
    Delete(Key),
    Check(Key),
    /// Checks that the item has these attributes, with these values.
    CheckFields(Key, Item),
    Add(Key, Vec<(&'static str, Addend)>),
}

#[derive(Clone, PartialEq)]
pub(crate) struct Write {
    action: Action,
    condition: Condition,
}

impl Write {
    pub(crate) fn put<R: Record>(record: &R, condition: Condition) -> Result<Self> {
        const { assert!(!R::IS_SESSION, "use Write::new_session or replace") };
        Ok(Self { action: Action::Put(record.key(), encode(record)?), condition })
    }

    /// Only over the stored item, and only if that is still at the revision `read`.
    pub(crate) fn replace(record: &impl Record, read: Stamp) -> Result<Self> {
        Ok(Self {
            action: Action::Put(record.key(), encode(record)?),
            condition: Condition::Revision(read),
        })
    }

    /// It uses up `admitted`, which is good for one session of its own user.
    pub(crate) fn new_session(session: &impl Record, admitted: Admitted<'_>) -> Result<Self> {
        if session.key().pk != Key::user_partition(admitted.user_id()) {
            return Err(Error::Internal(
                "a session is not of the user who was admitted".to_owned(),
            ));
        }
        Ok(Self {
            action: Action::Put(session.key(), encode(session)?),
            condition: Condition::Always,
        })
    }

    pub(crate) fn delete(key: Key, condition: Condition) -> Self {
        Self { action: Action::Delete(key), condition }
    }

    pub(crate) fn check(key: Key, condition: Condition) -> Self {
        Self { action: Action::Check(key), condition }
    }

    /// Checks that these fields are still as `record` has them, whatever has become of the rest.
    pub(crate) fn check_fields(record: &impl Record, names: &[&str]) -> Result<Self> {
        let mut fields = encode(record)?;
        fields.retain(|name, _| names.contains(&name.as_str()));
        if fields.len() != names.len() {
            return Err(Error::Internal("a record lacks a field to check".to_owned()));
        }
        Ok(Self {
            action: Action::CheckFields(record.key(), fields),
            condition: Condition::Present,
        })
    }

    /// Adds to these numbers of an item, which is made if it is missing.
    pub(crate) fn add(key: Key, addends: Vec<(&'static str, Addend)>) -> Self {
        Self { action: Action::Add(key, addends), condition: Condition::Always }
    }

    pub(crate) fn key(&self) -> &Key {
        use Action::{Add, Check, CheckFields, Delete, Put};
        let (Put(key, _) | Delete(key) | Check(key) | CheckFields(key, _) | Add(key, _)) =
            &self.action;
        key
    }

    /// Changes nothing, and costs what a write costs.
    pub(crate) fn decoy() -> Self {
        Self::delete(Key::decoy(), Condition::Absent)
    }

    fn to_sdk(&self, table: &str) -> Result<TransactWriteItem> {
        let (expression, values) = match self.condition {
            Condition::Always => (None, None),
            Condition::Absent | Condition::FreeEmail => (Some("attribute_not_exists(pk)"), None),
            Condition::FreeUsername(id) | Condition::NoOtherHolder(id) => (
                Some("attribute_not_exists(pk) OR user_id = :id"),
                Some(Item::from([(":id".to_owned(), value(&id)?)])),
            ),
            Condition::Present => (Some("attribute_exists(pk)"), None),
            Condition::Revision(stamp) => {
                (Some("revision = :read"), Some(Item::from([(":read".to_owned(), value(&stamp)?)])))
            }
        };
        // The three builders have the same methods but share no trait.
        macro_rules! guarded {
            ($builder:expr) => {
                $builder
                    .table_name(table)
                    .set_condition_expression(expression.map(str::to_owned))
                    .set_expression_attribute_values(values)
                    .build()
                    .map_err(Error::internal::<BuildError>("bad transaction"))?
            };
        }
        let item = TransactWriteItem::builder();
        let item = match &self.action {
            Action::Put(_, record) => {
                item.put(guarded!(Put::builder().set_item(Some(record.clone()))))
            }
            Action::Delete(key) => {
                item.delete(guarded!(Delete::builder().set_key(Some(key_attributes(key)))))
            }
            Action::Check(key) => item.condition_check(guarded!(
                ConditionCheck::builder().set_key(Some(key_attributes(key)))
            )),
            Action::CheckFields(key, fields) => {
                item.condition_check(same_fields(table, key, fields)?)
            }
            Action::Add(key, addends) => item.update(tally::update(table, key, addends)?),
        };
        Ok(item.build())
    }
}

fn same_fields(table: &str, key: &Key, fields: &Item) -> Result<ConditionCheck> {
    let mut check = ConditionCheck::builder().table_name(table).set_key(Some(key_attributes(key)));
    let mut terms = Vec::new();
    for (name, value) in fields {
        // Through an alias, since DynamoDB reserves words such as `role`.
        terms.push(format!("#{name} = :{name}"));
        check = check
            .expression_attribute_names(format!("#{name}"), name)
            .expression_attribute_values(format!(":{name}"), value.clone());
    }
    let check = check.condition_expression(terms.join(" AND ")).build();
    check.map_err(Error::internal("bad transaction"))
}

impl Store {
    pub(crate) async fn commit(&self, writes: &[Write]) -> Result<Commit> {
        self.commit_to(&self.tables.accounts, writes).await
    }

    pub(super) async fn commit_to(&self, table: &str, writes: &[Write]) -> Result<Commit> {
        let items = writes.iter().map(|write| write.to_sdk(table)).collect::<Result<_>>()?;
        // One token for every try: if a reply is lost, DynamoDB answers the repeat with success.
        let token = Uuid::new_v4().to_string();
        let request = self
            .client
            .transact_write_items()
            .set_transact_items(Some(items))
            .client_request_token(token);
        let is_shared = writes.iter().any(|write| matches!(write.action, Action::Add(..)));
        let mut backoff = if is_shared { Backoff::patient() } else { Backoff::new() };
        loop {
            backoff.before_try("TransactWriteItems").await?;
            let Err(error) = Box::pin(request.clone().send()).await else {
                return Ok(Commit::Done);
            };
            match error.as_service_error() {
                Some(TransactWriteItemsError::TransactionCanceledException(cancelled)) => {
                    let reasons =
                        cancelled.cancellation_reasons().iter().map(|reason| reason.code());
                    if let Some(outcome) = final_outcome(writes, reasons.collect()) {
                        return outcome;
                    }
                }
                Some(TransactWriteItemsError::TransactionInProgressException(_)) => {}
                _ => return Err(unavailable("TransactWriteItems")(error)),
            }
        }
    }
}

/// `None` when the transaction only met a conflict or throttling, and is worth repeating.
fn final_outcome(writes: &[Write], reasons: Vec<Option<&str>>) -> Option<Result<Commit>> {
    let failed: Vec<Condition> = std::iter::zip(writes, &reasons)
        .filter(|(_, reason)| **reason == Some("ConditionalCheckFailed"))
        .map(|(write, _)| write.condition)
        .collect();
    let is_on_a_name = |condition: &Condition| {
        matches!(condition, Condition::FreeEmail | Condition::FreeUsername(_))
    };
    match failed.first() {
        Some(_) if !failed.iter().all(is_on_a_name) => Some(Ok(Commit::Stale)),
        Some(Condition::FreeEmail) => Some(Err(Error::EmailTaken)),
        Some(_) => Some(Err(Error::UsernameTaken)),
        None if reasons.contains(&Some("ValidationError")) => {
            Some(Err(Error::Internal("DynamoDB refused an item as invalid".to_owned())))
        }
        None => None,
    }
}
