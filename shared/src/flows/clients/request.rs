//! Reading an authorization request.

use std::time::Duration;

use uuid::Uuid;

use crate::{
    Latchkey,
    OAuthCode::{
        InvalidRequest, LoginRequired, RequestNotSupported, RequestUriNotSupported,
        UnsupportedResponseType,
    },
    Result, Time,
    clock::hours,
    guards::clients::{require_grant_type, terms},
    records::{AuthorizationRequest, CodeBinding, OAuthClient, Prompt},
    tokens,
    values::oauth::{ClientType, GrantType, OPENID, Parameters, RedirectUri},
};

/// Long enough to sign up and follow a mailed link.
const LIFETIME: Duration = hours(1);
/// `state` must fit in the redirect, and `nonce` in an ID token.
const MOST_BYTES: [(&str, usize); 3] = [("state", 4096), ("nonce", 512), ("login_hint", 320)];

/// Checks the redirect URI. Until it has passed, no error may be sent to the client.
pub(super) fn redirect_uri(client: &OAuthClient, request: &Parameters) -> Result<RedirectUri> {
    let is_openid = request.each("scope").iter().any(|it| it.split(' ').any(|it| it == OPENID));
    match (request.get("redirect_uri")?, &client.redirect_uris[..]) {
        (Some(asked), _) => registered(client, asked),
        (None, [only]) if !is_openid => Ok(only.clone()),
        (None, _) => Err(InvalidRequest.because("redirect_uri is required")),
    }
}

pub(super) fn registered(client: &OAuthClient, asked: &str) -> Result<RedirectUri> {
    let found = client.redirect_uris.iter().find_map(|uri| uri.admit(asked));
    found.ok_or_else(|| {
        // Only what can be a URI is quoted, so that a link cannot put sentences on the page.
        let sent = RedirectUri::parse(asked).map(|uri| format!(". The app sent {uri}"));
        let problem = "redirect_uri is not one of the client's redirect URIs";
        InvalidRequest.because(format!("{problem}{}", sent.unwrap_or_default()))
    })
}

pub(super) async fn parse(
    app: &Latchkey,
    client: &OAuthClient,
    redirect_uri: RedirectUri,
    request: &Parameters,
) -> Result<AuthorizationRequest> {
    refuse_unsupported(request)?;
    require_grant_type(client, GrantType::AuthorizationCode)?;
    for (name, most) in MOST_BYTES {
        if request.get(name)?.is_some_and(|value| value.len() > most) {
            return Err(InvalidRequest.because(format!("{name} must be at most {most} bytes")));
        }
    }
    let text = |name| Ok::<_, crate::Error>(request.get(name)?.map(str::to_owned));
    let (now, prompts) = (app.now(), prompts(request)?);
    Ok(AuthorizationRequest {
        id: Uuid::new_v4(),
        client_id: client.id.clone(),
        code: CodeBinding {
            redirect_uri,
            challenge: challenge(client, request)?,
            nonce: text("nonce")?,
        },
        terms: terms::asked(app, client, request)?,
        state: text("state")?,
        signed_in_since: signed_in_since(request, &prompts, now)?,
        prompts,
        login_hint: text("login_hint")?,
        wanted_user: wanted_user(app, client, request).await?,
        org: super::org_choice::asked_for(app, request)?,
        asked_at: now,
        expires_at: now + LIFETIME,
    })
}

fn refuse_unsupported(request: &Parameters) -> Result<()> {
    if request.get("request")?.is_some() {
        return Err(RequestNotSupported.because("Send the parameters in the query"));
    }
    if request.get("request_uri")?.is_some() {
        return Err(RequestUriNotSupported.because("Send the parameters in the query"));
    }
    if request.required("response_type")? != "code" {
        return Err(UnsupportedResponseType.because("response_type must be code"));
    }
    if request.get("response_mode")?.is_some_and(|mode| mode != "query") {
        return Err(InvalidRequest.because("response_mode must be query"));
    }
    Ok(())
}

/// The PKCE challenge. Only a confidential client that an admin added may omit it, because load
/// balancers and proxies have no PKCE.
fn challenge(client: &OAuthClient, request: &Parameters) -> Result<Option<String>> {
    let is_optional = client.kind() == ClientType::Confidential && !client.is_open();
    let is_hash = |text: &str| {
        text.len() == 43 && text.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
    };
    let problem = match (request.get("code_challenge")?, request.get("code_challenge_method")?) {
        (None, None) if is_optional => return Ok(None),
        (Some(challenge), Some("S256")) if is_hash(challenge) => return Ok(Some(challenge.into())),
        (None, _) => "code_challenge is required: use PKCE",
        (Some(_), Some("S256")) => "code_challenge must be a SHA-256 in base64url, with no padding",
        (Some(_), _) => "code_challenge_method must be S256",
    };
    Err(InvalidRequest.because(problem))
}

fn prompts(request: &Parameters) -> Result<Vec<Prompt>> {
    let words = request.get("prompt")?.unwrap_or_default().split_whitespace();
    let prompts = words.take(6).map(|word| serde_json::from_value(word.into()));
    match prompts.collect::<Result<Vec<Prompt>, _>>() {
        Ok(prompts) if prompts.len() == 1 || !prompts.contains(&Prompt::None) => Ok(prompts),
        _ => Err(InvalidRequest
            .because("prompt must be none, or any of login, consent, select_account and create")),
    }
}

/// Counted from the request, so that a slow user is not asked again and again.
fn signed_in_since(request: &Parameters, prompts: &[Prompt], now: Time) -> Result<Time> {
    let max_age = request.get("max_age")?.map(str::parse).transpose();
    let max_age = max_age.map_err(|_| InvalidRequest.because("max_age must be whole seconds"))?;
    Ok(match max_age {
        _ if prompts.contains(&Prompt::Login) => now,
        Some(seconds) => now - Duration::from_secs(seconds),
        None => Time::default(),
    })
}

async fn wanted_user(
    app: &Latchkey,
    client: &OAuthClient,
    request: &Parameters,
) -> Result<Option<Uuid>> {
    let Some(token) = request.get("id_token_hint")? else { return Ok(None) };
    match tokens::client::read_hint(app, token).await? {
        Some(hint) if hint.aud == client.id => Ok(Some(hint.sub)),
        // The hint's key may have been retired. Clients answer this error by asking again without a
        // hint.
        _ => Err(LoginRequired.because("id_token_hint is not an ID token of this client")),
    }
}
