//! What admins and operators do to other people's accounts.

pub mod migration;
pub mod users;

mod directory;
mod support;

use uuid::Uuid;

use crate::{
    Error, Latchkey, Result,
    guards::{MOST_TRIES, caller::Caller, change::Change},
    records::{Actor, User},
    values::{Client, LoginName, Role},
};

const NO_USER: Error = Error::NotFound("User");

/// The right to manage accounts. Every admin flow is a method of it.
pub struct Admin<'a> {
    app: &'a Latchkey,
    actor: Actor,
    client: Option<Client>,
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
