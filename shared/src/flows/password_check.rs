//! The one place where a password is compared, and so where guesses are counted.

use uuid::Uuid;

use super::change::Change;
use crate::{
    Error, Latchkey, Result,
    clock::days,
    crypto::{PasswordHash, Verdict},
    limits::{self, Among, Attempt},
    records::{Actor, EventKind, FamiliarClient, User},
    store::Write,
    values::{Client, LoginName, Password},
};

pub(super) enum Target<'a> {
    /// A login. The answer and its timing are the same whether or not the name has an account.
    Named(&'a LoginName),
    /// An account that a token has already identified.
    Known(&'a User),
}

impl Target<'_> {
    /// Whether the answer must not show which addresses have accounts.
    fn conceals(&self, app: &Latchkey) -> bool {
        matches!(self, Self::Named(_)) && app.settings.is_strict()
    }
}

pub(super) struct Passed {
    pub(super) user: User,
    pub(super) upgrade: Option<PasswordHash>,
    /// The client was recorded as familiar within the last day.
    pub(super) client_is_remembered: bool,
    /// A right password is no guess: the flow withdraws these.
    pub(super) attempts: [Attempt; 2],
}

/// Fails with `WrongCredentials` or `RateLimited`.
pub(super) async fn check(
    app: &Latchkey,
    client: &Client,
    target: Target<'_>,
    password: &Password,
) -> Result<Passed> {
    let (account, attempts) = count_attempt(app, client, &target).await?;
    let [_, on_account] = &attempts;
    let conceals = target.conceals(app);
    // Guesses under the account's other name still count, but a 429 would link the two names.
    let is_throttled_unseen = judge(&account, on_account, false).is_err();
    let Account { user, familiar } = account;

    // Were an unverified sign-up's password accepted in any way, signing up and then logging in
    // would show whether the address had been free.
    let is_hidden = |user: &User| is_throttled_unseen || (conceals && user.has_unverified_email());
    let stored =
        user.as_ref().filter(|user| !is_hidden(user)).and_then(|user| user.password.as_ref());
    match (app.hasher.verify(password, stored).await?, user) {
        (Verdict::Right { upgrade }, Some(user)) => {
            let client_is_remembered =
                familiar.is_some_and(|seen| app.now() < seen.seen_at + days(1));
            Ok(Passed { user, upgrade, client_is_remembered, attempts })
        }
        (_, user) => {
            tracing::info!(metric = "LoginFailures", "wrong password");
            let among = Among { same_spelling: conceals, ..Among::default() };
            if on_account.wait_under(limits::PASSWORDS_IN_HISTORY, among).is_none() {
                log_failure(app, client, user.as_ref(), EventKind::LoginFailed).await;
            }
            Err(Error::WrongCredentials)
        }
    }
}

/// For a password that a signed-in or linked user gives again. A wrong one is an error on `field`.
pub(super) async fn confirm(
    app: &Latchkey,
    client: &Client,
    user: &User,
    password: &Password,
    field: &'static str,
) -> Result<()> {
    match check(app, client, Target::Known(user), password).await {
        Ok(passed) => {
            limits::withdraw(app, &passed.attempts).await;
            Ok(())
        }
        Err(Error::WrongCredentials) => Err(Error::field(field, "Password is incorrect")),
        Err(error) => Err(error),
    }
}

struct Account {
    user: Option<User>,
    familiar: Option<FamiliarClient>,
}

/// Finds the account and counts the attempt against the client and the account, in two round trips.
async fn count_attempt(
    app: &Latchkey,
    client: &Client,
    target: &Target<'_>,
) -> Result<(Account, [Attempt; 2])> {
    let mut by_client =
        [Attempt::by_client(app, "passwords", limits::PASSWORDS_PER_CLIENT, client)];
    let (found, recorded) = tokio::join!(find(app, target), limits::record(app, &mut by_client));
    let screened = async {
        let (user_id, subject) = recorded.and(found)?;
        // A client over its own limit gets no further, unless the account knows it. So one client
        // cannot flood an account's log.
        if let Some(retry_after) = by_client[0].wait()
            && read_account(app, user_id, client).await?.familiar.is_none()
        {
            return Err(Error::RateLimited { retry_after });
        }
        Ok((user_id, subject))
    };
    let (user_id, subject) = match screened.await {
        Ok(found) => found,
        Err(error) => {
            limits::withdraw(app, &by_client).await;
            return Err(error);
        }
    };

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
    let ([by_client], [on_account]) = (by_client, on_account);
    let admitted = recorded
        .and(account)
        .and_then(|account| judge(&account, &on_account, target.conceals(app)).map(|()| account));
    match admitted {
        Ok(account) => Ok((account, [by_client, on_account])),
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

fn judge(account: &Account, attempt: &Attempt, same_spelling: bool) -> Result<()> {
    let since = account.user.as_ref().and_then(|user| user.password_reset_at);
    let among = |same_client| Among { since, same_client, same_spelling };
    let own = attempt.wait_under(limits::PASSWORDS_PER_ACCOUNT_AND_CLIENT, among(true));
    let pooled = attempt.wait_under(limits::PASSWORDS_PER_ACCOUNT, among(false));
    limits::refuse_if_waiting([own, pooled.filter(|_| account.familiar.is_none())])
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
