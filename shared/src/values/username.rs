use unicode_normalization::UnicodeNormalization;
use unicode_security::{GeneralSecurityProfile, RestrictionLevel, RestrictionLevelDetection};
use uuid::Uuid;

use super::Email;

super::text_type! {
    /// A username in the case that its owner chose. Compare by [`Username::folded`].
    Username
}

impl Username {
    pub fn parse(text: &str) -> Result<Self, String> {
        let name: String = text.nfkc().collect();
        let name = name.trim();
        if !(3..=64).contains(&name.chars().count()) {
            return Err("Username must be 3 to 64 characters".into());
        }
        if name.contains('@') {
            return Err("Username must not contain @".into());
        }
        // Commands and apps tell ids from usernames by shape.
        if Uuid::try_parse(name).is_ok() {
            return Err("Username must not look like a UUID".into());
        }
        if name.contains("  ") || !name.chars().all(is_visible) {
            return Err("Username must not contain invisible or unusual characters".into());
        }
        // UTS 39: a Cyrillic letter inside a Latin name would pass for someone else.
        let letters: String = name.chars().filter(|c| c.is_alphabetic()).collect();
        if !letters.as_str().check_restriction_level(RestrictionLevel::HighlyRestrictive) {
            return Err("Username must not mix alphabets".into());
        }
        Ok(Self(name.to_owned()))
    }

    pub(crate) fn folded(&self) -> String {
        Self::fold(&self.0)
    }

    /// Going through upper case makes `ß` meet `ss`, and `ς` meet `σ`.
    pub(crate) fn fold(text: &str) -> String {
        let cased = text.nfkc().flat_map(char::to_lowercase).flat_map(char::to_uppercase);
        cased.flat_map(char::to_lowercase).nfkc().collect()
    }
}

fn is_visible(c: char) -> bool {
    let is_joiner = matches!(c, '\u{200c}' | '\u{200d}');
    c == ' ' || c.is_ascii_graphic() || (c.identifier_allowed() && !is_joiner)
}

/// What someone types to name an account.
#[derive(Clone, Debug)]
pub enum LoginName {
    Email(Email),
    Username(Username),
}

impl LoginName {
    pub fn parse(text: &str) -> Result<Self, String> {
        if text.nfkc().any(|c| c == '@') {
            Email::parse(text).map(Self::Email)
        } else {
            Username::parse(text).map(Self::Username)
        }
    }

    /// The form in which names are compared. Emails and usernames never collide: only one has `@`.
    pub(crate) fn folded(&self) -> String {
        match self {
            Self::Email(email) => email.to_string(),
            Self::Username(username) => username.folded(),
        }
    }
}
