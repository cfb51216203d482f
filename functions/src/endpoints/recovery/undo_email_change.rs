//! Taking back a change of address.

use latchkey_shared::{
    Result, flows::recovery::undo_email_change::undo, text, tokens::KeyUse, values::LinkToken,
};

use crate::{
    http::{Access, Function, Message, Reply, Request, Route, Unparsed, json_body},
    needs::{Action::*, Memory, Right::*},
};

pub(super) static FUNCTION: Function = Function {
    name: "undo-email-change",
    key_use: KeyUse::None,
    memory: Memory::Least,
    rights: &[JoinOrgs, Accounts(&[Get, BatchGet, Query, Put, Delete])],
    routes: &[Route::new("POST", "/api/v1/auth/undo-email-change", |r| Box::pin(undo_change(r)))
        .about("undoEmailChange", Access::Public, "Take an account back with the token mailed to its old email. Shuts out whoever moved it, and mails a link to set a password")
        .takes::<Body>()
        .answers::<Message<'_>>(200)
        .refuses(&[403, 409])],
};

json_body! {
    struct Body {
        "token" token: Unparsed,
    }
}

async fn undo_change(request: &Request<'_>) -> Result<Reply> {
    let Body { token: Unparsed(token) } = request.body()?;
    undo(request.app, &request.requester, &LinkToken::parse(&token)?).await?;
    Ok(Reply::saying(&text!("answer-email-restored")))
}
