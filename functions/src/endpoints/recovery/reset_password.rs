//! Resetting a password.

use latchkey_shared::{
    Result,
    flows::recovery::reset_password::reset,
    tokens::KeyUse,
    values::{LinkToken, NewPassword},
};

use crate::{
    http::{Access, Function, Message, Reply, Request, Route, Text, json_body},
    wire::cookie_mode::Belongings,
};

pub(super) static FUNCTION: Function = Function {
    name: "reset-password",
    key_use: KeyUse::None,
    routes: &[route("/api/v1/auth/reset-password"), route("/auth/reset-password")],
};

const fn route(path: &'static str) -> Route {
    Route::new("POST", path, |r| Box::pin(reset_password(r)))
        .about(
            Access::Public,
            "Set a password with a mailed token. Ends every session and revokes API keys",
        )
        .takes::<Body>()
        .answers::<Message<'_>>(200)
        .refuses(&[403])
}

json_body! {
    struct Body {
        "token" token: Text,
        "newPassword" new_password: NewPassword,
    }
}

async fn reset_password(request: &Request<'_>) -> Result<Reply> {
    let Body { token: Text(token), new_password } = request.body()?;
    let (token, belongings) = (LinkToken::parse(&token)?, Belongings::of(request));
    reset(request.app, &request.client, &token, &new_password, belongings.carried()).await?;
    Ok(Reply::message("Password reset successfully."))
}
