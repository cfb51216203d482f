//! One's own API keys.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result, Sought, Time,
    flows::account::api_keys::{self, NewApiKey},
    tokens::KeyUse,
    values::{Name, Scopes},
};
use secrecy::ExposeSecret;
use serde_json::Value;

use crate::{
    http::{Access, Elsewhere, Function, Reply, Request, Route, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::{
        credentials::OTHER_NAMES_FOR_EXPIRY,
        proof::WithProof,
        views::{ApiKeyView, List},
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "api-keys",
    key_use: KeyUse::Verify,
    memory: Memory::Hashing,
    rights: &[
        CheckTokens,
        ReadRootSecret,
        CountAttempts,
        Accounts(&[Get, Query, Put, Delete, ConditionCheck]),
    ],
    routes: &[
        Route::new("POST", "/api/v1/auth/api-keys", |r| Box::pin(create(r)))
            .about("createApiKey", Access::Session, "Make an API key. The key is shown this once")
            .takes::<WithProof<Body>>()
            .answers::<ApiKeyView>(201)
            .refuses(&[409, 429]),
        Route::new("GET", "/api/v1/auth/api-keys", |r| Box::pin(list(r)))
            .about("listApiKeys", Access::Session, "The caller's live API keys, newest first")
            .paged()
            .answers::<List<ApiKeyView>>(200),
        Route::new("DELETE", "/api/v1/auth/api-keys/{id}", |r| Box::pin(revoke(r)))
            .about("revokeApiKey", Access::Session, "Revoke an API key")
            .answers_empty(204),
    ],
};

json_body! {
    struct Body {
        "name" name: Name,
        "expiresAt" expires_at: Option<Time>,
        /// Labels with which apps narrow the owner's rights. They never add any.
        "scopes" scopes: Option<Scopes>,
    }
}

const ELSEWHERE: Elsewhere<'_> =
    Elsewhere(&[OTHER_NAMES_FOR_EXPIRY, (&["scope", "permissions"], "Give scopes, as a list")]);

async fn create(request: &Request<'_>) -> Result<Reply> {
    let caller = request.signed_in().await?;
    ELSEWHERE.refuse(request, &Value::Null)?;
    let WithProof(Body { name, expires_at, scopes }, proof) = request.body()?;
    let new = NewApiKey { name, expires_at, scopes: scopes.unwrap_or_default() };
    let (record, key) = api_keys::create(request.app, &caller, &new, &proof).await?;
    let mut view = ApiKeyView::from(record);
    view.key = Some(key.expose_secret().to_owned());
    Ok(Reply::json(&view).with_status(StatusCode::CREATED))
}

async fn list(request: &Request<'_>) -> Result<Reply> {
    let caller = request.signed_in().await?;
    let page = api_keys::list(request.app, &caller, &request.page()?).await?;
    Ok(Reply::json(&List::of(page, ApiKeyView::from)))
}

async fn revoke(request: &Request<'_>) -> Result<Reply> {
    let caller = request.signed_in().await?;
    api_keys::revoke(request.app, &caller, request.id_of(Sought::ApiKey)?).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}
