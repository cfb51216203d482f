//! Sending a browser to a provider, to sign in or to link, and taking it back.

use std::time::Duration;

use secrecy::ExposeSecret;
use uuid::Uuid;

use super::{Outcome, arrival::Arrival, count_attempt, identities, named};
use crate::{
    Error, Latchkey, ProviderFault, Result,
    clock::minutes,
    crypto::{Sealed, SecretHash, sha256_id},
    flows::sign_up::ownership,
    guards::{
        caller::{self, SignedIn},
        change::Change,
        door::Door,
        links,
        proof::Proof,
        rules,
        session::Carried,
    },
    net::provider::{Person, Secrets, Upstream},
    records::Wish,
    records::{Basis, Identity, Key, LinkPurpose, Provider, ProviderAttempt, ProviderKind, Record},
    settings::Surface,
    store::{Commit, Condition, Write, retry},
    values::{LinkToken, Name, Requester},
};

/// Long enough to find a phone, or to reset a password at the provider.
pub(crate) const ATTEMPT_LIFETIME: Duration = minutes(15);
pub(crate) const EXPIRED: Error = Error::Provider(ProviderFault::Expired);

/// Returns the provider's URL. `browser` is a random cookie, which the callback must carry.
///
/// With a mailed `link`, an identity that its account lists proves the email too, and so stays.
pub async fn begin_sign_in(
    app: &Latchkey,
    requester: &Requester,
    provider: &Provider,
    browser: &str,
    link: Option<&LinkToken>,
    return_to: Option<&str>,
) -> Result<String> {
    use LinkPurpose::{Invitation, Login, ResetPassword, VerifyEmail};
    let (mut attempt, url) = prepare(app, requester, provider, return_to).await?;
    if let Some(token) = link {
        let purposes = [VerifyEmail, Login, ResetPassword, Invitation];
        let (user, link) = links::open(app, token, &purposes).await?;
        attempt.mailed_link = Some((user.id, link.id));
    }
    let browser = Some(SecretHash::of(browser.as_bytes()));
    app.store.put(&ProviderAttempt { browser, ..attempt }).await.map(|()| url)
}

/// Returns the provider's URL, for linking an identity. The callback must carry the caller's
/// session.
pub async fn begin_link(
    app: &Latchkey,
    caller: &SignedIn,
    provider: &Provider,
    return_to: Option<&str>,
    proof: &Proof,
) -> Result<String> {
    rules::require_proved_address(&caller.user)?;
    identities::require_room(&caller.user)?;
    let (attempt, url) = prepare(app, &caller.requester, provider, return_to).await?;
    let attempt = ProviderAttempt { session_id: Some(caller.session.id), ..attempt };
    caller.amend_factors(app, proof, |change, _| change.put(&attempt, Condition::Always)).await?;
    Ok(url)
}

async fn prepare(
    app: &Latchkey,
    requester: &Requester,
    provider: &Provider,
    return_to: Option<&str>,
) -> Result<(ProviderAttempt, String)> {
    count_attempt(app, requester).await?;
    let secrets = Secrets::new(app.root_key().await?)?;
    let attempt = ProviderAttempt {
        id: sha256_id(secrets.state.as_bytes()),
        provider: provider.name.clone(),
        browser: None,
        session_id: None,
        mailed_link: None,
        return_to: return_to.map(str::to_owned),
        expires_at: app.now() + ATTEMPT_LIFETIME,
    };
    Ok((attempt, Upstream::of(app, provider).await?.authorization_url(&secrets, None)?))
}

/// What the provider sent back with the browser.
pub struct Callback<'a> {
    pub code: Option<&'a str>,
    pub error: Option<&'a str>,
    pub issuer: Option<&'a str>,
    /// Apple gives the name only once, outside the token.
    pub name: Option<&'a str>,
}

/// An attempt, as its `state` finds it. It may have expired, or be another browser's.
pub struct Awaited<'a> {
    attempt: ProviderAttempt,
    door: Door<'a>,
    state: &'a str,
}

/// An attempt that its own browser has come back to, and that can never be used again.
pub struct Returned<'a> {
    pub return_to: Option<String>,
    door: Door<'a>,
    provider: Provider,
    secrets: Secrets,
    carried: Carried<'a>,
    /// `None` for a sign-in.
    linking: Option<SignedIn>,
    mailed_link: Option<(Uuid, Uuid)>,
}

impl<'a> Awaited<'a> {
    pub async fn find(
        app: &'a Latchkey,
        requester: &'a Requester,
        provider: &str,
        state: &'a str,
    ) -> Result<Self> {
        let key = ProviderAttempt::key_for(sha256_id(state.as_bytes()));
        let (attempt, door) = tokio::try_join!(
            app.store.get::<ProviderAttempt>(&key),
            Door::new(app, Surface::Main, requester)
        )?;
        let attempt = attempt.filter(|it| it.provider == provider).ok_or(EXPIRED)?;
        Ok(Self { attempt, door, state })
    }

    pub fn is_for_linking(&self) -> bool {
        self.attempt.session_id.is_some()
    }

    pub async fn take(self, carried: Carried<'a>) -> Result<Returned<'a>> {
        let Self { attempt, door, state } = self;
        let Door { app, requester, .. } = door;
        if app.now() >= attempt.expires_at {
            return Err(EXPIRED);
        }
        let linking = match (&attempt.browser, carried) {
            (Some(hash), Carried { browser: Some(cookie), .. })
                if hash.matches(cookie.as_bytes()) =>
            {
                None
            }
            (None, Carried { refresh_token: Some(token), .. }) => {
                match caller::by_refresh_token(app, requester.clone(), token).await {
                    Ok(caller) if Some(caller.session.id) == attempt.session_id => Some(caller),
                    Err(error @ (Error::Unavailable(_) | Error::Internal(_))) => return Err(error),
                    _ => return Err(EXPIRED),
                }
            }
            _ => return Err(EXPIRED),
        };
        let provider = named(app, &attempt.provider).await?;
        if app.store.commit(&[Write::delete(attempt.key(), Condition::Present)]).await?
            == Commit::Stale
        {
            return Err(EXPIRED);
        }
        let secrets = Secrets::of(door.signer.root, state)?;
        let ProviderAttempt { return_to, mailed_link, .. } = attempt;
        Ok(Returned { return_to, door, provider, secrets, carried, linking, mailed_link })
    }
}

impl Returned<'_> {
    /// `None` when it has linked the identity to the session's account.
    pub async fn finish(self, callback: Callback<'_>) -> Result<Option<Outcome>> {
        let Self { door, provider, secrets, carried, linking, mailed_link, .. } = self;
        let (app, provider) = (door.app, &provider);
        let upstream = Upstream::of(app, provider).await?;
        let (None, Some(code)) = (callback.error, callback.code) else {
            return Err(upstream.fault_of(callback.error.unwrap_or_default()));
        };
        let (mut person, kept) = Box::pin(upstream.redeem(code, callback.issuer, &secrets)).await?;
        if provider.kind == ProviderKind::Apple {
            person.name = callback.name.and_then(|name| Name::parse(name).ok());
        }
        let owner = Identity::token_owner(person.id);
        let revocable = kept
            .map(|token| door.signer.root.seal(&owner, token.expose_secret().as_bytes()))
            .transpose()?;
        if let Some(caller) = linking {
            return Box::pin(link(app, &caller, provider, &person, revocable)).await.map(|()| None);
        }
        let spent_link = match mailed_link {
            Some((user_id, id)) => vouch_by_link(app, &mut person, user_id, id).await?,
            None => None,
        };
        Arrival {
            door: door.wishing(Wish::of_provider(&provider.name)),
            provider,
            person,
            revocable,
            carried,
            token: None,
            spent_link,
            hook_data: None,
        }
        .settle()
        .await
        .map(Some)
    }
}

/// The mailed link says what the provider would not: that the account's email is this person's.
/// Returns the key of a sign-in link, which works only once.
async fn vouch_by_link(
    app: &Latchkey,
    person: &mut Person,
    user_id: Uuid,
    id: Uuid,
) -> Result<Option<Key>> {
    let (user, link) = links::reopen(app, user_id, id).await?;
    // The identity must be the account's, or an attacker who got a user to start from the
    // attacker's link would have that user signed in to the attacker's account.
    if user.identities.iter().all(|identity| identity.id != person.id) {
        return Err(ProviderFault::AnotherIdentity.into());
    }
    if link.email.is_some() && link.email == user.email {
        (person.email, person.is_vouched) = (link.email.clone(), true);
    }
    Ok((link.purpose == LinkPurpose::Login).then(|| link.key()))
}

async fn link(
    app: &Latchkey,
    caller: &SignedIn,
    provider: &Provider,
    person: &Person,
    revocable: Option<Sealed>,
) -> Result<()> {
    retry(async || {
        // Read again, since the account may have changed during the call to the provider.
        let ((user, session), found) =
            tokio::try_join!(caller.reread(app), identities::find(app, person.id))?;
        rules::require_proved_address(&user)?;
        let mut change = Change::by_session(app, &user, &caller.requester);
        let basis = if person.owns(user.email.as_ref()) {
            ownership::prove_in_session(&mut change);
            Basis::OwnsAddress
        } else {
            Basis::Linked
        };
        let identity = identities::new(app, provider, person, basis, revocable.clone());
        found.link(
            &mut change,
            &Identity { added_under_totp: session.passed_totp(&user), ..identity },
        )?;
        Ok(change.commit().await?.map(drop))
    })
    .await
}
