//! Settings from environment variables. `docs/settings.md` describes each one.

mod clients;
mod cognito;
mod native_apps;
mod pages;
mod parse;
mod platform;
mod policy;
mod secrets;
mod surface_defaults;

use std::{net::SocketAddr, sync::OnceLock, time::Duration};

use ipnet::IpNet;
use jsonwebtoken::Algorithm;
use url::Url;

use self::parse::Variables;
pub use self::{
    clients::ClientSettings,
    native_apps::AndroidApps,
    pages::PageSettings,
    platform::Platform,
    policy::{OrgMakers, Policy, RequireMfa, Surface},
};
pub(crate) use self::{
    cognito::CognitoPool,
    secrets::{SecretSource, SharedSecret, check_secret_length},
};
use crate::{
    Error, Result,
    clock::{days, hours},
    values::{Destination, Origin},
};

#[derive(Clone)]
pub struct Tables {
    pub accounts: String,
    pub keys: String,
    pub limits: String,
}

pub struct Settings {
    pub platform: Platform,
    pub policy: Policy,
    pub compat_apis: bool,
    pub is_sign_up_open: bool,
    /// Empty for any.
    pub(crate) sign_up_domains: Vec<String>,
    pub require_mfa: RequireMfa,
    pub org_makers: OrgMakers,
    pub(crate) breached_passwords: Option<Destination>,
    /// `None` for the machine's own.
    pub(crate) dns_server: Option<SocketAddr>,
    pub(crate) cognito: Option<CognitoPool>,
    pub app_name: String,
    pub accent_color: String,
    pub pages: PageSettings,
    pub cors_origins: Vec<Origin>,
    pub tables: Tables,
    pub dynamodb_endpoint: Option<String>,
    public_url: OnceLock<String>,
    issuer: Option<String>,
    access_ttl: Option<Duration>,
    refresh_ttl: Option<Duration>,
    password_min_length: Option<usize>,
    pub(crate) audience: String,
    pub(crate) session_ttl: Duration,
    pub(crate) refresh_grace: Duration,
    pub(crate) key_rotation_interval: Duration,
    pub(crate) rate_limits: bool,
    pub(crate) network_limit_factor: usize,
    pub(crate) exempt_networks: Vec<IpNet>,
    pub(crate) trusted_proxies: Vec<IpNet>,
    pub(crate) root_secret: Option<SecretSource>,
    pub(crate) shared_secret: Option<SharedSecret>,
    pub mail_from: String,
    pub(crate) ses_configuration_set: Option<String>,
    verify_url: Option<String>,
    reset_url: Option<String>,
    pub(crate) login_link_url: Option<String>,
    pub(crate) passkey_rp_id: Option<String>,
    pub(crate) passkey_origins: Vec<Origin>,
    android_apps: Vec<String>,
    pub apple_apps: Vec<String>,
    pub clients: ClientSettings,
    pub event_bus: Option<String>,
    pub(crate) hook_sender: Option<String>,
}

impl Settings {
    /// An empty variable counts as unset, because CloudFormation passes unused parameters so.
    pub fn read(platform: Platform, lookup: &dyn Fn(&str) -> Option<String>) -> Result<Self> {
        let vars = Variables(lookup);
        let table = |name: &str, default: &str| vars.text(name).unwrap_or(default.to_owned());
        let seconds = |name: &str, least: Duration| vars.get(name, parse::seconds(least));
        let one_second = Duration::from_secs(1);
        let public_url = vars.get("LATCHKEY_PUBLIC_URL", parse::public_url)?;
        let mail_from = match (vars.get("LATCHKEY_MAIL_FROM", parse::sender)?, platform) {
            (Some(sender), _) => sender,
            (None, Platform::Local) => "no-reply@latchkey.localhost".to_owned(),
            (None, Platform::Aws) => return Err(parse::bad("LATCHKEY_MAIL_FROM", "is required")),
        };
        let settings = Self {
            platform,
            policy: vars.get("LATCHKEY_POLICY", parse::policy)?.unwrap_or(Policy::Standard),
            compat_apis: vars.get("LATCHKEY_COMPAT_APIS", parse::switch)?.unwrap_or(true),
            is_sign_up_open: vars.get("LATCHKEY_SIGN_UP", parse::open_or_closed)?.unwrap_or(true),
            sign_up_domains: vars.filled_list("LATCHKEY_SIGN_UP_DOMAINS", parse::mail_domain)?,
            require_mfa: vars
                .get("LATCHKEY_REQUIRE_MFA", parse::require_mfa)?
                .unwrap_or(RequireMfa::None),
            org_makers: vars.get("LATCHKEY_ORGS", parse::org_makers)?.unwrap_or(OrgMakers::Nobody),
            breached_passwords: vars.get("LATCHKEY_BREACHED_PASSWORDS_URL", |text| {
                Destination::parse(text, platform)
            })?,
            dns_server: vars.get("LATCHKEY_DNS_SERVER", parse::dns_server)?,
            cognito: CognitoPool::read(&vars)?,
            app_name: vars.get("LATCHKEY_APP_NAME", parse::app_name)?.unwrap_or("Latchkey".into()),
            accent_color: vars
                .get("LATCHKEY_ACCENT_COLOR", parse::color)?
                .unwrap_or("#4f46e5".into()),
            pages: PageSettings::read(&vars)?,
            cors_origins: vars.list("LATCHKEY_CORS_ORIGINS", Origin::parse)?,
            tables: Tables {
                accounts: table("LATCHKEY_ACCOUNTS_TABLE", "latchkey-accounts"),
                keys: table("LATCHKEY_KEYS_TABLE", "latchkey-keys"),
                limits: table("LATCHKEY_LIMITS_TABLE", "latchkey-limits"),
            },
            dynamodb_endpoint: vars.get("LATCHKEY_DYNAMODB_ENDPOINT", parse::web_url)?,
            public_url: public_url.map(OnceLock::from).unwrap_or_default(),
            issuer: vars.text("LATCHKEY_ISSUER"),
            access_ttl: seconds("LATCHKEY_ACCESS_TTL", one_second)?,
            password_min_length: vars
                .get("LATCHKEY_PASSWORD_MIN_LENGTH", parse::password_length)?,
            audience: vars.text("LATCHKEY_AUDIENCE").unwrap_or("latchkey".into()),
            refresh_ttl: seconds("LATCHKEY_REFRESH_TTL", one_second)?,
            session_ttl: seconds("LATCHKEY_SESSION_TTL", one_second)?.unwrap_or(days(30)),
            refresh_grace: seconds("LATCHKEY_REFRESH_GRACE", Duration::ZERO)?
                .unwrap_or(Duration::from_secs(30)),
            key_rotation_interval: seconds("LATCHKEY_KEY_ROTATION_INTERVAL", hours(24))?
                .unwrap_or(days(90)),
            rate_limits: vars.get("LATCHKEY_RATE_LIMITS", parse::switch)?.unwrap_or(true),
            network_limit_factor: vars
                .get("LATCHKEY_CLIENT_LIMIT_FACTOR", parse::limit_factor)?
                .unwrap_or(1),
            exempt_networks: vars.list("LATCHKEY_EXEMPT_NETWORKS", parse::network)?,
            trusted_proxies: vars.list("LATCHKEY_TRUSTED_PROXIES", parse::network)?,
            root_secret: SecretSource::read(
                &vars,
                "LATCHKEY_ROOT_SECRET",
                "LATCHKEY_ROOT_SECRET_ARN",
            ),
            shared_secret: SharedSecret::read(&vars)?,
            mail_from,
            ses_configuration_set: vars.text("LATCHKEY_SES_CONFIGURATION_SET"),
            verify_url: vars.get("LATCHKEY_VERIFY_URL", parse::link_url)?,
            reset_url: vars.get("LATCHKEY_RESET_URL", parse::link_url)?,
            login_link_url: vars.get("LATCHKEY_LOGIN_LINK_URL", parse::link_url)?,
            passkey_rp_id: vars.get("LATCHKEY_PASSKEY_RP_ID", parse::domain)?,
            passkey_origins: vars.list("LATCHKEY_PASSKEY_ORIGINS", Origin::parse_for_passkeys)?,
            android_apps: vars.list("LATCHKEY_ANDROID_APPS", parse::app_id("com.example.app"))?,
            apple_apps: vars
                .list("LATCHKEY_APPLE_APPS", parse::app_id("ABCDE12345.com.example.app"))?,
            clients: ClientSettings::read(&vars)?,
            event_bus: vars.text("LATCHKEY_EVENT_BUS"),
            hook_sender: vars.text("LATCHKEY_HOOK_SENDER"),
        };
        settings.check_passkey_domain()?;
        settings.android_apps().check()?;
        settings.clients.check_resources(&settings.audience)?;
        Ok(settings)
    }

    /// Browsers use a passkey only on its domain and below it.
    fn check_passkey_domain(&self) -> Result<()> {
        let Some(domain) = &self.passkey_rp_id else { return Ok(()) };
        let local_url = (self.platform == Platform::Local).then_some("http://localhost");
        let origins = self.public_url().ok().or(local_url).into_iter();
        let mut origins = origins.chain(self.passkey_origins.iter().map(Origin::as_str));
        let is_on_domain = |origin: &str| {
            let host = Url::parse(origin).ok().and_then(|url| Some(format!(".{}", url.domain()?)));
            host.is_some_and(|host| host.ends_with(&format!(".{domain}")))
        };
        if origins.any(is_on_domain) {
            return Ok(());
        }
        let problem =
            "must be a domain of LATCHKEY_PUBLIC_URL or of one of LATCHKEY_PASSKEY_ORIGINS";
        Err(parse::bad("LATCHKEY_PASSKEY_RP_ID", problem))
    }

    pub fn is_strict(&self) -> bool {
        self.policy == Policy::Strict
    }

    pub fn has_orgs(&self) -> bool {
        self.org_makers != OrgMakers::Nobody
    }

    pub fn lets_users_make_orgs(&self) -> bool {
        self.org_makers == OrgMakers::Users
    }

    /// Supplies the API's own URL, which counts only when `LATCHKEY_PUBLIC_URL` is unset.
    /// It must come from the platform, never from a request header.
    pub fn default_public_url(&self, url: impl FnOnce() -> String) {
        self.public_url.get_or_init(url);
    }

    /// An origin, with no path or trailing slash.
    pub fn public_url(&self) -> Result<&str> {
        let url = self.public_url.get().map(String::as_str);
        url.ok_or_else(|| parse::bad("LATCHKEY_PUBLIC_URL", "is required here"))
    }

    /// Where a verification link leads, with `{token}` still to be filled in.
    pub fn verify_page_url(&self) -> Result<String> {
        self.page_url(&self.verify_url, "verify-email")
    }

    pub(crate) fn reset_page_url(&self) -> Result<String> {
        self.page_url(&self.reset_url, "reset-password")
    }

    pub(crate) fn page_url(&self, apps_own: &Option<String>, hosted_page: &str) -> Result<String> {
        match apps_own {
            Some(url) => Ok(url.clone()),
            None => Ok(format!("{}/account/{hosted_page}?token={{token}}", self.public_url()?)),
        }
    }

    /// OAuth is off under a shared secret, since a client that could verify tokens could also forge
    /// them.
    pub fn require_oauth(&self) -> Result<()> {
        if self.shared_secret.is_some() { Err(Error::OAuthOff) } else { Ok(()) }
    }

    /// The URL of an endpoint of the provider.
    pub fn oauth_url(&self, endpoint: &str) -> Result<String> {
        Ok(format!("{}/oauth/{endpoint}", self.public_url()?))
    }

    pub fn android_apps(&self) -> AndroidApps<'_> {
        let fingerprints = self.passkey_origins.iter().filter_map(Origin::android_fingerprint);
        AndroidApps { packages: &self.android_apps, fingerprints: fingerprints.collect() }
    }

    /// Black or white, whichever reads better on the accent colour.
    pub fn accent_text_color(&self) -> &'static str {
        let rgb =
            u32::from_str_radix(self.accent_color.trim_start_matches('#'), 16).unwrap_or_default();
        let [_, red, green, blue] = rgb.to_be_bytes().map(u32::from);
        if 299 * red + 587 * green + 114 * blue > 140_000 { "#000000" } else { "#ffffff" }
    }

    pub fn issuer(&self) -> Result<&str> {
        self.issuer.as_deref().map_or_else(|| self.public_url(), Ok)
    }

    pub fn algorithm(&self) -> Algorithm {
        self.shared_secret.as_ref().map_or(Algorithm::RS256, |shared| shared.algorithm)
    }

    /// Whether a page on `origin` may read our answers, use the cookie and be returned to.
    pub fn allows_origin(&self, origin: &Origin) -> bool {
        self.public_url().is_ok_and(|own| own == origin.as_str())
            || self.cors_origins.contains(origin)
            || (self.allows_any_loopback_origin() && origin.is_loopback())
    }

    pub fn allows_any_loopback_origin(&self) -> bool {
        self.platform == Platform::Local && self.cors_origins.is_empty()
    }
}
