//! What the routes of organisations share.

use latchkey_shared::{
    Error, Result, Sought,
    flows::admin::Admin,
    guards::{caller::SignedIn, orgs::InOrg},
    values::OrgName,
};
use uuid::Uuid;

use crate::http::Request;

/// Whom a route is for. Members and the stack's admins have the same routes, at two paths.
#[derive(Clone, Copy)]
pub(crate) enum By {
    Member,
    Admin,
}

impl<'a> Request<'a> {
    /// The caller's right to the organisation that the path names.
    pub(crate) async fn in_org(&self, by: By) -> Result<InOrg<'a>> {
        let id = self.id_of(Sought::Org);
        match by {
            By::Member => InOrg::as_member(self.app, self.user_of_orgs().await?, id?).await,
            By::Admin => self.admin_of_orgs().await?.in_org(&OrgName::Id(id?)).await,
        }
    }

    /// Like [`Self::in_org`], for the routes that a set-up link opens too.
    pub(crate) async fn setting_up(&self, by: By) -> Result<InOrg<'a>> {
        self.require_orgs()?;
        let by_link = match by {
            By::Member => {
                InOrg::by_setup_link(self.app, &self.requester, self.credential()?).await?
            }
            By::Admin => None,
        };
        match by_link {
            Some(in_org) => in_org.if_it_is(self.id_of(Sought::Org)?),
            None => self.in_org(by).await,
        }
    }

    pub(crate) async fn user_of_orgs(&self) -> Result<SignedIn> {
        self.require_orgs()?;
        self.signed_in().await
    }

    pub(crate) async fn admin_of_orgs(&self) -> Result<Admin<'a>> {
        self.require_orgs()?;
        self.admin().await
    }

    pub(crate) fn require_orgs(&self) -> Result<()> {
        if self.app.settings.has_orgs() { Ok(()) } else { Err(Error::NotFound(Sought::Orgs)) }
    }

    /// A path's second id. Anything but a UUID names nothing, as an id that nothing has does.
    pub(crate) fn id_in_org(&self, name: &str) -> Uuid {
        Uuid::try_parse(self.in_path(name)).unwrap_or_default()
    }
}
