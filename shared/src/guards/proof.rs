//! Fresh proof that the person behind a session is still the account's owner.

use std::time::Duration;

use super::{caller::SignedIn, change::Change, codes, password_check};
use crate::{
    Error, Latchkey, Result,
    clock::minutes,
    records::{Method, Session},
    values::{Code, Password},
};

/// A login this recent is proof by itself.
const FRESH_LOGIN: Duration = minutes(5);

/// What may be offered before a factor is added or removed.
pub struct FactorProof {
    pub password: Option<Password>,
    pub code: Option<Code>,
}

impl SignedIn {
    /// A password that is given must be right, even when none was needed.
    pub(crate) async fn require_password(
        &self,
        app: &Latchkey,
        password: Option<&Password>,
    ) -> Result<()> {
        match password {
            Some(password) => {
                password_check::confirm(app, &self.client, &self.user, password, "password").await
            }
            None if self.is_fresh(app) => Ok(()),
            None => Err(Error::field("password", "Enter your password, or sign in again")),
        }
    }

    pub(crate) fn is_fresh(&self, app: &Latchkey) -> bool {
        app.now() < self.session.created_at + FRESH_LOGIN
    }

    /// Commits `edit` given proof fit for changing factors. With TOTP on that is a code, which is
    /// spent in the same write, or a fresh login that itself had two factors.
    pub(crate) async fn amend_factors<T>(
        &self,
        app: &Latchkey,
        proof: &FactorProof,
        edit: impl Fn(&mut Change<'_>, &Session) -> Result<T>,
    ) -> Result<T> {
        if let (true, Some(code)) = (self.user.mfa_enabled(), &proof.code) {
            let root = app.root_key().await?;
            let spend_and_edit = self.amend(app, |change, session| {
                codes::spend(root, change, code)?;
                edit(change, session)
            });
            return self.with_counted_code(app, code, spend_and_edit).await.map(|(_, value)| value);
        }
        if !self.user.mfa_enabled() {
            self.require_password(app, proof.password.as_ref()).await?;
        }
        let has_fresh_second_factor =
            self.is_fresh(app) && self.session.methods.contains(&Method::Mfa);
        let edit_if_proved = |change: &mut Change<'_>, session: &Session| {
            // Judged at the write, because TOTP may have been turned on since the read.
            if change.user.mfa_enabled() && !has_fresh_second_factor {
                return Err(Error::field(
                    "code",
                    "Enter a code from your authenticator app, or a recovery code",
                ));
            }
            edit(change, session)
        };
        self.amend(app, edit_if_proved).await.map(|(_, value)| value)
    }

    /// To a signed-in user a wrong code is a mistake in a field, not a failed login.
    pub(crate) async fn with_counted_code<T>(
        &self,
        app: &Latchkey,
        code: &Code,
        work: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        codes::counted(app, &self.client, &self.user, None, work).await.map_err(|error| match error
        {
            Error::WrongCode => Error::field(code.field(), "Code is incorrect or already used"),
            other => other,
        })
    }
}
