//! Making, changing and deleting users.

use uuid::Uuid;

use super::Admin;
use crate::{
    Error, Result,
    guards::{MOST_TRIES, change::Change, rules},
    records::{EventKind, MailKind, Provenance, User},
    values::{Email, Metadata, Name, Patch, Role, Username},
};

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

impl Admin<'_> {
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
