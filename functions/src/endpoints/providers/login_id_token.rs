//! A native app's sign-in.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result,
    flows::providers::{
        Outcome,
        by_id_token::{self, NativeSignIn},
    },
    text,
    tokens::KeyUse,
    values::Name,
};
use serde_json::Value;

use crate::{
    http::{Access, Function, Message, Reply, Request, Route, Unparsed, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::{
        cookie_mode::{Belongings, Delivery},
        views::SignedInView,
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "login-id-token",
    key_use: KeyUse::Sign,
    memory: Memory::Signing,
    rights: &[CheckTokens, SignTokens, ReadRootSecret, JoinOrgs, ReadProviders, CountAttempts, Accounts(&[Get, Query, Put, Delete, ConditionCheck])],
    routes: &[Route::new("POST", "/api/v1/auth/login/id-token", |r| Box::pin(log_in(r)))
        .about("signInWithIdToken", Access::Public, "Sign in or up with a provider's ID token, which works once. 202 means that the email must be verified first")
        .takes::<Body>()
        .answers::<SignedInView<'_>>(200)
        .answers::<Message<'_>>(202)
        .refuses(&[401, 403, 409, 429])],
};

json_body! {
    struct Body {
        "provider" provider: Unparsed,
        "idToken" id_token: Unparsed,
        /// The token has this, or its SHA-256 in hex.
        "nonce" nonce: Unparsed,
        /// For a new account, if the token has none, as Apple's never do.
        "name" name: Option<Name>,
        /// Passed to before.sign_up hooks, and not stored.
        "hookData" hook_data: Option<Value>,
        /// Send the refresh token in an HttpOnly cookie, not in the body.
        "cookie" cookie: Option<bool>,
    }
}

async fn log_in(request: &Request<'_>) -> Result<Reply> {
    let body: Body = request.body()?;
    let (delivery, belongings) = (Delivery::choose(request, body.cookie)?, Belongings::of(request));
    let asked = NativeSignIn {
        provider: &body.provider.0,
        id_token: &body.id_token.0,
        nonce: &body.nonce.0,
        name: body.name,
        hook_data: body.hook_data.as_ref(),
    };
    Ok(
        match by_id_token::log_in(request.app, &request.requester, asked, belongings.carried())
            .await?
        {
            Outcome::SignedIn(sign_in) => delivery.reply(&sign_in).await,
            Outcome::CheckYourMail => {
                Reply::saying(&text!("answer-verify-email")).with_status(StatusCode::ACCEPTED)
            }
        },
    )
}
