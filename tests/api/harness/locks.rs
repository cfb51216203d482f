//! The items that transactions are using, as DynamoDB tracks them.

use std::{collections::BTreeSet, sync::Mutex, time::Duration};

use serde_json::Value;

use super::AwsCall;

/// About as long as DynamoDB takes over a small transaction.
const HELD_FOR: Duration = Duration::from_millis(15);

#[derive(Default)]
pub(super) struct Locks(Mutex<BTreeSet<String>>);

impl Locks {
    /// False if another transaction has one of the call's items, even only as a condition.
    pub(super) async fn hold_for(&self, call: &AwsCall) -> bool {
        let Some(writes) = call.request["TransactItems"].as_array() else { return true };
        let keys = BTreeSet::from_iter(writes.iter().map(key_of));
        if !self.0.lock().unwrap().is_disjoint(&keys) {
            return false;
        }
        self.0.lock().unwrap().extend(keys.clone());
        tokio::time::sleep(HELD_FOR).await;
        self.0.lock().unwrap().retain(|key| !keys.contains(key));
        true
    }
}

fn key_of(write: &Value) -> String {
    let action = write.as_object().unwrap().values().next().unwrap();
    let item = action.get("Key").unwrap_or(&action["Item"]);
    format!("{} {}", item["pk"], item["sk"])
}
