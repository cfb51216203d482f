//! The second step of a login.

use latchkey_shared::{Result, flows::sign_in::by_code, tokens::KeyUse};

use crate::{
    http::{
        Access, Either, Function, RecoveryCode, Reply, Request, Route, TotpCode, Unparsed,
        json_body,
    },
    needs::{Action::*, Memory, Right::*},
    wire::{cookie_mode::Delivery, proof::one_code, views::SignedInView},
};

pub(super) static FUNCTION: Function = Function {
    name: "login-mfa",
    key_use: KeyUse::Sign,
    memory: Memory::Signing,
    rights: &[
        SignTokens,
        ReadRootSecret,
        JoinOrgs,
        CountAttempts,
        Accounts(&[BatchGet, Put, Delete, ConditionCheck]),
        AccountsAt(&["ORGS_OF#*"], &[Query]),
    ],
    routes: &[Route::new("POST", "/api/v1/auth/login/mfa", |r| Box::pin(log_in(r)))
        .about(
            "signInWithSecondFactor",
            Access::Public,
            "Finish a sign-in with a TOTP code or a recovery code",
        )
        .takes::<Body>()
        .answers::<SignedInView<'_>>(200)
        .refuses(&[401, 403, 429])],
};

json_body! {
    struct Body {
        "mfaToken" mfa_token: Unparsed,
        /// Give this or `recoveryCode`.
        "code" code: Option<TotpCode>,
        "recoveryCode" recovery_code: Option<RecoveryCode>,
        /// Send the refresh token in an HttpOnly cookie, not in the body.
        "cookie" cookie: Option<bool>,
    }
}

async fn log_in(request: &Request<'_>) -> Result<Reply> {
    const CODE: Either = Either("code", "recoveryCode");
    let Body { mfa_token: Unparsed(mfa_token), code, recovery_code, cookie } =
        CODE.in_body(request)?;
    let code = one_code(code, recovery_code).ok_or_else(|| CODE.missing())?;
    let delivery = Delivery::choose(request, cookie)?;
    Ok(delivery
        .reply(&by_code::log_in(request.app, &request.requester, &mfa_token, &code).await?)
        .await)
}
