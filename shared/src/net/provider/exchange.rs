//! The code flow: the way there, and trading the code that comes back.

use base64::{
    Engine,
    prelude::{BASE64_STANDARD, BASE64_URL_SAFE_NO_PAD},
};
use http::{
    Request,
    header::{AUTHORIZATION, CONTENT_TYPE},
};
use secrecy::{ExposeSecret, SecretString};
use serde_json::Value;
use url::{Url, form_urlencoded};

use super::{
    Person, Upstream, apple,
    calls::{error_code, outage},
    id_token::Expected,
};
use crate::{
    Check, Error, ProviderFault, Result,
    crypto::{self, RootKey},
    records::{Provider, ProviderKind},
};

/// What ties one attempt's answer to its request.
pub(crate) struct Secrets {
    pub(crate) state: String,
    pub(super) nonce: String,
    verifier: String,
}

impl Secrets {
    pub(crate) fn new(root: &RootKey) -> Result<Self> {
        Self::of(root, &BASE64_URL_SAFE_NO_PAD.encode(crypto::random::<32>()?))
    }

    pub(crate) fn of(root: &RootKey, state: &str) -> Result<Self> {
        let derive = |purpose| {
            root.mac(purpose, state.as_bytes()).map(|mac| BASE64_URL_SAFE_NO_PAD.encode(mac))
        };
        Ok(Self { state: state.to_owned(), nonce: derive("nonce")?, verifier: derive("pkce")? })
    }
}

impl Upstream<'_> {
    pub(crate) fn authorization_url(
        &self,
        secrets: &Secrets,
        login_hint: Option<&str>,
    ) -> Result<String> {
        let provider = self.provider;
        let (redirect_uri, challenge) =
            (self.redirect_uri()?, crypto::sha256_text(secrets.verifier.as_bytes()));
        let mut query = vec![
            ("response_type", "code"),
            ("client_id", &provider.client_id),
            ("redirect_uri", &redirect_uri),
            ("state", &secrets.state),
        ];
        match provider.kind {
            ProviderKind::Github => query.push(("scope", "read:user user:email")),
            ProviderKind::Apple => {
                query.extend([("scope", "name email"), ("response_mode", "form_post")])
            }
            _ if provider.connection_id.is_some() && self.endpoints.has_groups_scope => {
                query.push(("scope", "openid email profile groups"))
            }
            _ => query.push(("scope", "openid email profile")),
        }
        query.extend(login_hint.map(|hint| ("login_hint", hint)));
        if provider.kind != ProviderKind::Github {
            query.push(("nonce", &secrets.nonce));
        }
        if self.takes_pkce() {
            query.extend([
                ("code_challenge", challenge.as_str()),
                ("code_challenge_method", "S256"),
            ]);
        }
        // Without the prompt, someone with two accounts at the provider could never choose the
        // second.
        if !matches!(provider.kind, ProviderKind::Apple | ProviderKind::Oidc) {
            query.push(("prompt", "select_account"));
        }
        // Only a hint. The token's claim is what counts.
        if let (ProviderKind::Google, [domain]) = (provider.kind, &provider.domains[..]) {
            query.push(("hd", domain));
        }
        let mut url = Url::parse(&self.endpoints.authorization)
            .map_err(Error::internal("a provider's URL does not parse"))?;
        url.query_pairs_mut().extend_pairs(query);
        // Apple does not take `+` for a space.
        let query = url.query().map(|query| query.replace('+', "%20"));
        url.set_query(query.as_deref());
        Ok(url.into())
    }

    /// For a callback that has an `error`.
    pub(crate) fn fault_of(&self, error: &str) -> Error {
        match error {
            "access_denied" | "user_cancelled_authorize"
                if self.provider.connection_id.is_none() =>
            {
                ProviderFault::Cancelled.into()
            }
            other => {
                self.refusal(Check::Granted, &format!("the callback: {}", error_code(Some(other))))
            }
        }
    }

    /// `named` is the callback's `iss`. Also returns the token that must be kept, if there is one.
    pub(crate) async fn redeem(
        &self,
        code: &str,
        named: Option<&str>,
        secrets: &Secrets,
    ) -> Result<(Person, Option<SecretString>)> {
        let tokens = self.tokens_for(code, named, secrets).await?;
        let token = |name: &str| self.token_in(&tokens, name);
        if self.provider.kind == ProviderKind::Github {
            return Ok((self.github_user(token("access_token")?).await?, None));
        }
        let mut claims =
            self.check_id_token(token("id_token")?, Expected::FromCode(&secrets.nonce)).await?;
        if self.provider.kind == ProviderKind::Oidc {
            self.complete(&mut claims, token("access_token")).await?;
        }
        let kept =
            token("refresh_token").ok().filter(|_| self.provider.kind == ProviderKind::Apple);
        Ok((self.person_in(&claims)?, kept.map(Into::into)))
    }

    pub(super) async fn tokens_for(
        &self,
        code: &str,
        named: Option<&str>,
        secrets: &Secrets,
    ) -> Result<Value> {
        if !self.may_have_sent(named) {
            return Err(self.refusal(Check::Issuer, "the callback names another issuer, or none"));
        }
        let redirect_uri = self.redirect_uri()?;
        let mut form = vec![
            ("grant_type", "authorization_code"),
            ("code", code),
            ("redirect_uri", &redirect_uri),
        ];
        form.extend(self.takes_pkce().then_some(("code_verifier", secrets.verifier.as_str())));
        self.post("the token endpoint", &self.endpoints.token, &form).await
    }

    pub(super) fn token_in<'t>(&self, tokens: &'t Value, name: &str) -> Result<&'t str> {
        let missing = || outage(self.provider, "the token endpoint", &format!("it gave no {name}"));
        tokens[name].as_str().ok_or_else(missing)
    }

    pub(crate) async fn revoke(&self, token: &str) -> Result<()> {
        let Some(url) = &self.endpoints.revocation else { return Ok(()) };
        let form = [("token", token), ("token_type_hint", "refresh_token")];
        self.post("the revocation endpoint", url, &form).await.map(drop)
    }

    pub(super) async fn get(&self, what: &str, url: &str, access_token: &str) -> Result<Value> {
        let request = Request::get(url).header(AUTHORIZATION, format!("Bearer {access_token}"));
        self.call(what, request, String::new()).await
    }

    async fn post(&self, what: &str, url: &str, form: &[(&str, &str)]) -> Result<Value> {
        let (client_id, secret) = (self.provider.client_id.as_str(), self.client_secret().await?);
        let mut request =
            Request::post(url).header(CONTENT_TYPE, "application/x-www-form-urlencoded");
        let mut form = form.to_vec();
        if self.endpoints.wants_basic_auth {
            let encode =
                |text: &str| String::from_iter(form_urlencoded::byte_serialize(text.as_bytes()));
            let pair = [client_id, secret.expose_secret()].map(encode).join(":");
            request =
                request.header(AUTHORIZATION, format!("Basic {}", BASE64_STANDARD.encode(pair)));
        } else {
            form.extend([("client_id", client_id), ("client_secret", secret.expose_secret())]);
        }
        let body = form_urlencoded::Serializer::new(String::new()).extend_pairs(form).finish();
        self.call(what, request, body).await
    }

    async fn client_secret(&self) -> Result<SecretString> {
        let (app, provider) = (self.app, self.provider);
        let stored = app
            .root_key()
            .await?
            .open(&Provider::secret_owner(&provider.name), &provider.secret)?;
        let stored = String::from_utf8_lossy(stored.expose_secret());
        match provider.kind {
            ProviderKind::Apple => apple::client_secret(provider, &stored, app.now()),
            _ => Ok(stored.into_owned().into()),
        }
    }

    fn may_have_sent(&self, named: Option<&str>) -> bool {
        let Some(named) = named else { return !self.endpoints.names_itself };
        match self.provider.kind {
            ProviderKind::Github | ProviderKind::Microsoft => {
                named.starts_with(&format!("{}/", self.endpoints.issuer))
            }
            _ => self.endpoints.is_issuer(named),
        }
    }

    /// Apple does not document PKCE. There the nonce ties the code to its request.
    fn takes_pkce(&self) -> bool {
        self.provider.kind != ProviderKind::Apple
    }

    fn redirect_uri(&self) -> Result<String> {
        self.provider.redirect_uri(&self.app.settings)
    }
}
