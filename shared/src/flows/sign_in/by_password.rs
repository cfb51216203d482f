//! Logging in with a password.

use crate::{
    Error, Latchkey, Result,
    guards::{
        change::Change,
        door::{Door, SignIn},
        failures,
        passwords::{self, Passed, Target},
        sso::required,
    },
    records::{Method, User, Wish},
    settings::Surface,
    store::{Tried, retry_with},
    values::{LoginName, OrgName, Password, Requester},
};

pub async fn log_in(
    app: &Latchkey,
    surface: Surface,
    requester: &Requester,
    name: &LoginName,
    password: &Password,
    org: Option<OrgName>,
) -> Result<SignIn> {
    let door = Door::new(app, surface, requester).await?.wishing(Wish { org, ..Wish::default() });
    let passed = match (passwords::check(app, requester, Target::Named(name), password).await, name)
    {
        // They may have no password at all. It goes by the domain, and so reveals no account.
        (Err(Error::WrongCredentials), LoginName::Email(email)) => {
            return required::refuse_domain(app, Some(email))
                .await
                .and(Err(Error::WrongCredentials));
        }
        (checked, _) => checked?,
    };
    let (sign_in, ()) = tokio::join!(enter(&door, &passed), passed.guess.withdraw(app));
    sign_in
}

async fn enter(door: &Door<'_>, passed: &Passed) -> Result<SignIn> {
    retry_with(passed.user.clone(), async |user| {
        let mut change = Change::by_owner(door.app, &user, door.requester);
        if passed.upgrade.is_some() && user.password == passed.user.password {
            (change.user.password, change.user.cognito) = (passed.upgrade.clone(), None);
        }
        if passed.had_stale_salt() {
            change.rewrite_salt_hints();
        }
        let entry = door.log_in(&mut change, &[Method::Pwd], passed.network_is_remembered).await;
        let entry = failures::log_if_refused(door.app, door.requester, &user, entry).await?;
        if let Some(saved) = change.commit().await? {
            return entry.granted_to(saved).map(Tried::Done);
        }
        // A reset may have landed while the password was being hashed.
        let same_credentials =
            |user: &User| user.credentials_stamp == passed.user.credentials_stamp;
        let stored = door.app.store.user(user.id).await?;
        stored.filter(same_credentials).map(Tried::Again).ok_or(Error::WrongCredentials)
    })
    .await
}
