//! Logging in with a passkey.

use latchkey_shared::{Result, flows::sign_in::by_passkey, tokens::KeyUse};
use serde_json::Value;

use crate::{
    http::{Access, Function, JsonBody, Reply, Request, Route, json_body},
    wire::{cookie_mode::Delivery, views::SignedInView},
};

pub(super) static FUNCTION: Function = Function {
    name: "login-passkey",
    key_use: KeyUse::Sign,
    routes: &[
        Route::new("POST", "/api/v1/auth/login/passkey/options", |r| Box::pin(options(r)))
            .about(Access::Public, "Get options for navigator.credentials.get, as {publicKey}")
            .answers::<Value>(200)
            .refuses(&[429]),
        Route::new("POST", "/api/v1/auth/login/passkey", |r| Box::pin(log_in(r)))
            .about(Access::Public, "Log in with a passkey. The body is the assertion's toJSON()")
            .takes::<Body>()
            .answers::<SignedInView<'_>>(200)
            .refuses(&[401, 403]),
    ],
};

async fn options(request: &Request<'_>) -> Result<Reply> {
    Ok(Reply::json(&by_passkey::begin(request.app, &request.client).await?))
}

json_body! {
    struct Body {
        /// Send the refresh token in an HttpOnly cookie, not in the body.
        "cookie" cookie: Option<bool>,
    }
}

async fn log_in(request: &Request<'_>) -> Result<Reply> {
    let json = request.json()?;
    let delivery = Delivery::choose(request, Body::parse(&json, request)?.cookie)?;
    Ok(delivery
        .reply(&by_passkey::log_in(request.app, &request.client, &Value::Object(json)).await?)
        .await)
}
