use uuid::Uuid;

use crate::values::{Username, trim_pasted};

/// Enough to tell texts apart, and short enough for a key.
const MOST_CHARS: usize = 200;

/// One of the two texts by whose start something can be found in the index.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Searchable {
    Main,
    Alias,
}

impl Searchable {
    pub(crate) fn fold(text: &str) -> String {
        Username::fold(trim_pasted(text)).chars().take(MOST_CHARS).collect()
    }

    pub(crate) fn position(self, scope: &str, text: &str, id: Uuid) -> String {
        format!("{scope}{}{}{id}", Self::fold(text), self.separator())
    }

    /// The kind and the id in a position.
    pub(crate) fn read(position: &str) -> Option<(Self, Uuid)> {
        let by = |kind: Self| Some((kind, position.rsplit_once(kind.separator())?.1.parse().ok()?));
        by(Self::Main).or_else(|| by(Self::Alias))
    }

    /// No text holds one, and it sorts before any character that a text can hold.
    fn separator(self) -> char {
        match self {
            Self::Main => '\u{2}',
            Self::Alias => '\u{3}',
        }
    }
}
