//! Importing and exporting accounts. `tests/migration/` covers the files and the commands.

mod accounts;
mod cognito;
mod credentials;
mod departures;
mod passwords;

use latchkey::migration::{Counts, Event, ExportFormat, Import, ImportOptions, export};
use serde_json::{Map, Value, json};

use crate::harness::Server;

/// Too short for any policy.
const OLD_PASSWORD: &str = "öld pw";

/// Of `OLD_PASSWORD`, at low costs. Python's bcrypt, argon2-cffi, Passlib and Django made their own kinds;
/// the rest were put together with Python's hashlib and cryptography.
fn hashes() -> Map<String, Value> {
    serde_json::from_str(include_str!("hashes.json")).unwrap()
}

fn user(email: &str) -> Value {
    json!({"email": email, "email_verified": true, "password_hash": hashes()["bcrypt-2b"]})
}

/// The counts, and the reason for each rejection.
async fn import_text(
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

async fn import(server: &Server, users: Value) -> Counts {
    let (counts, reasons) =
        import_text(server, users.to_string().as_bytes(), ImportOptions::default()).await;
    assert_eq!(reasons, [""; 0]);
    counts
}

async fn export_text(server: &Server) -> Vec<u8> {
    export_as(server, ExportFormat::Jsonl).await
}

async fn export_as(server: &Server, format: ExportFormat) -> Vec<u8> {
    let mut text = Vec::new();
    export(&server.local.app, format, &mut text).await.unwrap();
    text
}

async fn stored_hash(server: &Server, email: &str) -> String {
    let items = server.items().await;
    let user = items.iter().find(|item| item["sk"] == "USER" && item["email"] == email);
    user.unwrap()["password"]["hash"].as_str().unwrap().to_owned()
}
