//! The steps that most tests start with.

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use latchkey_shared::{
    flows::admin::{Admin, users::UserUpdate},
    values::Role,
};
use serde_json::{Value, json};

use super::{Call, Mail, Reply, Server};

pub const THROTTLED: &str = "throttled@example.com";
/// Passes both policies.
pub const PASSWORD: &str = "Plum-tractor-river-7";
/// Of [`PASSWORD`], as another system would export it.
pub const PASSWORD_HASH: &str = "$argon2id$v=19$m=4096,t=3,p=1$lgWacH1BrBgOn8rsMywTew$GsHfYDZa95t3AxM5PbhrHYjm0IVI0YVsqM8JItSWsco";
pub const NEW_PASSWORD: &str = "A-different-one-9";

/// One session of an account.
#[derive(Clone, Debug)]
pub struct Account {
    pub id: String,
    pub token: String,
    pub refresh_token: String,
    /// Empty except after registering.
    pub api_key: String,
}

impl From<Reply> for Account {
    #[track_caller]
    fn from(reply: Reply) -> Self {
        Self {
            id: reply.string("/user/id"),
            token: reply.string("/tokens/accessToken"),
            refresh_token: reply.string("/tokens/refreshToken"),
            api_key: reply.json["user"]["apiKey"].as_str().unwrap_or_default().to_owned(),
        }
    }
}

impl Server {
    pub fn try_register(&self, email: &str) -> Call {
        self.post("register", json!({"email": email, "password": PASSWORD}))
    }

    /// On the main API, the username API and the mail API.
    pub fn try_register_everywhere(&self, email: &str) -> [Call; 3] {
        let body = json!({"email": email, "password": PASSWORD});
        [
            self.post("register", body.clone()),
            self.post("/api/auth/register", json!({"username": email, "password": PASSWORD})),
            self.post("/auth/signup", body),
        ]
    }

    pub async fn register(&self, email: &str) -> Account {
        self.try_register(email).await.into()
    }

    pub async fn register_verified(&self, email: &str) -> Account {
        let account = self.register(email).await;
        self.post("verify-email", json!({"token": self.last_mail(email).await.token()}))
            .await
            .expect(200);
        account
    }

    pub async fn register_admin(&self, email: &str) -> Account {
        let account = match self.local.app.settings.is_strict() {
            true => self.sign_up_and_in(email).await,
            false => self.register_verified(email).await,
        };
        self.operate(
            &account.id,
            UserUpdate { role: Some(Role::admin()), ..UserUpdate::default() },
        )
        .await;
        account
    }

    /// What `latchkey users` does.
    pub async fn operate(&self, id: &str, update: UserUpdate) {
        Admin::operator(&self.local.app).update(id.parse().unwrap(), &update).await.unwrap();
    }

    pub fn try_login(&self, email: &str, password: &str) -> Call {
        self.post("login", json!({"email": email, "password": password}))
    }

    /// Has a sign-in refused, after which none hashes early for a minute.
    pub async fn pause_head_starts(&self) {
        for status in [401; 10].into_iter().chain([429]) {
            self.try_login(THROTTLED, PASSWORD).await.expect(status);
        }
    }

    pub async fn login(&self, email: &str) -> Account {
        self.try_login(email, PASSWORD).await.into()
    }

    pub fn refresh(&self, refresh_token: &str) -> Call {
        self.post("refresh-token", json!({"refreshToken": refresh_token}))
    }

    pub fn me(&self, credential: &str) -> Call {
        self.get("me").bearer(credential)
    }

    /// The types of the account's events, newest first.
    pub async fn history(&self, account: &Account) -> Vec<String> {
        let page = self.get("events?limit=100").bearer(&account.token).await.expect(200);
        let kind = |event: &Value| event["type"].as_str().unwrap().to_owned();
        page["items"].as_array().unwrap().iter().map(kind).collect()
    }

    /// Asks for a mail at `route`, and returns its link's token.
    pub async fn mailed_token(&self, route: &str, email: &str) -> String {
        self.post(route, json!({"email": email})).await.expect(200);
        self.last_mail(email).await.token()
    }

    /// Asks for a login link, and returns the code in its mail.
    pub async fn mailed_code(&self, email: &str) -> String {
        self.mailed_token("request-login-link", email).await;
        self.last_mail(email).await.code()
    }

    pub async fn reset_password(&self, email: &str, new_password: &str) {
        let token = self.mailed_token("request-password-reset", email).await;
        self.post("reset-password", json!({"token": token, "newPassword": new_password}))
            .await
            .expect(200);
    }

    pub async fn ask_to_move(&self, account: &Account, to: &str) -> Mail {
        self.post("change-email", json!({"newEmail": to, "password": PASSWORD}))
            .bearer(&account.token)
            .await
            .expect(202);
        self.last_mail(to).await
    }

    /// Moves the account. Returns the old address's token to undo that, if it got one.
    pub async fn move_account(
        &self,
        account: &Account,
        to: &str,
        mut proof: Value,
    ) -> Option<String> {
        let from = self.me(&account.token).await.string("/user/email");
        proof["newEmail"] = json!(to);
        self.post("change-email", proof).bearer(&account.token).await.expect(202);
        self.try_verify(&self.last_mail(to).await.token()).await.expect(200);
        let notice = self.last_mail(&from).await;
        notice.text.contains("/account/undo-email-change?token=").then(|| notice.token())
    }

    pub fn try_undo(&self, token: &str) -> Call {
        self.post("undo-email-change", json!({"token": token}))
    }

    pub fn cookie_login(&self, email: &str) -> Call {
        self.post("login", json!({"email": email, "password": PASSWORD, "cookie": true}))
    }

    pub async fn create_key(&self, account: &Account, scopes: &[&str]) -> String {
        let body = json!({"name": "Key", "scopes": scopes});
        self.post("api-keys", body).bearer(&account.token).await.string("/key")
    }

    /// Under either policy.
    pub async fn sign_up_and_in(&self, email: &str) -> Account {
        let signed_up = self.post("register", json!({"email": email, "password": PASSWORD})).await;
        assert!(signed_up.status < 300, "{}", signed_up.text);
        let link = json!({"token": self.last_mail(email).await.token(), "password": PASSWORD});
        self.post("verify-email", link).await.expect(200);
        self.login(email).await
    }

    /// As `admin`, below the user's own path.
    pub fn on_user(&self, admin: &Account, method: &str, id: &str, below: &str) -> Call {
        self.call(method, &format!("admin/users/{id}{below}")).bearer(&admin.token)
    }

    pub fn try_reset(&self, token: &str) -> Call {
        self.post("reset-password", json!({"token": token, "newPassword": NEW_PASSWORD}))
    }

    pub fn try_verify(&self, token: &str) -> Call {
        self.post("verify-email", json!({"token": token}))
    }

    /// Returns the secret and the recovery codes, and moves on to a step whose code is unused.
    pub async fn enable_totp(&self, account: &Account) -> (String, Vec<String>) {
        let secret = self
            .post("mfa/totp", json!({"password": PASSWORD}))
            .bearer(&account.token)
            .await
            .string("/secret");
        let code = totp_code(&secret, self.now());
        let confirmed = self
            .post("mfa/totp/confirm", json!({"code": code}))
            .bearer(&account.token)
            .await
            .expect(200);
        self.advance(30);
        (secret, serde_json::from_value(confirmed["recoveryCodes"].clone()).unwrap())
    }
}

pub fn totp_code(secret: &str, at: i64) -> String {
    let secret = totp_rs::Secret::try_from_base32(secret).unwrap();
    totp_rs::Builder::new()
        .with_secret(secret)
        .build_noncompliant()
        .generate(at.unsigned_abs())
        .to_string()
}

/// Still well-formed, and still naming the same user and record.
pub fn with_wrong_secret(token: &str) -> String {
    let (start, end) = token.split_at(token.len() - 10);
    format!("{start}{}{}", if end.starts_with('A') { 'B' } else { 'A' }, &end[1..])
}

/// A JWT's payload, unverified.
pub fn claims(token: &str) -> Value {
    serde_json::from_slice(
        &BASE64_URL_SAFE_NO_PAD.decode(token.split('.').nth(1).unwrap()).unwrap(),
    )
    .unwrap()
}

impl Account {
    pub fn session_path(&self) -> String {
        format!("sessions/{}", claims(&self.token)["sid"].as_str().unwrap())
    }
}
