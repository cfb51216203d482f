//! An organisation's members, and the roles that they can be given.

use lambda_http::http::StatusCode;
use latchkey_shared::{Result, tokens::KeyUse, values::OrgRole};
use schemars::JsonSchema;
use serde::Serialize;

use crate::{
    http::{Access, Function, Parameter, Reply, Request, Route, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::{
        orgs::By,
        views::{List, org::MemberView},
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "org-members",
    key_use: KeyUse::Verify,
    memory: Memory::Least,
    rights: &[
        CheckTokens,
        CountAttempts,
        QueryLists,
        AccountsAt(&["ORG#*"], &[Query]),
        AccountsAt(&["ORG*", "USER#*"], &[Put, Update, Delete, ConditionCheck]),
    ],
    routes: &[
        Route::new("GET", "/api/v1/auth/orgs/{id}/members", |r| Box::pin(list(r, By::Member)))
            .about("listMembers", Access::Session, "Page through an organisation's members")
            .paged()
            .query(SEARCH)
            .answers::<List<MemberView>>(200),
        Route::new("PATCH", "/api/v1/auth/orgs/{id}/members/{userId}", |r| {
            Box::pin(set_role(r, By::Member))
        })
        .about("updateMember", Access::Session, "Change a member's role. It needs org:members")
        .takes::<Body>()
        .answers::<MemberView>(200)
        .refuses(&[409, 429]),
        Route::new("DELETE", "/api/v1/auth/orgs/{id}/members/{userId}", |r| {
            Box::pin(remove(r, By::Member))
        })
        .about(
            "removeMember",
            Access::Session,
            "Remove a member, or leave. To remove another needs org:members",
        )
        .answers_empty(204)
        .refuses(&[409]),
        Route::new("GET", "/api/v1/auth/orgs/{id}/roles", |r| Box::pin(roles(r)))
            .about("listOfferedRoles", Access::Session, "The roles that a member can have")
            .answers::<List<OfferedRole>>(200),
        Route::new("GET", "/api/v1/auth/admin/orgs/{id}/members", |r| Box::pin(list(r, By::Admin)))
            .about("adminListMembers", Access::Admin, "Page through an organisation's members")
            .paged()
            .query(SEARCH)
            .answers::<List<MemberView>>(200),
        Route::new("PUT", "/api/v1/auth/admin/orgs/{id}/members/{userId}", |r| Box::pin(add(r)))
            .about(
                "adminAddMember",
                Access::Admin,
                "Make a user a member, with no invitation. For one who is, it sets the role",
            )
            .takes::<Body>()
            .answers::<MemberView>(200)
            .refuses(&[409]),
        Route::new("PATCH", "/api/v1/auth/admin/orgs/{id}/members/{userId}", |r| {
            Box::pin(set_role(r, By::Admin))
        })
        .about("adminUpdateMember", Access::Admin, "Change a member's role")
        .takes::<Body>()
        .answers::<MemberView>(200)
        .refuses(&[409]),
        Route::new("DELETE", "/api/v1/auth/admin/orgs/{id}/members/{userId}", |r| {
            Box::pin(remove(r, By::Admin))
        })
        .about("adminRemoveMember", Access::Admin, "Remove a member")
        .answers_empty(204)
        .refuses(&[409]),
    ],
};

const SEARCH: &[Parameter] =
    &[Parameter { name: "search", description: "A user's id, or the start of an email or a name" }];

json_body! {
    struct Body {
        "role" role: OrgRole,
    }
}

async fn list(request: &Request<'_>, by: By) -> Result<Reply> {
    let (in_org, search) = (request.in_org(by).await?, request.query("search"));
    let page = in_org.members(search.unwrap_or_default(), &request.page()?).await?;
    Ok(Reply::json(&List::of(page, MemberView::from)))
}

async fn add(request: &Request<'_>) -> Result<Reply> {
    let (in_org, Body { role }) = (request.in_org(By::Admin).await?, request.body()?);
    Ok(Reply::json(&MemberView::from(in_org.add_member(request.id_in_org("userId"), &role).await?)))
}

async fn set_role(request: &Request<'_>, by: By) -> Result<Reply> {
    let (in_org, Body { role }) = (request.in_org(by).await?, request.body()?);
    Ok(Reply::json(&MemberView::from(in_org.set_role(request.id_in_org("userId"), &role).await?)))
}

async fn remove(request: &Request<'_>, by: By) -> Result<Reply> {
    request.in_org(by).await?.remove_member(request.id_in_org("userId")).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct OfferedRole {
    name: String,
    permissions: Vec<String>,
    /// Whether the caller's own role has all that it takes to give this one, and to take it away.
    within_reach: bool,
}

async fn roles(request: &Request<'_>) -> Result<Reply> {
    let roles = request.in_org(By::Member).await?.offered_roles()?;
    Ok(Reply::json(&List::whole(roles.into_iter().map(|(role, within_reach)| OfferedRole {
        name: role.name.to_string(),
        permissions: role.permissions.as_slice().to_vec(),
        within_reach,
    }))))
}
