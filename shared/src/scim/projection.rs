//! `attributes` and `excludedAttributes`: which parts of a resource an answer shows.

use serde_json::Value;

use super::{Document, filter::Path};
use crate::Result;

const ALWAYS_SHOWN: [&str; 2] = ["schemas", "id"];
const MOST_PATHS: usize = 100;

pub struct Projection {
    /// Whether `paths` are all that is shown. Otherwise they are what is left out.
    shows_only: bool,
    /// Each is the names that lead to an attribute.
    paths: Vec<Vec<String>>,
}

impl Projection {
    pub fn parse(shown: &[&str], excluded: &[&str]) -> Result<Self> {
        let names = |text: &&str| {
            let Path { extension, name, part, .. } = Path::parse(text)?;
            Ok(extension.into_iter().chain([name]).chain(part).collect())
        };
        let paths = if shown.is_empty() { excluded } else { shown };
        let paths = paths.iter().take(MOST_PATHS).map(names).collect::<Result<_>>()?;
        Ok(Self { shows_only: !shown.is_empty(), paths })
    }

    /// Whether any part of this attribute is shown.
    pub fn shows(&self, name: &str) -> bool {
        let mut within = below(self.paths.iter().map(Vec::as_slice), name);
        if self.shows_only { within.next().is_some() } else { within.all(|it| !it.is_empty()) }
    }

    pub fn apply(&self, document: &mut Document) {
        let paths = Vec::from_iter(self.paths.iter().map(Vec::as_slice));
        document.retain(|name, value| {
            ALWAYS_SHOWN.contains(&name.as_str()) || self.keeps(&paths, name, value)
        });
    }

    fn keeps(&self, paths: &[&[String]], name: &str, value: &mut Value) -> bool {
        let within = Vec::from_iter(below(paths.iter().copied(), name));
        if within.is_empty() || within.iter().any(|rest| rest.is_empty()) {
            return within.is_empty() != self.shows_only;
        }
        let elements = match value {
            Value::Array(elements) => elements.as_mut_slice(),
            one => std::slice::from_mut(one),
        };
        for parts in elements.iter_mut().filter_map(Value::as_object_mut) {
            parts.retain(|name, value| self.keeps(&within, name, value));
        }
        true
    }
}

/// The rest of each path that starts with `name`.
fn below<'a>(
    paths: impl Iterator<Item = &'a [String]>,
    name: &str,
) -> impl Iterator<Item = &'a [String]> {
    let split = paths.filter_map(<[String]>::split_first);
    split.filter(move |(first, _)| first.eq_ignore_ascii_case(name)).map(|(_, rest)| rest)
}
