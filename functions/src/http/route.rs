//! A route's one declaration. The local server, the OpenAPI document and `template.yaml` all
//! follow from it.

use futures_util::future::BoxFuture;
use latchkey_shared::{
    Error, Result,
    settings::{Settings, Surface},
};
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde_json::Value;

use super::{JsonBody, Reply, Request};

pub(crate) type Handler = for<'a> fn(&'a Request<'a>) -> BoxFuture<'a, Result<Reply>>;

/// Whom the documentation says a route is for. The handler enforces it, by asking the request
/// for the kind of caller that its flow takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Public,
    TokenOrApiKey,
    Session,
    Admin,
}

#[derive(Clone, Copy)]
pub(crate) struct About {
    /// Generated clients name their methods by it, so it may never change.
    pub(crate) id: &'static str,
    pub(crate) summary: &'static str,
}

#[derive(Clone, Copy)]
pub(crate) struct Answer {
    pub(crate) status: u16,
    pub(crate) schema: Option<fn(&mut SchemaGenerator) -> Schema>,
}

/// A query parameter, or a header.
pub(crate) struct Parameter {
    pub(crate) name: &'static str,
    pub(crate) description: &'static str,
}

pub struct Route {
    pub method: &'static str,
    /// In API Gateway's syntax: `{name}` takes one segment, and `{proxy+}` all the rest.
    pub path: &'static str,
    pub access: Access,
    pub(crate) handler: Handler,
    /// `None` for pages and the like, which the API reference leaves out.
    pub(crate) about: Option<About>,
    pub(crate) body: Option<fn() -> Value>,
    pub(crate) query: &'static [Parameter],
    pub(crate) headers: &'static [Parameter],
    pub(crate) is_paged: bool,
    pub(super) most_body_bytes: usize,
    pub(crate) answers: [Option<Answer>; 2],
    /// Error statuses beyond those that follow from its access, body and parameters.
    pub(crate) refusals: &'static [u16],
    /// For a route whose errors are not in its surface's shape.
    pub(crate) error_reply: Option<fn(&Settings, &Error) -> Reply>,
}

impl Route {
    pub(crate) const fn new(method: &'static str, path: &'static str, handler: Handler) -> Self {
        Self {
            method,
            path,
            handler,
            access: Access::Public,
            about: None,
            body: None,
            query: &[],
            headers: &[],
            is_paged: false,
            most_body_bytes: 64 * 1024,
            answers: [None, None],
            refusals: &[],
            error_reply: None,
        }
    }

    pub(crate) const fn about(
        self,
        id: &'static str,
        access: Access,
        summary: &'static str,
    ) -> Self {
        Self { access, about: Some(About { id, summary }), ..self }
    }

    pub(crate) const fn takes<T: JsonBody>(self) -> Self {
        Self { body: Some(T::schema), ..self }
    }

    /// For SAML and SCIM.
    pub(crate) const fn takes_large_bodies(self) -> Self {
        Self { most_body_bytes: 1024 * 1024, ..self }
    }

    pub(crate) const fn query(self, query: &'static [Parameter]) -> Self {
        Self { query, ..self }
    }

    pub(crate) const fn headers(self, headers: &'static [Parameter]) -> Self {
        Self { headers, ..self }
    }

    pub(crate) const fn paged(self) -> Self {
        Self { is_paged: true, ..self }
    }

    pub(crate) const fn answers<T: JsonSchema>(self, status: u16) -> Self {
        self.with_answer(Answer { status, schema: Some(SchemaGenerator::subschema_for::<T>) })
    }

    pub(crate) const fn answers_empty(self, status: u16) -> Self {
        self.with_answer(Answer { status, schema: None })
    }

    const fn with_answer(self, answer: Answer) -> Self {
        Self { answers: [Some(answer), self.answers[0]], ..self }
    }

    pub(crate) const fn refuses(self, refusals: &'static [u16]) -> Self {
        Self { refusals, ..self }
    }

    pub(crate) const fn fails_with(self, reply: fn(&Settings, &Error) -> Reply) -> Self {
        Self { error_reply: Some(reply), ..self }
    }

    pub fn surface(&self) -> Surface {
        Self::surface_of(self.path)
    }

    pub(crate) fn surface_of(path: &str) -> Surface {
        if path.starts_with("/api/auth") {
            Surface::Username
        } else if path.starts_with("/auth/") {
            Surface::Mail
        } else {
            Surface::Main
        }
    }

    /// A route for GET serves HEAD too.
    pub fn methods(&self) -> impl Iterator<Item = &'static str> {
        [self.method].into_iter().chain((self.method == "GET").then_some("HEAD"))
    }

    /// The names of its path's parameters.
    pub fn path_parameters(&self) -> impl Iterator<Item = &'static str> {
        self.path.split('/').filter_map(|segment| segment.strip_prefix('{')?.strip_suffix('}'))
    }
}
