//! What admins and operators do to other people's accounts.

use uuid::Uuid;

use super::{
    MOST_TRIES,
    account::{Patch, history_of},
    caller::Caller,
    change::Change,
    rules, sessions,
};
use crate::{
    Error, Latchkey, Result,
    records::{
        Actor, Claim, DIRECTORY_ALIASES, DIRECTORY_NAMES, Event, EventKind, MailKind, Provenance,
        Session, Stamp, User,
    },
    store::{Page, PageRequest, decode},
    values::{Client, Email, LoginName, Metadata, Name, Role, Username},
};

const NO_USER: Error = Error::NotFound("User");

/// The right to manage accounts. Every admin flow is a method of it.
pub struct Admin<'a> {
    pub(super) app: &'a Latchkey,
    pub(super) actor: Actor,
    client: Option<Client>,
}

pub struct Invitation {
    pub email: Email,
    pub name: Option<Name>,
    pub username: Option<Username>,
    pub role: Option<Role>,
}

#[derive(Default)]
pub struct UserUpdate {
    pub role: Option<Role>,
    pub is_active: Option<bool>,
    pub email_verified: Option<bool>,
    pub name: Patch<Name>,
    pub metadata: Patch<Metadata>,
}

impl<'a> Admin<'a> {
    pub fn from_caller(app: &'a Latchkey, caller: Caller) -> Result<Self> {
        caller.require_role(&Role::admin())?;
        if caller
            .api_key_scopes()
            .is_some_and(|scopes| !scopes.iter().any(|scope| scope == "admin"))
        {
            return Err(Error::Forbidden("This API key lacks the scope \"admin\""));
        }
        Ok(Self { app, actor: Actor::User(caller.user.id), client: Some(caller.client) })
    }

    /// For the command line, whose authority is its access to the table.
    pub fn operator(app: &'a Latchkey) -> Self {
        Self { app, actor: Actor::Operator, client: None }
    }

    pub async fn user(&self, id: Uuid) -> Result<User> {
        self.app.store.user(id).await?.ok_or(NO_USER)
    }

    pub async fn user_named(&self, name: &LoginName) -> Result<User> {
        self.app.store.user_named(name).await?.ok_or(NO_USER)
    }

    /// Users in order of name. `search` matches the start of an email or username.
    pub async fn users(&self, search: &str, page: &PageRequest) -> Result<Page<User>> {
        let prefix = Email::parse(search)
            .map_or_else(|_| Username::fold(search.trim()), |email| email.to_string());
        if prefix.len() > 2 * Email::MAX_CHARS {
            return Err(Error::field("search", "Search is longer than any email or username"));
        }
        let lists: &[&str] = if prefix.is_empty() {
            &[DIRECTORY_NAMES]
        } else {
            &[DIRECTORY_NAMES, DIRECTORY_ALIASES]
        };
        // An account has two names at most, so this many entries fill the page.
        let wanted = page.limit * lists.len() + 1;
        let claims: Vec<Claim> =
            self.app.store.listed(lists, &prefix, page.after.as_deref(), wanted).await?;

        // An account that matches by both names is shown once, under its email.
        let is_repeat = |claim: &Claim| {
            !claim.is_email()
                && claim.guess_subject.contains('@')
                && claim.guess_subject.starts_with(&prefix)
        };
        let mut entries = claims.iter().filter(|claim| !is_repeat(claim));
        let shown: Vec<&Claim> = entries.by_ref().take(page.limit).collect();
        let last_read = match entries.next() {
            Some(_) => shown.last().copied(),
            None => claims.last().filter(|_| claims.len() == wanted),
        };

        let mut ids: Vec<Uuid> = Vec::new();
        for claim in shown {
            // The index may briefly hold an account's old name beside its new one.
            if !ids.contains(&claim.user_id) {
                ids.push(claim.user_id);
            }
        }
        let keys: Vec<_> = ids.iter().copied().map(User::key_for).collect();
        let mut items = self
            .app
            .store
            .get_many(&keys)
            .await?
            .into_iter()
            .map(decode)
            .collect::<Result<Vec<User>>>()?;
        items.sort_by_key(|user| ids.iter().position(|id| *id == user.id));
        Ok(Page { items, next_cursor: last_read.map(|claim| PageRequest::cursor(&claim.name)) })
    }

    pub async fn invite(&self, invitation: Invitation) -> Result<User> {
        let mut user = User::new(Uuid::new_v4(), Provenance::Invited, self.app.now());
        user.email = Some(invitation.email.clone());
        (user.name, user.username) = (invitation.name, invitation.username);
        user.role = invitation.role.unwrap_or_else(Role::user);
        for _ in 0..MOST_TRIES {
            let mut change =
                Change::creating(self.app, user.clone(), self.actor, self.client.as_ref());
            change.displace(rules::displaceable_holder(self.app, &invitation.email).await?);
            change.log(EventKind::Invited)?;
            change.mail(MailKind::Invitation)?;
            if let Some(user) = change.commit().await? {
                return Ok(user);
            }
        }
        Err(Error::contended())
    }

    pub async fn update(&self, id: Uuid, update: &UserUpdate) -> Result<User> {
        let demotes = update.role.as_ref().is_some_and(|role| *role != Role::admin());
        if demotes || update.is_active == Some(false) || update.email_verified == Some(false) {
            self.refuse_own_account(id)?;
        }
        self.amend(id, |change| {
            update.name.apply(&mut change.user.name);
            update.metadata.apply(&mut change.user.metadata);
            if let Some(role) = update.role.as_ref().filter(|role| **role != change.user.role) {
                change.user.role = role.clone();
                change.log(EventKind::RoleChanged)?;
            }
            if let Some(is_active) =
                update.is_active.filter(|wanted| *wanted != change.user.is_active)
            {
                set_active(change, is_active)?;
            }
            if let Some(verified) =
                update.email_verified.filter(|wanted| *wanted != change.user.email_verified)
            {
                set_verified(change, verified)?;
            }
            Ok(())
        })
        .await
    }

    pub async fn delete(&self, id: Uuid) -> Result<()> {
        self.refuse_own_account(id)?;
        let delete = self.amend(id, |change| {
            change.delete_user();
            Ok(())
        });
        delete.await.map(drop)
    }

    pub async fn sessions(&self, id: Uuid, page: &PageRequest) -> Result<Page<Session>> {
        sessions::live_sessions(self.app, &self.user(id).await?, page).await
    }

    pub async fn end_sessions(&self, id: Uuid) -> Result<()> {
        let end = self.amend(id, |change| {
            change.user.end_sessions();
            change.log(EventKind::AllSessionsEnded)
        });
        end.await.map(drop)
    }

    pub async fn history(&self, id: Uuid, page: &PageRequest) -> Result<Page<Event>> {
        history_of(self.app, &self.user(id).await?, page).await
    }

    /// For a user who has lost every factor. The lost device may be signed in, so sessions end too.
    pub async fn remove_factors(&self, id: Uuid) -> Result<()> {
        // It would be a way round the proof that removing one's own factor needs.
        self.refuse_own_account(id)?;
        let remove = self.amend(id, |change| {
            change.user.totp = None;
            change.user.passkey_stamp = Stamp::new();
            change.user.end_sessions();
            change.log(EventKind::FactorsRemoved)?;
            change.mail(MailKind::FactorRemoved)
        });
        remove.await.map(drop)
    }

    fn refuse_own_account(&self, id: Uuid) -> Result<()> {
        match self.actor {
            Actor::User(own) if own == id => {
                Err(Error::Forbidden("Admins cannot do this to their own account"))
            }
            _ => Ok(()),
        }
    }

    async fn amend(&self, id: Uuid, edit: impl Fn(&mut Change<'_>) -> Result<()>) -> Result<User> {
        for _ in 0..MOST_TRIES {
            let mut change =
                Change::to(self.app, &self.user(id).await?, self.actor, self.client.as_ref());
            edit(&mut change)?;
            if let Some(user) = change.commit().await? {
                return Ok(user);
            }
        }
        Err(Error::contended())
    }
}

fn set_active(change: &mut Change<'_>, is_active: bool) -> Result<()> {
    change.user.is_active = is_active;
    if is_active {
        return change.log(EventKind::AccountEnabled);
    }
    // Enabling the account again must not bring a stolen session back.
    change.user.end_sessions();
    change.log(EventKind::AccountDisabled)
}

fn set_verified(change: &mut Change<'_>, verified: bool) -> Result<()> {
    if change.user.email.is_none() {
        return Err(Error::field("emailVerified", "This account has no email address"));
    }
    if verified {
        change.user.mark_verified();
        return change.log(EventKind::EmailVerified);
    }
    change.user.email_verified = false;
    // It was once proved, so it must not become replaceable by a stranger's sign-up.
    change.user.has_signed_in = true;
    change.log(EventKind::EmailUnverified)
}
