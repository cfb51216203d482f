//! Signing up with a password, on all three surfaces.

use serde_json::Value;
use uuid::Uuid;

pub use super::registration::Registered;
use super::registration::{Credential, Registration};
use crate::{
    Error, Latchkey, Reason, Result,
    crypto::SecretHash,
    guards::{orgs::Ticket, rules},
    records::{Provenance, User},
    settings::Surface,
    values::{Email, InvitationToken, Metadata, Name, NewPassword, Phone, Requester, Username},
};

/// Has an email, a username or both.
pub struct SignUp {
    pub email: Option<Email>,
    pub username: Option<Username>,
    pub password: NewPassword,
    pub name: Option<Name>,
    pub phone: Option<Phone>,
    pub metadata: Option<Metadata>,
    /// Has an effect only if the sign-up also signs the user in.
    pub wants_api_key: bool,
    /// For `before.sign_up` hooks, and not stored.
    pub hook_data: Option<Value>,
    /// A new random text, which the browser keeps if it is given no session.
    pub browser: Option<String>,
    /// To an organisation. It proves the email, and opens a closed sign-up.
    pub invitation: Option<InvitationToken>,
}

pub async fn register(
    app: &Latchkey,
    surface: Surface,
    requester: &Requester,
    sign_up: SignUp,
) -> Result<Registered> {
    let is_strict = app.settings.is_strict();
    let mut user = User::new(Uuid::new_v4(), Provenance::SignUp(surface), app.now());
    (user.email, user.name, user.phone) = (sign_up.email, sign_up.name, sign_up.phone);
    user.metadata = sign_up.metadata;
    user.sign_up_browser = sign_up.browser.map(|cookie| SecretHash::of(cookie.as_bytes()));
    let invitation = sign_up.invitation.map(Ticket::Token);
    match &invitation {
        Some(ticket) => {
            Box::pin(ticket.open_for(app, &user)).await?;
            user.mark_verified();
            rules::check_invited_sign_up(app, &mut user)?;
        }
        None => rules::check_sign_up(app, &mut user)?,
    }
    if is_strict && surface == Surface::Username {
        return Err(Error::form(
            Reason::SignUpClosed
                .because("Registration is closed on this API. Register at /api/v1/auth/register."),
        ));
    }
    user.must_verify |= is_strict || surface == Surface::Mail;
    // Reserving the username now would show, through a later 409, that the address had been free.
    if is_strict && !user.email_verified {
        user.wanted_username = sign_up.username;
    } else {
        user.username = sign_up.username;
    }
    rules::check_new_password(app, &user, &sign_up.password, "password")?;

    let credential = Credential::Password(&sign_up.password);
    let registration = Registration {
        app,
        surface,
        requester,
        user,
        credential,
        invitation,
        wants_api_key: sign_up.wants_api_key,
    };
    registration.run(sign_up.hook_data.as_ref()).await?.ok_or_else(Error::contended)
}
