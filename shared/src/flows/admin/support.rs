//! Seeing what has happened to an account, and taking away what may be in the wrong hands.

use uuid::Uuid;

use super::Admin;
use crate::{
    Result,
    flows::{account::history::history_of, sessions::devices},
    records::{Event, EventKind, MailKind, Session, Stamp},
    store::{Page, PageRequest},
};

impl Admin<'_> {
    pub async fn sessions(&self, id: Uuid, page: &PageRequest) -> Result<Page<Session>> {
        devices::live_sessions(self.app, &self.user(id).await?, page).await
    }

    pub async fn end_sessions(&self, id: Uuid) -> Result<()> {
        let end = self.amend(id, |change| {
            change.user.end_sessions();
            change.log(EventKind::AllSessionsEnded)
        });
        end.await.map(drop)
    }

    pub async fn history(&self, id: Uuid, page: &PageRequest) -> Result<Page<Event>> {
        history_of(self.app, &self.user(id).await?, page).await
    }

    /// For a user who has lost every factor. The lost device may be signed in, so sessions end too.
    pub async fn remove_factors(&self, id: Uuid) -> Result<()> {
        // It would be a way round the proof that removing one's own factor needs.
        self.refuse_own_account(id)?;
        let remove = self.amend(id, |change| {
            change.user.totp = None;
            change.user.passkey_stamp = Stamp::new();
            change.user.end_sessions();
            change.log(EventKind::FactorsRemoved)?;
            change.mail(MailKind::FactorRemoved)
        });
        remove.await.map(drop)
    }
}
