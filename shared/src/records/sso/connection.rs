use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::{
    ConnectionFault, Result, Time,
    crypto::Sealed,
    records::{Key, Provider, ProviderKind, Record, Stamp},
    saml::Certificate,
    settings::Settings,
    values::{Attributes, Destination},
};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(rename = "ConnectionType")]
pub enum Protocol {
    Oidc,
    Saml,
}

impl Protocol {
    pub fn parse(text: &str) -> Result<Self, String> {
        serde_json::from_value(text.trim().to_ascii_lowercase().into())
            .map_err(|_| "Type must be saml or oidc".into())
    }
}

/// The way from an organisation to its identity provider.
#[derive(Clone, Serialize, Deserialize)]
pub struct Connection {
    pub id: Uuid,
    pub org_id: Uuid,
    pub protocol: Protocol,
    /// `None` at first, since a provider wants our URLs before it gives its own.
    pub idp: Option<Idp>,
    pub attributes: Attributes,
    /// Whether a sign-in or a trial through its present provider has succeeded.
    pub has_worked: bool,
    pub last_trial: Option<Trial>,
    pub created_at: Time,

    pub(crate) revision: Stamp,
}

/// An organisation's identity provider.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Idp {
    OpenId(OpenId),
    Saml(Saml),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct OpenId {
    pub issuer: Destination,
    pub client_id: String,
    pub(crate) secret: Sealed,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Saml {
    pub entity_id: String,
    pub sso_url: Destination,
    /// The one that lasts longest comes first.
    pub certificates: Vec<Certificate>,
    /// The other three follow it.
    pub metadata_url: Option<Destination>,
    /// When that was last tried.
    pub(crate) checked_at: Time,
}

/// A connection's entry in its organisation's settings.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Switches {
    pub(crate) id: Uuid,
    pub is_active: bool,
    pub is_required: bool,
}

/// What a trial sign-in found.
#[derive(Clone, Serialize, Deserialize)]
pub struct Trial {
    pub at: Time,
    pub fault: Option<ConnectionFault>,
    pub email: Option<String>,
    pub name: Option<String>,
    pub groups: Vec<String>,
    /// The role that they would have joined with.
    pub role: Option<String>,
    /// Each attribute that the provider sent, and the start of its values.
    pub received: Vec<(String, String)>,
}

impl Connection {
    /// The SAML connections, by when their last certificate runs out.
    pub(crate) const LIST: &str = "CERTIFICATES";

    pub(crate) fn key_for(id: Uuid) -> Key {
        Key { pk: format!("ORG_CONNECTION#{id}"), sk: "CONNECTION".to_owned() }
    }

    /// Each connection has URLs of its own, so that one provider cannot pass itself off as another.
    pub fn login_url(settings: &Settings, id: Uuid) -> Result<String> {
        Ok(format!("{}/api/v1/auth/login/sso/{id}", settings.public_url()?))
    }

    pub fn redirect_uri(settings: &Settings, id: Uuid) -> Result<String> {
        Ok(Self::login_url(settings, id)? + "/callback")
    }

    pub fn acs_url(settings: &Settings, id: Uuid) -> Result<String> {
        Ok(Self::login_url(settings, id)? + "/acs")
    }

    pub fn entity_id(settings: &Settings, id: Uuid) -> Result<String> {
        Ok(Self::login_url(settings, id)? + "/metadata")
    }

    pub fn open_id(&self) -> Option<&OpenId> {
        if let Some(Idp::OpenId(idp)) = &self.idp { Some(idp) } else { None }
    }

    pub fn saml(&self) -> Option<&Saml> {
        if let Some(Idp::Saml(idp)) = &self.idp { Some(idp) } else { None }
    }

    /// When its last certificate runs out, if that is soon or has happened.
    pub fn certificates_run_out(&self, now: Time) -> Option<Time> {
        self.last_certificate_ends().filter(|end| *end <= now + Certificate::WARNING_TIME)
    }

    fn last_certificate_ends(&self) -> Option<Time> {
        Some(self.saml()?.certificates.first()?.expires_at)
    }

    /// No provider of the stack's own can have this name, so neither can open the other's secret.
    pub(crate) fn provider_name(id: Uuid) -> String {
        format!("sso:{id}")
    }
}

impl Record for Connection {
    fn key(&self) -> Key {
        Self::key_for(self.id)
    }

    fn listing(&self) -> Option<(&'static str, String)> {
        Some((Self::LIST, format!("{:015}#{}", self.last_certificate_ends()?.millis(), self.id)))
    }
}

impl OpenId {
    pub(crate) fn as_provider(&self, connection_id: Uuid) -> Provider {
        Provider {
            name: Connection::provider_name(connection_id),
            kind: ProviderKind::Oidc,
            display_name: String::new(),
            client_id: self.client_id.clone(),
            issuer: Some(self.issuer.clone()),
            api_url: None,
            trust_email: false,
            domains: Vec::new(),
            tenants: Vec::new(),
            team_id: None,
            key_id: None,
            audiences: Vec::new(),
            secret: self.secret.clone(),
            connection_id: Some(connection_id),
        }
    }
}
