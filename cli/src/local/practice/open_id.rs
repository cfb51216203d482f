//! The practice provider's OpenID Connect. It takes any client id and secret, and its code is the ID token.

use std::sync::Arc;

use axum::{
    Form, Json, Router,
    extract::{Query, State},
    response::Redirect,
    routing::{get, post},
};
use jsonwebtoken::{Algorithm, EncodingKey, Header, jwk::Jwk};
use serde::Deserialize;
use serde_json::{Value, json};
use url::Url;

use super::{Answer, Person, Practice, ask_who, refused};

const TOKEN_SECONDS: i64 = 300;

#[derive(Deserialize)]
struct Asked {
    client_id: String,
    redirect_uri: String,
    state: String,
    nonce: String,
}

#[derive(Deserialize)]
struct Code {
    code: String,
}

pub(super) fn routes() -> Router<Arc<Practice>> {
    Router::new()
        .route("/.well-known/openid-configuration", get(discovery))
        .route("/keys", get(keys))
        .route("/authorize", get(ask_who).post(confirm))
        .route("/token", post(token))
}

fn signing_key(practice: &Practice) -> Answer<EncodingKey> {
    Ok(EncodingKey::from_ec_der(practice.key()?.signing_key.serialized_der()))
}

async fn discovery(State(practice): State<Arc<Practice>>) -> Answer<Json<Value>> {
    let url = practice.url()?;
    Ok(Json(json!({
        "issuer": url,
        "authorization_endpoint": format!("{url}/authorize"),
        "token_endpoint": format!("{url}/token"),
        "jwks_uri": format!("{url}/keys"),
    })))
}

async fn keys(State(practice): State<Arc<Practice>>) -> Answer<Json<Value>> {
    let key =
        Jwk::from_encoding_key(&signing_key(&practice)?, Algorithm::ES256).map_err(refused)?;
    Ok(Json(json!({"keys": [key]})))
}

async fn confirm(
    State(practice): State<Arc<Practice>>,
    Query(asked): Query<Asked>,
    Form(person): Form<Person>,
) -> Answer<Redirect> {
    practice.require_own_connection(&asked.redirect_uri)?;
    let now = practice.app.clock.now().seconds();
    let claims = json!({
        "iss": practice.url()?, "aud": asked.client_id, "nonce": asked.nonce, "iat": now, "exp": now + TOKEN_SECONDS,
        "sub": person.email, "email": person.email, "name": person.name, "groups": person.groups(),
    });
    let token =
        jsonwebtoken::encode(&Header::new(Algorithm::ES256), &claims, &signing_key(&practice)?);
    let answer = [("code", token.map_err(refused)?), ("state", asked.state)];
    Ok(Redirect::to(Url::parse_with_params(&asked.redirect_uri, answer).map_err(refused)?.as_str()))
}

async fn token(Form(Code { code }): Form<Code>) -> Json<Value> {
    Json(json!({"id_token": code, "token_type": "Bearer"}))
}
