//! The link on which a customer's IT admin, who has no account, sets up single sign-on.

use std::time::Duration;

use secrecy::{ExposeSecret, SecretString};

use super::settings::MANAGING;
use crate::{
    Error, Result, Time,
    clock::days,
    crypto,
    guards::orgs::InOrg,
    records::{Org, SetupLink, Stamp},
    store::{Condition, Write},
    values::TokenKind,
};

const LIFETIME: Duration = days(7);

impl InOrg<'_> {
    /// Returns its URL and when it expires. An earlier link stops working.
    pub async fn create_setup_link(&self) -> Result<(SecretString, Time)> {
        let (org_id, now) = (self.org_for_stack_admin()?.id, self.app.now());
        let (token, secret_hash) = crypto::mint(TokenKind::Setup, org_id, now)?;
        let expires_at = now + LIFETIME;
        let link = SetupLink { org_id, secret_hash, expires_at, revision: Stamp::new() };
        // In the fragment, which browsers send to no server.
        let (own, token) = (self.app.settings.public_url()?, token.encode());
        let url = format!("{own}/account/sso-setup#token={}", token.expose_secret());
        let write = async |_| Ok((vec![Write::put(&link, Condition::Always)?], ()));
        self.amend("create_setup_link", write).await.map(|()| (url.into(), expires_at))
    }

    pub async fn end_setup_link(&self) -> Result<()> {
        let key = SetupLink::key_for(self.org_for_stack_admin()?.id);
        let delete = async |_| Ok((vec![Write::delete(key.clone(), Condition::Always)], ()));
        self.amend("end_setup_link", delete).await
    }

    pub fn being_set_up(&self) -> Result<&Org> {
        self.org(MANAGING)
    }

    fn org_for_stack_admin(&self) -> Result<&Org> {
        self.org(MANAGING)
            .and_then(|org| self.is_stack_admin().then_some(org).ok_or(Error::MissingRole))
    }
}
