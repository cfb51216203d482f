//! SCIM's users. This is the one SCIM function that can change an account.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result,
    scim::{Kind::User, patch::Edit},
    tokens::KeyUse,
};

use crate::{
    http::{Function, Reply, Request},
    needs::{Action::*, Memory, Right::*},
    wire::scim::{self, Call, endpoint},
};

pub(super) static FUNCTION: Function = Function {
    name: "scim-users",
    key_use: KeyUse::None,
    memory: Memory::Least,
    rights: &[
        ReadRootSecret,
        CountAttempts,
        KeysAt(&["HOOKS"], &[Get]),
        Accounts(&[Get, BatchGet, Query, Put, Update, Delete, ConditionCheck]),
    ],
    routes: &[
        endpoint("GET", "/scim/v2/Users", |r| Box::pin(scim::search(r, User))),
        endpoint("POST", "/scim/v2/Users", |r| Box::pin(create(r))),
        endpoint("POST", "/scim/v2/Users/.search", |r| Box::pin(scim::search_by_post(r, &[User]))),
        endpoint("GET", "/scim/v2/Users/{id}", |r| Box::pin(scim::show(r, User))),
        endpoint("PUT", "/scim/v2/Users/{id}", |r| Box::pin(replace(r))),
        endpoint("PATCH", "/scim/v2/Users/{id}", |r| Box::pin(patch(r))),
        endpoint("DELETE", "/scim/v2/Users/{id}", |r| Box::pin(delete(r))),
    ],
};

async fn create(request: &Request<'_>) -> Result<Reply> {
    let (call, edit) = (Call::new(request).await?, Edit::whole(User, request.json()?));
    call.created(call.provisioner.write_user(None, &edit).await?).await
}

async fn replace(request: &Request<'_>) -> Result<Reply> {
    let (call, edit) = (Call::new(request).await?, Edit::whole(User, request.json()?));
    call.show(call.provisioner.write_user(Some(request.id_in_org("id")), &edit).await?).await
}

async fn patch(request: &Request<'_>) -> Result<Reply> {
    let (call, edit) = (Call::new(request).await?, Edit::patch(User, &request.json()?)?);
    call.show(call.provisioner.write_user(Some(request.id_in_org("id")), &edit).await?).await
}

async fn delete(request: &Request<'_>) -> Result<Reply> {
    request.provisioner().await?.delete_user(request.id_in_org("id")).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}
