//! SAML responses that the tests write and sign themselves. `tests/browser` has other people's providers.

mod bypasses;
mod fuzz;
mod metadata;
mod responses;

use std::sync::LazyLock;

use base64::{Engine, prelude::BASE64_STANDARD};
use bergshamra::{DsigContext, KeysManager, keys::loader::load_rsa_private_pem};
use latchkey_shared::Time;
use rcgen::{CertificateParams, KeyPair, PKCS_RSA_SHA256, date_time_ymd};
use serde_json::{Value, json};

use crate::harness::*;

const ADA: &str = "ada@acme.example";
const ISSUER: &str = "https://idp.example/entity";
const DSIG: &str = "http://www.w3.org/2000/09/xmldsig#";
const RSA_SHA256: &str = "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256";
const SHA256: &str = "http://www.w3.org/2001/04/xmlenc#sha256";
const EXCLUSIVE: &str = "http://www.w3.org/2001/10/xml-exc-c14n#";

/// The provider's, and one that the connection does not know.
static KEYS: LazyLock<[Signer; 2]> =
    LazyLock::new(|| [(); 2].map(|()| Signer(KeyPair::generate_for(&PKCS_RSA_SHA256).unwrap())));

struct Signer(KeyPair);

impl Signer {
    /// In base64. It runs out on the first of this month of 2030.
    fn certificate(&self, month: u8) -> String {
        let mut params = CertificateParams::default();
        params.not_after = date_time_ymd(2030, month, 1);
        BASE64_STANDARD.encode(params.self_signed(&self.0).unwrap().der())
    }

    /// Fills in the first signature.
    fn fill(&self, xml: &str) -> String {
        let der = BASE64_STANDARD.encode(self.0.serialized_der());
        let lines =
            Vec::from_iter(der.as_bytes().chunks(64).map(String::from_utf8_lossy)).join("\n");
        let pem = format!("-----BEGIN PRIVATE KEY-----\n{lines}\n-----END PRIVATE KEY-----\n");
        let mut keys = KeysManager::new();
        keys.add_key(load_rsa_private_pem(pem.as_bytes()).unwrap());
        bergshamra::dsig::sign::sign(&DsigContext::new(keys), xml).unwrap()
    }

    fn sign(&self, xml: &str) -> String {
        self.fill(&with_blank_signature(xml))
    }
}

fn signed(xml: &str) -> String {
    KEYS[0].sign(xml)
}

/// After the first issuer, and over the first ID.
fn with_blank_signature(xml: &str) -> String {
    let id = between(xml, " ID=\"", "\"");
    let signature = format!(
        "</a:Issuer><ds:Signature xmlns:ds=\"{DSIG}\"><ds:SignedInfo><ds:CanonicalizationMethod Algorithm=\"{EXCLUSIVE}\"/>\
         <ds:SignatureMethod Algorithm=\"{RSA_SHA256}\"/><ds:Reference URI=\"#{id}\"><ds:Transforms>\
         <ds:Transform Algorithm=\"{DSIG}enveloped-signature\"/><ds:Transform Algorithm=\"{EXCLUSIVE}\"/></ds:Transforms>\
         <ds:DigestMethod Algorithm=\"{SHA256}\"/><ds:DigestValue></ds:DigestValue></ds:Reference></ds:SignedInfo>\
         <ds:SignatureValue></ds:SignatureValue></ds:Signature>"
    );
    swap(xml, "</a:Issuer>", &signature)
}

#[track_caller]
fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}

/// The first element of this name, with its tags.
fn element(xml: &str, name: &str) -> String {
    format!("<{name}{}</{name}>", between(xml, &format!("<{name}"), &format!("</{name}>")))
}

/// A forgery that changed nothing would prove nothing.
#[track_caller]
fn swap(xml: &str, from: &str, to: &str) -> String {
    assert!(xml.contains(from), "there is no {from}");
    xml.replacen(from, to, 1)
}

/// An active SAML connection.
struct Saml<'a> {
    server: &'a Server,
    team: Team<'a>,
    id: String,
}

/// Our request, as the provider has read it.
struct Asked {
    visit: Visit,
    request_id: String,
    acs_url: String,
    audience: String,
    now: i64,
}

impl<'a> Saml<'a> {
    async fn new(server: &'a Server, name: &str) -> Self {
        let team = server.company(name).await;
        let fields = json!({"type": "saml", "idpEntityId": ISSUER, "ssoUrl": "https://idp.example/sso?app=1",
            "certificates": [KEYS[0].certificate(6)], "active": true});
        Self { server, id: team.send("POST", "/connections", fields).await.string("/id"), team }
    }

    fn send(&self, method: &str, below: &str, body: Value) -> Call {
        self.team.send(method, &format!("/connections/{}{below}", self.id), body)
    }

    async fn ask(&self) -> Asked {
        let sent = self.server.get(&format!("login/sso/{}", self.id)).await;
        self.read(Visit::to(sent.header("location"), sent.cookies()))
    }

    fn read(&self, visit: Visit) -> Asked {
        let deflated = BASE64_STANDARD.decode(&visit.query["SAMLRequest"]).unwrap();
        let xml =
            String::from_utf8(miniz_oxide::inflate::decompress_to_vec(&deflated).unwrap()).unwrap();
        Asked {
            request_id: between(&xml, " ID=\"", "\"").to_owned(),
            acs_url: between(&xml, "ServiceURL=\"", "\"").to_owned(),
            audience: between(&xml, "Issuer>", "<").to_owned(),
            now: self.server.now(),
            visit,
        }
    }

    /// With no cookie, as another site's form does.
    fn post(&self, relay_state: &str, xml: &str) -> Call {
        let form =
            encoded(&[("SAMLResponse", &BASE64_STANDARD.encode(xml)), ("RelayState", relay_state)]);
        self.server.post_form(&format!("login/sso/{}/acs", self.id), &form)
    }

    /// Posts the response, and follows it to the callback if it leads there.
    async fn answer(&self, asked: &Asked, xml: &str) -> Reply {
        let posted = self.post(&asked.visit.query["RelayState"], xml).await;
        match posted.header("location").strip_prefix(URL).filter(|it| it.contains("/callback?")) {
            Some(callback) => {
                self.server.get(callback).header("cookie", &asked.visit.cookies).await
            }
            None => posted,
        }
    }

    /// The email of whoever it signs in.
    async fn outcome(&self, write: impl Fn(&Asked) -> String) -> Option<String> {
        let asked = self.ask().await;
        let reply = self.answer(&asked, &write(&asked)).await;
        if !reply.cookies().contains("latchkey_refresh") {
            reply.expect_refusal("organisation");
            return None;
        }
        claims(&self.server.session_of(&reply).await.token)["email"].as_str().map(str::to_owned)
    }

    /// Returns its `lastTrial`.
    async fn trial(&self, write: impl Fn(&Asked) -> String) -> Value {
        let url = self.send("POST", "/trial", json!({})).await.string("/url");
        let asked = self.read(Visit::to(&url, String::new()));
        assert!(
            self.answer(&asked, &write(&asked))
                .await
                .header("location")
                .ends_with("/account/sso-trial")
        );
        self.send("GET", "", json!({})).await.expect(200)["lastTrial"].take()
    }
}

impl Asked {
    fn time(&self, seconds_on: i64) -> String {
        Time::from_millis((self.now + seconds_on) * 1000).to_string()
    }

    fn assertion(&self, email: &str) -> String {
        let Self { request_id, acs_url, audience, .. } = self;
        let (now, end) = (self.time(0), self.time(300));
        format!(
            "<a:Assertion xmlns:a=\"urn:oasis:names:tc:SAML:2.0:assertion\" ID=\"_a{request_id}\" Version=\"2.0\" IssueInstant=\"{now}\">\
             <a:Issuer>{ISSUER}</a:Issuer><a:Subject><a:NameID>{email}</a:NameID>\
             <a:SubjectConfirmation Method=\"urn:oasis:names:tc:SAML:2.0:cm:bearer\">\
             <a:SubjectConfirmationData InResponseTo=\"{request_id}\" NotOnOrAfter=\"{end}\" Recipient=\"{acs_url}\"/></a:SubjectConfirmation></a:Subject>\
             <a:Conditions NotBefore=\"{now}\" NotOnOrAfter=\"{end}\"><a:AudienceRestriction><a:Audience>{audience}</a:Audience></a:AudienceRestriction></a:Conditions>\
             <a:AttributeStatement></a:AttributeStatement></a:Assertion>"
        )
    }

    fn response(&self, content: &str) -> String {
        let Self { request_id, acs_url, .. } = self;
        format!(
            "<p:Response xmlns:p=\"urn:oasis:names:tc:SAML:2.0:protocol\" xmlns:a=\"urn:oasis:names:tc:SAML:2.0:assertion\" \
             ID=\"_r{request_id}\" Version=\"2.0\" Destination=\"{acs_url}\" InResponseTo=\"{request_id}\"><a:Issuer>{ISSUER}</a:Issuer>\
             <p:Status><p:StatusCode Value=\"urn:oasis:names:tc:SAML:2.0:status:Success\"/></p:Status>{content}</p:Response>"
        )
    }

    /// With a signed assertion.
    fn honest(&self, email: &str) -> String {
        self.response(&signed(&self.assertion(email)))
    }

    /// The provider itself has signed this change.
    fn signed_with(&self, from: &str, to: &str) -> String {
        self.response(&signed(&swap(&self.assertion(ADA), from, to)))
    }
}
