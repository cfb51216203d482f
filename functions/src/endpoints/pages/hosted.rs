//! The hosted pages. They know nothing of any user: their scripts call the public API through the
//! client package, as any app's would, so this function reads no account and holds no key.

use std::sync::Arc;

use askama::Template;
use lambda_http::http::{StatusCode, header};
use latchkey_shared::{
    Result,
    flows::providers,
    records::Provider,
    settings::{Platform, Settings, Surface},
    text,
    tokens::KeyUse,
    values::HookEvent,
    wording::Text,
};

use crate::{
    http::{Function, Reply, Request, Route},
    needs::{Memory, Right::*},
    wire::{
        cookie_mode,
        pages::{
            assets,
            markup::{self, Message, Value, Variable},
            return_to::ReturnTo,
            sign_in_notice,
            words::Words,
        },
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "pages",
    key_use: KeyUse::None,
    memory: Memory::Least,
    rights: &[ReadProviders],
    routes: &[
        Route::new("GET", "/account", |r| Box::pin(page(r))),
        Route::new("GET", "/account/{page}", |r| Box::pin(page(r))),
        Route::new("GET", "/account/assets/{file}", |r| Box::pin(assets::serve(r))),
    ],
};

/// With no Trusted Types policy, the browser refuses `innerHTML`.
const SCRIPTS: &str = "script-src 'self'; connect-src 'self'; \
    require-trusted-types-for 'script'; trusted-types 'none'";

#[derive(Clone, Copy, PartialEq)]
enum Page {
    Account,
    Admin,
    Enrol,
    SignIn,
    SignUp,
    ForgotPassword,
    ResetPassword,
    VerifyEmail,
    LoginLink,
    UndoEmailChange,
    Orgs,
    Org,
    Invitation,
    SsoSetup,
    SsoTrial,
    NotFound,
}

impl Page {
    /// The page, its title and its script.
    fn named(name: &str, has_orgs: bool) -> (Self, Text, &'static str) {
        match name {
            "" => (Self::Account, text!("account-title"), "account.js"),
            "admin" => (Self::Admin, "Admin".into(), "admin.js"),
            "enrol" => (Self::Enrol, text!("enrol-title"), "enrol.js"),
            "sign-in" => (Self::SignIn, text!("sign-in-title"), "sign-in.js"),
            "sign-up" => (Self::SignUp, text!("sign-up-title"), "sign-up.js"),
            "forgot-password" => {
                (Self::ForgotPassword, text!("forgot-password-title"), "by-mail.js")
            }
            "reset-password" => (Self::ResetPassword, text!("reset-title"), "by-mail.js"),
            "verify-email" => (Self::VerifyEmail, text!("verify-title"), "by-mail.js"),
            "login-link" => (Self::LoginLink, text!("login-link-title"), "by-mail.js"),
            "undo-email-change" => (Self::UndoEmailChange, text!("undo-title"), "by-mail.js"),
            "orgs" if has_orgs => (Self::Orgs, text!("org-choose-title"), "orgs.js"),
            "org" if has_orgs => (Self::Org, text!("org-title"), "org.js"),
            "invitation" if has_orgs => {
                (Self::Invitation, text!("invitation-title"), "invitation.js")
            }
            "sso-setup" if has_orgs => (Self::SsoSetup, text!("sso-title"), "sso-setup.js"),
            "sso-trial" if has_orgs => (Self::SsoTrial, text!("sso-trial-done-title"), ""),
            _ => (Self::NotFound, text!("not-found-title"), ""),
        }
    }

    fn needs_session(self) -> bool {
        matches!(self, Self::Account | Self::Admin | Self::Enrol | Self::Orgs | Self::Org)
    }
}

#[derive(Template)]
#[template(path = "pages/layout.html")]
struct Html<'a> {
    page: Page,
    words: Words,
    title: String,
    script: &'a str,
    settings: &'a Settings,
    version: String,
    return_to: &'a ReturnTo,
    /// The token itself stays out of the page: the script reads it from the address.
    has_token: bool,
    /// Without the refresh cookie, the script need not ask who is signed in.
    has_cookie: bool,
    notice: Option<String>,
    providers: &'a [Provider],
}

impl Html<'_> {
    fn say(&self, id: &'static str) -> Message {
        self.words.say(id)
    }

    fn is_local(&self) -> bool {
        self.settings.platform == Platform::Local
    }

    /// The URL of another of these pages, which keeps the destination.
    fn onward(&self, page: &str) -> String {
        format!("/account/{page}{}", self.return_to.query())
    }

    fn password_hint(&self) -> Message {
        let least = self.settings.password_min_length(Surface::Main);
        if self.settings.is_strict() {
            self.say("password-hint-strict").with("least", least)
        } else {
            self.say("password-hint").with("least", least)
        }
    }

    /// The advice to contact support, with the best link that the settings give.
    fn contact(&self) -> Value {
        let (pages, name) = (&self.settings.pages, &self.settings.app_name);
        if let Some(url) = &pages.support_url {
            return markup::link(url, self.say("support-link")).value();
        }
        let app =
            pages.app_url.as_ref().map_or(name.value(), |url| markup::link(url, name).value());
        self.say("support-of-app").with("app", app).value()
    }
}

async fn page(request: &Request<'_>) -> Result<Reply> {
    let (settings, words) = (&request.app.settings, Words::for_page());
    let (page, title, script) = Page::named(request.in_path("page"), settings.has_orgs());
    let has_token = request.query("token").is_some();
    // An invitation begins a journey of its own, and may itself be the errand that is remembered.
    let return_to = &ReturnTo::of(request, has_token && page != Page::Invitation);
    let version = assets::version(settings);
    let notice = match page {
        Page::Account => sign_in_notice::text_after_linking(request),
        _ => sign_in_notice::text(request),
    };
    let has_cookie = request.cookie(cookie_mode::NAME).is_some();
    let providers = &providers_on(page, request).await;
    let html = Html {
        page,
        words,
        title: words.plain(&title),
        script,
        settings,
        version,
        return_to,
        has_token,
        has_cookie,
        notice: notice.map(|notice| words.plain(&notice)),
        providers,
    };
    let allowed = format!("{SCRIPTS}; {}", assets::allowed(settings));
    let reply = Reply::html(&html, &allowed)?.with_header(header::X_FRAME_OPTIONS, "DENY");
    Ok(match page {
        Page::NotFound => reply.with_status(StatusCode::NOT_FOUND),
        Page::Account | Page::Admin => reply,
        Page::Invitation if return_to.url().is_none() => ReturnTo::forget_errand(request, reply),
        _ => return_to.remember(reply),
    })
}

/// The providers are written into the page, since fetching them would start one more function on a
/// first visit.
async fn providers_on(page: Page, request: &Request<'_>) -> Arc<[Provider]> {
    if !matches!(page, Page::SignIn | Page::SignUp | Page::Invitation) {
        return Arc::default();
    }
    providers::offered(request.app).await.unwrap_or_else(|error| {
        tracing::warn!(%error, "the page is shown without its providers");
        Arc::default()
    })
}
