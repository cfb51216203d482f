//! Rate limits over sliding windows, shared by all functions through DynamoDB.
//!
//! An attempt is recorded first and judged second, in the order that DynamoDB took the writes.
//! So parallel requests get no more tries than requests in a row. One that was refused, or that
//! turned out well, is then withdrawn.

use std::time::Duration;

use futures_util::future::join_all;

use crate::{
    Error, Latchkey, Result, Time,
    clock::{hours, minutes},
    crypto::sha256_text,
    records::{Key, MailKind},
    values::{Client, Email},
};

#[derive(Clone, Copy)]
pub(crate) struct Limit {
    most: usize,
    window: Duration,
}

const fn limit(most: usize, window: Duration) -> Limit {
    Limit { most, window }
}

pub(crate) const PASSWORDS_PER_ACCOUNT_AND_CLIENT: Limit = limit(10, minutes(15));
pub(crate) const PASSWORDS_PER_ACCOUNT: Limit = limit(100, hours(1));
pub(crate) const PASSWORDS_PER_CLIENT: Limit = limit(100, minutes(15));
/// Further wrong passwords are left out of the account's history.
pub(crate) const PASSWORDS_IN_HISTORY: Limit = limit(10, hours(1));
pub(crate) const CODES_PER_MFA_TOKEN: Limit = limit(5, hours(1));
pub(crate) const CODES_PER_ACCOUNT: Limit = limit(10, hours(1));
pub(crate) const SIGN_UPS_PER_CLIENT: Limit = limit(100, hours(1));
pub(crate) const PASSKEY_CHALLENGES_PER_CLIENT: Limit = limit(200, minutes(5));
const MAILS_PER_CLIENT: Limit = limit(100, hours(1));
const MAILS_PER_KIND_AND_RECIPIENT: Limit = limit(5, hours(1));

/// Expired entries are removed once there are this many, to save a write on most requests.
const PRUNE_AT: usize = 16;

/// Stored as `milliseconds:client tag:spelling:nonce`.
struct Entry {
    at: Time,
    client_tag: String,
    /// Tells the guesses at an account's username from those at its email.
    spelling: String,
}

impl Entry {
    fn parse(text: &str) -> Option<Self> {
        let [millis, client_tag, spelling, _] = text.split(':').collect::<Vec<_>>()[..] else {
            return None;
        };
        let at = Time::from_millis(millis.parse().ok()?);
        Some(Self { at, client_tag: client_tag.to_owned(), spelling: spelling.to_owned() })
    }
}

/// One request's entry in one subject's log.
pub(crate) struct Attempt {
    key: Key,
    limit: Limit,
    entry: Entry,
    nonce: u32,
    is_counted: bool,
    /// The other entries in the window, oldest first. Known once the attempt is recorded.
    others: Vec<Entry>,
    expired: Vec<String>,
}

/// Which of a log's other entries an attempt is judged by.
#[derive(Clone, Copy, Default)]
pub(crate) struct Among {
    pub(crate) since: Option<Time>,
    pub(crate) same_client: bool,
    pub(crate) same_spelling: bool,
}

impl Attempt {
    pub(crate) fn new(
        app: &Latchkey,
        log: &str,
        subject: &str,
        limit: Limit,
        client: &Client,
    ) -> Self {
        let client_tag = sha256_text(client.network().as_bytes()).chars().take(10).collect();
        Self {
            // Hashed, so that the table holds no address or mistyped password. With the log's
            // name, so that a flood on one log cannot throttle another's partition.
            key: Key { pk: sha256_text(format!("{log}:{subject}").as_bytes()), sk: log.to_owned() },
            limit,
            entry: Entry { at: app.now(), client_tag, spelling: String::new() },
            nonce: fastrand::u32(..),
            is_counted: app.settings.rate_limits,
            others: Vec::new(),
            expired: Vec::new(),
        }
    }

    pub(crate) fn by_client(app: &Latchkey, log: &str, limit: Limit, client: &Client) -> Self {
        Self::new(app, log, &client.network(), limit, client)
    }

    /// What asking for a mail counts against, whether or not the address has an account.
    pub(crate) fn for_mail(
        app: &Latchkey,
        kind: MailKind,
        to: &Email,
        client: &Client,
    ) -> [Self; 2] {
        [
            Self::by_client(app, "mail", MAILS_PER_CLIENT, client),
            Self::for_recipient(app, kind, to, client),
        ]
    }

    pub(crate) fn for_recipient(
        app: &Latchkey,
        kind: MailKind,
        to: &Email,
        client: &Client,
    ) -> Self {
        Self::new(app, &format!("{kind:?}"), to.as_str(), MAILS_PER_KIND_AND_RECIPIENT, client)
    }

    /// Apart from resends, which mail nobody when there is no account and so could block a
    /// sign-up unnoticed.
    pub(crate) fn for_sign_up_mail(app: &Latchkey, to: &Email, client: &Client) -> Self {
        Self::new(app, "sign-up-mail", to.as_str(), MAILS_PER_KIND_AND_RECIPIENT, client)
    }

    /// For six-digit codes, which are worthless without their limit.
    pub(crate) fn even_with_limits_off(self) -> Self {
        Self { is_counted: true, ..self }
    }

    pub(crate) fn spelled(mut self, spelling: &str) -> Self {
        spelling.clone_into(&mut self.entry.spelling);
        self
    }

    /// `None` if this attempt is within its limit; otherwise how long until one would be.
    pub(crate) fn wait(&self) -> Option<Duration> {
        self.wait_under(self.limit, Among::default())
    }

    pub(crate) fn wait_under(&self, limit: Limit, among: Among) -> Option<Duration> {
        let own = &self.entry;
        let start = (own.at - limit.window).max(among.since.unwrap_or_default());
        let counts = |other: &&Entry| {
            other.at > start
                && (!among.same_client || other.client_tag == own.client_tag)
                && (!among.same_spelling || other.spelling == own.spelling)
        };
        let must_expire = self.others.iter().rev().filter(counts).nth(limit.most - 1)?;
        Some((must_expire.at + limit.window).since(own.at))
    }

    async fn record(&mut self, app: &Latchkey) -> Result<()> {
        if !self.is_counted {
            return Ok(());
        }
        let own = self.stored_entry();
        let entries = app.store.add_attempt(&self.key, &own, self.discard_at()).await?;
        for text in entries.into_iter().filter(|text| *text != own) {
            match Entry::parse(&text).filter(|other| other.at + self.limit.window > self.entry.at) {
                Some(other) => self.others.push(other),
                None => self.expired.push(text),
            }
        }
        self.others.sort_by_key(|other| other.at);
        if self.expired.len() >= PRUNE_AT {
            let expired = std::mem::take(&mut self.expired);
            app.store.remove_attempts(&self.key, expired, self.discard_at()).await?;
        }
        Ok(())
    }

    async fn withdraw(&self, app: &Latchkey) {
        if !self.is_counted {
            return;
        }
        let entries = self.expired.iter().cloned().chain([self.stored_entry()]).collect();
        // If this fails the attempt stays counted, which errs on the safe side.
        if let Err(error) = app.store.remove_attempts(&self.key, entries, self.discard_at()).await {
            tracing::warn!(%error, "an attempt could not be withdrawn");
        }
    }

    fn stored_entry(&self) -> String {
        let Entry { at, client_tag, spelling } = &self.entry;
        format!("{}:{client_tag}:{spelling}:{:x}", at.millis(), self.nonce)
    }

    fn discard_at(&self) -> Time {
        self.entry.at + self.limit.window + minutes(1)
    }
}

/// Records the attempts side by side, in one round trip.
pub(crate) async fn record(app: &Latchkey, attempts: &mut [Attempt]) -> Result<()> {
    let writes: Vec<_> = attempts.iter_mut().map(|attempt| attempt.record(app)).collect();
    join_all(writes).await.into_iter().collect()
}

pub(crate) async fn withdraw(app: &Latchkey, attempts: &[Attempt]) {
    let writes: Vec<_> = attempts.iter().map(|attempt| attempt.withdraw(app)).collect();
    join_all(writes).await;
}

/// Refuses with the longest of the waits, if there is any.
pub(crate) fn refuse_if_waiting(waits: impl IntoIterator<Item = Option<Duration>>) -> Result<()> {
    match waits.into_iter().flatten().max() {
        Some(retry_after) => Err(Error::RateLimited { retry_after }),
        None => Ok(()),
    }
}

/// Records the attempts, and fails if any is over its limit.
pub(crate) async fn admit(app: &Latchkey, attempts: &mut [Attempt]) -> Result<()> {
    record(app, attempts).await?;
    refuse_if_waiting(attempts.iter().map(Attempt::wait))
}

/// Runs `work` if every attempt is within its limit, and withdraws them all if it fails.
///
/// Attempts are judged in turn, and those before a refused one stay counted. Put the client's own
/// first: a flood of refused requests then cannot keep someone else's log full.
pub(crate) async fn limited<T>(
    app: &Latchkey,
    attempts: &mut [Attempt],
    work: impl Future<Output = Result<T>>,
) -> Result<T> {
    for turn in 0..attempts.len() {
        if let Err(error) = admit(app, &mut attempts[turn..=turn]).await {
            let first = if matches!(error, Error::RateLimited { .. }) { turn } else { 0 };
            withdraw(app, &attempts[first..=turn]).await;
            return Err(error);
        }
    }
    let result = work.await;
    if result.is_err() {
        withdraw(app, attempts).await;
    }
    result
}
