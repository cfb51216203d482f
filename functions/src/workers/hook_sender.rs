//! Sends hooks their deliveries. The account worker wakes it for new ones, and a schedule for retries.

use std::process::ExitCode;

use latchkey_shared::{flows::hooks::sender, tokens::KeyUse};
use serde::de::IgnoredAny;

use crate::runtime;

pub fn main() -> ExitCode {
    runtime::run(async {
        let app = &runtime::start(KeyUse::None).await?;
        runtime::each_event(|_: IgnoredAny| sender::run(app)).await
    })
}
