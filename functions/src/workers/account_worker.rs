//! Erases deleted accounts, publishes account events, and queues them for hooks.

use std::process::ExitCode;

use latchkey_shared::{Latchkey, flows::account::lifecycle::Lifecycle, tokens::KeyUse};

use super::stream::{Batch, Report};
use crate::runtime;

pub fn main() -> ExitCode {
    runtime::run(async {
        let app = &runtime::start(KeyUse::None).await?;
        runtime::each_event(|batch| async move { Ok(handle(app, batch).await) }).await
    })
}

pub async fn handle(app: &Latchkey, batch: Batch) -> Report {
    let lifecycle = Lifecycle::new(app);
    let report = batch.process(|old, new| lifecycle.on_item_change(old, new)).await;
    lifecycle.finish().await;
    report
}
