//! What admins and operators do to other people's accounts.

pub mod directory;
pub mod migration;
pub mod recover;
pub mod repair;
pub mod upgrade;
pub mod users;

mod support;
pub(super) mod user_list_and_count;

use std::fmt::Display;

use uuid::Uuid;

use crate::{
    Error, Latchkey, Reason, Result, Sought,
    guards::{
        caller::Caller,
        change::{AdminRight, Change},
        orgs::StackAdmin,
        proof, rules,
    },
    records::{Actor, Registered, User},
    store::{Commit, Tried, retry_up_to, retry_with},
    values::{Email, LoginName, Requester},
};

const NO_USER: Error = Error::NotFound(Sought::User);
/// One change to a registry wins each round, so this many can be made at the same moment. It is
/// more than a script needs to add all of a stack's hooks, or all its providers, side by side.
const REGISTRY_TRIES: usize = 32;

/// The right to manage accounts, hooks and providers. Every admin flow is a method of it.
pub struct Admin<'a> {
    pub(super) app: &'a Latchkey,
    /// Every change to an account goes through a copy of it.
    right: AdminRight,
    actor: Actor,
    requester: Option<Requester>,
    /// False for a session whose login is over five minutes old.
    is_fresh: bool,
}

impl<'a> Admin<'a> {
    pub fn from_caller(app: &'a Latchkey, caller: Caller) -> Result<Self> {
        let is_fresh = caller.session().is_none_or(|session| proof::is_fresh(app, session));
        let (actor, requester) = (Actor::User(caller.user.id), Some(caller.requester.clone()));
        Ok(Self { app, right: AdminRight::of(caller)?, actor, requester, is_fresh })
    }

    /// For the command line, whose authority is its access to the table.
    pub fn operator(app: &'a Latchkey) -> Self {
        Self {
            app,
            right: AdminRight::OPERATOR,
            actor: Actor::Operator,
            requester: None,
            is_fresh: true,
        }
    }

    pub async fn user(&self, id: Uuid) -> Result<User> {
        self.app.store.user(id).await?.ok_or(NO_USER)
    }

    pub async fn user_named(&self, name: &LoginName) -> Result<User> {
        self.app.store.user_named(name).await?.ok_or(NO_USER)
    }

    fn refuse_own_account(&self, id: Uuid) -> Result<()> {
        match self.actor {
            Actor::User(own) if own == id => Err(Error::Forbidden(
                Reason::OwnAccount.because("Admins cannot do this to their own account"),
            )),
            _ => Ok(()),
        }
    }

    pub(super) fn require_fresh(&self) -> Result<()> {
        proof::require_fresh_admin(self.is_fresh)
    }

    pub(super) fn as_stack_admin(&self) -> StackAdmin {
        let user_id = if let Actor::User(id) = self.actor { Some(id) } else { None };
        StackAdmin { user_id, requester: self.requester.clone(), is_fresh: self.is_fresh }
    }

    /// Writes to the function's log, which outlasts the account and its history.
    pub(super) fn log(&self, action: &str, target: impl Display) {
        let actor = match self.actor {
            Actor::User(id) => id.to_string(),
            Actor::Operator | Actor::Unknown => "operator".to_owned(),
        };
        tracing::info!(actor, target = target.to_string(), action, "admin action");
    }

    pub(super) async fn amend_registry<R: Registered, T>(
        &self,
        action: &str,
        target: impl Display,
        edit: impl Fn(&mut Vec<R>) -> Result<T>,
    ) -> Result<T> {
        let amend = retry_up_to(REGISTRY_TRIES, (), async |()| {
            let (mut items, revision) = self.app.store.registry().await?;
            let value = edit(&mut items)?;
            let outcome = self.app.store.replace_registry(items, revision).await;
            self.app.forget_registries().await;
            Ok(if outcome? == Commit::Done { Tried::Done(value) } else { Tried::Again(()) })
        });
        let value = amend.await?.ok_or_else(Error::contended)?;
        self.log(action, target);
        Ok(value)
    }

    async fn amend<T>(
        &self,
        action: &str,
        id: Uuid,
        edit: impl Fn(&mut Change<'_>) -> Result<T>,
    ) -> Result<(User, T)> {
        self.amend_taking(action, id, None, edit).await
    }

    /// `email` is an address that `edit` may give the account.
    async fn amend_taking<T>(
        &self,
        action: &str,
        id: Uuid,
        email: Option<&Email>,
        edit: impl Fn(&mut Change<'_>) -> Result<T>,
    ) -> Result<(User, T)> {
        retry_with(self.right.clone(), async |mut right| {
            let user = self.user(id).await?;
            let mut change = Change::to(self.app, &user, self.actor, self.requester.as_ref());
            let value = edit(&mut change)?;
            change.user.note_admins_edits(&user);
            if let Some(email) = email {
                change.displace(rules::holder_in_the_way(self.app, &user, email).await?);
            }
            let Some(saved) = right.commit(change).await? else { return Ok(Tried::Again(right)) };
            self.log(action, id);
            Ok(Tried::Done((saved, value)))
        })
        .await
    }
}
