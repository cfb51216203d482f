//! Second factors, identities and keys, on their way in and from one stack to another.

use latchkey::migration::{ExportFormat, ImportOptions, export};
use serde_json::{Value, json};

use super::{OLD_PASSWORD, export_as, export_text, import, import_text, user};
use crate::harness::{PASSWORD, Reply, Server, totp_code};

const ADA: &str = "ada@example.com";

async fn second_step(server: &Server, password: &str, field: &str, code: &str) -> Reply {
    let token = server.try_login(ADA, password).await.string("/details/mfaToken");
    server.post("login/mfa", json!({"mfaToken": token, field: code})).await
}

async fn move_all(old: &Server) -> Server {
    let (file, new) = (export_as(old, ExportFormat::WithCredentials).await, Server::start().await);
    assert_eq!(import_text(&new, &file, ImportOptions::default()).await.1, [""; 0]);
    new
}

fn with_identity(email: &str, provider: &str) -> Value {
    let mut row = user(email);
    row["identities"] = json!([{"provider": provider, "subject": "1"}]);
    row
}

#[tokio::test]
async fn an_account_with_every_kind_of_credential_moves_to_another_stack() {
    let old = Server::start().await;
    let ada = old.register_verified(ADA).await;
    let elsewhere = json!({"email": "ada@corp.example", "email_verified": false});
    old.corp().await.link(&ada, elsewhere.clone()).await;
    let (passkey, _) = old.add_passkey(&ada).await;
    let key = old.create_key(&ada, &["reports"]).await;
    let (secret, codes) = old.enable_totp(&ada).await;
    second_step(&old, PASSWORD, "recoveryCode", &codes[0]).await.expect(200);
    let spent = totp_code(&secret, old.now());
    second_step(&old, PASSWORD, "code", &spent).await.expect(200);

    let (_, left) = export(&old.local.app, ExportFormat::Jsonl, &mut Vec::new()).await.unwrap();
    assert_eq!([left.totp_seeds, left.passkeys, left.identities, left.api_keys], [1, 1, 1, 2]);
    assert!(!String::from_utf8(export_text(&old).await).unwrap().contains(&secret));

    let new = move_all(&old).await;
    new.advance(old.now() - new.now());
    second_step(&new, PASSWORD, "code", &spent).await.expect(401);
    second_step(&new, PASSWORD, "recoveryCode", &codes[0]).await.expect(401);
    second_step(&new, PASSWORD, "recoveryCode", &codes[1]).await.expect(200);
    new.advance(30);
    let code = totp_code(&secret, new.now());
    assert_eq!(second_step(&new, PASSWORD, "code", &code).await.string("/user/id"), ada.id);
    assert_eq!(new.try_passkey(&passkey).await.string("/user/id"), ada.id);
    assert_eq!(new.get("check").bearer(&key).await.expect(200)["scopes"], json!(["reports"]));

    let token = new.corp().await.try_native(elsewhere).await.string("/details/mfaToken");
    let step = json!({"mfaToken": token, "recoveryCode": codes[2]});
    assert_eq!(new.post("login/mfa", step).await.string("/user/id"), ada.id);
    new.me(&ada.token).await.expect(401);
}

#[tokio::test]
async fn what_a_recovery_took_away_does_not_come_back_by_moving() {
    let old = Server::start().await;
    let ada = old.register_verified(ADA).await;
    old.corp().await.link(&ada, json!({})).await;
    let (passkey, _) = old.add_passkey(&ada).await;
    let admin = old.register_admin("root@example.com").await;
    let recover = old.post(&format!("admin/users/{}/recover", ada.id), json!({}));
    recover.bearer(&admin.token).await.expect(200);
    let (_, left) = export(&old.local.app, ExportFormat::Jsonl, &mut Vec::new()).await.unwrap();
    assert_eq!([left.passkeys, left.api_keys], [0, 1]);

    let new = move_all(&old).await;
    new.try_passkey(&passkey).await.expect(401);
    new.me(&ada.api_key).await.expect(401);
    new.me(&admin.api_key).await.expect(200);
    new.corp().await.try_native(json!({})).await.expect(409);
}

#[tokio::test]
async fn damaged_credentials_are_refused_and_a_key_of_the_other_platform_is_left_out() {
    let old = Server::start().await;
    let ada = old.register_verified(ADA).await;
    let file = String::from_utf8(export_as(&old, ExportFormat::WithCredentials).await).unwrap();
    let new = Server::start().await;
    for damaged in [file.replace("\"apiKeys\"", "\"later\""), file.replacen(&ada.id, "7", 1)] {
        let (counts, _) = import_text(&new, damaged.as_bytes(), ImportOptions::default()).await;
        assert_eq!(counts.rejected, 1);
    }
    import_text(&new, file.replace("pk_test_", "pk_live_").as_bytes(), ImportOptions::default())
        .await;
    new.login(ADA).await;
    new.me(&ada.api_key).await.expect(401);
}

#[tokio::test]
async fn a_seed_of_eighty_bits_is_sealed_and_asked_for() {
    let (server, secret) = (Server::start().await, "MFRGGZDFMZTWQ2LK");
    let mut row = user(ADA);
    row["totp_secret"] = json!("mfrg gzdf mztw q2lk");
    assert_eq!(import(&server, row).await.with_totp, 1);
    assert!(!json!(server.items().await).to_string().to_uppercase().contains("MFRG"));
    second_step(&server, OLD_PASSWORD, "code", &totp_code(secret, 0)).await.expect(401);
    second_step(&server, OLD_PASSWORD, "code", &totp_code(secret, server.now())).await.expect(200);
}

#[tokio::test]
async fn an_identity_leads_to_its_account_whatever_address_it_has_now() {
    let server = Server::start().await;
    // Google is known before it is added, and another provider is not.
    import(
        &server,
        json!([with_identity(ADA, "google.com"), with_identity("bob@example.com", "corp")]),
    )
    .await;
    import(&server, with_identity("twin@example.com", "google-oauth2")).await;
    let elsewhere = json!({"email": "other@gmail.com"});
    let google = server.provider("google", |_| {}).await;
    assert_eq!(google.try_native(elsewhere.clone()).await.string("/user/email"), ADA);

    let corp = server.corp().await;
    let options = ImportOptions {
        providers: vec![("Okta".into(), "corp".into())],
        ..ImportOptions::default()
    };
    import_text(&server, with_identity("cy@example.com", "okta").to_string().as_bytes(), options)
        .await;
    assert_eq!(corp.try_native(elsewhere).await.string("/user/email"), "cy@example.com");
}

#[tokio::test]
async fn the_owner_of_an_unverified_address_is_rid_of_an_identity_that_came_with_it() {
    let server = Server::start().await;
    let corp = server.corp().await;
    let mut row = with_identity(ADA, "corp");
    row["email_verified"] = json!(false);
    import(&server, row).await;
    server.reset_password(ADA, PASSWORD).await;
    assert_eq!(server.identities(&server.login(ADA).await).await, [""; 0]);
    corp.try_native(json!({"email_verified": false})).await.expect(409);
}
