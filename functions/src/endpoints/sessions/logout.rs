//! Logging out.

use latchkey_shared::{Error, Result, flows::sessions::logout, tokens::KeyUse};

use crate::{
    http::{Access, Function, Message, Reply, Request, Route, json_body},
    wire::cookie_mode::{clear_refresh_cookie, refresh_cookie},
};

pub(super) static FUNCTION: Function = Function {
    name: "logout",
    key_use: KeyUse::Verify,
    routes: &[Route::new("POST", "/api/v1/auth/logout", |r| Box::pin(log_out(r)))
        .about(
            Access::Session,
            "End this session, or all. The refresh cookie can replace the access token",
        )
        .takes::<Body>()
        .answers::<Message<'_>>(200)],
};

json_body! {
    struct Body {
        /// End every session of the account.
        "all" all: Option<bool>,
    }
}

async fn log_out(request: &Request<'_>) -> Result<Reply> {
    let everywhere = || request.body::<Body>().map(|body| body.all.unwrap_or(false));
    match request.signed_in().await {
        Ok(caller) => logout::log_out(request.app, &caller, everywhere()?).await?,
        // A page whose access token has expired must still be able to sign out.
        Err(Error::Unauthenticated) => {
            let token = refresh_cookie(request)?.ok_or(Error::Unauthenticated)?;
            logout::log_out_by_refresh_token(
                request.app,
                request.client.clone(),
                &token,
                everywhere()?,
            )
            .await?;
        }
        Err(error) => return Err(error),
    }
    Ok(clear_refresh_cookie(request, Reply::message("Logged out successfully")))
}
