//! Every way into an account, for its owner or an admin to see.

use uuid::Uuid;

use crate::{
    Latchkey, Result,
    flows::admin::Admin,
    guards::{caller::SignedIn, passwords},
    records::{Passkey, User},
};

pub struct WaysIn {
    pub user: User,
    pub has_password: bool,
    /// Newest first.
    pub passkeys: Vec<Passkey>,
    pub recovery_codes_left: usize,
}

pub async fn own(app: &Latchkey, caller: SignedIn) -> Result<WaysIn> {
    of(app, caller.user).await
}

impl Admin<'_> {
    pub async fn ways_in(&self, id: Uuid) -> Result<WaysIn> {
        of(self.app, self.user(id).await?).await
    }
}

async fn of(app: &Latchkey, user: User) -> Result<WaysIn> {
    let mut passkeys = app.store.live_passkeys(&user).await?;
    passkeys.sort_by_key(|passkey| std::cmp::Reverse(passkey.created_at));
    let recovery_codes_left = user.totp.as_ref().map_or(0, |totp| totp.recovery_codes.len());
    Ok(WaysIn { has_password: passwords::is_set(app, &user), user, passkeys, recovery_codes_left })
}
