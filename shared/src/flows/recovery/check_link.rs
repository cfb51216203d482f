//! What a mailed link is for, so that its page can say so before anything is typed.

use schemars::JsonSchema;
use serde::Serialize;

use crate::{
    Latchkey, Result,
    flows::sign_up::verify_email::takes_password,
    guards::{
        links::{self, Opened},
        session::Carried,
    },
    records::LinkPurpose::{ChangeEmail, Invitation, Login, ResetPassword, UndoMove, VerifyEmail},
    values::LinkToken,
};

#[derive(Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum LinkType {
    VerifyEmail,
    AlreadyVerified,
    ChangeEmail,
    ResetPassword,
    Invitation,
    Recovery,
    Login,
    UndoEmailChange,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CheckedLink {
    r#type: LinkType,
    /// Where it was sent. Null if an admin handed it over, or if it has replaced its sign-up.
    email: Option<String>,
    /// Whether verifying takes the sign-up's password from this caller.
    needs_password: bool,
}

/// Uses nothing up.
pub async fn check(app: &Latchkey, token: &LinkToken, carried: Carried<'_>) -> Result<CheckedLink> {
    let any = [VerifyEmail, ChangeEmail, ResetPassword, Invitation, Login, UndoMove];
    let (user, link) = match links::open_unless_done(app, token, &any).await? {
        Opened::Live(user, link) => (user, link),
        Opened::Done(email) => {
            let email = email.as_ref().map(ToString::to_string);
            return Ok(CheckedLink {
                r#type: LinkType::AlreadyVerified,
                email,
                needs_password: false,
            });
        }
    };
    let r#type = match link.purpose {
        VerifyEmail => LinkType::VerifyEmail,
        ChangeEmail => LinkType::ChangeEmail,
        ResetPassword => LinkType::ResetPassword,
        Invitation if user.has_signed_in => LinkType::Recovery,
        Invitation => LinkType::Invitation,
        Login => LinkType::Login,
        UndoMove => LinkType::UndoEmailChange,
    };
    let needs_password = r#type == LinkType::VerifyEmail
        && takes_password(app, &user)
        && !carried.made_sign_up_of(&user);
    Ok(CheckedLink { r#type, email: link.email.as_ref().map(ToString::to_string), needs_password })
}
