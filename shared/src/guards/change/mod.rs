//! One transaction on one account: the user, its reserved names, and whatever goes with them.

mod admin_right;
mod precedence;
mod writes;

use std::time::Duration;

pub(crate) use self::admin_right::AdminRight;
use self::writes::Hints;
use super::limits::{self, Attempt};
use crate::{
    Latchkey, Result, Time, crypto,
    records::{
        Actor, Event, EventKind, Eviction, FamiliarNetwork, Key, MailDetail, MailKind, OutboxItem,
        Rank, Record, Session, SideEffects, Stamp, User,
    },
    store::{Condition, Write},
    values::{Email, Requester},
};

pub(crate) struct Change<'a> {
    /// Edit it freely. The commit reserves and releases names to match its email and username.
    pub(crate) user: User,
    pub(crate) now: Time,
    app: &'a Latchkey,
    actor: Actor,
    rank: Rank,
    requester: Option<&'a Requester>,
    before: Option<User>,
    displaced: Option<User>,
    has_read_holder: bool,
    deletes_user: bool,
    hints: Hints,
    writes: Vec<Write>,
    event_count: u64,
    notice: Option<Notice>,
}

/// What becomes of a change whose account has caused too many notices.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Notice {
    /// The change is refused, so that a flood can neither hide a real notice nor spend the mail
    /// quota that resets need.
    OrRefuse,
    /// The change goes ahead. A sign-in, or taking something away, must never be held up.
    Regardless,
}

impl<'a> Change<'a> {
    pub(crate) fn creating(
        app: &'a Latchkey,
        user: User,
        actor: Actor,
        requester: Option<&'a Requester>,
    ) -> Self {
        Self {
            user,
            now: app.now(),
            app,
            actor,
            rank: if matches!(actor, Actor::Unknown) { Rank::Routine } else { Rank::Entry },
            requester,
            before: None,
            displaced: None,
            has_read_holder: false,
            deletes_user: false,
            hints: Hints::IfChanged,
            writes: Vec::new(),
            event_count: 0,
            notice: None,
        }
    }

    /// Commits only if the stored user is still `user`.
    pub(crate) fn to(
        app: &'a Latchkey,
        user: &User,
        actor: Actor,
        requester: Option<&'a Requester>,
    ) -> Self {
        Self { before: Some(user.clone()), ..Self::creating(app, user.clone(), actor, requester) }
    }

    /// A change made by a sign-in or a mailed link.
    pub(crate) fn by_owner(app: &'a Latchkey, user: &User, requester: &'a Requester) -> Self {
        Self::to(app, user, Actor::User(user.id), Some(requester))
    }

    /// A change made by SCIM. It ranks with an admin's, so that a leaver's sessions cannot hold it up.
    pub(crate) fn by_provider(app: &'a Latchkey, user: &User, requester: &'a Requester) -> Self {
        Self { rank: Rank::Entry, ..Self::to(app, user, Actor::Unknown, Some(requester)) }
    }

    /// A change that needs no more than a session. In a race it gives way to the other kinds.
    pub(crate) fn by_session(app: &'a Latchkey, user: &User, requester: &'a Requester) -> Self {
        Self { rank: Rank::Routine, ..Self::by_owner(app, user, requester) }
    }

    pub(crate) fn is_by_session(&self) -> bool {
        self.rank < Rank::Entry
    }

    pub(crate) fn creates_user(&self) -> bool {
        self.before.is_none()
    }

    pub(crate) fn put(&mut self, record: &impl Record, condition: Condition) -> Result<()> {
        self.writes.push(Write::put(record, condition)?);
        Ok(())
    }

    pub(crate) fn also(&mut self, writes: &[Write]) {
        self.writes.extend_from_slice(writes);
    }

    pub(crate) fn names(&self, key: &Key) -> bool {
        self.writes.iter().any(|write| write.key() == key)
    }

    pub(crate) fn delete(&mut self, key: Key, condition: Condition) {
        self.writes.push(Write::delete(key, condition));
    }

    /// Lets one session go on after `end_sessions`.
    pub(crate) fn spare(&mut self, session: &Session) -> Result<()> {
        let mut kept = session.clone();
        (kept.session_stamp, kept.revision) = (self.user.session_stamp, Stamp::new());
        self.writes.push(Write::replace(&kept, session.revision)?);
        Ok(())
    }

    /// Ends a session that may be a thief's, with what it began or is still doing on this account.
    pub(crate) fn evict(&mut self, session: &Session, condition: Condition) -> Result<()> {
        self.delete(session.key(), condition);
        self.rank = Rank::Protective;
        self.user.drop_pending_changes();
        self.exclude_others();
        self.put(
            &Eviction::of(session, self.now + self.app.settings.session_ttl),
            Condition::Always,
        )
    }

    pub(crate) fn end_sessions_but(&mut self, kept: &Session) -> Result<()> {
        self.user.end_sessions();
        self.spare(kept)
    }

    pub(crate) fn revoke_api_keys(&mut self) -> Result<()> {
        self.user.api_key_stamp = Stamp::new();
        if std::mem::replace(&mut self.user.is_keyless, true) {
            return Ok(());
        }
        self.log_about(EventKind::ApiKeyRevoked, Some("all"))
    }

    /// Access ends with this write. `lifecycle` erases the rest.
    pub(crate) fn delete_user(&mut self) {
        self.deletes_user = true;
    }

    /// Deletes the account that was found to hold the wanted address, and takes over its names.
    pub(crate) fn displace(&mut self, other: Option<User>) {
        (self.displaced, self.has_read_holder) = (other, true);
    }

    /// Rewrites the reserved names, whose copy of the password's salt an earlier release left
    /// stale.
    pub(crate) fn rewrite_salt_hints(&mut self) {
        self.hints = Hints::Always;
    }

    /// Makes concurrent changes to the account start over, even if the user is not edited.
    pub(crate) fn exclude_others(&mut self) {
        self.user.revision = Stamp::new();
    }

    pub(crate) fn log(&mut self, kind: EventKind) -> Result<()> {
        self.log_about(kind, None::<&str>)
    }

    pub(crate) fn log_about(
        &mut self,
        kind: EventKind,
        detail: Option<impl ToString>,
    ) -> Result<()> {
        // A millisecond apart, so that the events of one change keep their order.
        let at = self.now + Duration::from_millis(self.event_count);
        self.event_count += 1;
        let event = Event {
            id: crypto::ordered_id(at)?,
            user_id: self.user.id,
            kind,
            at,
            detail: detail.map(|detail| detail.to_string()),
            actor: self.actor,
            ip: self.requester.map(|requester| requester.ip),
            user_agent: self.requester.and_then(|requester| requester.user_agent.clone()),
        };
        self.put(&event, Condition::Always)
    }

    /// Mails the account's address, if it has one. Call it after editing the user: a link in
    /// the mail is bound to the credentials as they stand now.
    pub(crate) fn mail(&mut self, kind: MailKind) -> Result<()> {
        self.user.email.clone().map_or(Ok(()), |to| self.mail_to(kind, to))
    }

    pub(crate) fn mail_to(&mut self, kind: MailKind, to: Email) -> Result<()> {
        self.mail_about(kind, to, None)
    }

    pub(crate) fn mail_about(
        &mut self,
        kind: MailKind,
        to: Email,
        detail: Option<MailDetail>,
    ) -> Result<()> {
        let side_effects =
            SideEffects::between(self.before.as_ref().unwrap_or(&self.user), &self.user);
        let item = OutboxItem::new(kind, to, Some(&self.user), self.now);
        self.put(&OutboxItem { detail, side_effects, ..item }, Condition::Always)
    }

    /// Mails the account's address about something that its user can do again and again.
    pub(crate) fn notify(&mut self, kind: MailKind, notice: Notice) -> Result<()> {
        if self.user.email.is_some() {
            self.count_notice(notice);
        }
        self.mail(kind)
    }

    pub(crate) fn count_notice(&mut self, notice: Notice) {
        self.notice = Some(notice);
    }

    pub(crate) fn remember_network(&mut self) -> Result<()> {
        let Some(requester) = self.requester else { return Ok(()) };
        self.put(&FamiliarNetwork::new(self.user.id, requester, self.now), Condition::Always)
    }

    /// The user as saved, or `None` if the flow must read again and start over.
    pub(crate) async fn commit(self) -> Result<Option<User>> {
        let (Some(notice), Some(requester), app) = (self.notice, self.requester, self.app) else {
            return self.write().await;
        };
        // A password reset starts a new count, so that an intruder's flood does not keep the owner
        // from adding TOTP.
        let subject = format!(
            "{}:{}",
            self.user.id,
            self.user.password_reset_at.unwrap_or_default().millis()
        );
        let mut attempt =
            Attempt::new(app, "notices", &subject, limits::NOTICES_PER_ACCOUNT, requester);
        if notice == Notice::Regardless {
            let saved = self.write().await?;
            if saved.is_some()
                && let Err(error) = attempt.record(app).await
            {
                tracing::warn!(%error, "a notice could not be counted");
            }
            return Ok(saved);
        }
        let mut attempt = [attempt.awaiting_verdict()];
        let outcome = match limits::admit(app, &mut attempt).await {
            Ok(()) => self.write().await,
            Err(refusal) if limits::waited_out(&refusal, 0).await => Ok(None),
            Err(refusal) => Err(refusal),
        };
        match outcome {
            Ok(Some(_)) => attempt[0].confirm(app).await,
            _ => attempt[0].withdraw(app).await,
        }
        outcome
    }
}
