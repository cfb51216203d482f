//! Browsers' CORS preflight requests. The gateway also sends this function whatever has no route,
//! which `http::unrouted` answers.

use latchkey_shared::tokens::KeyUse;

use crate::http::{Function, Route, preflight};

pub(super) static FUNCTION: Function = Function {
    name: "preflight",
    key_use: KeyUse::None,
    routes: &[Route::new("OPTIONS", "/{proxy+}", |r| Box::pin(preflight(r)))],
};
