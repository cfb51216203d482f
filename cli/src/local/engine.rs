//! The embedded DynamoDB: `dynoxide` on one SQLite file, which several processes may open.

use std::{
    collections::VecDeque,
    path::Path,
    sync::{Mutex, PoisonError},
    time::Duration,
};

use dynoxide::{Database, DynoxideError, actions::transact_write_items::TransactWriteItemsRequest};
use rusqlite::Connection;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use crate::Failure;

/// What `dynoxide` adds to a stored sequence number to give it DynamoDB's 21 digits.
const SEQUENCE_OFFSET: u128 = 10_u128.pow(20);
/// Far more transactions than fit in the few seconds for which the SDK repeats one.
const TOKENS_KEPT: usize = 4096;

pub(super) struct Engine {
    database: Database,
    /// `dynoxide` neither indexes nor trims its stream table. We do both through this.
    stream_table: Mutex<Connection>,
    /// The idempotency tokens of the latest transactions. `dynoxide` would keep ten minutes of
    /// them and walk through all at every transaction, which makes a run of writes quadratic.
    committed: Mutex<VecDeque<String>>,
}

impl Engine {
    pub(super) fn open(path: &Path) -> Result<Self, Failure> {
        let open = || -> Result<Self, Failure> {
            let database = Database::new(path.to_str().ok_or("the path is not UTF-8")?)?;
            // This sets `synchronous = NORMAL`: a commit survives `kill -9`, with no fsync of its own.
            database.disable_bulk_loading()?;
            let stream_table = Connection::open(path)?;
            stream_table.busy_timeout(Duration::from_secs(10))?;
            // Without the index, every write reads the whole stream to find its sequence number,
            // and so does every DescribeStream.
            stream_table.execute_batch(
                "PRAGMA synchronous = NORMAL;
                 CREATE INDEX IF NOT EXISTS latchkey_stream_order
                 ON _stream_records (table_name, CAST(sequence_number AS INTEGER), shard_id)",
            )?;
            Ok(Self {
                database,
                stream_table: Mutex::new(stream_table),
                committed: Mutex::default(),
            })
        };
        open().map_err(|error| format!("cannot open {}: {error}", path.display()).into())
    }

    /// One call of DynamoDB's JSON protocol, as a status and a body.
    pub(super) fn answer(&self, operation: &str, body: &[u8]) -> (u16, String) {
        let result = match operation {
            "BatchGetItem" => self.call(body, Database::batch_get_item),
            "BatchWriteItem" => self.call(body, Database::batch_write_item),
            "CreateTable" => self.call(body, Database::create_table),
            "DeleteItem" => self.call(body, Database::delete_item),
            "DescribeStream" => self.call(body, Database::describe_stream),
            "DescribeTable" => self.call(body, Database::describe_table),
            "DescribeTimeToLive" => self.call(body, Database::describe_time_to_live),
            "GetItem" => self.call(body, Database::get_item),
            "GetRecords" => self.call(body, Database::get_records),
            "GetShardIterator" => self.call(body, Database::get_shard_iterator),
            "ListStreams" => self.call(body, Database::list_streams),
            "PutItem" => self.call(body, Database::put_item),
            "Query" => self.call(body, Database::query),
            "Scan" => self.call(body, Database::scan),
            "TransactWriteItems" => self.call(body, |_, request| self.transact_once(request)),
            "UpdateItem" => self.call(body, Database::update_item),
            "UpdateTimeToLive" => self.call(body, Database::update_time_to_live),
            _ => Err(DynoxideError::ValidationException(format!("{operation} is not wired up"))),
        };
        result.map_or_else(|error| (error.status_code(), error.to_json()), |json| (200, json))
    }

    fn call<In: DeserializeOwned, Out: Serialize>(
        &self,
        body: &[u8],
        operation: impl FnOnce(&Database, In) -> dynoxide::Result<Out>,
    ) -> dynoxide::Result<String> {
        let invalid =
            |error: serde_json::Error| DynoxideError::ValidationException(error.to_string());
        let output = operation(&self.database, serde_json::from_slice(body).map_err(invalid)?)?;
        serde_json::to_string(&output).map_err(invalid)
    }

    fn transact_once(&self, mut request: TransactWriteItemsRequest) -> dynoxide::Result<Value> {
        let token = request.client_request_token.take();
        // Held throughout, so that a repeat waits for the first try's outcome.
        let mut committed = self.committed.lock().unwrap_or_else(PoisonError::into_inner);
        if token.as_ref().is_some_and(|token| committed.contains(token)) {
            return Ok(json!({}));
        }
        let output = self.database.transact_write_items(request)?;
        committed.truncate(TOKENS_KEPT - 1);
        token.into_iter().for_each(|token| committed.push_front(token));
        Ok(json!(output))
    }

    /// Drops the records before `done`. That one stays, because the next number follows from it.
    pub(super) fn trim_stream(&self, done: u128) -> Result<(), Failure> {
        let connection = self.stream_table.lock().unwrap_or_else(PoisonError::into_inner);
        let sql = "DELETE FROM _stream_records WHERE CAST(sequence_number AS INTEGER) < ?1";
        Ok(connection
            .execute(sql, [i64::try_from(done.saturating_sub(SEQUENCE_OFFSET))?])
            .map(drop)?)
    }

    pub(super) fn delete_expired(&self) -> Result<(), Failure> {
        Ok(self.database.sweep_ttl().map(drop)?)
    }
}
