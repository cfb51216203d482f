//! The invitations that an organisation has sent.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result,
    tokens::KeyUse,
    values::{Email, OrgRole},
};
use serde_json::Value;

use crate::{
    http::{Access, Elsewhere, Function, Reply, Request, Route, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::{
        orgs::By,
        views::{List, org::InvitationView},
    },
};

pub(super) static FUNCTION: Function = Function {
    name: "org-invitations",
    key_use: KeyUse::Verify,
    memory: Memory::Least,
    rights: &[
        CheckTokens,
        CountAttempts,
        AccountsAt(&["ORG*"], &[Query, Put, Delete, ConditionCheck]),
    ],
    routes: &[
        Route::new("POST", "/api/v1/auth/orgs/{id}/invitations", |r| {
            Box::pin(invite(r, By::Member))
        })
        .about(
            "inviteMember",
            Access::Session,
            "Mail an invitation. It needs org:members, and replaces an earlier one to that email",
        )
        .takes::<Body>()
        .answers::<InvitationView>(201)
        .refuses(&[409, 429]),
        Route::new("GET", "/api/v1/auth/orgs/{id}/invitations", |r| Box::pin(list(r, By::Member)))
            .about(
                "listOrgInvitations",
                Access::Session,
                "The invitations that can still be accepted. It needs org:members",
            )
            .paged()
            .answers::<List<InvitationView>>(200),
        Route::new("DELETE", "/api/v1/auth/orgs/{id}/invitations/{invitationId}", |r| {
            Box::pin(revoke(r, By::Member))
        })
        .about("revokeInvitation", Access::Session, "Take an invitation back. It needs org:members")
        .answers_empty(204),
        Route::new("POST", "/api/v1/auth/admin/orgs/{id}/invitations", |r| {
            Box::pin(invite(r, By::Admin))
        })
        .about(
            "adminInviteMember",
            Access::Admin,
            "Mail an invitation. It replaces an earlier one to that email",
        )
        .takes::<Body>()
        .answers::<InvitationView>(201)
        .refuses(&[409, 429]),
        Route::new("GET", "/api/v1/auth/admin/orgs/{id}/invitations", |r| {
            Box::pin(list(r, By::Admin))
        })
        .about(
            "adminListOrgInvitations",
            Access::Admin,
            "The invitations that can still be accepted",
        )
        .paged()
        .answers::<List<InvitationView>>(200),
        Route::new("DELETE", "/api/v1/auth/admin/orgs/{id}/invitations/{invitationId}", |r| {
            Box::pin(revoke(r, By::Admin))
        })
        .about("adminRevokeInvitation", Access::Admin, "Take an invitation back")
        .answers_empty(204),
    ],
};

json_body! {
    struct Body {
        "email" email: Email,
        /// The default is member.
        "role" role: Option<OrgRole>,
    }
}

const ELSEWHERE: Elsewhere<'_> = Elsewhere(&[
    (&["roles", "roleSlug", "orgRole", "permissions"], "Give role"),
    (&["expiresAt", "expiresIn", "expiresInDays"], "An invitation lasts seven days"),
]);

async fn invite(request: &Request<'_>, by: By) -> Result<Reply> {
    let in_org = request.in_org(by).await?;
    ELSEWHERE.refuse(request, &Value::Null)?;
    let Body { email, role } = request.body()?;
    let invitation = in_org.invite(&email, &role.unwrap_or_else(OrgRole::member)).await?;
    Ok(Reply::json(&InvitationView::from(invitation)).with_status(StatusCode::CREATED))
}

async fn list(request: &Request<'_>, by: By) -> Result<Reply> {
    let page = request.in_org(by).await?.invitations(&request.page()?).await?;
    Ok(Reply::json(&List::of(page, InvitationView::from)))
}

async fn revoke(request: &Request<'_>, by: By) -> Result<Reply> {
    request.in_org(by).await?.revoke_invitation(request.id_in_org("invitationId")).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}
