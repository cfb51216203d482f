//! An organisation's SCIM tokens.

use lambda_http::http::StatusCode;
use latchkey_shared::{Result, tokens::KeyUse};

use crate::{
    http::{Access, Function, Reply, Request, Route},
    needs::{Action::*, Memory, Right::*},
    wire::{
        orgs::By,
        views::{
            List,
            sso::{NewScimTokenView, ScimTokenView},
        },
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "scim-tokens",
    key_use: KeyUse::Verify,
    memory: Memory::Least,
    rights: &[CheckTokens, CountAttempts, AccountsAt(&["ORG*"], &[Put, ConditionCheck])],
    routes: &[
        Route::new("POST", "/api/v1/auth/orgs/{id}/scim-tokens", |r| Box::pin(create(r, By::Member)))
            .about("createScimToken", Access::Session, "Make a token with which the organisation's provider adds and removes members. It needs an owner or a set-up link")
            .answers::<NewScimTokenView>(201)
            .refuses(&[409, 429]),
        Route::new("GET", "/api/v1/auth/orgs/{id}/scim-tokens", |r| Box::pin(list(r, By::Member)))
            .about("listScimTokens", Access::Session, "The organisation's SCIM tokens, oldest first")
            .answers::<List<ScimTokenView>>(200),
        Route::new("DELETE", "/api/v1/auth/orgs/{id}/scim-tokens/{tokenId}", |r| Box::pin(delete(r, By::Member)))
            .about("deleteScimToken", Access::Session, "End a SCIM token. The members that it added stay")
            .answers_empty(204)
            .refuses(&[429]),
        Route::new("POST", "/api/v1/auth/admin/orgs/{id}/scim-tokens", |r| Box::pin(create(r, By::Admin)))
            .about("adminCreateScimToken", Access::Admin, "Make a SCIM token")
            .answers::<NewScimTokenView>(201)
            .refuses(&[409]),
        Route::new("GET", "/api/v1/auth/admin/orgs/{id}/scim-tokens", |r| Box::pin(list(r, By::Admin)))
            .about("adminListScimTokens", Access::Admin, "The organisation's SCIM tokens, oldest first")
            .answers::<List<ScimTokenView>>(200),
        Route::new("DELETE", "/api/v1/auth/admin/orgs/{id}/scim-tokens/{tokenId}", |r| Box::pin(delete(r, By::Admin)))
            .about("adminDeleteScimToken", Access::Admin, "End a SCIM token")
            .answers_empty(204),
    ],
};

async fn create(request: &Request<'_>, by: By) -> Result<Reply> {
    let made = request.setting_up(by).await?.create_scim_token().await?;
    Ok(Reply::json(&NewScimTokenView::new(&request.app.settings, made)?)
        .with_status(StatusCode::CREATED))
}

async fn list(request: &Request<'_>, by: By) -> Result<Reply> {
    let tokens = request.setting_up(by).await?.scim_tokens().await?.into_iter();
    let views = tokens
        .map(|it| ScimTokenView::new(&request.app.settings, it))
        .collect::<Result<Vec<_>>>()?;
    Ok(Reply::json(&List::whole(views)))
}

async fn delete(request: &Request<'_>, by: By) -> Result<Reply> {
    request.setting_up(by).await?.delete_scim_token(request.id_in_org("tokenId")).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}
