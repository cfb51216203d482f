//! Where a visitor goes after signing in.

use std::time::Duration;

use latchkey_shared::{Result, settings::Settings, values::Origin};
use percent_encoding::percent_decode_str;
use url::{Url, form_urlencoded};

use crate::http::{Reply, Request};

const COOKIE: &str = "__Host-latchkey_return_to";
/// Encoded, a longer address might not fit in a cookie.
const MOST_BYTES: usize = 1300;

/// An address on our own or an allowed origin, if one was asked for.
pub(crate) struct ReturnTo(Option<(Url, Place)>);

#[derive(Clone, Copy, PartialEq)]
enum Place {
    App,
    AccountPage,
    /// Another page of ours, or a client's request.
    Errand,
}

impl ReturnTo {
    /// Without a `return_to`, the one that this browser last came with. An errand is taken up again
    /// only from a mailed link or a provider's callback: otherwise the user has left it.
    pub(crate) fn of(request: &Request<'_>, is_from_outside: bool) -> Self {
        if let Some(asked) = request.query("return_to") {
            return Self::parse(request, Some(asked));
        }
        let cookie = request.cookie(COOKIE).unwrap_or_default();
        let remembered = form_urlencoded::parse(cookie.as_bytes()).next();
        let remembered = Self::parse(request, remembered.as_ref().map(|(url, _)| &**url));
        if is_from_outside || !remembered.is_errand() { remembered } else { Self(None) }
    }

    pub(crate) fn parse(request: &Request<'_>, text: Option<&str>) -> Self {
        Self(text.and_then(|text| allowed(request, text)))
    }

    pub(crate) fn url(&self) -> Option<&str> {
        self.0.as_ref().map(|(url, _)| url.as_str())
    }

    /// The query that carries `return_to` along in links between the pages.
    pub(crate) fn query(&self) -> String {
        self.encoded().map(|url| format!("?return_to={url}")).unwrap_or_default()
    }

    /// Like [`Self::query`]. If the destination is the account page itself, it keeps its own query.
    pub(crate) fn query_for_account_page(&self) -> String {
        match &self.0 {
            Some((url, Place::AccountPage)) => {
                url.query().map(|query| format!("?{query}")).unwrap_or_default()
            }
            _ => self.query(),
        }
    }

    pub(crate) fn destination<'a>(&'a self, settings: &'a Settings) -> &'a str {
        self.url().or(settings.pages.app_url.as_ref().map(Url::as_str)).unwrap_or("/account")
    }

    /// Where a trial sign-in ends. Its result is on the connection, for whoever began it.
    pub(crate) fn after_trial(&self, settings: &Settings) -> Result<String> {
        let own = settings.public_url()?;
        Ok(self.url().map_or_else(|| format!("{own}/account/sso-trial"), str::to_owned))
    }

    /// The page on which someone who has signed in chooses an organisation, on their way to the app.
    /// An errand needs none, or asks for one itself.
    pub(crate) fn by_way_of_orgs(&self, settings: &Settings) -> Option<String> {
        let is_for_the_app = matches!(self.0, None | Some((_, Place::App)));
        let onward = self.encoded().map(|url| format!("&return_to={url}")).unwrap_or_default();
        (settings.has_orgs() && is_for_the_app).then(|| format!("/account/orgs?choose{onward}"))
    }

    /// Keeps the destination in a cookie, for as long as a verification link or a client's request
    /// lasts. A visit to the account page does not overwrite it.
    pub(crate) fn remember(&self, reply: Reply) -> Reply {
        let hours = match self.0 {
            Some((_, Place::App)) => 25,
            Some((_, Place::Errand)) => 1,
            Some((_, Place::AccountPage)) | None => return reply,
        };
        reply.with_cookie(COOKIE, &self.encoded().unwrap_or_default(), Duration::from_hours(hours))
    }

    /// Call it once a client's request has been answered, so that the browser is not sent back to
    /// it.
    pub(crate) fn forget_errand(request: &Request<'_>, reply: Reply) -> Reply {
        let is_remembered = Self::of(request, true).is_errand();
        if is_remembered { reply.with_cookie(COOKIE, "", Duration::ZERO) } else { reply }
    }

    fn is_errand(&self) -> bool {
        matches!(self.0, Some((_, Place::Errand)))
    }

    fn encoded(&self) -> Option<String> {
        self.url().map(|url| form_urlencoded::byte_serialize(url.as_bytes()).collect())
    }
}

/// The page is given the parsed address, so a browser cannot read it differently than we did.
fn allowed(request: &Request<'_>, text: &str) -> Option<(Url, Place)> {
    let settings = &request.app.settings;
    let own = Url::parse(settings.public_url().ok()?).ok()?;
    let url = own.join(text).ok()?;
    let origin = Origin::of(&url)?;
    let is_the_apps =
        settings.pages.app_url.as_ref().and_then(Origin::of).as_ref() == Some(&origin);
    let place = match url.path() {
        _ if url.origin() != own.origin() => Place::App,
        // A page of ours would lead there unasked, and so switch the browser to another account.
        path if percent_decode_str(path).decode_utf8_lossy().contains("/login/sso/") => {
            return None;
        }
        "/account" => Place::AccountPage,
        path if path.starts_with("/account/") || path.starts_with("/oauth/") => Place::Errand,
        _ => Place::App,
    };
    ((is_the_apps || settings.allows_origin(&origin)) && url.as_str().len() <= MOST_BYTES)
        .then_some((url, place))
}
