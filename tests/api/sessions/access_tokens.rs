use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use jsonwebtoken::{Algorithm, EncodingKey, Header};
use latchkey_shared::keys::{self, Rotation};
use serde_json::{Value, json};

use crate::harness::*;

const SECRET: &str = "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef";

fn sign(algorithm: Algorithm, secret: &str, claims: &Value) -> String {
    jsonwebtoken::encode(
        &Header::new(algorithm),
        claims,
        &EncodingKey::from_secret(secret.as_bytes()).unwrap(),
    )
    .unwrap()
}

fn kid(token: &str) -> String {
    jsonwebtoken::decode_header(token).unwrap().kid.unwrap()
}

async fn published(server: &Server) -> Vec<String> {
    let jwks = server.get("/.well-known/jwks.json").await.expect(200);
    jwks["keys"]
        .as_array()
        .unwrap()
        .iter()
        .map(|key| key["kid"].as_str().unwrap().to_owned())
        .collect()
}

#[tokio::test]
async fn an_access_token_has_the_documented_claims() {
    let server = Server::start().await;
    let ada = server.register("ada@example.com").await;
    let header = jsonwebtoken::decode_header(&ada.token).unwrap();
    assert_eq!((header.alg, header.typ.as_deref()), (Algorithm::RS256, Some("JWT")));
    let (claims, now) = (claims(&ada.token), server.now());
    let session = server.get("sessions").bearer(&ada.token).await.string("/items/0/id");
    let expected = json!({
        "iss": URL, "aud": "latchkey", "sub": ada.id, "userId": ada.id, "email": "ada@example.com",
        "email_verified": false, "role": "User", "sid": session, "amr": ["pwd"], "auth_time": now, "iat": now, "exp": now + 7 * DAY,
    });
    assert_eq!(claims, expected);
    let discovery = server.get("/.well-known/openid-configuration").await.expect(200);
    assert_eq!(
        [&discovery["issuer"], &discovery["jwks_uri"]],
        [&json!(URL), &json!(format!("{URL}/.well-known/jwks.json"))]
    );
}

#[tokio::test]
async fn a_token_with_any_wrong_claim_is_refused() {
    let server = Server::with(&[("JWT_SECRET", SECRET)]).await;
    let ada = server.register("ada@example.com").await;
    let bob = server.register("bob@example.com").await;
    let (good, now) = (claims(&ada.token), server.now());
    server.me(&sign(Algorithm::HS256, SECRET, &good)).await.expect(200);
    for (claim, value) in [
        ("iss", json!("https://other.example")),
        ("aud", json!("other")),
        ("exp", json!(now)),
        ("exp", json!("never")),
        ("nbf", json!(now + HOUR)),
        ("iat", json!(now + HOUR)),
        ("userId", json!(bob.id)),
    ] {
        let mut claims = good.clone();
        claims[claim] = value;
        assert_eq!(
            server.me(&sign(Algorithm::HS256, SECRET, &claims)).await.status,
            401,
            "{claim}"
        );
    }
    for claim in ["iss", "aud", "exp", "sid"] {
        let mut claims = good.clone();
        claims.as_object_mut().unwrap().remove(claim);
        assert_eq!(
            server.me(&sign(Algorithm::HS256, SECRET, &claims)).await.status,
            401,
            "no {claim}"
        );
    }
    let mut promoted = good;
    promoted["role"] = json!("Admin");
    server.get("admin/users").bearer(&sign(Algorithm::HS256, SECRET, &promoted)).await.expect(403);
    assert_eq!(published(&server).await, [""; 0]);
}

#[tokio::test]
async fn only_the_configured_algorithm_and_key_are_accepted() {
    let encode = |value: &Value| BASE64_URL_SAFE_NO_PAD.encode(value.to_string());
    let rsa = Server::start().await;
    let hs512 = Server::with(&[("JWT_SECRET", SECRET), ("LATCHKEY_JWT_ALGORITHM", "HS512")]).await;
    let modulus = rsa.get("/.well-known/jwks.json").await.string("/keys/0/n");
    for server in [&rsa, &hs512] {
        let token = server.register("ada@example.com").await.token;
        let mut claims = claims(&token);
        let mut forged = vec![
            format!("{}.{}.", encode(&json!({"alg": "none", "typ": "JWT"})), encode(&claims)),
            sign(Algorithm::HS256, SECRET, &claims),
            sign(Algorithm::HS256, &modulus, &claims),
            sign(Algorithm::HS512, &SECRET.to_uppercase(), &claims),
        ];
        let parts: Vec<&str> = token.split('.').collect();
        claims["exp"] = json!(server.now() + 29 * DAY);
        forged.push([parts[0], &encode(&claims), parts[2]].join("."));
        forged.push([parts[0], parts[1], ""].join("."));
        for forged in forged {
            server.me(&forged).await.expect(401);
        }
        server.me(&token).await.expect(200);
    }
    rsa.me(&Server::start().await.register("ada@example.com").await.token).await.expect(401);
}

#[tokio::test]
async fn a_fresh_token_passes_a_verifier_whose_clock_is_two_seconds_behind() {
    let server = Server::start().await;
    let ada = server.register("ada@example.com").await;
    server.advance(-2);
    server.me(&ada.token).await.expect(200);
}

#[tokio::test]
async fn a_planned_rotation_publishes_ahead_and_fails_no_token() {
    let server = Server::start().await;
    let old = kid(&server.register("ada@example.com").await.token);
    keys::rotate(&server.local.app, Rotation::Planned).await.unwrap();
    server.advance(MINUTE);
    let both = published(&server).await;
    assert_eq!((both.len(), &both[0]), (2, &old));

    server.advance(3 * HOUR - 2 * MINUTE);
    let last_old = server.login("ada@example.com").await;
    assert_eq!(kid(&last_old.token), old);
    server.advance(MINUTE);
    assert_eq!(kid(&server.login("ada@example.com").await.token), both[1]);

    server.advance(7 * DAY - 2 * MINUTE);
    server.local.rotate_keys_if_due().await.unwrap();
    server.me(&last_old.token).await.expect(200);
    let private = json!(
        server
            .dump(&server.local.app.settings.tables.keys)
            .await
            .iter()
            .find(|item| item["pk"] == "PRIVATE")
    );
    assert_eq!(private["keys"].as_array().unwrap().len(), 1);
    server.advance(HOUR);
    assert_eq!(published(&server).await, both[1..]);
}

#[tokio::test]
async fn the_schedule_rotates_once_a_key_has_reached_the_interval() {
    let server = Server::start().await;
    for (days, keys) in [(89, 1), (1, 2), (1, 2)] {
        server.advance(days * DAY);
        server.local.rotate_keys_if_due().await.unwrap();
        assert_eq!(published(&server).await.len(), keys);
    }
}

#[tokio::test]
async fn an_emergency_rotation_reaches_a_warm_function_within_a_minute() {
    let server = Server::start().await;
    let ada = server.register("ada@example.com").await;
    server.me(&ada.token).await.expect(200);
    keys::rotate(&server.local.app, Rotation::Emergency).await.unwrap();
    server.advance(MINUTE);
    server.me(&ada.token).await.expect(401);
    let renewed = Account::from(server.refresh(&ada.refresh_token).await);
    server.me(&renewed.token).await.expect(200);
    assert_eq!(published(&server).await, [kid(&renewed.token)]);
}
