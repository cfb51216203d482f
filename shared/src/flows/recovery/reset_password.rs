//! Setting a password from a mailed link: a reset, or an invitation.

use std::time::Duration;

use crate::{
    Latchkey, Result, Time,
    clock::days,
    crypto::SecretHash,
    flows::{
        providers::identities,
        sign_up::ownership::{self, Proved, Way},
    },
    guards::{
        change::Change,
        door::{Door, SignIn},
        links,
        passwords::Unbreached,
        rules, second_factor,
        session::Carried,
        sso::required,
    },
    records::{Basis, EventKind, Identity, LinkPurpose, MailDetail, MailKind, Record},
    settings::Surface,
    store::{Condition, Tried, retry_with},
    values::{LinkToken, NewPassword, Requester},
};

const PURPOSES: &[LinkPurpose] = &[LinkPurpose::ResetPassword, LinkPurpose::Invitation];

/// Until TOTP was on, the old password was enough to add a passkey or an identity. So one that was
/// added this recently may be an intruder's.
const SUSPECT_FOR: Duration = days(7);

/// Leaves TOTP in place, and passkeys where a second factor is required: a mailbox alone must not get round it.
pub async fn reset(
    app: &Latchkey,
    requester: &Requester,
    token: &LinkToken,
    password: &NewPassword,
    carried: Carried<'_>,
    signs_in: bool,
) -> Result<Option<SignIn>> {
    let (user, link) = links::open(app, token, PURPOSES).await?;
    required::refuse_password(app, &user).await?;
    rules::check_new_password(app, &user, password, "newPassword")?;
    let hash = Unbreached::check(app, password, "newPassword").await?.hash(app).await?;
    let door = if signs_in { Some(Door::new(app, Surface::Main, requester).await?) } else { None };
    retry_with(user, async |user| {
        let Proved { mut change, may_have_been_a_strangers } =
            ownership::prove(app, requester, &user, Way::Reset, carried).await?;
        let removed_passkeys = match may_have_been_a_strangers {
            // The first proof of the email has just removed whatever could be suspect.
            true => 0,
            false => remove_suspects(app, &mut change).await?,
        };
        // This voids every link, the one in hand included, so of racing requests one wins.
        change.user.replace_password(Some(hash.clone()), change.now);
        change.revoke_api_keys()?;
        change.user.password_reset_at = Some(change.now);
        change.remember_network()?;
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
        match change.commit().await? {
            Some(saved) => entry.map(|entry| entry.granted_to(saved)).transpose().map(Tried::Done),
            None => links::open(app, token, PURPOSES).await.map(|(user, _)| Tried::Again(user)),
        }
    })
    .await
}

/// Returns how many passkeys it removed. The notice lists those that stay.
async fn remove_suspects(app: &Latchkey, change: &mut Change<'_>) -> Result<usize> {
    if second_factor::is_required(app, &change.user) {
        return Ok(0);
    }
    let (now, totp, email) = (change.now, change.user.totp_tag(), change.user.email.clone());
    let is_suspect = |added_at: Time, added_under: &Option<SecretHash>| {
        now < added_at + SUSPECT_FOR && (totp.is_none() || *added_under != totp)
    };
    let mut passkeys = app.store.live_passkeys(&change.user).await?;
    passkeys.retain(|passkey| is_suspect(passkey.created_at, &passkey.added_under_totp));
    for passkey in &passkeys {
        change.delete(passkey.key(), Condition::Always);
        change.log(EventKind::PasskeyRemoved)?;
    }
    let must_go = |identity: &mut Identity| {
        let is_owners = identity.basis != Basis::Linked && identity.email == email;
        !is_owners && is_suspect(identity.created_at, &identity.added_under_totp)
    };
    for identity in Vec::from_iter(change.user.identities.extract_if(.., must_go)) {
        identities::tell_of_suspect(change, &identity)?;
    }
    Ok(passkeys.len())
}
