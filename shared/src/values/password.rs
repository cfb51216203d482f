use secrecy::{ExposeSecret, SecretString};
use unicode_normalization::UnicodeNormalization;

use crate::settings::{Settings, Surface};

/// Lower case, one to a line. `data/README.md` gives the source and the licence.
const COMMON_PASSWORDS: &str = include_str!("../../data/common-passwords.txt");

/// A password exactly as it was typed. `Debug` does not show it.
#[derive(Clone, Debug)]
pub struct Password(SecretString);

impl Password {
    pub const MAX_CHARS: usize = 256;

    pub fn parse(text: &str) -> Result<Self, String> {
        if text.is_empty() {
            return Err("Password is required".into());
        }
        if text.nfc().count() > Self::MAX_CHARS {
            return Err(format!("Password must be at most {} characters", Self::MAX_CHARS));
        }
        Ok(Self(text.into()))
    }

    pub(crate) fn as_typed(&self) -> &str {
        self.0.expose_secret()
    }

    /// What gets hashed. Keyboards differ in whether `é` is one code point or two.
    pub(crate) fn composed(&self) -> SecretString {
        self.as_typed().nfc().collect::<String>().into()
    }
}

/// A password that the policy allows to be set.
#[derive(Debug)]
pub struct NewPassword(Password);

impl NewPassword {
    /// Fails with every rule that is broken.
    pub fn parse(text: &str, settings: &Settings, surface: Surface) -> Result<Self, Vec<String>> {
        let password = Password::parse(text).map_err(|message| vec![message])?;
        let composed = password.composed();
        let text = composed.expose_secret();
        let mut broken = Vec::new();

        let least = settings.password_min_length(surface);
        if text.chars().count() < least {
            broken.push(format!("Password must be at least {least} characters"));
        }
        if settings.is_strict() {
            if is_common(&text.to_lowercase()) {
                broken.push("Password is too common".to_owned());
            }
        } else if surface == Surface::Main {
            let mut require = |class: &str, is_member: fn(char) -> bool| {
                if !text.chars().any(is_member) {
                    broken.push(format!("Password must contain at least one {class}"));
                }
            };
            require("uppercase letter", char::is_uppercase);
            require("lowercase letter", char::is_lowercase);
            require("number", char::is_numeric);
        }
        if broken.is_empty() { Ok(Self(password)) } else { Err(broken) }
    }

    /// The rules of `surface` that it breaks.
    pub(crate) fn faults_on(&self, settings: &Settings, surface: Surface) -> Vec<String> {
        Self::parse(self.0.as_typed(), settings, surface).err().unwrap_or_default()
    }

    /// Whether the password is one of `words`, give or take case, punctuation and digits.
    pub(crate) fn is_one_of<'a>(&self, mut words: impl Iterator<Item = &'a str>) -> bool {
        let letters = |text: &str| -> String {
            text.nfkc().filter(|c| c.is_alphabetic()).flat_map(char::to_lowercase).collect()
        };
        let typed = self.0.as_typed();
        let own = letters(typed);
        words.any(|word| word == typed || (!own.is_empty() && letters(word) == own))
    }

    pub(crate) fn password(&self) -> &Password {
        &self.0
    }
}

fn is_common(lowercase: &str) -> bool {
    let is_one_character = lowercase.chars().all(|c| lowercase.starts_with(c));
    is_one_character || COMMON_PASSWORDS.lines().any(|common| common == lowercase)
}
