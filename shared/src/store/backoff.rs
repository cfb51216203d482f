//! The retries that the SDK does not make: conflicts with transactions, and unprocessed items.

use std::time::Duration;

use aws_sdk_dynamodb::error::{ProvideErrorMetadata, SdkError};

use crate::{Error, Result};

/// Jittered pauses that grow.
pub(super) struct Backoff {
    tries: u32,
    most_tries: u32,
    longest_millis: u64,
}

impl Backoff {
    /// Its pauses add up to less than 1.3 seconds.
    pub(super) fn new() -> Self {
        Self { tries: 0, most_tries: 8, longest_millis: 640 }
    }

    /// For a transaction on a tally, which many honest requests may want at once, and which DynamoDB
    /// gives to one at a time. Its pauses add up to less than 3.7 seconds.
    pub(super) fn patient() -> Self {
        Self { tries: 0, most_tries: 20, longest_millis: 240 }
    }

    /// Returns at once before the first try, and fails once the tries are used up.
    pub(super) async fn before_try(&mut self, call: &str) -> Result<()> {
        if self.tries == self.most_tries {
            let tries = self.tries;
            return Err(Error::Unavailable(format!("{call}: still busy after {tries} tries")));
        }
        if self.tries > 0 {
            let most = self.longest_millis.min(5 << self.tries);
            tokio::time::sleep(Duration::from_millis(fastrand::u64(1..most))).await;
        }
        self.tries += 1;
        Ok(())
    }
}

/// Repeats a plain write that met another request's transaction.
pub(super) async fn write_with_retries<T, E, F>(send: impl Fn() -> F) -> Result<T, SdkError<E>>
where
    E: ProvideErrorMetadata,
    F: Future<Output = Result<T, SdkError<E>>>,
{
    let mut backoff = Backoff { tries: 1, ..Backoff::new() };
    loop {
        let result = Box::pin(send()).await;
        let met_transaction = result
            .as_ref()
            .is_err_and(|error| error.code() == Some("TransactionConflictException"));
        if !met_transaction || backoff.before_try("write").await.is_err() {
            return result;
        }
    }
}

pub(super) fn was_condition_failure<E: ProvideErrorMetadata>(error: &SdkError<E>) -> bool {
    error.code() == Some("ConditionalCheckFailedException")
}
