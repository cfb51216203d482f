//! Whom a connection can speak for. It has the power of its domains' mailboxes, and no more.

use uuid::Uuid;

use super::required::is_staff;
use crate::{
    Check, Error, Latchkey, Result, Sought,
    guards::orgs::standing::Lookup,
    problem,
    records::{Connection, Org, OrgRoles, SsoSettings, User},
    store::take,
    values::Email,
};

pub(crate) const NO_CONNECTION: Error = Error::NotFound(Sought::Connection);

/// A connection of an organisation that exists, as of one read.
pub(crate) struct Connected {
    pub(crate) connection: Connection,
    pub(crate) org: Org,
    pub(crate) roles: OrgRoles,
    settings: SsoSettings,
}

impl Connected {
    pub(crate) async fn read(app: &Latchkey, org_id: Uuid, id: Uuid) -> Result<Self> {
        let (lookup, key) =
            (Lookup::new(org_id, SsoSettings::key_for(org_id)), Connection::key_for(id));
        let items = &mut app
            .store
            .get_many(&[&lookup.keys[..], std::slice::from_ref(&key)].concat())
            .await?;
        match (lookup.take::<SsoSettings>(items)?, take::<Connection>(items, &key)?) {
            (Some((org, roles, Some(settings))), Some(connection))
                if connection.org_id == org.id && settings.switches_of(id).is_some() =>
            {
                Ok(Self { connection, org, roles, settings })
            }
            _ => Err(NO_CONNECTION),
        }
    }

    /// For a request that names only the connection.
    pub(crate) async fn find(app: &Latchkey, id: Uuid) -> Result<Self> {
        let found = app.store.get_as_batch::<Connection>(&Connection::key_for(id)).await?;
        Self::read(app, found.ok_or(NO_CONNECTION)?.org_id, id).await
    }

    /// A trial does not ask this, so that a connection can be tried before it is turned on.
    pub(crate) fn require_in_use(&self) -> Result<()> {
        let is_active =
            self.settings.switches_of(self.connection.id).is_some_and(|it| it.is_active);
        if is_active && self.org.sso_allowed && self.settings.verified_domains().next().is_some() {
            return Ok(());
        }
        Err(Error::Forbidden(problem!(ConnectionNotInUse, "error-sso-not-in-use")))
    }

    /// A provider can assert any email.
    pub(crate) fn require_covered(&self, email: &Email) -> Result<()> {
        match self.settings.covers(email) {
            true => Ok(()),
            false => Err(Check::Domain.failed(format!("{} is not verified", email.domain()))),
        }
    }

    /// The account's email may have changed since the connection first led to it.
    pub(crate) fn require_reach(&self, user: &User) -> Result<()> {
        if is_staff(user) {
            return Err(Error::Forbidden(problem!(
                ProviderAccountNotAllowed,
                "error-sso-for-staff"
            )));
        }
        if !user.email.as_ref().is_some_and(|email| self.settings.covers(email)) {
            return Err(Error::Forbidden(problem!(
                ProviderAccountNotAllowed,
                "error-sso-email-moved"
            )));
        }
        Ok(())
    }
}
