//! Attribute paths, and filters made of `eq` and `and`. Neither nests, so parsing does not recurse.

use serde_json::Value;

use super::{Document, are_alike, as_list, get, schema};
use crate::{Result, ScimFault};

const MOST_BYTES: usize = 2048;

/// Such as `name.givenName`, `emails[type eq "work"].value`, or one of those after a schema's URN.
pub(crate) struct Path {
    /// The URN of the extension that holds the attribute.
    pub(super) extension: Option<String>,
    pub(super) name: String,
    /// What a value of a list must have, to be meant.
    pub(super) wanted: Vec<(String, Value)>,
    pub(super) part: Option<String>,
}

impl Path {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let mut reader = Reader(text.trim());
        let path = reader.path().filter(|_| reader.0.is_empty() && text.len() <= MOST_BYTES);
        path.ok_or_else(|| ScimFault::InvalidPath.because(format!("{text:.200} is no path")))
    }

    /// Whether it is, or is within, this attribute of the core schema.
    pub(crate) fn is_in(&self, name: &str) -> bool {
        self.extension.is_none() && self.name.eq_ignore_ascii_case(name)
    }

    pub(super) fn selects(&self, element: &Value) -> bool {
        self.wanted.iter().all(|(name, wanted)| {
            let found = element.as_object().and_then(|element| get(element, name));
            found.is_some_and(|found| are_alike(found, wanted))
        })
    }

    /// A complex value that is compared as a whole stands for its `value`.
    fn values<'a>(&'a self, document: &'a Document) -> impl Iterator<Item = &'a Value> {
        let holder = match &self.extension {
            Some(urn) => get(document, urn).and_then(Value::as_object),
            None => Some(document),
        };
        let elements = holder.and_then(|it| get(it, &self.name)).into_iter().flat_map(as_list);
        elements.filter(|element| self.selects(element)).filter_map(|element| match element {
            Value::Object(parts) => get(parts, self.part.as_deref().unwrap_or("value")),
            plain => self.part.is_none().then_some(plain),
        })
    }
}

/// Every one of its comparisons must hold.
pub struct Filter(Vec<(Path, Value)>);

impl Filter {
    pub fn parse(text: &str) -> Result<Self> {
        let mut reader = Reader(text.trim());
        let terms = reader.joined(Reader::comparison);
        terms.filter(|_| reader.0.is_empty() && text.len() <= MOST_BYTES).map(Self).ok_or_else(
            || {
                let why = r#"A filter can use only eq and and, as in userName eq "a@example.com""#;
                ScimFault::InvalidFilter.because(why)
            },
        )
    }

    pub(crate) fn matches(&self, document: &Document) -> bool {
        self.0.iter().all(|(path, wanted)| path.values(document).any(|it| are_alike(it, wanted)))
    }

    /// The text that this attribute must have, if the filter says.
    pub(crate) fn wants(&self, name: &str) -> Option<&str> {
        let is_about = |path: &Path| {
            path.is_in(name) && path.part.as_ref().is_none_or(|it| it.eq_ignore_ascii_case("value"))
        };
        self.0.iter().find(|(path, _)| is_about(path))?.1.as_str()
    }
}

/// The text that is left to read.
struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn joined<T>(&mut self, one: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut all = vec![one(self)?];
        while self.keyword("and") {
            all.push(one(self)?);
        }
        Some(all)
    }

    fn comparison(&mut self) -> Option<(Path, Value)> {
        let path = self.path()?;
        if self.keyword("eq") {
            return Some((path, self.value()?));
        }
        // `members[value eq "x"]` has its comparison inside.
        let (part, value) = path.wanted.last().cloned().filter(|_| path.part.is_none())?;
        Some((Path { part: Some(part), ..path }, value))
    }

    fn path(&mut self) -> Option<Path> {
        let (extension, name, mut part) = split(self.word()?);
        let mut wanted = Vec::new();
        if self.symbol('[') {
            wanted = self.joined(|reader| {
                let name = reader.word().filter(|_| reader.keyword("eq"))?;
                Some((name.to_owned(), reader.value()?))
            })?;
            if part.is_some() || !self.symbol(']') {
                return None;
            }
            part = if self.symbol('.') { Some(self.word()?) } else { None };
        }
        let is_sound =
            !name.is_empty() && part.is_none_or(|it| !it.is_empty() && !it.contains('.'));
        let [extension, part] = [extension, part].map(|text| text.map(str::to_owned));
        is_sound.then(|| Path { extension, name: name.to_owned(), wanted, part })
    }

    fn value(&mut self) -> Option<Value> {
        self.0 = self.0.trim_start();
        if !self.0.starts_with('"') {
            return self.word().map(Value::from);
        }
        let mut strings = serde_json::Deserializer::from_str(self.0).into_iter::<String>();
        let text = strings.next()?.ok()?;
        self.0 = self.0.get(strings.byte_offset()..)?;
        Some(text.into())
    }

    fn word(&mut self) -> Option<&'a str> {
        let rest = self.0.trim_start();
        let end = rest.find(|c: char| c.is_whitespace() || "[]()\"".contains(c));
        let (word, rest) = rest.split_at_checked(end.unwrap_or(rest.len()))?;
        self.0 = rest;
        (!word.is_empty()).then_some(word)
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        let mut ahead = Reader(self.0);
        let is_next = ahead.word().is_some_and(|word| word.eq_ignore_ascii_case(keyword));
        self.0 = if is_next { ahead.0 } else { self.0 };
        is_next
    }

    fn symbol(&mut self, symbol: char) -> bool {
        self.0.trim_start().strip_prefix(symbol).map(|rest| self.0 = rest).is_some()
    }
}

/// The extension, the attribute and its part. A URN alone names a whole extension.
fn split(word: &str) -> (Option<&str>, &str, Option<&str>) {
    let (urn, rest) = word.rsplit_once(':').map_or((None, word), |(urn, rest)| (Some(urn), rest));
    if urn.is_some() && rest.eq_ignore_ascii_case("User") {
        return (None, word, None);
    }
    let (name, part) = rest.split_once('.').map_or((rest, None), |(name, it)| (name, Some(it)));
    (urn.filter(|urn| !schema::is_core(urn)), name, part)
}
