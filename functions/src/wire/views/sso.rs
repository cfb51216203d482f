//! Domains, connections and SCIM tokens, as the API and the command line show them.

use std::collections::BTreeMap;

use latchkey_shared::{
    Check, Latchkey, Result, Time, Timestamp,
    flows::sso::connections::Configured,
    records::{Connection, OrgDomain, Protocol, ScimToken, Trial},
    saml::Certificate,
    settings::Settings,
    values::Attributes,
};
use schemars::JsonSchema;
use secrecy::{ExposeSecret, SecretString};
use serde::Serialize;
use uuid::Uuid;

use crate::wire::scim;

/// Where to send the browser.
#[derive(Serialize, JsonSchema)]
pub(crate) struct Onward {
    pub(crate) url: String,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Domain")]
pub struct DomainView {
    domain: String,
    verified: bool,
    auto_join: bool,
    /// The name of the TXT record that proves it.
    txt_name: String,
    txt_value: String,
}

impl From<OrgDomain> for DomainView {
    fn from(domain: OrgDomain) -> Self {
        Self {
            domain: domain.name.to_string(),
            verified: domain.is_verified,
            auto_join: domain.auto_join,
            txt_name: domain.txt_name(),
            txt_value: domain.txt_value(),
        }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Connection")]
pub struct ConnectionView {
    id: Uuid,
    #[serde(rename = "type")]
    protocol: Protocol,
    active: bool,
    required: bool,
    /// Where a sign-in begins, such as from a tile on the provider's dashboard.
    login_url: String,
    /// For oidc, as are the next two.
    redirect_uri: Option<String>,
    issuer: Option<String>,
    client_id: Option<String>,
    /// For saml, as are the next six. It is also the URL of our metadata.
    entity_id: Option<String>,
    acs_url: Option<String>,
    idp_entity_id: Option<String>,
    sso_url: Option<String>,
    metadata_url: Option<String>,
    certificates: Vec<CertificateView>,
    /// When its last certificate runs out, if that is within 30 days. Sign-ins stop then.
    certificate_warning: Option<Timestamp>,
    attributes: Attributes,
    /// Whether a sign-in or a trial through its present provider has succeeded.
    has_worked: bool,
    last_trial: Option<TrialView>,
    created_at: Timestamp,
}

impl ConnectionView {
    pub fn new(app: &Latchkey, Configured { connection, switches }: Configured) -> Result<Self> {
        let (settings, id) = (&app.settings, connection.id);
        let (open_id, saml) = (connection.open_id(), connection.saml());
        let only_for = |protocol, url| (connection.protocol == protocol).then_some(url);
        Ok(Self {
            id,
            protocol: connection.protocol,
            active: switches.is_active,
            required: switches.is_required,
            login_url: Connection::login_url(settings, id)?,
            redirect_uri: only_for(Protocol::Oidc, Connection::redirect_uri(settings, id)?),
            issuer: open_id.map(|idp| idp.issuer.as_str().to_owned()),
            client_id: open_id.map(|idp| idp.client_id.clone()),
            entity_id: only_for(Protocol::Saml, Connection::entity_id(settings, id)?),
            acs_url: only_for(Protocol::Saml, Connection::acs_url(settings, id)?),
            idp_entity_id: saml.map(|idp| idp.entity_id.clone()),
            sso_url: saml.map(|idp| idp.sso_url.as_str().to_owned()),
            metadata_url: saml.and_then(|idp| Some(idp.metadata_url.as_ref()?.as_str().to_owned())),
            certificates: saml.iter().flat_map(|idp| &idp.certificates).map(Into::into).collect(),
            certificate_warning: connection.certificates_run_out(app.clock.now()).map(Timestamp),
            attributes: connection.attributes,
            has_worked: connection.has_worked,
            last_trial: connection.last_trial.map(TrialView::from),
            created_at: Timestamp(connection.created_at),
        })
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Certificate")]
struct CertificateView {
    /// SHA-256, in hexadecimal.
    fingerprint: String,
    expires_at: Timestamp,
}

impl From<&Certificate> for CertificateView {
    fn from(certificate: &Certificate) -> Self {
        Self {
            fingerprint: certificate.fingerprint(),
            expires_at: Timestamp(certificate.expires_at),
        }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Trial")]
struct TrialView {
    at: Timestamp,
    ok: bool,
    failed_check: Option<Check>,
    /// What was wrong, in English.
    detail: Option<String>,
    email: Option<String>,
    name: Option<String>,
    groups: Vec<String>,
    /// The role that a newcomer would have got.
    role: Option<String>,
    /// What the provider sent, once its signature had passed. Long values are cut short.
    received: BTreeMap<String, String>,
}

impl From<Trial> for TrialView {
    fn from(Trial { at, fault, email, name, groups, role, received }: Trial) -> Self {
        let (failed_check, detail) = fault.map(|fault| (fault.check, fault.detail)).unzip();
        let (at, ok, received) =
            (Timestamp(at), failed_check.is_none(), received.into_iter().collect());
        Self { at, ok, failed_check, detail, email, name, groups, role, received }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "SetupLink")]
pub struct SetupLinkView {
    /// It is shown this once. Whoever has it can sign in as anyone in the organisation's domains.
    url: String,
    expires_at: Timestamp,
}

impl From<(SecretString, Time)> for SetupLinkView {
    fn from((url, expires_at): (SecretString, Time)) -> Self {
        Self { url: url.expose_secret().to_owned(), expires_at: Timestamp(expires_at) }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ScimToken")]
pub struct ScimTokenView {
    id: Uuid,
    /// The start of the token, which holds none of its secret.
    prefix: String,
    /// What the provider asks for as its SCIM base URL or tenant URL.
    base_url: String,
    created_at: Timestamp,
}

impl ScimTokenView {
    pub fn new(
        settings: &Settings,
        ScimToken { id, prefix, created_at, .. }: ScimToken,
    ) -> Result<Self> {
        Ok(Self {
            id,
            prefix,
            base_url: scim::base_url(settings)?,
            created_at: Timestamp(created_at),
        })
    }
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "NewScimToken")]
pub struct NewScimTokenView {
    #[serde(flatten)]
    listed: ScimTokenView,
    /// It is shown this once.
    token: String,
}

impl NewScimTokenView {
    pub fn new(settings: &Settings, (stored, token): (ScimToken, SecretString)) -> Result<Self> {
        Ok(Self {
            listed: ScimTokenView::new(settings, stored)?,
            token: token.expose_secret().to_owned(),
        })
    }
}
