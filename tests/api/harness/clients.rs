//! An OAuth client, and a browser that it sends to Latchkey.

use std::collections::BTreeMap;

use base64::{Engine, prelude::BASE64_STANDARD};
use serde_json::{Value, json};
use url::{Url, form_urlencoded};

use super::{Account, Call, Reply, Server, URL};

/// Nothing is ever sent to either.
pub const CALLBACK: &str = "https://app.example/callback";
pub const API: &str = "https://api.example";
pub const VERIFIER: &str = "a-verifier-of-forty-three-characters-or-more";
pub const CHALLENGE: &str = "y5UF_tmp_ICTDGza-Ou2vUvx2cu7DBN-Xwf_z0RDfTw";
pub const OPEN_CLIENTS: (&str, &str) = ("LATCHKEY_OPEN_CLIENTS", "on");

type Fields<'a> = &'a [(&'a str, &'a str)];

pub fn encoded(fields: Fields<'_>) -> String {
    form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish()
}

/// `defaults`, less those that `own` names, and then `own`. An empty value is as good as none.
fn over(defaults: Fields<'_>, own: Fields<'_>) -> String {
    let kept = defaults.iter().filter(|(name, _)| own.iter().all(|(other, _)| other != name));
    encoded(&Vec::from_iter(kept.chain(own).copied()))
}

#[derive(Clone)]
pub struct App<'a> {
    pub server: &'a Server,
    pub id: String,
    pub secret: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Issued {
    pub access: String,
    /// Empty if there is none.
    pub refresh: String,
    pub id_token: String,
    pub scope: String,
}

impl From<Reply> for Issued {
    #[track_caller]
    fn from(reply: Reply) -> Self {
        let [refresh, id_token, scope] = ["refresh_token", "id_token", "scope"]
            .map(|name| reply.json[name].as_str().unwrap_or_default().to_owned());
        Self { access: reply.string("/access_token"), refresh, id_token, scope }
    }
}

#[derive(Clone)]
pub struct Browser<'a> {
    server: &'a Server,
    cookie: String,
}

impl Server {
    /// A confidential client with every grant, OpenID's scopes, `orders` and [`API`], unless `fields` differ.
    pub async fn app(&self, admin: &Account, fields: Value) -> App<'_> {
        let mut body = json!({
            "name": "Notes", "type": "confidential", "redirectUris": [CALLBACK], "audiences": [API],
            "postLogoutRedirectUris": ["https://app.example/bye"],
            "grantTypes": ["authorization_code", "refresh_token", "device_code"],
            "scopes": ["openid", "profile", "email", "phone", "groups", "offline_access", "orders"],
        });
        if fields["type"] != "public" {
            body["grantTypes"].as_array_mut().unwrap().push("client_credentials".into());
        }
        body.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
        let added = self.post("admin/clients", body).bearer(&admin.token).await;
        let secret = added.expect(201)["clientSecret"].as_str().map(str::to_owned);
        App { server: self, id: added.string("/clientId"), secret }
    }

    /// With this session's refresh token for its cookie.
    pub fn browser(&self, account: &Account) -> Browser<'_> {
        Browser {
            server: self,
            cookie: format!("__Host-latchkey_refresh={}", account.refresh_token),
        }
    }

    pub fn signed_out_browser(&self) -> Browser<'_> {
        Browser { server: self, cookie: "other=1".to_owned() }
    }

    pub fn post_form(&self, path: &str, body: &str) -> Call {
        self.call("POST", path)
            .header("content-type", "application/x-www-form-urlencoded")
            .bytes(body)
    }

    pub fn userinfo(&self, token: &str) -> Call {
        self.get("/oauth/userinfo").bearer(token)
    }

    pub fn check_for_api(&self, token: &str) -> Call {
        self.get(&format!("check?audience={API}")).bearer(token)
    }
}

impl App<'_> {
    pub fn authorize_url(&self, fields: Fields<'_>) -> String {
        let defaults = [
            ("client_id", self.id.as_str()),
            ("response_type", "code"),
            ("redirect_uri", CALLBACK),
            ("scope", "openid"),
            ("state", "the state"),
            ("code_challenge", CHALLENGE),
            ("code_challenge_method", "S256"),
        ];
        format!("/oauth/authorize?{}", over(&defaults, fields))
    }

    /// To `/oauth/{endpoint}`, with the client's credentials.
    pub fn send(&self, endpoint: &str, fields: Fields<'_>) -> Call {
        let path = format!("/oauth/{endpoint}");
        let Some(secret) = &self.secret else {
            return self.server.post_form(&path, &over(&[("client_id", &self.id)], fields));
        };
        let basic = BASE64_STANDARD.encode(format!("{}:{secret}", self.id));
        self.server
            .post_form(&path, &encoded(fields))
            .header("authorization", &format!("Basic {basic}"))
    }

    pub fn exchange(&self, code: &str, fields: Fields<'_>) -> Call {
        let defaults = [
            ("grant_type", "authorization_code"),
            ("code", code),
            ("redirect_uri", CALLBACK),
            ("code_verifier", VERIFIER),
        ];
        let kept =
            defaults.iter().filter(|(name, _)| fields.iter().all(|(other, _)| other != name));
        self.send("token", &Vec::from_iter(kept.chain(fields).copied()))
    }

    pub fn refresh(&self, token: &str) -> Call {
        self.send("token", &[("grant_type", "refresh_token"), ("refresh_token", token)])
    }

    pub fn own_token(&self, fields: Fields<'_>) -> Call {
        self.send("token", &[&[("grant_type", "client_credentials")], fields].concat())
    }

    pub fn poll(&self, device_code: &str) -> Call {
        let grant = "urn:ietf:params:oauth:grant-type:device_code";
        self.send("token", &[("grant_type", grant), ("device_code", device_code)])
    }

    /// Agrees, if the user is asked.
    pub async fn code(&self, browser: &Browser<'_>, fields: Fields<'_>) -> String {
        let mut reply = browser.open(&self.authorize_url(fields)).await;
        if reply.status == 200 {
            reply = browser.press(&reply, "yes").await;
        }
        reply.returned().remove("code").unwrap_or_else(|| panic!("no code: {reply:?}"))
    }

    pub async fn sign_in(&self, browser: &Browser<'_>, fields: Fields<'_>) -> Issued {
        self.exchange(&self.code(browser, fields).await, &[]).await.into()
    }

    /// Tokens that last, for [`API`].
    pub async fn connect(&self, account: &Account) -> Issued {
        let fields = [("scope", "openid offline_access"), ("resource", API)];
        self.sign_in(&self.server.browser(account), &fields).await
    }

    pub async fn assert_works(&self, issued: &Issued) {
        self.server.userinfo(&issued.access).await.expect(200);
        self.refresh(&issued.refresh).await.expect(200);
    }

    pub async fn assert_dead(&self, issued: &Issued) {
        self.server.userinfo(&issued.access).await.expect_error(401, "invalid_token");
        self.server.check_for_api(&issued.access).await.expect(401);
        self.refresh(&issued.refresh).await.expect_error(400, "invalid_grant");
    }
}

impl Browser<'_> {
    pub fn open(&self, url: &str) -> Call {
        self.server.get(url.strip_prefix(URL).unwrap_or(url)).header("cookie", &self.cookie)
    }

    pub fn press(&self, page: &Reply, answer: &str) -> Call {
        self.submit(page, &[("answer", answer)])
    }

    /// The page's one form.
    pub fn submit(&self, page: &Reply, fields: Fields<'_>) -> Call {
        let (action, hidden) = page.form();
        let hidden = Vec::from_iter(hidden.iter().map(|(name, value)| (&**name, &**value)));
        self.server.post_form(&action, &over(&hidden, fields)).header("cookie", &self.cookie)
    }

    /// Types a device's code, and returns the page that follows.
    pub async fn enter(&self, user_code: &str) -> Reply {
        self.submit(&self.open("/oauth/device").await, &[("user_code", user_code)]).await
    }
}

impl Reply {
    /// The query of the redirect.
    #[track_caller]
    pub fn returned(&self) -> BTreeMap<String, String> {
        let url = Url::parse(URL).unwrap().join(self.header("location")).unwrap();
        url.query_pairs().into_owned().collect()
    }

    /// Asserts that the client is sent this error and no code.
    #[track_caller]
    pub fn expect_returned_error(&self, error: &str) {
        let query = self.returned();
        assert_eq!(
            (query.get("error"), query.get("code")),
            (Some(&error.to_owned()), None),
            "{query:?}"
        );
        assert_eq!(query["iss"], URL);
    }

    /// Asserts a page with these words, that leads nowhere by itself.
    #[track_caller]
    pub fn expect_words(&self, status: u16, words: &str) {
        self.expect(status);
        assert!(
            self.header("content-type").starts_with("text/html")
                && !self.headers.contains_key("location")
        );
        assert!(self.text.contains(words), "no {words:?} in {}", self.text);
    }

    /// Asserts a redirect to the sign-in page, and returns where that leads afterwards.
    #[track_caller]
    pub fn expect_sign_in(&self) -> String {
        assert!(self.header("location").starts_with("/account/sign-in?"), "{self:?}");
        self.returned()["return_to"].clone()
    }

    /// The action and the hidden fields.
    #[track_caller]
    pub fn form(&self) -> (String, Vec<(String, String)>) {
        let quoted = |text: &str, name: &str| {
            let rest =
                text.split_once(&format!(" {name}=\"")).unwrap_or_else(|| panic!("{self:?}")).1;
            rest.split('"').next().unwrap().replace("&#38;", "&")
        };
        let hidden = self.text.split("<input type=\"hidden\"").skip(1);
        let fields = hidden.map(|input| (quoted(input, "name"), quoted(input, "value")));
        (quoted(&self.text, "action"), fields.collect())
    }
}
