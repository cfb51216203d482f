//! The JWTs that OAuth clients get: access tokens as RFC 9068 has them, and ID tokens.
//!
//! Neither has `userId` or our own audience, and each lack alone keeps them out of [`super::access::verify`].

use std::time::Duration;

use secrecy::SecretString;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use uuid::Uuid;

use super::access::{self, AppClaims, Signer};
use crate::{
    Error, Latchkey, OAuthCode, Result, Time,
    clock::minutes,
    crypto::sha256_id,
    records::{ClientSession, OAuthClient, Terms, User},
    settings::Surface,
    values::{Role, oauth::ROLE},
};

const ACCESS_TYPE: &str = "at+jwt";
const ID_TYPE: &str = "JWT";
/// The longest life of a client's token. APIs that verify offline see no revocation for this long.
const LONGEST: Duration = minutes(15);

/// A single audience is written as a string, which some verifiers insist on.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Audiences {
    One(String),
    Several(Vec<String>),
}

impl Audiences {
    pub(crate) fn as_slice(&self) -> &[String] {
        match self {
            Self::One(one) => std::slice::from_ref(one),
            Self::Several(several) => several,
        }
    }
}

/// The claims that every client's access token has.
#[derive(Serialize, Deserialize)]
pub(crate) struct AccessClaims {
    iss: String,
    pub(crate) sub: String,
    pub(crate) aud: Audiences,
    pub(crate) client_id: String,
    pub(crate) scope: String,
    /// The client's session. For client credentials it stands for the secret.
    pub(crate) sid: Uuid,
    pub(crate) jti: Uuid,
    iat: i64,
    pub(crate) exp: i64,
    /// Only read, and any JSON, since a hook may have set it.
    #[serde(default, skip_serializing)]
    pub(crate) org_id: Value,
}

/// The claims of an `id_token_hint`. `sid` is the client's session, and `auth_time` is when the
/// user signed in.
#[derive(Deserialize)]
pub(crate) struct IdTokenHint {
    pub(crate) sub: Uuid,
    pub(crate) aud: String,
    pub(crate) sid: Uuid,
    pub(crate) auth_time: i64,
}

pub(crate) fn longest_life(app: &Latchkey) -> Duration {
    app.settings.access_ttl(Surface::Main).min(LONGEST)
}

pub(crate) fn secret_id(client: &OAuthClient) -> Option<Uuid> {
    client.secret_salt.map(|salt| sha256_id(salt.as_bytes()))
}

/// Only the team's own apps are told a user's role.
pub(crate) fn role_shown<'a>(
    user: &'a User,
    client: &OAuthClient,
    terms: &Terms,
) -> Option<&'a Role> {
    (client.first_party && terms.has(ROLE)).then_some(&user.role)
}

/// What the scopes show of a user, at userinfo and in ID tokens.
pub(crate) fn claims_about(user: &User, client: &OAuthClient, terms: &Terms) -> Map<String, Value> {
    let claims = [
        ("profile", "name", json!(user.name)),
        ("profile", "preferred_username", json!(user.username)),
        ("email", "email", json!(user.email)),
        ("email", "email_verified", json!(user.email.as_ref().map(|_| user.email_verified))),
        ("phone", "phone_number", json!(user.phone)),
        ("phone", "phone_number_verified", json!(user.phone.as_ref().map(|_| false))),
        ("groups", "groups", json!(user.groups)),
        (ROLE, "role", json!(role_shown(user, client, terms))),
    ];
    let shown = claims.into_iter().filter(|(scope, _, value)| terms.has(scope) && !value.is_null());
    let shown = shown.map(|(_, name, value)| (name.to_owned(), value));
    shown.chain([("sub".to_owned(), json!(user.id))]).collect()
}

/// The tokens of one answer.
pub(crate) struct Mint<'a> {
    pub(crate) app: &'a Latchkey,
    pub(crate) signer: &'a Signer<'a>,
    pub(crate) client: &'a OAuthClient,
    pub(crate) terms: &'a Terms,
    pub(crate) apps_own: AppClaims,
    pub(crate) now: Time,
    pub(crate) lifetime: Duration,
}

impl Mint<'_> {
    pub(crate) fn for_client(&self) -> Result<SecretString> {
        self.access(self.client.id.clone(), secret_id(self.client).unwrap_or_default(), json!({}))
    }

    pub(crate) fn for_user(&self, user: &User, granted: &ClientSession) -> Result<SecretString> {
        let more = json!({
            "auth_time": granted.signed_in_at.seconds(),
            "amr": granted.session.methods,
            "groups": self.terms.has("groups").then_some(&user.groups),
            "role": role_shown(user, self.client, self.terms),
        });
        self.access(user.id.to_string(), granted.session.id, more)
    }

    pub(crate) fn id_token(
        &self,
        user: &User,
        granted: &ClientSession,
        nonce: Option<&str>,
    ) -> Result<SecretString> {
        self.refuse_own_audience(&self.client.id)?;
        let own = json!({
            "iss": self.app.settings.issuer()?,
            "aud": self.client.id,
            "iat": self.now.seconds(),
            "exp": (self.now + self.lifetime).seconds(),
            "sid": granted.session.id,
            "auth_time": granted.signed_in_at.seconds(),
            "amr": granted.session.methods,
            "nonce": nonce,
        });
        self.sign(ID_TYPE, [claims_about(user, self.client, self.terms).into(), own])
    }

    fn access(&self, sub: String, sid: Uuid, more: Value) -> Result<SecretString> {
        let aud = match &self.terms.resources[..] {
            [] => Audiences::One(self.app.settings.oauth_url("userinfo")?),
            [one] => Audiences::One(one.to_string()),
            several => Audiences::Several(several.iter().map(ToString::to_string).collect()),
        };
        aud.as_slice().iter().try_for_each(|audience| self.refuse_own_audience(audience))?;
        let claims = AccessClaims {
            iss: self.app.settings.issuer()?.to_owned(),
            sub,
            aud,
            client_id: self.client.id.clone(),
            scope: self.terms.scopes.join(" "),
            sid,
            jti: Uuid::new_v4(),
            iat: self.now.seconds(),
            exp: (self.now + self.lifetime).seconds(),
            org_id: Value::Null,
        };
        self.sign(ACCESS_TYPE, [more, json!(claims)])
    }

    /// APIs that verify offline would take the token for one of the team's own app.
    fn refuse_own_audience(&self, audience: &str) -> Result<()> {
        if audience == self.app.settings.audience {
            return Err(OAuthCode::InvalidTarget.because("No client can have LATCHKEY_AUDIENCE"));
        }
        Ok(())
    }

    /// Signs a hook's claims with those of `objects` laid over them. Nulls in `objects` are left
    /// out.
    fn sign(&self, typ: &str, objects: [Value; 2]) -> Result<SecretString> {
        let mut claims = self.apps_own.0.clone();
        let ours = objects.iter().filter_map(Value::as_object).flatten();
        claims.extend(
            ours.filter(|(_, it)| !it.is_null()).map(|(name, it)| (name.clone(), it.clone())),
        );
        Ok(self.signer.rsa_key()?.sign(typ, &claims)?.into())
    }
}

fn has_type(token: &str, typ: &str) -> bool {
    jsonwebtoken::decode_header(token).is_ok_and(|header| header.typ.as_deref() == Some(typ))
}

/// Judges by the header alone, and verifies nothing.
pub(crate) fn looks_like_access_token(token: &str) -> bool {
    has_type(token, ACCESS_TYPE)
}

/// Whether its session is live, and whether its audience will do, is for `guards::clients`.
pub(crate) async fn verify(app: &Latchkey, token: &str) -> Result<AccessClaims> {
    if !looks_like_access_token(token) || app.settings.require_oauth().is_err() {
        return Err(Error::Unauthenticated);
    }
    let claims: AccessClaims = access::decode(app, token, None).await?;
    access::require_current(app, claims.iat, claims.exp).map(|()| claims)
}

/// Reads an ID token, even an expired one. `None` if it is not ours, or its key has been retired.
pub(crate) async fn read_hint(app: &Latchkey, token: &str) -> Result<Option<IdTokenHint>> {
    match access::decode::<IdTokenHint>(app, token, None).await {
        Ok(hint) => {
            Ok((has_type(token, ID_TYPE) && hint.aud != app.settings.audience).then_some(hint))
        }
        Err(Error::Unauthenticated) => Ok(None),
        Err(error) => Err(error),
    }
}
