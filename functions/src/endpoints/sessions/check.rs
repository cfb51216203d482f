//! Checking a credential.

use latchkey_shared::{
    Error, Result, Timestamp,
    guards::{
        caller::Caller,
        clients::bearer::{ClientCaller, Holder},
        orgs::{KeyCaller, Standing},
        requirements::Requirements,
    },
    records::Method,
    settings::Settings,
    tokens::KeyUse,
    values::{CredentialKind, Role},
};
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::{Map, Value};
use uuid::Uuid;

use crate::{
    http::{Access, Function, Message, Parameter, Reply, Request, Route},
    needs::{Memory, Right::*},
};

pub(super) static FUNCTION: Function = Function {
    name: "check",
    key_use: KeyUse::Verify,
    memory: Memory::Least,
    rights: &[CheckTokens],
    routes: &[
        Route::new("GET", "/api/v1/auth/check", |r| Box::pin(check(r)))
            .about(
                "check", Access::TokenOrApiKey,
                "Check a credential, revocation included, for another service or a proxy",
            )
            .query(&[
                Parameter {
                    name: "role",
                    description: "Answer 403 unless the account has one of these roles, separated by commas",
                },
                Parameter {
                    name: "group",
                    description: "Answer 403 unless the account is in one of these groups, separated by commas",
                },
                Parameter {
                    name: "scope",
                    description: "Answer 403 unless an API key or a client's token has one of these scopes, separated by commas. Anyone can put any scope on a key, so with audience a key counts only if credential names apiKey",
                },
                Parameter {
                    name: "audience",
                    description: "Also accept an OAuth client's token for one of these audiences, separated by commas",
                },
                Parameter {
                    name: "credential",
                    description: "Answer 403 unless the credential is of one of these kinds, separated by commas: session, apiKey, client or orgKey. An organisation's key is accepted only if it is named here",
                },
                Parameter {
                    name: "org",
                    description: "Answer 403 unless the credential is for one of these organisations, by id, separated by commas",
                },
                Parameter {
                    name: "orgRole",
                    description: "Answer 403 unless it has one of these roles in its organisation, separated by commas. Anyone may own an organisation, so name it too, or compare org.id",
                },
                Parameter {
                    name: "permission",
                    description: "Likewise, for one of these permissions",
                },
            ])
            .answers::<Identity>(200)
            .refuses(&[400]),
        Route::new("GET", "/api/auth", |r| Box::pin(authenticated(r)))
            .about("usernameApiCheck", Access::Session, "Check an access token")
            .answers::<String>(200),
        Route::new("GET", "/api/auth/admin-only", |r| Box::pin(admin_only(r)))
            .about("usernameApiCheckAdmin", Access::Admin, "Check that an access token is an admin's")
            .answers::<String>(200),
        Route::new("GET", "/auth/protected-route", |r| Box::pin(protected_route(r)))
            .about("mailApiCheck", Access::Session, "Check an access token")
            .answers::<Message<'_>>(200),
    ],
};

/// Who is calling. The Lambda authorizer passes on the same fields.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Identity {
    /// Null only for a client that acts for no user, and for an organisation's key.
    user_id: Option<Uuid>,
    email: Option<String>,
    email_verified: bool,
    username: Option<String>,
    /// Null for an organisation's key, and for a client unless it is first-party and has the scope role.
    role: Option<String>,
    groups: Vec<String>,
    app_metadata: Option<Map<String, Value>>,
    /// An API key's or a client's scopes. Empty for a session.
    scopes: Vec<String>,
    credential: CredentialKind,
    /// How the session's user signed in. Empty for an API key.
    amr: Vec<Method>,
    /// When they did. Null for an API key.
    auth_time: Option<Timestamp>,
    /// Only for a client's token.
    #[serde(skip_serializing_if = "Option::is_none")]
    client_id: Option<String>,
    /// Likewise: the APIs that it is for.
    #[serde(skip_serializing_if = "Option::is_none")]
    audiences: Option<Vec<String>>,
    /// The credential's organisation as it is now, or null. Left out while organisations are off.
    #[serde(skip_serializing_if = "Option::is_none")]
    org: Option<Option<Standing>>,
    /// Only for an organisation's key.
    #[serde(skip_serializing_if = "Option::is_none")]
    key_id: Option<Uuid>,
}

impl Identity {
    pub(crate) fn of(settings: &Settings, holder: &Holder) -> Self {
        let identity = match holder {
            Holder::Own(caller, _) => Self::own(caller, holder.kind()),
            Holder::Client(caller) => Self::of_client(caller),
            Holder::OrgKey(KeyCaller { key_id, .. }) => {
                Self { key_id: Some(*key_id), ..Self::of_nobody(holder.kind()) }
            }
        };
        Self { org: settings.has_orgs().then(|| holder.org().cloned()), ..identity }
    }

    fn of_nobody(credential: CredentialKind) -> Self {
        Self {
            user_id: None,
            email: None,
            email_verified: false,
            username: None,
            role: None,
            groups: Vec::new(),
            app_metadata: None,
            scopes: Vec::new(),
            credential,
            amr: Vec::new(),
            auth_time: None,
            client_id: None,
            audiences: None,
            org: None,
            key_id: None,
        }
    }

    /// The client can call `/check` itself, so the answer shows no more than userinfo would.
    fn of_client(caller: &ClientCaller) -> Self {
        let claims = Value::from(caller.user_claims());
        let text = |claim: &str| claims[claim].as_str().map(str::to_owned);
        Self {
            user_id: caller.user_id(),
            email: text("email"),
            email_verified: claims["email_verified"] == true,
            username: text("preferred_username"),
            role: caller.role().map(ToString::to_string),
            groups: caller.groups().to_vec(),
            scopes: caller.terms.scopes.clone(),
            amr: caller.login().map(|(_, methods)| methods.to_vec()).unwrap_or_default(),
            auth_time: caller.login().map(|(at, _)| Timestamp(at)),
            client_id: Some(caller.client_id().to_owned()),
            audiences: Some(caller.terms.resources.iter().map(ToString::to_string).collect()),
            ..Self::of_nobody(CredentialKind::Client)
        }
    }

    fn own(caller: &Caller, credential: CredentialKind) -> Self {
        let (user, session) = (&caller.user, caller.session());
        Self {
            user_id: Some(user.id),
            email: user.email.as_ref().map(ToString::to_string),
            email_verified: user.email_verified,
            username: user.username.as_ref().map(ToString::to_string),
            role: Some(user.role.to_string()),
            groups: user.groups.as_slice().to_vec(),
            app_metadata: user.app_metadata.as_ref().map(|metadata| metadata.to_object()),
            scopes: caller.api_key_scopes().unwrap_or_default().to_vec(),
            amr: session.map(|session| session.methods.clone()).unwrap_or_default(),
            auth_time: session.map(|session| Timestamp(session.created_at)),
            ..Self::of_nobody(credential)
        }
    }
}

async fn check(request: &Request<'_>) -> Result<Reply> {
    let requirements = Requirements::parse(&request.app.settings, request.query_pairs())?;
    let caller =
        requirements.admit(request.app, request.requester.clone(), request.credential()?).await?;
    Ok(Reply::json(&Identity::of(&request.app.settings, &caller)))
}

async fn authenticated(request: &Request<'_>) -> Result<Reply> {
    token_holder(request).await?;
    Ok(Reply::json(&"You are authenticated!"))
}

async fn admin_only(request: &Request<'_>) -> Result<Reply> {
    token_holder(request).await?.require_role(&Role::admin())?;
    Ok(Reply::json(&"You are an admin!"))
}

async fn protected_route(request: &Request<'_>) -> Result<Reply> {
    token_holder(request).await?;
    Ok(Reply::message("This is a protected resource."))
}

/// The username and mail APIs know nothing of API keys.
async fn token_holder(request: &Request<'_>) -> Result<Caller> {
    Some(request.caller().await?)
        .filter(|caller| caller.api_key_scopes().is_none())
        .ok_or(Error::Unauthenticated)
}
