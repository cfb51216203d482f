//! Counting password guesses. The rules are those of "Rate limits" in `docs/security.md`:
//!
//! | Wrong passwords for each | Judged in |
//! |---|---|
//! | Client, on accounts that it is not familiar to | [`Guess::count_for_client`] |
//! | Account and client | [`Guess::judge`] |
//! | Account, unless the client is familiar | [`Guess::judge`] |
//! | Account, to be entered in the history | [`Guess::was_wrong`] |

use uuid::Uuid;

use super::{
    change::Change,
    limits::{self, Among, Attempt},
};
use crate::{
    Error, Latchkey, Result,
    records::{Actor, EventKind, FamiliarClient, User},
    store::Write,
    values::{Client, LoginName},
};

pub(crate) enum Target<'a> {
    /// A login. The answer and its timing are the same whether or not the name has an account.
    Named(&'a LoginName),
    /// An account that a token has already identified.
    Known(&'a User),
}

impl Target<'_> {
    /// Whether the answer must not show which addresses have accounts.
    pub(super) fn conceals(&self, app: &Latchkey) -> bool {
        matches!(self, Self::Named(_)) && app.settings.is_strict()
    }
}

/// A try at a password that has been counted and is within its limits.
pub(crate) struct Guess {
    pub(super) account: Account,
    /// Against the client, and against the account.
    attempts: [Attempt; 2],
    conceals: bool,
}

pub(super) struct Account {
    pub(super) user: Option<User>,
    pub(super) familiar: Option<FamiliarClient>,
}

impl Guess {
    /// Finds the account and counts the try against the client and the account, in two round trips.
    pub(super) async fn count(
        app: &Latchkey,
        client: &Client,
        target: &Target<'_>,
    ) -> Result<Self> {
        let (user_id, subject, by_client) = Self::count_for_client(app, client, target).await?;
        let spelling = match target {
            Target::Named(LoginName::Email(_)) => "e",
            Target::Named(LoginName::Username(_)) => "u",
            Target::Known(_) => "",
        };
        let attempt =
            Attempt::new(app, "account-passwords", &subject, limits::PASSWORDS_PER_ACCOUNT, client);
        let mut on_account = [attempt.spelled(spelling)];
        let (account, recorded) =
            tokio::join!(read_account(app, user_id, client), limits::record(app, &mut on_account));
        let ([on_account], conceals) = (on_account, target.conceals(app));
        let admitted = recorded
            .and(account)
            .and_then(|account| Self::judge(&account, &on_account, conceals).map(|()| account));
        match admitted {
            Ok(account) => Ok(Self { account, attempts: [by_client, on_account], conceals }),
            // Hammering a throttled account uses up the client's own allowance.
            Err(error @ Error::RateLimited { .. }) if by_client.wait().is_none() => {
                limits::withdraw(app, &[on_account]).await;
                Err(error)
            }
            Err(error) => {
                limits::withdraw(app, &[by_client, on_account]).await;
                Err(error)
            }
        }
    }

    /// A client over its own limit gets no further, unless the account knows it. So one client
    /// cannot flood an account's log.
    async fn count_for_client(
        app: &Latchkey,
        client: &Client,
        target: &Target<'_>,
    ) -> Result<(Uuid, String, Attempt)> {
        let mut by_client =
            [Attempt::by_client(app, "passwords", limits::PASSWORDS_PER_CLIENT, client)];
        let (found, recorded) =
            tokio::join!(find(app, target), limits::record(app, &mut by_client));
        let screened = async {
            let (user_id, subject) = recorded.and(found)?;
            if let Some(retry_after) = by_client[0].wait()
                && read_account(app, user_id, client).await?.familiar.is_none()
            {
                return Err(Error::RateLimited { retry_after });
            }
            Ok((user_id, subject))
        };
        match screened.await {
            Ok((user_id, subject)) => {
                let [by_client] = by_client;
                Ok((user_id, subject, by_client))
            }
            Err(error) => {
                limits::withdraw(app, &by_client).await;
                Err(error)
            }
        }
    }

    fn judge(account: &Account, attempt: &Attempt, same_spelling: bool) -> Result<()> {
        let since = account.user.as_ref().and_then(|user| user.password_reset_at);
        let among = |same_client| Among { since, same_client, same_spelling };
        let own = attempt.wait_under(limits::PASSWORDS_PER_ACCOUNT_AND_CLIENT, among(true));
        let pooled = attempt.wait_under(limits::PASSWORDS_PER_ACCOUNT, among(false));
        limits::refuse_if_waiting([own, pooled.filter(|_| account.familiar.is_none())])
    }

    /// Guesses under the account's other name still count, but a 429 would link the two names.
    pub(super) fn is_throttled_unseen(&self) -> bool {
        Self::judge(&self.account, &self.attempts[1], false).is_err()
    }

    /// A right password is no guess.
    pub(crate) async fn withdraw(&self, app: &Latchkey) {
        limits::withdraw(app, &self.attempts).await;
    }

    pub(super) async fn was_wrong(&self, app: &Latchkey, client: &Client) {
        tracing::info!(metric = "LoginFailures", "wrong password");
        let among = Among { same_spelling: self.conceals, ..Among::default() };
        if self.attempts[1].wait_under(limits::PASSWORDS_IN_HISTORY, among).is_none() {
            log_failure(app, client, self.account.user.as_ref(), EventKind::LoginFailed).await;
        }
    }
}

/// The user id, and what guesses are counted under. An unknown name gets an id that nobody has.
async fn find(app: &Latchkey, target: &Target<'_>) -> Result<(Uuid, String)> {
    Ok(match target {
        Target::Known(user) => (user.id, user.guess_subject()),
        Target::Named(name) => match app.store.claim(name).await? {
            Some(claim) => (claim.user_id, claim.guess_subject),
            None => (Uuid::new_v4(), name.folded()),
        },
    })
}

async fn read_account(app: &Latchkey, user_id: Uuid, client: &Client) -> Result<Account> {
    let key = FamiliarClient::key_of(user_id, client);
    let (user, familiar) = app.store.user_with::<FamiliarClient>(user_id, key).await?;
    let is_live =
        |seen: &FamiliarClient| user.as_ref().is_some_and(|user| seen.is_live(user, app.now()));
    Ok(Account { familiar: familiar.filter(is_live), user })
}

/// Best effort: if a failed write changed the answer, it would show that the account exists.
pub(super) async fn log_failure(
    app: &Latchkey,
    client: &Client,
    user: Option<&User>,
    kind: EventKind,
) {
    let write = async {
        let Some(user) = user else {
            return app.store.commit(&[Write::decoy(), Write::decoy()]).await.map(drop);
        };
        let mut change = Change::to(app, user, Actor::Unknown, Some(client));
        change.log(kind)?;
        change.commit().await.map(drop)
    };
    if let Err(error) = write.await {
        tracing::warn!(%error, "a failed attempt is missing from the history");
    }
}
