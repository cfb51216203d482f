//! Refreshing tokens.

use latchkey_shared::{
    Error, Result,
    flows::sessions::refresh::{self, Refresh},
    guards::door::SignIn,
    tokens::KeyUse,
    values::{OrgName, trim_pasted},
};
use schemars::JsonSchema;
use secrecy::ExposeSecret;
use serde::Serialize;
use uuid::Uuid;

use crate::{
    http::{
        Access, Function, Parameter, Reply, Request, Route, Unparsed, WithOrgs, json_body,
        preflight,
    },
    needs::{Action::*, Memory, Right::*},
    wire::{
        cookie_mode::{Delivery, refresh_cookie},
        views::{SignedInView, TokenPair},
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "refresh-token",
    key_use: KeyUse::Sign,
    memory: Memory::Signing,
    rights: &[SignTokens, ReadRootSecret, CountAttempts, Accounts(&[BatchGet, Query, Put, Delete])],
    routes: &[
        Route::new("POST", "/api/v1/auth/refresh-token", |r| Box::pin(main_api(r)))
            .about(
                "refresh",
                Access::Public,
                "Trade a refresh token, from the body or the cookie, for new tokens",
            )
            .headers(RETRY_KEY)
            .takes::<MainBody>()
            .answers::<SignedInView<'_>>(200)
            .refuses(&[401, 403]),
        // An app's page begins with a refresh, and should not wait for two functions to start.
        Route::new("OPTIONS", "/api/v1/auth/refresh-token", |r| Box::pin(preflight(r))),
        Route::new("POST", "/api/auth/refresh-token", |r| Box::pin(username_api(r)))
            .about("usernameApiRefresh", Access::Public, "Trade a refresh token for new tokens")
            .headers(RETRY_KEY)
            .takes::<UsernameBody>()
            .answers::<TokenPair<'_>>(200)
            .refuses(&[401, 403]),
        Route::new("POST", "/auth/refresh-token", |r| Box::pin(mail_api(r)))
            .about(
                "mailApiRefresh",
                Access::Public,
                "Get a new access token. The refresh token stays the same",
            )
            .takes::<MailBody>()
            .answers::<AccessToken<'_>>(200)
            .refuses(&[401, 403]),
    ],
};

const RETRY_KEY: &[Parameter] = &[Parameter {
    name: "Idempotency-Key",
    description: "A new random text for each refresh. If the reply is lost, send the same token and key again, however late",
}];

json_body! {
    struct MainBody {
        "refreshToken" refresh_token: Option<Unparsed>,
        /// The id or slug of the organisation that the token is to be for. The default is the session's last, or else the user's only one.
        "orgId" org: WithOrgs,
        /// Send the refresh token in an HttpOnly cookie, not in the body.
        "cookie" cookie: Option<bool>,
    }
}

async fn main_api(request: &Request<'_>) -> Result<Reply> {
    let MainBody { refresh_token, org: WithOrgs(org), cookie } = request.body()?;
    let (token, cookie) = match refresh_token {
        Some(Unparsed(token)) => (token, cookie),
        // What came by cookie goes back by cookie, whatever the body asks: no script may see it.
        None => (refresh_cookie(request)?.ok_or(Error::InvalidRefreshToken)?, Some(true)),
    };
    let delivery = Delivery::choose(request, cookie)?;
    let org = org.as_deref().map(OrgName::parse);
    Ok(delivery.reply(&refresh(request, &token, None, org).await?).await)
}

json_body! {
    struct UsernameBody {
        "userId" user_id: Option<Unparsed>,
        "refreshToken" refresh_token: Option<Unparsed>,
    }
}

async fn username_api(request: &Request<'_>) -> Result<Reply> {
    let UsernameBody { user_id: Some(Unparsed(user_id)), refresh_token: Some(Unparsed(token)) } =
        request.body()?
    else {
        return Err(Error::InvalidRefreshToken);
    };
    let user_id = Uuid::try_parse(trim_pasted(&user_id)).map_err(|_| Error::InvalidRefreshToken)?;
    let sign_in = refresh(request, &token, Some(user_id), None).await?;
    Ok(Reply::json(&TokenPair::from(&sign_in)))
}

json_body! {
    struct MailBody {
        "token" token: Option<Unparsed>,
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct AccessToken<'a> {
    access_token: &'a str,
}

async fn mail_api(request: &Request<'_>) -> Result<Reply> {
    let Unparsed(token) = request.body::<MailBody>()?.token.ok_or(Error::Unauthenticated)?;
    let sign_in = refresh(request, &token, None, None).await?;
    Ok(Reply::json(&AccessToken { access_token: sign_in.tokens.access_token.expose_secret() }))
}

async fn refresh(
    request: &Request<'_>,
    token: &str,
    named_user: Option<Uuid>,
    org: Option<OrgName>,
) -> Result<SignIn> {
    let asked = Refresh { token, retry_key: request.retry_key(), named_user, org };
    refresh::refresh(request.app, request.surface, &request.requester, asked).await
}
