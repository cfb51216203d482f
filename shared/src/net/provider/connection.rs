//! The code flow's end for an organisation's connection, whose admin chooses which claims count.

use serde_json::Value;

use super::{Secrets, Upstream, endpoints::GOOGLE, id_token::Expected, person, userinfo};
use crate::{Check, Error, Result};

impl Upstream<'_> {
    /// Returns the subject, and the claims of the ID token and of userinfo.
    pub(crate) async fn all_claims(
        &self,
        code: &str,
        named: Option<&str>,
        secrets: &Secrets,
    ) -> Result<(String, Value)> {
        let tokens = self.tokens_for(code, named, secrets).await?;
        let id_token = self.token_in(&tokens, "id_token")?;
        let mut claims = self.check_id_token(id_token, Expected::FromCode(&secrets.nonce)).await?;
        let subject = person::subject_in(&claims["sub"]);
        let subject = subject.ok_or_else(|| Check::Subject.failed("the ID token has no sub"))?;
        // Anyone who once had a mailbox can keep a personal Google account under its email.
        if self.endpoints.issuer == GOOGLE && person::text(&claims["hd"]).is_none() {
            return Err(Check::EmailVerified.failed("this Google account is not a Workspace's"));
        }
        if let Some(url) = &self.endpoints.userinfo {
            match self.userinfo(url, &claims, self.token_in(&tokens, "access_token")).await {
                Ok(more) => merge(&mut claims, more),
                // It may hold the groups or `email_verified`, so an outage there is one of the sign-in.
                Err(Error::Connection(fault)) if fault.check != Check::Reachable => {}
                Err(error) => return Err(error),
            }
        }
        Ok((subject, claims))
    }
}

fn merge(claims: &mut Value, more: Value) {
    userinfo::fill(claims, &more);
    let (Some(claims), Value::Object(more)) = (claims.as_object_mut(), more) else { return };
    for (name, value) in more.into_iter().filter(|(name, _)| name != "email_verified") {
        claims.entry(name).or_insert(value);
    }
}
