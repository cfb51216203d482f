//! What every change to an organisation's domains, connections and SCIM tokens goes through.

use uuid::Uuid;

use crate::{
    Error, Latchkey, Result,
    guards::{
        orgs::{InOrg, Need},
        sso::claims,
    },
    problem,
    records::{Connection, Org, OwnPermission, Record, SsoSettings, Stamp},
    store::{Commit, Condition, Write},
};

pub(crate) const MANAGING: Need = Need::Permission(OwnPermission::Sso);

impl InOrg<'_> {
    pub(crate) async fn sso_settings(&self) -> Result<SsoSettings> {
        read(self.app, self.org(MANAGING)?.id).await
    }

    /// For a change that adds or turns something on. Taking away is always allowed.
    pub(crate) fn require_sso_allowed(&self) -> Result<()> {
        match self.org(MANAGING)?.sso_allowed || self.is_stack_admin() {
            true => Ok(()),
            false => Err(Error::Forbidden(problem!(SsoNotAllowed, "error-sso-not-allowed"))),
        }
    }

    /// The writes that replace the settings, and bring the domains' claims in line.
    pub(super) async fn saving(
        &self,
        before: &SsoSettings,
        after: SsoSettings,
    ) -> Result<Vec<Write>> {
        let org = self.org(MANAGING)?;
        let mut writes = claims::following(self.app, before, &after, org.sso_allowed).await?;
        let after = SsoSettings { revision: Some(Stamp::new()), ..after };
        writes.push(Write::put(&after, before.as_read())?);
        writes.push(Write::check(org.key(), Condition::Revision(org.revision)));
        Ok(writes)
    }

    pub(crate) async fn amend_settings<T>(
        &self,
        action: &str,
        edit: impl Fn(&Self, &mut SsoSettings) -> Result<T>,
    ) -> Result<T> {
        self.count_change().await?;
        let amend = self.amend(action, async |now| {
            let before = now.sso_settings().await?;
            let mut after = before.clone();
            let value = edit(&now, &mut after)?;
            Ok((now.saving(&before, after).await?, value))
        });
        amend.await
    }
}

async fn read(app: &Latchkey, org_id: Uuid) -> Result<SsoSettings> {
    let stored = app.store.get_as_batch(&SsoSettings::key_for(org_id)).await?;
    Ok(stored.unwrap_or_else(|| SsoSettings::none(org_id)))
}

/// The writes that go with a change of `ssoAllowed`.
pub(crate) async fn after_allowing(app: &Latchkey, org: &Org) -> Result<Vec<Write>> {
    let settings = read(app, org.id).await?;
    let mut writes = claims::following(app, &settings, &settings, org.sso_allowed).await?;
    writes.push(Write::check(settings.key(), settings.as_read()));
    Ok(writes)
}

/// Erases what a deleted organisation has outside its own partition. False if it must be tried again.
pub(crate) async fn erase(app: &Latchkey, org_id: Uuid) -> Result<bool> {
    let settings = read(app, org_id).await?;
    if settings.revision.is_none() {
        return Ok(true);
    }
    let mut writes = claims::following(app, &settings, &SsoSettings::none(org_id), false).await?;
    let keys = settings.connections.iter().map(|it| Connection::key_for(it.id));
    writes.extend(keys.chain([settings.key()]).map(|key| Write::delete(key, Condition::Always)));
    Ok(app.store.commit(&writes).await? == Commit::Done)
}
