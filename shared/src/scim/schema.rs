//! The attributes that we advertise. Others are kept as they were sent, and mean nothing here.

use serde_json::{Value, json};

use self::Shape::{Flag, List, Parts, Reference, Text};
use super::{Document, Kind, as_list};
use crate::{Result, ScimFault};

pub const ENTERPRISE_USER: &str = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";
const CORE: &str = "urn:ietf:params:scim:schemas:core:2.0:";
/// They are ours to write, but for the password, which SCIM never sets.
const IGNORED: [&str; 5] = ["schemas", "id", "meta", "groups", "password"];

type Attributes = &'static [(&'static str, Shape)];

#[derive(Clone, Copy)]
enum Shape {
    Text,
    Flag,
    /// A user's URL.
    Reference,
    Parts(Attributes),
    List(Attributes),
}

const LABELLED: Attributes =
    &[("value", Text), ("display", Text), ("type", Text), ("primary", Flag)];
const NAME: Attributes = &[
    ("formatted", Text),
    ("familyName", Text),
    ("givenName", Text),
    ("middleName", Text),
    ("honorificPrefix", Text),
    ("honorificSuffix", Text),
];
const ADDRESS: Attributes = &[
    ("formatted", Text),
    ("streetAddress", Text),
    ("locality", Text),
    ("region", Text),
    ("postalCode", Text),
    ("country", Text),
    ("type", Text),
    ("primary", Flag),
];
const USER: Attributes = &[
    ("userName", Text),
    ("name", Parts(NAME)),
    ("displayName", Text),
    ("nickName", Text),
    ("title", Text),
    ("userType", Text),
    ("preferredLanguage", Text),
    ("locale", Text),
    ("timezone", Text),
    ("active", Flag),
    ("emails", List(LABELLED)),
    ("phoneNumbers", List(LABELLED)),
    ("addresses", List(ADDRESS)),
];
const ENTERPRISE: Attributes = &[
    ("employeeNumber", Text),
    ("costCenter", Text),
    ("organization", Text),
    ("division", Text),
    ("department", Text),
    ("manager", Parts(&[("value", Text)])),
];
const GROUP: Attributes =
    &[("displayName", Text), ("members", List(&[("value", Text), ("$ref", Reference)]))];
const OF_ANY: Attributes = &[("externalId", Text), (ENTERPRISE_USER, Parts(ENTERPRISE))];

impl Kind {
    pub fn schema_id(self) -> String {
        format!("{CORE}{}", self.name())
    }

    fn attributes(self) -> Attributes {
        if self == Self::User { USER } else { GROUP }
    }
}

pub(super) fn is_core(urn: &str) -> bool {
    Kind::ALL.iter().any(|kind| kind.schema_id().eq_ignore_ascii_case(urn))
}

/// A user whose `userName` is an email can do without `emails`.
pub(super) fn required(kind: Kind) -> impl Iterator<Item = &'static str> {
    [kind.unique_attribute()].into_iter().chain((kind == Kind::User).then_some("emails"))
}

/// Each schema's `id`, `name` and `attributes`, as `/Schemas` shows them.
pub fn all() -> Vec<Value> {
    let of_kind = |kind: Kind| {
        let mut attributes = described(kind.attributes());
        for attribute in &mut attributes {
            attribute["required"] = required(kind).any(|it| attribute["name"] == it).into();
            if attribute["name"] == kind.unique_attribute() {
                attribute["uniqueness"] = json!("server");
            }
            if let Some(address) = Some(attribute)
                .filter(|it| it["name"] == "emails")
                .and_then(|it| it.pointer_mut("/subAttributes/0/required"))
            {
                *address = json!(true);
            }
        }
        json!({"id": kind.schema_id(), "name": kind.name(), "attributes": attributes})
    };
    let attributes = described(ENTERPRISE);
    let enterprise =
        json!({"id": ENTERPRISE_USER, "name": "EnterpriseUser", "attributes": attributes});
    Kind::ALL.map(of_kind).into_iter().chain([enterprise]).collect()
}

fn described(attributes: Attributes) -> Vec<Value> {
    let describe = |(name, shape): &(&str, Shape)| {
        let mut described = match shape {
            Text => json!({"type": "string", "caseExact": false}),
            Flag => json!({"type": "boolean"}),
            Reference => json!({"type": "reference", "referenceTypes": ["User"]}),
            Parts(parts) | List(parts) => {
                json!({"type": "complex", "subAttributes": described(parts)})
            }
        };
        described["name"] = json!(name);
        described["multiValued"] = json!(matches!(shape, List(_)));
        described["required"] = json!(false);
        described["mutability"] = json!("readWrite");
        described["returned"] = json!("default");
        described["uniqueness"] = json!("none");
        described
    };
    attributes.iter().map(describe).collect()
}

/// Gives the known attributes their own spelling and type, and drops what is empty.
pub(super) fn tidy(kind: Kind, mut document: Document) -> Result<Document> {
    document.retain(|name, _| !IGNORED.iter().any(|it| it.eq_ignore_ascii_case(name)));
    tidy_parts(&[kind.attributes(), OF_ANY].concat(), &document)
}

fn tidy_parts(known: &[(&str, Shape)], parts: &Document) -> Result<Document> {
    let mut tidied = Document::new();
    for (name, value) in parts {
        let (name, value) = match known.iter().find(|(it, _)| it.eq_ignore_ascii_case(name)) {
            Some((name, shape)) => (*name, tidy_value(name, *shape, value)?),
            None => (name.as_str(), value.clone()),
        };
        if ![Value::Null, json!([]), json!({})].contains(&value) {
            tidied.insert(name.to_owned(), value);
        }
    }
    Ok(tidied)
}

fn tidy_value(name: &str, shape: Shape, value: &Value) -> Result<Value> {
    Ok(match (shape, as_list(value)) {
        (_, []) => Value::Null,
        (List(parts), elements) => {
            let tidied = elements.iter().map(|it| tidy_value(name, Parts(parts), it));
            tidied.collect::<Result<Vec<_>>>()?.into()
        }
        (Text | Reference, [text @ Value::String(_)]) => text.clone(),
        (Text, [Value::Number(number)]) => number.to_string().into(),
        (Flag, [Value::Bool(flag)]) => json!(flag),
        (Flag, [Value::String(text)]) if text.eq_ignore_ascii_case("true") => json!(true),
        (Flag, [Value::String(text)]) if text.eq_ignore_ascii_case("false") => json!(false),
        (Parts(known), [Value::Object(parts)]) => tidy_parts(known, parts)?.into(),
        // Entra sends a manager as an id alone.
        (Parts([("value", _), ..]), [Value::String(text)]) => json!({"value": text}),
        _ => return Err(ScimFault::InvalidValue.because(format!("{name} has the wrong type"))),
    })
}
