//! The mailer: from an outbox item on the table's stream to SES.
//!
//! ```text
//! queued ──sent, or no longer wanted──▶ deleted
//!    │ ▲
//!    │ └── `latchkey mail retry`
//!    └──refused, or failing for 15 minutes──▶ parked
//! ```

mod content;
mod invitation;
mod layout;
mod letter;
mod ses;

use std::{collections::BTreeMap, time::Duration};

use self::{letter::Letter, ses::Failure};
use crate::{
    Error, Latchkey, Result,
    clock::minutes,
    records::{MailState, OUTBOX, OutboxItem, Record, User},
    store::{Commit, Condition, Item, Write, key_of},
};

/// While one mail is retried the stream holds back those behind it, so this is kept short.
const RETRY_FOR: Duration = minutes(15);

pub struct Mailer<'a> {
    app: &'a Latchkey,
    ses: aws_sdk_ses::Client,
}

impl<'a> Mailer<'a> {
    pub fn new(app: &'a Latchkey) -> Self {
        Self { app, ses: ses::client(&app.aws) }
    }

    /// Takes the new image of any stream record. An error means "deliver this record again".
    pub async fn on_item_change(&self, new: &Item) -> Result<()> {
        let app = self.app;
        let Some(key) = key_of(new).ok().filter(OutboxItem::has_key_like) else {
            return Ok(());
        };
        // The stream repeats records, and the item is gone if the mail went out the first time.
        let stored = app.store.get::<OutboxItem>(&key).await?;
        // An item that is not in its own place was forged by a function that may write only there.
        let is_due = |item: &OutboxItem| item.mail_state == MailState::Queued && item.key() == key;
        let Some(item) = stored.filter(is_due) else {
            return Ok(());
        };
        if let Some((user, letter)) = Letter::prepare(app, &item).await? {
            let user_id = user.as_ref().map(|user| tracing::field::display(user.id));
            match ses::send(&self.ses, &app.settings, &letter).await {
                Ok(()) => tracing::info!(kind = ?item.kind, user_id, "mail sent"),
                Err(Failure::Passing(code)) if app.now() < item.queued_at + RETRY_FOR => {
                    return Err(Error::Unavailable(format!("SendEmail: {code}")));
                }
                Err(Failure::Passing(code) | Failure::Lasting(code)) => {
                    return park(app, item, user, code).await;
                }
            }
        }
        app.store.delete(&key).await
    }
}

/// Keeps the item beside its account or organisation, so that erasing that erases it too.
async fn park(app: &Latchkey, item: OutboxItem, user: Option<User>, code: String) -> Result<()> {
    if let Some(org_id) = item.org_id {
        tracing::error!(metric = "MailFailures", kind = ?item.kind, %org_id, code, "mail parked");
        let parked = OutboxItem { mail_state: MailState::Parked, failure: Some(code), ..item };
        return app.store.commit(&[Write::put(&parked, Condition::Present)?]).await.map(drop);
    }
    let Some(user) = user else {
        tracing::error!(metric = "MailFailures", kind = ?item.kind, code, "mail dropped");
        return app.store.delete(&item.key()).await;
    };
    tracing::error!(metric = "MailFailures", kind = ?item.kind, user_id = %user.id, code, "mail parked");
    let parked = OutboxItem {
        account: item.account.or(Some((user.id, user.credentials_stamp))),
        mail_state: MailState::Parked,
        failure: Some(code),
        ..item.clone()
    };
    let mut writes =
        vec![Write::check(user.key(), Condition::Present), Write::put(&parked, Condition::Always)?];
    if parked.key() != item.key() {
        writes.push(Write::delete(item.key(), Condition::Always));
    }
    match app.store.commit(&writes).await? {
        Commit::Done => Ok(()),
        Commit::Stale => app.store.delete(&item.key()).await,
    }
}

/// Queues parked mail again, and mail that the stream gave up on. Returns how many.
pub async fn retry_unsent(app: &Latchkey) -> Result<usize> {
    let mut count = 0;
    each_unsent(app, async |item| {
        let queued = OutboxItem {
            mail_state: MailState::Queued,
            queued_at: app.now(),
            failure: None,
            ..item
        };
        // The index lags: the item may have gone out or been erased since.
        let outcome = app.store.commit(&[Write::put(&queued, Condition::Present)?]).await?;
        count += usize::from(outcome == Commit::Done);
        Ok(())
    })
    .await?;
    Ok(count)
}

/// What [`retry_unsent`] would queue, counted by SES's error code. `None` is mail that the mailer
/// never got to.
pub async fn count_unsent(app: &Latchkey) -> Result<BTreeMap<Option<String>, usize>> {
    let mut counts = BTreeMap::new();
    each_unsent(app, async |item| {
        *counts.entry(item.failure).or_default() += 1;
        Ok(())
    })
    .await?;
    Ok(counts)
}

async fn each_unsent(
    app: &Latchkey,
    mut visit: impl AsyncFnMut(OutboxItem) -> Result<()>,
) -> Result<()> {
    let mut after = None;
    loop {
        let items: Vec<OutboxItem> = app.store.listed(&[OUTBOX], "", after.as_deref(), 100).await?;
        let Some(last) = items.last() else { return Ok(()) };
        after = Some(last.id.to_string());
        for item in items {
            if item.mail_state == MailState::Parked || app.now() >= item.queued_at + RETRY_FOR {
                visit(item).await?;
            }
        }
    }
}
