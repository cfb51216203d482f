//! The signing keys. Public and private keys are separate items, so IAM can tell them apart.

use super::{Commit, Condition, Store, Write};
use crate::{
    Result,
    records::{PrivateKeys, PublicKeys, Stamp},
};

impl Store {
    pub(crate) async fn public_keys(&self) -> Result<Option<PublicKeys>> {
        self.get_from(&self.tables.keys, &PublicKeys::only_key()).await
    }

    pub(crate) async fn private_keys(&self) -> Result<Option<PrivateKeys>> {
        self.get_from(&self.tables.keys, &PrivateKeys::only_key()).await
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
