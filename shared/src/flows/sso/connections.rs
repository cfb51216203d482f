//! Making, changing and deleting an organisation's connections.

use uuid::Uuid;

use super::{
    idp::{self, IdpFields},
    settings::MANAGING,
};
use crate::{
    Error, Result,
    flows::admin::Admin,
    guards::{
        orgs::{InOrg, Need},
        sso::connected::NO_CONNECTION,
    },
    problem,
    records::{Connection, Protocol, Record, SsoSettings, Stamp, Switches},
    store::{Condition, Write, find},
    values::Attributes,
};

const MOST_CONNECTIONS: usize = 10;

/// The fields to set, of a new connection or of one that exists.
#[derive(Default)]
pub struct ConnectionFields {
    pub idp: IdpFields,
    pub attributes: Option<Attributes>,
    pub active: Option<bool>,
    pub required: Option<bool>,
}

pub struct Configured {
    pub connection: Connection,
    pub switches: Switches,
}

impl InOrg<'_> {
    /// Oldest first.
    pub async fn connections(&self) -> Result<Vec<Configured>> {
        let all = self.sso_settings().await?.connections;
        let items = self.app.store.get_all(all.iter().map(|it| Connection::key_for(it.id))).await?;
        let mut found = Vec::new();
        for switches in all {
            let connection = find(&items, &Connection::key_for(switches.id))?;
            found.extend(connection.map(|connection| Configured { connection, switches }));
        }
        Ok(found)
    }

    pub async fn connection(&self, id: Uuid) -> Result<Configured> {
        self.configured(&self.sso_settings().await?, id).await
    }

    /// The id counts only if the organisation's own settings list it.
    async fn configured(&self, settings: &SsoSettings, id: Uuid) -> Result<Configured> {
        let switches = settings.switches_of(id).ok_or(NO_CONNECTION)?;
        let connection = self.app.store.get_as_batch(&Connection::key_for(id)).await?;
        Ok(Configured { connection: connection.ok_or(NO_CONNECTION)?, switches })
    }

    pub async fn create_connection(
        &self,
        protocol: Protocol,
        fields: &ConnectionFields,
    ) -> Result<Configured> {
        self.require_sso_allowed()?;
        idp::require_available(protocol)?;
        self.count_change().await?;
        let create = self.amend("create_connection", async |now| {
            let before = now.sso_settings().await?;
            if before.connections.len() >= MOST_CONNECTIONS {
                let most = MOST_CONNECTIONS;
                let problem = problem!(LimitReached, "error-too-many-connections", most = most);
                return Err(Error::Conflict(problem));
            }
            let connection = Connection {
                id: Uuid::new_v4(),
                protocol,
                idp: None,
                attributes: Attributes::default(),
                has_worked: false,
                last_trial: None,
                created_at: now.app.now(),
                org_id: before.org_id,
                revision: Stamp::new(),
            };
            let switches = Switches { id: connection.id, is_active: false, is_required: false };
            let made = now.edited(Configured { connection, switches }, fields).await?;
            let mut after = before.clone();
            after.connections.push(made.switches);
            let mut writes = now.saving(&before, after).await?;
            writes.push(Write::put(&made.connection, Condition::Absent)?);
            Ok((writes, made))
        });
        create.await
    }

    pub async fn update_connection(
        &self,
        id: Uuid,
        fields: &ConnectionFields,
    ) -> Result<Configured> {
        self.count_change().await?;
        let update = self.amend("update_connection", async |now| {
            let before = now.sso_settings().await?;
            let stored = now.configured(&before, id).await?;
            let as_read = Condition::Revision(stored.connection.revision);
            let changed = now.edited(stored, fields).await?;
            let mut after = before.clone();
            after
                .connections
                .iter_mut()
                .filter(|it| it.id == id)
                .for_each(|it| *it = changed.switches);
            let mut writes = now.saving(&before, after).await?;
            writes.push(Write::put(&changed.connection, as_read)?);
            Ok((writes, changed))
        });
        update.await
    }

    /// Accounts, memberships and sessions that came through it stay.
    pub async fn delete_connection(&self, id: Uuid) -> Result<()> {
        let delete = self.amend("delete_connection", async |now| {
            let before = now.sso_settings().await?;
            let key = now.configured(&before, id).await?.connection.key();
            let mut after = before.clone();
            after.connections.retain(|it| it.id != id);
            let mut writes = now.saving(&before, after).await?;
            writes.push(Write::delete(key, Condition::Always));
            Ok((writes, ()))
        });
        delete.await
    }

    async fn edited(&self, stored: Configured, fields: &ConnectionFields) -> Result<Configured> {
        let Configured { mut connection, switches } = stored;
        let attributes = fields.attributes.as_ref().filter(|it| **it != connection.attributes);
        // Whoever chooses the attribute that is read as the email can sign in as anyone, too.
        if !fields.idp.is_empty() || attributes.is_some() {
            self.org(Need::Provider)?;
            self.require_sso_allowed()?;
        }
        if !fields.idp.is_empty() {
            if fields.idp.metadata_url.is_some() {
                self.count_call_out().await?;
            }
            fields.idp.apply(self.app, &mut connection).await?;
        }
        connection.attributes = attributes.unwrap_or(&connection.attributes).clone();
        connection.revision = Stamp::new();
        Ok(Configured { switches: self.switched(&connection, switches, fields)?, connection })
    }

    fn switched(
        &self,
        connection: &Connection,
        was: Switches,
        fields: &ConnectionFields,
    ) -> Result<Switches> {
        let is_active = fields.active.unwrap_or(was.is_active);
        let is_required = fields.required.unwrap_or(was.is_required);
        if (is_active && !was.is_active) || (is_required && !was.is_required) {
            self.require_sso_allowed()?;
            self.require_may_take(&self.org(MANAGING)?.default_role)?;
        }
        let comes_into_force = is_required && (!was.is_required || (is_active && !was.is_active));
        if comes_into_force && !connection.has_worked {
            return Err(Error::Conflict(problem!(ConnectionUntried, "error-connection-untried")));
        }
        if is_active && connection.idp.is_none() {
            return Err(INCOMPLETE);
        }
        Ok(Switches { is_active, is_required, ..was })
    }
}

pub(super) const INCOMPLETE: Error =
    Error::Conflict(problem!(ConnectionIncomplete, "error-connection-incomplete"));

impl Admin<'_> {
    /// The SAML connections whose last certificate runs out within 30 days, or has. The first hundred.
    pub async fn connections_running_out(&self) -> Result<Vec<Connection>> {
        let mut soonest = self.app.store.listed(&[Connection::LIST], "", None, 100).await?;
        soonest.retain(|it: &Connection| it.certificates_run_out(self.app.now()).is_some());
        Ok(soonest)
    }
}
