//! Request bodies: bytes to a JSON object, and the object to a typed struct.
//!
//! `Content-Type` is ignored, because `curl -d` and many scripts get it wrong. That opens no
//! cross-site hole: the only ambient credential is the refresh cookie, which needs a good `Origin`.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use latchkey_shared::{Error, FieldError, Result, settings::Surface};
use serde_json::{Map, Value};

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
                $crate::openapi::object_schema(&[$((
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

/// Two optional fields, of which a body needs one.
pub(crate) struct Either(pub(crate) &'static str, pub(crate) &'static str);

impl Either {
    pub(crate) fn missing(&self) -> Error {
        Error::Invalid(vec![self.error()])
    }

    /// Parses the body. If other fields fail and both of these are missing, that is listed too.
    pub(crate) fn in_body<T: JsonBody>(&self, request: &Request<'_>) -> Result<T> {
        let object = request.json()?;
        let is_missing = |name| object.get(name).is_none_or(is_blank);
        let mut parsed = T::parse(&object, request);
        if let Err(Error::Invalid(errors)) = &mut parsed {
            errors.extend((is_missing(self.0) && is_missing(self.1)).then(|| self.error()));
        }
        parsed
    }

    fn error(&self) -> FieldError {
        FieldError { field: Some(self.0), message: format!("{} or {} is required", self.0, self.1) }
    }
}

/// Forms and serialisers send either of these for "nothing".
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
        // ASP.NET clients expect `UserName` and `username` to be the same field.
        let in_any_case = || {
            object.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value)
        };
        let value = object
            .get(name)
            .or_else(|| in_any_case().filter(|_| self.surface == Surface::Username));
        let required = || vec![format!("{name} is required")];
        let parsed = match value {
            None => T::when_absent().ok_or_else(required),
            Some(value) if is_blank(value) => T::when_blank().ok_or_else(required),
            Some(value) => T::parse(name, value, self),
        };
        let report = |messages: Vec<String>| {
            errors.extend(
                messages.into_iter().map(|message| FieldError { field: Some(name), message }),
            );
        };
        parsed.map_err(report).ok()
    }
}

/// An empty body is an empty object.
pub(super) fn decode(bytes: &[u8]) -> Result<Map<String, Value>> {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        // JSON starts with an ASCII character, so a zero byte beside it means UTF-16.
        [_, 0, ..] => (UTF_16LE, 0),
        [0, _, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    // Guessing a code page could silently change a password.
    let text = encoding
        .decode_without_bom_handling_and_without_replacement(
            bytes.get(mark_length..).unwrap_or_default(),
        )
        .ok_or_else(|| {
            Error::form(format!("The body is not valid {}. Send it as UTF-8", encoding.name()))
        })?;
    let text = text.trim();
    if text.is_empty() {
        return Ok(Map::new());
    }
    match serde_json::from_str(text) {
        Ok(Value::Object(object)) => Ok(object),
        Ok(_) => Err(Error::form("The body must be a JSON object")),
        Err(_) if looks_like_a_form(text) => Err(Error::form(
            "The body is form-encoded. Send JSON, with Content-Type: application/json",
        )),
        // A syntax error gives a position, and quotes nothing.
        Err(error) => Err(Error::form(format!("The body is not valid JSON: {error}"))),
    }
}

fn looks_like_a_form(text: &str) -> bool {
    let is_name =
        |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || "_-%.".contains(c));
    let is_multipart = text.starts_with("--") && text.contains("form-data");
    is_multipart || text.split_once('=').is_some_and(|(name, _)| is_name(name))
}
