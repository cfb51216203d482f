use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Invitation, Key, Org, Record, Stamp, User};
use crate::{Time, clock::days, values::Email};

/// The index list of all mail that has not gone out yet.
pub(crate) const OUTBOX: &str = "OUTBOX";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum MailKind {
    VerifyEmail,
    /// Verification of a sign-up on the mail API, whose link has its own shape.
    VerifyMailApiSignUp,
    AlreadyRegistered,
    ResetPassword,
    Invitation,
    LoginLink,
    ConfirmNewEmail,
    PasswordChanged,
    EmailChanged,
    FactorAdded,
    FactorRemoved,
    RecoveryCodesReplaced,
    ApiKeyCreated,
    /// The first proof of the address has removed a password that may have been a stranger's.
    PasswordRemoved,
    /// After an undo or an admin's recovery: a link to set a password.
    AccountRecovered,
    /// The user has deleted the account, so this item cannot be kept in its partition.
    AccountDeleted,
    /// It is kept in its organisation's partition, where earlier releases' mailers do not look.
    OrgInvitation,
}

/// What a notice has to add. A release that does not know it sends the plain notice.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum MailDetail {
    UndoableMove(Uuid),
    /// The address was changed by an admin or an undo.
    ImposedMove,
    Reset {
        removed_passkeys: usize,
    },
    /// The factor is an identity at this provider.
    Identity(String),
    /// The identity at this provider was removed because it may have been someone else's.
    SuspectIdentity(String),
}

/// What else the change did, which its user may not expect.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct SideEffects {
    /// The sign-ins to OAuth clients end with the sessions.
    pub(crate) ended_sessions: bool,
    pub(crate) cancelled_move: bool,
}

impl SideEffects {
    pub(crate) fn between(before: &User, after: &User) -> Self {
        Self {
            ended_sessions: before.session_stamp != after.session_stamp,
            cancelled_move: before.pending_email.is_some()
                && after.pending_email.is_none()
                && before.pending_email != after.email,
        }
    }
}

/// The mailer's stream filter in `template.yaml` matches `queued`.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum MailState {
    Queued,
    Parked,
}

/// A mail to be sent. It holds no token: the mailer mints that.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct OutboxItem {
    pub(crate) id: Uuid,
    pub(crate) kind: MailKind,
    pub(crate) detail: Option<MailDetail>,
    #[serde(default)]
    pub(crate) side_effects: SideEffects,
    pub(crate) to: Email,
    /// The account and its `credentials_stamp`; `None` when the request named only an address.
    pub(crate) account: Option<(Uuid, Stamp)>,
    /// For an invitation to this organisation, which has the same `id` as its mail.
    pub(crate) org_id: Option<Uuid>,
    pub(crate) requested_at: Time,
    pub(crate) mail_state: MailState,
    pub(crate) queued_at: Time,
    /// Why it was parked.
    pub(crate) failure: Option<String>,
}

impl OutboxItem {
    pub(crate) const PREFIX: &str = "MAIL#";
    const BY_ADDRESS: &str = "MAILTO#";

    pub(crate) fn has_key_like(key: &Key) -> bool {
        key.sk.starts_with(Self::PREFIX)
            && (key.is_of_a_user() || Org::holds(key) || key.pk.starts_with(Self::BY_ADDRESS))
    }

    pub(crate) fn new(kind: MailKind, to: Email, user: Option<&User>, now: Time) -> Self {
        Self {
            id: Uuid::new_v4(),
            kind,
            detail: None,
            side_effects: SideEffects::default(),
            to,
            account: user.map(|user| (user.id, user.credentials_stamp)),
            org_id: None,
            requested_at: now,
            mail_state: MailState::Queued,
            queued_at: now,
            failure: None,
        }
    }

    pub(crate) fn for_invitation(invitation: &Invitation) -> Self {
        let Invitation { id, org_id, created_at, .. } = *invitation;
        let mail = Self::new(MailKind::OrgInvitation, invitation.email.clone(), None, created_at);
        Self { id, org_id: Some(org_id), ..mail }
    }
}

impl Record for OutboxItem {
    /// An item that names its account or organisation is in that partition, so that erasure finds it.
    /// Any other is under a prefix of its own, so that IAM lets the functions that only ask for
    /// mail write nothing else.
    fn key(&self) -> Key {
        let pk = match (self.account, self.org_id) {
            (Some((user_id, _)), _) => Key::user_partition(user_id),
            (None, Some(org_id)) => Org::partition(org_id),
            (None, None) => format!("{}{}", Self::BY_ADDRESS, self.to),
        };
        Key { pk, sk: format!("{}{}", Self::PREFIX, self.id) }
    }

    fn discard_at(&self) -> Option<Time> {
        Some(self.queued_at + days(14))
    }

    fn listing(&self) -> Option<(&'static str, String)> {
        Some((OUTBOX, self.id.to_string()))
    }
}
