//! What a client's scopes show of its user.

use latchkey_shared::{Result, guards::clients::bearer, tokens::KeyUse};

use crate::{
    http::{Function, Reply, Request},
    needs::{Action::*, Memory, Right::*},
    wire::oauth::endpoint,
};

pub(super) static FUNCTION: Function = Function {
    name: "oauth-userinfo",
    key_use: KeyUse::Verify,
    memory: Memory::Least,
    rights: &[CheckTokens, AccountsAt(&["ORGS_OF#*"], &[Query])],
    routes: &[
        endpoint("GET", "/oauth/userinfo", |r| Box::pin(userinfo(r))),
        endpoint("POST", "/oauth/userinfo", |r| Box::pin(userinfo(r))),
    ],
};

async fn userinfo(request: &Request<'_>) -> Result<Reply> {
    request.app.settings.require_oauth()?;
    let in_form = request.form_field("access_token");
    let token = request.credential().or_else(|absent| in_form.as_deref().ok_or(absent))?;
    Ok(Reply::json(&bearer::userinfo(request.app, token).await?))
}
