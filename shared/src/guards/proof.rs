//! Fresh proof that the person behind a session is still the account's owner.

use std::time::Duration;

use super::{
    caller::SignedIn,
    change::Change,
    codes,
    passwords::{self, Target},
    second_factor,
};
use crate::{
    Error, Latchkey, Reason, Result,
    clock::minutes,
    crypto::RootKey,
    problem,
    records::{Method, Session, User},
    values::{Code, Password},
};

/// A login this recent is proof by itself.
const FRESH_LOGIN: Duration = minutes(5);

/// What may be offered before a sensitive change. While TOTP is on, the password is not enough.
#[derive(Default)]
pub struct Proof {
    pub password: Option<Password>,
    pub code: Option<Code>,
}

/// Which fresh session stands in for a code while TOTP is on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fresh {
    /// For what could lock the owner out: factors, and the address.
    TwoFactorLogin,
    /// Also the session that has just turned TOTP on.
    AnyLogin,
}

pub(crate) fn is_fresh(app: &Latchkey, session: &Session) -> bool {
    app.now() < session.created_at + FRESH_LOGIN
}

/// An admin needs a recent login, or an admin key, for what could take over an account or harm many.
pub(crate) fn require_fresh_admin(is_fresh: bool) -> Result<()> {
    let stale = "Sign in again: this needs a sign-in within five minutes, or an admin API key";
    if is_fresh {
        Ok(())
    } else {
        Err(Error::Forbidden(Reason::FreshSignInRequired.because(stale)))
    }
}

/// Proof whose password has been checked. Its code is spent with the change.
pub(crate) struct Proved<'a> {
    caller: &'a SignedIn,
    code: Option<&'a Code>,
    stands_in_for_code: bool,
}

impl SignedIn {
    pub(crate) fn is_fresh(&self, app: &Latchkey) -> bool {
        is_fresh(app, &self.session)
    }

    /// A password that is given must be right, even when none was needed.
    pub(crate) async fn prove<'a>(
        &'a self,
        app: &Latchkey,
        proof: &'a Proof,
        fresh: Fresh,
    ) -> Result<Proved<'a>> {
        let is_fresh = self.is_fresh(app);
        match &proof.password {
            Some(password) => {
                let target = Target::Known(&self.user);
                passwords::confirm(app, &self.requester, target, password, "password").await?;
            }
            None if is_fresh || self.user.mfa_enabled() => {}
            None => {
                return Err(Error::field(
                    "password",
                    problem!(FreshSignInRequired, "error-password-or-sign-in-again"),
                ));
            }
        }
        let had_two_factors = self.session.methods.contains(&Method::Mfa);
        let proved = Proved {
            caller: self,
            code: proof.code.as_ref().filter(|_| self.user.mfa_enabled()),
            stands_in_for_code: is_fresh && (had_two_factors || fresh == Fresh::AnyLogin),
        };
        proved.require_second_factor(&self.user)?;
        if fresh == Fresh::TwoFactorLogin {
            Box::pin(second_factor::require_passkey_for_orgs(app, self)).await?;
        }
        Ok(proved)
    }

    /// Commits `edit`, given proof that is fit for changing factors.
    pub(crate) async fn amend_factors<T>(
        &self,
        app: &Latchkey,
        proof: &Proof,
        edit: impl Fn(&mut Change<'_>, &Session) -> Result<T>,
    ) -> Result<T> {
        self.prove(app, proof, Fresh::TwoFactorLogin).await?.amend(app, edit).await
    }

    /// To a signed-in user a wrong code is a mistake in a field, not a failed login.
    pub(crate) async fn with_counted_code<T>(
        &self,
        app: &Latchkey,
        code: &Code,
        work: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        let result = codes::counted(app, &self.requester, &self.user, code, None, work).await;
        result.map_err(|error| match error {
            Error::WrongCode => {
                Error::field(code.field(), problem!(WrongCode, "error-code-wrong-or-used"))
            }
            Error::UnreadableTotp => Error::field(code.field(), error.problem()),
            other => other,
        })
    }
}

impl Proved<'_> {
    /// Commits `edit`, and spends the code in the same write.
    pub(crate) async fn amend<T>(
        &self,
        app: &Latchkey,
        edit: impl Fn(&mut Change<'_>, &Session) -> Result<T>,
    ) -> Result<T> {
        let edit = &edit;
        let amend = |root| async move {
            let spend_and_edit = self.caller.amend(app, |change, session| {
                self.spend(root, change)?;
                edit(change, session)
            });
            spend_and_edit.await.map(|(_, value)| value)
        };
        Box::pin(self.counting(app, amend)).await
    }

    /// For a flow that makes its own change. It must call [`Self::spend`] on that.
    pub(crate) async fn counting<'r, T, F: Future<Output = Result<T>>>(
        &self,
        app: &'r Latchkey,
        work: impl FnOnce(Option<&'r RootKey>) -> F,
    ) -> Result<T> {
        let Some(code) = self.code else { return work(None).await };
        self.caller.with_counted_code(app, code, work(Some(app.root_key().await?))).await
    }

    pub(crate) fn spend(&self, root: Option<&RootKey>, change: &mut Change<'_>) -> Result<()> {
        match root.zip(self.code) {
            Some((root, code)) => codes::spend(root, change, code).map(drop),
            // Judged again at the write, because TOTP may have been turned on since the read.
            None => self.require_second_factor(&change.user),
        }
    }

    fn require_second_factor(&self, user: &User) -> Result<()> {
        if user.mfa_enabled() && self.code.is_none() && !self.stands_in_for_code {
            return Err(Error::field(
                "code",
                problem!(SecondFactorRequired, "error-code-required"),
            ));
        }
        Ok(())
    }
}
