//! Logging in with a mailed link.

use latchkey_shared::{
    Result,
    flows::sign_in::by_link::{self, LinkSignIn},
    tokens::KeyUse,
    values::LinkToken,
};

use crate::{
    http::{Access, Function, Reply, Request, Route, Text, json_body},
    wire::{
        cookie_mode::{Belongings, Delivery},
        views::SignedInView,
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "login-link",
    key_use: KeyUse::Sign,
    routes: &[Route::new("POST", "/api/v1/auth/login/link", |r| Box::pin(log_in(r)))
        .about(
            Access::Public,
            "Log in with a mailed token. An account with TOTP gets 401 MFA_REQUIRED",
        )
        .takes::<Body>()
        .answers::<SignedInView<'_>>(200)
        .refuses(&[401, 403])],
};

json_body! {
    struct Body {
        "token" token: Text,
        /// Send the refresh token in an HttpOnly cookie, not in the body.
        "cookie" cookie: Option<bool>,
    }
}

async fn log_in(request: &Request<'_>) -> Result<Reply> {
    let Body { token: Text(token), cookie } = request.body()?;
    let delivery = Delivery::choose(request, cookie)?;
    let belongings = Belongings::of(request);
    let LinkSignIn { sign_in, password_removed } = by_link::log_in(
        request.app,
        &request.client,
        &LinkToken::parse(&token)?,
        belongings.carried(),
    )
    .await?;
    let view = SignedInView::from(&sign_in).with_password_removed(password_removed);
    Ok(delivery.reply_with(&sign_in, view).await)
}
