use futures_util::future::join_all;
use serde_json::{Value, json};

use crate::harness::*;

const ADA: &str = "ada@example.com";
const BOB: &str = "bob@example.com";

async fn with_passkey() -> (Server, Account, Authenticator, String) {
    let server = Server::start().await;
    let ada = server.register_verified(ADA).await;
    let (passkey, id) = server.add_passkey(&ada).await;
    (server, ada, passkey, id)
}

async fn listed(server: &Server, account: &Account) -> Vec<Value> {
    let page = server.get("passkeys").bearer(&account.token).await.expect(200);
    page["items"].as_array().unwrap().clone()
}

#[tokio::test]
async fn a_passkey_is_enrolled_listed_used_with_no_username_and_removed() {
    let server = Server::start().await;
    let ada = server.register_verified(ADA).await;
    let options = server.enrolment_options(&ada).await;
    assert_eq!(options["publicKey"]["rp"]["id"], "localhost");
    assert_eq!(options["publicKey"]["authenticatorSelection"]["residentKey"], "required");
    let mut passkey = Authenticator::new();
    let mut credential = passkey.create(&options);
    credential["name"] = json!("Laptop");
    let added = server.post("passkeys", credential).bearer(&ada.token).await;
    assert_eq!(added.expect(201)["name"], "Laptop");
    assert_eq!(added.json["lastUsedAt"], Value::Null);
    assert_eq!(listed(&server, &ada).await, std::slice::from_ref(&added.json));
    let excluded = &server.enrolment_options(&ada).await["publicKey"]["excludeCredentials"];
    assert_eq!(excluded[0]["id"], passkey.credential_id);

    let session = Account::from(server.try_passkey(&passkey).await);
    assert_eq!(server.me(&session.token).await.expect(200)["user"]["id"], ada.id);
    assert!(listed(&server, &ada).await[0]["lastUsedAt"].is_string());

    let pending = server.assertion(&passkey).await;
    let path = format!("passkeys/{}", added.string("/id"));
    server.delete(&path).bearer(&ada.token).await.expect(204);
    server.delete(&path).bearer(&ada.token).await.expect_error(404, "NOT_FOUND");
    assert!(listed(&server, &ada).await.is_empty());
    server.post("login/passkey", pending).await.expect_error(401, "UNAUTHORIZED");
}

#[tokio::test]
async fn a_passkey_counts_as_both_factors_and_refresh_keeps_that() {
    let (server, ada, passkey, _) = with_passkey().await;
    server.enable_totp(&ada).await;
    let session = Account::from(server.try_passkey(&passkey).await);
    let first = claims(&session.token);
    assert_eq!(first["amr"], json!(["passkey", "mfa"]));

    server.advance(HOUR);
    let later = claims(&Account::from(server.refresh(&session.refresh_token).await).token);
    assert_eq!((&later["amr"], &later["auth_time"]), (&first["amr"], &first["auth_time"]));
}

#[tokio::test]
async fn a_challenge_is_answered_once_even_in_a_race() {
    let (server, ada, passkey, _) = with_passkey().await;
    let assertion = server.assertion(&passkey).await;
    let send = || server.post("login/passkey", assertion.clone()).into_future();
    let mut statuses: Vec<u16> =
        join_all((0..5).map(|_| send())).await.iter().map(|reply| reply.status).collect();
    statuses.sort_unstable();
    assert_eq!(statuses, [200, 401, 401, 401, 401]);
    send().await.expect_error(401, "UNAUTHORIZED");

    let options = server.enrolment_options(&ada).await;
    for status in [201, 400] {
        let credential = Authenticator::new().create(&options);
        server.post("passkeys", credential).bearer(&ada.token).await.expect(status);
    }
}

#[tokio::test]
async fn a_challenge_expires_after_five_minutes() {
    let (server, ada, passkey, _) = with_passkey().await;
    let (early, late) = (server.assertion(&passkey).await, server.assertion(&passkey).await);
    let credential = Authenticator::new().create(&server.enrolment_options(&ada).await);
    server.advance(5 * MINUTE - 5);
    server.post("login/passkey", early).await.expect(200);
    server.advance(5);
    server.post("login/passkey", late).await.expect_error(401, "UNAUTHORIZED");
    let refused = server.post("passkeys", credential).bearer(&ada.token).await;
    assert!(refused.expect(400).to_string().contains("expired"), "{}", refused.text);
}

#[tokio::test]
async fn another_origin_or_an_unverified_user_is_refused() {
    let (server, ada, mut passkey, _) = with_passkey().await;
    for (origin, verifies_user) in [
        ("https://example.com", true),
        ("http://localhost:3001", true),
        ("http://other.localhost:3000", true),
        (URL, false),
    ] {
        (passkey.origin, passkey.verifies_user) = (origin.to_owned(), verifies_user);
        server.try_passkey(&passkey).await.expect_error(401, "UNAUTHORIZED");

        let mut new = Authenticator::new();
        (new.origin, new.verifies_user) = (origin.to_owned(), verifies_user);
        let credential = new.create(&server.enrolment_options(&ada).await);
        let refused = server.post("passkeys", credential).bearer(&ada.token).await;
        refused.expect_error(400, "VALIDATION_ERROR");
    }
    passkey.verifies_user = true;
    server.try_passkey(&passkey).await.expect(200);
    assert_eq!(listed(&server, &ada).await.len(), 1);
}

#[tokio::test]
async fn settings_name_the_relying_party_and_its_origins() {
    let server = Server::with(&[
        ("LATCHKEY_PUBLIC_URL", "https://auth.example.com"),
        ("LATCHKEY_PASSKEY_RP_ID", "example.com"),
        ("LATCHKEY_PASSKEY_ORIGINS", "https://app.example.com"),
    ])
    .await;
    let ada = server.register_verified(ADA).await;
    let options = server.enrolment_options(&ada).await;
    assert_eq!(options["publicKey"]["rp"]["id"], "example.com");
    let mut passkey = Authenticator::new();
    passkey.origin = "https://app.example.com".to_owned();
    server.post("passkeys", passkey.create(&options)).bearer(&ada.token).await.expect(201);
    for (host, status) in [("app", 200), ("auth", 200), ("blog", 401)] {
        passkey.origin = format!("https://{host}.example.com");
        server.try_passkey(&passkey).await.expect(status);
    }
}

#[tokio::test]
async fn a_passkey_opens_only_the_account_that_enrolled_it() {
    let (server, ada, adas, adas_id) = with_passkey().await;
    let bob = server.register_verified(BOB).await;
    let (mut bobs, _) = server.add_passkey(&bob).await;
    bobs.user_handle.clone_from(&adas.user_handle);
    server.try_passkey(&bobs).await.expect_error(401, "UNAUTHORIZED");

    // Bob enrols his own key under Ada's credential id.
    let mut twin = Authenticator::new();
    twin.credential_id.clone_from(&adas.credential_id);
    let credential = twin.create(&server.enrolment_options(&bob).await);
    let twin_id = server.post("passkeys", credential).bearer(&bob.token).await.string("/id");
    twin.user_handle.clone_from(&adas.user_handle);
    server.try_passkey(&twin).await.expect_error(401, "UNAUTHORIZED");
    server.delete(&format!("passkeys/{twin_id}")).bearer(&bob.token).await.expect(204);
    server.delete(&format!("passkeys/{adas_id}")).bearer(&bob.token).await.expect(404);

    let credential = Authenticator::new().create(&server.enrolment_options(&ada).await);
    server.post("passkeys", credential).bearer(&bob.token).await.expect(400);
    assert_eq!(Account::from(server.try_passkey(&adas).await).id, ada.id);
}

#[tokio::test]
async fn a_signature_counter_that_does_not_rise_is_refused() {
    let (server, _, mut passkey, _) = with_passkey().await;
    for (counter, status) in [(5, 200), (5, 401), (4, 401), (6, 200)] {
        passkey.counter = counter;
        server.try_passkey(&passkey).await.expect(status);
    }
}

#[tokio::test]
async fn an_account_has_at_most_twenty_passkeys_even_in_a_race() {
    let (server, ada, _, first_id) = with_passkey().await;
    for _ in 1..19 {
        server.add_passkey(&ada).await;
    }
    let mut last_two = Vec::new();
    for session in [&ada, &server.login(ADA).await] {
        let credential = Authenticator::new().create(&server.enrolment_options(session).await);
        last_two.push(server.post("passkeys", credential).bearer(&session.token).into_future());
    }
    let mut statuses: Vec<u16> =
        join_all(last_two).await.iter().map(|reply| reply.status).collect();
    statuses.sort_unstable();
    assert_eq!(statuses, [201, 409]);
    assert_eq!(listed(&server, &ada).await.len(), 20);
    let options = server.post("passkeys/options", json!({})).bearer(&ada.token).await;
    options.expect_error(409, "CONFLICT");

    server.delete(&format!("passkeys/{first_id}")).bearer(&ada.token).await.expect(204);
    server.add_passkey(&ada).await;
}

#[tokio::test]
async fn adding_or_removing_a_passkey_needs_fresh_proof() {
    let (server, ada, _, id) = with_passkey().await;
    server.advance(5 * MINUTE);
    let credential = Authenticator::new().create(&json!({"publicKey": {
        "rp": {"id": "localhost"}, "user": {"id": "AA"}, "challenge": "AA",
    }}));
    server.post("passkeys", credential).bearer(&ada.token).await.expect(400);
    for (method, path, status) in
        [("POST", "passkeys/options", 200), ("DELETE", &format!("passkeys/{id}"), 204)]
    {
        let send = |proof| server.call(method, path).bearer(&ada.token).json(proof);
        send(json!({})).await.expect_field_error("password");
        send(json!({"password": "Not-the-password-1"})).await.expect_field_error("password");
        send(json!({"password": PASSWORD})).await.expect(status);
    }
}

#[tokio::test]
async fn with_totp_on_the_password_is_not_proof() {
    let (server, ada, passkey, id) = with_passkey().await;
    let (secret, _) = server.enable_totp(&ada).await;
    // Still within five minutes of a login, but that login had one factor.
    let two_factors = Account::from(server.try_passkey(&passkey).await);
    server.enrolment_options(&two_factors).await;
    for (method, path, status) in
        [("POST", "passkeys/options", 200), ("DELETE", &format!("passkeys/{id}"), 204)]
    {
        let send = |proof| server.call(method, path).bearer(&ada.token).json(proof);
        send(json!({})).await.expect_field_error("code");
        send(json!({"password": PASSWORD})).await.expect_field_error("code");
        send(json!({"code": totp_code(&secret, server.now())})).await.expect(status);
        server.advance(30);
    }
}

#[tokio::test]
async fn a_passkey_needs_a_verified_address() {
    let server = Server::start().await;
    let ada = server.register(ADA).await;
    let options = server.post("passkeys/options", json!({"password": PASSWORD}));
    options.bearer(&ada.token).await.expect_error(403, "EMAIL_NOT_VERIFIED");
}

#[tokio::test]
async fn adding_and_removing_a_passkey_send_notices_and_enter_the_history() {
    let (server, ada, _, id) = with_passkey().await;
    server.delete(&format!("passkeys/{id}")).bearer(&ada.token).await.expect(204);
    let mails = server.mails(ADA).await;
    let [_verification, added, removed] = &mails[..] else { panic!("{mails:?}") };
    assert!(added.subject.contains("added"), "{}", added.subject);
    assert!(removed.subject.contains("removed"), "{}", removed.subject);
    let events = server.get("events").bearer(&ada.token).await;
    assert_eq!(events.string("/items/0/type"), "passkey_removed");
    assert_eq!(events.string("/items/1/type"), "passkey_added");
}

#[tokio::test]
async fn an_admin_can_disable_the_account_remove_its_passkeys_or_delete_it() {
    let (server, ada, passkey, _) = with_passkey().await;
    let admin = server.register_admin(BOB).await;
    let user = format!("admin/users/{}", ada.id);
    for (is_active, status) in [(false, 403), (true, 200)] {
        server.patch(&user, json!({"isActive": is_active})).bearer(&admin.token).await.expect(200);
        server.try_passkey(&passkey).await.expect(status);
    }

    let lost_device = Account::from(server.try_passkey(&passkey).await);
    server.delete(&format!("{user}/mfa")).bearer(&admin.token).await.expect(204);
    server.try_passkey(&passkey).await.expect_error(401, "UNAUTHORIZED");
    server.me(&lost_device.token).await.expect(401);
    assert!(server.last_mail(ADA).await.subject.contains("removed"));
    let ada = server.login(ADA).await;
    assert!(listed(&server, &ada).await.is_empty());

    let (replacement, _) = server.add_passkey(&ada).await;
    server.try_passkey(&replacement).await.expect(200);
    server.delete(&user).bearer(&admin.token).await.expect(204);
    server.try_passkey(&replacement).await.expect_error(401, "UNAUTHORIZED");
}

#[tokio::test]
async fn removing_a_passkey_ends_the_other_sessions() {
    let (server, owner, passkey, id) = with_passkey().await;
    let intruder = Account::from(server.try_passkey(&passkey).await);
    server.delete(&format!("passkeys/{id}")).bearer(&owner.token).await.expect(204);
    server.post("passkeys/options", json!({})).bearer(&intruder.token).await.expect(401);
    server.refresh(&intruder.refresh_token).await.expect(401);
    server.me(&owner.token).await.expect(200);
    server.refresh(&owner.refresh_token).await.expect(200);
}
