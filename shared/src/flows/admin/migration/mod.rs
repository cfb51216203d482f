//! Accounts and organisations that move in from another system, and out again. Only the command line does this.

mod credentials;
mod export;
mod export_orgs;
mod identities;
mod import;
mod import_orgs;
mod seed;

use std::{pin::pin, time::Duration};

use futures_util::{Stream, TryStreamExt, stream};
use serde::Serialize;

pub use self::{
    credentials::Credentials,
    export::{Export, Exported, LeftBehind},
    export_orgs::{ExportedOrgs, MovingOrgKey},
    identities::ForeignIdentity,
    import::{Arrival, ImportMode, Newcomer, import},
    import_orgs::{
        ImportedIds, IncomingMember, IncomingOrg, MEMBERS_PER_IMPORT, MemberArrival, OrgArrival,
        import_members, import_org,
    },
    seed::TotpSeed,
};
pub use crate::crypto::ImportedHash;
use crate::{
    Error, Latchkey, Result,
    crypto::PasswordHash,
    records::{Record, User},
};

/// The accounts whose password Latchkey has yet to hash for itself.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Unmoved {
    pub accounts: u64,
    /// The old pool checks their password.
    pub cognito: u64,
    pub imported_hash: u64,
}

pub async fn count_unmoved(app: &Latchkey) -> Result<Unmoved> {
    let (mut all, mut count) = (pin!(batches::<User>(app, User::SORT_KEY)), Unmoved::default());
    while let Some(users) = all.try_next().await? {
        for user in users {
            count.accounts += 1;
            count.cognito += u64::from(user.cognito.is_some());
            count.imported_hash +=
                u64::from(matches!(user.password, Some(PasswordHash::Imported(_))));
        }
    }
    Ok(count)
}

/// Every record of a kind, a batch at a time.
pub(super) fn batches<T: Record>(
    app: &Latchkey,
    sort_key: &'static str,
) -> impl Stream<Item = Result<Vec<T>>> {
    stream::try_unfold(Some(None), move |position| async move {
        let Some(start) = position else { return Ok(None) };
        let (records, next) =
            patiently(async || app.store.scan(sort_key, Option::as_ref(&start)).await).await?;
        Ok(Some((records, next.map(Some))))
    })
}

/// The store gives up within a request's few seconds. A bulk job can wait out throttling, so this
/// tries again after growing pauses, for about three minutes.
pub(super) async fn patiently<T>(work: impl AsyncFn() -> Result<T>) -> Result<T> {
    const LASTING: [&str; 5] = ["AccessDenied", "Expired", "NotFound", "Signature", "Unrecognized"];
    for doublings in 0..10 {
        match work().await {
            Err(Error::Unavailable(cause)) if !LASTING.iter().any(|code| cause.contains(code)) => {
                let least = 125 << doublings;
                tokio::time::sleep(Duration::from_millis(fastrand::u64(least..2 * least))).await;
            }
            outcome => return outcome,
        }
    }
    work().await
}
