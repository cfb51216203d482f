//! `latchkey clients`.

use clap::{Args, Subcommand};
use latchkey_functions::ClientView;
use latchkey_shared::{
    flows::{admin::Admin, clients::manage::ClientFields},
    records::OAuthClient,
    values::{
        Name, Scopes,
        oauth::{Audience, ClientType, GrantType, RedirectUri, parse_list},
    },
};
use secrecy::SecretString;
use serde_json::json;

use super::output;
use crate::{Failure, target::Target};

#[derive(Subcommand)]
pub(super) enum Clients {
    /// Add a client, and print its id and secret
    Add {
        /// What users see on the consent page
        name: String,
        /// confidential for a server, which gets a secret; public for a browser, a phone or a command
        #[arg(long = "type", value_name = "TYPE", value_parser = ClientType::parse)]
        kind: ClientType,
        #[command(flatten)]
        fields: Fields,
    },
    /// List the clients that admins have added
    List {
        /// List those that no admin added instead
        #[arg(long)]
        open: bool,
    },
    /// Show one client, by its clientId
    Show { id: String },
    /// Change a client. A list that is given replaces the old one, and "" empties it
    Update {
        id: String,
        /// What users see on the consent page
        #[arg(long)]
        name: Option<String>,
        #[command(flatten)]
        fields: Fields,
    },
    /// Give a client a new secret. The old one stops working
    RotateSecret { id: String },
    /// Delete a client. Its tokens stop working
    Delete { id: String },
}

#[derive(Args)]
pub(super) struct Fields {
    /// Where it takes users back. Repeat it for more
    #[arg(long, value_name = "URI")]
    redirect_uri: Option<Vec<String>>,
    /// Where it takes them back after signing out. Repeat it for more
    #[arg(long, value_name = "URI")]
    post_logout_redirect_uri: Option<Vec<String>>,
    /// Separated by commas: authorization_code, refresh_token, client_credentials, device_code. At first the first two
    #[arg(long, value_name = "LIST")]
    grant_types: Option<Vec<String>>,
    /// Separated by commas. At first openid, profile, email, phone, groups and offline_access
    #[arg(long, value_name = "LIST")]
    scopes: Option<Vec<String>>,
    /// The APIs that it may ask tokens for, separated by commas
    #[arg(long, value_name = "LIST")]
    audiences: Option<Vec<String>>,
    /// Do not ask users for consent, except on the device grant
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    first_party: Option<bool>,
}

impl Clients {
    pub(super) async fn run(self, target: &Target) -> Result<(), Failure> {
        let app = target.open().await?;
        let admin = Admin::operator(&app);
        let shown = match self {
            Self::Add { name, kind, fields } => {
                admin.add_client(Name::parse(&name)?, kind, &fields.parse()?).await?
            }
            Self::Show { id } => (admin.client(&id).await?, None),
            Self::Update { id, name, fields } => {
                let name = name.as_deref().map(Name::parse).transpose()?;
                (admin.update_client(&id, name.as_ref(), &fields.parse()?).await?, None)
            }
            Self::RotateSecret { id } => admin.replace_client_secret(&id).await?,
            Self::List { open } => {
                let clients =
                    output::every_page(async |page| admin.clients(open, page).await).await?;
                let text = table(&clients);
                let views = Vec::from_iter(clients.into_iter().map(ClientView::from));
                return output::print(target, &views, &text);
            }
            Self::Delete { id } => {
                admin.delete_client(&id).await?;
                return output::print(target, &json!({"deleted": id}), &format!("Deleted {id}"));
            }
        };
        show(target, shown)
    }
}

impl Fields {
    fn parse(&self) -> Result<ClientFields, Failure> {
        const COMMAS: &[char] = &[',', ' '];
        let audience = |text: &str| Audience::parse(text).map_err(|it| format!("An audience {it}"));
        let scopes = list("--scopes", &self.scopes, COMMAS, |scope| Ok(scope.to_owned()))?;
        let scopes = scopes.map(|it| Scopes::parse(&Vec::from_iter(it.iter().map(String::as_str))));
        Ok(ClientFields {
            redirect_uris: list("--redirect-uri", &self.redirect_uri, &[], RedirectUri::parse)?,
            post_logout_redirect_uris: list(
                "--post-logout-redirect-uri",
                &self.post_logout_redirect_uri,
                &[],
                RedirectUri::parse,
            )?,
            grant_types: list("--grant-types", &self.grant_types, COMMAS, GrantType::parse)?,
            scopes: scopes.transpose()?,
            audiences: list("--audiences", &self.audiences, COMMAS, audience)?,
            first_party: self.first_party,
        })
    }
}

fn list<T: PartialEq>(
    flag: &str,
    values: &Option<Vec<String>>,
    separators: &[char],
    parse: impl Fn(&str) -> Result<T, String>,
) -> Result<Option<Vec<T>>, String> {
    let Some(values) = values else { return Ok(None) };
    let items = values.iter().flat_map(|value| value.split(separators));
    let items = Vec::from_iter(items.filter(|item| !item.is_empty()));
    parse_list(&items, parse).map(Some).map_err(|problem| format!("{flag}: {problem}"))
}

fn show(
    target: &Target,
    (client, secret): (OAuthClient, Option<SecretString>),
) -> Result<(), Failure> {
    let has_secret = secret.is_some();
    if client.grant_types.contains(&GrantType::AuthorizationCode) && client.redirect_uris.is_empty()
    {
        eprintln!("This client has no --redirect-uri, so it cannot sign users in by a browser.");
    }
    output::print_fields(target, &ClientView::with_secret((client, secret)))?;
    if has_secret && !target.json {
        eprintln!("The secret is not shown again.");
    }
    Ok(())
}

fn table(clients: &[OAuthClient]) -> String {
    let line = |client: &OAuthClient| {
        let uris = Vec::from_iter(client.redirect_uris.iter().map(RedirectUri::as_str));
        [client.id.clone(), client.name.to_string(), uris.join(" ")]
    };
    let header = ["ID", "NAME", "REDIRECT URIS"].map(str::to_owned);
    output::table([header].into_iter().chain(clients.iter().map(line)))
}
