//! Logging in by a mailed link.

use crate::{
    Error, Latchkey, Result,
    flows::sign_up::ownership,
    guards::{
        MOST_TRIES,
        change::Change,
        door::{Door, SignIn},
        links,
        session::Carried,
    },
    records::{LinkPurpose, Method, Record},
    settings::Surface,
    store::Condition,
    values::{Client, LinkToken},
};

pub struct LinkSignIn {
    pub sign_in: SignIn,
    pub password_removed: bool,
}

pub async fn log_in(
    app: &Latchkey,
    client: &Client,
    token: &LinkToken,
    carried: Carried<'_>,
) -> Result<LinkSignIn> {
    let door = Door::new(app, Surface::Main, client).await?;
    for _ in 0..MOST_TRIES {
        let (user, link) = links::open(app, token, &[LinkPurpose::Login]).await?;
        let mut change = Change::by_owner(app, &user, client);
        change.delete(link.key(), Condition::Present);
        let may_be_a_strangers = ownership::claim_by_login(app, &mut change, carried).await?;
        let entry = door.log_in(&mut change, &[Method::Email], false).await?;
        if let Some(saved) = change.commit().await? {
            let password_removed = may_be_a_strangers && user.password.is_some();
            return Ok(LinkSignIn { sign_in: entry.granted_to(saved)?, password_removed });
        }
    }
    Err(Error::contended())
}
