use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";
const ANDROID: &str = "android:apk-key-hash:-sYXRdwJA3hvue3mKpYrOZ9zSPC7b4mbgzJmdZEDO5w";

#[tokio::test]
async fn a_passkey_may_start_and_stop_being_synced_and_its_copies_count_apart() {
    let server = Server::start().await;
    let ada = server.register_verified(ADA).await;
    let (mut passkey, _) = server.add_passkey(&ada).await;
    for (is_synced, counter) in [(false, 7), (true, 0), (true, 9), (true, 3), (false, 1)] {
        (passkey.is_synced, passkey.counter) = (is_synced, counter);
        server.try_passkey(&passkey).await.expect(200);
    }
    server.try_passkey(&passkey).await.expect(401);
}

#[tokio::test]
async fn a_refused_passkey_enters_the_history_and_an_unlisted_origin_is_named() {
    let server = Server::start().await;
    let ada = server.register_verified(ADA).await;
    let (mut passkey, _) = server.add_passkey(&ada).await;
    passkey.origin = "http://localhost:5173".to_owned();
    let cause = "http://localhost:5173: it is not the public URL or in LATCHKEY_PASSKEY_ORIGINS";
    for _ in 0..12 {
        assert!(
            server.try_passkey(&passkey).await.expect(401)["message"].to_string().contains(cause)
        );
    }
    assert_eq!(
        server.history(&ada).await.iter().filter(|kind| *kind == "passkey_failed").count(),
        10
    );
    let credential = passkey.create(&server.enrolment_options(&ada).await);
    let refusal = server.post("passkeys", credential).bearer(&ada.token).await;
    assert!(refusal.string("/details/formErrors/0").contains(cause));
}

#[tokio::test]
async fn native_apps_use_passkeys_and_get_their_association_files() {
    let server = Server::with(&[
        ("LATCHKEY_PASSKEY_ORIGINS", ANDROID),
        ("LATCHKEY_ANDROID_APPS", "com.example.app"),
        ("LATCHKEY_APPLE_APPS", "ABCDE12345.com.example.app"),
    ])
    .await;
    let ada = server.register_verified(ADA).await;
    for origin in [ANDROID, "https://localhost"] {
        let mut passkey = Authenticator::new();
        passkey.origin = origin.to_owned();
        let credential = passkey.create(&server.enrolment_options(&ada).await);
        server.post("passkeys", credential).bearer(&ada.token).await.expect(201);
        server.try_passkey(&passkey).await.expect(200);
        passkey.origin = ANDROID.replace("sYX", "syx");
        server.try_passkey(&passkey).await.expect(401);
    }
    let android = server.get("/.well-known/assetlinks.json").await;
    assert_eq!(android.string("/0/target/package_name"), "com.example.app");
    assert!(android.string("/0/target/sha256_cert_fingerprints/0").starts_with("FA:C6:17:45:"));
    let apple = server.get("/.well-known/apple-app-site-association").await.expect(200);
    assert_eq!(apple, json!({"webcredentials": {"apps": ["ABCDE12345.com.example.app"]}}));
}
