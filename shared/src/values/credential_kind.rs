use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub enum CredentialKind {
    Session,
    ApiKey,
    Client,
    OrgKey,
}

impl CredentialKind {
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        serde_json::from_value(text.into())
            .map_err(|_| "takes session, apiKey, client and orgKey".to_owned())
    }
}
