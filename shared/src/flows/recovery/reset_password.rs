//! Setting a password from a mailed link: a reset, or an invitation.

use std::time::Duration;

use crate::{
    Error, Latchkey, Result,
    clock::days,
    flows::{providers::identities, sign_up::ownership},
    guards::{
        MOST_TRIES,
        change::Change,
        door::{Door, SignIn},
        links,
        passwords::Unbreached,
        rules, second_factor,
        session::Carried,
    },
    records::{Basis, EventKind, LinkPurpose, MailDetail, MailKind, Passkey, Record},
    settings::Surface,
    store::Condition,
    values::{Client, LinkToken, NewPassword},
};

const PURPOSES: &[LinkPurpose] = &[LinkPurpose::ResetPassword, LinkPurpose::Invitation];

/// Without TOTP the old password was enough to add a passkey or an identity, so one this new may be an
/// intruder's.
const SUSPECT_FOR: Duration = days(7);

/// Leaves TOTP in place, and passkeys where a second factor is required: a mailbox alone must not get round it.
pub async fn reset(
    app: &Latchkey,
    client: &Client,
    token: &LinkToken,
    password: &NewPassword,
    carried: Carried<'_>,
    signs_in: bool,
) -> Result<Option<SignIn>> {
    let (mut user, link) = links::open(app, token, PURPOSES).await?;
    rules::check_new_password(app, &user, password, "newPassword")?;
    let hash = Unbreached::check(app, password, "newPassword").await?.hash(app).await?;
    let door = if signs_in { Some(Door::new(app, Surface::Main, client).await?) } else { None };
    for _ in 0..MOST_TRIES {
        let passkeys = match second_factor::is_required(app, &user) {
            true => Vec::new(),
            false => app.store.all::<Passkey>(user.id).await?,
        };
        let mut change = Change::by_owner(app, &user, client);
        let removed_passkeys = remove_suspects(&mut change, &passkeys)?;
        let is_a_strangers = ownership::has_strangers_identity(app, &change, carried).await?;
        let (now, has_second_factor) =
            (change.now, user.mfa_enabled() || second_factor::is_required(app, &user));
        identities::remove_suspects(&mut change, |identity| {
            let is_owners = identity.basis != Basis::Linked && identity.email == user.email;
            is_a_strangers
                || (!is_owners && !has_second_factor && now < identity.created_at + SUSPECT_FOR)
        })?;
        // This voids every link, the one in hand included, so of racing requests one wins.
        change.user.replace_password(Some(hash.clone()), change.now);
        change.revoke_api_keys()?;
        change.user.mark_proved();
        change.user.password_reset_at = Some(change.now);
        change.remember_client()?;
        change.log(EventKind::PasswordReset)?;
        let is_news = link.purpose == LinkPurpose::ResetPassword || removed_passkeys > 0;
        if let Some(to) = user.email.clone().filter(|_| is_news) {
            change.mail_about(
                MailKind::PasswordChanged,
                to,
                Some(MailDetail::Reset { removed_passkeys }),
            )?;
        }
        let entry = match &door {
            Some(door) => Some(Box::pin(door.log_in_after_link(&mut change, true)).await?),
            None => None,
        };
        if let Some(saved) = change.commit().await? {
            return entry.map(|entry| entry.granted_to(saved)).transpose();
        }
        (user, _) = links::open(app, token, PURPOSES).await?;
    }
    Err(Error::contended())
}

/// Returns how many. The notice lists the passkeys that stay.
fn remove_suspects(change: &mut Change<'_>, passkeys: &[Passkey]) -> Result<usize> {
    let (user, now) = (&change.user, change.now);
    let is_suspect = |passkey: &&Passkey| {
        passkey.is_live(user) && !user.mfa_enabled() && now < passkey.created_at + SUSPECT_FOR
    };
    let suspects: Vec<_> = passkeys.iter().filter(is_suspect).collect();
    for passkey in &suspects {
        change.delete(passkey.key(), Condition::Always);
        change.log(EventKind::PasskeyRemoved)?;
    }
    Ok(suspects.len())
}
