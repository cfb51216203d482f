//! Asking userinfo for what an ID token leaves out. It fills gaps, and replaces nothing.

use serde_json::Value;

use super::{
    Upstream,
    person::{subject_in, text},
};
use crate::{Check, Result};

const NAMES: [&str; 3] = ["name", "given_name", "family_name"];

impl Upstream<'_> {
    /// If userinfo fails, the sign-in fails only when the token has no email. Otherwise it goes on,
    /// perhaps without a name or `email_verified`.
    pub(super) async fn complete(
        &self,
        claims: &mut Value,
        access_token: Result<&str>,
    ) -> Result<()> {
        let has_email = text(&claims["email"]).is_some();
        let lacks_flag = self.provider.trust_email && claims["email_verified"].is_null();
        let [has_name, has_given, has_family] = NAMES.map(|name| text(&claims[name]).is_some());
        let has_gaps = !has_email || lacks_flag || !(has_name || (has_given && has_family));
        let Some(url) = self.endpoints.userinfo.as_ref().filter(|_| has_gaps) else {
            return Ok(());
        };
        match self.userinfo(url, claims, access_token).await {
            Ok(userinfo) => fill(claims, &userinfo),
            Err(error) if has_email => tracing::warn!(%error, "a sign-in goes on without userinfo"),
            Err(error) => return Err(error),
        }
        Ok(())
    }

    pub(super) async fn userinfo(
        &self,
        url: &str,
        claims: &Value,
        access_token: Result<&str>,
    ) -> Result<Value> {
        let userinfo = self.get("userinfo", url, access_token?).await?;
        match subject_in(&userinfo["sub"]) {
            subject @ Some(_) if subject == subject_in(&claims["sub"]) => Ok(userinfo),
            _ => Err(self.refusal(Check::Subject, "userinfo is about someone else")),
        }
    }
}

/// Userinfo's `email_verified` is taken only for the email that userinfo itself gives.
pub(super) fn fill(claims: &mut Value, userinfo: &Value) {
    let is_same =
        |email: &str| text(&userinfo["email"]).is_some_and(|it| it.eq_ignore_ascii_case(email));
    let taken: &[&str] = match text(&claims["email"]) {
        None => &["email", "email_verified"],
        Some(email) if is_same(email) && claims["email_verified"].is_null() => &["email_verified"],
        Some(_) => &[],
    };
    let gaps = Vec::from_iter(NAMES.iter().filter(|name| text(&claims[**name]).is_none()));
    for &name in taken.iter().chain(gaps) {
        claims[name] = userinfo[name].clone();
    }
}
