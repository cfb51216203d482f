//! How each type is read from a JSON field, and described in OpenAPI.

use latchkey_shared::{
    Problem, Reason, Time,
    records::{Protocol, ProviderKind},
    values::{
        AppMetadata, Attributes, Code, Destination, Domain, Email, GroupRoles, Groups, HookEvent,
        HookEvents, HookSecret, LoginName, MailedCode, Metadata, Name, NewPassword, OrgRole,
        Password, Patch, Permissions, Phone, Role, Scopes, Slug, Username,
        oauth::{Audience, ClientType, GrantType, RedirectUri, parse_list},
        trim_pasted,
    },
};
use serde_json::{Value, json};
use uuid::Uuid;

use super::Request;

type Parsed<T> = Result<T, Vec<Problem>>;

pub(crate) trait Field: Sized {
    fn parse(name: &str, value: &Value, request: &Request<'_>) -> Parsed<Self>;

    fn schema() -> Value;

    /// `None` makes the field required.
    fn when_absent() -> Option<Self> {
        None
    }

    /// The value for null and the empty string.
    fn when_blank() -> Option<Self> {
        Self::when_absent()
    }
}

/// A string that the handler interprets, such as a token.
pub(crate) struct Unparsed(pub(crate) String);
pub(crate) struct JoinersRole(pub(crate) OrgRole);
pub(crate) struct TotpCode(pub(crate) Code);
pub(crate) struct RecoveryCode(pub(crate) Code);

fn string<'a>(name: &str, value: &'a Value) -> Parsed<&'a str> {
    value.as_str().ok_or_else(|| wrong_type(name, "a string"))
}

fn strings<'a>(name: &str, value: &'a Value) -> Parsed<Vec<&'a str>> {
    let strings = value.as_array().and_then(|items| items.iter().map(Value::as_str).collect());
    strings.ok_or_else(|| wrong_type(name, "a list of strings"))
}

fn wrong_type(name: &str, wanted: &str) -> Vec<Problem> {
    vec![Reason::WrongType.because(format!("{name} must be {wanted}"))]
}

fn one<T>(parsed: Result<T, Problem>) -> Parsed<T> {
    parsed.map_err(|problem| vec![problem])
}

/// For a type that only admins and developers fill in, whose parser gives a sentence alone.
fn untranslated<T>(parsed: Result<T, String>) -> Parsed<T> {
    one(parsed.map_err(|why| Reason::InvalidValue.because(why)))
}

macro_rules! string_fields {
    ($report:ident; $($type:ty: $parse:expr, $schema:tt;)+) => {$(
        impl Field for $type {
            fn parse(name: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
                $report($parse(string(name, value)?))
            }

            fn schema() -> Value {
                let mut schema = json!($schema);
                schema["type"] = json!("string");
                schema
            }
        }
    )+};
}

string_fields! {
    one;
    Email: Email::parse, {"format": "email", "maxLength": Email::MAX_CHARS, "examples": ["ada@example.com"]};
    Username: Username::parse, {"minLength": 3, "maxLength": 64, "examples": ["ada"]};
    LoginName: LoginName::parse, {"minLength": 3, "maxLength": Email::MAX_CHARS, "examples": ["ada"]};
    Password: Password::parse, {"format": "password", "minLength": 1, "maxLength": Password::MAX_CHARS, "examples": ["Plum-tractor-river-7"]};
    Name: Name::parse, {"minLength": 1, "maxLength": Name::MAX_CHARS, "examples": ["Ada"]};
    Slug: Slug::parse, {"pattern": "^[A-Za-z0-9]([A-Za-z0-9-]{0,62}[A-Za-z0-9])?$", "examples": ["acme"]};
    OrgRole: OrgRole::parse, {"pattern": "^[A-Za-z0-9][A-Za-z0-9_.-]{0,31}$", "examples": ["member"]};
    JoinersRole: |text| OrgRole::parse_for_joiners(text).map(JoinersRole), {"examples": ["member"]};
    Domain: Domain::parse, {"examples": ["example.com"]};
    Unparsed: |text: &str| Ok(Unparsed(text.to_owned())), {"minLength": 1};
    RecoveryCode: |text| Code::recovery(text).map(RecoveryCode), {"minLength": 1};
}

string_fields! {
    untranslated;
    Role: Role::parse, {"pattern": "^[A-Za-z0-9_.:/-]{1,32}$", "examples": ["User"]};
    Time: str::parse, {"format": "date-time", "examples": ["2040-01-01T00:00:00Z"]};
    Uuid: |text| Uuid::try_parse(trim_pasted(text)).map_err(|_| "An id must be a UUID".to_owned()), {"format": "uuid"};
    HookSecret: HookSecret::parse, {"pattern": "^whsec_[A-Za-z0-9+/]{32,86}={0,2}$"};
    ProviderKind: ProviderKind::parse, {"enum": ["google", "github", "apple", "microsoft", "oidc"]};
    Protocol: Protocol::parse, {"enum": ["saml", "oidc"]};
    ClientType: ClientType::parse, {"enum": ["public", "confidential"]};
    GrantType: GrantType::parse, {"enum": GrantType::ALL};
    RedirectUri: RedirectUri::parse, {"maxLength": 500, "examples": ["https://app.example.com/callback"]};
    Audience: |text| Audience::parse(text).map_err(|problem| format!("An audience {problem}")), {"maxLength": 200, "examples": ["https://api.example.com"]};
}

impl Field for NewPassword {
    fn parse(name: &str, value: &Value, request: &Request<'_>) -> Parsed<Self> {
        NewPassword::parse(string(name, value)?, &request.app.settings, request.surface)
    }

    fn schema() -> Value {
        Password::schema()
    }
}

impl Field for Phone {
    fn parse(name: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        match value.as_u64() {
            Some(digits) => one(Phone::parse(&digits.to_string())),
            None => one(Phone::parse(string(name, value)?)),
        }
    }

    fn schema() -> Value {
        json!({"type": ["string", "integer"], "maxLength": Phone::MAX_CHARS, "minimum": 0})
    }
}

impl Field for TotpCode {
    fn parse(name: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        let code = match value.as_u64() {
            // A code that is sent as a number has lost its leading zeros.
            Some(digits) => Code::totp(&format!("{digits:06}")),
            None => Code::totp(string(name, value)?),
        };
        one(code.map(Self))
    }

    fn schema() -> Value {
        json!({"type": "string", "pattern": "^[0-9]{6}$"})
    }
}

impl Field for MailedCode {
    fn parse(name: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        Ok(match value.as_u64() {
            Some(digits) => Self::parse(&format!("{digits:08}")),
            None => Self::parse(string(name, value)?),
        })
    }

    fn schema() -> Value {
        json!({"type": "string", "pattern": "^[0-9]{8}$"})
    }
}

impl Field for bool {
    fn parse(name: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        value.as_bool().ok_or_else(|| wrong_type(name, "true or false"))
    }

    fn schema() -> Value {
        json!({"type": "boolean"})
    }
}

/// A count of one or more.
impl Field for u32 {
    fn parse(name: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        let count = value.as_u64().and_then(|count| count.try_into().ok());
        count.filter(|count| *count > 0).ok_or_else(|| wrong_type(name, "a whole number above 0"))
    }

    fn schema() -> Value {
        json!({"type": "integer", "minimum": 1, "maximum": Self::MAX})
    }
}

/// A text that is ignored while organisations are off, as it was before the field had a meaning.
pub(crate) struct WithOrgs(pub(crate) Option<String>);

impl Field for WithOrgs {
    fn parse(name: &str, value: &Value, request: &Request<'_>) -> Parsed<Self> {
        let text = request.app.settings.has_orgs().then(|| string(name, value)).transpose()?;
        Ok(Self(text.map(str::to_owned)))
    }

    fn schema() -> Value {
        Option::<Unparsed>::schema()
    }

    fn when_absent() -> Option<Self> {
        Some(Self(None))
    }
}

/// `false` declines something. Any other value is ignored, as it was before the field had a meaning.
pub(crate) struct OptOut(pub(crate) bool);

impl Field for OptOut {
    fn parse(_: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        Ok(Self(value == false || value == "false"))
    }

    fn schema() -> Value {
        Option::<bool>::schema()
    }

    fn when_absent() -> Option<Self> {
        Some(Self(false))
    }
}

impl Field for Metadata {
    fn parse(_: &str, value: &Value, request: &Request<'_>) -> Parsed<Self> {
        one(Metadata::parse_exactly(value, &request.body_text().unwrap_or_default()))
    }

    fn schema() -> Value {
        json!({"type": "object", "additionalProperties": true})
    }
}

impl Field for AppMetadata {
    fn parse(_: &str, value: &Value, request: &Request<'_>) -> Parsed<Self> {
        one(AppMetadata::parse(value, &request.body_text().unwrap_or_default()))
    }

    fn schema() -> Value {
        Metadata::schema()
    }
}

impl Field for GroupRoles {
    fn parse(_: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        one(GroupRoles::parse(value))
    }

    fn schema() -> Value {
        json!({"type": "object", "additionalProperties": {"type": "string"}})
    }
}

impl Field for Attributes {
    fn parse(_: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        one(Attributes::parse(value))
    }

    fn schema() -> Value {
        let name = Option::<Unparsed>::schema();
        json!({"type": "object", "properties": {"email": name, "name": name, "groups": name}})
    }
}

impl Field for Scopes {
    fn parse(name: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        one(Scopes::parse(&strings(name, value)?))
    }

    fn schema() -> Value {
        json!({"type": "array", "maxItems": 20, "items": {"type": "string", "pattern": "^[A-Za-z0-9_.:/-]{1,64}$"}})
    }
}

impl Field for Groups {
    fn parse(name: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        untranslated(Groups::parse(&strings(name, value)?))
    }

    fn schema() -> Value {
        Scopes::schema()
    }
}

impl Field for Permissions {
    fn parse(name: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        untranslated(Permissions::parse(&strings(name, value)?))
    }

    fn schema() -> Value {
        json!({"type": "array", "items": Scopes::schema()["items"]})
    }
}

impl Field for HookEvents {
    fn parse(name: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        untranslated(HookEvents::parse(&strings(name, value)?))
    }

    fn schema() -> Value {
        json!({"type": "array", "minItems": 1, "items": {"type": "string", "enum": HookEvent::ALL}})
    }
}

impl Field for Destination {
    fn parse(name: &str, value: &Value, request: &Request<'_>) -> Parsed<Self> {
        let parsed = Destination::parse(string(name, value)?, request.app.settings.platform);
        untranslated(parsed.map_err(|problem| format!("The URL {problem}")))
    }

    fn schema() -> Value {
        json!({"type": "string", "format": "uri", "maxLength": Destination::MAX_BYTES, "examples": ["https://app.example.com/hooks"]})
    }
}

impl Field for Vec<String> {
    fn parse(name: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        Ok(strings(name, value)?.into_iter().map(str::to_owned).collect())
    }

    fn schema() -> Value {
        json!({"type": "array", "items": {"type": "string"}})
    }
}

/// Up to 20 strings of one type, each once.
pub(crate) struct Listed<T>(pub(crate) Vec<T>);

impl<T: Field + PartialEq> Field for Listed<T> {
    fn parse(name: &str, value: &Value, request: &Request<'_>) -> Parsed<Self> {
        let item = |text: &str| T::parse(name, &text.into(), request).map_err(Problem::in_one_line);
        untranslated(parse_list(&strings(name, value)?, item).map(Self))
    }

    fn schema() -> Value {
        json!({"type": "array", "maxItems": 20, "items": T::schema()})
    }
}

/// Any JSON.
impl Field for Value {
    fn parse(_: &str, value: &Value, _: &Request<'_>) -> Parsed<Self> {
        Ok(value.clone())
    }

    fn schema() -> Value {
        json!({"type": ["object", "array", "string", "number", "boolean"], "additionalProperties": true})
    }
}

impl<T: Field> Field for Option<T> {
    fn parse(name: &str, value: &Value, request: &Request<'_>) -> Parsed<Self> {
        T::parse(name, value, request).map(Some)
    }

    fn schema() -> Value {
        let mut schema = T::schema();
        let mut types =
            schema["type"].as_array().cloned().unwrap_or_else(|| vec![schema["type"].clone()]);
        types.push(json!("null"));
        schema["type"] = json!(types);
        schema
    }

    fn when_absent() -> Option<Self> {
        Some(None)
    }
}

impl<T: Field> Field for Patch<T> {
    fn parse(name: &str, value: &Value, request: &Request<'_>) -> Parsed<Self> {
        T::parse(name, value, request).map(Self::Set)
    }

    fn schema() -> Value {
        Option::<T>::schema()
    }

    fn when_absent() -> Option<Self> {
        Some(Self::Keep)
    }

    fn when_blank() -> Option<Self> {
        Some(Self::Clear)
    }
}
