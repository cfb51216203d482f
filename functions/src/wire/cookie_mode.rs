//! Cookie mode: the refresh token travels where scripts cannot read it.

use std::time::Duration;

use latchkey_shared::{Error, Result, guards::door::SignIn};
use secrecy::{ExposeSecret, SecretString};

use super::views::SignedInView;
use crate::http::{Reply, Request, allowed_origin};

/// Browsers let no other host, not even a sibling subdomain, set a `__Host-` cookie for us.
const NAME: &str = "__Host-latchkey_refresh";

/// How a sign-in's refresh token reaches the client.
pub(crate) struct Delivery {
    by_cookie: bool,
}

impl Delivery {
    /// Call it before the flow, so that a bad origin changes nothing.
    pub(crate) fn choose(request: &Request<'_>, cookie: Option<bool>) -> Result<Self> {
        let by_cookie = cookie.unwrap_or(false);
        if by_cookie {
            require_allowed_origin(request)?;
        }
        Ok(Self { by_cookie })
    }

    pub(crate) fn reply(&self, sign_in: &SignIn, api_key: Option<&SecretString>) -> Reply {
        let reply = Reply::json(&SignedInView::new(sign_in, api_key, !self.by_cookie));
        if !self.by_cookie {
            return reply;
        }
        let tokens = &sign_in.tokens;
        reply.with_cookie(NAME, tokens.refresh_token.expose_secret(), tokens.refresh_expires_in)
    }
}

/// Fails if there is a cookie and the request comes from an origin that may not use it.
pub(crate) fn refresh_cookie(request: &Request<'_>) -> Result<Option<String>> {
    request.cookie(NAME).map(|token| require_allowed_origin(request).map(|()| token)).transpose()
}

pub(crate) fn clear_refresh_cookie(request: &Request<'_>, reply: Reply) -> Reply {
    if require_allowed_origin(request).is_err() {
        return reply;
    }
    reply.with_cookie(NAME, "", Duration::ZERO)
}

fn require_allowed_origin(request: &Request<'_>) -> Result<()> {
    let origin = allowed_origin(request.app, request.headers());
    origin.map(drop).ok_or(Error::Forbidden(
        "Cookie mode needs an Origin header that is this API's own or in LATCHKEY_CORS_ORIGINS",
    ))
}
