//! What users do to their own account.

use super::{caller::SignedIn, password_check, rules};
use crate::{
    Error, Latchkey, Result,
    limits::{self, Attempt},
    records::{Actor, Event, EventKind, MailKind, User},
    store::{Page, PageRequest},
    values::{Email, Metadata, Name, NewPassword, Password, Phone, Username},
};

/// One field of a partial update.
#[derive(Clone, Default)]
pub enum Patch<T> {
    #[default]
    Keep,
    Clear,
    Set(T),
}

impl<T: Clone> Patch<T> {
    pub(super) fn apply(&self, field: &mut Option<T>) {
        match self {
            Self::Keep => {}
            Self::Clear => *field = None,
            Self::Set(value) => *field = Some(value.clone()),
        }
    }
}

pub struct ProfileUpdate {
    pub name: Patch<Name>,
    pub username: Patch<Username>,
    pub phone: Patch<Phone>,
    pub metadata: Patch<Metadata>,
}

pub async fn update(app: &Latchkey, caller: &SignedIn, update: &ProfileUpdate) -> Result<User> {
    let edit = caller.amend(app, |change, _| {
        let user = &mut change.user;
        let old_username = user.username.clone();
        update.name.apply(&mut user.name);
        update.username.apply(&mut user.username);
        update.phone.apply(&mut user.phone);
        update.metadata.apply(&mut user.metadata);
        if user.email.is_none() && user.username.is_none() {
            return Err(Error::field("username", "An account without an email needs its username"));
        }
        // It is the only way in: with no reset, a stolen token could lock the owner out for good.
        if user.email.is_none() && user.username != old_username && !caller.is_fresh(app) {
            return Err(Error::field("username", "Sign in again to change your username"));
        }
        Ok(())
    });
    edit.await.map(|(user, ())| user)
}

pub async fn delete(app: &Latchkey, caller: &SignedIn, password: Option<&Password>) -> Result<()> {
    caller.require_password(app, password).await?;
    let delete = caller.amend(app, |change, _| {
        change.delete_user();
        Ok(())
    });
    delete.await.map(drop)
}

pub async fn change_password(
    app: &Latchkey,
    caller: &SignedIn,
    current: Option<&Password>,
    new: &NewPassword,
) -> Result<()> {
    const CURRENT: &str = "currentPassword";
    let SignedIn { user, client, .. } = caller;
    rules::refuse_personal_password(app, user, new, "newPassword")?;
    match (current, &user.password) {
        (Some(current), _) => password_check::confirm(app, client, user, current, CURRENT).await?,
        (None, Some(_)) => return Err(Error::field(CURRENT, "Current password is required")),
        (None, None) if caller.is_fresh(app) => {}
        (None, None) => return Err(Error::field(CURRENT, "Sign in again to set a password")),
    }

    // An unverified address may be a stranger's, who must not be flooded with notices.
    let unproved = user.email.iter().filter(|_| !user.email_verified);
    let mut attempts: Vec<_> = unproved
        .map(|to| Attempt::for_recipient(app, MailKind::PasswordChanged, to, client))
        .collect();
    let replace = async {
        let hash = app.hasher.hash(new).await?;
        let replace = caller.amend(app, |change, session| {
            change.user.replace_password(Some(hash.clone()), change.now);
            change.spare(session)?;
            change.log(EventKind::PasswordChanged)?;
            change.mail(MailKind::PasswordChanged)
        });
        replace.await.map(drop)
    };
    limits::limited(app, &mut attempts, replace).await
}

/// Does not look whether the address is taken, so it cannot tell. The mailer does.
pub async fn request_email_change(
    app: &Latchkey,
    caller: &SignedIn,
    new: &Email,
    password: Option<&Password>,
) -> Result<()> {
    if caller.user.email.as_ref() == Some(new) {
        return Err(Error::field("newEmail", "That is already this account's address"));
    }
    caller.require_password(app, password).await?;
    let request = caller.amend(app, |change, _| {
        change.user.pending_email = Some(new.clone());
        change.log(EventKind::EmailChangeRequested)?;
        change.mail_to(MailKind::ConfirmNewEmail, new.clone())
    });
    let mut attempts = Attempt::for_mail(app, MailKind::ConfirmNewEmail, new, &caller.client);
    limits::limited(app, &mut attempts, request).await.map(drop)
}

pub async fn history(app: &Latchkey, caller: &SignedIn, page: &PageRequest) -> Result<Page<Event>> {
    let mut page = history_of(app, &caller.user, page).await?;
    for event in &mut page.items {
        // Where an admin works from is not the user's to know.
        if matches!(event.actor, Actor::User(id) if id != caller.user.id) {
            (event.ip, event.user_agent) = (None, None);
        }
    }
    Ok(page)
}

pub(super) async fn history_of(
    app: &Latchkey,
    user: &User,
    page: &PageRequest,
) -> Result<Page<Event>> {
    let now = app.now();
    app.store.page(user.id, page, |event: &Event| event.is_live(now)).await
}
