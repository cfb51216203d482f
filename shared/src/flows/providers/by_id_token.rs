//! A native app signs in with the ID token that its platform gave it.

use serde_json::Value;

use super::{Outcome, arrival::Arrival, count_attempt, named};
use crate::{
    Error, Latchkey, ProviderFault, Result,
    clock::minutes,
    crypto::sha256_id,
    guards::{door::Door, session::Carried},
    net::provider::{ID_TOKEN_MAX_AGE, Upstream},
    records::SpentToken,
    records::Wish,
    settings::Surface,
    values::{Name, Requester, trim_pasted},
};

pub struct NativeSignIn<'a> {
    pub provider: &'a str,
    pub id_token: &'a str,
    pub nonce: &'a str,
    /// The name for a new account, if the token has none.
    pub name: Option<Name>,
    pub hook_data: Option<&'a Value>,
}

pub async fn log_in(
    app: &Latchkey,
    requester: &Requester,
    request: NativeSignIn<'_>,
    carried: Carried<'_>,
) -> Result<Outcome> {
    let provider = &named(app, request.provider).await.map_err(|error| match error {
        Error::NotFound(_) => {
            tracing::warn!("an ID token came with the name of no provider");
            ProviderFault::Unconfirmed.into()
        }
        other => other,
    })?;
    let (door, ()) =
        tokio::try_join!(Door::new(app, Surface::Main, requester), count_attempt(app, requester))?;
    let id_token = trim_pasted(request.id_token);
    let mut person =
        Upstream::of(app, provider).await?.person_in_native_token(id_token, request.nonce).await?;
    person.name = person.name.or(request.name);
    // Leave the signature out: anyone can turn an ECDSA signature into another valid one.
    let signed_part = id_token.rsplit_once('.').map_or(id_token, |(signed, _)| signed);
    let until = app.now() + ID_TOKEN_MAX_AGE + minutes(5);
    let token = Some(SpentToken { id: sha256_id(signed_part.as_bytes()), until });
    Arrival {
        door: door.wishing(Wish::of_provider(&provider.name)),
        provider,
        person,
        revocable: None,
        carried,
        token,
        spent_link: None,
        hook_data: request.hook_data,
    }
    .settle()
    .await
}
