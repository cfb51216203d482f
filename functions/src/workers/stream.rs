//! A batch of the accounts table's stream, as Lambda delivers it.

use latchkey_shared::{Result, store::Item};
use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize)]
pub struct Batch {
    #[serde(rename = "Records")]
    pub records: Vec<Record>,
}

#[derive(Clone, Deserialize)]
pub struct Record {
    pub dynamodb: Change,
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "PascalCase")]
pub struct Change {
    pub sequence_number: String,
    #[serde(default)]
    pub old_image: serde_dynamo::Item,
    #[serde(default)]
    pub new_image: serde_dynamo::Item,
}

/// Lambda delivers the failed record again, and everything after it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    pub batch_item_failures: Vec<Failure>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Failure {
    pub item_identifier: String,
}

impl Batch {
    /// Calls `handle` with each record's old and new image, in order, until one fails.
    pub(super) async fn process<F>(self, handle: impl Fn(Item, Item) -> F) -> Report
    where
        F: Future<Output = Result<()>>,
    {
        for Record { dynamodb: change } in self.records {
            if let Err(error) = handle(change.old_image.into(), change.new_image.into()).await {
                tracing::warn!(%error, "a stream record will be tried again");
                return Report {
                    batch_item_failures: vec![Failure { item_identifier: change.sequence_number }],
                };
            }
        }
        Report { batch_item_failures: Vec::new() }
    }
}
