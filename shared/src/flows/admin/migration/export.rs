//! Reading every account out.

use std::collections::HashMap;

use futures_util::{StreamExt, TryStreamExt, stream};
use serde::Serialize;
use uuid::Uuid;

use super::{Credentials, ExportedOrgs, export_orgs::FoundOrgs, patiently};
use crate::{
    Error, Latchkey, Profile, Result, Time,
    records::{ApiKey, BarredIdentity, Owned, Passkey, Stamp, User},
    store::{Item, decode, key_of},
};

const IN_FLIGHT: usize = 16;

/// One line of an export. Released fields keep their names and meanings.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Exported {
    #[serde(flatten)]
    pub profile: Profile,
    /// Without it, an import would open a sign-up that is closed until its address is verified.
    must_verify: bool,
    password_hash: Option<String>,
    /// This and `barred_identities` restrict access, so they are exported even without
    /// `credentials`.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    awaits_proof: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    barred_identities: Vec<Uuid>,
    #[serde(skip_serializing_if = "Option::is_none")]
    credentials: Option<Credentials>,
    #[serde(flatten)]
    orgs: ExportedOrgs,
}

/// How many of each the accounts have, and the export does not.
#[derive(Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct LeftBehind {
    pub totp_seeds: usize,
    pub passkeys: usize,
    pub identities: usize,
    pub api_keys: usize,
    pub cognito_passwords: usize,
}

/// An export that has read what belongs beside the accounts. It only scans, so that one without
/// credentials needs no other right.
pub struct Export<'a> {
    app: &'a Latchkey,
    with_credentials: bool,
    barred: HashMap<Uuid, Vec<Uuid>>,
    orgs: FoundOrgs,
}

impl<'a> Export<'a> {
    pub async fn begin(app: &'a Latchkey, with_credentials: bool) -> Result<Self> {
        let (barred, orgs) = Default::default();
        let (mut export, mut start) = (Self { app, with_credentials, barred, orgs }, None);
        loop {
            let prefixes = [BarredIdentity::PREFIX, FoundOrgs::PREFIX];
            let (items, next) =
                patiently(async || app.store.scan_either(prefixes, start.as_ref()).await).await?;
            for item in items {
                let key = key_of(&item)?;
                if !key.is_of_a_user() {
                    export.orgs.add(&key, item, app.now())?;
                } else if !with_credentials {
                    let BarredIdentity { user_id, id } = decode(item)?;
                    export.barred.entry(user_id).or_default().push(id);
                }
            }
            start = next;
            if start.is_none() {
                return Ok(export);
            }
        }
    }

    pub fn has_orgs(&self) -> bool {
        !self.orgs.is_empty()
    }

    /// Hands over every account, in no useful order.
    pub async fn accounts<E: From<Error>>(
        &mut self,
        mut each: impl FnMut(Exported) -> Result<(), E>,
    ) -> Result<LeftBehind, E> {
        let (app, with_credentials) = (self.app, self.with_credentials);
        let (mut counter, mut start) = (LeftBehindCounter::default(), None);
        counter.left.api_keys = if with_credentials { 0 } else { self.orgs.drop_keys() };
        loop {
            let (items, next) =
                patiently(async || app.store.scan_users_and_keys(start.as_ref()).await).await?;
            let users = counter.users_among(items, app.now())?;
            let read = stream::iter(&users).map(|user| exported(app, user, with_credentials));
            let accounts: Vec<Exported> = read.buffered(IN_FLIGHT).try_collect().await?;
            for (user, mut account) in users.iter().zip(accounts) {
                account.barred_identities = self.barred.remove(&user.id).unwrap_or_default();
                account.orgs = self.orgs.for_user(user.id);
                counter.add_user(user, account.credentials.as_ref());
                each(account)?;
            }
            start = next;
            if start.is_none() {
                return Ok(counter.finish());
            }
        }
    }

    /// Gives the `last` account what no other has carried of organisations. What it has no room for
    /// is returned, for lines of its own.
    pub fn finish(mut self, last: Option<&mut Exported>) -> Vec<ExportedOrgs> {
        let mut is_done =
            !self.has_orgs() || last.is_some_and(|it| self.orgs.finish_on(&mut it.orgs));
        let mut rest = Vec::new();
        while !is_done {
            let mut line = ExportedOrgs::default();
            is_done = self.orgs.finish_on(&mut line);
            rest.push(line);
        }
        rest
    }
}

async fn exported(app: &Latchkey, user: &User, with_credentials: bool) -> Result<Exported> {
    let credentials = match with_credentials {
        true => Some(patiently(async || Credentials::of(app, user).await).await?),
        false => None,
    };
    Ok(Exported {
        profile: user.into(),
        must_verify: user.must_verify,
        password_hash: user.password.as_ref().map(|hash| hash.as_str().to_owned()),
        awaits_proof: !with_credentials && user.email_verified && user.awaits_proof(),
        barred_identities: Vec::new(),
        credentials,
        orgs: ExportedOrgs::default(),
    })
}

/// Counts what the export leaves behind. A key counts only under its user's present stamp, and a
/// scan may meet the key before the user, so they are matched at the end.
#[derive(Default)]
struct LeftBehindCounter {
    left: LeftBehind,
    keys: HashMap<Stamp, usize>,
    /// Each user's passkey stamp and API key stamp.
    stamps: Vec<[Stamp; 2]>,
}

impl LeftBehindCounter {
    /// Counts the keys among `items`, and returns the rest.
    fn users_among(&mut self, items: Vec<Item>, now: Time) -> Result<Vec<User>> {
        let mut users = Vec::new();
        for item in items {
            match key_of(&item)?.sk {
                sk if sk == User::SORT_KEY => users.push(decode(item)?),
                sk if sk.starts_with(Passkey::PREFIX) => {
                    self.add_key(decode::<Passkey>(item)?.passkey_stamp)
                }
                _ => {
                    let key: ApiKey = decode(item)?;
                    if key.expires_at.is_none_or(|end| now < end) {
                        self.add_key(key.api_key_stamp);
                    }
                }
            }
        }
        Ok(users)
    }

    fn add_key(&mut self, stamp: Stamp) {
        *self.keys.entry(stamp).or_default() += 1;
    }

    fn add_user(&mut self, user: &User, taken: Option<&Credentials>) {
        self.left.totp_seeds +=
            usize::from(user.mfa_enabled() && !taken.is_some_and(Credentials::has_totp));
        if taken.is_none() {
            self.left.identities += user.identities.len();
            self.left.cognito_passwords += usize::from(user.cognito.is_some());
            self.stamps.push([user.passkey_stamp, user.api_key_stamp]);
        }
    }

    fn finish(self) -> LeftBehind {
        let live = |kind: usize| -> usize {
            self.stamps.iter().filter_map(|it| self.keys.get(&it[kind])).sum()
        };
        LeftBehind { passkeys: live(0), api_keys: self.left.api_keys + live(1), ..self.left }
    }
}
