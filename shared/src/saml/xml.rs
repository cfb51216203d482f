//! Parsing XML that a stranger sent. It is the parser that the signature library uses, so the two
//! cannot read one document differently.

use uppsala::{Document, NodeId, Parser};

const MOST_BYTES: usize = 1024 * 1024;
/// Real documents nest about ten deep.
const MOST_DEPTH: u32 = 24;
/// Room for several thousand groups.
const MOST_TAGS: usize = 20_000;
/// Attributes are compared in pairs, and each has an `=`.
const MOST_ATTRIBUTES: usize = 200;
/// A namespace is copied to each element that uses it, so one long one could fill the memory.
const MOST_NAMESPACE_BYTES: usize = 300;
const MOST_NAMESPACES_PER_TAG: usize = 20;

/// The error completes the sentence "The XML …".
pub(super) fn parse(text: &str) -> Result<Document<'_>, &'static str> {
    let text = text.trim_start_matches('\u{feff}').trim_start();
    require_cheap(text)?;
    let parser = Parser::new().with_forbid_dtd(true).with_max_depth(MOST_DEPTH);
    parser.parse(text).map_err(|_| "is not well-formed, or is nested too deeply")
}

/// It looks at the text alone, in time that is in step with its length.
fn require_cheap(text: &str) -> Result<(), &'static str> {
    if text.len() > MOST_BYTES {
        return Err("is larger than 1 MiB");
    }
    if text.contains("<!DOCTYPE") {
        return Err("has a DTD");
    }
    let ends_soon = |declaration: &str| {
        let mut start = declaration.bytes().take(MOST_NAMESPACE_BYTES);
        let quote = start.find(|byte| matches!(byte, b'"' | b'\''));
        quote.is_some_and(|quote| start.any(|byte| byte == quote))
    };
    for (count, tag) in text.split('<').enumerate() {
        let mut namespaces = tag.match_indices("xmlns").map(|(at, _)| tag.split_at(at).1);
        let is_modest = count <= MOST_TAGS
            && tag.matches('=').count() <= MOST_ATTRIBUTES
            && namespaces.by_ref().take(MOST_NAMESPACES_PER_TAG).all(ends_soon)
            && namespaces.next().is_none();
        if !is_modest {
            return Err("has too many elements, attributes or namespaces");
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    pub(super) document: &'a Document<'a>,
    pub(super) id: NodeId,
}

impl<'a> Element<'a> {
    pub(super) fn root(document: &'a Document<'a>) -> Option<Self> {
        document.document_element().map(|id| Self { document, id })
    }

    pub(super) fn is(self, namespace: &str, name: &str) -> bool {
        self.document.element(self.id).is_some_and(|it| it.matches_name_ns(namespace, name))
    }

    /// Only one that is in no namespace, since another of the same name can stand beside it.
    pub(super) fn attribute(self, name: &str) -> Option<&'a str> {
        let mut attributes = self.document.element(self.id)?.attributes.iter();
        attributes.find(|it| it.name.matches(None, name)).map(|it| &*it.value)
    }

    pub(super) fn children(self, namespace: &'a str, name: &'a str) -> impl Iterator<Item = Self> {
        let children = self.document.children_iter(self.id).map(move |id| Self { id, ..self });
        children.filter(move |child| child.is(namespace, name))
    }

    /// `None` if there are several, since another reader might take another.
    pub(super) fn child(self, namespace: &'a str, name: &'a str) -> Option<Self> {
        let mut children = self.children(namespace, name);
        children.next().filter(|_| children.next().is_none())
    }

    /// The elements below this one that have this name, in any namespace.
    pub(super) fn all_named(self, name: &'a str) -> impl Iterator<Item = Self> {
        let has_name = move |id: &NodeId| {
            self.document.element(*id).is_some_and(|it| it.name.local_name == name)
        };
        self.document
            .descendants(self.id)
            .into_iter()
            .filter(has_name)
            .map(move |id| Self { id, ..self })
    }

    /// All of it, so that no comment can cut it short.
    pub(super) fn text(self) -> String {
        self.document.text_content_deep(self.id).trim().to_owned()
    }
}
