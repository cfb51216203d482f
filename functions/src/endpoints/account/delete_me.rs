//! Deleting one's own account.

use lambda_http::http::StatusCode;
use latchkey_shared::{Result, flows::account::deletion, tokens::KeyUse};

use crate::{
    http::{Access, Function, Reply, Request, Route},
    needs::{Action::*, Memory, Right::*},
    wire::{cookie_mode::clear_refresh_cookie, proof::ProofBody},
};

pub(super) static FUNCTION: Function = Function {
    name: "delete-me",
    key_use: KeyUse::Verify,
    memory: Memory::Hashing,
    rights: &[
        CheckTokens,
        ReadRootSecret,
        CountAttempts,
        Accounts(&[Put, Update, Delete, ConditionCheck]),
        AccountsAt(&["ORGS_OF#*"], &[Query]),
    ],
    routes: &[Route::new("DELETE", "/api/v1/auth/me", |r| Box::pin(delete(r)))
        .about("deleteMe", Access::Session, "Erase the caller's account")
        .takes::<ProofBody>()
        .answers_empty(204)
        .refuses(&[409, 429])],
};

async fn delete(request: &Request<'_>) -> Result<Reply> {
    let caller = request.signed_in().await?;
    deletion::delete(request.app, &caller, &request.body::<ProofBody>()?.into()).await?;
    Ok(clear_refresh_cookie(request, Reply::empty(StatusCode::NO_CONTENT)))
}
