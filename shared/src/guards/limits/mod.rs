//! Rate limits over sliding windows, shared by all functions through DynamoDB.
//!
//! An attempt is recorded first and judged second, in the order that DynamoDB took the writes.
//! So parallel requests get no more tries than requests in a row. One that was refused, or that
//! turned out well, is then withdrawn.

mod attempt;

use std::time::Duration;

use futures_util::future::join_all;
use uuid::Uuid;

pub(crate) use self::attempt::{Among, Attempt};
use crate::{
    Error, Latchkey, Result,
    clock::{hours, minutes},
    records::MailKind,
    values::{Email, Requester},
};

#[derive(Clone, Copy)]
pub(crate) struct Limit {
    most: usize,
    window: Duration,
}

const fn limit(most: usize, window: Duration) -> Limit {
    Limit { most, window }
}

pub(crate) const PASSWORDS_PER_ACCOUNT_AND_NETWORK: Limit = limit(10, minutes(15));
pub(crate) const PASSWORDS_PER_ACCOUNT: Limit = limit(100, hours(1));
/// Familiar networks go past the limit above, so the account's log needs more room than that.
pub(crate) const PASSWORDS_PER_ACCOUNT_IN_ALL: Limit = limit(1000, hours(1));
pub(crate) const PASSWORDS_PER_NETWORK: Limit = limit(100, minutes(15));
/// Further failures of a kind are left out of the account's history.
pub(crate) const FAILURES_IN_HISTORY: Limit = limit(10, hours(1));
pub(crate) const CODES_PER_MFA_TOKEN: Limit = limit(5, hours(1));
pub(crate) const CODES_PER_SEED: Limit = limit(10, hours(1));
/// The window is as long as a mailed code lasts.
pub(crate) const TRIES_PER_MAILED_CODE: Limit = limit(5, minutes(10));
/// Room for the tries of every code that an address can be sent.
pub(crate) const MAILED_CODES_PER_ADDRESS: Limit = limit(50, minutes(10));
pub(crate) const MAILED_CODES_PER_NETWORK: Limit = limit(100, minutes(15));
pub(crate) const NOTICES_PER_ACCOUNT: Limit = limit(50, hours(1));
/// These two are for each session, so that a thief's cannot use up the owner's.
pub(crate) const PROFILE_WRITES_PER_SESSION: Limit = limit(120, minutes(1));
pub(crate) const REFRESHES_PER_SESSION: Limit = limit(120, minutes(1));
pub(crate) const SIGN_UPS_PER_NETWORK: Limit = limit(100, hours(1));
pub(crate) const PASSKEY_CHALLENGES_PER_NETWORK: Limit = limit(200, minutes(5));
pub(crate) const PROVIDER_ATTEMPTS_PER_NETWORK: Limit = limit(200, minutes(5));
/// A whole office may sign in from one network at the start of its day.
pub(crate) const SSO_ATTEMPTS_PER_NETWORK: Limit = limit(500, minutes(5));
/// Lookups in DNS and trials, each of which calls a host that the customer chose.
pub(crate) const CALLS_OUT_PER_ORG: Limit = limit(60, minutes(10));
/// Four times what Entra asks of an app.
pub(crate) const SCIM_CHANGES_PER_ORG: Limit = limit(500, Duration::from_secs(5));
/// Requests to the OAuth provider that store something before anyone has signed in.
pub(crate) const AUTHORIZATIONS_PER_NETWORK: Limit = limit(200, minutes(5));
pub(crate) const DOCUMENTS_PER_NETWORK: Limit = limit(50, minutes(5));
pub(crate) const REGISTRATIONS_PER_NETWORK: Limit = limit(50, hours(1));
pub(crate) const USER_CODES_PER_ACCOUNT: Limit = limit(10, minutes(15));
pub(crate) const USER_CODES_PER_NETWORK: Limit = limit(50, minutes(15));
pub(crate) const ORG_CHANGES_PER_SESSION: Limit = limit(300, minutes(1));
const INVITATIONS_PER_INVITER: Limit = limit(100, hours(1));
/// Of one inviter to one address, whatever the organisation.
const INVITATIONS_PER_PAIR: Limit = limit(10, hours(24));
const INVITATIONS_PER_ORG: Limit = limit(500, hours(24));
/// From all organisations together. It is higher than one's own limit, so that one cannot keep the
/// others out.
const INVITATIONS_PER_RECIPIENT: Limit = limit(20, hours(1));
const MAILS_PER_NETWORK: Limit = limit(100, hours(1));
const MAILS_PER_KIND_AND_RECIPIENT: Limit = limit(5, hours(1));

impl Attempt {
    /// An attempt that counts against the requester's network. The settings can raise these limits,
    /// or lift them for a network that many people share.
    pub(crate) fn by_network(
        app: &Latchkey,
        log: &str,
        limit: Limit,
        requester: &Requester,
    ) -> Self {
        let settings = &app.settings;
        let limit = Limit { most: limit.most * settings.network_limit_factor, ..limit };
        let is_exempt =
            settings.exempt_networks.iter().any(|network| network.contains(&requester.ip));
        Self::new(app, log, &requester.network(), limit, requester).unless(is_exempt)
    }

    /// What asking for a mail counts against, whether or not the address has an account.
    pub(crate) fn for_mail(
        app: &Latchkey,
        kind: MailKind,
        to: &Email,
        requester: &Requester,
    ) -> [Self; 2] {
        [
            Self::by_network(app, "mail", MAILS_PER_NETWORK, requester),
            Self::for_recipient(app, kind, to, requester),
        ]
    }

    pub(crate) fn for_recipient(
        app: &Latchkey,
        kind: MailKind,
        to: &Email,
        requester: &Requester,
    ) -> Self {
        Self::new(app, &format!("{kind:?}"), to.as_str(), MAILS_PER_KIND_AND_RECIPIENT, requester)
    }

    /// `inviter` is `None` for an admin of the stack, who may invite any number of people.
    pub(crate) fn for_invitation(
        app: &Latchkey,
        org_id: Uuid,
        inviter: Option<Uuid>,
        to: &Email,
        requester: &Requester,
    ) -> Vec<Self> {
        let new = |log, subject: String, limit| Self::new(app, log, &subject, limit, requester);
        let again = new("reinvitations", format!("{org_id}:{to}"), MAILS_PER_KIND_AND_RECIPIENT);
        let Some(inviter) = inviter else { return vec![again] };
        vec![
            new("own-invitations", inviter.to_string(), INVITATIONS_PER_INVITER),
            new("org-invitations", org_id.to_string(), INVITATIONS_PER_ORG),
            again,
            new("own-reinvitations", format!("{inviter}:{to}"), INVITATIONS_PER_PAIR),
            new("invitations-to", to.to_string(), INVITATIONS_PER_RECIPIENT),
        ]
    }

    /// Counted apart from resends, which mail nobody when there is no account and so could block a
    /// sign-up unnoticed.
    pub(crate) fn for_sign_up_mail(app: &Latchkey, to: &Email, requester: &Requester) -> Self {
        Self::new(app, "sign-up-mail", to.as_str(), MAILS_PER_KIND_AND_RECIPIENT, requester)
    }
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

/// Records the attempts side by side, and fails if any is over its limit.
pub(crate) async fn admit(app: &Latchkey, attempts: &mut [Attempt]) -> Result<()> {
    let writes: Vec<_> = attempts.iter_mut().map(|attempt| attempt.record(app)).collect();
    join_all(writes).await.into_iter().collect::<Result<()>>()?;
    refuse_if_waiting(attempts.iter().map(Attempt::wait))
}

/// Counts one attempt from the requester's network, unless that is over the limit.
pub(crate) async fn count(
    app: &Latchkey,
    log: &str,
    limit: Limit,
    requester: &Requester,
) -> Result<()> {
    limited(app, &mut [Attempt::by_network(app, log, limit, requester)], async { Ok(()) }).await
}

/// Runs `work` if every attempt is within its limit. They stay counted only if it succeeds.
///
/// Attempts are judged in turn. Put the network's own first, so that a network over its limit does
/// not touch someone else's log.
pub(crate) async fn limited<T>(
    app: &Latchkey,
    attempts: &mut [Attempt],
    work: impl Future<Output = Result<T>>,
) -> Result<T> {
    let admit_and_work = async {
        for attempt in attempts.chunks_mut(1) {
            admit(app, attempt).await?;
        }
        work.await
    };
    let result = admit_and_work.await;
    if result.is_err() {
        withdraw(app, attempts).await;
    }
    result
}

/// Whether the refusal came only from attempts that are still being judged. If so, this pauses
/// before it returns, for longer as `tries` grows.
pub(crate) async fn waited_out(error: &Error, tries: u32) -> bool {
    let is_crowded = matches!(error, Error::RateLimited { retry_after: Duration::ZERO });
    if is_crowded {
        let least = 40 << tries;
        tokio::time::sleep(Duration::from_millis(fastrand::u64(least..2 * least))).await;
    }
    is_crowded
}
