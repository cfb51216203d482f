//! The practice provider's SAML.

use std::{sync::Arc, time::Duration};

use askama::Template;
use axum::{
    Form, Router,
    extract::{Query, State},
    http::header,
    response::{Html, IntoResponse, Response},
    routing::get,
};
use base64::{Engine, prelude::BASE64_STANDARD};
use bergshamra::{DsigContext, KeysManager, keys::loader::load_ec_p256_private_pem};
use latchkey_shared::Time;
use serde::Deserialize;
use uuid::Uuid;

use super::{Answer, Person, Practice, ask_who, refused};

const MOST_REQUEST_BYTES: usize = 16 * 1024;
const ASSERTION_LIFETIME: Duration = Duration::from_mins(5);

#[derive(Deserialize)]
struct Asked {
    #[serde(rename = "SAMLRequest")]
    request: String,
    #[serde(rename = "RelayState")]
    relay_state: String,
}

#[derive(Template)]
#[template(path = "practice/metadata.xml")]
struct Metadata {
    url: String,
    certificate: String,
}

/// A response whose signature has yet to be filled in.
#[derive(Template)]
#[template(path = "practice/response.xml")]
struct Unsigned<'a> {
    id: Uuid,
    issuer: String,
    audience: &'a str,
    acs_url: &'a str,
    request_id: &'a str,
    now: Time,
    end: Time,
    person: &'a Person,
}

#[derive(Template)]
#[template(path = "practice/post.html")]
struct Post<'a> {
    acs_url: &'a str,
    response: String,
    relay_state: &'a str,
}

pub(super) fn routes() -> Router<Arc<Practice>> {
    Router::new().route("/metadata", get(metadata)).route("/saml", get(ask_who).post(confirm))
}

async fn metadata(State(practice): State<Arc<Practice>>) -> Answer<Response> {
    let certificate = BASE64_STANDARD.encode(practice.key()?.cert.der());
    let xml = Metadata { url: practice.url()?, certificate }.render().map_err(refused)?;
    Ok(([(header::CONTENT_TYPE, "application/xml")], xml).into_response())
}

async fn confirm(
    State(practice): State<Arc<Practice>>,
    Query(asked): Query<Asked>,
    Form(person): Form<Person>,
) -> Answer<Html<String>> {
    let deflated = BASE64_STANDARD.decode(&asked.request).map_err(refused)?;
    let bytes = miniz_oxide::inflate::decompress_to_vec_with_limit(&deflated, MOST_REQUEST_BYTES);
    let text = String::from_utf8(bytes.map_err(refused)?).map_err(refused)?;
    let document = roxmltree::Document::parse(&text).map_err(refused)?;
    let request = document.root_element();
    let acs_url = request.attribute("AssertionConsumerServiceURL").unwrap_or_default();
    practice.require_own_connection(acs_url)?;
    let now = practice.app.clock.now();
    let unsigned = Unsigned {
        id: Uuid::new_v4(),
        issuer: practice.url()?,
        audience: request.first_element_child().and_then(|it| it.text()).unwrap_or_default(),
        acs_url,
        request_id: request.attribute("ID").unwrap_or_default(),
        now,
        end: now + ASSERTION_LIFETIME,
        person: &person,
    };
    let response = BASE64_STANDARD.encode(signed(&practice, &unsigned.render().map_err(refused)?)?);
    Post { acs_url, response, relay_state: &asked.relay_state }.render().map(Html).map_err(refused)
}

fn signed(practice: &Practice, xml: &str) -> Answer<String> {
    let der = BASE64_STANDARD.encode(practice.key()?.signing_key.serialized_der());
    let lines = Vec::from_iter(der.as_bytes().chunks(64).map(String::from_utf8_lossy)).join("\n");
    let pem = format!("-----BEGIN PRIVATE KEY-----\n{lines}\n-----END PRIVATE KEY-----\n");
    let mut keys = KeysManager::new();
    keys.add_key(load_ec_p256_private_pem(pem.as_bytes()).map_err(refused)?);
    bergshamra::dsig::sign::sign(&DsigContext::new(keys), xml).map_err(refused)
}
