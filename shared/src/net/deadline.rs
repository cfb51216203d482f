//! How long a request may take. Each write is atomic, so cutting one off is safe.

use std::{cell::Cell, pin::pin, time::Duration};

use tokio::time::{Instant, timeout_at};

use crate::{Error, Result};

const USUAL: Duration = Duration::from_millis(4500);
/// For two spellings of a password against the costliest imported hash, on the third of a core
/// that 512 MB buys. The functions' `Timeout` is longer, and API Gateway waits 30 seconds.
const LONGEST: Duration = Duration::from_secs(25);

tokio::task_local! {
    static ALLOWED: Cell<Duration>;
}

pub async fn in_time<T>(request: impl Future<Output = Result<T>>) -> Result<T> {
    ALLOWED.scope(Cell::new(USUAL), until(Duration::ZERO, request)).await
}

/// Gives up a little before the request does, for a handler that must answer with a page. Call it
/// first thing.
pub async fn just_in_time<T>(work: impl Future<Output = Result<T>>) -> Result<T> {
    until(Duration::from_millis(100), work).await
}

async fn until<T>(margin: Duration, work: impl Future<Output = Result<T>>) -> Result<T> {
    let (began, mut work) = (Instant::now(), pin!(work));
    let allowed_now = || ALLOWED.try_with(Cell::get).unwrap_or(USUAL);
    loop {
        let allowed = allowed_now();
        match timeout_at(began + allowed - margin, &mut work).await {
            Ok(result) => return result,
            Err(_) if allowed_now() > allowed => {}
            Err(_) => return Err(Error::Unavailable("the request ran out of time".to_owned())),
        }
    }
}

/// Gives the current request, if there is one, the longest deadline.
pub(crate) fn allow_longest() {
    ALLOWED.try_with(|allowed| allowed.set(LONGEST)).ok();
}

/// Extends the current request's deadline by that of a call to another host, so that a slow host
/// leaves the store its usual time.
pub(super) fn allow_more(time: Duration) {
    ALLOWED.try_with(|allowed| allowed.set(LONGEST.min(allowed.get() + time))).ok();
}
