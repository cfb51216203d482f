//! Logging in with a passkey. It verifies its user, so it counts as both factors.

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use serde::Deserialize;
use serde_json::{Value, json};
use uuid::Uuid;
use webauthn_rs::prelude::{Passkey as Credential, PublicKeyCredential, Webauthn};

use super::by_code::open_challenge;
use crate::{
    Error, Latchkey, Reason, Result,
    crypto::{sha256_id, sha256_text},
    flows::factors::webauthn::{
        CHALLENGE_LIFETIME, client_data, from_json, relying_party, to_json, unlisted_origin,
    },
    guards::{
        change::Change,
        door::{Door, SignIn},
        failures,
        limits::{self, Attempt},
    },
    records::{Ceremony, EventKind, Method, MfaChallenge, Owned, Passkey, Record, User},
    settings::Surface,
    store::{Condition, retry},
    values::{Requester, Token, TokenKind},
};

/// Options for `navigator.credentials.get`.
pub async fn begin(app: &Latchkey, requester: &Requester) -> Result<Value> {
    let (mut options, state) = relying_party(app)?
        .start_discoverable_authentication()
        .map_err(Error::internal("passkey options could not be made"))?;
    // Whether to prompt or to autofill is the page's choice.
    options.mediation = None;
    let ceremony = Ceremony {
        user_id: None,
        id: sha256_text(&options.public_key.challenge),
        state: to_json(&state)?,
        expires_at: app.now() + CHALLENGE_LIFETIME,
    };
    let attempt = Attempt::by_network(
        app,
        "passkey-challenges",
        limits::PASSKEY_CHALLENGES_PER_NETWORK,
        requester,
    );
    limits::limited(app, &mut [attempt], app.store.put(&ceremony)).await?;
    Ok(json!(options))
}

/// `mfa_token` is that of a sign-in which asked for the passkey.
pub async fn log_in(
    app: &Latchkey,
    requester: &Requester,
    response: &Value,
    mfa_token: Option<&str>,
) -> Result<SignIn> {
    let response = PublicKeyCredential::deserialize(response).map_err(|_| {
        Error::form(
            Reason::InvalidBody.because("The body must be a WebAuthn authentication response"),
        )
    })?;
    let webauthn = relying_party(app)?;
    let door = Door::new(app, Surface::Main, requester).await?;
    // These ids are not verified yet. They only say which records to check the signature against.
    let (user_id, credential_id) =
        webauthn.identify_discoverable_authentication(&response).map_err(refused)?;
    let passkey_key = Passkey::key_for(user_id, sha256_id(credential_id));
    let challenge = challenge_in(&response).ok_or_else(|| refused("no challenge"))?;
    let ceremony_key = Ceremony::key_for(None, &sha256_text(&challenge));
    let begun = begun_by_connection(app, user_id, mfa_token).await?;
    let door = door.wishing(begun.as_ref().map(|it| it.wish.clone()).unwrap_or_default());

    retry(async || {
        let found = tokio::try_join!(
            app.store.user_with::<Passkey>(user_id, passkey_key.clone()),
            app.store.get::<Ceremony>(&ceremony_key),
        )?;
        let ((Some(user), passkey), ceremony) = found else { return Err(refused("unknown user")) };
        let checked = check(app, &webauthn, &response, &user, passkey, ceremony.as_ref());
        if matches!(checked, Err(Error::PasskeyRefused | Error::UnlistedPasskeyOrigin(_))) {
            failures::log_sparingly(app, requester, &user, EventKind::PasskeyFailed).await;
        }
        let mut passkey = checked?;

        let mut change = Change::by_owner(app, &user, requester);
        passkey.last_used_at = Some(change.now);
        change.put(&passkey, Condition::Present)?;
        change.delete(ceremony_key.clone(), Condition::Present);
        begun.iter().for_each(|begun| change.delete(begun.key(), Condition::Always));
        let entry = door.log_in(&mut change, &[Method::Passkey, Method::Mfa], false).await?;
        change.commit().await?.map(|saved| entry.granted_to(saved)).transpose()
    })
    .await
}

/// A passkey needs no first step, unless single sign-on is required. So any other token changes nothing.
async fn begun_by_connection(
    app: &Latchkey,
    user_id: Uuid,
    mfa_token: Option<&str>,
) -> Result<Option<MfaChallenge>> {
    let token = mfa_token.and_then(|text| Token::parse(TokenKind::Mfa, text));
    let Some(token) = token.filter(|token| token.user_id == user_id) else { return Ok(None) };
    match open_challenge(app, &token).await {
        Err(Error::InvalidMfaToken) => Ok(None),
        opened => Ok(Some(opened?.1).filter(|begun| begun.wish.sso_org_id.is_some())),
    }
}

/// The passkey, with what the assertion has changed in it.
fn check(
    app: &Latchkey,
    webauthn: &Webauthn,
    response: &PublicKeyCredential,
    user: &User,
    passkey: Option<Passkey>,
    ceremony: Option<&Ceremony>,
) -> Result<Passkey> {
    let passkey = passkey.filter(|passkey| passkey.is_live(user));
    let mut passkey = passkey.ok_or_else(|| refused("unknown or removed passkey"))?;
    let ceremony = ceremony.filter(|ceremony| app.now() < ceremony.expires_at);
    let ceremony = ceremony.ok_or_else(|| refused("used or expired challenge"))?;
    let mut credential = allow_for_syncing(from_json(&passkey.credential)?, response);
    let result = webauthn
        .finish_discoverable_authentication_v2(response, from_json(&ceremony.state)?, &credential)
        .map_err(|error| {
            let refusal = refused(&error);
            unlisted_origin(&error, &response.response.client_data_json).unwrap_or(refusal)
        })?;
    credential.update_credential(&result);
    passkey.credential = to_json(&credential)?;
    Ok(passkey)
}

/// A passkey may start or stop being synced, and its copies each count by themselves. The library
/// takes both for compromise. The flags are under the signature, which it checks next.
fn allow_for_syncing(stored: Credential, response: &PublicKeyCredential) -> Credential {
    const FLAGS_AT: usize = 32;
    const BACKUP_ELIGIBLE: u8 = 0x08;
    let flags = response.response.authenticator_data.get(FLAGS_AT).copied().unwrap_or_default();
    let is_synced = flags & BACKUP_ELIGIBLE != 0;
    let mut credential = webauthn_rs::prelude::Credential::from(stored);
    if is_synced || credential.backup_eligible {
        credential.counter = 0;
    }
    credential.backup_eligible = is_synced;
    credential.into()
}

fn refused(reason: impl std::fmt::Display) -> Error {
    tracing::info!(metric = "LoginFailures", %reason, "passkey refused");
    Error::PasskeyRefused
}

fn challenge_in(response: &PublicKeyCredential) -> Option<Vec<u8>> {
    BASE64_URL_SAFE_NO_PAD
        .decode(client_data(&response.response.client_data_json, "challenge")?)
        .ok()
}
