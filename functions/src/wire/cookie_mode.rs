//! Cookie mode: the refresh token travels where scripts cannot read it.

use std::time::Duration;

use latchkey_shared::{
    Error, Reason, Result,
    flows::sessions::logout,
    guards::{door::SignIn, session::Carried},
};
use secrecy::ExposeSecret;

use super::views::SignedInView;
use crate::http::{Reply, Request, allowed_origin, credential};

/// Browsers let no other host, not even a sibling subdomain, set a `__Host-` cookie for us.
pub(crate) const NAME: &str = "__Host-latchkey_refresh";
/// A random value that ties a sign-in at a provider to this browser.
pub(crate) const BROWSER: &str = "__Host-latchkey_browser";

/// A random value that ties a sign-up that awaits its mail to this browser.
pub(crate) const SIGN_UP: &str = "__Host-latchkey_sign_up";
/// `BROWSER` and `SIGN_UP` last as long as a verification link, which this browser may yet open.
pub(crate) const BROWSER_LIFETIME: Duration = Duration::from_hours(25);

/// How a sign-in's refresh token reaches the client.
pub(crate) struct Delivery<'a> {
    request: &'a Request<'a>,
    by_cookie: bool,
}

impl<'a> Delivery<'a> {
    /// Call it before the flow, so that a bad origin changes nothing.
    pub(crate) fn choose(request: &'a Request<'a>, cookie: Option<bool>) -> Result<Self> {
        let by_cookie = cookie.unwrap_or(false);
        if by_cookie {
            require_allowed_origin(request)?;
        }
        Ok(Self { request, by_cookie })
    }

    pub(crate) fn view<'s>(&self, sign_in: &'s SignIn) -> SignedInView<'s> {
        SignedInView::new(&self.request.app.settings, sign_in)
    }

    pub(crate) async fn reply(&self, sign_in: &SignIn) -> Reply {
        self.reply_with(sign_in, self.view(sign_in)).await
    }

    pub(crate) async fn reply_with(&self, sign_in: &SignIn, view: SignedInView<'_>) -> Reply {
        if !self.by_cookie {
            return Reply::json(&view);
        }
        sign_browser_in(self.request, sign_in, Reply::json(&view.without_refresh_token())).await
    }
}

pub(crate) async fn sign_browser_in(
    request: &Request<'_>,
    sign_in: &SignIn,
    reply: Reply,
) -> Reply {
    let tokens = &sign_in.tokens;
    // The new cookie replaces the old, whose session nobody could then end from here. The login is
    // made and may have spent a link, so it stands even if this fails.
    if let Some(earlier) = request.cookie(NAME)
        && let Err(error) =
            logout::abandon(request.app, &request.requester, &earlier, Some(tokens.session_id))
                .await
    {
        tracing::warn!(%error, "the cookie's earlier session could not be ended");
    }
    reply.with_cookie(NAME, tokens.refresh_token.expose_secret(), tokens.refresh_expires_in)
}

/// The tokens and cookies that a request to a public route carries, which may show whose it is.
pub(crate) struct Belongings {
    access_token: Option<String>,
    refresh_token: Option<String>,
    browser: Option<String>,
    sign_up: Option<String>,
}

impl Belongings {
    /// The cookies count only from an origin that may use them.
    pub(crate) fn of(request: &Request<'_>) -> Self {
        let access_token = credential(request.headers()).map(str::to_owned);
        match require_allowed_origin(request) {
            Ok(()) => Self { access_token, ..Self::of_callback(request) },
            Err(_) => Self { access_token, refresh_token: None, browser: None, sign_up: None },
        }
    }

    /// A navigation has no `Origin`. The callback's `state` shows that this browser meant it.
    pub(crate) fn of_callback(request: &Request<'_>) -> Self {
        Self {
            access_token: None,
            refresh_token: request.cookie(NAME),
            browser: request.cookie(BROWSER),
            sign_up: request.cookie(SIGN_UP),
        }
    }

    pub(crate) fn carried(&self) -> Carried<'_> {
        Carried {
            access_token: self.access_token.as_deref(),
            refresh_token: self.refresh_token.as_deref(),
            browser: self.browser.as_deref(),
            sign_up: self.sign_up.as_deref(),
        }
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
    sign_browser_out(reply)
}

pub(crate) fn sign_browser_out(reply: Reply) -> Reply {
    reply.with_cookie(NAME, "", Duration::ZERO)
}

fn require_allowed_origin(request: &Request<'_>) -> Result<()> {
    let origin = allowed_origin(request.app, request.headers());
    origin.map(drop).ok_or(Error::Forbidden(Reason::OriginNotAllowed.because(
        "Cookie mode needs an Origin header that is this API's own or in LATCHKEY_CORS_ORIGINS",
    )))
}
