//! Introspecting and revoking a token, for a client.

use serde_json::{Value, json};

use crate::{
    Error, Latchkey,
    OAuthCode::InvalidClient,
    Result, Time,
    guards::{
        clients::{
            Authenticated,
            bearer::{self, ClientCaller},
            granted::Granted,
        },
        session::Age,
    },
    records::{OAuthClient, Record, RevokedToken},
    tokens::refresh,
    values::{Token, TokenKind, oauth::ClientType},
};

enum Found {
    Access(Box<ClientCaller>),
    Refresh(Box<Granted>, Age),
}

/// RFC 7662's answer. A client learns of its own tokens, and of access tokens for its audiences.
pub async fn introspect(app: &Latchkey, caller: &Authenticated, token: &str) -> Result<Value> {
    let client = caller.client();
    if client.kind() == ClientType::Public {
        return Err(InvalidClient.because("Only a confidential client can introspect"));
    }
    let may_know = |holder: &ClientCaller| {
        holder.client_id() == client.id
            || holder.terms.resources.iter().any(|it| client.audiences.contains(it))
    };
    Ok(match find(app, client, token).await? {
        Some(Found::Access(holder)) if may_know(&holder) => {
            let mut answer = json!(holder.claims);
            answer["scope"] = json!(holder.terms.scopes.join(" "));
            (answer["active"], answer["token_type"]) = (json!(true), json!("Bearer"));
            holder.org_claims().into_iter().for_each(|(name, value)| answer[name] = value);
            answer
        }
        Some(Found::Refresh(granted, Age::Current)) if granted.may_refresh(app).await? => json!({
            "active": true,
            "iss": app.settings.issuer()?,
            "sub": granted.user.id,
            "client_id": client.id,
            "scope": granted.terms(app).scopes.join(" "),
            "iat": granted.record.session.generation_issued_at.seconds(),
            "exp": refresh::expiry(app, &granted.record.session).seconds(),
        }),
        _ => json!({"active": false}),
    })
}

/// Revoking either token of a sign-in ends both. A token that is dead, or another client's, is no
/// error.
pub async fn revoke(app: &Latchkey, caller: &Authenticated, token: &str) -> Result<()> {
    match find(app, caller.client(), token).await? {
        Some(Found::Refresh(granted, _)) => app.store.delete(&granted.record.key()).await,
        Some(Found::Access(holder)) if holder.client_id() == caller.client().id => {
            let (id, expires_at) = (holder.claims.jti, Time::from_millis(holder.claims.exp * 1000));
            match holder.granted {
                Some(granted) => app.store.delete(&granted.record.key()).await,
                None => app.store.put(&RevokedToken { id, expires_at }).await,
            }
        }
        _ => Ok(()),
    }
}

async fn find(app: &Latchkey, client: &OAuthClient, text: &str) -> Result<Option<Found>> {
    let Some(token) = Token::parse(TokenKind::ClientRefresh, text) else {
        return match bearer::authenticate(app, text.trim()).await {
            Err(Error::Unauthenticated) => Ok(None),
            other => Ok(Some(Found::Access(other?.into()))),
        };
    };
    let Some(granted) = Granted::read(app, &client.id, token.user_id, token.id).await? else {
        return Ok(None);
    };
    let age = granted.age_of(app, app.root_key().await?, &token, None)?;
    Ok(age.map(|age| Found::Refresh(granted.into(), age)))
}
