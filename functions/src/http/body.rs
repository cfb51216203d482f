//! Request bodies: bytes to a JSON object, and the object to a typed struct.
//!
//! `Content-Type` is ignored, because `curl -d` and many scripts get it wrong. That opens no
//! cross-site hole: the refresh and sign-up cookies are neither set nor heeded without a good `Origin`.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use latchkey_shared::{
    Error, FieldError, Problem, Reason, Result, problem, settings::Surface, values::Email,
};
use serde_json::{Map, Value, json};

use super::{Field, Request};

pub(crate) trait JsonBody: Sized {
    fn parse(object: &Map<String, Value>, request: &Request<'_>) -> Result<Self>;
    fn schema() -> Value;
}

/// Declares a body as `"wireName" field: Type` lines. Parsing reports every failing field and
/// ignores unknown ones. The same declaration gives the OpenAPI schema.
macro_rules! json_body {
    ($visibility:vis struct $name:ident { $($(#[doc = $doc:literal])* $wire:literal $field:ident: $type:ty,)+ }) => {
        $visibility struct $name {
            $($field: $type,)+
        }

        impl $crate::http::JsonBody for $name {
            fn parse(
                object: &serde_json::Map<String, serde_json::Value>,
                request: &$crate::http::Request<'_>,
            ) -> latchkey_shared::Result<Self> {
                let mut errors = Vec::new();
                $(let $field = request.field::<$type>(object, $wire, &mut errors);)+
                match ($($field,)+) {
                    ($(Some($field),)+) => Ok(Self { $($field,)+ }),
                    _ => Err(latchkey_shared::Error::Invalid(errors)),
                }
            }

            fn schema() -> serde_json::Value {
                $crate::http::object_schema(&[$((
                    $wire,
                    <$type as $crate::http::Field>::schema(),
                    <$type as $crate::http::Field>::when_absent().is_none(),
                    concat!($($doc),*),
                ),)+])
            }
        }
    };
}
pub(crate) use json_body;

/// One body with the fields of two. Only the first may have required ones.
impl<A: JsonBody, B: JsonBody> JsonBody for (A, B) {
    fn parse(object: &Map<String, Value>, request: &Request<'_>) -> Result<Self> {
        match (A::parse(object, request), B::parse(object, request)) {
            (Err(Error::Invalid(own)), Err(Error::Invalid(more))) => {
                Err(Error::Invalid(own.into_iter().chain(more).collect()))
            }
            (first, second) => Ok((first?, second?)),
        }
    }

    fn schema() -> Value {
        let mut schema = A::schema();
        for (name, field) in B::schema()["properties"].as_object().into_iter().flatten() {
            schema["properties"][name] = field.clone();
        }
        schema
    }
}

/// Builds a body's schema from each field's name, schema, whether it is required, and description.
pub(crate) fn object_schema(fields: &[(&str, Value, bool, &str)]) -> Value {
    let mut object = json!({"type": "object"});
    for (name, schema, _, description) in fields {
        object["properties"][name] = schema.clone();
        if *name == "cookie" {
            // Without a default, the API reference's sample would ask for cookie mode, which it
            // cannot use.
            object["properties"][name]["default"] = json!(false);
        }
        if !description.is_empty() {
            object["properties"][name]["description"] = json!(description.trim());
        }
    }
    let required: Vec<&str> =
        fields.iter().filter(|(_, _, required, _)| *required).map(|(name, ..)| *name).collect();
    if !required.is_empty() {
        object["required"] = json!(required);
    }
    object
}

/// Two optional fields, of which a body needs one.
pub(crate) struct Either(pub(crate) &'static str, pub(crate) &'static str);

impl Either {
    pub(crate) fn missing(&self) -> Error {
        Error::Invalid(vec![self.error()])
    }

    /// Parses the body. If other fields fail and both of these are missing, that is listed too.
    pub(crate) fn in_body<T: JsonBody>(&self, request: &Request<'_>) -> Result<T> {
        let object = request.json()?;
        let is_missing = |name| spellings(&object, name).all(is_blank);
        let mut parsed = T::parse(&object, request);
        if let Err(Error::Invalid(errors)) = &mut parsed {
            errors.extend((is_missing(self.0) && is_missing(self.1)).then(|| self.error()));
        }
        parsed
    }

    fn error(&self) -> FieldError {
        let problem = problem!(Required, "error-either-required", field = self.0, other = self.1);
        FieldError { field: Some(self.0), problem }
    }
}

/// Fields that people expect a route to take and that it does not, with what to do instead.
/// Ignoring one would report a success that did not happen.
pub(crate) struct Elsewhere<'a>(pub(crate) &'a [(&'static [&'static str], &'static str)]);

impl Elsewhere<'_> {
    /// `present` is what the route acts on, as it stands. A field sent back unchanged asks for nothing.
    pub(crate) fn refuse(&self, request: &Request<'_>, present: &Value) -> Result<()> {
        let object = request.json()?;
        let mut errors = Vec::new();
        for (names, advice) in self.0 {
            let asks = |name: &&&'static str| {
                spellings(&object, name).any(|value| !is_same(value, &present[**name]))
            };
            errors.extend(names.iter().filter(asks).map(|name| FieldError {
                field: Some(name),
                problem:
                    Reason::UnexpectedField.because(format!("{name} is not taken here. {advice}")),
            }));
        }
        if errors.is_empty() { Ok(()) } else { Err(Error::Invalid(errors)) }
    }
}

/// Whether `sent` asks for no change. An address may come back in the case that its owner types.
fn is_same(sent: &Value, present: &Value) -> bool {
    if is_blank(sent) {
        return true;
    }
    let address = |value: &Value| Email::parse(value.as_str()?).ok();
    sent == present || address(sent).is_some_and(|sent| Some(sent) == address(present))
}

/// The values under `name` in any case, with or without `_` and `-`: `expires_at` is `expiresAt`.
fn spellings<'a>(object: &'a Map<String, Value>, name: &'a str) -> impl Iterator<Item = &'a Value> {
    fn letters(text: &str) -> impl Iterator<Item = u8> {
        text.bytes().filter(|byte| !b"_-".contains(byte)).map(|byte| byte.to_ascii_lowercase())
    }
    // `_id` and the like are a database's own fields.
    let is_spelling = move |key: &str| !key.starts_with('_') && letters(key).eq(letters(name));
    object.iter().filter(move |(key, _)| is_spelling(key)).map(|(_, value)| value)
}

/// Forms and serialisers send null or an empty string for "nothing".
fn is_blank(value: &Value) -> bool {
    value.is_null() || value == ""
}

impl Request<'_> {
    pub(crate) fn field<T: Field>(
        &self,
        object: &Map<String, Value>,
        name: &'static str,
        errors: &mut Vec<FieldError>,
    ) -> Option<T> {
        let value = object.get(name).or_else(|| spellings(object, name).next());
        // ASP.NET clients expect the exact spelling to win.
        let disagrees = |other: &Value| Some(other) != value && !is_blank(other);
        if self.surface != Surface::Username && spellings(object, name).any(disagrees) {
            let why = format!("{name} is given under two spellings, with different values");
            errors.push(FieldError {
                field: Some(name),
                problem: Reason::ConflictingSpellings.because(why),
            });
            return None;
        }
        let required = || vec![problem!(Required, "error-required", field = name)];
        let parsed = match value {
            None => T::when_absent().ok_or_else(required),
            Some(value) if is_blank(value) => T::when_blank().ok_or_else(required),
            Some(value) => T::parse(name, value, self),
        };
        let report = |problems: Vec<Problem>| {
            errors.extend(
                problems.into_iter().map(|problem| FieldError { field: Some(name), problem }),
            );
        };
        parsed.map_err(report).ok()
    }
}

pub(super) fn text_of(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        // JSON starts with an ASCII character, so a zero byte beside it means UTF-16.
        [_, 0, ..] => (UTF_16LE, 0),
        [0, _, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    // Guessing a code page could silently change a password.
    encoding
        .decode_without_bom_handling_and_without_replacement(
            bytes.get(mark_length..).unwrap_or_default(),
        )
        .ok_or_else(|| {
            invalid_body(format!("The body is not valid {}. Send it as UTF-8", encoding.name()))
        })
}

/// An empty body is an empty object.
pub(super) fn decode(bytes: &[u8]) -> Result<Map<String, Value>> {
    let text = text_of(bytes)?;
    let text = text.trim();
    if text.is_empty() {
        return Ok(Map::new());
    }
    match serde_json::from_str(text) {
        Ok(Value::Object(object)) => Ok(object),
        Ok(_) => Err(invalid_body("The body must be a JSON object")),
        Err(_) if looks_like_a_form(text) => Err(invalid_body(
            "The body is form-encoded. Send JSON, with Content-Type: application/json",
        )),
        // A syntax error gives a position, and quotes nothing.
        Err(error) => Err(invalid_body(format!("The body is not valid JSON: {error}"))),
    }
}

fn invalid_body(why: impl Into<String>) -> Error {
    Error::form(Reason::InvalidBody.because(why))
}

fn looks_like_a_form(text: &str) -> bool {
    let is_name =
        |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || "_-%.".contains(c));
    let is_multipart = text.starts_with("--") && text.contains("form-data");
    is_multipart || text.split_once('=').is_some_and(|(name, _)| is_name(name))
}
