//! `LATCHKEY_REQUIRE_MFA`. It is judged at each request, so it also binds the sessions and keys
//! from before it was set, or before their user became an admin.
//!
//! | A session that has shown one factor, of a user who has | Can |
//! |---|---|
//! | No second factor | Enrol, which makes it a two-factor session, and sign out |
//! | TOTP or a passkey | Sign out |

use super::{caller::SignedIn, change::Change, orgs::for_token};
use crate::{
    Error, Latchkey, Result, problem,
    records::{Method, Passkey, Session, User},
    settings::RequireMfa,
    values::Role,
};

pub(crate) fn is_required(app: &Latchkey, user: &User) -> bool {
    match app.settings.require_mfa {
        RequireMfa::None => false,
        RequireMfa::Admins => user.role == Role::admin(),
        RequireMfa::All => true,
    }
}

pub(crate) fn is_lacking(app: &Latchkey, user: &User, methods: &[Method]) -> bool {
    is_required(app, user) && !methods.contains(&Method::Mfa)
}

/// Whether a user who has shown only `methods` has a required factor, and must present it.
pub(crate) async fn is_unpresented(
    app: &Latchkey,
    user: &User,
    methods: &[Method],
) -> Result<bool> {
    if !is_lacking(app, user, methods) {
        return Ok(false);
    }
    Ok(user.mfa_enabled() || !app.store.live_passkeys(user).await?.is_empty())
}

/// A password alone signs in someone whose only factor is a passkey. Such a session must not change
/// their factors or email, or a stolen password would open the organisations that require two.
pub(crate) async fn require_passkey_for_orgs(app: &Latchkey, caller: &SignedIn) -> Result<()> {
    let SignedIn { user, session, .. } = caller;
    let is_proved = session.methods.contains(&Method::Mfa) || user.mfa_enabled();
    if !app.settings.has_orgs() || is_proved || app.store.live_passkeys(user).await?.is_empty() {
        return Ok(());
    }
    let mut orgs = for_token::orgs_of(app, user.id).await?.into_iter();
    if orgs.any(|(org, _)| org.require_mfa && session.sso_org_id != Some(org.id)) {
        return Err(Error::Forbidden(problem!(OrgRequiresSecondFactor, "error-org-needs-passkey")));
    }
    Ok(())
}

/// The session, now counting as two factors, if `method` is the required factor that it lacked. Such a
/// session can enrol only while its user has no factor at all.
pub(crate) fn after_enrolling(
    app: &Latchkey,
    user: &User,
    session: &Session,
    method: Method,
) -> Option<Session> {
    let mut raised = session.clone();
    raised.methods.extend([method, Method::Mfa]);
    is_lacking(app, user, &session.methods).then_some(raised)
}

/// Ends the other sessions of a user who has given up the last factor, and lets this one only enrol again.
pub(crate) fn require_enrolment(change: &mut Change<'_>, session: &Session) -> Result<()> {
    let mut session = session.clone();
    session
        .methods
        .retain(|method| !matches!(method, Method::Mfa | Method::Otp | Method::Recovery));
    change.end_sessions_but(&session)
}

/// The passkeys that stand as the account's required factor.
pub(crate) async fn required_passkeys(app: &Latchkey, user: &User) -> Result<Vec<Passkey>> {
    if is_required(app, user) { app.store.live_passkeys(user).await } else { Ok(Vec::new()) }
}
