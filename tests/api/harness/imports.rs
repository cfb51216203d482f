//! What `latchkey import` does.

use latchkey::migration::{Counts, Event, Import, ImportOptions};
use serde_json::Value;

use super::Server;

/// The counts, and the reason for each rejection.
pub async fn import_text(
    server: &Server,
    text: &[u8],
    options: ImportOptions,
) -> (Counts, Vec<String>) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let app = &server.local.app;
    let (mut counts, mut reasons) = (Counts::default(), Vec::new());
    let import = Import::prepare(file.path(), options, app.clock.now()).unwrap();
    let run = import.run(app, &mut counts, |event| {
        if let Event::Rejection(remark) = event {
            reasons.push(remark.reason);
        }
    });
    run.await.unwrap();
    (counts, reasons)
}

pub async fn import(server: &Server, users: Value) -> Counts {
    let (counts, reasons) =
        import_text(server, users.to_string().as_bytes(), ImportOptions::default()).await;
    assert_eq!(reasons, [""; 0]);
    counts
}
