//! What each mail says. `templates/mail.html` and `templates/mail.txt` lay it out.
//!
//! No mail quotes anything that a user typed. Anyone can have a mail sent to any address, so a
//! name would let a stranger put words in our mouth.

use crate::records::MailKind;

pub(super) struct Wording {
    pub(super) subject: String,
    pub(super) heading: &'static str,
    pub(super) body: String,
    pub(super) button: Option<&'static str>,
    pub(super) footnote: &'static str,
}

pub(super) fn wording(kind: MailKind, app: &str) -> Wording {
    const NOT_YOU: &str = "If this was not you, reset your password now, then review your account's passkeys, sessions and API keys.";
    let notice = |heading: &'static str, body: String| Wording {
        subject: format!("{app}: {heading}"),
        heading,
        body,
        button: None,
        footnote: NOT_YOU,
    };
    match kind {
        MailKind::VerifyEmail | MailKind::VerifyMailApiSignUp => Wording {
            subject: format!("Verify your email address for {app}"),
            heading: "Verify your email address",
            body: format!(
                "Confirm that this address is yours to finish signing up for {app}. The link works for 24 hours."
            ),
            button: Some("Verify email address"),
            footnote: "If you did not sign up, do not use this link: it would activate an account whose password someone else chose.",
        },
        MailKind::ConfirmNewEmail => Wording {
            subject: format!("Verify your new email address for {app}"),
            heading: "Verify your new email address",
            body: format!(
                "Confirm that your {app} account should move to this address. The link works for 24 hours."
            ),
            button: Some("Use this address"),
            footnote: "If you did not ask for this, do not use this link: it would give your address to someone else's account.",
        },
        MailKind::ResetPassword => Wording {
            subject: format!("Reset your {app} password"),
            heading: "Reset your password",
            body: format!(
                "Choose a new password for your {app} account. The link works once, for one hour."
            ),
            button: Some("Choose a new password"),
            footnote: "If you did not ask for this, ignore this mail. Your password stays as it is.",
        },
        MailKind::Invitation => Wording {
            subject: format!("You are invited to {app}"),
            heading: "You are invited",
            body: format!(
                "A {app} account has been made for you. Choose a password to start using it. The link works for 24 hours."
            ),
            button: Some("Choose a password"),
            footnote: "If the link has expired, use \u{201c}Forgot password\u{201d} on the sign-in page.",
        },
        MailKind::LoginLink => Wording {
            subject: format!("Your {app} sign-in link"),
            heading: "Sign in",
            body: format!("Use this link to sign in to {app}. It works once, for ten minutes."),
            button: Some("Sign in"),
            footnote: "If you did not ask for this, ignore this mail. Do not forward it.",
        },
        MailKind::AlreadyRegistered => Wording {
            subject: format!("You already have a {app} account"),
            heading: "You already have an account",
            body: format!(
                "Someone tried to use this address for another {app} account. If that was you, sign in instead, or reset your password."
            ),
            button: Some("Reset password"),
            footnote: "If it was not you, there is nothing to do. Your account has not changed.",
        },
        MailKind::PasswordChanged => notice(
            "Your password was changed",
            format!(
                "The password of your {app} account was changed, and other devices were signed out."
            ),
        ),
        MailKind::EmailChanged => Wording {
            footnote: "If this was not you, contact us at once: someone else may have your account.",
            ..notice(
                "Your email address was changed",
                format!("Your {app} account now uses another email address."),
            )
        },
        MailKind::FactorAdded => notice(
            "A sign-in method was added",
            format!("An authenticator app or a passkey was added to your {app} account."),
        ),
        MailKind::FactorRemoved => notice(
            "A sign-in method was removed",
            format!("An authenticator app or a passkey was removed from your {app} account."),
        ),
        MailKind::RecoveryCodesReplaced => notice(
            "Your recovery codes were replaced",
            format!("Your {app} account has new recovery codes. The old ones no longer work."),
        ),
    }
}
