//! Rules that belong to the account, not to a route.

use crate::{
    Error, FieldError, Latchkey, Result, problem,
    records::User,
    values::{Email, LoginName, NewPassword},
};

/// Whether the account may be used at all. To let a request in, ask [`super::admission`], which has
/// the other rules too.
pub(crate) fn require_usable(app: &Latchkey, user: &User) -> Result<()> {
    refuse_disabled(user)?;
    if awaits_verification(app, user) { Err(Error::Unverified) } else { Ok(()) }
}

pub(crate) fn awaits_verification(app: &Latchkey, user: &User) -> bool {
    user.has_unverified_email() && (user.must_verify || app.settings.is_strict())
}

/// Call it even for a dead session, so that its user learns that the account was disabled.
pub(crate) fn refuse_disabled(user: &User) -> Result<()> {
    if user.is_active { Ok(()) } else { Err(Error::Inactive) }
}

/// Whether `user` may come into being without an admin. It reads nothing, so a refusal cannot
/// show who has an account.
pub(crate) fn check_sign_up(app: &Latchkey, user: &mut User) -> Result<()> {
    if !app.settings.is_sign_up_open {
        return Err(Error::Forbidden(problem!(SignUpClosed, "error-sign-up-closed")));
    }
    check_invited_sign_up(app, user)
}

/// The rules that also bind someone whom an organisation has invited.
pub(crate) fn check_invited_sign_up(app: &Latchkey, user: &mut User) -> Result<()> {
    // Anyone can type an address at an allowed domain.
    user.must_verify |= !app.settings.sign_up_domains.is_empty();
    require_address_to_verify(user)?;
    user.email.iter().try_for_each(|email| require_allowed_domain(app, email))
}

/// Without an address, `must_verify` would hold nothing back, and the account could be used at
/// once.
pub(super) fn require_address_to_verify(user: &User) -> Result<()> {
    if user.must_verify && user.email.is_none() {
        return Err(Error::Forbidden(problem!(EmailRequired, "error-sign-up-needs-email")));
    }
    Ok(())
}

/// Applies to an address that a user chooses. Admins may give any.
pub(crate) fn require_allowed_domain(app: &Latchkey, email: &Email) -> Result<()> {
    let domains = &app.settings.sign_up_domains;
    if domains.is_empty() || domains.iter().any(|domain| domain == email.domain()) {
        return Ok(());
    }
    Err(Error::Forbidden(problem!(EmailDomainNotAllowed, "error-email-domain-not-allowed")))
}

/// The password rules that need the account: that of its own API, whichever one was called, and
/// the strict one against personal words.
pub(crate) fn check_new_password(
    app: &Latchkey,
    user: &User,
    password: &NewPassword,
    field: &'static str,
) -> Result<()> {
    let faults = user.own_surface().map(|own| password.faults_on(&app.settings, own));
    if let Some(faults) = faults.filter(|faults| !faults.is_empty()) {
        let on_field = |problem| FieldError { field: Some(field), problem };
        return Err(Error::Invalid(faults.into_iter().map(on_field).collect()));
    }
    let usernames = user.username.iter().chain(&user.wanted_username).map(|name| name.as_str());
    let words = usernames
        .chain(user.name.iter().map(|name| name.as_str()))
        .chain(user.email.iter().flat_map(|email| [email.as_str(), email.local_part()]))
        .chain([app.settings.app_name.as_str()]);
    if app.settings.is_strict() && password.is_one_of(words) {
        return Err(Error::field(field, problem!(PasswordPersonal, "error-password-personal")));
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

/// Like [`displaceable_holder`], for giving an address to `user` on its owner's behalf. If the account
/// has just left that address, a thief may have signed up with it and in, but cannot have verified it.
pub(crate) async fn holder_in_the_way(
    app: &Latchkey,
    user: &User,
    email: &Email,
) -> Result<Option<User>> {
    if user.email.as_ref() == Some(email) {
        return Ok(None);
    }
    if user.move_from(email, app.now()).is_none() {
        return displaceable_holder(app, email).await;
    }
    match app.store.user_named(&LoginName::Email(email.clone())).await? {
        // The account has got the address back since `user` was read, so the change will start
        // over.
        Some(holder) if holder.id == user.id => Ok(None),
        Some(holder) if holder.email_verified => Err(Error::Conflict(problem!(
            EmailHeldByAnotherAccount,
            "error-email-verified-by-another"
        ))),
        Some(holder) if !holder.only_typed_its_address() => Err(Error::Conflict(problem!(
            EmailHeldByAnotherAccount,
            "error-email-given-to-another"
        ))),
        holder => Ok(holder),
    }
}
