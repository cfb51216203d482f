//! Accounts that move in from another system, and out again. Only the command line does this.

use std::time::Duration;

use futures_util::{Stream, TryStreamExt, stream};
use serde::Serialize;
use uuid::Uuid;

pub use crate::crypto::ImportedHash;
use crate::{
    Error, Latchkey, Profile, Result, Time,
    crypto::{PasswordHash, sha256_id},
    guards::{MOST_TRIES, change::Change},
    records::{Actor, Claim, Provenance, Record, User},
    store::{decode, key_of},
    values::{AppMetadata, Email, Groups, LoginName, Metadata, Name, Phone, Role, Username},
};

/// An account as another system had it. It has an email, a username or both.
pub struct Newcomer {
    /// Its id there, if that was a UUID.
    pub id: Option<Uuid>,
    pub imported_id: Option<String>,
    pub email: Option<Email>,
    pub username: Option<Username>,
    pub name: Option<Name>,
    pub phone: Option<Phone>,
    pub role: Role,
    pub is_active: bool,
    pub email_verified: bool,
    pub must_verify: bool,
    pub metadata: Option<Metadata>,
    pub app_metadata: Option<AppMetadata>,
    pub groups: Groups,
    pub created_at: Option<Time>,
    pub last_sign_in_at: Option<Time>,
    pub password: Option<ImportedHash>,
    pub had_second_factor: bool,
}

#[derive(Clone, Copy)]
pub struct ImportMode {
    pub dry_run: bool,
    /// The operator accepts that accounts which had a second factor arrive without it.
    pub without_second_factor: bool,
}

pub enum Arrival {
    /// Or, in a dry run, would have been.
    Imported,
    /// An earlier import brought it.
    AlreadyThere,
    /// An account of other origin has its email or, lacking one, its username.
    Preceded,
    /// Its email is free, but its username is someone else's.
    UsernameTaken,
    WouldLoseSecondFactor,
}

/// Creates the account unless something stands in its way. Changes no other, and sends no mail.
pub async fn import(app: &Latchkey, newcomer: &Newcomer, mode: ImportMode) -> Result<Arrival> {
    let user = newcomer.to_user(app.now());
    patiently(async || {
        for _ in 0..MOST_TRIES {
            if let Some(arrival) = obstacle(app, newcomer, &user).await? {
                return Ok(arrival);
            }
            if newcomer.had_second_factor && !mode.without_second_factor {
                return Ok(Arrival::WouldLoseSecondFactor);
            }
            if mode.dry_run {
                return Ok(Arrival::Imported);
            }
            match Change::creating(app, user.clone(), Actor::Operator, None).commit().await {
                Ok(Some(_)) => return Ok(Arrival::Imported),
                Ok(None) | Err(Error::EmailTaken | Error::UsernameTaken) => {}
                Err(error) => return Err(error),
            }
        }
        Err(Error::contended())
    })
    .await
}

async fn obstacle(app: &Latchkey, newcomer: &Newcomer, user: &User) -> Result<Option<Arrival>> {
    let wanted = user.claims();
    let first_name = &wanted.first().ok_or_else(|| Error::form("An account needs a name"))?.name;
    let keys: Vec<_> = wanted.iter().map(Record::key).chain([user.key()]).collect();
    let mut held: Vec<Claim> = Vec::new();
    for item in app.store.get_many(&keys).await? {
        if key_of(&item)? != user.key() {
            held.push(decode(item)?);
        } else if decode::<User>(item)?.credentials_stamp == user.credentials_stamp {
            // Our own write, whose reply was lost.
            return Ok(Some(Arrival::Imported));
        } else {
            return Ok(Some(Arrival::AlreadyThere));
        }
    }
    let Some(claim) = held.iter().find(|claim| claim.name == *first_name) else {
        return Ok((!held.is_empty()).then_some(Arrival::UsernameTaken));
    };
    // A row with an old id would have been found by it, above.
    let has_no_id = newcomer.id.is_none() && newcomer.imported_id.is_none();
    let is_same = has_no_id
        && app.store.user(claim.user_id).await?.is_some_and(|holder| {
            holder.provenance == Provenance::Imported && holder.imported_id.is_none()
        });
    Ok(Some(if is_same { Arrival::AlreadyThere } else { Arrival::Preceded }))
}

impl Newcomer {
    /// Its email and username, in the form in which names are compared.
    pub fn folded_names(&self) -> [Option<String>; 2] {
        [self.email.clone().map(LoginName::Email), self.username.clone().map(LoginName::Username)]
            .map(|name| name.as_ref().map(LoginName::folded))
    }

    fn to_user(&self, now: Time) -> User {
        // The same row gets the same id, so a later run knows the account even under a new
        // address. The name goes in because two systems may each have a user 1.
        let derived_id = self.imported_id.as_ref().map(|old_id| {
            let name = self.folded_names().into_iter().flatten().next().unwrap_or_default();
            sha256_id(format!("{name}\n{old_id}").as_bytes())
        });
        let id = self.id.or(derived_id).unwrap_or_else(Uuid::new_v4);
        User {
            imported_id: self.imported_id.clone(),
            email: self.email.clone(),
            username: self.username.clone(),
            name: self.name.clone(),
            phone: self.phone.clone(),
            role: self.role.clone(),
            is_active: self.is_active,
            email_verified: self.email_verified && self.email.is_some(),
            must_verify: self.must_verify,
            metadata: self.metadata.clone(),
            app_metadata: self.app_metadata.clone(),
            groups: self.groups.clone(),
            created_at: self.created_at.unwrap_or(now),
            last_sign_in_at: self.last_sign_in_at,
            password: self.password.clone().map(PasswordHash::Imported),
            ..User::new(id, Provenance::Imported, now)
        }
    }
}

/// One line of an export. Released fields keep their names and meanings.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Exported {
    #[serde(flatten)]
    pub profile: Profile,
    /// Without it, an import would open a sign-up that is closed until its address is verified.
    must_verify: bool,
    password_hash: Option<String>,
}

/// Every account, a batch at a time, in no useful order.
pub fn export(app: &Latchkey) -> impl Stream<Item = Result<Vec<Exported>>> {
    let exported = |user: &User| Exported {
        profile: user.into(),
        must_verify: user.must_verify,
        password_hash: user.password.as_ref().map(|hash| hash.as_str().to_owned()),
    };
    batches(app, User::SORT_KEY).map_ok(move |users| users.iter().map(exported).collect())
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
