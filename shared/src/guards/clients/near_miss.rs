//! Telling a misspelt requirement, which would let everyone in, from a parameter of someone else's.

use crate::{Error, Result};

const REQUIREMENTS: [&str; 5] = ["role", "group", "scope", "credential", "audience"];
const PREFIXES: [&str; 10] =
    ["required", "requires", "require", "allowed", "allow", "has", "any", "user", "in", "x"];
const SUFFIXES: [&str; 6] = ["names", "name", "types", "type", "list", "in"];
/// Each is one letter from a requirement.
const OTHER_WORDS: [&str; 12] = [
    "rule", "hole", "mole", "pole", "sole", "robe", "rode", "rope", "rose", "score", "slope",
    "scone",
];

pub(super) fn refuse(name: &str) -> Result<()> {
    // So `role[]`, `filter[role]` and `amp;role` each have the word `role`.
    let name = name.to_ascii_lowercase().replace(['_', '-'], "");
    match name.split(|c: char| !c.is_ascii_alphabetic()).find_map(meant_by) {
        Some(meant) => {
            Err(Error::field(meant, format!("A parameter is unknown. Did you mean {meant}?")))
        }
        None => Ok(()),
    }
}

fn meant_by(word: &str) -> Option<&'static str> {
    let unprefixed = PREFIXES.iter().find_map(|it| word.strip_prefix(it)).unwrap_or(word);
    let bare = SUFFIXES.iter().find_map(|it| unprefixed.strip_suffix(it)).unwrap_or(unprefixed);
    let singular = bare.strip_suffix('s').unwrap_or(bare);
    if singular == "aud" {
        return Some("audience");
    }
    let is_near = |it: &&str| strsim::osa_distance(singular, it) <= 1;
    REQUIREMENTS.into_iter().find(is_near).filter(|_| !OTHER_WORDS.contains(&singular))
}
