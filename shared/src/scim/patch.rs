//! `PATCH` requests. Each operation says what is to be, so a repeat changes nothing more.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use uuid::Uuid;

use super::{Document, Kind, are_alike, as_list, filter::Path, get, schema};
use crate::{Result, ScimFault};

/// Entra sends one for each member. Only those on other attributes take time to apply.
const MOST_OTHER_OPERATIONS: usize = 200;
const MOST_VALUES: usize = 100;
/// Of those operations' values together, and of the attributes between two of them. One operation can
/// copy its value a hundred times.
const MOST_BYTES: usize = 32 * 1024;

#[derive(Clone, Copy, PartialEq)]
enum Verb {
    Add,
    Replace,
    Remove,
}

struct Operation {
    verb: Verb,
    path: Path,
    value: Value,
}

/// What a request does to a resource.
#[derive(Default)]
pub struct Edit {
    /// It replaces every attribute but the members.
    whole: Option<Document>,
    operations: Vec<Operation>,
    pub(crate) members: MemberEdit,
}

/// What becomes of a group's members, who are stored apart from it.
#[derive(Default)]
pub(crate) struct MemberEdit {
    /// Whoever is not among `added` is removed.
    pub(crate) is_whole: bool,
    pub(crate) added: BTreeSet<Uuid>,
    pub(crate) removed: BTreeSet<Uuid>,
}

impl Edit {
    /// For the body of a `POST` or a `PUT`. One without `members` leaves them alone, since a client
    /// that only renames a group does not list them.
    pub fn whole(kind: Kind, mut document: Document) -> Self {
        let mut members = MemberEdit::default();
        if kind == Kind::Group {
            if let Some(listed) = get(&document, "members") {
                (members.is_whole, members.added) = (true, ids_in(listed));
            }
            document.retain(|name, _| !name.eq_ignore_ascii_case("members"));
        }
        Self { whole: Some(document), operations: Vec::new(), members }
    }

    pub fn patch(kind: Kind, body: &Document) -> Result<Self> {
        let listed = get(body, "Operations").and_then(Value::as_array);
        let listed = listed.ok_or(ScimFault::InvalidSyntax.because("Operations must be a list"))?;
        let mut edit = Self::default();
        for sent in listed {
            for operation in operations_in(sent)? {
                match kind == Kind::Group && operation.path.is_in("members") {
                    true => edit.members.take(&operation)?,
                    false => edit.operations.push(operation),
                }
            }
            if edit.operations.len() > MOST_OTHER_OPERATIONS {
                let why = format!("A request can change {MOST_OTHER_OPERATIONS} attributes");
                return Err(ScimFault::TooMany.because(why));
            }
        }
        require_modest(Vec::from_iter(edit.operations.iter().map(|it| &it.value))).map(|()| edit)
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.whole.is_some()
    }

    /// The attributes that follow, in their one spelling.
    pub(crate) fn applied_to(&self, kind: Kind, stored: Document) -> Result<Document> {
        let mut document = self.whole.clone().unwrap_or(stored);
        for operation in &self.operations {
            operation.apply(kind, &mut document)?;
            require_modest(&document)?;
        }
        schema::tidy(kind, document)
    }
}

fn require_modest(value: impl serde::Serialize) -> Result<()> {
    let is_modest = serde_json::to_vec(&value).is_ok_and(|json| json.len() <= MOST_BYTES);
    is_modest.then_some(()).ok_or(ScimFault::InvalidValue.because("The attributes are too large"))
}

/// One without a path is one for each name in its value. Entra writes whole paths there.
fn operations_in(sent: &Value) -> Result<Vec<Operation>> {
    let field = |name| sent.as_object().and_then(|sent| get(sent, name)).unwrap_or(&Value::Null);
    let verb = match field("op").as_str().map(str::to_ascii_lowercase).as_deref() {
        Some("add") => Verb::Add,
        Some("replace") => Verb::Replace,
        Some("remove") => Verb::Remove,
        _ => return Err(ScimFault::InvalidSyntax.because("op must be add, replace or remove")),
    };
    let one = |path, value: &Value| {
        Path::parse(path).map(|path| Operation { verb, path, value: value.clone() })
    };
    match (field("path").as_str().filter(|path| !path.trim().is_empty()), field("value")) {
        (Some(path), value) => Ok(vec![one(path, value)?]),
        (None, _) if verb == Verb::Remove => {
            Err(ScimFault::NoTarget.because("remove needs a path"))
        }
        (None, Value::Object(all)) => all.iter().map(|(path, value)| one(path, value)).collect(),
        (None, _) => Err(ScimFault::InvalidValue.because("With no path, value must be an object")),
    }
}

impl Operation {
    fn apply(&self, kind: Kind, document: &mut Document) -> Result<()> {
        let Self { verb, path, value } = self;
        let is_all = path.wanted.is_empty() && path.part.is_none();
        let is_required = schema::required(kind).any(|name| path.is_in(name));
        if *verb == Verb::Remove && is_all && is_required && value.is_null() {
            return Err(ScimFault::Mutability.because(format!("{} is required", path.name)));
        }
        let holder = match &path.extension {
            Some(urn) => object(slot(document, urn))?,
            None => document,
        };
        let target = slot(holder, &path.name);
        let is_list = target.is_array() || (is_all && value.is_array()) || !path.wanted.is_empty();
        if !is_list {
            return self.apply_within(target);
        }
        let (mut elements, sent) = (as_list(target).to_vec(), as_list(value));
        if elements.len().max(sent.len()) > MOST_VALUES {
            let why = format!("{} can have {MOST_VALUES} values", path.name);
            return Err(ScimFault::InvalidValue.because(why));
        }
        match verb {
            Verb::Remove if is_all && !value.is_null() => {
                elements.retain(|it| !sent.iter().any(|sent| are_alike(gist(it), gist(sent))));
            }
            Verb::Remove if path.part.is_none() => elements.retain(|it| !path.selects(it)),
            Verb::Replace if is_all => elements = sent.to_vec(),
            Verb::Add if is_all => sent.iter().for_each(|sent| add(&mut elements, sent)),
            _ => self.apply_to_selected(&mut elements)?,
        }
        *target = elements.into();
        Ok(())
    }

    /// Entra sets `emails[type eq "work"].value` whether or not there is such a value.
    fn apply_to_selected(&self, elements: &mut Vec<Value>) -> Result<()> {
        if self.verb != Verb::Remove && !elements.iter().any(|it| self.path.selects(it)) {
            elements.push(Value::Object(self.path.wanted.iter().cloned().collect()));
        }
        let mut selected = elements.iter_mut().filter(|it| self.path.selects(it));
        selected.try_for_each(|element| self.apply_within(element))
    }

    fn apply_within(&self, target: &mut Value) -> Result<()> {
        let target = match &self.path.part {
            Some(part) => slot(object(target)?, part),
            None => target,
        };
        match (self.verb, target, &self.value) {
            (Verb::Remove, target, _) => *target = Value::Null,
            (_, Value::Object(parts), Value::Object(sent)) => {
                sent.iter().for_each(|(name, value)| *slot(parts, name) = value.clone());
            }
            (_, target, sent) => *target = sent.clone(),
        }
        Ok(())
    }
}

/// Only one value of a list can be the primary one.
fn add(elements: &mut Vec<Value>, sent: &Value) {
    let kind = |it: &Value| it.get("type").cloned();
    elements.retain(|it| !are_alike(gist(it), gist(sent)) || kind(it) != kind(sent));
    if sent.get("primary").is_some_and(|it| are_alike(it, &json!(true))) {
        elements
            .iter_mut()
            .filter_map(|it| it.get_mut("primary"))
            .for_each(|it| *it = json!(false));
    }
    elements.push(sent.clone());
}

fn gist(element: &Value) -> &Value {
    element.as_object().and_then(|parts| get(parts, "value")).unwrap_or(element)
}

fn slot<'a>(document: &'a mut Document, name: &str) -> &'a mut Value {
    let key = document.keys().find(|key| key.eq_ignore_ascii_case(name)).cloned();
    document.entry(key.unwrap_or_else(|| name.to_owned())).or_insert(Value::Null)
}

fn object(value: &mut Value) -> Result<&mut Document> {
    if value.is_null() {
        *value = json!({});
    }
    value.as_object_mut().ok_or(ScimFault::InvalidPath.because("That attribute has no parts"))
}

impl MemberEdit {
    fn take(&mut self, Operation { verb, path, value }: &Operation) -> Result<()> {
        let (removed, added) = match (verb, path.wanted.as_slice(), &path.part) {
            // By the RFC this would empty the group, but Entra means only those whom it lists.
            (Verb::Remove, [], None) if !value.is_null() => (ids_in(value), BTreeSet::new()),
            (Verb::Remove | Verb::Replace, [], None) => {
                *self = Self { is_whole: true, ..Self::default() };
                (BTreeSet::new(), ids_in(value))
            }
            (Verb::Add, [], None) => (BTreeSet::new(), ids_in(value)),
            (_, [(name, id)], None) if name.eq_ignore_ascii_case("value") => {
                (ids_in(id), ids_in(if *verb == Verb::Remove { &Value::Null } else { value }))
            }
            _ => {
                let why = r#"The path must be members, or members[value eq "an id"]"#;
                return Err(ScimFault::InvalidPath.because(why));
            }
        };
        for id in removed {
            self.added.remove(&id);
            self.removed.insert(id);
        }
        self.added.extend(added);
        Ok(())
    }

    pub(crate) fn keeps(&self, id: Uuid) -> bool {
        self.added.contains(&id) || !(self.is_whole || self.removed.contains(&id))
    }
}

/// What is no id names nobody, like the id of a user who has been deleted.
fn ids_in(value: &Value) -> BTreeSet<Uuid> {
    as_list(value).iter().filter_map(|it| gist(it).as_str()?.parse().ok()).collect()
}
