//! Logging in by a mailed link.

use crate::{
    Error, Latchkey, Result,
    guards::{
        MOST_TRIES,
        change::Change,
        door::{Door, SignIn},
        links,
    },
    records::{EventKind, LinkPurpose, Method, Record},
    settings::Surface,
    store::Condition,
    values::{Client, LinkToken},
};

pub async fn log_in(app: &Latchkey, client: &Client, token: &LinkToken) -> Result<SignIn> {
    let door = Door::new(app, Surface::Main, client).await?;
    for _ in 0..MOST_TRIES {
        let (user, link) = links::open(app, token, &[LinkPurpose::Login]).await?;
        let mut change = Change::by_owner(app, &user, client);
        change.delete(link.key(), Condition::Present);
        if !user.email_verified {
            // Whoever set the account up had not shown that the address is theirs.
            if user.password.is_some() {
                change.log(EventKind::PasswordRemoved)?;
            }
            change.user.replace_password(None, change.now);
            change.user.password_reset_at = Some(change.now);
            change.user.revoke_api_keys();
            change.user.mark_verified();
            change.log(EventKind::EmailVerified)?;
        }
        let entry = door.log_in(&mut change, &[Method::Email], false)?;
        if let Some(user) = change.commit().await? {
            return entry.granted_to(user);
        }
    }
    Err(Error::contended())
}
