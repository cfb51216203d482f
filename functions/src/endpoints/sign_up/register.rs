//! Signing up.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Error, Result,
    flows::sign_up::register::{Registered, SignUp, register},
    text,
    tokens::KeyUse,
    values::{Email, InvitationToken, LoginName, Metadata, Name, NewPassword, Phone, Username},
    wording::Text,
};
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::Value;
use uuid::Uuid;

use crate::{
    http::{
        Access, Function, Message, OptOut, Reply, Request, Route, WithOrgs, allowed_origin,
        json_body,
    },
    needs::{Action::*, Memory, Right::*},
    wire::{
        cookie_mode::{BROWSER_LIFETIME, Delivery, SIGN_UP},
        views::SignedInView,
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "register",
    key_use: KeyUse::Sign,
    memory: Memory::Hashing,
    rights: &[SignTokens, ReadRootSecret, CountAttempts, Accounts(&[Get, BatchGet, Put, Update, Delete, ConditionCheck])],
    routes: &[
        Route::new("POST", "/api/v1/auth/register", |r| Box::pin(main_api(r)))
            .about(
                "signUp", Access::Public,
                "Sign up. Where the email must be verified first, as under the strict policy, it answers 202, even if that is taken",
            )
            .takes::<MainBody>()
            .answers::<SignedInView<'_>>(201)
            .answers::<Message<'_>>(202)
            .refuses(&[403, 409, 429]),
        Route::new("POST", "/api/auth/register", |r| Box::pin(username_api(r)))
            .about("usernameApiSignUp", Access::Public, "Sign up")
            .takes::<UsernameBody>()
            .answers::<UsernameAccount<'_>>(200)
            .refuses(&[403, 429]),
        Route::new("POST", "/auth/signup", |r| Box::pin(mail_api(r)))
            .about("mailApiSignUp", Access::Public, "Sign up, and be mailed a verification link")
            .takes::<MailBody>()
            .answers::<Message<'_>>(200)
            .refuses(&[403, 409, 429]),
    ],
};

const CHECK_YOUR_MAIL: Text = text!("answer-signed-up");

json_body! {
    struct MainBody {
        "email" email: Email,
        "password" password: NewPassword,
        "name" name: Option<Name>,
        "username" username: Option<Username>,
        "phone" phone: Option<Phone>,
        "metadata" metadata: Option<Metadata>,
        /// The token of an invitation to an organisation. The account then starts as a member, with its email verified.
        "invitation" invitation: WithOrgs,
        /// With false, the account starts with no API key.
        "apiKey" api_key: OptOut,
        /// Send the refresh token in an HttpOnly cookie, not in the body.
        "cookie" cookie: Option<bool>,
        /// Passed to before.sign_up hooks, and not stored.
        "hookData" hook_data: Option<Value>,
    }
}

async fn main_api(request: &Request<'_>) -> Result<Reply> {
    let MainBody {
        email,
        password,
        name,
        username,
        phone,
        metadata,
        invitation: WithOrgs(invitation),
        api_key: OptOut(declines_key),
        cookie,
        hook_data,
    } = request.body()?;
    let delivery = Delivery::choose(request, cookie)?;
    // The cookie is new each time, so that it stands for this very sign-up. Another site's form
    // gets none, or that site could make a visitor's browser vouch for a password that the site
    // chose.
    let browser =
        allowed_origin(request.app, request.headers()).map(|_| Uuid::new_v4().to_string());
    let sign_up = SignUp {
        email: Some(email),
        username,
        password,
        name,
        phone,
        metadata,
        wants_api_key: !declines_key,
        hook_data,
        browser: browser.clone(),
        invitation: invitation.as_deref().map(InvitationToken::parse).transpose()?,
    };
    Ok(match register(request.app, request.surface, &request.requester, sign_up).await? {
        Registered::SignedIn { sign_in, api_key } => {
            let view = delivery.view(&sign_in).with_api_key(api_key.as_ref());
            delivery.reply_with(&sign_in, view).await.with_status(StatusCode::CREATED)
        }
        _ => {
            let reply = Reply::saying(&CHECK_YOUR_MAIL).with_status(StatusCode::ACCEPTED);
            match &browser {
                Some(browser) => reply.with_cookie(SIGN_UP, browser, BROWSER_LIFETIME),
                None => reply,
            }
        }
    })
}

json_body! {
    struct UsernameBody {
        /// An email here becomes the account's email.
        "username" username: LoginName,
        "password" password: NewPassword,
        /// Passed to before.sign_up hooks, and not stored.
        "hookData" hook_data: Option<Value>,
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct UsernameAccount<'a> {
    id: Uuid,
    username: &'a str,
    role: &'a str,
    refresh_token: (),
    refresh_token_expiry_time: (),
}

async fn username_api(request: &Request<'_>) -> Result<Reply> {
    let UsernameBody { username, password, hook_data } = request.body()?;
    let (email, username) = match username {
        LoginName::Email(email) => (Some(email), None),
        LoginName::Username(username) => (None, Some(username)),
    };
    let sign_up = SignUp {
        email,
        username,
        password,
        name: None,
        phone: None,
        metadata: None,
        wants_api_key: false,
        hook_data,
        browser: None,
        invitation: None,
    };
    let Registered::Created(user) =
        register(request.app, request.surface, &request.requester, sign_up).await?
    else {
        return Err(Error::Internal("the username API made no account".to_owned()));
    };
    Ok(Reply::json(&UsernameAccount {
        id: user.id,
        username: user.handle(),
        role: user.role.as_str(),
        refresh_token: (),
        refresh_token_expiry_time: (),
    }))
}

json_body! {
    struct MailBody {
        "email" email: Email,
        "password" password: NewPassword,
        "username" username: Option<Username>,
        "name" name: Option<Name>,
        "phone" phone: Option<Phone>,
        "metadata" metadata: Option<Metadata>,
        /// Passed to before.sign_up hooks, and not stored.
        "hookData" hook_data: Option<Value>,
    }
}

async fn mail_api(request: &Request<'_>) -> Result<Reply> {
    let MailBody { email, password, username, name, phone, metadata, hook_data } =
        request.body()?;
    let sign_up = SignUp {
        email: Some(email),
        username,
        password,
        name,
        phone,
        metadata,
        wants_api_key: false,
        hook_data,
        browser: None,
        invitation: None,
    };
    register(request.app, request.surface, &request.requester, sign_up).await?;
    Ok(Reply::saying(&CHECK_YOUR_MAIL))
}
