//! What a SCIM user means for an account and its membership.
//!
//! | A user who becomes active, or gets another email | Then |
//! |---|---|
//! | Stands for an account that has their former email | That account moves to the new one |
//! | Stands for a member who has changed their own email | Nothing changes |
//! | Has an email that an account has proved | That account becomes a member |
//! | Has an email that an account has not proved | It gets nothing until it has, and signs in |
//! | Has an email that no account has | A new account becomes a member. It has no password |

use std::time::Duration;

use uuid::Uuid;

use super::{resources::saving, users::name_of};
use crate::{
    Error, Result, ScimFault,
    clock::days,
    flows::sign_up::ownership,
    guards::{
        change::Change,
        orgs::roster::{self, Roster},
        rules,
        sso::{joining::Candidate, listed, provisioner::Provisioner},
    },
    records::{
        Actor, EventKind, FormerMember, Member, Pointer, Provenance, Provisioned, RemovedEmail,
        Resource, User,
    },
    store::{Condition, Write},
    values::{Email, LoginName},
};

/// What an account's history says of a change that SCIM made.
const BY_SCIM: Option<&str> = Some("scim");

/// Whoever is provisioned this long after their email was removed may be someone else.
const EMAILS_ARE_REUSED_AFTER: Duration = days(30);

struct Account {
    user: User,
    member: Option<Member>,
}

impl<'a> Provisioner<'a> {
    /// Stores an active user. False if it lost a race.
    pub(super) async fn keep_on(
        &self,
        before: Option<&Resource>,
        after: &Resource,
        mut person: Provisioned,
    ) -> Result<bool> {
        let was = before.and_then(|it| it.person.as_ref());
        let linked = match was {
            Some(was) => self.linked(was).await?,
            None => None,
        };
        person.user_id = linked.as_ref().map(|it| it.user.id);
        let (mut change, mut writes) =
            (linked.as_ref().map(|it| self.change(&it.user)), Vec::new());
        let is_activation = was.is_none_or(|was| !was.is_active);
        if is_activation || was.is_some_and(|was| was.email != person.email) {
            change = self.account_for(linked, was, &person.email, after).await?;
            person.user_id = change.as_ref().map(|change| change.user.id);
            match &mut change {
                Some(change) => self.join(change, after.id, is_activation).await?,
                None if !is_activation => {}
                None => writes.extend(self.unbarring(&person.email).await?),
            }
        }
        if let Some(change) = change.as_mut().filter(|it| self.covers(it.user.email.as_ref())) {
            follow_name(change, before, after)?;
        }
        writes.extend(saving(before, Some(&Resource { person: Some(person), ..after.clone() }))?);
        self.commit(change, writes).await
    }

    /// The account that a user stood for. A leaver's may since have passed to someone else, with the email.
    async fn linked(&self, was: &Provisioned) -> Result<Option<Account>> {
        let linked = if was.is_active { self.account(was.user_id).await? } else { None };
        if linked.is_some() || self.has_passed_on(was).await? {
            return Ok(linked);
        }
        let is_theirs = |user: &User| was.is_active || was.user_id == Some(user.id);
        Ok(self
            .holder(&was.email)
            .await?
            .filter(|it| !it.user.awaits_proof() && is_theirs(&it.user)))
    }

    /// The table above. `None` while the email is unproved.
    async fn account_for(
        &self,
        linked: Option<Account>,
        was: Option<&Provisioned>,
        email: &Email,
        resource: &Resource,
    ) -> Result<Option<Change<'a>>> {
        let holder = self.app.store.user_named(&LoginName::Email(email.clone())).await?;
        holder.iter().try_for_each(Self::refuse_staff)?;
        let former = was.map(|was| &was.email).filter(|it| *it != email && self.covers(Some(it)));
        let is_movable =
            |user: &User| former.is_some() && user.email.as_ref() == former && !user.awaits_proof();
        match (linked, holder) {
            (Some(Account { user, .. }), holder) if is_movable(&user) => {
                self.moved(&user, email, holder).map(Some)
            }
            (Some(Account { user, member: Some(_) }), _) => Ok(Some(self.change(&user))),
            (_, Some(holder)) => Ok((!holder.awaits_proof()).then(|| self.change(&holder))),
            (_, None) => Box::pin(self.signed_up(email, resource)).await.map(Some),
        }
    }

    /// The former email is not told: its mailbox has usually gone, and the mail would bounce.
    fn moved(&self, user: &User, to: &Email, holder: Option<User>) -> Result<Change<'a>> {
        if holder.as_ref().is_some_and(|holder| !holder.is_replaceable()) {
            let why = format!("Another account has {to}, so this user's account cannot move to it");
            return Err(ScimFault::Uniqueness.because(why));
        }
        rules::require_allowed_domain(self.app, to)?;
        let mut change = self.change(user);
        change.displace(holder);
        change.user.replace_email(to.clone(), change.now);
        change.user.mark_verified();
        change.log_about(EventKind::EmailChanged, user.email.as_ref()).map(|()| change)
    }

    async fn signed_up(&self, email: &Email, resource: &Resource) -> Result<Change<'a>> {
        let Self { app, requester, .. } = *self;
        let mut user = User {
            email: Some(email.clone()),
            email_verified: true,
            name: name_of(resource)?,
            ..User::new(Uuid::new_v4(), Provenance::Invited, app.now())
        };
        rules::check_invited_sign_up(app, &mut user)?;
        let method = format!("scim:{}", self.org.id);
        app.known_hooks().await?.before_sign_up(app, &mut user, &method, requester, None).await?;
        let mut change = Change::creating(app, user, Actor::Unknown, Some(requester));
        change.displace(None);
        change.log_about(EventKind::Signup, BY_SCIM).map(|()| change)
    }

    /// Only an activation undoes a removal, and not a change of email.
    async fn join(&self, change: &mut Change<'_>, id: Uuid, is_activation: bool) -> Result<()> {
        let (candidate, groups) = tokio::try_join!(
            Candidate::read(self.app, self.org.id, &change.user),
            listed::group_names(self.app, &self.org, id)
        )?;
        let candidate = candidate.ok_or(Error::Unauthenticated)?;
        if candidate.was_removed && !is_activation {
            return Ok(());
        }
        let may_be_reused =
            candidate.barred_at.is_some_and(|at| at + EMAILS_ARE_REUSED_AFTER < change.now);
        if may_be_reused && !change.creates_user() {
            Box::pin(ownership::hand_over(self.app, change, self.org.id)).await?;
        }
        candidate.provision(self.app, change, &groups).await
    }

    /// Undoes a removal for an account that can join only once it has proved `email`.
    async fn unbarring(&self, email: &Email) -> Result<Vec<Write>> {
        let holder = self.holder(email).await?;
        let former = holder.map(|holder| FormerMember::key_for(self.org.id, holder.user.id));
        let bars = former.into_iter().chain([RemovedEmail::key_for(self.org.id, email)]);
        Ok(bars.map(|bar| Write::delete(bar, Condition::Always)).collect())
    }

    /// Stores an inactive user, or deletes one. False if it lost a race.
    ///
    /// The account that they stand for and the one that has their email may differ. Then each takes a
    /// transaction, and the user is written in the last, so that a repeat finishes the work.
    pub(super) async fn let_go(
        &self,
        before: Option<&Resource>,
        after: Option<&Resource>,
        person: &Provisioned,
    ) -> Result<bool> {
        let was = before.and_then(|it| it.person.as_ref());
        let (is_news, person) = (was.is_none_or(|was| was.is_active), was.unwrap_or(person));
        let is_theirs = !self.has_passed_on(person).await?;
        let mut accounts = if is_theirs { self.accounts_of(person).await? } else { Vec::new() };
        accounts.retain(|account| is_news || account.member.is_some());
        let (mut writes, mut last) = (saving(before, after)?, None);
        for account in &accounts {
            if let Some(earlier) = last.replace(self.leaving(account).await?)
                && !self.commit(Some(earlier), Vec::new()).await?
            {
                return Ok(false);
            }
        }
        if is_news && is_theirs && self.covers(Some(&person.email)) {
            let [bar, no_invitation] = roster::barring(self.org.id, &person.email, self.app.now())?;
            // To add a newcomer as inactive must not hide how long ago the email's last holder left.
            let is_barred = was.is_none()
                && self.app.store.get_as_batch::<RemovedEmail>(bar.key()).await?.is_some();
            let is_new = |it: &Write| !last.as_ref().is_some_and(|last| last.names(it.key()));
            let barring = (!is_barred).then_some(bar).into_iter().chain([no_invitation]);
            writes.extend(barring.filter(is_new));
        }
        if let (Some(deleted), None) = (before, after)
            && !self.leave_groups(deleted.id).await?
        {
            return Ok(false);
        }
        self.commit(last, writes).await
    }

    async fn accounts_of(&self, person: &Provisioned) -> Result<Vec<Account>> {
        let link = person.user_id.filter(|_| person.is_active);
        let (linked, holder) = tokio::try_join!(self.account(link), self.holder(&person.email))?;
        let holder = holder.filter(|it| Some(it.user.id) != link);
        Ok(linked.into_iter().chain(holder).collect())
    }

    async fn leaving(&self, Account { user, member }: &Account) -> Result<Change<'a>> {
        let mut change = self.change(user);
        if let Some(member) = member {
            let mut roster = Roster::default();
            roster.remove(self.app, member, Some(user), true).await?;
            change.also(&roster.into_writes());
        }
        if self.covers(user.email.as_ref()) {
            change.user.end_sessions();
            change.log_about(EventKind::AllSessionsEnded, BY_SCIM)?;
            change.revoke_api_keys()?;
        }
        Ok(change)
    }

    /// Whether an inactive user's email, and so their account, is now another SCIM user's.
    async fn has_passed_on(&self, person: &Provisioned) -> Result<bool> {
        let key = Pointer::by_email(self.org.id, &person.email);
        Ok(!person.is_active && self.app.store.get_as_batch::<Pointer>(&key).await?.is_some())
    }

    async fn holder(&self, email: &Email) -> Result<Option<Account>> {
        let user = self.app.store.user_named(&LoginName::Email(email.clone())).await?;
        self.account(user.filter(|_| self.covers(Some(email))).map(|user| user.id)).await
    }

    async fn account(&self, user_id: Option<Uuid>) -> Result<Option<Account>> {
        let Some(id) = user_id else { return Ok(None) };
        let (user, member) = self.app.store.user_with(id, Member::key_for(self.org.id, id)).await?;
        user.iter().try_for_each(Self::refuse_staff)?;
        Ok(user.map(|user| Account { user, member }))
    }

    fn change(&self, user: &User) -> Change<'a> {
        Change::by_provider(self.app, user, self.requester)
    }
}

/// A name that its user has chosen stays until the provider's changes.
fn follow_name(change: &mut Change<'_>, before: Option<&Resource>, after: &Resource) -> Result<()> {
    let name = name_of(after)?;
    let is_new = before.map(name_of).transpose()?.is_some_and(|had| had != name);
    if name.is_some() && name != change.user.name && (is_new || change.user.name.is_none()) {
        change.user.name = name;
        change.log_about(EventKind::ProfileChanged, BY_SCIM)?;
    }
    Ok(())
}
