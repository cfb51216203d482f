//! Which messages of `wording/en/mail.ftl` each mail is made of.
//!
//! Anyone can have a mail sent to any address, so a name in it would let a stranger put words in our
//! mouth. Only an invitation to an organisation, and the warning about a stranger's profile, quote what
//! a user typed.

use crate::{
    Time,
    records::{Identity, MailKind, User},
    text,
    wording::Text,
};

pub(super) struct Content {
    pub(super) subject: Text,
    pub(super) heading: Text,
    /// The sentences of one paragraph.
    pub(super) body: Vec<Text>,
    pub(super) button: Option<Text>,
    pub(super) footnote: Text,
}

const SIGNED_OUT: Text = text!("mail-signed-out");
const API_KEYS_REVOKED: Text = text!("mail-api-keys-revoked");

impl Content {
    pub(super) fn of(kind: MailKind, app: &str) -> Self {
        let notice = |heading: Text, body| Self {
            subject: text!("mail-notice-subject", app = app, heading = heading.clone()),
            heading,
            body,
            button: None,
            footnote: text!("mail-notice-footnote"),
        };
        match kind {
            MailKind::VerifyEmail | MailKind::VerifyMailApiSignUp => Self {
                subject: text!("mail-verify-subject", app = app),
                heading: text!("mail-verify-heading"),
                body: vec![text!("mail-verify-body", app = app)],
                button: Some(text!("mail-verify-button")),
                footnote: text!("mail-verify-footnote"),
            },
            MailKind::ConfirmNewEmail => Self {
                subject: text!("mail-new-email-subject", app = app),
                heading: text!("mail-new-email-heading"),
                body: vec![text!("mail-new-email-body", app = app)],
                button: Some(text!("mail-new-email-button")),
                footnote: text!("mail-new-email-footnote"),
            },
            MailKind::ResetPassword => Self {
                subject: text!("mail-reset-subject", app = app),
                heading: text!("mail-reset-heading"),
                body: vec![text!("mail-reset-body", app = app)],
                button: Some(text!("mail-reset-button")),
                footnote: text!("mail-reset-footnote"),
            },
            MailKind::Invitation => Self {
                subject: text!("mail-invitation-subject", app = app),
                heading: text!("mail-invitation-heading"),
                body: vec![text!("mail-invitation-body", app = app)],
                button: Some(text!("mail-invitation-button")),
                footnote: text!("mail-invitation-footnote"),
            },
            MailKind::OrgInvitation => Self {
                subject: text!("mail-org-invitation-subject", app = app),
                heading: text!("mail-invitation-heading"),
                body: Vec::new(),
                button: Some(text!("mail-org-invitation-button")),
                footnote: text!("mail-org-invitation-footnote", app = app),
            },
            MailKind::LoginLink => Self {
                subject: text!("mail-login-link-subject", app = app),
                heading: text!("mail-login-link-heading"),
                body: vec![text!("mail-login-link-body", app = app)],
                button: Some(text!("mail-login-link-button")),
                footnote: text!("mail-login-link-footnote"),
            },
            MailKind::AlreadyRegistered => Self {
                subject: text!("mail-already-registered-subject", app = app),
                heading: text!("mail-already-registered-heading"),
                body: vec![text!("mail-already-registered-body", app = app)],
                button: Some(text!("mail-already-registered-button")),
                footnote: text!("mail-already-registered-footnote"),
            },
            MailKind::AccountRecovered => Self {
                subject: text!("mail-recovered-subject", app = app),
                heading: text!("mail-recovered-heading"),
                body: vec![text!("mail-recovered-body", app = app)],
                button: Some(text!("mail-recovered-button")),
                footnote: text!("mail-recovered-footnote"),
            },
            MailKind::PasswordChanged => notice(
                text!("mail-password-changed-heading"),
                vec![text!("mail-password-changed-body", app = app), SIGNED_OUT],
            ),
            MailKind::PasswordRemoved => Self {
                button: Some(text!("mail-password-removed-button")),
                footnote: text!("mail-password-removed-footnote"),
                ..notice(
                    text!("mail-password-removed-heading"),
                    vec![text!("mail-password-removed-body", app = app), SIGNED_OUT],
                )
            },
            MailKind::EmailChanged => Self {
                footnote: text!("mail-email-changed-footnote"),
                ..notice(
                    text!("mail-email-changed-heading"),
                    vec![text!("mail-email-changed-body", app = app)],
                )
            },
            MailKind::FactorAdded => notice(
                text!("mail-factor-added-heading"),
                vec![text!("mail-factor-added-body", app = app)],
            ),
            MailKind::FactorRemoved => notice(
                text!("mail-factor-removed-heading"),
                vec![text!("mail-factor-removed-body", app = app)],
            ),
            MailKind::ApiKeyCreated => notice(
                text!("mail-api-key-created-heading"),
                vec![text!("mail-api-key-created-body", app = app)],
            ),
            MailKind::RecoveryCodesReplaced => notice(
                text!("mail-recovery-codes-heading"),
                vec![text!("mail-recovery-codes-body", app = app)],
            ),
            MailKind::AccountDeleted => Self {
                footnote: text!("mail-deleted-footnote"),
                ..notice(text!("mail-deleted-heading"), vec![text!("mail-deleted-body", app = app)])
            },
        }
    }

    /// The subject leaves the name out, since that is where a stranger's words would be most believed.
    pub(super) fn of_org_invitation(app: &str, org: &str) -> Self {
        let body = vec![text!("mail-org-invitation-body", app = app, org = org)];
        Self { body, ..Self::of(MailKind::OrgInvitation, app) }
    }

    /// Adapts a verification mail, whose default text is for a sign-up with a password.
    pub(super) fn say_what_is_confirmed(&mut self, user: &User) {
        if let Some(Identity { label, .. }) = user.identities.iter().find(|it| it.is_unvouched()) {
            self.body.push(text!("mail-verify-keep-provider", provider = label.as_str()));
        }
        if user.has_unvouched_identity() || !user.has_password_here_or_at_cognito() {
            self.footnote = text!("mail-verify-footnote-without-password");
        }
    }

    pub(super) fn add_sign_out(&mut self) {
        self.body.push(SIGNED_OUT);
    }

    pub(super) fn say_which_factors_stay(&mut self, has_totp: bool, has_passkeys: bool) {
        self.body.push(match has_totp {
            true => text!("mail-recovered-totp-stays"),
            false => text!("mail-recovered-no-totp"),
        });
        if !has_passkeys {
            self.body.push(text!("mail-recovered-no-passkeys"));
        }
    }

    pub(super) fn add_undo(&mut self) {
        self.body.push(text!("mail-email-changed-undo"));
        self.button = Some(text!("mail-email-changed-button"));
        self.footnote = text!("mail-email-changed-footnote-with-undo");
    }

    pub(super) fn say_move_was_imposed(&mut self, kind: MailKind, app: &str) {
        if kind == MailKind::EmailChanged {
            self.body.push(text!("mail-email-changed-by-another"));
            self.footnote = text!("mail-email-changed-footnote-by-another");
        } else {
            self.body = vec![text!("mail-new-email-body-by-admin", app = app)];
            self.footnote = text!("mail-new-email-footnote-by-admin");
        }
    }

    pub(super) fn add_reset(&mut self, removed_passkeys: usize) {
        self.body.push(API_KEYS_REVOKED);
        if removed_passkeys > 0 {
            self.body.push(text!("mail-new-passkeys-removed", count = removed_passkeys));
        }
    }

    pub(super) fn name_provider(&mut self, kind: MailKind, provider: &str, app: &str) {
        self.body = vec![match kind {
            MailKind::FactorAdded => {
                text!("mail-identity-added-body", provider = provider, app = app)
            }
            _ => text!("mail-identity-removed-body", provider = provider, app = app),
        }];
    }

    pub(super) fn explain_unlinking(&mut self, provider: &str, app: &str) {
        let why = text!("mail-identity-suspect-body", provider = provider, app = app);
        self.body = vec![why, API_KEYS_REVOKED];
        self.footnote = text!("mail-identity-suspect-footnote");
    }

    pub(super) fn add_inherited_profile(&mut self, user: &User) {
        let name = user.name.as_ref().map(|name| match quotable(name.as_str()) {
            Some(name) => text!("mail-profile-name", name = name),
            None => text!("mail-profile-some-name"),
        });
        let username = user.username.as_ref().map(|name| match quotable(name.as_str()) {
            Some(name) => text!("mail-profile-username", username = name),
            None => text!("mail-profile-some-username"),
        });
        let phone = user.phone.as_ref().map(|phone| match quotable(phone.as_str()) {
            Some(phone) => text!("mail-profile-phone", phone = phone),
            None => text!("mail-profile-some-phone"),
        });
        let metadata = user.metadata.as_ref().map(|_| text!("mail-profile-metadata"));
        let details = [name, username, phone, metadata].into_iter().flatten();
        let details = details
            .reduce(|first, second| text!("mail-profile-and", first = first, second = second));
        self.body.extend(details.map(|details| text!("mail-profile-inherited", details = details)));
    }

    pub(super) fn add_identities(&mut self, identities: &[Identity]) {
        let describe = |it: &Identity| {
            text!(
                "mail-identity",
                provider = it.label.as_str(),
                time = to_the_minute(&it.created_at)
            )
        };
        let linked = listed(identities.iter().map(describe));
        self.body.extend(linked.map(|linked| text!("mail-identities", identities = linked)));
    }

    /// Lists passkeys by date and not by name, since a user typed the names.
    pub(super) fn add_passkeys(&mut self, mut added: Vec<Time>) {
        added.sort();
        let times = listed(added.iter().map(to_the_minute));
        self.body.extend(times.map(|times| text!("mail-passkeys", times = times)));
    }
}

/// `text`, if it is too short and plain to hold a link or an address.
fn quotable(text: &str) -> Option<&str> {
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || " '\u{2019}-_+()".contains(c));
    (is_plain && text.chars().count() <= 40).then_some(text)
}

fn listed(items: impl Iterator<Item = Text>) -> Option<Text> {
    items.reduce(|first, second| text!("mail-list", first = first, second = second))
}

fn to_the_minute(time: &Time) -> Text {
    format!("{:.16} UTC", time.to_string().replace('T', " ")).into()
}
