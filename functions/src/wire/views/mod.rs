//! The shapes of answers that several endpoints share.

pub(crate) mod client;
pub(crate) mod hook;
pub(crate) mod org;
pub(crate) mod provider;
pub(crate) mod sso;

use latchkey_shared::{
    Profile, Timestamp,
    flows::sessions::devices::Device,
    guards::{door::SignIn, orgs::Standing},
    records::{Actor, ApiKey, Event, EventKind, User},
    settings::Settings,
    store::Page,
};
use schemars::JsonSchema;
use secrecy::{ExposeSecret, SecretString};
use serde::Serialize;
use uuid::Uuid;

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "SignedIn")]
pub(crate) struct SignedInView<'a> {
    user: SignedInUser<'a>,
    /// Repeats `tokens.accessToken`.
    token: &'a str,
    tokens: Tokens<'a>,
    /// The organisation that the token is for, or null. Left out while organisations are off.
    #[serde(skip_serializing_if = "Option::is_none")]
    org: Option<Option<&'a Standing>>,
    /// Only when a sign-in link has first proved the email, and so removed the password.
    #[serde(skip_serializing_if = "Option::is_none")]
    password_removed: Option<bool>,
    /// Only when the account needs a second factor and has none. The token then serves only to add one, or to sign out.
    #[serde(skip_serializing_if = "Option::is_none")]
    mfa_enrolment_required: Option<bool>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct SignedInUser<'a> {
    #[serde(flatten)]
    profile: Profile,
    /// Only on registration.
    #[serde(skip_serializing_if = "Option::is_none")]
    api_key: Option<&'a str>,
    /// Only when someone other than the email's owner may have chosen the name, username, phone or metadata. Show them. Any PATCH /me ends it.
    #[serde(skip_serializing_if = "Option::is_none")]
    profile_inherited: Option<bool>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Tokens<'a> {
    access_token: &'a str,
    /// Left out in cookie mode.
    #[serde(skip_serializing_if = "Option::is_none")]
    refresh_token: Option<&'a str>,
    /// The access token's lifetime in seconds.
    expires_in: u64,
}

impl<'a> SignedInView<'a> {
    pub(crate) fn new(settings: &Settings, SignIn { user, tokens }: &'a SignIn) -> Self {
        let access_token = tokens.access_token.expose_secret();
        Self {
            user: SignedInUser {
                profile: user.into(),
                api_key: None,
                profile_inherited: user.has_inherited_profile.then_some(true),
            },
            token: access_token,
            tokens: Tokens {
                access_token,
                refresh_token: Some(tokens.refresh_token.expose_secret()),
                expires_in: tokens.expires_in.as_secs(),
            },
            org: settings.has_orgs().then_some(tokens.org.as_ref()),
            password_removed: None,
            mfa_enrolment_required: tokens.must_enrol.then_some(true),
        }
    }

    pub(crate) fn with_api_key(mut self, api_key: Option<&'a SecretString>) -> Self {
        self.user.api_key = api_key.map(ExposeSecret::expose_secret);
        self
    }

    pub(crate) fn with_password_removed(self, is_removed: bool) -> Self {
        Self { password_removed: is_removed.then_some(true), ..self }
    }

    pub(super) fn without_refresh_token(mut self) -> Self {
        self.tokens.refresh_token = None;
        self
    }
}

/// Only for the OpenAPI document.
#[derive(JsonSchema)]
#[schemars(untagged, inline)]
#[expect(dead_code)]
pub(crate) enum SignedInOr<'a, T> {
    SignedIn(Box<SignedInView<'a>>),
    Otherwise(T),
}

/// What the username and mail APIs answer a sign-in with.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub(crate) struct TokenPair<'a> {
    access_token: &'a str,
    refresh_token: &'a str,
}

impl<'a> From<&'a SignIn> for TokenPair<'a> {
    fn from(SignIn { tokens, .. }: &'a SignIn) -> Self {
        Self {
            access_token: tokens.access_token.expose_secret(),
            refresh_token: tokens.refresh_token.expose_secret(),
        }
    }
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct OneUser {
    user: Profile,
}

impl From<&User> for OneUser {
    fn from(user: &User) -> Self {
        Self { user: user.into() }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "{T}List")]
pub(crate) struct List<T> {
    items: Vec<T>,
    /// Null on the last page. A page before that may be short.
    next_cursor: Option<String>,
}

impl<T> List<T> {
    /// For a list that is never long.
    pub(crate) fn whole(items: impl IntoIterator<Item = T>) -> Self {
        Self { items: items.into_iter().collect(), next_cursor: None }
    }

    pub(crate) fn of<R>(page: Page<R>, view: impl FnMut(R) -> T) -> Self {
        Self { items: page.items.into_iter().map(view).collect(), next_cursor: page.next_cursor }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Session")]
pub(crate) struct SessionView {
    id: Uuid,
    created_at: Timestamp,
    /// The last sign-in or refresh.
    last_used_at: Timestamp,
    ip: String,
    user_agent: Option<String>,
    current: bool,
    /// Only for a sign-in to an OAuth client.
    #[serde(skip_serializing_if = "Option::is_none")]
    client_id: Option<String>,
    /// Likewise. An open client chooses its own name.
    #[serde(skip_serializing_if = "Option::is_none")]
    client_name: Option<String>,
}

impl SessionView {
    pub(crate) fn new(Device { session, client }: Device, current_id: Option<Uuid>) -> Self {
        Self {
            id: session.id,
            created_at: Timestamp(session.created_at),
            last_used_at: Timestamp(session.last_used_at),
            ip: session.ip.to_string(),
            user_agent: session.user_agent,
            current: current_id == Some(session.id),
            client_name: client.as_ref().map(|client| client.name.to_string()),
            client_id: client.map(|client| client.id),
        }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Event")]
pub(crate) struct EventView {
    r#type: EventKind,
    at: Timestamp,
    ip: Option<String>,
    user_agent: Option<String>,
    /// The id of the user who did it, `operator` for the command line, or null if unknown.
    actor: Option<String>,
    /// The email that was left, the provider, the client, or the prefix of the API key. `all` for every key. For `profile_changed`, which of `groups` and `appMetadata` changed.
    #[serde(skip_serializing_if = "Option::is_none")]
    detail: Option<String>,
}

impl From<Event> for EventView {
    fn from(event: Event) -> Self {
        Self {
            r#type: event.kind,
            at: Timestamp(event.at),
            ip: event.ip.map(|ip| ip.to_string()),
            user_agent: event.user_agent,
            detail: event.detail,
            actor: match event.actor {
                Actor::User(id) => Some(id.to_string()),
                Actor::Operator => Some("operator".to_owned()),
                Actor::Unknown => None,
            },
        }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ApiKey")]
pub struct ApiKeyView {
    id: Uuid,
    name: String,
    prefix: String,
    scopes: Vec<String>,
    created_at: Timestamp,
    expires_at: Option<Timestamp>,
    /// Only when the key is made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) key: Option<String>,
}

impl From<ApiKey> for ApiKeyView {
    fn from(key: ApiKey) -> Self {
        Self {
            id: key.id,
            name: key.name.to_string(),
            prefix: key.prefix,
            scopes: key.scopes.as_slice().to_vec(),
            created_at: Timestamp(key.created_at),
            expires_at: key.expires_at.map(Timestamp),
            key: None,
        }
    }
}
