//! Which scopes and resources a client may have. It is judged again whenever a token is made or checked.

use crate::{
    Latchkey,
    OAuthCode::{InvalidScope, InvalidTarget},
    Result,
    records::{OAuthClient, Terms},
    values::{
        Scopes,
        oauth::{Audience, GrantType, OFFLINE_ACCESS, OPENID, OWN_SCOPES, Parameters},
    },
};

/// All that the client may ask for.
pub(crate) fn most(app: &Latchkey, client: &OAuthClient) -> Terms {
    let settings = &app.settings.clients;
    let (mut scopes, mut resources) = (client.scopes.clone(), client.audiences.clone());
    if client.is_open() {
        scopes.extend_from_slice(&settings.open_scopes);
        resources.extend_from_slice(&settings.open_resources);
    }
    let is_offline = client.grant_types.contains(&GrantType::RefreshToken);
    scopes.retain(|scope| is_offline || scope != OFFLINE_ACCESS);
    Terms { scopes, resources, is_offline }
}

/// For a user to agree to. Only OpenID Connect ties a client to the browser's session, and only
/// without `offline_access`.
pub(crate) fn asked(app: &Latchkey, client: &OAuthClient, request: &Parameters) -> Result<Terms> {
    let most = most(app, client);
    let refusal = match client.is_open() {
        true => "is not in LATCHKEY_OPEN_SCOPES or LATCHKEY_RESOURCES",
        false => "is not allowed for this client",
    };
    let mut terms = chosen(&most, request, refusal)?;
    terms.is_offline = most.is_offline && (terms.has(OFFLINE_ACCESS) || !terms.has(OPENID));
    Ok(terms)
}

/// For client credentials, which have no user for our own scopes to be about.
pub(crate) fn asked_for_itself(
    app: &Latchkey,
    client: &OAuthClient,
    request: &Parameters,
) -> Result<Terms> {
    let mut most = most(app, client);
    most.scopes.retain(|scope| !OWN_SCOPES.contains(&scope.as_str()));
    let terms = chosen(&most, request, "is not allowed for this client without a user")?;
    Ok(if request.get("scope")?.is_some() { terms } else { Terms { scopes: most.scopes, ..terms } })
}

/// At the token endpoint a client may ask for less than it was given, and never for more.
pub(crate) fn narrowed(given: &Terms, request: &Parameters) -> Result<Terms> {
    let less = chosen(given, request, "was not part of the authorization request")?;
    Ok(Terms {
        scopes: if request.get("scope")?.is_some() { less.scopes } else { given.scopes.clone() },
        resources: if less.resources.is_empty() { given.resources.clone() } else { less.resources },
        is_offline: given.is_offline,
    })
}

/// What is left of `given`, now that an admin or a setting may have taken some away.
pub(crate) fn remaining(app: &Latchkey, client: &OAuthClient, given: &Terms) -> Terms {
    let (most, mut left) = (most(app, client), given.clone());
    left.scopes.retain(|scope| most.has(scope));
    left.resources.retain(|resource| most.resources.contains(resource));
    left.is_offline &= most.is_offline;
    left
}

fn chosen(among: &Terms, request: &Parameters, refusal: &str) -> Result<Terms> {
    let mut terms = Terms::default();
    for scope in request.get("scope")?.unwrap_or_default().split_whitespace() {
        // Libraries add these two unasked, and can do without them.
        let is_optional = [OFFLINE_ACCESS, "address"].contains(&scope);
        if among.has(scope) && !terms.has(scope) {
            terms.scopes.push(scope.to_owned());
        } else if !among.has(scope) && !is_optional {
            return Err(InvalidScope.because(match Scopes::parse(&[scope]) {
                Ok(_) => format!("The scope {scope} {refusal}"),
                Err(_) => "Scopes must be separated by spaces".to_owned(),
            }));
        }
    }
    // Auth0's name for it. To ignore it would give a token that no API takes.
    if request.each("resource").is_empty() && !request.each("audience").is_empty() {
        return Err(InvalidTarget.because("Name the API in resource, not in audience"));
    }
    for asked in request.each("resource") {
        let found: Option<&Audience> = among.resources.iter().find(|it| it.is(asked));
        let found =
            found.ok_or_else(|| InvalidTarget.because(format!("This resource {refusal}")))?;
        if !terms.resources.contains(found) {
            terms.resources.push(found.clone());
        }
    }
    Ok(terms)
}
