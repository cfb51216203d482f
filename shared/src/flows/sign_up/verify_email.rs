//! Proving an address: a sign-up's, or one that an account is moving to.

use super::ownership::{self, Proved, Way};
use crate::{
    Error, Latchkey, Result,
    flows::account::change_email::move_address,
    guards::{
        change::Change,
        door::{Door, Entry, SignIn},
        links::{self, Opened},
        passwords::{self, Target},
        session::Carried,
        sso::joining,
    },
    problem,
    records::{Link, LinkPurpose, User},
    settings::Surface,
    store::retry,
    values::{LinkToken, Password, Requester},
};

const PURPOSES: &[LinkPurpose] = &[LinkPurpose::VerifyEmail, LinkPurpose::ChangeEmail];

/// Fails as [`verify`] would on a bad link, and changes nothing.
pub async fn peek(app: &Latchkey, token: &LinkToken) -> Result<()> {
    links::open_unless_done(app, token, PURPOSES).await.map(drop)
}

pub struct Verification<'a> {
    pub token: &'a LinkToken,
    pub password: Option<&'a Password>,
    pub carried: Carried<'a>,
    /// Has an effect only if the caller also shows that they are who signed up.
    pub wants_sign_in: bool,
}

pub enum Verified {
    SignedIn(Box<SignIn>),
    Done { has_removed_identities: bool },
}

pub async fn verify(
    app: &Latchkey,
    requester: &Requester,
    asked: &Verification<'_>,
) -> Result<Verified> {
    let door = match asked.wants_sign_in {
        true => Some(Door::new(app, Surface::Main, requester).await?),
        false => None,
    };
    retry(async || {
        let Opened::Live(user, link) = links::open_unless_done(app, asked.token, PURPOSES).await?
        else {
            // A mail scanner may have been here before the user.
            return Ok(Some(Verified::Done { has_removed_identities: false }));
        };
        let (mut change, entry) = match link.purpose {
            LinkPurpose::ChangeEmail => (move_address(app, requester, &user, *link).await?, None),
            _ => {
                Box::pin(confirm_address(app, requester, &user, *link, asked, door.as_ref()))
                    .await?
            }
        };
        if entry.is_none() {
            Box::pin(joining::after_proof(app, &mut change)).await?;
        }
        let Some(saved) = change.commit().await? else { return Ok(None) };
        let has_removed_identities = saved.identities.len() < user.identities.len();
        Ok(Some(match entry {
            Some(entry) => Verified::SignedIn(entry.granted_to(saved)?.into()),
            None => Verified::Done { has_removed_identities },
        }))
    })
    .await
}

/// The link shows who has the mailbox; the password shows that the same person signed up.
/// An imported account may be a stranger's sign-up too.
pub(crate) fn takes_password(app: &Latchkey, user: &User) -> bool {
    app.settings.is_strict() && user.has_password_here_or_at_cognito()
}

async fn confirm_address<'a>(
    app: &'a Latchkey,
    requester: &'a Requester,
    user: &User,
    link: Link,
    asked: &Verification<'_>,
    door: Option<&Door<'_>>,
) -> Result<(Change<'a>, Option<Entry>)> {
    let Verification { carried, wants_sign_in, .. } = *asked;
    let takes_password = takes_password(app, user);
    let is_at_stake = Way::VerificationLink { gave_password: false }.needs_a_session(user, carried);
    let is_of_use = takes_password || wants_sign_in || is_at_stake;
    let password = asked.password.filter(|_| is_of_use && user.has_password_here_or_at_cognito());
    if let Some(password) = password {
        passwords::confirm(app, requester, Target::Linked(user), password, "password").await?;
    } else if takes_password && !carried.made_sign_up_of(user) {
        return Err(Error::field(
            "password",
            problem!(Required, "error-sign-up-password-required"),
        ));
    }
    let way = Way::VerificationLink { gave_password: password.is_some() };
    let Proved { mut change, may_have_been_a_strangers } =
        ownership::prove(app, requester, user, way, carried).await?;
    let signs_in = wants_sign_in
        && !may_have_been_a_strangers
        && (password.is_some() || carried.is_of(app, user).await?);
    if takes_password {
        // Clear the count of wrong passwords: until now even the right one counted.
        change.user.password_reset_at = Some(change.now);
    }
    if takes_password || signs_in {
        change.remember_network()?;
    }
    if may_have_been_a_strangers {
        links::keep_repeatable(&mut change, asked.token, link)?;
    }
    let Some(door) = door.filter(|_| signs_in) else { return Ok((change, None)) };
    let entry = door.log_in_after_link(&mut change, password.is_some()).await?;
    Ok((change, Some(entry)))
}
