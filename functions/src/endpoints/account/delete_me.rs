//! Deleting one's own account.

use lambda_http::http::StatusCode;
use latchkey_shared::{Result, flows::account::deletion, tokens::KeyUse, values::Password};

use crate::{
    http::{Access, Function, Reply, Request, Route, json_body},
    wire::cookie_mode::clear_refresh_cookie,
};

pub(super) static FUNCTION: Function = Function {
    name: "delete-me",
    key_use: KeyUse::Verify,
    routes: &[Route::new("DELETE", "/api/v1/auth/me", |r| Box::pin(delete(r)))
        .about(Access::Session, "Erase the caller's account")
        .takes::<Body>()
        .answers_empty(204)
        .refuses(&[429])],
};

json_body! {
    struct Body {
        /// Not needed within five minutes of logging in.
        "password" password: Option<Password>,
    }
}

async fn delete(request: &Request<'_>) -> Result<Reply> {
    let caller = request.signed_in().await?;
    let Body { password } = request.body()?;
    deletion::delete(request.app, &caller, password.as_ref()).await?;
    Ok(clear_refresh_cookie(request, Reply::empty(StatusCode::NO_CONTENT)))
}
