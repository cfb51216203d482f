//! An organisation's API keys.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result, Time,
    flows::orgs::api_keys::NewOrgKey,
    tokens::KeyUse,
    values::{Name, OrgRole},
};
use serde_json::Value;

use crate::{
    http::{Access, Elsewhere, Function, Reply, Request, Route, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::{
        credentials::OTHER_NAMES_FOR_EXPIRY,
        orgs::By,
        proof::WithProof,
        views::{List, org::OrgKeyView},
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "org-api-keys",
    key_use: KeyUse::Verify,
    memory: Memory::Hashing,
    rights: &[CheckTokens, ReadRootSecret, CountAttempts, AccountsAt(&["ORG#*"], &[Query]), AccountsAt(&["ORG*", "USER#*"], &[Put, Delete, ConditionCheck])],
    routes: &[
        Route::new("POST", "/api/v1/auth/orgs/{id}/api-keys", |r| Box::pin(create(r, By::Member)))
            .about("createOrgApiKey", Access::Session, "Make a key that belongs to the organisation. It needs org:keys, and the key is shown this once")
            .takes::<WithProof<Body>>()
            .answers::<OrgKeyView>(201)
            .refuses(&[409, 429]),
        Route::new("GET", "/api/v1/auth/orgs/{id}/api-keys", |r| Box::pin(list(r, By::Member)))
            .about("listOrgApiKeys", Access::Session, "The organisation's live keys, newest first. It needs org:keys")
            .paged()
            .answers::<List<OrgKeyView>>(200),
        Route::new("DELETE", "/api/v1/auth/orgs/{id}/api-keys/{keyId}", |r| Box::pin(revoke(r, By::Member)))
            .about("revokeOrgApiKey", Access::Session, "Revoke an organisation's key. It needs org:keys")
            .answers_empty(204),
        Route::new("POST", "/api/v1/auth/admin/orgs/{id}/api-keys", |r| Box::pin(create(r, By::Admin)))
            .about("adminCreateOrgApiKey", Access::Admin, "Make a key that belongs to the organisation. The key is shown this once")
            .takes::<Body>()
            .answers::<OrgKeyView>(201)
            .refuses(&[409]),
        Route::new("GET", "/api/v1/auth/admin/orgs/{id}/api-keys", |r| Box::pin(list(r, By::Admin)))
            .about("adminListOrgApiKeys", Access::Admin, "The organisation's live keys, newest first")
            .paged()
            .answers::<List<OrgKeyView>>(200),
        Route::new("DELETE", "/api/v1/auth/admin/orgs/{id}/api-keys/{keyId}", |r| Box::pin(revoke(r, By::Admin)))
            .about("adminRevokeOrgApiKey", Access::Admin, "Revoke an organisation's key")
            .answers_empty(204),
    ],
};

json_body! {
    struct Body {
        "name" name: Name,
        /// The default is member. It is never owner.
        "role" role: Option<OrgRole>,
        "expiresAt" expires_at: Option<Time>,
    }
}

const ELSEWHERE: Elsewhere<'_> = Elsewhere(&[
    OTHER_NAMES_FOR_EXPIRY,
    (&["scope", "scopes", "permissions", "roles"], "Give role"),
]);

async fn create(request: &Request<'_>, by: By) -> Result<Reply> {
    let in_org = request.in_org(by).await?;
    ELSEWHERE.refuse(request, &Value::Null)?;
    let WithProof(Body { name, role, expires_at }, proof) = request.body()?;
    let new = NewOrgKey { name, role: role.unwrap_or_else(OrgRole::member), expires_at };
    let view = OrgKeyView::with_key(in_org.create_key(&new, &proof).await?);
    Ok(Reply::json(&view).with_status(StatusCode::CREATED))
}

async fn list(request: &Request<'_>, by: By) -> Result<Reply> {
    let page = request.in_org(by).await?.keys(&request.page()?).await?;
    Ok(Reply::json(&List::of(page, OrgKeyView::from)))
}

async fn revoke(request: &Request<'_>, by: By) -> Result<Reply> {
    request.in_org(by).await?.revoke_key(request.id_in_org("keyId")).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}
