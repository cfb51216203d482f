//! Resetting a password.

use latchkey_shared::{
    Result,
    flows::recovery::reset_password::reset,
    guards::door::SignIn,
    text,
    tokens::KeyUse,
    values::{LinkToken, NewPassword},
    wording::Text,
};

use crate::{
    http::{Access, Function, Message, Reply, Request, Route, Unparsed, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::{
        cookie_mode::{Belongings, Delivery},
        views::SignedInOr,
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "reset-password",
    key_use: KeyUse::None,
    memory: Memory::Hashing,
    rights: &[
        CheckTokens,
        SignTokens,
        ReadRootSecret,
        JoinOrgs,
        Accounts(&[BatchGet, Query, Put, Delete]),
    ],
    routes: &[
        Route::new("POST", "/api/v1/auth/reset-password", |r| Box::pin(main_api(r)))
            .about("resetPassword", Access::Public, SUMMARY)
            .takes::<MainBody>()
            .answers::<SignedInOr<'_, Message<'_>>>(200)
            .refuses(&[401, 403]),
        Route::new("POST", "/auth/reset-password", |r| Box::pin(mail_api(r)))
            .about("mailApiResetPassword", Access::Public, SUMMARY)
            .takes::<MailBody>()
            .answers::<Message<'_>>(200)
            .refuses(&[403]),
    ],
};

const SUMMARY: &str = "Set a password with a mailed token. Ends every session and revokes API keys";
const DONE: Text = text!("answer-password-reset");

json_body! {
    struct MainBody {
        "token" token: Unparsed,
        "newPassword" new_password: NewPassword,
        /// Sign in too. With a second factor the password is set, and the answer is 401 MFA_REQUIRED.
        "signIn" sign_in: Option<bool>,
        /// Send the refresh token in an HttpOnly cookie, not in the body.
        "cookie" cookie: Option<bool>,
    }
}

async fn main_api(request: &Request<'_>) -> Result<Reply> {
    let MainBody { token: Unparsed(token), new_password, sign_in, cookie } = request.body()?;
    let signs_in = sign_in == Some(true);
    let delivery = Delivery::choose(request, cookie.filter(|_| signs_in))?;
    Ok(match set_password(request, &token, &new_password, signs_in).await? {
        Some(sign_in) => delivery.reply(&sign_in).await,
        None => Reply::saying(&DONE),
    })
}

json_body! {
    struct MailBody {
        "token" token: Unparsed,
        "newPassword" new_password: NewPassword,
    }
}

async fn mail_api(request: &Request<'_>) -> Result<Reply> {
    let MailBody { token: Unparsed(token), new_password } = request.body()?;
    set_password(request, &token, &new_password, false).await.map(|_| Reply::saying(&DONE))
}

async fn set_password(
    request: &Request<'_>,
    token: &str,
    password: &NewPassword,
    signs_in: bool,
) -> Result<Option<SignIn>> {
    let (token, belongings) = (LinkToken::parse(token)?, Belongings::of(request));
    reset(request.app, &request.requester, &token, password, belongings.carried(), signs_in).await
}
