//! Verifying an address.

use lambda_http::http::{StatusCode, header};
use latchkey_shared::{
    Result,
    flows::sign_up::verify_email::{peek, verify},
    tokens::KeyUse,
    values::{LinkToken, Password},
};
use secrecy::ExposeSecret;

use crate::http::{Access, Function, Message, Reply, Request, Route, Text, json_body};

pub(super) static FUNCTION: Function = Function {
    name: "verify-email",
    key_use: KeyUse::None,
    routes: &[
        Route::new("POST", "/api/v1/auth/verify-email", |r| Box::pin(main_api(r)))
            .about(
                Access::Public,
                "Prove an address with a mailed token. Repeating it gives the same answer",
            )
            .takes::<Body>()
            .answers::<Message<'_>>(200)
            .refuses(&[403, 409, 429]),
        Route::new("GET", "/auth/verify/{token}", |r| Box::pin(mail_api(r)))
            .about(
                Access::Public,
                "Prove an address. Browsers, and all callers under strict, are redirected",
            )
            .answers::<Message<'_>>(200)
            .answers_empty(302)
            .refuses(&[400, 403, 409, 429]),
    ],
};

const VERIFIED: &str = "Email verified successfully.";

json_body! {
    struct Body {
        "token" token: Text,
        /// Under the strict policy, the password given at sign-up.
        "password" password: Option<Password>,
    }
}

async fn main_api(request: &Request<'_>) -> Result<Reply> {
    let Body { token: Text(token), password } = request.body()?;
    verify(request.app, &request.client, &LinkToken::parse(&token)?, password.as_ref()).await?;
    Ok(Reply::message(VERIFIED))
}

async fn mail_api(request: &Request<'_>) -> Result<Reply> {
    let settings = &request.app.settings;
    let token = LinkToken::parse(request.path_parameter)?;
    let is_browser = request.header("accept").is_some_and(|accept| accept.contains("text/html"));
    if is_browser || settings.is_strict() {
        let page = settings.verify_page_url()?.replace("{token}", token.encode().expose_secret());
        return Ok(Reply::empty(StatusCode::FOUND)
            .with_header(header::LOCATION, &page)
            .with_header(header::REFERRER_POLICY, "no-referrer"));
    }
    if request.is_head() {
        peek(request.app, &token).await?;
    } else {
        verify(request.app, &request.client, &token, None).await?;
    }
    Ok(Reply::message(VERIFIED))
}
