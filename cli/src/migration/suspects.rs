//! Unused columns that stop an import, because an account cannot be mended by a later one.

use latchkey_shared::{
    flows::admin::migration::{ImportedHash, Newcomer},
    values::Email,
};

use super::{
    fields::Field,
    row::{Cell, Row, fold},
};

/// Found anywhere in a name. One with a space on a side must end a word there.
const BARS: &[&str] = &[
    "lock",
    " ban ",
    " bans ",
    "banned",
    "barred",
    "suspen",
    "disabl",
    "enabl",
    "activ",
    "approv",
    "status",
    " state ",
    "delet",
    "discard",
    "archiv",
    "remov",
    "trash",
    "expir",
    " until ",
    "frozen",
    "freez",
    "revok",
    "terminat",
    "spam",
    "closed",
    "cancel",
    "denied",
    "reject",
    "restrict",
    "blacklist",
    "denylist",
    "pending",
    "quarantin",
    "compromis",
    "canlogin",
    "allowlogin",
    "loginallowed",
    "nologin",
    "mustchange",
    "mustreset",
    "temppass",
    "temporary",
    "forcepass",
    "forcereset",
    "gesperrt",
    "aktiv",
    "actif",
    "bloque",
    "statut",
    "estado",
];
/// In these a word of `BARS` is about something other than the right to sign in.
const NOT_BARS: &[&str] = &[
    " token ",
    " key ",
    " code ",
    " digest ",
    " sent ",
    "lastactive",
    "activity",
    "interactive",
    "clock",
    "newsletter",
    "notif",
    "marketing",
    "marital",
    " address ",
    "billing",
    "shipping",
    "subscription",
    "trial",
];
const FACTORS: &[&str] = &[
    "totp",
    "hotp",
    " otp",
    "otp ",
    "mfa",
    "2fa",
    " tfa",
    "factor ",
    "twofactor",
    "twostep",
    "2step",
    "authenticator",
    "authy",
    "gauth",
    "webauthn",
    "u2f",
    "fido",
    "yubi",
    "securitykey",
];

/// `isLocked` and `is_locked` both give ` is locked `.
fn spaced(name: &str) -> String {
    let (mut spaced, mut previous) = (String::from(" "), ' ');
    for c in name.chars() {
        if c.is_uppercase() && previous.is_lowercase() {
            spaced.push(' ');
        }
        if c.is_alphanumeric() {
            spaced.extend(c.to_lowercase())
        } else {
            spaced.push(' ')
        }
        previous = c;
    }
    spaced + " "
}

fn mentions(name: &str, stems: &[&str]) -> bool {
    let (spaced, folded) = (spaced(name), fold(name));
    stems.iter().any(|stem| spaced.contains(stem) || folded.contains(stem))
}

pub(super) fn sounds_like_a_bar(name: &str) -> bool {
    mentions(name, BARS) && !mentions(name, NOT_BARS)
}

pub(super) fn sounds_like_a_factor(name: &str) -> bool {
    // Word by word, or `is_not_public` would hold `otp` and `custom_favourite` would hold `mfa`.
    let spaced = spaced(name);
    FACTORS
        .iter()
        .any(|stem| spaced.contains(stem) || (stem.len() > 4 && fold(name).contains(stem)))
}

pub(super) fn looks_like_a_hash(text: &str) -> bool {
    let has_scheme = text.starts_with(['$', '{']) && text.matches('$').count() >= 2;
    text.len() >= 20 && !text.contains(' ') && (has_scheme || ImportedHash::parse(text).is_ok())
}

/// Why the cell must be mapped or ignored, and the likely field. `newcomer` is the row's, if it has one.
pub(super) fn suspicion(
    cell: &Cell,
    row: &Row,
    newcomer: Option<&Newcomer>,
) -> Option<(&'static str, &'static str)> {
    let lacks = |field| row.all(field).next().is_none();
    let texts = || cell.text().map(|text| vec![text]).or_else(|_| cell.list()).unwrap_or_default();
    let is_named_for_a_hash = || {
        mentions(&cell.label, &["pass ", "password ", "passwd", "pwd", " pw ", "passhash"])
            && !mentions(&cell.label, &["reset", "token", "histor"])
    };
    let is_hash = |text: &String| {
        looks_like_a_hash(text)
            || (text.len() >= 28 && !text.contains([' ', '-']) && is_named_for_a_hash())
    };
    if sounds_like_a_factor(&cell.label) {
        let is_known = newcomer.is_some_and(|it| it.had_second_factor);
        (!is_known).then_some(("looks like a second factor", "mfa_enabled or totp_secret"))
    } else if lacks(Field::Email) && texts().iter().any(|text| Email::parse(text).is_ok()) {
        let has_address = newcomer.is_some_and(|it| it.email.is_some());
        (!has_address).then_some(("holds an address, and the row has none", "email"))
    } else if lacks(Field::PasswordHash) && texts().iter().any(is_hash) {
        Some(("holds a password hash, and the row has none", "password_hash"))
    } else if sounds_like_a_bar(&cell.label) && newcomer.is_none_or(|it| it.is_active) {
        Some(("looks like a lock or a status", "disabled, is_active, status or deleted"))
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_judged_by_their_words() {
        for bar in [
            "isFrozen",
            "ACCOUNTLOCKEDOUT",
            "ban_reason",
            "state",
            "profile.can_login",
            "valid_until",
        ] {
            assert!(sounds_like_a_bar(bar), "{bar}");
        }
        for factor in
            ["sms2FA", "two_factor_method", "TOTPKey", "otp_seed", "uses_yubikey", "second-factor"]
        {
            assert!(sounds_like_a_factor(factor), "{factor}");
        }
        for neither in [
            "banner_url",
            "statement",
            "address.state",
            "last_active_at",
            "reset_token_expires_at",
            "newsletter_enabled",
            "is_not_public",
            "custom_favourite",
            "factory",
            "activation_key",
        ] {
            assert!(!sounds_like_a_bar(neither) && !sounds_like_a_factor(neither), "{neither}");
        }
    }
}
