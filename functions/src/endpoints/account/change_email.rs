//! Changing one's own address.

use lambda_http::http::StatusCode;
use latchkey_shared::{
    Result,
    flows::account::change_email::{cancel_email_change, request_email_change},
    text,
    tokens::KeyUse,
    values::Email,
};

use crate::{
    http::{Access, Function, Message, Reply, Request, Route, json_body},
    needs::{Action::*, Memory, Right::*},
    wire::proof::WithProof,
};

pub(super) static FUNCTION: Function = Function {
    name: "change-email",
    key_use: KeyUse::Verify,
    memory: Memory::Hashing,
    rights: &[CheckTokens, ReadRootSecret, CountAttempts, Accounts(&[Query, Put, ConditionCheck])],
    routes: &[
        Route::new("POST", "/api/v1/auth/change-email", |r| Box::pin(change(r)))
            .about(
                "changeEmail",
                Access::Session,
                "Mail a link to a new email. The old one holds until that link is used",
            )
            .takes::<WithProof<Body>>()
            .answers::<Message<'_>>(202)
            .refuses(&[429]),
        Route::new("DELETE", "/api/v1/auth/change-email", |r| Box::pin(cancel(r)))
            .about(
                "cancelEmailChange",
                Access::Session,
                "Cancel a change of email that awaits its link",
            )
            .answers_empty(204),
    ],
};

json_body! {
    struct Body {
        "newEmail" new_email: Email,
    }
}

async fn change(request: &Request<'_>) -> Result<Reply> {
    let caller = request.signed_in().await?;
    let WithProof(Body { new_email }, proof) = request.body()?;
    request_email_change(request.app, &caller, &new_email, &proof).await?;
    Ok(Reply::saying(&text!("answer-confirm-new-email")).with_status(StatusCode::ACCEPTED))
}

async fn cancel(request: &Request<'_>) -> Result<Reply> {
    cancel_email_change(request.app, &request.signed_in().await?).await?;
    Ok(Reply::empty(StatusCode::NO_CONTENT))
}
