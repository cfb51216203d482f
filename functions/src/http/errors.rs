//! One refusal, in each surface's words.

use std::{borrow::Cow, collections::BTreeMap};

use lambda_http::http::{StatusCode, header};
use latchkey_shared::{
    Error, FieldError, Problem, ProviderFault, Reason, ScimFault, settings::Surface, text, wording,
};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use secrecy::ExposeSecret;
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::Reply;

/// The main API's error.
#[derive(Serialize)]
pub(crate) struct ErrorBody<'a> {
    error: ErrorCode,
    reason: Reason,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    details: Option<Details<'a>>,
}

/// One variant for each `error` code, so that a generated client knows which `details` go with it.
impl JsonSchema for ErrorBody<'_> {
    fn schema_name() -> Cow<'static, str> {
        "Error".into()
    }

    fn json_schema(schemas: &mut SchemaGenerator) -> Schema {
        // In the order of the variants of `Details`.
        let detailed =
            [ErrorCode::ValidationError, ErrorCode::MfaRequired, ErrorCode::InternalError];
        let detailed = detailed.map(|code| json!(code));
        let (codes, details) = (ErrorCode::json_schema(schemas), Details::json_schema(schemas));
        let listed = |schema: &Schema, name| schema.get(name).and_then(Value::as_array).cloned();
        let mut plain = listed(&codes, "enum").unwrap_or_default();
        plain.retain(|code| !detailed.contains(code));
        let reason = schemas.subschema_for::<Reason>();
        let shape = |mut properties: Value| {
            properties["reason"] = json!(reason);
            properties["message"] = json!({"type": "string"});
            let required = Vec::from_iter(properties.as_object().into_iter().flat_map(Map::keys));
            json!({"type": "object", "required": required, "properties": properties})
        };
        let shapes = detailed.iter().zip(listed(&details, "anyOf").unwrap_or_default());
        let shapes = shapes
            .map(|(code, details)| shape(json!({"error": {"const": code}, "details": details})));
        let shapes = shapes.chain([shape(json!({"error": {"type": "string", "enum": plain}}))]);
        json_schema!({"oneOf": Vec::from_iter(shapes)})
    }
}

#[derive(Clone, Copy, Serialize, JsonSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
enum ErrorCode {
    ValidationError,
    InvalidToken,
    Unauthorized,
    MfaRequired,
    MfaEnrolmentRequired,
    Forbidden,
    EmailNotVerified,
    NotFound,
    MethodNotAllowed,
    Conflict,
    PayloadTooLarge,
    RateLimited,
    Unavailable,
    InternalError,
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged, rename_all_fields = "camelCase")]
enum Details<'a> {
    Validation {
        form_errors: Vec<String>,
        field_errors: BTreeMap<&'a str, Vec<String>>,
        /// A reason for each message of `fieldErrors`, in the same order.
        field_reasons: BTreeMap<&'a str, Vec<Reason>>,
    },
    SecondFactor {
        mfa_token: &'a str,
        methods: Vec<&'a str>,
    },
    Internal {
        request_id: &'a str,
    },
}

pub(crate) fn refusal(surface: Surface, error: &Error, request_id: &str) -> Reply {
    let (status, code) = classify(error);
    let Problem { reason, text } = error.problem();
    let text = match error {
        Error::Internal(_) => text!("error-internal-with-id", id = request_id),
        // The main API lists the problems in `details`.
        Error::Invalid(_) if surface == Surface::Main => text!("error-invalid-request"),
        _ => text,
    };
    let message = wording::of_errors().say(&text);
    let (status, message) = compat_wording(surface, error).unwrap_or((status, &message));
    let body = ErrorBody { error: code, reason, message, details: details(error, request_id) };
    in_shape(surface, status, &body).with_advice(error)
}

pub(crate) fn scim_refusal(error: &Error) -> Reply {
    let fault = match error {
        Error::Scim(fault, _) => Some(*fault),
        Error::Invalid(_) => Some(ScimFault::InvalidSyntax),
        _ => None,
    };
    in_scims_shape(status_of(error), fault, &error.problem().to_string()).with_advice(error)
}

pub(super) fn in_scims_shape(status: StatusCode, fault: Option<ScimFault>, detail: &str) -> Reply {
    let schemas = ["urn:ietf:params:scim:api:messages:2.0:Error"];
    let mut body = json!({"schemas": schemas, "status": status.as_str(), "detail": detail});
    if let Some(fault) = fault {
        body["scimType"] = json!(fault);
    }
    Reply::scim(&body).with_status(status)
}

impl Reply {
    fn with_advice(self, error: &Error) -> Self {
        match self.status() {
            StatusCode::UNAUTHORIZED => self.with_header(header::WWW_AUTHENTICATE, "Bearer"),
            _ => self.with_retry_time(error),
        }
    }

    pub(crate) fn with_retry_time(self, error: &Error) -> Self {
        let seconds = match error {
            Error::RateLimited { retry_after } => retry_after.as_millis().div_ceil(1000).max(1),
            Error::Unavailable(_) => 1,
            _ => return self,
        };
        self.with_header(header::RETRY_AFTER, &seconds.to_string())
    }
}

pub(crate) fn status_of(error: &Error) -> StatusCode {
    classify(error).0
}

pub(crate) fn not_found(surface: Surface) -> Reply {
    let (error, reason) = (ErrorCode::NotFound, Reason::RouteNotFound);
    let body = ErrorBody { error, reason, message: "Not Found", details: None };
    in_shape(surface, StatusCode::NOT_FOUND, &body)
}

pub(super) fn wrong_method(surface: Surface, allowed: &str) -> Reply {
    let message = &format!("This path takes only {allowed}");
    let (error, reason) = (ErrorCode::MethodNotAllowed, Reason::MethodNotAllowed);
    let body = ErrorBody { error, reason, message, details: None };
    in_shape(surface, StatusCode::METHOD_NOT_ALLOWED, &body)
}

fn in_shape(surface: Surface, status: StatusCode, body: &ErrorBody<'_>) -> Reply {
    let reply = match surface {
        Surface::Username => Reply::json(&body.message),
        Surface::Mail => Reply::message(body.message),
        Surface::Main => Reply::json(body),
    };
    reply.with_status(status)
}

fn classify(error: &Error) -> (StatusCode, ErrorCode) {
    match error {
        Error::Scim(ScimFault::Uniqueness, _) => (StatusCode::CONFLICT, ErrorCode::Conflict),
        Error::Invalid(_) | Error::OAuth(..) | Error::Scim(..) => {
            (StatusCode::BAD_REQUEST, ErrorCode::ValidationError)
        }
        Error::InvalidLink => (StatusCode::BAD_REQUEST, ErrorCode::InvalidToken),
        Error::WrongCredentials
        | Error::Unauthenticated
        | Error::AccountGone
        | Error::OtherAudience
        | Error::InvalidRefreshToken
        | Error::InvalidMfaToken
        | Error::OneFactorOnly
        | Error::WrongCode
        | Error::UnreadableTotp
        | Error::UnlistedPasskeyOrigin(_)
        | Error::PasskeyRefused => (StatusCode::UNAUTHORIZED, ErrorCode::Unauthorized),
        Error::Provider(ProviderFault::MustLink | ProviderFault::LinkedElsewhere) => {
            (StatusCode::CONFLICT, ErrorCode::Conflict)
        }
        Error::Provider(_) | Error::Connection(_) => {
            (StatusCode::UNAUTHORIZED, ErrorCode::Unauthorized)
        }
        Error::MfaRequired { .. } => (StatusCode::UNAUTHORIZED, ErrorCode::MfaRequired),
        Error::Inactive | Error::Forbidden(_) | Error::Denied(_) | Error::MissingRole => {
            (StatusCode::FORBIDDEN, ErrorCode::Forbidden)
        }
        Error::EnrolmentRequired => (StatusCode::FORBIDDEN, ErrorCode::MfaEnrolmentRequired),
        Error::Unverified => (StatusCode::FORBIDDEN, ErrorCode::EmailNotVerified),
        Error::NotFound(_) => (StatusCode::NOT_FOUND, ErrorCode::NotFound),
        Error::EmailTaken | Error::UsernameTaken | Error::Conflict(_) | Error::OAuthOff => {
            (StatusCode::CONFLICT, ErrorCode::Conflict)
        }
        Error::TooLarge => (StatusCode::PAYLOAD_TOO_LARGE, ErrorCode::PayloadTooLarge),
        Error::RateLimited { .. } => (StatusCode::TOO_MANY_REQUESTS, ErrorCode::RateLimited),
        Error::Unavailable(_) => (StatusCode::SERVICE_UNAVAILABLE, ErrorCode::Unavailable),
        Error::Internal(_) => (StatusCode::INTERNAL_SERVER_ERROR, ErrorCode::InternalError),
    }
}

/// Where existing clients of the username and mail APIs expect another status or exact words.
fn compat_wording(surface: Surface, error: &Error) -> Option<(StatusCode, &'static str)> {
    use Error::{
        AccountGone, EmailTaken, InvalidRefreshToken, MissingRole, Unauthenticated, UsernameTaken,
        WrongCredentials,
    };
    Some(match (surface, error) {
        (Surface::Username, WrongCredentials) => {
            (StatusCode::BAD_REQUEST, "Invalid username or password.")
        }
        (Surface::Username, EmailTaken | UsernameTaken) => {
            (StatusCode::BAD_REQUEST, "Username already exists.")
        }
        (Surface::Username, InvalidRefreshToken) => {
            (StatusCode::UNAUTHORIZED, "Invalid refresh token.")
        }
        (Surface::Username, Unauthenticated | AccountGone) => {
            (StatusCode::UNAUTHORIZED, "Unauthorized")
        }
        (Surface::Username, MissingRole) => (StatusCode::FORBIDDEN, "Access Denied"),
        (Surface::Mail, Unauthenticated | AccountGone) => {
            (StatusCode::UNAUTHORIZED, "Token is required or invalid")
        }
        (Surface::Mail, InvalidRefreshToken) => (StatusCode::FORBIDDEN, "Invalid token"),
        _ => return None,
    })
}

fn details<'a>(error: &'a Error, request_id: &'a str) -> Option<Details<'a>> {
    match error {
        Error::Invalid(errors) => Some(by_field(errors)),
        Error::MfaRequired { mfa_token, has_totp } => Some(Details::SecondFactor {
            mfa_token: mfa_token.expose_secret(),
            methods: if *has_totp { vec!["totp", "recoveryCode"] } else { vec!["passkey"] },
        }),
        Error::Internal(_) => Some(Details::Internal { request_id }),
        _ => None,
    }
}

fn by_field(errors: &[FieldError]) -> Details<'_> {
    let mut form_errors = Vec::new();
    let (mut field_errors, mut field_reasons) =
        (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, Vec<_>>::new());
    for FieldError { field, problem } in errors {
        match *field {
            None => form_errors.push(problem.to_string()),
            Some(field) => {
                field_errors.entry(field).or_default().push(problem.to_string());
                field_reasons.entry(field).or_default().push(problem.reason);
            }
        }
    }
    Details::Validation { form_errors, field_errors, field_reasons }
}
