//! The OpenAPI 3.1 document, made from the route declarations and the wire types.

mod order;

use std::collections::BTreeSet;

use indexmap::IndexMap;
use lambda_http::http::StatusCode;
use latchkey_shared::{settings::Surface, store::PageRequest};
use schemars::{SchemaGenerator, generate::SchemaSettings};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::http::{About, Access, Answer, ErrorBody, Message, Route};

/// Its paths are in the order of use, which a `Value` would not keep.
#[derive(Serialize, Deserialize)]
pub struct Document {
    #[serde(flatten)]
    rest: Value,
    pub(crate) paths: IndexMap<String, IndexMap<String, Value>>,
}

pub fn document<'a>(routes: impl Iterator<Item = &'a Route>) -> Document {
    let settings = SchemaSettings::draft2020_12().for_serialize();
    let mut schemas = settings
        .with(|settings| settings.definitions_path = "/components/schemas".into())
        .into_generator();
    let mut named = Vec::from_iter(routes.filter_map(|route| Some((route, route.about?))));
    named.sort_by_key(|(_, about)| order::place_of(about.id));
    let mut paths = IndexMap::<_, IndexMap<_, _>>::new();
    for (route, About { id, summary }) in named {
        let operation = operation(route, id, summary, &mut schemas);
        paths
            .entry(route.path.to_owned())
            .or_default()
            .insert(route.method.to_lowercase(), operation);
    }
    let rest = json!({
        "openapi": "3.1.0",
        "info": {
            "title": "Latchkey",
            "version": env!("CARGO_PKG_VERSION"),
            "description": "One user base behind three API shapes. New apps should use the main API.",
        },
        "servers": [{"url": "/"}],
        "tags": (["Main API", "Admin", "Keys", "Username API", "Mail API"].map(|name| json!({"name": name}))),
        "components": {
            "schemas": schemas.take_definitions(true),
            "securitySchemes": {
                "accessToken": {"type": "http", "scheme": "bearer", "bearerFormat": "JWT"},
                "apiKey": {"type": "apiKey", "in": "header", "name": "X-API-Key"},
            },
        },
    });
    Document { rest, paths }
}

fn operation(route: &Route, id: &str, summary: &str, schemas: &mut SchemaGenerator) -> Value {
    let (title, more) = summary.split_once(". ").unwrap_or((summary, ""));
    let takes_keys = route.access == Access::TokenOrApiKey
        || (route.access == Access::Admin && route.surface() == Surface::Main);
    let mut operation = json!({
        "operationId": id,
        "summary": title,
        "tags": [tag(route)],
        "parameters": parameters(route),
        "responses": responses(route, schemas),
        "security": match route.access {
            Access::Public => json!([]),
            _ if takes_keys => json!([{"accessToken": []}, {"apiKey": []}]),
            _ => json!([{"accessToken": []}]),
        },
    });
    if !more.is_empty() {
        operation["description"] = json!(format!("{more}."));
    }
    if let Some(schema) = route.body.map(|schema| schema()) {
        let required = schema.get("required").is_some();
        operation["requestBody"] = json!({"required": required, "content": content(schema)});
    }
    operation
}

fn tag(route: &Route) -> &'static str {
    match route.surface() {
        Surface::Username => "Username API",
        Surface::Mail => "Mail API",
        Surface::Main if route.access == Access::Admin => "Admin",
        Surface::Main if route.path.starts_with("/.well-known") => "Keys",
        Surface::Main => "Main API",
    }
}

fn parameters(route: &Route) -> Vec<Value> {
    let text = json!({"type": "string"});
    fn query(name: &str, about: &str, schema: &Value) -> Value {
        json!({"name": name, "in": "query", "description": about, "schema": schema})
    }
    let mut parameters: Vec<Value> = route
        .query
        .iter()
        .map(|parameter| query(parameter.name, parameter.description, &text))
        .collect();
    parameters.extend(route.headers.iter().map(|header| {
        json!({"name": header.name, "in": "header", "description": header.description, "schema": text})
    }));
    if route.is_paged {
        let limit = json!({"type": "integer", "minimum": 1, "maximum": PageRequest::MAX_LIMIT, "default": 50});
        parameters.push(query("limit", "The most items on a page", &limit));
        parameters.push(query("cursor", "The nextCursor of the page before", &text));
    }
    let uuid = json!({"type": "string", "format": "uuid"});
    for name in route.path_parameters() {
        let schema = if ["id", "userId", "invitationId", "keyId", "connectionId"].contains(&name) {
            &uuid
        } else {
            &text
        };
        parameters.push(json!({"name": name, "in": "path", "required": true, "schema": schema}));
    }
    parameters
}

fn responses(route: &Route, schemas: &mut SchemaGenerator) -> Map<String, Value> {
    let error_schema = match route.surface() {
        Surface::Main => SchemaGenerator::subschema_for::<ErrorBody<'_>>,
        Surface::Username => SchemaGenerator::subschema_for::<String>,
        Surface::Mail => SchemaGenerator::subschema_for::<Message<'_>>,
    };
    let errors = error_statuses(route)
        .into_iter()
        .map(|status| Answer { status, schema: Some(error_schema) });
    let describe = |Answer { status, schema }| {
        let reason = StatusCode::from_u16(status).ok().and_then(|status| status.canonical_reason());
        let mut response = json!({"description": reason});
        if let Some(schema) = schema {
            response["content"] = content(schema(schemas).to_value());
        }
        if matches!(status, 429 | 503) {
            response["headers"] =
                json!({"Retry-After": {"description": "Seconds", "schema": {"type": "integer"}}});
        }
        (status.to_string(), response)
    };
    route.answers.into_iter().flatten().chain(errors).map(describe).collect()
}

fn error_statuses(route: &Route) -> BTreeSet<u16> {
    let implied: [(bool, &[u16]); 5] = [
        (true, &[500, 503]),
        (route.body.is_some(), &[400, 413]),
        (route.is_paged, &[400]),
        (route.access != Access::Public, &[401, 403]),
        (route.path.contains('{'), &[404]),
    ];
    let implied =
        implied.into_iter().filter(|(applies, _)| *applies).flat_map(|(_, statuses)| statuses);
    implied.chain(route.refusals).copied().collect()
}

fn content(schema: Value) -> Value {
    json!({"application/json": {"schema": schema}})
}
