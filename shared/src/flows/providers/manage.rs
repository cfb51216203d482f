//! What admins do to providers.

use secrecy::{ExposeSecret, SecretString};
use serde_json::Value;
use uuid::Uuid;

use super::NO_PROVIDER;
use crate::{
    Error, FieldError, Reason, Result,
    flows::admin::Admin,
    net::provider::apples_client_secret,
    records::{Provider, ProviderKind},
    values::{Destination, Email, Name, trim_pasted},
};

const MOST_PROVIDERS: usize = 20;
const MOST_LISTED: usize = 50;

/// A provider as an admin describes it.
pub struct NewProvider {
    pub kind: ProviderKind,
    pub client_id: String,
    pub client_secret: SecretString,
    pub display_name: Option<Name>,
    pub issuer: Option<Destination>,
    pub api_url: Option<Destination>,
    pub trust_email: Option<bool>,
    pub domains: Vec<String>,
    pub tenants: Vec<String>,
    pub team_id: Option<String>,
    pub key_id: Option<String>,
    pub audiences: Vec<String>,
}

impl Admin<'_> {
    pub async fn providers(&self) -> Result<Vec<Provider>> {
        self.app.store.registered().await
    }

    pub async fn provider(&self, name: &str) -> Result<Provider> {
        self.providers().await?.into_iter().find(|it| it.name == name).ok_or(NO_PROVIDER)
    }

    /// Also returns whether the provider is new. The secret is required each time: if it were kept
    /// across a change of issuer, an admin could have it sent to their own host.
    pub async fn set_provider(&self, name: &str, new: NewProvider) -> Result<(Provider, bool)> {
        self.require_fresh()?;
        new.check(name)?;
        let secret = trim_pasted(new.client_secret.expose_secret());
        let trimmed = |text: &String| trim_pasted(text).to_owned();
        let provider = Provider {
            name: name.to_owned(),
            kind: new.kind,
            display_name: new
                .display_name
                .map_or_else(|| usual_name(new.kind, name), |it| it.to_string()),
            client_id: trimmed(&new.client_id),
            issuer: new.issuer,
            api_url: new.api_url,
            trust_email: new.kind == ProviderKind::Oidc && new.trust_email == Some(true),
            domains: each(
                "domains",
                &new.domains,
                "domains with no wildcard, such as example.com",
                Email::parse_domain,
            )?,
            tenants: each("tenants", &new.tenants, "tenant ids, which are UUIDs", |it| {
                Uuid::try_parse(it).ok()
            })?,
            team_id: new.team_id.as_ref().map(trimmed),
            key_id: new.key_id.as_ref().map(trimmed),
            audiences: each("audiences", &new.audiences, "client ids", |it| {
                is_id(it).then(|| it.to_owned())
            })?,
            secret: self
                .app
                .root_key()
                .await?
                .seal(&Provider::secret_owner(name), secret.as_bytes())?,
            connection_id: None,
        };
        if new.kind == ProviderKind::Apple
            && apples_client_secret(&provider, secret, self.app.now()).is_err()
        {
            return Err(Error::field(
                "clientSecret",
                Reason::InvalidValue
                    .because("For Apple, the secret is the whole text of the .p8 key file"),
            ));
        }
        let set = self.amend_registry("set_provider", name, |providers: &mut Vec<Provider>| {
            let position = providers.iter().position(|it| it.name == name);
            match position {
                Some(position) => providers[position] = provider.clone(),
                None if providers.len() < MOST_PROVIDERS => providers.push(provider.clone()),
                None => {
                    return Err(Error::Conflict(
                        Reason::LimitReached.because("There can be at most 20 providers"),
                    ));
                }
            }
            Ok(position.is_none())
        });
        set.await.map(|is_new| (provider, is_new))
    }

    /// Its identities stay, and work again if a provider with the same issuer is added.
    pub async fn delete_provider(&self, name: &str) -> Result<()> {
        self.require_fresh()?;
        let delete =
            self.amend_registry("delete_provider", name, |providers: &mut Vec<Provider>| {
                providers
                    .remove(providers.iter().position(|it| it.name == name).ok_or(NO_PROVIDER)?);
                Ok(())
            });
        delete.await
    }
}

impl NewProvider {
    /// A field that its type does not use is refused: it may be meant to keep someone out.
    fn check(&self, name: &str) -> Result<()> {
        use ProviderKind::{Apple, Github, Google, Microsoft, Oidc};
        let is_slug = (1..=32).contains(&name.len())
            && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_'));
        let is = |kinds: &[ProviderKind]| kinds.contains(&self.kind);
        let is_apples_id = |id: &Option<String>| {
            id.as_deref().map_or(!is(&[Apple]), |id| is(&[Apple]) && is_id(trim_pasted(id)))
        };
        let issuer = self.issuer.as_ref().map_or("", |url| url.as_str().trim_end_matches('/'));
        let secret = trim_pasted(self.client_secret.expose_secret());
        let rules = [
            ("name", is_slug, "The name must be 1 to 32 lower-case letters, digits, - or _"),
            (
                "clientId",
                is_id(trim_pasted(&self.client_id)),
                "clientId must be 1 to 255 characters, with no space",
            ),
            (
                "clientSecret",
                (1..=2048).contains(&secret.len()),
                "clientSecret must be 1 to 2048 characters",
            ),
            (
                "clientSecret",
                !serde_json::from_str::<Value>(secret).is_ok_and(|json| json.is_object()),
                "Give the client secret alone, and not the JSON file that holds it",
            ),
            ("issuer", !is(&[Oidc]) || !issuer.is_empty(), "issuer is required for the type oidc"),
            (
                "issuer",
                !issuer.contains('?') && !issuer.contains("/.well-known/"),
                "issuer has no query, and ends before /.well-known",
            ),
            (
                "issuer",
                !is(&[Microsoft]) || !issuer.ends_with("/v2.0"),
                "For Microsoft, issuer is only another cloud's host. Give tenants to name a tenant",
            ),
            (
                "apiUrl",
                is(&[Github]) || self.api_url.is_none(),
                "apiUrl is only for the type github",
            ),
            (
                "trustEmail",
                is(&[Oidc]) || self.trust_email != Some(false),
                "trustEmail can be false only for the type oidc. The others vouch for emails by their own rules",
            ),
            (
                "domains",
                is(&[Google, Oidc]) || self.domains.is_empty(),
                "domains is only for the types google and oidc",
            ),
            (
                "tenants",
                is(&[Microsoft]) || self.tenants.is_empty(),
                "tenants is only for the type microsoft",
            ),
            (
                "teamId",
                is_apples_id(&self.team_id),
                "teamId is required for the type apple, and is for no other",
            ),
            (
                "keyId",
                is_apples_id(&self.key_id),
                "keyId is required for the type apple, and is for no other",
            ),
            (
                "audiences",
                !is(&[Github]) || self.audiences.is_empty(),
                "GitHub has no ID tokens, and so no audiences",
            ),
        ];
        let broken = rules.into_iter().filter(|(_, holds, _)| !holds);
        let errors: Vec<_> = broken
            .map(|(field, _, message)| FieldError {
                field: Some(field),
                problem: Reason::InvalidValue.because(message),
            })
            .collect();
        if errors.is_empty() { Ok(()) } else { Err(Error::Invalid(errors)) }
    }
}

pub(crate) fn is_id(text: &str) -> bool {
    (1..=255).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_graphic())
}

fn each<T>(
    field: &'static str,
    texts: &[String],
    what: &str,
    parse: impl Fn(&str) -> Option<T>,
) -> Result<Vec<T>> {
    let parsed: Option<Vec<T>> = texts.iter().map(|text| parse(trim_pasted(text))).collect();
    let parsed = parsed.filter(|list| list.len() <= MOST_LISTED);
    let why = || format!("{field} must be at most {MOST_LISTED} {what}");
    parsed.ok_or_else(|| Error::field(field, Reason::InvalidValue.because(why())))
}

fn usual_name(kind: ProviderKind, name: &str) -> String {
    match kind {
        ProviderKind::Google => "Google",
        ProviderKind::Github => "GitHub",
        ProviderKind::Apple => "Apple",
        ProviderKind::Microsoft => "Microsoft",
        ProviderKind::Oidc => name,
    }
    .to_owned()
}
