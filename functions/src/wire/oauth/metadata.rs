//! What the discovery document says of the OAuth provider.

use latchkey_shared::{
    Result,
    settings::Settings,
    values::oauth::{GrantType, ORG, OWN_SCOPES, ROLE},
};
use schemars::JsonSchema;
use serde::Serialize;

type Names = &'static [&'static str];

const WITH_SECRET: Names = &["client_secret_basic", "client_secret_post"];
const WITH_OR_WITHOUT: Names = &["client_secret_basic", "client_secret_post", "none"];
const CLAIMS: &str = "iss sub aud exp iat auth_time amr sid nonce name preferred_username email \
    email_verified phone_number phone_number_verified groups role";
const ORG_CLAIMS: [&str; 4] = ["org_id", "org_slug", "org_role", "org_permissions"];

#[derive(Serialize, JsonSchema)]
pub(crate) struct ProviderMetadata {
    authorization_endpoint: String,
    token_endpoint: String,
    userinfo_endpoint: String,
    revocation_endpoint: String,
    introspection_endpoint: String,
    end_session_endpoint: String,
    device_authorization_endpoint: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    registration_endpoint: Option<String>,
    client_id_metadata_document_supported: bool,
    scopes_supported: Vec<String>,
    claims_supported: Vec<&'static str>,
    grant_types_supported: [GrantType; 4],
    response_modes_supported: Names,
    code_challenge_methods_supported: Names,
    prompt_values_supported: Names,
    token_endpoint_auth_methods_supported: Names,
    revocation_endpoint_auth_methods_supported: Names,
    introspection_endpoint_auth_methods_supported: Names,
    authorization_response_iss_parameter_supported: bool,
    claims_parameter_supported: bool,
    request_parameter_supported: bool,
    request_uri_parameter_supported: bool,
}

impl ProviderMetadata {
    pub(crate) fn of(settings: &Settings) -> Result<Self> {
        let are_open = settings.clients.are_open;
        let open_scopes = settings.clients.open_scopes.iter().map(String::as_str);
        let has_orgs = settings.has_orgs();
        let own_scopes =
            Vec::from_iter(OWN_SCOPES.into_iter().chain([ROLE]).chain(has_orgs.then_some(ORG)));
        let open_scopes = open_scopes.filter(|scope| are_open && !own_scopes.contains(scope));
        Ok(Self {
            authorization_endpoint: settings.oauth_url("authorize")?,
            token_endpoint: settings.oauth_url("token")?,
            userinfo_endpoint: settings.oauth_url("userinfo")?,
            revocation_endpoint: settings.oauth_url("revoke")?,
            introspection_endpoint: settings.oauth_url("introspect")?,
            end_session_endpoint: settings.oauth_url("end-session")?,
            device_authorization_endpoint: settings.oauth_url("device-authorization")?,
            registration_endpoint: are_open.then_some(settings.oauth_url("register")?),
            client_id_metadata_document_supported: settings.clients.takes_documents,
            scopes_supported: own_scopes
                .iter()
                .copied()
                .chain(open_scopes)
                .map(str::to_owned)
                .collect(),
            claims_supported: CLAIMS
                .split(' ')
                .chain(ORG_CLAIMS.into_iter().filter(|_| has_orgs))
                .collect(),
            grant_types_supported: GrantType::ALL,
            response_modes_supported: &["query"],
            code_challenge_methods_supported: &["S256"],
            prompt_values_supported: &["none", "login", "consent", "select_account", "create"],
            token_endpoint_auth_methods_supported: WITH_OR_WITHOUT,
            revocation_endpoint_auth_methods_supported: WITH_OR_WITHOUT,
            introspection_endpoint_auth_methods_supported: WITH_SECRET,
            authorization_response_iss_parameter_supported: true,
            claims_parameter_supported: false,
            request_parameter_supported: false,
            request_uri_parameter_supported: false,
        })
    }
}
