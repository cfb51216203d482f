use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use data_encoding::HEXUPPER_PERMISSIVE;
use url::{Host, Url};

/// An Android app's origin goes on with the SHA-256 of its signing certificate.
const ANDROID: &str = "android:apk-key-hash:";
/// Pages under these schemes belong to no one app.
const SHARED_SCHEMES: [&str; 8] =
    ["about", "blob", "data", "file", "ftp", "javascript", "ws", "wss"];

super::text_type! {
    /// Who a page or an app is: scheme, host and port, as a browser writes them in `Origin`.
    Origin
}

impl Origin {
    /// A web origin, or an app's own, such as `capacitor://localhost`.
    pub fn parse(text: &str) -> Result<Self, String> {
        if text.eq_ignore_ascii_case("null") {
            return Err("is the origin of every sandboxed page, and cannot be allowed".into());
        }
        let Some(url) = Url::parse(text).ok().filter(Url::has_host) else {
            return Err("must have a scheme and a host, such as https://app.example.com".into());
        };
        if SHARED_SCHEMES.contains(&url.scheme()) {
            return Err("must have the scheme http or https, or an app's own".into());
        }
        let has_path = !matches!(url.path(), "" | "/") || url.query().or(url.fragment()).is_some();
        Self::without_path(&url).filter(|_| !has_path).ok_or_else(|| {
            "must be an origin with no path or wildcard, such as https://app.example.com".into()
        })
    }

    /// Also takes an Android app's origin, with its hash in base64 or as `keytool` prints it.
    pub(crate) fn parse_for_passkeys(text: &str) -> Result<Self, String> {
        let Some(hash) = text.strip_prefix(ANDROID) else { return Self::parse(text) };
        let hash = match HEXUPPER_PERMISSIVE.decode(hash.replace(':', "").as_bytes()) {
            Ok(bytes) if bytes.len() == 32 => BASE64_URL_SAFE_NO_PAD.encode(bytes),
            _ => hash.trim_end_matches('=').replace('+', "-").replace('/', "_"),
        };
        if hash.is_empty() || !hash.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c)) {
            return Err("must end in the SHA-256 of the app's signing certificate".into());
        }
        Ok(Self(format!("{ANDROID}{hash}")))
    }

    /// `None` unless the URL is plain http or https.
    pub fn of(url: &Url) -> Option<Self> {
        Self::without_path(url).filter(Self::is_web)
    }

    fn without_path(url: &Url) -> Option<Self> {
        let host = url.host_str()?.to_ascii_lowercase();
        let port = url.port().map(|port| format!(":{port}")).unwrap_or_default();
        let is_plain = url.username().is_empty() && url.password().is_none() && !host.contains('*');
        is_plain.then(|| Self(format!("{}://{host}{port}", url.scheme())))
    }

    pub fn is_web(&self) -> bool {
        self.0.starts_with("http://") || self.0.starts_with("https://")
    }

    pub fn is_loopback(&self) -> bool {
        self.is_web()
            && Url::parse(&self.0).is_ok_and(|url| match url.host() {
                Some(Host::Domain(name)) => name == "localhost" || name.ends_with(".localhost"),
                Some(Host::Ipv4(ip)) => ip.is_loopback(),
                Some(Host::Ipv6(ip)) => ip.is_loopback(),
                None => false,
            })
    }

    /// An Android app's certificate, as `assetlinks.json` writes it.
    pub(crate) fn android_fingerprint(&self) -> Option<String> {
        let hash = BASE64_URL_SAFE_NO_PAD.decode(self.0.strip_prefix(ANDROID)?).ok()?;
        Some(hash.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(":"))
    }
}
