use unicode_normalization::UnicodeNormalization;
use uuid::Uuid;

use crate::{Result, crypto, values::text_type};

/// No vowels, so that it spells nothing. Eight make 34 bits.
const LETTERS: &[u8; 20] = b"BCDFGHJKLMNPQRSTVWXZ";

text_type! {
    /// What a device shows, for its user to type on another screen: `WDJB-MJHT`.
    UserCode
}

impl UserCode {
    pub(crate) fn new() -> Result<Self> {
        let mut number = u128::from_be_bytes(crypto::random()?);
        let letters = (0..8).map(|_| {
            number /= 20;
            char::from(LETTERS[(number % 20) as usize])
        });
        Ok(Self::of(&String::from_iter(letters)))
    }

    /// In any case, with any spaces or dashes.
    pub fn parse(typed: &str) -> Option<Self> {
        let letters: String = typed.nfkc().filter(|c| c.is_alphanumeric()).collect();
        let letters = letters.to_ascii_uppercase();
        let is_code = letters.len() == 8 && letters.bytes().all(|byte| LETTERS.contains(&byte));
        is_code.then(|| Self::of(&letters))
    }

    fn of(letters: &str) -> Self {
        let (first, second) = letters.split_at(4);
        Self(format!("{first}-{second}"))
    }

    pub(crate) fn id(&self) -> Uuid {
        crypto::sha256_id(self.0.as_bytes())
    }
}
