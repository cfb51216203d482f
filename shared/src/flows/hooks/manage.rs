//! What admins do to hooks.

use std::time::Duration;

use secrecy::ExposeSecret;
use uuid::Uuid;

use super::sender;
use crate::{
    Error, Result,
    clock::days,
    crypto,
    flows::admin::Admin,
    guards::MOST_TRIES,
    net::web::Destination,
    records::{Delivery, Hook, Record, SealedSecret},
    store::{Commit, Condition, Page, PageRequest, Write},
    values::{HookEvents, HookSecret},
};

const NO_HOOK: Error = Error::NotFound("Hook");
const MOST_HOOKS: usize = 20;
const MOST_SECRETS: usize = 5;
/// How long a replaced secret goes on signing. Only a receiver that still trusts it heeds that.
const OVERLAP: Duration = days(7);
/// Each takes two of a transaction's hundred writes.
const RETRIED_AT_ONCE: usize = 50;

pub struct Requeued {
    pub count: usize,
    pub has_more: bool,
}

impl Admin<'_> {
    pub async fn hooks(&self) -> Result<Vec<Hook>> {
        self.app.store.registered().await
    }

    pub async fn hook(&self, id: Uuid) -> Result<Hook> {
        self.hooks().await?.into_iter().find(|hook| hook.id == id).ok_or(NO_HOOK)
    }

    /// Makes a secret unless one is given.
    pub async fn add_hook(
        &self,
        url: Destination,
        events: HookEvents,
        secret: Option<HookSecret>,
    ) -> Result<(Hook, HookSecret)> {
        self.require_fresh()?;
        let mut hook = Hook {
            id: Uuid::new_v4(),
            url,
            events,
            created_at: self.app.now(),
            secrets: Vec::new(),
        };
        let (sealed, secret) = self.seal(&hook, secret).await?;
        hook.secrets.push(sealed);
        let add = self.amend_registry("add_hook", hook.id, |hooks| {
            if hooks.len() >= MOST_HOOKS {
                return Err(Error::Conflict("There can be at most 20 hooks"));
            }
            hooks.push(hook.clone());
            Ok(())
        });
        add.await.map(|()| (hook, secret))
    }

    /// Its deliveries are never sent, and expire.
    pub async fn delete_hook(&self, id: Uuid) -> Result<()> {
        self.require_fresh()?;
        let delete = self.amend_registry("delete_hook", id, |hooks: &mut Vec<Hook>| {
            hooks.remove(hooks.iter().position(|hook| hook.id == id).ok_or(NO_HOOK)?);
            Ok(())
        });
        delete.await
    }

    /// Every earlier secret keeps its time, so a rotation whose answer was lost can be repeated.
    pub async fn rotate_hook_secret(
        &self,
        id: Uuid,
        secret: Option<HookSecret>,
    ) -> Result<(Hook, HookSecret)> {
        self.require_fresh()?;
        let (sealed, secret) = self.seal(&self.hook(id).await?, secret).await?;
        let now = self.app.now();
        let rotate = self.amend_registry("rotate_hook_secret", id, |hooks: &mut Vec<Hook>| {
            let hook = hooks.iter_mut().find(|hook| hook.id == id).ok_or(NO_HOOK)?;
            hook.secrets.retain(|earlier| earlier.signs(now));
            if hook.secrets.len() >= MOST_SECRETS {
                return Err(Error::Conflict(
                    "This hook has had five secrets in seven days. Wait, or add a new hook in its place",
                ));
            }
            for earlier in &mut hook.secrets {
                earlier.signs_until.get_or_insert(now + OVERLAP);
            }
            hook.secrets.insert(0, sealed.clone());
            Ok(hook.clone())
        });
        rotate.await.map(|hook| (hook, secret))
    }

    /// Those that were given up on, newest first.
    pub async fn failed_deliveries(&self, id: Uuid, page: &PageRequest) -> Result<Page<Delivery>> {
        let partition = Delivery::partition(self.hook(id).await?.id);
        self.app.store.page_in(partition, Delivery::FAILED, page, |_| true).await
    }

    /// Of the deliveries that are next in turn, one whose last try failed.
    pub async fn failing_delivery(&self, id: Uuid) -> Result<Option<Delivery>> {
        Ok(sender::waiting(self.app, id).await?.into_iter().find(|delivery| delivery.tries > 0))
    }

    /// Gives the oldest that were given up on another day of tries.
    pub async fn retry_deliveries(&self, id: Uuid) -> Result<Requeued> {
        self.require_fresh()?;
        let (store, partition) = (&self.app.store, Delivery::partition(self.hook(id).await?.id));
        for _ in 0..MOST_TRIES {
            let mut failed: Vec<Delivery> =
                store.first_in(&partition, Delivery::FAILED, RETRIED_AT_ONCE + 1).await?;
            let has_more = failed.len() > RETRIED_AT_ONCE;
            failed.truncate(RETRIED_AT_ONCE);
            let (mut at, mut writes) = (self.app.now(), Vec::new());
            for delivery in &failed {
                // A millisecond apart, which keeps their order and tells repeats of one event apart.
                at = at + Duration::from_millis(1);
                let due =
                    Delivery { queued_at: at, due_at: Some(at), tries: 0, ..delivery.clone() };
                writes.push(Write::delete(delivery.key(), Condition::Present));
                writes.push(Write::put(&due, Condition::Always)?);
            }
            if writes.is_empty() || store.commit(&writes).await? == Commit::Done {
                self.log("retry_deliveries", id);
                return Ok(Requeued { count: failed.len(), has_more });
            }
        }
        Err(Error::contended())
    }

    async fn seal(
        &self,
        hook: &Hook,
        given: Option<HookSecret>,
    ) -> Result<(SealedSecret, HookSecret)> {
        let secret = given.unwrap_or(HookSecret(crypto::random::<32>()?.to_vec().into()));
        let key =
            self.app.root_key().await?.seal(&hook.secret_owner(), secret.0.expose_secret())?;
        Ok((SealedSecret { key, signs_until: None }, secret))
    }
}
