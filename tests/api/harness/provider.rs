//! A provider that says what the test tells it to, at the real one's URLs, which lead to loopback.

use std::collections::HashMap;

use aws_lc_rs::signature::{ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair, KeyPair};
use base64::{
    Engine,
    prelude::{BASE64_STANDARD, BASE64_URL_SAFE_NO_PAD},
};
use jsonwebtoken::{Algorithm, EncodingKey, Header};
use latchkey_shared::{
    flows::{admin::Admin, providers::manage::NewProvider},
    records::ProviderKind,
    settings::Platform,
    values::Destination,
};
use serde_json::{Value, json};
use url::Url;

use super::{Account, Behaviour, Call, Heard, Receiver, Reply, Server};

pub struct Key {
    pub id: String,
    pair: EcdsaKeyPair,
}

impl Key {
    pub fn new() -> Self {
        let pair = EcdsaKeyPair::generate(&ECDSA_P256_SHA256_FIXED_SIGNING).unwrap();
        Self { id: uuid::Uuid::new_v4().to_string(), pair }
    }

    pub fn pem(&self) -> String {
        let der = BASE64_STANDARD.encode(self.pair.to_pkcs8v1().unwrap());
        format!("-----BEGIN PRIVATE KEY-----\n{der}\n-----END PRIVATE KEY-----\n")
    }

    pub fn jwk(&self) -> Value {
        let point = self.pair.public_key().as_ref();
        let [x, y] = [&point[1..33], &point[33..]].map(|half| BASE64_URL_SAFE_NO_PAD.encode(half));
        json!({"kty": "EC", "crv": "P-256", "kid": self.id, "x": x, "y": y})
    }

    pub fn sign(&self, claims: &Value) -> String {
        let mut header = Header::new(Algorithm::ES256);
        header.kid = Some(self.id.clone());
        jsonwebtoken::encode(
            &header,
            claims,
            &EncodingKey::from_ec_pem(self.pem().as_bytes()).unwrap(),
        )
        .unwrap()
    }
}

pub struct Provider<'a> {
    server: &'a Server,
    pub name: &'static str,
    pub host: Receiver,
    pub key: Key,
    pub issuer: &'static str,
    pub token_url: &'static str,
    pub keys_url: &'static str,
}

/// A browser that has been sent to a provider.
pub struct Visit {
    pub url: Url,
    pub query: HashMap<String, String>,
    pub cookies: String,
}

impl Visit {
    pub fn to(url: &str, cookies: String) -> Self {
        let url = Url::parse(url).unwrap_or_else(|_| panic!("sent to {url}"));
        Self { query: url.query_pairs().into_owned().collect(), url, cookies }
    }
}

impl Server {
    /// An `oidc` provider called `corp`, whose `email_verified` is believed.
    pub async fn corp(&self) -> Provider<'_> {
        self.provider("corp", |new| new.trust_email = Some(true)).await
    }

    /// Of the type that `name` is, or else `oidc`. Only the latest of a test's providers answers.
    pub async fn provider(
        &self,
        name: &'static str,
        adjust: impl FnOnce(&mut NewProvider),
    ) -> Provider<'_> {
        let kind = ProviderKind::parse(name).unwrap_or(ProviderKind::Oidc);
        let [issuer, token_url, keys_url] = match kind {
            ProviderKind::Google => [
                "https://accounts.google.com",
                "https://oauth2.googleapis.com/token",
                "https://www.googleapis.com/oauth2/v3/certs",
            ],
            ProviderKind::Github => ["", "https://github.com/login/oauth/access_token", ""],
            ProviderKind::Apple => [
                "https://appleid.apple.com",
                "https://appleid.apple.com/auth/token",
                "https://appleid.apple.com/auth/keys",
            ],
            ProviderKind::Microsoft => [
                "",
                "https://login.microsoftonline.com/common/oauth2/v2.0/token",
                "https://login.microsoftonline.com/common/discovery/v2.0/keys",
            ],
            ProviderKind::Oidc => {
                ["https://id.example", "https://id.example/token", "https://id.example/keys"]
            }
        };
        let is_apple = kind == ProviderKind::Apple;
        let mut new = NewProvider {
            kind,
            client_id: "our-app".to_owned(),
            client_secret: if is_apple { Key::new().pem() } else { "our secret+".to_owned() }
                .into(),
            display_name: None,
            issuer: Destination::parse(issuer, Platform::Aws)
                .ok()
                .filter(|_| kind == ProviderKind::Oidc),
            api_url: None,
            trust_email: None,
            domains: Vec::new(),
            tenants: Vec::new(),
            team_id: is_apple.then(|| "TEAM".to_owned()),
            key_id: is_apple.then(|| "KEY".to_owned()),
            audiences: Vec::new(),
        };
        adjust(&mut new);
        Admin::operator(&self.local.app).set_provider(name, new).await.unwrap();
        let host = Receiver::start().await;
        host.stand_in_for_every_host();
        let provider =
            Provider { server: self, name, host, key: Key::new(), issuer, token_url, keys_url };
        provider.publish_key();
        provider.describe(json!({}));
        provider
    }

    /// The session of the cookie that `reply` set.
    pub async fn session_of(&self, reply: &Reply) -> Account {
        assert!(reply.cookies().contains("latchkey_refresh=lkr_"), "not signed in: {reply:?}");
        let token = reply.cookies().split_once("latchkey_refresh=").unwrap().1.to_owned();
        self.refresh(token.split(';').next().unwrap()).await.into()
    }

    /// The names of its providers.
    pub async fn identities(&self, account: &Account) -> Vec<String> {
        let page = self.get("identities").bearer(&account.token).await.expect(200);
        page["items"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["provider"].as_str().unwrap().to_owned())
            .collect()
    }
}

impl Account {
    pub fn cookie(&self) -> String {
        format!("__Host-latchkey_refresh={}", self.refresh_token)
    }
}

impl Provider<'_> {
    pub const DISCOVERY_URL: &'static str = "https://id.example/.well-known/openid-configuration";

    pub fn answer_at(&self, url: &str, body: Value) {
        self.host.behave_at(url, Behaviour::Answers(200, body.to_string()));
    }

    /// Beside one of a kind that nobody knows.
    pub fn publish_key(&self) {
        self.answer_at(self.keys_url, json!({"keys": [{"kty": "new"}, self.key.jwk()]}));
    }

    pub fn describe(&self, changes: Value) {
        let document = json!({"issuer": self.issuer, "authorization_endpoint": "https://id.example/authorize?p=1",
            "token_endpoint": self.token_url, "jwks_uri": self.keys_url});
        self.answer_at(Self::DISCOVERY_URL, with(document, changes));
    }

    /// The requests to `url` since any were last taken.
    pub fn take(&self, url: &str) -> Vec<Heard> {
        let path = url.replacen("https://", "/hook/", 1);
        self.host.take().into_iter().filter(|heard| heard.path.starts_with(&path)).collect()
    }

    /// Good ones for subject 1 and a verified ada@example.com, with `changes`.
    pub fn claims(&self, nonce: &str, changes: Value) -> Value {
        let now = self.server.now();
        let claims = json!({"iss": self.issuer, "aud": "our-app", "sub": "1", "iat": now, "exp": now + 7200,
            "nonce": nonce, "email": "ada@example.com", "email_verified": true, "name": "Ada"});
        with(claims, changes)
    }

    pub async fn visit(&self, query: &str) -> Visit {
        let sent = self.server.get(&format!("login/provider/{}{query}", self.name)).await;
        Visit::to(sent.header("location"), sent.cookies())
    }

    pub async fn visit_to_link(&self, account: &Account, mut proof: Value) -> Visit {
        proof["provider"] = json!(self.name);
        Visit::to(
            &self.server.post("identities", proof).bearer(&account.token).await.string("/url"),
            account.cookie(),
        )
    }

    /// Makes the token endpoint confirm the visitor.
    pub fn confirm(&self, visit: &Visit, changes: Value) {
        let id_token =
            self.key.sign(&self.claims(visit.query.get("nonce").map_or("", |it| it), changes));
        self.answer_at(self.token_url, json!({"id_token": id_token, "access_token": "their-access", "refresh_token": "their-refresh"}));
    }

    pub fn callback(&self, visit: &Visit, query: &str) -> Call {
        let path =
            format!("login/provider/{}/callback?state={}&{query}", self.name, visit.query["state"]);
        self.server.get(&path).header("cookie", &visit.cookies)
    }

    pub async fn come_back(&self, visit: &Visit, changes: Value) -> Reply {
        self.confirm(visit, changes);
        self.callback(visit, "code=the-code").await
    }

    /// The whole way, in a new browser. Returns the callback's answer.
    pub async fn try_sign_in(&self, changes: Value) -> Reply {
        self.come_back(&self.visit("").await, changes).await
    }

    pub async fn sign_in(&self, changes: Value) -> Account {
        self.server.session_of(&self.try_sign_in(changes).await).await
    }

    pub async fn link(&self, account: &Account, changes: Value) -> Reply {
        self.come_back(&self.visit_to_link(account, json!({})).await, changes).await
    }

    pub fn native_body(&self, changes: Value) -> Value {
        let nonce = uuid::Uuid::new_v4().to_string();
        json!({"provider": self.name, "idToken": self.key.sign(&self.claims(&nonce, changes)), "nonce": nonce})
    }

    pub fn try_native(&self, changes: Value) -> Call {
        self.server.post("login/id-token", self.native_body(changes))
    }
}

impl Reply {
    /// Asserts a redirect to the sign-in page with this notice or error, and no session.
    #[track_caller]
    pub fn expect_page(&self, query: &str) {
        assert_eq!(
            (self.status, self.header("location")),
            (302, &*format!("/account/sign-in?{query}"))
        );
        assert!(!self.cookies().contains("latchkey_refresh"));
    }
}

/// Null removes a field.
fn with(mut object: Value, changes: Value) -> Value {
    let fields = object.as_object_mut().unwrap();
    fields.extend(changes.as_object().unwrap().clone());
    fields.retain(|_, value| !value.is_null());
    object
}
