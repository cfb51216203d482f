//! The link on which a customer's IT admin sets up single sign-on.

use lambda_http::http::StatusCode;
use latchkey_shared::{Error, Result, guards::orgs::InOrg, tokens::KeyUse};
use schemars::JsonSchema;
use serde::Serialize;
use uuid::Uuid;

use crate::{
    http::{Access, Function, Reply, Request, Route},
    needs::{Action::*, Memory, Right::*},
    wire::{orgs::By, views::sso::SetupLinkView},
};

pub(super) static FUNCTION: Function = Function {
    name: "setup-link",
    key_use: KeyUse::Verify,
    memory: Memory::Least,
    rights: &[CheckTokens, AccountsAt(&["ORG*"], &[Put, Delete, ConditionCheck])],
    routes: &[
        Route::new("POST", "/api/v1/auth/admin/orgs/{id}/setup-link", |r| Box::pin(create(r)))
            .about("createSetupLink", Access::Admin, "Make a link on which someone with no account sets up the organisation's single sign-on. It lasts 7 days, and replaces the last")
            .answers::<SetupLinkView>(200),
        Route::new("DELETE", "/api/v1/auth/admin/orgs/{id}/setup-link", |r| Box::pin(end(r)))
            .about("endSetupLink", Access::Admin, "End the organisation's set-up link")
            .answers_empty(204),
        Route::new("GET", "/api/v1/auth/setup-link", |r| Box::pin(show(r)))
            .about("checkSetupLink", Access::Public, "The organisation that a set-up link is for. Send the link's token as the bearer token")
            .answers::<BeingSetUp>(200)
            .refuses(&[401, 404]),
    ],
};

async fn create(request: &Request<'_>) -> Result<Reply> {
    let link = request.in_org(By::Admin).await?.create_setup_link().await?;
    Ok(Reply::json(&SetupLinkView::from(link)))
}

async fn end(request: &Request<'_>) -> Result<Reply> {
    request.in_org(By::Admin).await?.end_setup_link().await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct BeingSetUp {
    id: Uuid,
    name: String,
    sso_allowed: bool,
}

async fn show(request: &Request<'_>) -> Result<Reply> {
    request.require_orgs()?;
    let in_org =
        InOrg::by_setup_link(request.app, &request.requester, request.credential()?).await?;
    let in_org = in_org.ok_or(Error::Unauthenticated)?;
    let org = in_org.being_set_up()?;
    Ok(Reply::json(&BeingSetUp {
        id: org.id,
        name: org.name.to_string(),
        sso_allowed: org.sso_allowed,
    }))
}
