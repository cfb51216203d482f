//! Signing and checking the JWT. Whether its session is still live is `guards::caller`'s question.

use std::{sync::Arc, time::Duration};

use jsonwebtoken::{DecodingKey, EncodingKey, Header, Validation};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Map, Value, json};
use uuid::Uuid;

use crate::{
    Error, Latchkey, Result, Time,
    crypto::RootKey,
    guards::orgs::Standing,
    keys::SigningKey,
    records::{Method, Session, User},
    settings::Surface,
    values::{AppMetadata, Email, Groups, Role},
};

/// How far a signer's clock may be ahead of ours. Expiry gets no such allowance.
const CLOCK_SKEW_SECONDS: i64 = 60;

#[derive(Serialize)]
struct Claims<'a> {
    iss: &'a str,
    aud: &'a str,
    sub: &'a str,
    #[serde(rename = "userId")]
    user_id: Uuid,
    #[serde(skip_serializing_if = "Option::is_none")]
    nameid: Option<Uuid>,
    #[serde(skip_serializing_if = "Option::is_none")]
    email: Option<&'a Email>,
    #[serde(skip_serializing_if = "Option::is_none")]
    email_verified: Option<bool>,
    role: &'a Role,
    #[serde(skip_serializing_if = "Groups::is_empty")]
    groups: &'a Groups,
    #[serde(skip_serializing_if = "Option::is_none")]
    app_metadata: Option<Map<String, Value>>,
    sid: Uuid,
    amr: &'a [Method],
    auth_time: i64,
    iat: i64,
    exp: i64,
    #[serde(flatten)]
    apps_own: &'a AppClaims,
}

/// Claims that a hook may not set: ours, and those to which JWT, OAuth and OpenID Connect give a
/// meaning that a verifier acts on.
const RESERVED: &str = "iss aud sub userId nameid email email_verified role groups app_metadata \
    sid amr auth_time iat exp nbf jti typ scope scp client_id azp acr nonce at_hash c_hash s_hash \
    cnf act may_act roles entitlements authorization_details";

/// What `before.token` hooks, and the organisation, add to a token.
#[derive(Clone, Default, Serialize)]
pub(crate) struct AppClaims(pub(super) Map<String, Value>);

impl AppClaims {
    /// With the largest groups and app metadata, a token then still fits in a header of 10 KB.
    const MOST_BYTES: usize = 2048;

    pub(crate) fn add(&mut self, claims: &Map<String, Value>) -> Result<(), String> {
        for (name, value) in claims {
            // Some verifiers ignore case.
            match RESERVED.split(' ').find(|reserved| reserved.eq_ignore_ascii_case(name)) {
                Some(claim) => {
                    tracing::warn!(claim, "a hook cannot set this claim, and it is left out")
                }
                None => drop(self.0.insert(name.clone(), value.clone())),
            }
        }
        if json!(self).to_string().len() > Self::MOST_BYTES {
            return Err("claims must be at most 2 KiB".to_owned());
        }
        Ok(())
    }

    /// In a token for no organisation, the claims of one are left to the hooks.
    pub(crate) fn in_org(mut self, org: Option<&Standing>) -> Self {
        let ours = org.map(Standing::claims).unwrap_or_default();
        self.0.retain(|name, _| !ours.keys().any(|own| own.eq_ignore_ascii_case(name)));
        self.0.extend(ours);
        self
    }
}

/// The claims that we act on. The role is not among them: it is read from the store.
#[derive(Deserialize)]
pub(crate) struct Verified {
    #[serde(rename = "userId")]
    pub(crate) user_id: Uuid,
    pub(crate) sid: Uuid,
    /// Any JSON, since a hook may have set it.
    #[serde(default)]
    pub(crate) org_id: Value,
    /// As it was at issue, so it is only a guess at what else to read.
    pub(crate) email: Option<Email>,
    iat: i64,
    nbf: Option<i64>,
    exp: i64,
}

enum SignerKey {
    Rsa(Arc<SigningKey>),
    Shared(EncodingKey),
}

/// The secrets that issuing tokens needs. Loaded before anything is written, so that an outage
/// of the key store cannot leave a session, or spend a token, with nothing to hand back.
pub(crate) struct Signer<'a> {
    key: SignerKey,
    pub(crate) root: &'a RootKey,
}

impl<'a> Signer<'a> {
    pub(crate) async fn load(app: &'a Latchkey) -> Result<Self> {
        let key = async {
            let Some(shared) = &app.settings.shared_secret else {
                return app.keys.signing_key(app).await.map(SignerKey::Rsa);
            };
            let secret = app.jwt_secret(shared).await?;
            let key = EncodingKey::from_secret(secret.expose_secret().as_bytes());
            key.map(SignerKey::Shared).map_err(Error::internal("JWT_SECRET is not usable"))
        };
        let (key, root) = tokio::try_join!(key, app.root_key())?;
        Ok(Self { key, root })
    }

    pub(super) fn rsa_key(&self) -> Result<&SigningKey> {
        match &self.key {
            SignerKey::Rsa(key) => Ok(key),
            SignerKey::Shared(_) => Err(Error::OAuthOff),
        }
    }

    /// The token and its lifetime.
    pub(crate) fn sign(
        &self,
        app: &Latchkey,
        user: &User,
        session: &Session,
        apps_own: &AppClaims,
        now: Time,
    ) -> Result<(SecretString, Duration)> {
        let settings = &app.settings;
        let lifetime = lifetime(app, session, now);
        let is_username_api = session.surface == Surface::Username;
        let id = user.id.to_string();
        let claims = Claims {
            iss: settings.issuer()?,
            aud: &settings.audience,
            sub: if is_username_api { user.handle() } else { &id },
            user_id: user.id,
            nameid: is_username_api.then_some(user.id),
            email: user.email.as_ref(),
            email_verified: user.email.as_ref().map(|_| user.email_verified),
            role: &user.role,
            groups: &user.groups,
            app_metadata: user.app_metadata.as_ref().map(AppMetadata::to_object),
            sid: session.id,
            amr: &session.methods,
            auth_time: session.created_at.seconds(),
            iat: now.seconds(),
            exp: (now + lifetime).seconds(),
            apps_own,
        };
        let token = match &self.key {
            SignerKey::Rsa(key) => key.sign("JWT", &claims)?,
            SignerKey::Shared(key) => {
                jsonwebtoken::encode(&Header::new(settings.algorithm()), &claims, key)
                    .map_err(Error::internal("signing failed"))?
            }
        };
        Ok((token.into(), lifetime))
    }
}

/// An access token's lifetime, which never passes the end of the session.
pub(crate) fn lifetime(app: &Latchkey, session: &Session, now: Time) -> Duration {
    let end = session.ends_at.min(session.created_at + app.settings.session_ttl);
    let left = Duration::from_secs((end.seconds() - now.seconds()).max(0).unsigned_abs());
    app.settings.access_ttl(session.surface).min(left)
}

pub(crate) async fn verify(app: &Latchkey, token: &str) -> Result<Verified> {
    let claims: Verified = decode(app, token, Some(&app.settings.audience)).await?;
    require_current(app, claims.iat.max(claims.nbf.unwrap_or_default()), claims.exp)?;
    Ok(claims)
}

/// Checks a token's times by our own clock.
pub(super) fn require_current(app: &Latchkey, starts: i64, ends: i64) -> Result<()> {
    let now = app.now().seconds();
    if now >= ends || starts > now + CLOCK_SKEW_SECONDS {
        return Err(Error::Unauthenticated);
    }
    Ok(())
}

/// The claims of any JWT that we signed. Its times are left to the caller, and so is its audience
/// unless one is given.
pub(super) async fn decode<T: DeserializeOwned>(
    app: &Latchkey,
    token: &str,
    audience: Option<&str>,
) -> Result<T> {
    let settings = &app.settings;
    let header = jsonwebtoken::decode_header(token).map_err(|_| Error::Unauthenticated)?;
    if header.alg != settings.algorithm() {
        return Err(Error::Unauthenticated);
    }
    let key = match &settings.shared_secret {
        Some(shared) => {
            DecodingKey::from_secret(app.jwt_secret(shared).await?.expose_secret().as_bytes())
        }
        None => {
            let kid = header.kid.ok_or(Error::Unauthenticated)?;
            let keys = app.keys.published(app, Some(&kid)).await?;
            let key = keys.iter().find(|key| key.kid == kid).ok_or(Error::Unauthenticated)?;
            DecodingKey::from_rsa_components(&key.n, &key.e)
        }
    };
    let key = key.map_err(Error::internal("a verification key is not usable"))?;

    let mut validation = Validation::new(settings.algorithm());
    validation.set_issuer(&[settings.issuer()?]);
    validation.set_audience(audience.as_slice());
    validation.set_required_spec_claims(&["iss", "aud", "sub", "exp"]);
    (validation.validate_aud, validation.validate_exp) = (audience.is_some(), false);
    Ok(jsonwebtoken::decode(token, &key, &validation).map_err(|_| Error::Unauthenticated)?.claims)
}
