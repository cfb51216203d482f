//! Where a visitor goes after signing in.

use std::time::Duration;

use latchkey_shared::values::Origin;
use url::{Url, form_urlencoded};

use crate::http::{Reply, Request};

const COOKIE: &str = "__Host-latchkey_return_to";
/// Encoded, a longer address might not fit in a cookie.
const MOST_BYTES: usize = 1300;

/// An address on our own or an allowed origin, if one was asked for.
pub(crate) struct ReturnTo(Option<Url>);

impl ReturnTo {
    /// A mailed link or a provider's callback has no `return_to`, so it takes the one that this browser last came with.
    pub(crate) fn of(request: &Request<'_>, is_from_outside: bool) -> Self {
        let remembered = || {
            let cookie = request.cookie(COOKIE).filter(|_| is_from_outside)?;
            form_urlencoded::parse(cookie.as_bytes()).next().map(|(url, _)| url.into_owned())
        };
        let asked = request.query("return_to").map(str::to_owned).or_else(remembered);
        Self::parse(request, asked.as_deref())
    }

    pub(crate) fn parse(request: &Request<'_>, text: Option<&str>) -> Self {
        Self(text.and_then(|text| allowed(request, text)))
    }

    pub(crate) fn url(&self) -> Option<&str> {
        self.0.as_ref().map(Url::as_str)
    }

    /// For links between the pages.
    pub(crate) fn query(&self) -> String {
        self.encoded().map(|url| format!("?return_to={url}")).unwrap_or_default()
    }

    pub(crate) fn remember(&self, reply: Reply) -> Reply {
        match self.encoded() {
            Some(url) => reply.with_cookie(COOKIE, &url, Duration::from_hours(1)),
            None => reply.with_cookie(COOKIE, "", Duration::ZERO),
        }
    }

    fn encoded(&self) -> Option<String> {
        self.url().map(|url| form_urlencoded::byte_serialize(url.as_bytes()).collect())
    }
}

/// The page is given the parsed address, so a browser cannot read it differently than we did.
fn allowed(request: &Request<'_>, text: &str) -> Option<Url> {
    let settings = &request.app.settings;
    let url = Url::parse(settings.public_url().ok()?).ok()?.join(text).ok()?;
    (settings.allows_origin(&Origin::of(&url)?) && url.as_str().len() <= MOST_BYTES).then_some(url)
}
