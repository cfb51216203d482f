//! Defining the roles that members of organisations can have.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Error, Result, Sought,
    tokens::KeyUse,
    values::{OrgRole, Permissions},
};

use crate::{
    http::{Access, Function, Reply, Request, Route, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::views::{List, org::OrgRoleView},
};

pub(super) static FUNCTION: Function = Function {
    name: "admin-org-roles",
    key_use: KeyUse::Verify,
    memory: Memory::Least,
    rights: &[CheckTokens, AccountsAt(&["ORG_ROLES#*"], &[Put])],
    routes: &[
        Route::new("GET", "/api/v1/auth/admin/org-roles", |r| Box::pin(list(r)))
            .about(
                "listOrgRoles",
                Access::Admin,
                "The roles that members of organisations can have",
            )
            .answers::<List<OrgRoleView>>(200)
            .refuses(&[404]),
        Route::new("PUT", "/api/v1/auth/admin/org-roles/{name}", |r| Box::pin(set(r)))
            .about(
                "setOrgRole",
                Access::Admin,
                "Define a role, or add permissions to a built-in one",
            )
            .takes::<Body>()
            .answers::<OrgRoleView>(200)
            .refuses(&[409]),
        Route::new("GET", "/api/v1/auth/admin/org-roles/{name}", |r| Box::pin(show(r)))
            .about("getOrgRole", Access::Admin, "One role")
            .answers::<OrgRoleView>(200),
        Route::new("DELETE", "/api/v1/auth/admin/org-roles/{name}", |r| Box::pin(delete(r)))
            .about(
                "deleteOrgRole",
                Access::Admin,
                "Delete a role. Whoever has it keeps its name, with no permissions",
            )
            .answers_empty(204)
            .refuses(&[409]),
    ],
};

json_body! {
    struct Body {
        /// Replaces the earlier list. A member can give a role only if their own has all of these.
        "permissions" permissions: Permissions,
    }
}

async fn list(request: &Request<'_>) -> Result<Reply> {
    let roles = request.admin_of_orgs().await?.org_roles().await?;
    Ok(Reply::json(&List::whole(roles.into_iter().map(OrgRoleView::from))))
}

async fn set(request: &Request<'_>) -> Result<Reply> {
    let admin = request.admin_of_orgs().await?;
    let name = OrgRole::parse(request.in_path("name")).map_err(|it| Error::field("name", it))?;
    let Body { permissions } = request.body()?;
    Ok(Reply::json(&OrgRoleView::from(admin.set_org_role(&name, &permissions).await?)))
}

async fn show(request: &Request<'_>) -> Result<Reply> {
    let role = request.admin_of_orgs().await?.org_role(&named(request)?).await?;
    Ok(Reply::json(&OrgRoleView::from(role)))
}

async fn delete(request: &Request<'_>) -> Result<Reply> {
    request.admin_of_orgs().await?.delete_org_role(&named(request)?).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}

fn named(request: &Request<'_>) -> Result<OrgRole> {
    OrgRole::parse(request.in_path("name")).map_err(|_| Error::NotFound(Sought::OrgRole))
}
