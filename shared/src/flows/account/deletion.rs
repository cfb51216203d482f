//! Deleting one's own account. [`super::lifecycle`] erases what it leaves.

use crate::{Latchkey, Result, guards::caller::SignedIn, values::Password};

pub async fn delete(app: &Latchkey, caller: &SignedIn, password: Option<&Password>) -> Result<()> {
    caller.require_password(app, password).await?;
    let delete = caller.amend(app, |change, _| {
        change.delete_user();
        Ok(())
    });
    delete.await.map(drop)
}
