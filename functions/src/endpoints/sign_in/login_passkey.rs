//! Logging in with a passkey.

use latchkey_shared::{Result, flows::sign_in::by_passkey, tokens::KeyUse};

use crate::{
    http::{Access, Function, Reply, Request, Route, Unparsed, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::{
        cookie_mode::Delivery,
        credentials::{PasskeyOptions, WithCredential},
        views::SignedInView,
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "login-passkey",
    key_use: KeyUse::Sign,
    memory: Memory::Signing,
    rights: &[
        SignTokens,
        ReadRootSecret,
        JoinOrgs,
        CountAttempts,
        Accounts(&[Get, BatchGet, Put, Delete, ConditionCheck]),
        AccountsAt(&["ORGS_OF#*"], &[Query]),
    ],
    routes: &[
        Route::new("POST", "/api/v1/auth/login/passkey/options", |r| Box::pin(options(r)))
            .about(
                "beginPasskeySignIn",
                Access::Public,
                "Get options for navigator.credentials.get, as {publicKey}",
            )
            .answers::<PasskeyOptions>(200)
            .refuses(&[429]),
        Route::new("POST", "/api/v1/auth/login/passkey", |r| Box::pin(log_in(r)))
            .about(
                "signInWithPasskey",
                Access::Public,
                "Sign in with a passkey. The body is the assertion's toJSON()",
            )
            .takes::<WithCredential<Body>>()
            .answers::<SignedInView<'_>>(200)
            .refuses(&[401, 403]),
    ],
};

async fn options(request: &Request<'_>) -> Result<Reply> {
    Ok(Reply::json(&by_passkey::begin(request.app, &request.requester).await?))
}

json_body! {
    struct Body {
        /// Send the refresh token in an HttpOnly cookie, not in the body.
        "cookie" cookie: Option<bool>,
        /// That of a sign-in which asked for the passkey. With it, one that began through a connection still counts as such.
        "mfaToken" mfa_token: Option<Unparsed>,
    }
}

async fn log_in(request: &Request<'_>) -> Result<Reply> {
    let WithCredential(Body { cookie, mfa_token }, assertion) = request.body()?;
    let delivery = Delivery::choose(request, cookie)?;
    let mfa_token = mfa_token.as_ref().map(|it| &*it.0);
    Ok(delivery
        .reply(&by_passkey::log_in(request.app, &request.requester, &assertion, mfa_token).await?)
        .await)
}
