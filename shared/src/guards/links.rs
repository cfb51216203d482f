//! Checking the token of a mailed link.

use crate::{
    Error, Latchkey, Result,
    records::{Link, LinkPurpose, Owned, User},
    values::LinkToken,
};

/// Uses nothing up. A link dies with the next change of its account's password or address.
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
                && app.now() < link.expires_at
                && link.credentials_stamp == user.credentials_stamp =>
        {
            if user.is_active {
                Ok((user, link))
            } else {
                Err(Error::Inactive)
            }
        }
        _ => Err(Error::InvalidLink),
    }
}
