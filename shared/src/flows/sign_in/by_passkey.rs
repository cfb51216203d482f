//! Logging in with a passkey. It verifies its user, so it counts as both factors.

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use serde::Deserialize;
use serde_json::{Value, json};
use webauthn_rs::prelude::{Passkey as Credential, PublicKeyCredential};

use crate::{
    Error, Latchkey, Result,
    crypto::{sha256_id, sha256_text},
    flows::factors::webauthn::{CHALLENGE_LIFETIME, from_json, relying_party, to_json},
    guards::{
        MOST_TRIES,
        change::Change,
        door::{Door, SignIn},
        limits::{self, Attempt},
    },
    records::{Ceremony, Method, Owned, Passkey, Record},
    settings::Surface,
    store::Condition,
    values::Client,
};

/// Options for `navigator.credentials.get`.
pub async fn begin(app: &Latchkey, client: &Client) -> Result<Value> {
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
