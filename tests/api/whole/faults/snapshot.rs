//! A table at one moment: to see what a flow did, and to undo it for the next fault.

use std::{collections::BTreeSet, sync::Arc};

use serde_json::{Value, json};

use crate::harness::{Injector, Server, Table};

pub struct Snapshot {
    injector: Injector,
    table: String,
    items: Arc<Table>,
}

pub struct Difference<'a> {
    key: &'a [String; 2],
    pub old: Option<&'a Value>,
    pub new: Option<&'a Value>,
}

impl Snapshot {
    pub async fn of_accounts(server: &Server, injector: &Injector) -> Self {
        Self::take(injector, &server.local.app.settings.tables.accounts).await
    }

    pub async fn take(injector: &Injector, table: &str) -> Self {
        let items = injector.table(table).await;
        Self { injector: injector.clone(), table: table.to_owned(), items }
    }

    pub async fn retake(&self) -> Self {
        Self::take(&self.injector, &self.table).await
    }

    pub fn differences<'a>(&'a self, later: &'a Self) -> Vec<Difference<'a>> {
        let keys: BTreeSet<_> = self.items.keys().chain(later.items.keys()).collect();
        let compare = |key| Difference { key, old: self.items.get(key), new: later.items.get(key) };
        keys.into_iter().map(compare).filter(|found| found.old != found.new).collect()
    }

    /// What has been written since, without the ids and times that differ from run to run.
    pub async fn effect(&self) -> Vec<String> {
        let now = self.retake().await;
        let mut effect: Vec<String> =
            self.differences(&now).iter().map(Difference::describe).collect();
        effect.sort();
        effect
    }

    pub async fn restore(&self) {
        let now = self.retake().await;
        for chunk in self.differences(&now).chunks(25) {
            let undo = |Difference { key: [pk, sk], old, .. }: &Difference| match old {
                Some(item) => json!({"PutRequest": {"Item": item}}),
                None => json!({"DeleteRequest": {"Key": {"pk": {"S": pk}, "sk": {"S": sk}}}}),
            };
            let writes = json!({&self.table: Vec::from_iter(chunk.iter().map(undo))});
            self.injector.direct("BatchWriteItem", json!({"RequestItems": writes})).await;
        }
    }
}

impl Difference<'_> {
    fn describe(&self) -> String {
        let record = self.key[1].split('#').next().unwrap();
        let kind = |item: &Value| item["kind"]["S"].as_str().unwrap_or_default().to_owned();
        match (self.old, self.new) {
            (Some(old), Some(new)) => {
                let names =
                    [old, new].into_iter().flat_map(|item| item.as_object().unwrap().keys());
                let changed: BTreeSet<_> = names.filter(|name| old[name] != new[name]).collect();
                format!("changed {record} {changed:?}")
            }
            (Some(old), None) => format!("removed {record} {}", kind(old)),
            (None, new) => format!("added {record} {}", kind(new.unwrap())),
        }
    }
}
