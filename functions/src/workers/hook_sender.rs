//! Sends hooks their deliveries. The account worker wakes it for new ones, and a schedule for retries.
//! It revokes Apple's tokens too, which is the only other call that must be tried until it works.

use std::process::ExitCode;

use latchkey_shared::{
    Latchkey, Result,
    flows::{hooks::sender, providers::revocation},
    tokens::KeyUse,
};
use serde::de::IgnoredAny;

use crate::runtime;

pub fn main() -> ExitCode {
    runtime::run(async {
        let app = &runtime::start(KeyUse::None).await?;
        runtime::each_event(|_: IgnoredAny| handle(app)).await
    })
}

pub async fn handle(app: &Latchkey) -> Result<()> {
    let (sent, revoked) = tokio::join!(sender::run(app), Box::pin(revocation::run(app)));
    sent.and(revoked)
}
