//! The commands for an organisation's single sign-on.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use latchkey_functions::{
    ConnectionView, DomainView, NewScimTokenView, ScimTokenView, SetupLinkView,
};
use latchkey_shared::{
    Latchkey,
    flows::{
        admin::Admin,
        sso::{connections::ConnectionFields, domains::DomainFields, idp::IdpFields},
    },
    records::Protocol,
    values::{Attributes, Destination, Domain},
};
use serde_json::json;
use uuid::Uuid;

use super::Which;
use crate::{
    Failure,
    commands::{
        output::{print, print_fields, print_list},
        prompt,
        user_fields::json,
    },
    target::Target,
};

#[derive(Subcommand)]
pub(in crate::commands) enum Sso {
    /// Print a link on which the customer's IT admin sets up single sign-on. It replaces the last
    SetupLink(Which),
    /// End an organisation's set-up link
    EndSetupLink(Which),
    /// List an organisation's domains
    Domains(Which),
    /// Add a domain, or change one that is there
    AddDomain {
        #[command(flatten)]
        named: NamedDomain,
        /// Count it as proved, without DNS
        #[arg(long, value_name = "true|false", num_args = 0..=1, default_missing_value = "true", hide_possible_values = true)]
        verified: Option<bool>,
        /// Make anyone who has proved an email in it a member
        #[arg(long, value_name = "true|false", num_args = 0..=1, default_missing_value = "true", hide_possible_values = true)]
        auto_join: Option<bool>,
    },
    /// Look for a domain's TXT record
    VerifyDomain(NamedDomain),
    /// Take a domain from an organisation
    RemoveDomain(NamedDomain),
    /// List an organisation's connections
    Connections(Which),
    /// Show one connection, with the result of its last trial
    ShowConnection(NamedConnection),
    /// Add a connection to an organisation's identity provider
    AddConnection {
        #[command(flatten)]
        which: Which,
        #[arg(long = "type", value_name = "saml|oidc", value_parser = Protocol::parse)]
        protocol: Protocol,
        #[command(flatten)]
        options: ConnectionOptions,
    },
    /// Change a connection, turn it on, or require it
    UpdateConnection {
        #[command(flatten)]
        named: NamedConnection,
        #[command(flatten)]
        options: ConnectionOptions,
    },
    /// Print a URL that begins a trial sign-in. `show-connection` then has its result
    TryConnection(NamedConnection),
    /// Delete a connection. Its people keep their accounts and memberships
    RemoveConnection(NamedConnection),
    /// List an organisation's SCIM tokens
    ScimTokens(Which),
    /// Make a token with which an organisation's provider adds and removes members
    AddScimToken(Which),
    /// End a SCIM token. The members that it added stay
    RemoveScimToken {
        #[command(flatten)]
        which: Which,
        /// The token's id
        id: Uuid,
    },
}

#[derive(Args)]
pub(in crate::commands) struct NamedDomain {
    #[command(flatten)]
    which: Which,
    #[arg(value_parser = Domain::parse)]
    domain: Domain,
}

#[derive(Args)]
pub(in crate::commands) struct NamedConnection {
    #[command(flatten)]
    which: Which,
    /// The connection's id
    id: Uuid,
}

#[derive(Args)]
pub(in crate::commands) struct ConnectionOptions {
    /// An OpenID provider's issuer
    #[arg(long, value_name = "URL")]
    issuer: Option<String>,
    #[arg(long, value_name = "ID")]
    client_id: Option<String>,
    /// Read the client secret from standard input
    #[arg(long, conflicts_with = "secret_file")]
    secret_stdin: bool,
    /// Read the client secret from this file
    #[arg(long, value_name = "FILE")]
    secret_file: Option<PathBuf>,
    /// A file with a SAML provider's metadata
    #[arg(long, value_name = "FILE")]
    metadata_file: Option<PathBuf>,
    /// The URL of a SAML provider's metadata, which is then followed
    #[arg(long, value_name = "URL")]
    metadata_url: Option<String>,
    /// A SAML provider's entity ID, if you have no metadata
    #[arg(long, value_name = "ID")]
    idp_entity_id: Option<String>,
    /// Its sign-in URL
    #[arg(long, value_name = "URL")]
    sso_url: Option<String>,
    /// A file with one of its signing certificates, in PEM. Repeat it while two overlap
    #[arg(long, value_name = "FILE")]
    certificate: Vec<PathBuf>,
    /// Which attributes hold the email, the name and the groups, such as {"groups":"roles"}
    #[arg(long, value_name = "JSON", value_parser = parse_attributes)]
    attributes: Option<Attributes>,
    /// Let people sign in through it
    #[arg(long, value_name = "true|false", num_args = 0..=1, default_missing_value = "true", hide_possible_values = true)]
    active: Option<bool>,
    /// Shut every other way in for its domains
    #[arg(long, value_name = "true|false", num_args = 0..=1, default_missing_value = "true", hide_possible_values = true)]
    required: Option<bool>,
}

fn parse_attributes(text: &str) -> Result<Attributes, String> {
    Ok(Attributes::parse(&json(text)?)?)
}

impl ConnectionOptions {
    fn read(self, app: &Latchkey) -> Result<ConnectionFields, Failure> {
        let url = |text: Option<String>| {
            let url = text.map(|text| Destination::parse(&text, app.settings.platform));
            url.transpose().map_err(|why| format!("the URL {why}"))
        };
        let read = |path: &PathBuf| {
            // PowerShell saves it as UTF-16, with a mark that says so.
            std::fs::read(path)
                .map(|bytes| encoding_rs::UTF_8.decode(&bytes).0.into_owned())
                .map_err(|error| format!("cannot read {}: {error}", path.display()))
        };
        let secret = prompt::secret("secret", self.secret_stdin, self.secret_file.as_deref())?;
        let certificates = self.certificate.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        let idp = IdpFields {
            issuer: url(self.issuer)?,
            client_id: self.client_id,
            client_secret: secret.map(Into::into),
            metadata_xml: self.metadata_file.as_ref().map(read).transpose()?,
            metadata_url: url(self.metadata_url)?,
            idp_entity_id: self.idp_entity_id,
            sso_url: url(self.sso_url)?,
            certificates: Some(certificates).filter(|all| !all.is_empty()),
        };
        Ok(ConnectionFields {
            idp,
            attributes: self.attributes,
            active: self.active,
            required: self.required,
        })
    }
}

impl Sso {
    pub(super) async fn run(
        self,
        app: &Latchkey,
        admin: &Admin<'_>,
        target: &Target,
    ) -> Result<(), Failure> {
        let show = |configured| print_fields(target, &ConnectionView::new(app, configured)?);
        super::warn_if_off(app);
        match self {
            Self::SetupLink(which) => {
                let link = which.find(admin).await?.create_setup_link().await?;
                eprintln!(
                    "Whoever has this link can sign in as anyone in the organisation's domains."
                );
                print_fields(target, &SetupLinkView::from(link))
            }
            Self::EndSetupLink(which) => {
                which.find(admin).await?.end_setup_link().await?;
                print(target, &json!({"ended": true}), "The set-up link no longer works")
            }
            Self::Domains(which) => {
                let domains = which.find(admin).await?.domains().await?.into_iter();
                let columns = ["domain", "verified", "autoJoin", "txtName", "txtValue"];
                print_list(target, columns, domains.map(DomainView::from))
            }
            Self::AddDomain { named: NamedDomain { which, domain }, verified, auto_join } => {
                let (org, fields) =
                    (which.find(admin).await?, DomainFields { auto_join, verified });
                print_fields(target, &DomainView::from(org.add_domain(&domain, fields).await?))
            }
            Self::VerifyDomain(NamedDomain { which, domain }) => {
                let verified = which.find(admin).await?.verify_domain(&domain).await?;
                print_fields(target, &DomainView::from(verified))
            }
            Self::RemoveDomain(NamedDomain { which, domain }) => {
                which.find(admin).await?.delete_domain(&domain).await?;
                print(target, &json!({"removed": domain}), &format!("Removed {domain}"))
            }
            Self::Connections(which) => {
                let all = which.find(admin).await?.connections().await?.into_iter();
                let views =
                    all.map(|it| ConnectionView::new(app, it)).collect::<Result<Vec<_>, _>>()?;
                print_list(target, ["id", "type", "active", "required"], views.into_iter())
            }
            Self::ShowConnection(NamedConnection { which, id }) => {
                show(which.find(admin).await?.connection(id).await?)
            }
            Self::AddConnection { which, protocol, options } => show(
                which.find(admin).await?.create_connection(protocol, &options.read(app)?).await?,
            ),
            Self::UpdateConnection { named: NamedConnection { which, id }, options } => {
                show(which.find(admin).await?.update_connection(id, &options.read(app)?).await?)
            }
            Self::TryConnection(NamedConnection { which, id }) => {
                match which.find(admin).await?.begin_trial(id, None).await? {
                    Some(url) => print(target, &json!({"url": url}), &url),
                    None => Err("the trial failed at once. `show-connection` says why".into()),
                }
            }
            Self::RemoveConnection(NamedConnection { which, id }) => {
                which.find(admin).await?.delete_connection(id).await?;
                print(target, &json!({"removed": id}), &format!("Removed {id}"))
            }
            Self::ScimTokens(which) => {
                let all = which.find(admin).await?.scim_tokens().await?.into_iter();
                let views = all.map(|it| ScimTokenView::new(&app.settings, it));
                let views = views.collect::<Result<Vec<_>, _>>()?;
                print_list(target, ["id", "prefix", "createdAt"], views.into_iter())
            }
            Self::AddScimToken(which) => {
                let made = which.find(admin).await?.create_scim_token().await?;
                print_fields(target, &NewScimTokenView::new(&app.settings, made)?)
            }
            Self::RemoveScimToken { which, id } => {
                which.find(admin).await?.delete_scim_token(id).await?;
                print(target, &json!({"removed": id}), &format!("Removed {id}"))
            }
        }
    }
}
