//! Whether an outbox item is still wanted, and the mail that it becomes.

use secrecy::ExposeSecret;

use super::{content::Content, invitation, layout::Layout};
use crate::{
    Latchkey, Result, Time,
    clock::minutes,
    records::{Link, LinkPurpose, MailDetail, MailKind, OutboxItem, Record, User},
    store::{Commit, Condition, Write},
    text,
    values::{Email, LoginName},
};

/// Holds a live token: never log it.
pub(super) struct Letter {
    pub(super) to: Email,
    pub(super) subject: String,
    pub(super) text: String,
    pub(super) html: String,
}

impl Letter {
    /// The letter and its account, if it is about one. `None` if there is nobody to send it to,
    /// or a later change has made it obsolete.
    pub(super) async fn prepare(
        app: &Latchkey,
        item: &OutboxItem,
    ) -> Result<Option<(Option<User>, Self)>> {
        let settings = &app.settings;
        if item.kind == MailKind::AccountDeleted {
            let content = &Content::of(item.kind, &settings.app_name);
            let layout = Layout { settings, content, url: "", code: None };
            return Ok(Some((None, Self::laid_out(item, &layout)?)));
        }
        if item.kind == MailKind::OrgInvitation {
            let Some((content, url)) = &invitation::prepare(app, item).await? else {
                return Ok(None);
            };
            let layout = Layout { settings, content, url, code: None };
            return Ok(Some((None, Self::laid_out(item, &layout)?)));
        }
        let holder = || async { app.store.user_named(&LoginName::Email(item.to.clone())).await };
        let user = match item.account {
            Some((user_id, _)) => app.store.user(user_id).await?,
            None => holder().await?,
        };
        let Some(user) = user.filter(|user| is_wanted(item, user, app.now())) else {
            return Ok(None);
        };

        let mut kind = item.kind;
        if kind == MailKind::ConfirmNewEmail
            && holder().await?.is_some_and(|holder| !holder.is_replaceable())
        {
            kind = MailKind::AlreadyRegistered;
        }
        let undoable = match item.detail {
            Some(MailDetail::UndoableMove(id)) => user.undoable_move(id, app.now()).map(|it| it.id),
            _ => None,
        };
        let (mut content, mut code) = (Content::of(kind, &settings.app_name), None);
        let url = match undoable.map(|_| LinkPurpose::UndoMove).or(link_purpose(kind)) {
            None => format!("{}/account/forgot-password", settings.public_url()?),
            Some(purpose) => {
                // The token is made here and only its hash is stored, so none lies in the table or its stream.
                let (mut link, token) =
                    Link::mint(&user, purpose, Some(item.to.clone()), app.now())?;
                link.undoes = undoable;
                if purpose == LinkPurpose::Login {
                    code = Some(link.add_code(app.root_key().await?)?);
                }
                if !save_link(app, &user, &link).await? {
                    return Ok(None);
                }
                link_pattern(app, kind)?.replace("{token}", token.expose_secret())
            }
        };
        if undoable.is_some() {
            content.add_undo();
        } else if kind == MailKind::EmailChanged && item.detail.is_none() {
            content.body.push(text!("mail-email-changed-no-undo"));
        }
        add_details(app, &mut content, item, &user).await?;
        let layout = Layout { settings, content: &content, url: &url, code: code.as_deref() };
        Ok(Some((Some(user), Self::laid_out(item, &layout)?)))
    }

    fn laid_out(item: &OutboxItem, layout: &Layout<'_>) -> Result<Self> {
        Ok(Self {
            to: item.to.clone(),
            subject: layout.subject(),
            text: layout.plain()?,
            html: layout.html()?,
        })
    }
}

/// What the mail has to say of this change and this account.
async fn add_details(
    app: &Latchkey,
    content: &mut Content,
    item: &OutboxItem,
    user: &User,
) -> Result<()> {
    use MailKind::{
        AccountRecovered, EmailChanged, FactorAdded, FactorRemoved, PasswordChanged,
        PasswordRemoved,
    };
    let (kind, app_name) = (item.kind, &app.settings.app_name);
    if link_purpose(kind) == Some(LinkPurpose::VerifyEmail) {
        content.say_what_is_confirmed(user);
    }
    match &item.detail {
        Some(MailDetail::ImposedMove) => content.say_move_was_imposed(kind, app_name),
        Some(MailDetail::Reset { removed_passkeys }) => content.add_reset(*removed_passkeys),
        Some(MailDetail::Identity(provider)) => content.name_provider(kind, provider, app_name),
        Some(MailDetail::SuspectIdentity(provider)) => {
            content.explain_unlinking(provider, app_name)
        }
        Some(MailDetail::UndoableMove(_)) | None => {}
    }
    // The other notices that end sessions say so in any case.
    if item.side_effects.ended_sessions && matches!(kind, FactorAdded | FactorRemoved) {
        content.add_sign_out();
    }
    if item.side_effects.cancelled_move && link_purpose(kind).is_none() {
        content.body.push(text!("mail-move-cancelled"));
    }
    let may_follow_first_proof = kind == PasswordRemoved
        || matches!(item.detail, Some(MailDetail::Reset { .. } | MailDetail::SuspectIdentity(_)));
    let is_new = item.requested_at < user.created_at + minutes(1);
    if may_follow_first_proof && is_new && user.replaces.is_some() {
        content.body.push(text!("mail-profile-not-kept"));
    }
    if may_follow_first_proof && user.has_inherited_profile {
        content.add_inherited_profile(user);
    }
    // Give the id, because an admin can no longer find the account by the old email.
    if kind == EmailChanged {
        content.body.push(text!("mail-email-changed-account-id", id = user.id.to_string()));
    }
    // Whoever has just secured their account should see what else opens it.
    if matches!(kind, PasswordChanged | FactorAdded | AccountRecovered) {
        let passkeys = app.store.live_passkeys(user).await?;
        if kind == AccountRecovered {
            content.say_which_factors_stay(user.mfa_enabled(), !passkeys.is_empty());
        }
        content.add_passkeys(passkeys.iter().map(|passkey| passkey.created_at).collect());
        content.add_identities(&user.identities);
    }
    Ok(())
}

/// A notice always goes out. A link does not if the password or address has changed since it was
/// asked for: minting it now would bring a voided request back to life.
fn is_wanted(item: &OutboxItem, user: &User, now: Time) -> bool {
    let Some(purpose) = link_purpose(item.kind) else { return true };
    let is_current = match item.account {
        Some((_, stamp)) => stamp == user.credentials_stamp,
        // A change in the future is an import by an earlier release, on a clock that was ahead.
        None => {
            !(item.requested_at < user.credentials_changed_at && user.credentials_changed_at <= now)
        }
    };
    let has_work = match purpose {
        LinkPurpose::VerifyEmail => !user.email_verified,
        LinkPurpose::ChangeEmail => user.pending_email.as_ref() == Some(&item.to),
        LinkPurpose::ResetPassword
        | LinkPurpose::Invitation
        | LinkPurpose::Login
        | LinkPurpose::UndoMove => true,
    };
    user.is_active && is_current && has_work
}

fn link_purpose(kind: MailKind) -> Option<LinkPurpose> {
    match kind {
        MailKind::VerifyEmail | MailKind::VerifyMailApiSignUp => Some(LinkPurpose::VerifyEmail),
        MailKind::ConfirmNewEmail => Some(LinkPurpose::ChangeEmail),
        MailKind::ResetPassword => Some(LinkPurpose::ResetPassword),
        MailKind::Invitation | MailKind::AccountRecovered => Some(LinkPurpose::Invitation),
        MailKind::LoginLink => Some(LinkPurpose::Login),
        MailKind::AlreadyRegistered
        | MailKind::PasswordChanged
        | MailKind::EmailChanged
        | MailKind::FactorAdded
        | MailKind::FactorRemoved
        | MailKind::ApiKeyCreated
        | MailKind::PasswordRemoved
        | MailKind::AccountDeleted
        | MailKind::OrgInvitation
        | MailKind::RecoveryCodesReplaced => None,
    }
}

fn link_pattern(app: &Latchkey, kind: MailKind) -> Result<String> {
    let settings = &app.settings;
    match kind {
        MailKind::VerifyMailApiSignUp => {
            Ok(format!("{}/auth/verify/{{token}}", settings.public_url()?))
        }
        MailKind::ResetPassword | MailKind::Invitation | MailKind::AccountRecovered => {
            settings.reset_page_url()
        }
        MailKind::EmailChanged => settings.page_url(&None, "undo-email-change"),
        MailKind::LoginLink => settings.page_url(&settings.login_link_url, "login-link"),
        _ => settings.verify_page_url(),
    }
}

/// False if the account is gone.
async fn save_link(app: &Latchkey, user: &User, link: &Link) -> Result<bool> {
    let writes =
        [Write::check(user.key(), Condition::Present), Write::put(link, Condition::Always)?];
    Ok(app.store.commit(&writes).await? == Commit::Done)
}
