//! Whether an outbox item is still wanted, and the mail that it becomes.

use askama::Template;
use secrecy::ExposeSecret;

use super::wording::{Wording, wording};
use crate::{
    Error, Latchkey, Result, crypto,
    records::{Link, LinkPurpose, MailKind, OutboxItem, Record, User},
    store::{Commit, Condition, Write},
    values::{Email, LoginName, TokenKind},
};

/// Holds a live token: never log it.
pub(super) struct Letter {
    pub(super) to: Email,
    pub(super) subject: String,
    pub(super) text: String,
    pub(super) html: String,
}

#[derive(Template)]
#[template(path = "mail.txt")]
struct Text<'a> {
    app_name: &'a str,
    wording: &'a Wording,
    url: &'a str,
}

#[derive(Template)]
#[template(path = "mail.html")]
struct Html<'a> {
    app_name: &'a str,
    accent_color: &'a str,
    accent_text_color: &'a str,
    wording: &'a Wording,
    url: &'a str,
}

impl Letter {
    /// `None` if there is nobody to send it to, or it has been overtaken.
    pub(super) async fn prepare(app: &Latchkey, item: &OutboxItem) -> Result<Option<(User, Self)>> {
        let holder = || async { app.store.user_named(&LoginName::Email(item.to.clone())).await };
        let user = match item.account {
            Some((user_id, _)) => app.store.user(user_id).await?,
            None => holder().await?,
        };
        let Some(user) = user.filter(|user| is_wanted(item, user)) else { return Ok(None) };

        let mut kind = item.kind;
        if kind == MailKind::ConfirmNewEmail
            && holder().await?.is_some_and(|holder| !holder.is_replaceable())
        {
            kind = MailKind::AlreadyRegistered;
        }
        let url = match link_purpose(kind) {
            None => format!("{}/account/forgot-password", app.settings.public_url()?),
            Some(purpose) => match mint_link(app, &user, &item.to, purpose).await? {
                Some(token) => link_pattern(app, kind)?.replace("{token}", token.expose_secret()),
                None => return Ok(None),
            },
        };
        Ok(Some((user, Self::render(app, kind, item.to.clone(), &url)?)))
    }

    fn render(app: &Latchkey, kind: MailKind, to: Email, url: &str) -> Result<Self> {
        const FAILED: &str = "a mail template does not render";
        let (app_name, accent_color) = (&app.settings.app_name, &app.settings.accent_color);
        let wording = &wording(kind, app_name);
        Ok(Self {
            to,
            text: Text { app_name, wording, url }.render().map_err(Error::internal(FAILED))?,
            html: Html {
                app_name,
                accent_color,
                accent_text_color: app.settings.accent_text_color(),
                wording,
                url,
            }
            .render()
            .map_err(Error::internal(FAILED))?,
            subject: wording.subject.clone(),
        })
    }
}

/// A notice always goes out. A link does not if the password or address has changed since it was
/// asked for: minting it now would bring a voided request back to life.
fn is_wanted(item: &OutboxItem, user: &User) -> bool {
    let Some(purpose) = link_purpose(item.kind) else { return true };
    let is_current = match item.account {
        Some((_, stamp)) => stamp == user.credentials_stamp,
        None => item.requested_at >= user.credentials_changed_at,
    };
    let has_work = match purpose {
        LinkPurpose::VerifyEmail => !user.email_verified,
        LinkPurpose::ChangeEmail => user.pending_email.as_ref() == Some(&item.to),
        LinkPurpose::ResetPassword | LinkPurpose::Invitation | LinkPurpose::Login => true,
    };
    user.is_active && is_current && has_work
}

fn link_purpose(kind: MailKind) -> Option<LinkPurpose> {
    match kind {
        MailKind::VerifyEmail | MailKind::VerifyMailApiSignUp => Some(LinkPurpose::VerifyEmail),
        MailKind::ConfirmNewEmail => Some(LinkPurpose::ChangeEmail),
        MailKind::ResetPassword => Some(LinkPurpose::ResetPassword),
        MailKind::Invitation => Some(LinkPurpose::Invitation),
        MailKind::LoginLink => Some(LinkPurpose::Login),
        MailKind::AlreadyRegistered
        | MailKind::PasswordChanged
        | MailKind::EmailChanged
        | MailKind::FactorAdded
        | MailKind::FactorRemoved
        | MailKind::RecoveryCodesReplaced => None,
    }
}

fn link_pattern(app: &Latchkey, kind: MailKind) -> Result<String> {
    let settings = &app.settings;
    match kind {
        MailKind::VerifyMailApiSignUp => {
            Ok(format!("{}/auth/verify/{{token}}", settings.public_url()?))
        }
        MailKind::ResetPassword | MailKind::Invitation => {
            settings.page_url(&settings.reset_url, "reset-password")
        }
        MailKind::LoginLink => settings.page_url(&settings.login_link_url, "login-link"),
        _ => settings.verify_page_url(),
    }
}

/// The token is made here and only its hash is stored, so none lies in the table or its stream.
async fn mint_link(
    app: &Latchkey,
    user: &User,
    to: &Email,
    purpose: LinkPurpose,
) -> Result<Option<secrecy::SecretString>> {
    let now = app.now();
    let (token, secret_hash) = crypto::mint(TokenKind::Link, user.id, now)?;
    let link = Link {
        id: token.id,
        user_id: user.id,
        purpose,
        email: to.clone(),
        secret_hash,
        credentials_stamp: user.credentials_stamp,
        expires_at: now + purpose.lifetime(),
    };
    let writes =
        [Write::check(user.key(), Condition::Present), Write::put(&link, Condition::Always)?];
    Ok((app.store.commit(&writes).await? == Commit::Done).then(|| token.encode()))
}
