//! An organisation's SCIM tokens.

use secrecy::SecretString;
use uuid::Uuid;

use crate::{
    Error, Result, Sought, crypto,
    guards::orgs::{InOrg, Need},
    problem,
    records::ScimToken,
    values::TokenKind,
};

const MOST_TOKENS: usize = 10;

impl InOrg<'_> {
    /// Oldest first.
    pub async fn scim_tokens(&self) -> Result<Vec<ScimToken>> {
        Ok(self.sso_settings().await?.scim_tokens)
    }

    pub async fn create_scim_token(&self) -> Result<(ScimToken, SecretString)> {
        let (org_id, created_at) = (self.org(Need::Provider)?.id, self.app.now());
        self.require_sso_allowed()?;
        let (token, secret_hash) = crypto::mint(TokenKind::Scim, org_id, created_at)?;
        let stored =
            ScimToken { id: token.id, prefix: token.visible_start(), created_at, secret_hash };
        let create = self.amend_settings("create_scim_token", |now, settings| {
            now.org(Need::Provider)?;
            if settings.scim_tokens.len() >= MOST_TOKENS {
                let problem =
                    problem!(LimitReached, "error-too-many-scim-tokens", most = MOST_TOKENS);
                return Err(Error::Conflict(problem));
            }
            settings.scim_tokens.push(stored.clone());
            Ok(())
        });
        create.await.map(|()| (stored, token.encode()))
    }

    /// What it provisioned stays, for the next token to find.
    pub async fn delete_scim_token(&self, id: Uuid) -> Result<()> {
        self.amend_settings("delete_scim_token", |_, settings| {
            let position = settings.scim_tokens.iter().position(|token| token.id == id);
            settings.scim_tokens.remove(position.ok_or(Error::NotFound(Sought::ScimToken))?);
            Ok(())
        })
        .await
    }
}
