use std::{task::Poll, time::Duration};

use serde_json::json;

use super::{OLD_PASSWORD, hashes, import, stored_hash, user};
use crate::harness::{Call, Injector, PASSWORD, STRICT, Server, hold_timers};

const OWN_HASH: &str = "$argon2id$v=19$m=19456,t=2,p=1$";
const DECOMPOSED: &str = "o\u{308}ld pw";

async fn every_scheme_logs_in_and_is_upgraded(path: &str, name_field: &str, refusal: u16) {
    let server = Server::with(&[("LATCHKEY_RATE_LIMITS", "off")]).await;
    for (scheme, hash) in hashes() {
        let email = format!("{scheme}@example.com");
        import(&server, json!({"email": email, "email_verified": true, "password_hash": hash}))
            .await;
        let login =
            |password: &str| server.post(path, json!({name_field: email, "password": password}));

        assert_eq!(login("öld pW").await.status, refusal, "{scheme}");
        assert_eq!(stored_hash(&server, &email).await, hash);
        assert_eq!(login(OLD_PASSWORD).await.status, 200, "{scheme}");
        assert!(stored_hash(&server, &email).await.starts_with(OWN_HASH), "{scheme}");
        assert_eq!(login(OLD_PASSWORD).await.status, 200, "{scheme}, upgraded");
    }
}

#[tokio::test]
async fn every_scheme_on_the_main_api() {
    every_scheme_logs_in_and_is_upgraded("login", "email", 401).await;
}

#[tokio::test]
async fn every_scheme_on_the_username_api() {
    every_scheme_logs_in_and_is_upgraded("/api/auth/login", "username", 400).await;
}

#[tokio::test]
async fn every_scheme_on_the_mail_api() {
    every_scheme_logs_in_and_is_upgraded("/auth/login", "email", 401).await;
}

#[tokio::test]
async fn the_strict_policy_does_not_lock_out_an_old_password() {
    let server = Server::with(&[STRICT]).await;
    import(&server, user("ada@example.com")).await;
    server.try_login("ada@example.com", OLD_PASSWORD).await.expect(200);
}

#[tokio::test]
async fn a_password_is_tried_as_typed_and_composed() {
    let server = Server::start().await;
    let of_decomposed = "$2b$04$F7I2PZujuGeW6lc2mTs6VupQYpMewLQfuQCS4PlMJ0AAQ3N7Y/01W";
    let typed = json!({"email": "typed@example.com", "password_hash": of_decomposed});
    import(&server, json!([typed, user("composed@example.com")])).await;
    for email in ["typed@example.com", "composed@example.com"] {
        server.try_login(email, DECOMPOSED).await.expect(200);
        server.try_login(email, OLD_PASSWORD).await.expect(200);
    }
}

#[tokio::test]
async fn wordpress_hashed_a_quote_with_a_backslash_before_it() {
    let server = Server::start().await;
    for (email, hash) in [
        ("old@example.com", "$P$6U5FcuA.jQCrXLWFy2JXLUxtT.FBLW1"),
        ("new@example.com", "$wp$2y$04$xwqMVhHNFkwirXxj6fwDmehO7HM4J3.BxFBbBKdXE97TAP.b4kF4."),
    ] {
        import(&server, json!({"email": email, "password_hash": hash})).await;
        server.try_login(email, "its me").await.expect(401);
        server.try_login(email, "it's me").await.expect(200);
    }
}

#[tokio::test]
async fn a_long_bcrypt_password_gets_in_and_then_counts_in_full() {
    let server = Server::start().await;
    let of_72_xs = "$2b$04$yvsx6G3DDDxB3w3YhEPEc.TbMhOyPEPlzLJdQZj4IVj5a0MAf7BPy";
    import(&server, json!({"email": "ada@example.com", "password_hash": of_72_xs})).await;
    let (right, wrong) = ("x".repeat(100), "x".repeat(99) + "y");
    server.try_login("ada@example.com", &right).await.expect(200);
    server.try_login("ada@example.com", &wrong).await.expect(401);
    server.try_login("ada@example.com", &right).await.expect(200);
}

#[tokio::test]
async fn first_logins_that_race_all_succeed() {
    let server = Server::start().await;
    import(&server, user("ada@example.com")).await;
    let login = || server.try_login("ada@example.com", OLD_PASSWORD).into_future();
    for reply in futures_util::future::join_all([login(), login(), login()]).await {
        server.me(&reply.string("/token")).await.expect(200);
    }
    assert!(stored_hash(&server, "ada@example.com").await.starts_with(OWN_HASH));
}

#[tokio::test]
async fn a_user_without_a_password_gets_in_by_a_reset() {
    let server = Server::start().await;
    import(&server, json!({"email": "ada@example.com"})).await;
    assert!(server.mails("ada@example.com").await.is_empty());
    server.try_login("ada@example.com", PASSWORD).await.expect(401);
    server.reset_password("ada@example.com", PASSWORD).await;
    server.login("ada@example.com").await;
}

#[tokio::test]
async fn a_hash_of_the_empty_password_lets_nobody_in() {
    let server = Server::start().await;
    let hash = "pbkdf2_sha256$1000$salt$lPtWrz6iLl0+0bBUCFsTbKMBt12LQGyALEiUefJzh8Y=";
    import(&server, json!([{"email": "ada@example.com", "password_hash": hash}])).await;
    server.try_login("ada@example.com", "").await.expect(400);
    server.try_login("ada@example.com", "\0").await.expect(401);
}

#[tokio::test]
async fn under_strict_a_link_alone_does_not_activate_an_imported_password() {
    let server = Server::with(&[STRICT]).await;
    import(&server, json!([{"email": "ada@example.com", "password_hash": hashes()["bcrypt-2b"]}]))
        .await;
    let token = server.mailed_token("resend-verification", "ada@example.com").await;
    server.post("verify-email", json!({"token": token})).await.expect_field_error("password");
    server
        .post("verify-email", json!({"token": token, "password": OLD_PASSWORD}))
        .await
        .expect(200);
}

#[tokio::test]
async fn our_own_hash_of_a_password_with_a_nul_works_after_an_import() {
    let (old, new) = (Server::start().await, Server::start().await);
    let (email, password) = ("ada@example.com", "Plum-tractor\0river-7");
    old.post("register", json!({"email": email, "password": password})).await.expect(201);
    import(&new, json!({"email": email, "password_hash": stored_hash(&old, email).await})).await;
    new.try_login(email, password).await.expect(200);
}

/// One for the store and the hasher, and one that the harness may hold.
const BLOCKING_THREADS: usize = 2;

/// Timers stand still during a hash, so this moves them, as a function with 512 MB would.
async fn with_slow_hash(injector: &Injector, login: Call, seconds: u64) -> u16 {
    let mut login = login.into_future();
    let hash_begins = std::future::poll_fn(|context| {
        // On a busy machine, a hash that had a thread could end before the login waits for it.
        let _every_thread = [(); BLOCKING_THREADS].map(|()| hold_timers());
        assert!(login.as_mut().poll(context).is_pending());
        if injector.is_between_calls() { Poll::Ready(()) } else { Poll::Pending }
    });
    injector.watch(None, hash_begins).await;
    tokio::time::advance(Duration::from_secs(seconds)).await;
    login.await.status
}

#[test]
fn a_login_with_an_imported_hash_has_twenty_five_seconds_and_others_do_not() {
    let mut runtime = tokio::runtime::Builder::new_current_thread();
    let runtime = runtime.enable_all().max_blocking_threads(BLOCKING_THREADS).build().unwrap();
    runtime.block_on(log_in_with_slow_hashes());
}

async fn log_in_with_slow_hashes() {
    let (server, injector) = Server::injected(&[]).await;
    import(&server, json!([user("slow@example.com"), user("stuck@example.com")])).await;
    server.register("own@example.com").await;
    // So that the first hash is the check itself.
    server.pause_head_starts().await;
    for (email, password, seconds, status) in [
        ("slow@example.com", OLD_PASSWORD, 24, 200),
        ("stuck@example.com", OLD_PASSWORD, 26, 503),
        ("own@example.com", PASSWORD, 4, 200),
        ("own@example.com", PASSWORD, 5, 503),
    ] {
        let login = server.try_login(email, password);
        assert_eq!(with_slow_hash(&injector, login, seconds).await, status, "{email}");
    }
}
