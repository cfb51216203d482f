//! SCIM's groups, which give roles, and the search that finds users too.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result,
    scim::{
        Kind::{self, Group},
        patch::Edit,
    },
    tokens::KeyUse,
};

use crate::{
    http::{Function, Reply, Request},
    needs::{Action::*, Memory, Right::*},
    wire::scim::{self, Call, endpoint},
};

pub(super) static FUNCTION: Function = Function {
    name: "scim-groups",
    key_use: KeyUse::None,
    memory: Memory::Signing,
    rights: &[
        CountAttempts,
        AccountsAt(&["ORG*", "USER#*"], &[BatchGet]),
        AccountsAt(&["ORG*"], &[Query, Put, Update, Delete, ConditionCheck]),
    ],
    routes: &[
        endpoint("GET", "/scim/v2/Groups", |r| Box::pin(scim::search(r, Group))),
        endpoint("POST", "/scim/v2/Groups", |r| Box::pin(create(r))),
        endpoint("POST", "/scim/v2/Groups/.search", |r| {
            Box::pin(scim::search_by_post(r, &[Group]))
        }),
        endpoint("GET", "/scim/v2/Groups/{id}", |r| Box::pin(scim::show(r, Group))),
        endpoint("PUT", "/scim/v2/Groups/{id}", |r| Box::pin(replace(r))),
        endpoint("PATCH", "/scim/v2/Groups/{id}", |r| Box::pin(patch(r))),
        endpoint("DELETE", "/scim/v2/Groups/{id}", |r| Box::pin(delete(r))),
        endpoint("POST", "/scim/v2/.search", |r| Box::pin(scim::search_by_post(r, &Kind::ALL))),
    ],
};

async fn create(request: &Request<'_>) -> Result<Reply> {
    let (call, edit) = (Call::new(request).await?, Edit::whole(Group, request.json()?));
    call.created(call.provisioner.write_group(None, &edit).await?).await
}

async fn replace(request: &Request<'_>) -> Result<Reply> {
    let (call, edit) = (Call::new(request).await?, Edit::whole(Group, request.json()?));
    call.show(call.provisioner.write_group(Some(request.id_in_org("id")), &edit).await?).await
}

/// It answers with no body, so that a change to a large group does not read all its members.
async fn patch(request: &Request<'_>) -> Result<Reply> {
    let (provisioner, edit) = (request.provisioner().await?, Edit::patch(Group, &request.json()?)?);
    provisioner.write_group(Some(request.id_in_org("id")), &edit).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}

async fn delete(request: &Request<'_>) -> Result<Reply> {
    request.provisioner().await?.delete_group(request.id_in_org("id")).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}
