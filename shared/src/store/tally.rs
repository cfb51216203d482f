//! Adding to numbers within a transaction. Two such transactions never make each other start over.

use aws_sdk_dynamodb::types::Update;

use super::item::{FORMAT_ATTRIBUTE, key_attributes, value};
use crate::{
    Error, Result,
    records::{FIRST_FORMAT, Key},
};

/// What is added to one number of an item, which starts at zero. The write is stale if the sum
/// would be out of bounds.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Addend {
    pub(crate) by: i64,
    pub(crate) at_least: Option<i64>,
    pub(crate) at_most: Option<i64>,
}

pub(super) fn update(table: &str, key: &Key, addends: &[(&str, Addend)]) -> Result<Update> {
    let mut update = Update::builder()
        .table_name(table)
        .set_key(Some(key_attributes(key)))
        .expression_attribute_values(":format", value(&FIRST_FORMAT)?);
    let (mut sums, mut bounds) = (Vec::new(), Vec::new());
    for (name, Addend { by, at_least, at_most }) in addends {
        sums.push(format!("#{name} :{name}"));
        update = update
            .expression_attribute_names(format!("#{name}"), *name)
            .expression_attribute_values(format!(":{name}"), value(by)?);
        if let Some(least) = at_least {
            bounds.push(format!("#{name} >= :{name}_least"));
            update =
                update.expression_attribute_values(format!(":{name}_least"), value(&(least - by))?);
        }
        if let Some(most) = at_most {
            bounds.push(format!("NOT #{name} > :{name}_most"));
            update =
                update.expression_attribute_values(format!(":{name}_most"), value(&(most - by))?);
        }
    }
    update
        .update_expression(format!("SET {FORMAT_ATTRIBUTE} = :format ADD {}", sums.join(", ")))
        .set_condition_expression(Some(bounds.join(" AND ")).filter(|it| !it.is_empty()))
        .build()
        .map_err(Error::internal("bad transaction"))
}
