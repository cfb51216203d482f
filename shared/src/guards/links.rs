//! Checking the token of a mailed link.

use super::rules;
use crate::{
    Error, Latchkey, Result,
    records::{Link, LinkPurpose, Owned, User},
    values::LinkToken,
};

/// Uses nothing up.
pub(crate) async fn open(
    app: &Latchkey,
    token: &LinkToken,
    purposes: &[LinkPurpose],
) -> Result<(User, Link)> {
    let LinkToken(token) = token;
    match app.store.user_with::<Link>(token.user_id, Link::key_for(token.user_id, token.id)).await?
    {
        (Some(user), Some(link))
            if link.secret_hash.matches(&token.secret)
                && purposes.contains(&link.purpose)
                && link.is_live(&user, app.now()) =>
        {
            rules::refuse_disabled(&user)?;
            Ok((user, link))
        }
        _ => Err(Error::InvalidLink),
    }
}
