//! What names an organisation, and what its members may do.

use serde::{Deserialize, Serialize};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};
use uuid::Uuid;

use super::{labels::is_label, trim_pasted};
use crate::{Problem, problem};

super::text_type! {
    /// An organisation's short name, for URLs. It can change, and then pass to another organisation.
    Slug
}

impl Slug {
    pub const MAX_CHARS: usize = 64;

    pub fn parse(text: &str) -> Result<Self, Problem> {
        let text = trim_pasted(text).to_ascii_lowercase();
        let is_sound = (1..=Self::MAX_CHARS).contains(&text.len())
            && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
            && !text.starts_with('-')
            && !text.ends_with('-');
        if !is_sound {
            return Err(problem!(InvalidValue, "error-slug-invalid", most = Self::MAX_CHARS));
        }
        // Where either is taken, a slug must not pass for another organisation's id.
        if Uuid::try_parse(&text).is_ok() {
            return Err(problem!(InvalidValue, "error-slug-like-an-id"));
        }
        Ok(Self(text))
    }

    /// The nearest slug to any text. It leaves room for [`Self::numbered`].
    pub fn like(text: &str) -> Self {
        let plain: String = text.nfkd().filter(|c| !is_combining_mark(*c)).take(48).collect();
        let words = plain.split(|c: char| !c.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
        Self::parse(&Vec::from_iter(words).join("-")).unwrap_or(Self("org".to_owned()))
    }

    pub(crate) fn numbered(&self) -> Self {
        Self(format!("{:.57}-{}", self.0, fastrand::u32(100_000..1_000_000)))
    }
}

/// How a request names an organisation.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum OrgName {
    Id(Uuid),
    Slug(Slug),
}

impl OrgName {
    /// A text that is neither names no organisation, and is refused as any unknown name is.
    pub fn parse(text: &str) -> Self {
        let id = || Uuid::try_parse(trim_pasted(text)).unwrap_or_default();
        Slug::parse(text).map_or_else(|_| Self::Id(id()), Self::Slug)
    }
}

super::text_type! {
    /// `owner`, `admin`, `member`, or a role that the team has defined.
    OrgRole
}

impl OrgRole {
    /// Each has the permissions of those before it.
    const BUILT_IN: [&str; 3] = ["member", "admin", "owner"];

    /// The built-in roles match in any case, so that `Owner` is not a look-alike.
    pub fn parse(text: &str) -> Result<Self, Problem> {
        let text = trim_pasted(text);
        let is_sound = is_label(text, 32)
            && !text.contains([':', '/'])
            && text.starts_with(|c: char| c.is_ascii_alphanumeric());
        if !is_sound {
            return Err(problem!(InvalidValue, "error-org-role-invalid"));
        }
        let built_in = Self::BUILT_IN.into_iter().find(|role| role.eq_ignore_ascii_case(text));
        Ok(Self(built_in.unwrap_or(text).to_owned()))
    }

    /// For those who join by a domain, a connection or SCIM.
    pub fn parse_for_joiners(text: &str) -> Result<Self, Problem> {
        let role = Self::parse(text)?;
        if role.is_owner() {
            Err(problem!(InvalidValue, "error-joiners-cannot-own"))
        } else {
            Ok(role)
        }
    }

    /// From the lowest to the highest.
    pub(crate) fn built_in() -> [Self; 3] {
        Self::BUILT_IN.map(|role| Self(role.to_owned()))
    }

    pub fn member() -> Self {
        Self("member".to_owned())
    }

    pub fn owner() -> Self {
        Self("owner".to_owned())
    }

    pub fn is_owner(&self) -> bool {
        self.0 == "owner"
    }

    pub fn is_built_in(&self) -> bool {
        Self::BUILT_IN.contains(&self.as_str())
    }
}

/// Labels that an app gives meaning to, in order and each once.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Permissions(Vec<String>);

impl Permissions {
    pub fn parse(names: &[&str]) -> Result<Self, String> {
        let names = Vec::from_iter(names.iter().map(|name| trim_pasted(name).to_owned()));
        if !names.iter().all(|name| is_label(name, 64)) {
            return Err("A permission must be 1 to 64 letters, digits or any of _ - . : /".into());
        }
        Ok(Self::from_iter(names))
    }

    pub fn as_slice(&self) -> &[String] {
        &self.0
    }

    pub(crate) fn has(&self, permission: &str) -> bool {
        self.0.iter().any(|held| held == permission)
    }
}

impl FromIterator<String> for Permissions {
    fn from_iter<I: IntoIterator<Item = String>>(names: I) -> Self {
        Self(Vec::from_iter(std::collections::BTreeSet::from_iter(names)))
    }
}
