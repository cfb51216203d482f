//! Passkeys: discoverable, and with user verification, so one counts as both factors.
//!
//! Only this file uses `webauthn_rs`, so only the functions that call it link that library.

use std::time::Duration;

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use uuid::Uuid;
use webauthn_rs::prelude::{
    Passkey as Credential, PublicKeyCredential, RegisterPublicKeyCredential, Url, Webauthn,
    WebauthnBuilder,
};

use super::{
    MOST_TRIES,
    caller::SignedIn,
    change::Change,
    proof::FactorProof,
    sign_in::{Door, SignIn},
    totp::require_proved_address,
};
use crate::{
    Error, Latchkey, Result,
    clock::minutes,
    crypto::{sha256_id, sha256_text},
    limits::{self, Attempt},
    records::{Ceremony, EventKind, MailKind, Method, Owned, Passkey, Record, User},
    settings::Surface,
    store::{Condition, Page, PageRequest},
    values::{Client, Name},
};

const MOST_PASSKEYS: usize = 20;
const CHALLENGE_LIFETIME: Duration = minutes(5);
const FULL: Error = Error::Conflict("An account can have at most 20 passkeys");

/// Options for `navigator.credentials.create`.
pub async fn begin_enrolment(
    app: &Latchkey,
    caller: &SignedIn,
    proof: &FactorProof,
) -> Result<Value> {
    let user = &caller.user;
    require_proved_address(user)?;
    let (existing, _) = live_and_dead(app, user).await?;
    if existing.len() >= MOST_PASSKEYS {
        return Err(FULL);
    }
    let credential_id =
        |passkey: &Passkey| Ok(from_json::<Credential>(&passkey.credential)?.cred_id().clone());
    let excluded = existing.iter().map(credential_id).collect::<Result<_>>()?;
    let account = user.email.as_ref().map_or(user.handle(), |email| email.as_str());
    let display_name = user.name.as_ref().map_or(account, |name| name.as_str());
    let (options, state) = relying_party(app)?
        .start_passkey_registration(user.id, account, display_name, Some(excluded))
        .map_err(Error::internal("passkey options could not be made"))?;
    let ceremony = Ceremony {
        user_id: Some(user.id),
        id: caller.session.id.to_string(),
        state: to_json(&state)?,
        expires_at: app.now() + CHALLENGE_LIFETIME,
    };
    caller.amend_factors(app, proof, |change, _| change.put(&ceremony, Condition::Always)).await?;

    // The library does not insist on a discoverable credential, and logins here need one.
    let mut options = json!(options);
    let selection = json!({"residentKey": "required", "requireResidentKey": true, "userVerification": "required"});
    options["publicKey"]["authenticatorSelection"] = selection;
    Ok(options)
}

pub async fn finish_enrolment(
    app: &Latchkey,
    caller: &SignedIn,
    response: &Value,
    name: Option<Name>,
) -> Result<Passkey> {
    let response = RegisterPublicKeyCredential::deserialize(response)
        .map_err(|_| Error::form("The body must be a WebAuthn registration response"))?;
    let key = Ceremony::key_for(Some(caller.user.id), &caller.session.id.to_string());
    let mut user = caller.user.clone();
    for _ in 0..MOST_TRIES {
        let (ceremony, (live, dead)) =
            tokio::try_join!(app.store.get::<Ceremony>(&key), live_and_dead(app, &user))?;
        let ceremony = ceremony.filter(|ceremony| app.now() < ceremony.expires_at);
        let ceremony = ceremony
            .ok_or_else(|| Error::form("The challenge is used or expired. Ask for new options"))?;
        let credential = relying_party(app)?
            .finish_passkey_registration(&response, &from_json(&ceremony.state)?)
            .map_err(|error| Error::form(format!("The passkey was not accepted: {error}")))?;
        if live.len() >= MOST_PASSKEYS {
            return Err(FULL);
        }

        let mut change = Change::by_owner(app, &user, &caller.client);
        let passkey = Passkey {
            id: sha256_id(credential.cred_id()),
            name: name.clone(),
            created_at: change.now,
            last_used_at: None,
            user_id: user.id,
            passkey_stamp: user.passkey_stamp,
            credential: to_json(&credential)?,
        };
        change.exclude_others();
        change.delete(key.clone(), Condition::Present);
        for old in dead.iter().filter(|old| old.id != passkey.id) {
            change.delete(old.key(), Condition::Always);
        }
        change.put(&passkey, Condition::Always)?;
        change.log(EventKind::PasskeyAdded)?;
        change.mail(MailKind::FactorAdded)?;
        if change.commit().await?.is_some() {
            return Ok(passkey);
        }
        (user, _) = caller.reread(app).await?;
    }
    Err(Error::contended())
}

pub async fn list(app: &Latchkey, caller: &SignedIn, page: &PageRequest) -> Result<Page<Passkey>> {
    app.store.page(caller.user.id, page, |passkey: &Passkey| passkey.is_live(&caller.user)).await
}

pub async fn remove(
    app: &Latchkey,
    caller: &SignedIn,
    id: Uuid,
    proof: &FactorProof,
) -> Result<()> {
    let key = Passkey::key_for(caller.user.id, id);
    let passkey = app.store.get::<Passkey>(&key).await?;
    passkey.filter(|passkey| passkey.is_live(&caller.user)).ok_or(Error::NotFound("Passkey"))?;
    caller
        .amend_factors(app, proof, |change, session| {
            change.delete(key.clone(), Condition::Always);
            // An intruder's passkey may have opened one, and a fresh session can add another.
            change.end_sessions_but(session)?;
            change.log(EventKind::PasskeyRemoved)?;
            change.mail(MailKind::FactorRemoved)
        })
        .await
}

/// Options for `navigator.credentials.get`.
pub async fn begin_login(app: &Latchkey, client: &Client) -> Result<Value> {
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
    let attempt = Attempt::by_client(
        app,
        "passkey-challenges",
        limits::PASSKEY_CHALLENGES_PER_CLIENT,
        client,
    );
    limits::limited(app, &mut [attempt], app.store.put(&ceremony)).await?;
    Ok(json!(options))
}

pub async fn log_in(app: &Latchkey, client: &Client, response: &Value) -> Result<SignIn> {
    let response = PublicKeyCredential::deserialize(response)
        .map_err(|_| Error::form("The body must be a WebAuthn authentication response"))?;
    let webauthn = relying_party(app)?;
    let door = Door::new(app, Surface::Main, client).await?;
    // Unverified so far: these only say which records to check the signature against.
    let (user_id, credential_id) =
        webauthn.identify_discoverable_authentication(&response).map_err(refused)?;
    let passkey_key = Passkey::key_for(user_id, sha256_id(credential_id));
    let challenge = challenge_in(&response).ok_or_else(|| refused("no challenge"))?;
    let ceremony_key = Ceremony::key_for(None, &sha256_text(&challenge));

    for _ in 0..MOST_TRIES {
        let found = tokio::try_join!(
            app.store.user_with::<Passkey>(user_id, passkey_key.clone()),
            app.store.get::<Ceremony>(&ceremony_key),
        )?;
        let ((Some(user), Some(mut passkey)), Some(ceremony)) = found else {
            return Err(refused("unknown passkey or challenge"));
        };
        if !passkey.is_live(&user) || app.now() >= ceremony.expires_at {
            return Err(refused("removed passkey or expired challenge"));
        }
        let mut credential: Credential = from_json(&passkey.credential)?;
        let result = webauthn
            .finish_discoverable_authentication_v2(
                &response,
                from_json(&ceremony.state)?,
                &credential,
            )
            .map_err(refused)?;
        credential.update_credential(&result);

        let mut change = Change::by_owner(app, &user, client);
        passkey.credential = to_json(&credential)?;
        passkey.last_used_at = Some(change.now);
        change.put(&passkey, Condition::Present)?;
        change.delete(ceremony.key(), Condition::Present);
        let entry = door.log_in(&mut change, &[Method::Passkey, Method::Mfa], false)?;
        if let Some(user) = change.commit().await? {
            return entry.granted_to(user);
        }
    }
    Err(Error::contended())
}

fn refused(reason: impl std::fmt::Display) -> Error {
    tracing::info!(metric = "LoginFailures", %reason, "passkey refused");
    Error::PasskeyRefused
}

fn challenge_in(response: &PublicKeyCredential) -> Option<Vec<u8>> {
    let client_data: Value = serde_json::from_slice(&response.response.client_data_json).ok()?;
    BASE64_URL_SAFE_NO_PAD.decode(client_data.get("challenge")?.as_str()?).ok()
}

async fn live_and_dead(app: &Latchkey, user: &User) -> Result<(Vec<Passkey>, Vec<Passkey>)> {
    let all = app.store.all::<Passkey>(user.id).await?;
    Ok(all.into_iter().partition(|passkey| passkey.is_live(user)))
}

fn relying_party(app: &Latchkey) -> Result<Webauthn> {
    const MISMATCH: &str = "passkeys need a public URL whose host is a domain";
    let settings = &app.settings;
    let origins = [settings.public_url()?]
        .into_iter()
        .chain(settings.passkey_origins.iter().map(|origin| origin.as_str()));
    let origins: Vec<Url> = origins.filter_map(|origin| Url::parse(origin).ok()).collect();
    let own_domain = origins.first().and_then(Url::domain);
    let rp_id = settings.passkey_rp_id.as_deref().or(own_domain).unwrap_or_default();
    let builder = origins.iter().find_map(|origin| WebauthnBuilder::new(rp_id, origin).ok());
    let builder = builder.ok_or_else(|| Error::Internal(MISMATCH.to_owned()))?;
    let builder = origins.iter().fold(builder, WebauthnBuilder::append_allowed_origin);
    builder
        .rp_name(&settings.app_name)
        .timeout(CHALLENGE_LIFETIME)
        .build()
        .map_err(Error::internal(MISMATCH))
}

fn to_json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(Error::internal("WebAuthn state does not encode"))
}

fn from_json<T: DeserializeOwned>(json: &str) -> Result<T> {
    serde_json::from_str(json).map_err(Error::internal("stored WebAuthn state does not decode"))
}
