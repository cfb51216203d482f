//! Verifying an address.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result,
    flows::sign_up::verify_email::{self, Verification, peek, verify},
    text,
    tokens::KeyUse,
    values::{LinkToken, Password},
    wording::Text,
};
use schemars::JsonSchema;
use secrecy::ExposeSecret;
use serde::Serialize;

use crate::{
    http::{
        Access, Function, Message, Reply, Request, Route, Unparsed, answer_in_words, json_body,
    },
    needs::{Action::*, Memory, Right::*},
    wire::{
        cookie_mode::{Belongings, Delivery},
        views::SignedInOr,
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "verify-email",
    key_use: KeyUse::None,
    memory: Memory::Hashing,
    rights: &[
        CheckTokens,
        SignTokens,
        ReadRootSecret,
        JoinOrgs,
        CountAttempts,
        Accounts(&[Get, BatchGet, Query, Put, Delete, ConditionCheck]),
    ],
    routes: &[
        Route::new("POST", "/api/v1/auth/verify-email", |r| Box::pin(main_api(r)))
            .about(
                "verifyEmail",
                Access::Public,
                "Verify an email with a mailed token. Repeating it gives the same answer",
            )
            .takes::<Body>()
            .answers::<SignedInOr<'_, Verified>>(200)
            .refuses(&[401, 403, 409, 429]),
        Route::new("GET", "/auth/verify/{token}", |r| Box::pin(mail_api(r)))
            .about(
                "mailApiVerifyEmail",
                Access::Public,
                "Verify an email. Browsers, and all callers under strict, are redirected",
            )
            .answers::<Message<'_>>(200)
            .answers_empty(302)
            .refuses(&[400, 403, 409, 429]),
    ],
};

const VERIFIED: Text = text!("answer-email-verified");

json_body! {
    struct Body {
        "token" token: Unparsed,
        /// Under the strict policy, the password given at sign-up.
        "password" password: Option<Password>,
        /// Sign in too, given the password or the browser that signed up. Only the call that first verifies does.
        "signIn" sign_in: Option<bool>,
        /// Send the refresh token in an HttpOnly cookie, not in the body.
        "cookie" cookie: Option<bool>,
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Verified {
    message: String,
    /// Only when a provider that did not vouch for the email had made the account, and this request was not that person's.
    #[serde(skip_serializing_if = "Option::is_none")]
    identities_removed: Option<bool>,
}

async fn main_api(request: &Request<'_>) -> Result<Reply> {
    let Body { token: Unparsed(token), password, sign_in, cookie } = request.body()?;
    let (wants_sign_in, belongings) = (sign_in == Some(true), Belongings::of(request));
    let delivery = Delivery::choose(request, cookie.filter(|_| wants_sign_in))?;
    let (token, password, carried) =
        (&LinkToken::parse(&token)?, password.as_ref(), belongings.carried());
    let asked = Verification { token, password, carried, wants_sign_in };
    Ok(match verify(request.app, &request.requester, &asked).await? {
        verify_email::Verified::SignedIn(sign_in) => delivery.reply(&sign_in).await,
        verify_email::Verified::Done { has_removed_identities } => {
            let identities_removed = has_removed_identities.then_some(true);
            Reply::json(&Verified { message: answer_in_words(&VERIFIED), identities_removed })
        }
    })
}

async fn mail_api(request: &Request<'_>) -> Result<Reply> {
    let settings = &request.app.settings;
    let token = LinkToken::parse(request.in_path("token"))?;
    let is_browser = request.header("accept").is_some_and(|accept| accept.contains("text/html"));
    if is_browser || settings.is_strict() {
        let page = settings.verify_page_url()?.replace("{token}", token.encode().expose_secret());
        return Ok(Reply::redirect(StatusCode::FOUND, &page));
    }
    if request.is_head() {
        peek(request.app, &token).await?;
    } else {
        let belongings = Belongings::of(request);
        let asked = Verification {
            token: &token,
            password: None,
            carried: belongings.carried(),
            wants_sign_in: false,
        };
        verify(request.app, &request.requester, &asked).await?;
    }
    Ok(Reply::saying(&VERIFIED))
}
