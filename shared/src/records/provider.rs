use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Connection, Registered};
use crate::{crypto::Sealed, settings::Settings, values::Destination};

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(rename = "ProviderType")]
pub enum ProviderKind {
    Google,
    Github,
    Apple,
    Microsoft,
    Oidc,
}

impl ProviderKind {
    pub fn parse(text: &str) -> Result<Self, String> {
        serde_json::from_value(text.trim().to_ascii_lowercase().into())
            .map_err(|_| "Type must be google, github, apple, microsoft or oidc".into())
    }
}

/// Another system through which users sign in.
#[derive(Clone, Serialize, Deserialize)]
pub struct Provider {
    pub name: String,
    pub kind: ProviderKind,
    pub display_name: String,
    pub client_id: String,
    /// For a kind other than `Oidc`, in place of the built-in host.
    pub issuer: Option<Destination>,
    pub api_url: Option<Destination>,
    /// Counts only for `Oidc`.
    pub trust_email: bool,
    /// Google's Workspace domains, or an `Oidc` provider's mail domains. Empty for any.
    pub domains: Vec<String>,
    /// Microsoft's tenants that may sign in. Empty for any.
    pub tenants: Vec<Uuid>,
    pub team_id: Option<String>,
    pub key_id: Option<String>,
    /// The client ids of native apps.
    pub audiences: Vec<String>,
    /// The client secret, or Apple's private key.
    pub(crate) secret: Sealed,
    /// Set if it stands for an organisation's connection, whose URLs a customer chose.
    #[serde(skip)]
    pub(crate) connection_id: Option<Uuid>,
}

impl Provider {
    /// Each provider has its own, so that one cannot pass itself off as another.
    pub fn redirect_uri(&self, settings: &Settings) -> crate::Result<String> {
        if let Some(id) = self.connection_id {
            return Connection::redirect_uri(settings, id);
        }
        Ok(format!("{}/api/v1/auth/login/provider/{}/callback", settings.public_url()?, self.name))
    }

    pub(crate) fn secret_owner(name: &str) -> String {
        format!("provider:{name}")
    }
}

impl Registered for Provider {
    const KEY: &str = "PROVIDERS";
}
