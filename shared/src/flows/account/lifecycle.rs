//! What follows a change, driven by the table's stream: erasing a deleted account, deleting ended
//! sessions, and telling the app. Each is safe to repeat.

use uuid::Uuid;

use super::events::publish;
use crate::{
    Error, Latchkey, Profile, Result,
    flows::sessions::sweep,
    records::{Key, SignOut},
    store::{Item, decode_if_user, key_of},
};

const ERASE_BATCH: usize = 200;

/// Takes the two images of any stream record, and ignores those that give it no work.
pub async fn on_item_change(app: &Latchkey, old: Item, new: Item) -> Result<()> {
    if key_of(&new).is_ok_and(|key| key == SignOut::only_key()) {
        return sweep::after_sign_out(app).await;
    }
    match (decode_if_user(old)?, decode_if_user(new)?) {
        (None, None) => Ok(()),
        (None, Some(user)) => publish(app, "user.created", &user).await,
        (Some(user), None) => {
            // If the stream gives up, this line is all that names the partition left behind.
            let name_it = |_: &Error| tracing::warn!(user_id = %user.id, "erasure is unfinished");
            erase(app, user.id).await.inspect_err(name_it)?;
            publish(app, "user.deleted", &user).await
        }
        (Some(old), Some(new)) => {
            // A disabled user's sessions stay, so that a refresh is told why it fails.
            if old.session_stamp != new.session_stamp && new.is_active {
                sweep::after_new_stamp(app, &old).await?;
            }
            let became_verified =
                new.email_verified && (!old.email_verified || old.email != new.email);
            if became_verified {
                publish(app, "user.verified", &new).await?;
            }
            let mut expected = old;
            expected.email_verified |= became_verified;
            if Profile::from(&expected) != Profile::from(&new) {
                publish(app, "user.updated", &new).await?;
            }
            Ok(())
        }
    }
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
