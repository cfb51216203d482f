//! Roles, groups and scopes: short labels by which an app decides who may do what.

use serde::{Deserialize, Serialize};

use super::trim_pasted;
use crate::{Problem, problem};

super::text_type! {
    /// `User`, `Admin`, or any short name that an app gives meaning to.
    Role
}

impl Role {
    const USER: &str = "User";
    const ADMIN: &str = "Admin";

    /// The built-in roles match in any case, so that `admin` is not a powerless look-alike.
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = trim_pasted(text);
        if !is_label(text, 32) {
            return Err("Role must be 1 to 32 letters, digits or any of _ - . : /".into());
        }
        let built_in =
            [Self::USER, Self::ADMIN].into_iter().find(|role| role.eq_ignore_ascii_case(text));
        Ok(Self(built_in.unwrap_or(text).to_owned()))
    }

    pub fn user() -> Self {
        Self(Self::USER.to_owned())
    }

    pub fn admin() -> Self {
        Self(Self::ADMIN.to_owned())
    }
}

/// Names that an app gives meaning to, each once. They match by case.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Groups(Vec<String>);

impl Groups {
    pub fn parse(names: &[&str]) -> Result<Self, String> {
        let mut groups: Vec<String> = Vec::new();
        for name in names.iter().map(|name| trim_pasted(name)) {
            if !is_label(name, 64) {
                return Err("A group must be 1 to 64 letters, digits or any of _ - . : /".into());
            }
            if !groups.iter().any(|group| group == name) {
                groups.push(name.to_owned());
            }
            if groups.len() > 20 {
                return Err("An account can be in at most 20 groups".into());
            }
        }
        Ok(Self(groups))
    }

    /// As a command line or a spreadsheet has them. An empty text is no group.
    pub fn parse_with_commas(text: &str) -> Result<Self, String> {
        Self::parse(&text.split(',').filter(|name| !name.trim().is_empty()).collect::<Vec<_>>())
    }

    pub fn as_slice(&self) -> &[String] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// Labels with which an app narrows what an API key may do.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Scopes(Vec<String>);

impl Scopes {
    pub fn parse(scopes: &[&str]) -> Result<Self, Problem> {
        if scopes.len() > 20 || !scopes.iter().all(|scope| is_label(scope, 64)) {
            return Err(problem!(InvalidValue, "error-scopes-invalid"));
        }
        Ok(Self(scopes.iter().map(|&scope| scope.to_owned()).collect()))
    }

    pub fn as_slice(&self) -> &[String] {
        &self.0
    }
}

pub(super) fn is_label(text: &str, most: usize) -> bool {
    (1..=most).contains(&text.len())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || "_-.:/".contains(c))
}
