//! Asking for a new verification link.

use latchkey_shared::{
    Result,
    flows::mail_requests::{self, Requested},
    keys::KeyUse,
    values::Email,
};

use crate::http::{Access, Function, Message, Reply, Request, Route, json_body};

pub static FUNCTION: Function = Function {
    name: "resend-verification",
    key_use: KeyUse::None,
    routes: &[Route::new("POST", "/api/v1/auth/resend-verification", |r| Box::pin(ask(r)))
        .about(
            Access::Public,
            "Mail a new verification link. The answer is the same for any address",
        )
        .takes::<AddressBody>()
        .answers::<Message<'_>>(200)
        .refuses(&[429])],
};

json_body! {
    struct AddressBody {
        "email" email: Email,
    }
}

async fn ask(request: &Request<'_>) -> Result<Reply> {
    let AddressBody { email } = request.body()?;
    mail_requests::request(request.app, &request.client, Requested::Verification, email).await?;
    Ok(Reply::message("If that address needs verifying, a new link has been sent to it."))
}
