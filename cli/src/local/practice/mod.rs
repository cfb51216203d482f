//! An identity provider to practise single sign-on with. It confirms whatever email is typed, so like
//! the inbox it answers only on loopback. Its key lasts until the server stops.

mod open_id;

// The same platforms as in Cargo.toml.
cfg_select! {
    all(
        any(target_os = "linux", target_os = "macos"),
        any(target_arch = "x86_64", target_arch = "aarch64")
    ) => {
        mod saml;
        use saml::routes as saml_routes;
    }
    _ => {
        fn saml_routes() -> Router<Arc<Practice>> {
            Router::new()
        }
    }
}

use std::sync::{Arc, OnceLock};

use askama::Template;
use axum::{
    Router,
    extract::{Query, State},
    http::StatusCode,
    middleware,
    response::Response,
    routing::get,
};
use latchkey_shared::Latchkey;
use rcgen::{CertificateParams, CertifiedKey, KeyPair};
use serde::Deserialize;

use super::inbox::{loopback_only, page};

const PATH: &str = "/_dev/idp";

type Answer<T> = Result<T, (StatusCode, String)>;

fn refused(why: impl ToString) -> (StatusCode, String) {
    (StatusCode::BAD_REQUEST, why.to_string())
}

struct Practice {
    app: Arc<Latchkey>,
    key: OnceLock<Result<CertifiedKey<KeyPair>, rcgen::Error>>,
}

impl Practice {
    /// Its issuer and its entity id.
    fn url(&self) -> Answer<String> {
        Ok(format!("{}{PATH}", self.app.settings.public_url().map_err(refused)?))
    }

    fn key(&self) -> Answer<&CertifiedKey<KeyPair>> {
        let key = self.key.get_or_init(|| {
            let signing_key = KeyPair::generate_for(&rcgen::PKCS_ECDSA_P256_SHA256)?;
            let cert = CertificateParams::default().self_signed(&signing_key)?;
            Ok(CertifiedKey { cert, signing_key })
        });
        key.as_ref().map_err(refused)
    }

    fn require_own_connection(&self, url: &str) -> Answer<()> {
        let own = self.app.settings.public_url().map_err(refused)?;
        match url.starts_with(&format!("{own}/api/v1/auth/login/sso/")) {
            true => Ok(()),
            false => Err(refused("The practice provider serves only this server's connections")),
        }
    }
}

/// What is typed into its form.
#[derive(Deserialize)]
struct Person {
    email: String,
    #[serde(default)]
    name: String,
    #[serde(default)]
    groups: String,
}

impl Person {
    fn groups(&self) -> Vec<&str> {
        self.groups.split(',').map(str::trim).filter(|group| !group.is_empty()).collect()
    }
}

#[derive(Deserialize, Template)]
#[template(path = "practice/sign-in.html")]
struct SignInForm {
    #[serde(default)]
    login_hint: String,
}

#[derive(Template)]
#[template(path = "practice/about.html")]
struct About {
    url: String,
    has_saml: bool,
}

pub(super) fn routes<S>(app: Arc<Latchkey>) -> Router<S> {
    let own = Router::new().route("/", get(about)).merge(open_id::routes()).merge(saml_routes());
    Router::new()
        .nest(PATH, own.route_layer(middleware::from_fn(loopback_only)))
        .with_state(Arc::new(Practice { app, key: OnceLock::new() }))
}

async fn about(State(practice): State<Arc<Practice>>) -> Answer<Response> {
    Ok(page(&About { url: practice.url()?, has_saml: latchkey_shared::saml::IS_AVAILABLE }))
}

/// The form posts to its own URL, which keeps the request.
async fn ask_who(Query(form): Query<SignInForm>) -> Response {
    page(&form)
}
