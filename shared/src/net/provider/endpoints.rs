//! Where a provider is. Only its settings decide that, and never a request or a token.

use uuid::Uuid;

use super::calls::{outage, outage_of};
use crate::{
    Check, Latchkey, Result,
    records::{Provider, ProviderKind},
    values::Destination,
};

pub(crate) const GOOGLE: &str = "https://accounts.google.com";
pub(crate) const GITHUB: &str = "https://github.com";
pub(crate) const APPLE: &str = "https://appleid.apple.com";

pub(super) struct Endpoints {
    /// With no last slash. Microsoft's tokens add their tenant to it.
    pub(super) issuer: String,
    /// Another spelling that the provider's tokens use.
    pub(super) alias: Option<&'static str>,
    pub(super) authorization: String,
    pub(super) token: String,
    pub(super) keys: String,
    /// For GitHub, its API.
    pub(super) userinfo: Option<String>,
    pub(super) revocation: Option<String>,
    pub(super) wants_basic_auth: bool,
    /// Its callbacks always have `iss` (RFC 9207).
    pub(super) names_itself: bool,
    pub(super) has_groups_scope: bool,
}

impl Endpoints {
    /// The known providers' are built in: Apple's discovery document has named the wrong issuer.
    pub(super) async fn of(app: &Latchkey, provider: &Provider) -> Result<Self> {
        let issuer = provider.issuer.as_ref().map(|url| url.as_str().trim_end_matches('/'));
        let tenant = match &provider.tenants[..] {
            [only] => only.to_string(),
            _ => "common".to_owned(),
        };
        Ok(match (provider.kind, issuer) {
            (ProviderKind::Github, issuer) => {
                let api = provider
                    .api_url
                    .as_ref()
                    .map(|url| url.as_str().trim_end_matches('/').to_owned());
                let api = api.or(issuer.map(|enterprise| format!("{enterprise}/api/v3")));
                Self {
                    userinfo: Some(api.unwrap_or("https://api.github.com".to_owned())),
                    ..Self::below(
                        issuer.unwrap_or(GITHUB),
                        ["login/oauth/authorize", "login/oauth/access_token", ""],
                    )
                }
            }
            (ProviderKind::Microsoft, Some(issuer)) => {
                Self::discover(app, provider, issuer, &format!("{issuer}/{tenant}/v2.0")).await?
            }
            (_, Some(issuer)) => Self::discover(app, provider, issuer, issuer).await?,
            (ProviderKind::Microsoft, None) => {
                let paths = ["oauth2/v2.0/authorize", "oauth2/v2.0/token", "discovery/v2.0/keys"];
                Self::below(
                    "https://login.microsoftonline.com",
                    paths.map(|path| format!("{tenant}/{path}")),
                )
            }
            (ProviderKind::Google, None) => Self {
                alias: Some("accounts.google.com"),
                token: "https://oauth2.googleapis.com/token".to_owned(),
                keys: "https://www.googleapis.com/oauth2/v3/certs".to_owned(),
                ..Self::below(GOOGLE, ["o/oauth2/v2/auth", "", ""])
            },
            (ProviderKind::Apple, None) => Self {
                alias: Some("https://account.apple.com"),
                revocation: Some("https://appleid.apple.com/auth/revoke".to_owned()),
                ..Self::below(APPLE, ["auth/authorize", "auth/token", "auth/keys"])
            },
            (ProviderKind::Oidc, None) => {
                return Err(outage(provider, "the issuer", "it is not set"));
            }
        })
    }

    fn below(issuer: &str, paths: [impl AsRef<str>; 3]) -> Self {
        let [authorization, token, keys] = paths.map(|path| format!("{issuer}/{}", path.as_ref()));
        Self {
            issuer: issuer.to_owned(),
            alias: None,
            authorization,
            token,
            keys,
            userinfo: None,
            revocation: None,
            wants_basic_auth: false,
            names_itself: false,
            has_groups_scope: false,
        }
    }

    async fn discover(app: &Latchkey, provider: &Provider, issuer: &str, at: &str) -> Result<Self> {
        let url = format!("{at}/.well-known/openid-configuration");
        let read = async {
            let document = app.documents.get(app, provider, &url, "issuer", None).await?;
            if let Ok(endpoints) = Self::described(app, provider, issuer, &document) {
                return Ok(endpoints);
            }
            // Its admin may have mended it since it was fetched.
            let newer = app.documents.get(app, provider, &url, "issuer", Some(&document)).await?;
            Self::described(app, provider, issuer, &newer)
        };
        read.await.map_err(|cause| {
            outage_of(Check::Discovery, provider, "the discovery document", &cause)
        })
    }

    fn described(
        app: &Latchkey,
        provider: &Provider,
        issuer: &str,
        document: &serde_json::Value,
    ) -> Result<Self, String> {
        // Microsoft's holds the word `{tenantid}`. Its tokens are checked against the setting.
        let named = document["issuer"].as_str().unwrap_or_default();
        if provider.kind != ProviderKind::Microsoft && named.trim_end_matches('/') != issuer {
            return Err(format!("it names another issuer, {named:.200}"));
        }
        let optional = |name: &str| {
            let url = Destination::parse(document[name].as_str()?, app.settings.platform).ok()?;
            Some(url.as_str().to_owned())
        };
        let required =
            |name: &str| optional(name).ok_or_else(|| format!("its {name} is no https URL"));
        let scopes = document["scopes_supported"].as_array();
        let methods = document["token_endpoint_auth_methods_supported"].as_array();
        Ok(Self {
            issuer: issuer.to_owned(),
            alias: None,
            authorization: required("authorization_endpoint")?,
            token: required("token_endpoint")?,
            keys: required("jwks_uri")?,
            userinfo: optional("userinfo_endpoint"),
            revocation: optional("revocation_endpoint"),
            wants_basic_auth: provider.kind == ProviderKind::Oidc
                && methods.is_none_or(|all| all.iter().any(|it| it == "client_secret_basic")),
            names_itself: document["authorization_response_iss_parameter_supported"] == true,
            has_groups_scope: scopes.is_some_and(|all| all.iter().any(|it| it == "groups")),
        })
    }

    /// Ignores a trailing slash: providers differ on it, and settings are pasted with and without.
    pub(super) fn is_issuer(&self, named: &str) -> bool {
        named.strip_suffix('/').unwrap_or(named) == self.issuer || Some(named) == self.alias
    }

    pub(super) fn tenants_issuer(&self, tenant: Uuid) -> String {
        format!("{}/{tenant}/v2.0", self.issuer)
    }
}
