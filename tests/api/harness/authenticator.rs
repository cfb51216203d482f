//! A software passkey and the browser around it, with fields that a test can set wrong.

use aws_lc_rs::{
    digest::{SHA256, digest},
    rand::SystemRandom,
    signature::{ECDSA_P256_SHA256_ASN1_SIGNING, EcdsaKeyPair, KeyPair},
};
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use serde_json::{Value, json};
use uuid::Uuid;

use super::{Account, Reply, Server, URL};

const USER_PRESENT: u8 = 0x01;
const USER_VERIFIED: u8 = 0x04;
const BACKUP_ELIGIBLE_AND_BACKED_UP: u8 = 0x18;
const HAS_CREDENTIAL: u8 = 0x40;

pub struct Authenticator {
    pub origin: String,
    pub verifies_user: bool,
    pub is_synced: bool,
    /// Synced passkeys leave it at zero, so only the challenge stops a replay.
    pub counter: u32,
    /// In base64url, like the next.
    pub user_handle: String,
    pub credential_id: String,
    key: EcdsaKeyPair,
}

impl Authenticator {
    pub fn new() -> Self {
        Self {
            origin: URL.to_owned(),
            verifies_user: true,
            is_synced: false,
            counter: 0,
            user_handle: String::new(),
            credential_id: encode(Uuid::new_v4()),
            key: EcdsaKeyPair::generate(&ECDSA_P256_SHA256_ASN1_SIGNING).unwrap(),
        }
    }

    /// `navigator.credentials.create(options)`, as its `toJSON()`.
    pub fn create(&mut self, options: &Value) -> Value {
        let options = &options["publicKey"];
        self.user_handle = options["user"]["id"].as_str().unwrap().to_owned();
        let id = BASE64_URL_SAFE_NO_PAD.decode(&self.credential_id).unwrap();
        let (x, y) = self.key.public_key().as_ref()[1..].split_at(32);
        // CBOR: {kty: EC2, alg: ES256, crv: P-256, x, y}.
        let cose_key = [b"\xa5\x01\x02\x03\x26\x20\x01\x21\x58\x20", x, b"\x22\x58\x20", y];
        let (no_model, id_length) = (vec![0; 16], vec![0, id.len() as u8]);
        let head = self.authenticator_data(&options["rp"]["id"], HAS_CREDENTIAL);
        let data = [head, no_model, id_length, id, cose_key.concat()].concat();
        // CBOR: {fmt: "none", attStmt: {}, authData}.
        let start = b"\xa3\x63fmt\x64none\x67attStmt\xa0\x68authData\x58";
        self.credential(json!({
            "clientDataJSON": encode(self.client_data("webauthn.create", options)),
            "attestationObject": encode([&start[..], &[data.len() as u8], &data].concat()),
            "transports": ["internal"],
        }))
    }

    /// `navigator.credentials.get(options)`, as its `toJSON()`.
    pub fn get(&self, options: &Value) -> Value {
        let options = &options["publicKey"];
        let data = self.authenticator_data(&options["rpId"], 0);
        let client_data = self.client_data("webauthn.get", options);
        let signed = [&data, digest(&SHA256, client_data.as_bytes()).as_ref()].concat();
        self.credential(json!({
            "clientDataJSON": encode(client_data),
            "authenticatorData": encode(data),
            "signature": encode(self.key.sign(&SystemRandom::new(), &signed).unwrap()),
            "userHandle": self.user_handle,
        }))
    }

    fn authenticator_data(&self, rp_id: &Value, flags: u8) -> Vec<u8> {
        let flags = flags | USER_PRESENT | if self.verifies_user { USER_VERIFIED } else { 0 };
        let flags = flags | if self.is_synced { BACKUP_ELIGIBLE_AND_BACKED_UP } else { 0 };
        let rp_id_hash = digest(&SHA256, rp_id.as_str().unwrap().as_bytes());
        [rp_id_hash.as_ref(), &[flags], &self.counter.to_be_bytes()].concat()
    }

    fn client_data(&self, kind: &str, options: &Value) -> String {
        json!({"type": kind, "challenge": options["challenge"], "origin": self.origin}).to_string()
    }

    fn credential(&self, response: Value) -> Value {
        json!({
            "id": self.credential_id,
            "rawId": self.credential_id,
            "type": "public-key",
            "response": response,
            "clientExtensionResults": {},
        })
    }
}

fn encode(bytes: impl AsRef<[u8]>) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(bytes)
}

impl Server {
    /// The session must be fresh enough to be its own proof.
    pub async fn enrolment_options(&self, account: &Account) -> Value {
        self.post("passkeys/options", json!({})).bearer(&account.token).await.expect(200)
    }

    /// Returns the passkey and its id in the API.
    pub async fn add_passkey(&self, account: &Account) -> (Authenticator, String) {
        let mut passkey = Authenticator::new();
        let credential = passkey.create(&self.enrolment_options(account).await);
        let added = self.post("passkeys", credential).bearer(&account.token).await;
        added.expect(201);
        (passkey, added.string("/id"))
    }

    /// An answer to a new challenge: the body for `login/passkey`.
    pub async fn assertion(&self, passkey: &Authenticator) -> Value {
        passkey.get(&self.call("POST", "login/passkey/options").await.expect(200))
    }

    pub async fn try_passkey(&self, passkey: &Authenticator) -> Reply {
        self.post("login/passkey", self.assertion(passkey).await).await
    }
}
