//! An organisation's API keys, which outlive whoever made them.

use secrecy::SecretString;
use uuid::Uuid;

use crate::{
    Error, Result, Sought, Time, crypto,
    flows::account::api_keys::{MOST_KEYS, require_future},
    guards::{
        orgs::{InOrg, Need, standing::key_kind},
        proof::Proof,
    },
    problem,
    records::{Org, OrgKey, OwnPermission, Record, Stamp},
    store::{Condition, Page, PageRequest, Write},
    values::{Name, OrgRole},
};

const KEEPING_KEYS: Need = Need::Permission(OwnPermission::Keys);
/// A new key's transaction deletes no more expired ones than this.
const MOST_TIDIED: usize = 25;

pub struct NewOrgKey {
    pub name: Name,
    pub role: OrgRole,
    pub expires_at: Option<Time>,
}

impl InOrg<'_> {
    pub async fn create_key(
        &self,
        new: &NewOrgKey,
        proof: &Proof,
    ) -> Result<(OrgKey, SecretString)> {
        self.require_fit(new)?;
        let create = self.amend_with_proof("create_org_key", proof, async |now| {
            let (org, app) = (now.require_fit(new)?, now.app);
            let partition = Org::partition(org.id);
            let all =
                app.store.first_in::<OrgKey>(&partition, OrgKey::PREFIX, 2 * MOST_KEYS).await?;
            let (live, dead): (Vec<_>, Vec<_>) = all.iter().partition(|it| it.is_live(app.now()));
            if live.len() >= MOST_KEYS {
                let problem = problem!(LimitReached, "error-too-many-org-keys", most = MOST_KEYS);
                return Err(Error::Conflict(problem));
            }
            let (token, secret_hash) = crypto::mint(key_kind(app), org.id, app.now())?;
            let key = OrgKey {
                id: token.id,
                name: new.name.clone(),
                prefix: token.visible_start(),
                role: new.role.clone(),
                created_at: app.now(),
                expires_at: new.expires_at,
                org_id: org.id,
                secret_hash,
            };
            // Renewing the organisation makes a key that is made at the same moment count again.
            let renewed = Org { revision: Stamp::new(), ..org.clone() };
            let mut writes = vec![
                Write::put(&key, Condition::Always)?,
                Write::put(&renewed, Condition::Revision(org.revision))?,
            ];
            let tidied = dead.iter().take(MOST_TIDIED);
            writes.extend(tidied.map(|dead| Write::delete(dead.key(), Condition::Always)));
            Ok((writes, (key, token.encode())))
        });
        create.await
    }

    fn require_fit(&self, new: &NewOrgKey) -> Result<&Org> {
        let org = self.org(KEEPING_KEYS)?;
        if new.role.is_owner() {
            return Err(Error::field("role", problem!(InvalidValue, "error-key-cannot-own")));
        }
        self.require_may_give(&new.role)?;
        require_future(self.app, new.expires_at).map(|()| org)
    }

    /// Newest first.
    pub async fn keys(&self, page: &PageRequest) -> Result<Page<OrgKey>> {
        let (partition, now) = (Org::partition(self.org(KEEPING_KEYS)?.id), self.app.now());
        self.app.store.page_in(partition, OrgKey::PREFIX, page, |it: &OrgKey| it.is_live(now)).await
    }

    pub async fn revoke_key(&self, id: Uuid) -> Result<()> {
        let revoke = self.amend("revoke_org_key", async |now| {
            let key = OrgKey::key_for(now.org(KEEPING_KEYS)?.id, id);
            let found = now.app.store.get_as_batch::<OrgKey>(&key).await?;
            let found = found.filter(|found| found.is_live(now.app.now()));
            now.require_may_take(&found.ok_or(Error::NotFound(Sought::ApiKey))?.role)?;
            Ok((vec![Write::delete(key, Condition::Present)], ()))
        });
        revoke.await
    }
}
