//! Rules that belong to the account, not to a route.

use crate::{
    Error, Latchkey, Result,
    records::User,
    settings::Surface,
    values::{Email, LoginName, NewPassword},
};

/// Whether the account may be used at all. Ask only once a credential has been checked: the
/// answer says something about the account.
pub(crate) fn admit(app: &Latchkey, user: &User) -> Result<()> {
    if !user.is_active {
        return Err(Error::Inactive);
    }
    if user.has_unverified_email() && (user.must_verify || app.settings.is_strict()) {
        return Err(Error::Unverified);
    }
    Ok(())
}

/// Whether the account may get tokens from `surface`.
pub(crate) fn admit_on(app: &Latchkey, user: &User, surface: Surface) -> Result<()> {
    admit(app, user)?;
    if surface == Surface::Mail && !user.email_verified {
        return Err(Error::Unverified);
    }
    if surface != Surface::Main && user.mfa_enabled() {
        return Err(Error::Forbidden(
            "This account has a second factor, which this API cannot check. Log in at /api/v1/auth/login.",
        ));
    }
    Ok(())
}

/// The part of the strict password rule that needs the account.
pub(crate) fn refuse_personal_password(
    app: &Latchkey,
    user: &User,
    password: &NewPassword,
    field: &'static str,
) -> Result<()> {
    let usernames = user.username.iter().chain(&user.wanted_username).map(|name| name.as_str());
    let words = usernames
        .chain(user.name.iter().map(|name| name.as_str()))
        .chain(user.email.iter().flat_map(|email| [email.as_str(), email.local_part()]))
        .chain([app.settings.app_name.as_str()]);
    if app.settings.is_strict() && password.is_one_of(words) {
        return Err(Error::field(
            field,
            "Password must not be your name, username or email, or the name of this app",
        ));
    }
    Ok(())
}

/// The account that taking `email` would displace, if any. Fails if its holder keeps it.
pub(crate) async fn displaceable_holder(app: &Latchkey, email: &Email) -> Result<Option<User>> {
    match app.store.user_named(&LoginName::Email(email.clone())).await? {
        Some(holder) if !holder.is_replaceable() => Err(Error::EmailTaken),
        holder => Ok(holder),
    }
}

/// Otherwise a stranger could sign up with someone's address and lock it with a factor.
pub(crate) fn require_proved_address(user: &User) -> Result<()> {
    if user.has_unverified_email() { Err(Error::Unverified) } else { Ok(()) }
}
