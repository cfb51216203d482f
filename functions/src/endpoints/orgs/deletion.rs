//! Deleting an organisation.

use lambda_http::http::StatusCode;
use latchkey_shared::{Result, tokens::KeyUse};

use crate::{
    http::{Access, Function, Reply, Request, Route},
    needs::{Action::*, Memory, Right::*},
    wire::{orgs::By, proof::ProofBody},
};

pub(super) static FUNCTION: Function = Function {
    name: "delete-org",
    key_use: KeyUse::Verify,
    memory: Memory::Hashing,
    rights: &[
        CheckTokens,
        ReadRootSecret,
        CountAttempts,
        AccountsAt(&["ORG*", "USER#*"], &[Put, Delete, ConditionCheck]),
    ],
    routes: &[
        Route::new("DELETE", "/api/v1/auth/orgs/{id}", |r| Box::pin(delete(r, By::Member)))
            .about("deleteOrg", Access::Session, "Erase an organisation. Only an owner can")
            .takes::<ProofBody>()
            .answers_empty(204)
            .refuses(&[429]),
        Route::new("DELETE", "/api/v1/auth/admin/orgs/{id}", |r| Box::pin(delete(r, By::Admin)))
            .about("adminDeleteOrg", Access::Admin, "Erase an organisation")
            .answers_empty(204),
    ],
};

async fn delete(request: &Request<'_>, by: By) -> Result<Reply> {
    let in_org = request.in_org(by).await?;
    let proof = match by {
        By::Member => request.body::<ProofBody>()?.into(),
        By::Admin => Default::default(),
    };
    in_org.delete(&proof).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}
