//! Logging in with a mailed link, or its code.

use latchkey_shared::{
    Result,
    flows::sign_in::by_link::{self, LinkSignIn, Shown},
    tokens::KeyUse,
    values::{Email, LinkToken, MailedCode, Password},
};

use crate::{
    http::{Access, Function, Reply, Request, Route, Unparsed, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::{
        cookie_mode::{Belongings, Delivery},
        views::SignedInView,
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "login-link",
    key_use: KeyUse::Sign,
    memory: Memory::Hashing,
    rights: &[CheckTokens, SignTokens, ReadRootSecret, JoinOrgs, CountAttempts, Accounts(&[Get, Query, Put, Delete, ConditionCheck])],
    routes: &[
        Route::new("POST", "/api/v1/auth/login/link", |r| Box::pin(log_in(r)))
            .about("signInWithLink", Access::Public, "Sign in with a mailed token. An account with TOTP gets 401 MFA_REQUIRED")
            .takes::<Body>()
            .answers::<SignedInView<'_>>(200)
            .refuses(&[401, 403, 429]),
        Route::new("POST", "/api/v1/auth/login/code", |r| Box::pin(log_in_by_code(r)))
            .about("signInWithCode", Access::Public, "Sign in with the code in that mail. Using either spends both, and five wrong tries spend the code")
            .takes::<CodeBody>()
            .answers::<SignedInView<'_>>(200)
            .refuses(&[401, 403, 429]),
    ],
};

json_body! {
    struct Body {
        "token" token: Unparsed,
        /// Keeps the account's password if this is the first proof of its email. Otherwise it is ignored.
        "password" password: Option<Password>,
        /// Send the refresh token in an HttpOnly cookie, not in the body.
        "cookie" cookie: Option<bool>,
    }
}

async fn log_in(request: &Request<'_>) -> Result<Reply> {
    let Body { token: Unparsed(token), password, cookie } = request.body()?;
    let delivery = Delivery::choose(request, cookie)?;
    let belongings = Belongings::of(request);
    let token = LinkToken::parse(&token)?;
    let shown = Shown { password: password.as_ref(), carried: belongings.carried() };
    reply(&delivery, by_link::log_in(request.app, &request.requester, &token, shown).await?).await
}

json_body! {
    struct CodeBody {
        "email" email: Email,
        "code" code: MailedCode,
        /// Keeps the account's password if this is the first proof of its email. Otherwise it is ignored.
        "password" password: Option<Password>,
        /// Send the refresh token in an HttpOnly cookie, not in the body.
        "cookie" cookie: Option<bool>,
    }
}

async fn log_in_by_code(request: &Request<'_>) -> Result<Reply> {
    let CodeBody { email, code, password, cookie } = request.body()?;
    let (delivery, belongings) = (Delivery::choose(request, cookie)?, Belongings::of(request));
    let shown = Shown { password: password.as_ref(), carried: belongings.carried() };
    let log_in = by_link::log_in_by_code(request.app, &request.requester, &email, &code, shown);
    reply(&delivery, log_in.await?).await
}

async fn reply(delivery: &Delivery<'_>, done: LinkSignIn) -> Result<Reply> {
    let view = delivery.view(&done.sign_in).with_password_removed(done.password_removed);
    Ok(delivery.reply_with(&done.sign_in, view).await)
}
