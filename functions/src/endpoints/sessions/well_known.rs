//! What JWT libraries and API Gateway need to verify tokens.

use lambda_http::http::header;
use latchkey_shared::{Result, keys, records::PublicKey, tokens::KeyUse};
use schemars::JsonSchema;
use serde::Serialize;

use crate::http::{Access, Function, Reply, Request, Route};

pub(super) static FUNCTION: Function = Function {
    name: "well-known",
    key_use: KeyUse::None,
    routes: &[
        Route::new("GET", "/.well-known/jwks.json", |r| Box::pin(jwks(r)))
            .about(
                Access::Public,
                "The public keys that verify access tokens. Empty when JWT_SECRET signs them",
            )
            .answers::<KeySet>(200),
        Route::new("GET", "/.well-known/openid-configuration", |r| Box::pin(discovery(r)))
            .about(
                Access::Public,
                "Where verifiers find the keys. Latchkey is not an OpenID provider",
            )
            .answers::<Discovery<'_>>(200),
    ],
};

/// Short, so that a withdrawn key soon leaves the caches that obey it.
const CACHE: &str = "public, max-age=120";

#[derive(Serialize, JsonSchema)]
struct KeySet {
    keys: Vec<Jwk>,
}

#[derive(Serialize, JsonSchema)]
struct Jwk {
    kty: &'static str,
    r#use: &'static str,
    alg: &'static str,
    kid: String,
    n: String,
    e: String,
}

async fn jwks(request: &Request<'_>) -> Result<Reply> {
    let jwk = |key: PublicKey| Jwk {
        kty: "RSA",
        r#use: "sig",
        alg: "RS256",
        kid: key.kid,
        n: key.n,
        e: key.e,
    };
    let keys = keys::published(request.app).await?.into_iter().map(jwk).collect();
    Ok(Reply::json(&KeySet { keys }).with_header(header::CACHE_CONTROL, CACHE))
}

#[derive(Serialize, JsonSchema)]
struct Discovery<'a> {
    issuer: &'a str,
    jwks_uri: String,
    response_types_supported: [&'static str; 1],
    subject_types_supported: [&'static str; 1],
    id_token_signing_alg_values_supported: [String; 1],
}

async fn discovery(request: &Request<'_>) -> Result<Reply> {
    let settings = &request.app.settings;
    let discovery = Discovery {
        issuer: settings.issuer()?,
        jwks_uri: format!("{}/.well-known/jwks.json", settings.public_url()?),
        response_types_supported: ["token"],
        subject_types_supported: ["public"],
        id_token_signing_alg_values_supported: [format!("{:?}", settings.algorithm())],
    };
    Ok(Reply::json(&discovery).with_header(header::CACHE_CONTROL, CACHE))
}
