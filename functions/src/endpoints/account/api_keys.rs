//! One's own API keys.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result, Time, Timestamp,
    flows::account::api_keys::{self, NewApiKey},
    records::ApiKey,
    tokens::KeyUse,
    values::{Name, Password, Scopes},
};
use schemars::JsonSchema;
use secrecy::ExposeSecret;
use serde::Serialize;
use uuid::Uuid;

use crate::{
    http::{Access, Function, Reply, Request, Route, json_body},
    wire::views::List,
};

pub(super) static FUNCTION: Function = Function {
    name: "api-keys",
    key_use: KeyUse::Verify,
    routes: &[
        Route::new("POST", "/api/v1/auth/api-keys", |r| Box::pin(create(r)))
            .about(Access::Session, "Make an API key. The key is shown this once")
            .takes::<Body>()
            .answers::<ApiKeyView>(201)
            .refuses(&[409, 429]),
        Route::new("GET", "/api/v1/auth/api-keys", |r| Box::pin(list(r)))
            .about(Access::Session, "The caller's live API keys, newest first")
            .paged()
            .answers::<List<ApiKeyView>>(200),
        Route::new("DELETE", "/api/v1/auth/api-keys/{id}", |r| Box::pin(revoke(r)))
            .about(Access::Session, "Revoke an API key")
            .answers_empty(204),
    ],
};

json_body! {
    struct Body {
        "name" name: Name,
        "expiresAt" expires_at: Option<Time>,
        /// Labels with which apps narrow the owner's rights. They never add any.
        "scopes" scopes: Option<Scopes>,
        /// Not needed within five minutes of logging in.
        "password" password: Option<Password>,
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ApiKey")]
struct ApiKeyView {
    id: Uuid,
    name: String,
    prefix: String,
    scopes: Vec<String>,
    created_at: Timestamp,
    expires_at: Option<Timestamp>,
    /// Only when the key is made.
    #[serde(skip_serializing_if = "Option::is_none")]
    key: Option<String>,
}

impl From<ApiKey> for ApiKeyView {
    fn from(key: ApiKey) -> Self {
        Self {
            id: key.id,
            name: key.name.to_string(),
            prefix: key.prefix,
            scopes: key.scopes.as_slice().to_vec(),
            created_at: Timestamp(key.created_at),
            expires_at: key.expires_at.map(Timestamp),
            key: None,
        }
    }
}

async fn create(request: &Request<'_>) -> Result<Reply> {
    let caller = request.signed_in().await?;
    let Body { name, expires_at, scopes, password } = request.body()?;
    let new = NewApiKey { name, expires_at, scopes: scopes.unwrap_or_default() };
    let (record, key) = api_keys::create(request.app, &caller, new, password.as_ref()).await?;
    let view = ApiKeyView { key: Some(key.expose_secret().to_owned()), ..record.into() };
    Ok(Reply::json(&view).with_status(StatusCode::CREATED))
}

async fn list(request: &Request<'_>) -> Result<Reply> {
    let caller = request.signed_in().await?;
    let page = api_keys::list(request.app, &caller, &request.page()?).await?;
    Ok(Reply::json(&List::of(page, ApiKeyView::from)))
}

async fn revoke(request: &Request<'_>) -> Result<Reply> {
    let caller = request.signed_in().await?;
    api_keys::revoke(request.app, &caller, request.id_of("API key")?).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}
