//! The jobs that go through many accounts. Each finishes under a passing fault, and after a
//! lasting one a second run finishes it.

use latchkey::migration::{Counts, ExportFormat, Import, ImportOptions, export};
use serde_json::json;

use super::{snapshot::Snapshot, strikes};
use crate::harness::*;

const USERS: &str = "email,username,id\nada@example.com,ada,1\nbob@example.com,,\n";

/// `None` if it stopped.
async fn import(server: &Server) -> Option<Counts> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, USERS).unwrap();
    let (app, mut counts) = (&server.local.app, Counts::default());
    let import = Import::prepare(file.path(), ImportOptions::default(), app.clock.now()).unwrap();
    let outcome = import.run(app, &mut counts, |_| {}).await;
    outcome
        .inspect_err(|error| assert!(error.to_string().contains("Run the import again")))
        .ok()?;
    Some(counts)
}

#[tokio::test]
async fn an_import_brings_each_account_once_under_every_fault() {
    let (server, injector) = Server::injected(&[]).await;
    let empty = Snapshot::of_accounts(&server, &injector).await;
    let (_, calls) = injector.watch(None, import(&server)).await;
    let effect = empty.effect().await;
    assert_eq!(effect.len(), 7, "{effect:?}");
    for strike in strikes(&calls) {
        empty.restore().await;
        let counts = match injector.watch(Some(strike), import(&server)).await.0 {
            Some(counts) => counts,
            None if strike.lasting => import(&server).await.unwrap(),
            None => panic!("{strike:?}: one fault stopped the import"),
        };
        assert_eq!((counts.imported + counts.already_there, counts.rejected), (2, 0), "{strike:?}");
        assert_eq!(empty.effect().await, effect, "{strike:?}");
    }
}

#[tokio::test]
async fn an_export_is_whole_or_fails_under_every_fault() {
    let (server, injector) = Server::injected(&[]).await;
    import(&server).await.unwrap();
    let run = async || {
        let mut text = Vec::new();
        export(&server.local.app, ExportFormat::Jsonl, &mut text)
            .await
            .ok()
            .map(|count| (count, text))
    };
    let (whole, calls) = injector.watch(None, run()).await;
    assert_eq!(whole.as_ref().unwrap().0.0, 2);
    for strike in strikes(&calls) {
        let (exported, _) = injector.watch(Some(strike), run()).await;
        assert!(exported == whole || (strike.lasting && exported.is_none()), "{strike:?}");
    }
}

#[tokio::test]
async fn the_sessions_of_a_sign_out_are_deleted_under_every_fault() {
    let (server, injector) = Server::injected(&[]).await;
    let admin = server.register_admin("root@example.com").await;
    let key = server.create_key(&admin, &["admin"]).await;
    server.settle().await;
    let before = Snapshot::of_accounts(&server, &injector).await;
    let sign_out = async || {
        before.restore().await;
        server.settle().await;
        server.delete("admin/sessions").bearer(&key).await.expect(204);
    };
    sign_out().await;
    let (_, calls) = injector.watch(None, server.settle()).await;
    for strike in strikes(&calls) {
        sign_out().await;
        injector.watch(Some(strike), server.local.drain_stream()).await.0.unwrap();
        server.settle().await;
        let left = json!(server.items().await).to_string();
        assert!(!left.contains("SESSION#") && left.contains(r#""is_swept":true"#), "{strike:?}");
    }
}
