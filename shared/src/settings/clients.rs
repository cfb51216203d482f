//! The settings of the OAuth provider.

use super::parse::{self, Variables};
use crate::{
    Result,
    values::{CredentialKind, Scopes, oauth::Audience},
};

pub struct ClientSettings {
    /// Whether clients that no admin added are admitted.
    pub are_open: bool,
    /// Whether those include the ones with a metadata document.
    pub takes_documents: bool,
    pub(crate) open_resources: Vec<Audience>,
    pub open_scopes: Vec<String>,
    pub(crate) authorizer_audiences: Vec<Audience>,
    /// Empty for all but organisations' keys.
    pub(crate) authorizer_credentials: Vec<CredentialKind>,
}

impl ClientSettings {
    pub(super) fn read(vars: &Variables<'_>) -> Result<Self> {
        let scope = |text: &str| match Scopes::parse(&[text]) {
            Ok(_) => Ok(text.to_owned()),
            Err(_) => Err("must be 1 to 64 letters, digits or any of _ - . : /".to_owned()),
        };
        let openness = |text: &str| match text.to_ascii_lowercase().as_str() {
            "on" => Ok((true, true)),
            "registration" => Ok((true, false)),
            "off" => Ok((false, false)),
            _ => Err("must be on, registration or off".to_owned()),
        };
        let (are_open, takes_documents) =
            vars.get("LATCHKEY_OPEN_CLIENTS", openness)?.unwrap_or_default();
        Ok(Self {
            are_open,
            takes_documents,
            open_resources: vars.list("LATCHKEY_RESOURCES", Audience::parse)?,
            open_scopes: vars.list("LATCHKEY_OPEN_SCOPES", scope)?,
            authorizer_audiences: vars.list("LATCHKEY_AUTHORIZER_AUDIENCES", Audience::parse)?,
            authorizer_credentials: vars
                .filled_list("LATCHKEY_AUTHORIZER_CREDENTIALS", CredentialKind::parse)?,
        })
    }

    pub(super) fn check_resources(&self, own_audience: &str) -> Result<()> {
        if self.open_resources.iter().any(|resource| resource.is(own_audience)) {
            let problem = "cannot hold LATCHKEY_AUDIENCE, which is for your own apps' tokens";
            return Err(parse::bad("LATCHKEY_RESOURCES", problem));
        }
        Ok(())
    }
}
