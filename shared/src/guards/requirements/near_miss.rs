//! Refusing a misspelt requirement, which would let everyone in, while ignoring unrelated
//! parameters.

use crate::{Error, Reason, Result};

const REQUIREMENTS: [&str; 5] = ["role", "group", "scope", "credential", "audience"];
const PREFIXES: &str =
    "required requires require allowed allow needs need must only min has any user in x";
const SUFFIXES: &str = "names name types type ids id list in";
/// Real words that are one letter from a requirement, and are not taken for typos.
const OTHER_WORDS: [&str; 12] = [
    "rule", "hole", "mole", "pole", "sole", "robe", "rode", "rope", "rose", "score", "slope",
    "scone",
];

pub(super) fn refuse(name: &str, has_orgs: bool) -> Result<()> {
    // So `role[]`, `filter[role]` and `amp;role` each have the word `role`.
    let plain = name.to_ascii_lowercase().replace(['_', '-'], "");
    let meant =
        plain.split(|c: char| !c.is_ascii_alphabetic()).find_map(|word| meant_by(word, has_orgs));
    meant.map_or(Ok(()), |meant| Err(refusal(name, meant)))
}

/// Refuses a requirement that ended up inside the audience, as in `audience=…?scope=orders`. In any
/// other parameter that slip lets nobody in.
pub(super) fn refuse_swallowed(audiences: &str, has_orgs: bool) -> Result<()> {
    let rest = audiences.split(['?', ';', '&', ',', ' ']).skip(1);
    match rest
        .filter_map(|pair| {
            meant_by(&pair.split_once('=')?.0.replace("orgRole", "orgrole"), has_orgs)
        })
        .next()
    {
        Some(meant) => Err(Error::field(
            meant,
            Reason::UnexpectedField
                .because(format!("{meant} is inside audience. Did you mean &{meant}?")),
        )),
        None => Ok(()),
    }
}

pub(super) fn is_resource(name: &str) -> bool {
    name.to_ascii_lowercase().trim_end_matches(['s', '[', ']']) == "resource"
}

pub(super) fn refusal(name: &str, meant: &'static str) -> Error {
    Error::field(
        meant,
        Reason::UnexpectedField
            .because(format!("There is no parameter {name:.40}. Did you mean {meant}?")),
    )
}

/// The words of organisations count only where those are on. Elsewhere they have always been ignored.
fn meant_by(mut word: &str, has_orgs: bool) -> Option<&'static str> {
    while let Some(rest) = PREFIXES.split(' ').find_map(|it| word.strip_prefix(it)) {
        word = rest;
    }
    let bare = SUFFIXES.split(' ').find_map(|it| word.strip_suffix(it)).unwrap_or(word);
    match bare.strip_suffix('s').unwrap_or(bare) {
        "aud" => Some("audience"),
        "cred" => Some("credential"),
        "org" | "orgslug" | "organization" | "organisation" if has_orgs => Some("org"),
        "organizationrole" | "organisationrole" if has_orgs => Some("orgRole"),
        "perm" | "orgpermission" if has_orgs => Some("permission"),
        other if has_orgs && strsim::osa_distance(other, "orgrole") <= 1 => Some("orgRole"),
        other if has_orgs && strsim::osa_distance(other, "permission") <= 1 => Some("permission"),
        other if OTHER_WORDS.contains(&other) => None,
        other => REQUIREMENTS.into_iter().find(|it| strsim::osa_distance(other, it) <= 1),
    }
}
