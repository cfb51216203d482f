//! Every way into an account but its password, in a form that does not need the stack's secrets.
//!
//! These types are the file format. A released field keeps its name and meaning. An unknown one is
//! refused, since it might restrict access.

use secrecy::ExposeSecret;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use uuid::Uuid;
use webauthn_rs::prelude::Passkey as WebauthnKey;

use super::{TotpSeed, identities::MovingIdentity};
use crate::{
    Latchkey, Result, Time,
    crypto::{SecretHash, sha256_id},
    flows::{
        account::api_keys::MOST_KEYS,
        factors::{
            passkeys::MOST_PASSKEYS,
            webauthn::{from_json, to_json},
        },
    },
    guards::{caller::api_key_kind, change::Change, codes},
    records::{ApiKey, BarredIdentity, CognitoUser, Passkey, Totp, User},
    store::Condition,
    values::{Name, Scopes},
};

#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", default, deny_unknown_fields)]
pub struct Credentials {
    totp: Option<MovingTotp>,
    passkeys: Vec<MovingPasskey>,
    api_keys: Vec<MovingApiKey>,
    pub(super) identities: Vec<MovingIdentity>,
    /// Identities that were removed from the account, and must not rejoin it by its address.
    pub(super) barred_identities: Vec<Uuid>,
    /// Only an admin has said that the email is verified. Absent if false, for earlier releases.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    awaits_proof: bool,
    pub cognito: Option<CognitoUser>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct MovingTotp {
    secret: TotpSeed,
    last_step: u64,
    recovery_code_hashes: Vec<SecretHash>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct MovingPasskey {
    name: Option<Name>,
    created_at: Time,
    last_used_at: Option<Time>,
    credential: WebauthnKey,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct MovingApiKey {
    id: Uuid,
    name: Name,
    prefix: String,
    scopes: Scopes,
    created_at: Time,
    expires_at: Option<Time>,
    secret_hash: SecretHash,
    had_two_factors: bool,
}

impl Credentials {
    /// The error never quotes `value`.
    pub fn parse(value: &Value) -> Result<Self, String> {
        let parsed = Self::deserialize(value).ok().filter(Self::is_within_limits);
        parsed.ok_or_else(|| "Its credentials are damaged, or are from a later release".to_owned())
    }

    fn is_within_limits(&self) -> bool {
        let names = self.passkeys.iter().filter_map(|it| it.name.as_ref());
        let mut names = names.chain(self.api_keys.iter().map(|it| &it.name));
        let has_scopes = |key: &MovingApiKey| {
            Scopes::parse(&Vec::from_iter(key.scopes.as_slice().iter().map(String::as_str))).is_ok()
        };
        let mut ids = Vec::from_iter(self.api_keys.iter().map(|it| it.id));
        ids.extend(self.passkeys.iter().map(|it| sha256_id(it.credential.cred_id())));
        ids.sort();
        self.passkeys.len() <= MOST_PASSKEYS
            && self.api_keys.len() <= MOST_KEYS
            && ids.windows(2).all(|pair| pair[0] != pair[1])
            && names.all(|name| Name::parse(name.as_str()).is_ok())
            && self.api_keys.iter().all(has_scopes)
            && self.identities.iter().all(MovingIdentity::is_well_formed)
    }

    pub fn set_totp(&mut self, secret: TotpSeed) {
        self.totp = Some(MovingTotp { secret, last_step: 0, recovery_code_hashes: Vec::new() });
    }

    pub fn has_totp(&self) -> bool {
        self.totp.is_some()
    }

    /// Passkeys and API keys name their user, so they work only under the same id.
    pub fn key_counts(&self) -> [usize; 2] {
        [self.passkeys.len(), self.api_keys.len()]
    }

    pub fn providers(&self) -> impl Iterator<Item = &str> {
        self.identities.iter().map(|identity| identity.provider.as_str())
    }

    /// A seed that the root secret does not open is left out.
    pub(super) async fn of(app: &Latchkey, user: &User) -> Result<Self> {
        let (root, passkeys, api_keys, barred) = tokio::try_join!(
            app.root_key(),
            app.store.live_passkeys(user),
            app.store.all::<ApiKey>(user.id),
            app.store.all::<BarredIdentity>(user.id),
        )?;
        let totp = user.totp.as_ref().and_then(|totp| {
            let seed = root.open(&codes::seed_owner(user.id), &totp.seed).ok()?;
            Some(MovingTotp {
                secret: TotpSeed::from_bytes(seed.expose_secret())?,
                last_step: totp.last_step,
                recovery_code_hashes: totp.recovery_codes.clone(),
            })
        });
        let passkey = |Passkey { name, created_at, last_used_at, credential, .. }| {
            Ok(MovingPasskey {
                name,
                created_at,
                last_used_at,
                credential: from_json(&credential)?,
            })
        };
        let api_key = |key: ApiKey| MovingApiKey {
            id: key.id,
            name: key.name,
            prefix: key.prefix,
            scopes: key.scopes,
            created_at: key.created_at,
            expires_at: key.expires_at,
            secret_hash: key.secret_hash,
            had_two_factors: key.had_two_factors,
        };
        let api_keys = api_keys.into_iter().filter(|key| key.is_live(user, app.now()));
        Ok(Self {
            totp,
            passkeys: passkeys.into_iter().map(passkey).collect::<Result<_>>()?,
            api_keys: api_keys.map(api_key).collect(),
            identities: user.identities.iter().map(MovingIdentity::from).collect(),
            barred_identities: barred.into_iter().map(|it| it.id).collect(),
            awaits_proof: user.email_verified && user.awaits_proof(),
            cognito: user.cognito.clone(),
        })
    }

    /// Adds these credentials to a new account, except for the identities.
    pub(super) async fn add_to(
        &self,
        app: &Latchkey,
        change: &mut Change<'_>,
        warnings: &mut Vec<String>,
    ) -> Result<()> {
        let user_id = change.user.id;
        change.user.cognito = self.cognito.clone().filter(|_| !change.user.has_password());
        change.user.has_only_admins_word = self.awaits_proof && change.user.email_verified;
        if let Some(totp) = &self.totp {
            change.user.totp = Some(Totp {
                seed: app
                    .root_key()
                    .await?
                    .seal(&codes::seed_owner(user_id), totp.secret.as_bytes())?,
                last_step: totp.last_step,
                recovery_codes: totp.recovery_code_hashes.clone(),
            });
        }
        for passkey in &self.passkeys {
            let passkey = Passkey {
                added_under_totp: None,
                id: sha256_id(passkey.credential.cred_id()),
                name: passkey.name.clone(),
                created_at: passkey.created_at,
                last_used_at: passkey.last_used_at,
                user_id,
                passkey_stamp: change.user.passkey_stamp,
                credential: to_json(&passkey.credential)?,
            };
            change.put(&passkey, Condition::Always)?;
        }
        for key in &self.api_keys {
            // The hash does not cover the prefix, so a laptop's key would work on AWS once retyped.
            let prefix = api_key_kind(app).prefix();
            if !key.prefix.starts_with(prefix) {
                warnings.push(format!(
                    "The API key {:?} is left out: only {prefix} keys work here",
                    key.name.as_str()
                ));
                continue;
            }
            let key = ApiKey {
                id: key.id,
                name: key.name.clone(),
                prefix: key.prefix.clone(),
                scopes: key.scopes.clone(),
                created_at: key.created_at,
                expires_at: key.expires_at,
                user_id,
                api_key_stamp: change.user.api_key_stamp,
                secret_hash: key.secret_hash.clone(),
                had_two_factors: key.had_two_factors,
                sso_org_id: None,
            };
            change.put(&key, Condition::Always)?;
            change.user.is_keyless = false;
        }
        Ok(())
    }
}
