use url::{Host, Url};

super::text_type! {
    /// Scheme, host and port, as a browser writes them in `Origin`.
    Origin
}

impl Origin {
    pub fn parse(text: &str) -> Result<Self, String> {
        Url::parse(text)
            .ok()
            .filter(|url| url.path() == "/" && url.query().is_none() && url.fragment().is_none())
            .and_then(|url| Self::of(&url))
            .ok_or_else(|| {
                "must be an origin with no path or wildcard, such as https://app.example.com".into()
            })
    }

    /// `None` unless the URL is plain http or https.
    pub fn of(url: &Url) -> Option<Self> {
        let origin = url.origin().ascii_serialization();
        let is_plain = matches!(url.scheme(), "http" | "https")
            && url.username().is_empty()
            && url.password().is_none()
            && !origin.contains('*');
        is_plain.then_some(Self(origin))
    }

    pub fn is_loopback(&self) -> bool {
        Url::parse(&self.0).is_ok_and(|url| match url.host() {
            Some(Host::Domain(name)) => name == "localhost" || name.ends_with(".localhost"),
            Some(Host::Ipv4(ip)) => ip.is_loopback(),
            Some(Host::Ipv6(ip)) => ip.is_loopback(),
            None => false,
        })
    }
}
