//! Browsers' CORS preflight requests. The gateway also sends this function whatever has no route,
//! which `http::unrouted` answers.

use latchkey_shared::{Result, tokens::KeyUse};

use crate::http::{Function, Reply, Request, Route, preflight};

pub(super) static FUNCTION: Function = Function {
    name: "preflight",
    key_use: KeyUse::None,
    routes: &[Route::new("OPTIONS", "/{proxy+}", |r| Box::pin(answer(r)))],
};

async fn answer(request: &Request<'_>) -> Result<Reply> {
    Ok(preflight(request))
}
