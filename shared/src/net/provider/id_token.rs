//! Checking an ID token, as section 3.1.3.7 of OpenID Connect Core has it.

use std::{sync::Arc, time::Duration};

use serde_json::Value;

use super::{Person, Upstream, calls::outage, signature::Jwt};
use crate::{Check, Result, clock::hours, crypto, records::ProviderKind};

pub(crate) const MAX_AGE: Duration = hours(1);
const CLOCK_SKEW_SECONDS: f64 = 60.0;

/// How the token arrived, with the nonce that it must have.
#[derive(Clone, Copy)]
pub(super) enum Expected<'a> {
    FromCode(&'a str),
    FromApp(&'a str),
}

impl Upstream<'_> {
    pub(crate) async fn person_in_native_token(&self, token: &str, nonce: &str) -> Result<Person> {
        if self.provider.kind == ProviderKind::Github {
            return Err(self.refusal(Check::Format, "GitHub has no ID tokens"));
        }
        self.person_in(&self.check_id_token(token, Expected::FromApp(nonce)).await?)
    }

    /// Returns its claims.
    pub(super) async fn check_id_token(
        &self,
        token: &str,
        expected: Expected<'_>,
    ) -> Result<Value> {
        let jwt = Jwt::parse(token)
            .ok_or_else(|| self.refusal(Check::Format, "the ID token is no signed JWT"))?;
        if !jwt.may_be_an_id_token() {
            return Err(
                self.refusal(Check::Signature, "the ID token has the wrong algorithm or type")
            );
        }
        let keys = self.keys(None).await?;
        let claims = match jwt.signed_claims(&keys) {
            Some(claims) => Some(claims),
            // The provider may have a new key.
            None => jwt.signed_claims(&*self.keys(Some(&keys)).await?),
        };
        let claims = claims.ok_or_else(|| {
            self.refusal(Check::Signature, "none of its keys signed the ID token")
        })?;
        match self.wrong_claim(&claims, expected) {
            Some((name, check)) => {
                Err(self.refusal(check, &format!("the ID token's {name} is wrong")))
            }
            None => Ok(claims),
        }
    }

    async fn keys(&self, outdated: Option<&Arc<Value>>) -> Result<Arc<Value>> {
        let keys = self
            .app
            .documents
            .get(self.app, self.provider, &self.endpoints.keys, "keys", outdated)
            .await;
        keys.map_err(|cause| outage(self.provider, "the keys", &cause))
    }

    fn wrong_claim(&self, claims: &Value, expected: Expected<'_>) -> Option<(&'static str, Check)> {
        let (provider, now) = (self.provider, self.app.now().seconds() as f64);
        let is_native = matches!(expected, Expected::FromApp(_));
        let is_ours = |id: &Value| {
            *id == provider.client_id || (is_native && provider.audiences.iter().any(|it| id == it))
        };
        let audiences =
            claims["aud"].as_array().map_or(std::slice::from_ref(&claims["aud"]), Vec::as_slice);
        // Google gives an Android app the id of its project's server for `aud`, and its own for `azp`.
        let may_be_android = is_native && provider.kind == ProviderKind::Google;
        let needs_azp = audiences.len() > 1 || (!may_be_android && !claims["azp"].is_null());
        let is_issuer = |named: &str| match provider.kind {
            ProviderKind::Microsoft => self
                .tenant_in(claims)
                .is_some_and(|tenant| named == self.endpoints.tenants_issuer(tenant)),
            _ => self.endpoints.is_issuer(named),
        };
        let has_nonce = match expected {
            Expected::FromCode(nonce) => claims["nonce"] == nonce,
            Expected::FromApp(nonce) => {
                claims["nonce"] == nonce || claims["nonce"] == crypto::sha256_hex(nonce.as_bytes())
            }
        };
        let has_begun = |at: f64| at <= now + CLOCK_SKEW_SECONDS;
        let checks = [
            ("iss", Check::Issuer, claims["iss"].as_str().is_some_and(is_issuer)),
            ("aud", Check::Audience, audiences.iter().any(is_ours)),
            ("azp", Check::Audience, !needs_azp || is_ours(&claims["azp"])),
            ("exp", Check::Time, claims["exp"].as_f64().is_some_and(|at| now < at)),
            (
                "iat",
                Check::Time,
                claims["iat"]
                    .as_f64()
                    .is_some_and(|at| has_begun(at) && now - at < MAX_AGE.as_secs_f64()),
            ),
            (
                "nbf",
                Check::Time,
                claims["nbf"].is_null() || claims["nbf"].as_f64().is_some_and(has_begun),
            ),
            ("nonce", Check::Request, has_nonce),
        ];
        checks.into_iter().find(|(.., is_right)| !is_right).map(|(name, check, _)| (name, check))
    }
}
