//! Erases deleted accounts and publishes account events.

use std::process::ExitCode;

use latchkey_shared::{Latchkey, flows::account::lifecycle, tokens::KeyUse};

use super::stream::{Batch, Report};
use crate::runtime;

pub fn main() -> ExitCode {
    runtime::run(async {
        let app = &runtime::start(KeyUse::None).await?;
        runtime::each_event(|batch| async move { Ok(handle(app, batch).await) }).await
    })
}

pub async fn handle(app: &Latchkey, batch: Batch) -> Report {
    batch.process(|old, new| lifecycle::on_item_change(app, old, new)).await
}
