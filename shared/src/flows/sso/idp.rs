//! Naming a connection's provider, from what its admin has typed or pasted.

use std::time::Duration;

use http::Request;
use secrecy::{ExposeSecret, SecretString};

use crate::{
    Error, Latchkey, Reason, Result,
    flows::providers::manage::is_id,
    net::{public_hosts::PublicHosts, web::Limits},
    problem,
    records::{Connection, Idp, OpenId, Protocol, Provider, Saml},
    saml::{
        self, Certificate,
        metadata::{self, Described},
    },
    values::{Destination, trim_pasted},
};

const MOST_SECRET_BYTES: usize = 2048;
const MOST_ENTITY_ID_BYTES: usize = 1024;
const MOST_CERTIFICATES: usize = 6;
const FETCHING: Limits = Limits { time: Duration::from_secs(4), bytes: 256 * 1024 };

#[derive(Default)]
pub struct IdpFields {
    pub issuer: Option<Destination>,
    pub client_id: Option<String>,
    pub client_secret: Option<SecretString>,

    pub metadata_xml: Option<String>,
    pub metadata_url: Option<Destination>,
    pub idp_entity_id: Option<String>,
    pub sso_url: Option<Destination>,
    pub certificates: Option<Vec<String>>,
}

impl IdpFields {
    pub(super) fn is_empty(&self) -> bool {
        !self.has_open_id() && self.saml_sources() == 0
    }

    fn has_open_id(&self) -> bool {
        self.issuer.is_some() || self.client_id.is_some() || self.client_secret.is_some()
    }

    fn saml_sources(&self) -> usize {
        let by_hand =
            self.idp_entity_id.is_some() || self.sso_url.is_some() || self.certificates.is_some();
        [self.metadata_xml.is_some(), self.metadata_url.is_some(), by_hand]
            .into_iter()
            .filter(|it| *it)
            .count()
    }

    /// A provider that is not the last one has yet to show that it works.
    pub(super) async fn apply(&self, app: &Latchkey, connection: &mut Connection) -> Result<()> {
        let (idp, is_same) = match (connection.protocol, self.has_open_id(), self.saml_sources()) {
            (Protocol::Oidc, _, 0) => self.open_id(app, connection).await?,
            (Protocol::Saml, false, 1) => Box::pin(self.saml(app, connection.saml())).await?,
            (Protocol::Oidc, ..) => {
                return Err(misplaced("oidc takes issuer, clientId and clientSecret"));
            }
            (Protocol::Saml, ..) => {
                return Err(misplaced(
                    "saml takes one of metadataXml, metadataUrl, or idpEntityId with ssoUrl and certificates",
                ));
            }
        };
        if !is_same {
            (connection.has_worked, connection.last_trial) = (false, None);
        }
        connection.idp = Some(idp);
        Ok(())
    }

    async fn open_id(&self, app: &Latchkey, connection: &Connection) -> Result<(Idp, bool)> {
        let had = connection.open_id();
        let issuer = match &self.issuer {
            Some(url) => issuer(app, url)?,
            None => had.ok_or_else(|| missing("issuer"))?.issuer.clone(),
        };
        let client_id = self.client_id.as_deref().map(trim_pasted).or(had.map(|it| &*it.client_id));
        let client_id = client_id.ok_or_else(|| missing("clientId"))?.to_owned();
        if !is_id(&client_id) {
            return Err(Error::field(
                "clientId",
                problem!(InvalidValue, "error-client-id-invalid"),
            ));
        }
        let same = had.filter(|had| had.issuer == issuer && had.client_id == client_id);
        let secret = match self.client_secret.as_ref().map(|it| trim_pasted(it.expose_secret())) {
            Some(secret) if (1..=MOST_SECRET_BYTES).contains(&secret.len()) => {
                let owner = Provider::secret_owner(&Connection::provider_name(connection.id));
                app.root_key().await?.seal(&owner, secret.as_bytes())?
            }
            Some(_) => {
                let problem = problem!(WrongLength, "error-client-secret-invalid");
                return Err(Error::field("clientSecret", problem));
            }
            // If it were kept for another issuer, whoever named that one would be sent it.
            None if had.is_some() && same.is_none() => {
                let problem = problem!(Required, "error-client-secret-again");
                return Err(Error::field("clientSecret", problem));
            }
            None => same.ok_or_else(|| missing("clientSecret"))?.secret.clone(),
        };
        Ok((Idp::OpenId(OpenId { issuer, client_id, secret }), same.is_some()))
    }

    async fn saml(&self, app: &Latchkey, had: Option<&Saml>) -> Result<(Idp, bool)> {
        let idp = match (&self.metadata_xml, &self.metadata_url) {
            (Some(xml), _) => from_metadata(app, xml, None, "metadataXml")?,
            (_, Some(url)) => fetch(app, url).await?,
            (None, None) => {
                let entity_id =
                    self.idp_entity_id.as_deref().map(trim_pasted).or(had.map(|it| &*it.entity_id));
                let sso_url = self.sso_url.as_ref().or(had.map(|it| &it.sso_url));
                let certificates = self.certificates.as_deref().map(certificates_in).transpose()?;
                let certificates = certificates.or(had.map(|it| it.certificates.clone()));
                let described = Described {
                    entity_id: entity_id.ok_or_else(|| missing("idpEntityId"))?.to_owned(),
                    sso_url: sso_url.ok_or_else(|| missing("ssoUrl"))?.as_str().to_owned(),
                    certificates: certificates.ok_or_else(|| missing("certificates"))?,
                };
                saml_of(app, described, None, ["idpEntityId", "ssoUrl", "certificates"])?
            }
        };
        let shares_a_key =
            |had: &Saml| had.certificates.iter().any(|it| idp.certificates.contains(it));
        let is_same = had.is_some_and(|had| {
            had.entity_id == idp.entity_id && had.sso_url == idp.sso_url && shares_a_key(had)
        });
        Ok((Idp::Saml(idp), is_same))
    }
}

pub(super) fn require_available(protocol: Protocol) -> Result<()> {
    if protocol == Protocol::Saml && !saml::IS_AVAILABLE {
        let why = "SAML is left out on this platform. It works on Linux, on macOS and on AWS";
        return Err(Error::field("type", Reason::InvalidValue.because(why)));
    }
    Ok(())
}

/// Of a chain only the first counts, since its issuers must not sign anyone in.
fn certificates_in(texts: &[String]) -> Result<Vec<Certificate>> {
    let unreadable =
        || Error::field("certificates", problem!(InvalidValue, "error-certificate-unreadable"));
    texts.iter().map(|text| Certificate::parse(text).ok_or_else(unreadable)).collect()
}

fn missing(field: &'static str) -> Error {
    Error::field(field, problem!(Required, "error-required", field = field))
}

fn misplaced(why: &str) -> Error {
    Error::form(Reason::UnexpectedField.because(why))
}

fn not_public(field: &'static str) -> Error {
    Error::field(field, problem!(InvalidValue, "error-url-not-public"))
}

fn is_public(app: &Latchkey, url: &Destination) -> bool {
    url.as_str().parse().is_ok_and(|url| PublicHosts::of(&app.settings).admit(&url).is_ok())
}

/// Providers show the discovery document's URL more often than the issuer, so either is taken.
fn issuer(app: &Latchkey, url: &Destination) -> Result<Destination> {
    let text = url.as_str().split("/.well-known/openid-configuration").next().unwrap_or_default();
    let issuer = Destination::parse(text, app.settings.platform).ok();
    issuer
        .filter(|it| is_public(app, it) && !text.contains('?'))
        .ok_or_else(|| not_public("issuer"))
}

pub(super) async fn fetch(app: &Latchkey, url: &Destination) -> Result<Saml> {
    const FIELD: &str = "metadataUrl";
    if !is_public(app, url) {
        return Err(not_public(FIELD));
    }
    let failed = |cause: String| {
        Error::field(FIELD, problem!(InvalidValue, "error-metadata-not-fetched", cause = cause))
    };
    let answer = app.public_web().send(Request::get(url.as_str()), String::new(), FETCHING).await;
    let answer = answer.map_err(|failure| failed(failure.to_string()))?;
    if answer.status != 200 {
        return Err(failed(format!("it answered {}", answer.status)));
    }
    from_metadata(app, &String::from_utf8_lossy(&answer.body), Some(url), FIELD)
}

fn from_metadata(
    app: &Latchkey,
    xml: &str,
    url: Option<&Destination>,
    field: &'static str,
) -> Result<Saml> {
    let unreadable = |cause| {
        let start = String::from_iter(trim_pasted(xml).chars().take(20)).to_ascii_lowercase();
        let is = |what: &str| start.starts_with(what);
        let problem = if is("http") {
            problem!(InvalidValue, "error-metadata-is-url")
        } else if is("-----begin") {
            problem!(InvalidValue, "error-metadata-is-certificate")
        } else if is("<!doctype html") || is("<html") {
            problem!(InvalidValue, "error-metadata-is-page")
        } else {
            problem!(InvalidValue, "error-metadata-unreadable", cause = cause)
        };
        Error::field(field, problem)
    };
    saml_of(app, metadata::read(xml).map_err(unreadable)?, url, [field; 3])
}

/// `fields` are those to blame for the entity id, the URL and the certificates.
fn saml_of(
    app: &Latchkey,
    Described { entity_id, sso_url, mut certificates }: Described,
    metadata_url: Option<&Destination>,
    fields: [&'static str; 3],
) -> Result<Saml> {
    if !(1..=MOST_ENTITY_ID_BYTES).contains(&entity_id.len()) {
        return Err(Error::field(fields[0], problem!(WrongLength, "error-entity-id-invalid")));
    }
    // Only browsers go there, so it may be on the customer's own network.
    let sso_url = Destination::parse(&sso_url, app.settings.platform);
    let sso_url = sso_url
        .map_err(|_| Error::field(fields[1], problem!(InvalidValue, "error-sso-url-invalid")))?;
    certificates.retain(|certificate| app.now() < certificate.expires_at);
    certificates.sort_by_cached_key(|it| (std::cmp::Reverse(it.expires_at), it.fingerprint()));
    certificates.dedup();
    if !(1..=MOST_CERTIFICATES).contains(&certificates.len()) {
        let problem =
            problem!(InvalidValue, "error-certificates-invalid", most = MOST_CERTIFICATES);
        return Err(Error::field(fields[2], problem));
    }
    Ok(Saml {
        entity_id,
        sso_url,
        certificates,
        metadata_url: metadata_url.cloned(),
        checked_at: app.now(),
    })
}
