//! What follows a change, driven by the table's stream: erasing a deleted account, deleting ended
//! sessions, counting users, and telling the app. Each is safe to repeat.

use uuid::Uuid;

use super::events::{Happening, publish};
use crate::{
    Error, Latchkey, Profile, Result, Time,
    flows::{
        admin::user_list_and_count, hooks::queue::Queue, orgs, providers::identities,
        sessions::sweep,
    },
    records::{Key, Org, SignOut, User},
    store::{Item, decode_if_user, key_of},
    values::HookEvent,
};

const ERASE_BATCH: usize = 200;

/// Handles one batch of the stream.
pub struct Lifecycle<'a> {
    app: &'a Latchkey,
    deliveries: Queue,
}

impl<'a> Lifecycle<'a> {
    pub fn new(app: &'a Latchkey) -> Self {
        Self { app, deliveries: Queue::default() }
    }

    /// Takes the two images of any stream record, and ignores those that give it no work.
    pub async fn on_item_change(&self, old: Item, new: Item) -> Result<()> {
        let app = self.app;
        if key_of(&new).is_ok_and(|key| key == SignOut::only_key()) {
            return sweep::after_sign_out(app).await;
        }
        if let Some(key) = key_of(&new).or_else(|_| key_of(&old)).ok().filter(Org::holds) {
            let happening = orgs::lifecycle::on_item_change(app, &key, old, new).await?;
            return self.tell_all(happening.as_slice()).await;
        }
        match (decode_if_user(old)?, decode_if_user(new)?) {
            (None, None) => Ok(()),
            (None, Some(user)) => {
                user_list_and_count::reconcile(app, &[user.id]).await?;
                // An app that waits for the sign-up to be verified must hear of it.
                let verified = user.replaces.map(|_| HookEvent::UserVerified);
                let events = Vec::from_iter([HookEvent::UserCreated].into_iter().chain(verified));
                self.tell(&events, &user, user.changed_at).await
            }
            (Some(user), None) => {
                // If the stream gives up, this line is all that names the partition left behind.
                let name_it =
                    |_: &Error| tracing::warn!(user_id = %user.id, "erasure is unfinished");
                erase(app, user.id).await.inspect_err(name_it)?;
                identities::erase_lost(app, &user.identities, &[]).await?;
                orgs::lifecycle::after_account_deletion(app, user.id).await?;
                user_list_and_count::reconcile(app, &[user.id]).await?;
                let at = user.time_after_last_change(app.now());
                self.tell(&[HookEvent::UserDeleted], &user, Some(at)).await
            }
            (Some(old), Some(new)) => {
                // A disabled user's sessions stay, so that a refresh is told why it fails.
                if old.session_stamp != new.session_stamp && new.is_active {
                    sweep::after_new_stamp(app, &old).await?;
                }
                identities::erase_lost(app, &old.identities, &new.identities).await?;
                if app.settings.has_orgs() && (&old.email, &old.name) != (&new.email, &new.name) {
                    orgs::lifecycle::after_renaming(app, new.id).await?;
                }
                // Ignore a `changed_at` that has not moved forward, as after a restore from backup.
                let at = new.changed_at.filter(|at| Some(*at) > old.changed_at);
                self.tell(&events_between(old, &new), &new, at).await
            }
        }
    }

    /// Call it after the last record, even one that failed.
    pub async fn finish(self) {
        self.deliveries.wake_sender(self.app).await;
    }

    async fn tell(&self, events: &[HookEvent], user: &User, at: Option<Time>) -> Result<()> {
        let at = at.unwrap_or_else(|| self.app.now());
        self.tell_all(&Vec::from_iter(events.iter().map(|it| Happening::to_user(*it, user, at))))
            .await
    }

    /// Hooks come last, so that retries after a failure of the bus do not each queue a delivery.
    async fn tell_all(&self, happenings: &[Happening]) -> Result<()> {
        for happening in happenings {
            publish(self.app, happening).await?;
        }
        if happenings.is_empty() {
            return Ok(());
        }
        self.deliveries.add(self.app, happenings).await
    }
}

fn events_between(mut old: User, new: &User) -> Vec<HookEvent> {
    let became_verified = new.email_verified && (!old.email_verified || old.email != new.email);
    old.email_verified |= became_verified;
    old.last_sign_in_at = new.last_sign_in_at;
    let was_updated = Profile::from(&old) != Profile::from(new);
    let events = [
        became_verified.then_some(HookEvent::UserVerified),
        was_updated.then_some(HookEvent::UserUpdated),
    ];
    events.into_iter().flatten().collect()
}

/// Nothing can be added meanwhile: every write to the partition checks that the user exists.
async fn erase(app: &Latchkey, user_id: Uuid) -> Result<()> {
    loop {
        let keys = app.store.keys_in(&Key::user_partition(user_id), ERASE_BATCH).await?;
        // An import can bring the id back. What is left of the old account is void by its stamps.
        if keys.is_empty() || app.store.user(user_id).await?.is_some() {
            return Ok(());
        }
        app.store.delete_many(&keys).await?;
    }
}
