//! Logging in with a password.

use latchkey_shared::{
    Error, Result,
    flows::sign_in::by_password,
    guards::door::SignIn,
    tokens::KeyUse,
    values::{Email, LoginName, OrgName, Password},
};

use crate::{
    http::{Access, Either, Function, Reply, Request, Route, Unparsed, WithOrgs, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::{
        cookie_mode::Delivery,
        views::{SignedInView, TokenPair},
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "login",
    key_use: KeyUse::SignForPassword,
    memory: Memory::Hashing,
    rights: &[
        SignTokens,
        ReadRootSecret,
        JoinOrgs,
        CountAttempts,
        Accounts(&[Get, BatchGet, Query, Put, Delete, ConditionCheck]),
    ],
    routes: &[
        Route::new("POST", "/api/v1/auth/login", |r| Box::pin(main_api(r)))
            .about(
                "signIn",
                Access::Public,
                "Sign in with a password. An account with TOTP gets 401 MFA_REQUIRED",
            )
            .takes::<MainBody>()
            .answers::<SignedInView<'_>>(200)
            .refuses(&[401, 403, 429]),
        Route::new("POST", "/api/auth/login", |r| Box::pin(username_api(r)))
            .about("usernameApiSignIn", Access::Public, "Sign in")
            .takes::<UsernameBody>()
            .answers::<TokenPair<'_>>(200)
            .refuses(&[403, 429]),
        Route::new("POST", "/auth/login", |r| Box::pin(mail_api(r)))
            .about("mailApiSignIn", Access::Public, "Sign in to a verified account")
            .takes::<MailBody>()
            .answers::<TokenPair<'_>>(200)
            .refuses(&[401, 403, 429]),
    ],
};

json_body! {
    struct MainBody {
        /// Give this or `username`.
        "email" email: Option<Email>,
        "username" username: Option<LoginName>,
        "password" password: Password,
        /// The id or slug of the organisation that the token is to be for. The default is the user's only one.
        "orgId" org: WithOrgs,
        /// Send the refresh token in an HttpOnly cookie, not in the body.
        "cookie" cookie: Option<bool>,
    }
}

async fn main_api(request: &Request<'_>) -> Result<Reply> {
    const NAME: Either = Either("email", "username");
    let MainBody { email, username, password, org: WithOrgs(org), cookie } =
        NAME.in_body(request)?;
    let name = email.map(LoginName::Email).or(username).ok_or_else(|| NAME.missing())?;
    let delivery = Delivery::choose(request, cookie)?;
    let org = org.as_deref().map(OrgName::parse);
    Ok(delivery.reply(&log_in(request, &name, &password, org).await?).await)
}

json_body! {
    struct UsernameBody {
        "username" username: Unparsed,
        "password" password: Password,
    }
}

async fn username_api(request: &Request<'_>) -> Result<Reply> {
    let UsernameBody { username: Unparsed(username), password } = request.body()?;
    // Apps on this API expect one kind of failure, and no account can have a malformed name.
    let name = LoginName::parse(&username).map_err(|_| Error::WrongCredentials)?;
    Ok(Reply::json(&TokenPair::from(&log_in(request, &name, &password, None).await?)))
}

json_body! {
    struct MailBody {
        "email" email: Email,
        "password" password: Password,
    }
}

async fn mail_api(request: &Request<'_>) -> Result<Reply> {
    let MailBody { email, password } = request.body()?;
    Ok(Reply::json(&TokenPair::from(
        &log_in(request, &LoginName::Email(email), &password, None).await?,
    )))
}

async fn log_in(
    request: &Request<'_>,
    name: &LoginName,
    password: &Password,
    org: Option<OrgName>,
) -> Result<SignIn> {
    by_password::log_in(request.app, request.surface, &request.requester, name, password, org).await
}
