//! Making, changing and deleting users.

use uuid::Uuid;

use super::Admin;
use crate::{
    Error, Profile, Reason, Result,
    flows::{
        orgs::resignation::{self, Resignation},
        recovery::impose_address,
    },
    guards::{
        change::Change,
        limits::{self, Attempt},
        passwords::Unbreached,
        rules,
    },
    problem,
    records::{Actor, EventKind, MailDetail, MailKind, Provenance, User},
    store::{Tried, retry_with},
    values::{
        AppMetadata, Email, Groups, Metadata, Name, NewPassword, Patch, Phone, Role, Username,
    },
};

pub struct NewUser {
    pub email: Email,
    pub name: Option<Name>,
    pub username: Option<Username>,
    pub phone: Option<Phone>,
    pub role: Option<Role>,
    pub metadata: Option<Metadata>,
    pub app_metadata: Option<AppMetadata>,
    pub groups: Groups,
    /// Without one, the user is mailed an invitation to choose it.
    pub password: Option<NewPassword>,
    pub email_verified: bool,
    pub is_active: bool,
}

#[derive(Default)]
pub struct UserUpdate {
    pub role: Option<Role>,
    pub is_active: Option<bool>,
    pub email_verified: Option<bool>,
    pub email: Patch<Email>,
    pub username: Patch<Username>,
    pub name: Patch<Name>,
    pub phone: Patch<Phone>,
    pub metadata: Patch<Metadata>,
    pub app_metadata: Patch<AppMetadata>,
    pub groups: Patch<Groups>,
}

impl Admin<'_> {
    pub async fn create(&self, new: NewUser) -> Result<User> {
        let app = self.app;
        let is_plain_invitation = new.password.is_none()
            && new.metadata.is_none()
            && new.app_metadata.is_none()
            && new.groups.is_empty()
            && new.phone.is_none()
            && !new.email_verified
            && new.is_active;
        if !is_plain_invitation {
            self.require_fresh()?;
        }
        let mut user = User {
            email: Some(new.email.clone()),
            name: new.name,
            username: new.username,
            phone: new.phone,
            role: new.role.unwrap_or_else(Role::user),
            metadata: new.metadata,
            app_metadata: new.app_metadata.and_then(AppMetadata::unless_empty),
            groups: new.groups,
            email_verified: new.email_verified,
            is_active: new.is_active,
            ..User::new(Uuid::new_v4(), Provenance::Invited, app.now())
        };
        if let Some(password) = &new.password {
            rules::check_new_password(app, &user, password, "password")?;
            let password = Unbreached::check(app, password, "password").await?;
            user.password = Some(password.hash(app).await?);
        }
        retry_with(self.right.clone(), async |mut right| {
            let mut change =
                Change::creating(app, user.clone(), self.actor, self.requester.as_ref());
            change.displace(rules::displaceable_holder(app, &new.email).await?);
            if user.password.is_none() {
                change.log(EventKind::Invited)?;
                change.mail(MailKind::Invitation)?;
            } else {
                change.log(EventKind::Signup)?;
                // Under the strict policy the password does not work until the email is verified.
                if app.settings.is_strict() && !user.email_verified {
                    change.mail(MailKind::VerifyEmail)?;
                }
            }
            let Some(saved) = right.commit(change).await? else { return Ok(Tried::Again(right)) };
            self.log("create", saved.id);
            Ok(Tried::Done(saved))
        })
        .await
    }

    /// Sends a new invitation to an account that has no password yet.
    pub async fn invite_again(&self, id: Uuid) -> Result<()> {
        self.require_fresh()?;
        let to = self.user(id).await?.email;
        let to = to.ok_or(Error::Conflict(
            Reason::EmailRequired.because("This account has no email. Recover it to get a link"),
        ))?;
        let invite = self.amend("invite", id, |change| {
            if change.user.password.is_some() {
                return Err(Error::Conflict(Reason::PasswordAlreadySet.because(
                    "This account has a password. Its user can reset it, or you can recover it",
                )));
            }
            if !change.user.is_active {
                return Err(Error::Conflict(
                    Reason::AccountDisabled.because("This account is disabled. Enable it first"),
                ));
            }
            change.log(EventKind::Invited)?;
            change.mail(MailKind::Invitation)
        });
        let attempt =
            |requester| Attempt::for_recipient(self.app, MailKind::Invitation, &to, requester);
        let mut attempts: Vec<_> = self.requester.iter().map(attempt).collect();
        limits::limited(self.app, &mut attempts, invite).await.map(drop)
    }

    pub async fn update(&self, id: Uuid, update: &UserUpdate) -> Result<User> {
        let demotes = update.role.as_ref().is_some_and(|role| *role != Role::admin());
        if demotes || update.is_active == Some(false) || update.email_verified == Some(false) {
            self.refuse_own_account(id)?;
        }
        let email = if let Patch::Set(email) = &update.email { Some(email) } else { None };
        let edit = self.amend_taking("update", id, email, |change| {
            self.edit_profile(change, update)?;
            let has_moved = self.edit_address(change, &update.email)?;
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
            if change.user.email.is_none() && change.user.username.is_none() {
                return Err(Error::field("username", problem!(Required, "error-username-needed")));
            }
            if let Some(to) = email.filter(|_| has_moved && !change.user.email_verified) {
                change.mail_about(
                    MailKind::VerifyEmail,
                    to.clone(),
                    Some(MailDetail::ImposedMove),
                )?;
            }
            Ok(())
        });
        edit.await.map(|(user, ())| user)
    }

    fn edit_profile(&self, change: &mut Change<'_>, update: &UserUpdate) -> Result<()> {
        let before = change.user.clone();
        let user = &mut change.user;
        update.username.apply(&mut user.username);
        update.phone.apply(&mut user.phone);
        update.app_metadata.apply(&mut user.app_metadata);
        user.app_metadata = user.app_metadata.take().and_then(AppMetadata::unless_empty);
        let mut groups = Some(user.groups.clone());
        update.groups.apply(&mut groups);
        user.groups = groups.unwrap_or_default();
        if Profile::from(&*user) != Profile::from(&before) {
            self.require_fresh()?;
        }
        update.name.apply(&mut user.name);
        update.metadata.apply(&mut user.metadata);
        if Profile::from(&*user) == Profile::from(&before) {
            return Ok(());
        }
        let rights = [
            ("groups", user.groups != before.groups),
            ("appMetadata", user.app_metadata != before.app_metadata),
        ];
        let changed: Vec<_> =
            rights.into_iter().filter_map(|(name, has)| has.then_some(name)).collect();
        change.log_about(
            EventKind::ProfileChanged,
            Some(changed.join(", ")).filter(|it| !it.is_empty()),
        )
    }

    /// Returns whether the address has changed.
    fn edit_address(&self, change: &mut Change<'_>, patch: &Patch<Email>) -> Result<bool> {
        let mut wanted = change.user.email.clone();
        patch.apply(&mut wanted);
        if wanted == change.user.email {
            return Ok(false);
        }
        let email = wanted.ok_or_else(|| {
            Error::field(
                "email",
                Reason::Required.because("An email can be replaced, but not removed"),
            )
        })?;
        self.refuse_own_account(change.user.id)?;
        self.require_fresh()?;
        // A thief who moved the account twice holds an undo link, so only the link that was mailed
        // to this address stays.
        if !change.user.forget_moves_since(&email, change.now) {
            change.user.undoable_moves.clear();
        }
        impose_address(change, &email).map(|()| true)
    }

    pub async fn delete(&self, id: Uuid) -> Result<()> {
        self.refuse_own_account(id)?;
        // The command line's settings may not be the server's.
        let may_own_orgs = self.app.settings.has_orgs() || matches!(self.actor, Actor::Operator);
        let delete = retry_with(self.right.clone(), async |mut right| {
            let user = self.user(id).await?;
            let mut change = Change::to(self.app, &user, self.actor, self.requester.as_ref());
            if may_own_orgs {
                match resignation::plan(self.app, id).await? {
                    Resignation::With(writes) => change.also(&writes),
                    Resignation::After(steps) => {
                        return steps.take(self.app).await.map(|()| Tried::Again(right));
                    }
                }
            }
            change.delete_user();
            Ok(right.commit(change).await?.map_or(Tried::Again(right), |_| Tried::Done(())))
        });
        delete.await.inspect(|()| self.log("delete", id))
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
        return Err(Error::field(
            "emailVerified",
            Reason::EmailRequired.because("This account has no email address"),
        ));
    }
    if verified {
        change.user.mark_verified();
        change.user.has_only_admins_word = change.user.has_unvouched_identity();
        return change.log(EventKind::EmailVerified);
    }
    change.user.email_verified = false;
    // The email was once verified, so a stranger's sign-up must not be able to replace the account.
    change.user.has_signed_in = true;
    change.log(EventKind::EmailUnverified)
}
