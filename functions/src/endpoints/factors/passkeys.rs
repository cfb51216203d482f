//! One's own passkeys.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result, Timestamp, flows::factors::passkeys, records::Passkey, tokens::KeyUse, values::Name,
};
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::Value;
use uuid::Uuid;

use crate::{
    http::{Access, Function, JsonBody, Reply, Request, Route, json_body},
    wire::{proof::ProofBody, views::List},
};

pub(super) static FUNCTION: Function = Function {
    name: "passkeys",
    key_use: KeyUse::Verify,
    routes: &[
        Route::new("POST", "/api/v1/auth/passkeys/options", |r| Box::pin(options(r)))
            .about(Access::Session, "Get options for navigator.credentials.create, as {publicKey}")
            .takes::<ProofBody>()
            .answers::<Value>(200)
            .refuses(&[409, 429]),
        Route::new("POST", "/api/v1/auth/passkeys", |r| Box::pin(add(r)))
            .about(
                Access::Session,
                "Add a passkey. The body is the new credential's toJSON(), and an optional name",
            )
            .takes::<AddBody>()
            .answers::<PasskeyView>(201)
            .refuses(&[409, 429]),
        Route::new("GET", "/api/v1/auth/passkeys", |r| Box::pin(list(r)))
            .about(Access::Session, "The caller's passkeys")
            .paged()
            .answers::<List<PasskeyView>>(200),
        Route::new("DELETE", "/api/v1/auth/passkeys/{id}", |r| Box::pin(remove(r)))
            .about(Access::Session, "Remove a passkey, and end the other sessions")
            .takes::<ProofBody>()
            .answers_empty(204)
            .refuses(&[429]),
    ],
};

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Passkey")]
struct PasskeyView {
    id: Uuid,
    name: Option<String>,
    created_at: Timestamp,
    last_used_at: Option<Timestamp>,
}

impl From<Passkey> for PasskeyView {
    fn from(passkey: Passkey) -> Self {
        Self {
            id: passkey.id,
            name: passkey.name.as_ref().map(ToString::to_string),
            created_at: Timestamp(passkey.created_at),
            last_used_at: passkey.last_used_at.map(Timestamp),
        }
    }
}

async fn options(request: &Request<'_>) -> Result<Reply> {
    let caller = request.enrolling().await?;
    Ok(Reply::json(
        &passkeys::begin_enrolment(request.app, &caller, &request.body::<ProofBody>()?.into())
            .await?,
    ))
}

json_body! {
    struct AddBody {
        "name" name: Option<Name>,
    }
}

async fn add(request: &Request<'_>) -> Result<Reply> {
    let caller = request.enrolling().await?;
    let json = request.json()?;
    let AddBody { name } = AddBody::parse(&json, request)?;
    let passkey =
        passkeys::finish_enrolment(request.app, &caller, &Value::Object(json), name).await?;
    Ok(Reply::json(&PasskeyView::from(passkey)).with_status(StatusCode::CREATED))
}

async fn list(request: &Request<'_>) -> Result<Reply> {
    let caller = request.signed_in().await?;
    let page = passkeys::list(request.app, &caller, &request.page()?).await?;
    Ok(Reply::json(&List::of(page, PasskeyView::from)))
}

async fn remove(request: &Request<'_>) -> Result<Reply> {
    let caller = request.signed_in().await?;
    passkeys::remove(
        request.app,
        &caller,
        request.id_of("Passkey")?,
        &request.body::<ProofBody>()?.into(),
    )
    .await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}
