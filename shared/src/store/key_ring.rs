//! The keys table. Public keys, private keys and hooks are separate items, so IAM can tell them apart.

use super::{Commit, Condition, Store, Write};
use crate::{
    Result,
    records::{Hook, Hooks, PrivateKeys, PublicKeys, Stamp},
};

impl Store {
    pub(crate) async fn public_keys(&self) -> Result<Option<PublicKeys>> {
        self.get_from(&self.tables.keys, &PublicKeys::only_key()).await
    }

    pub(crate) async fn private_keys(&self) -> Result<Option<PrivateKeys>> {
        self.get_from(&self.tables.keys, &PrivateKeys::only_key()).await
    }

    /// With the revision to replace them at.
    pub(crate) async fn hooks(&self) -> Result<(Vec<Hook>, Option<Stamp>)> {
        let stored: Option<Hooks> = self.get_from(&self.tables.keys, &Hooks::only_key()).await?;
        Ok(stored.map(|stored| (stored.hooks, Some(stored.revision))).unwrap_or_default())
    }

    pub(crate) async fn replace_hooks(
        &self,
        hooks: Vec<Hook>,
        read_revision: Option<Stamp>,
    ) -> Result<Commit> {
        let unchanged = read_revision.map_or(Condition::Absent, Condition::Revision);
        let write = Write::put(&Hooks { hooks, revision: Stamp::new() }, unchanged)?;
        self.commit_to(&self.tables.keys, &[write]).await
    }

    pub(crate) async fn replace_keys(
        &self,
        public: &PublicKeys,
        private: &PrivateKeys,
        read_revision: Option<Stamp>,
    ) -> Result<Commit> {
        let unchanged = read_revision.map_or(Condition::Absent, Condition::Revision);
        let writes = [Write::put(public, unchanged)?, Write::put(private, Condition::Always)?];
        self.commit_to(&self.tables.keys, &writes).await
    }
}
