//! One parser for each kind of setting. A message completes the sentence "VARIABLE …".

use std::{net::IpAddr, time::Duration};

use ipnet::IpNet;
use jsonwebtoken::Algorithm;
use url::Url;

use super::{OrgMakers, Policy, RequireMfa};
use crate::{
    Error, Result,
    clock::days,
    values::{Email, Origin, Password},
};

type Parsed<T> = std::result::Result<T, String>;

pub(super) struct Variables<'a>(pub(super) &'a dyn Fn(&str) -> Option<String>);

impl Variables<'_> {
    pub(super) fn text(&self, name: &str) -> Option<String> {
        let value = (self.0)(name)?;
        Some(value.trim().to_owned()).filter(|value| !value.is_empty())
    }

    pub(super) fn get<T>(
        &self,
        name: &str,
        parse: impl Fn(&str) -> Parsed<T>,
    ) -> Result<Option<T>> {
        let parsed = self.text(name).map(|value| parse(&value)).transpose();
        parsed.map_err(|problem| bad(name, &problem))
    }

    pub(super) fn list<T>(&self, name: &str, parse: impl Fn(&str) -> Parsed<T>) -> Result<Vec<T>> {
        let text = self.text(name).unwrap_or_default();
        text.split([',', ' '])
            .filter(|item| !item.is_empty())
            .map(|item| {
                parse(item)
                    .map_err(|problem| bad(name, &format!("has \"{item}\", which {problem}")))
            })
            .collect()
    }

    /// For a list that restricts: commas with nothing between them must not lift the restriction.
    pub(super) fn filled_list<T>(
        &self,
        name: &str,
        parse: impl Fn(&str) -> Parsed<T>,
    ) -> Result<Vec<T>> {
        let list = self.list(name, parse)?;
        if list.is_empty() && self.text(name).is_some() {
            return Err(bad(name, "has only commas"));
        }
        Ok(list)
    }
}

pub(super) fn bad(name: &str, problem: &str) -> Error {
    Error::Internal(format!("{name} {problem}"))
}

pub(super) fn policy(text: &str) -> Parsed<Policy> {
    match text.to_ascii_lowercase().as_str() {
        "standard" => Ok(Policy::Standard),
        "strict" => Ok(Policy::Strict),
        _ => Err("must be standard or strict".into()),
    }
}

pub(super) fn switch(text: &str) -> Parsed<bool> {
    match text.to_ascii_lowercase().as_str() {
        "on" => Ok(true),
        "off" => Ok(false),
        _ => Err("must be on or off".into()),
    }
}

pub(super) fn open_or_closed(text: &str) -> Parsed<bool> {
    match text.to_ascii_lowercase().as_str() {
        "open" => Ok(true),
        "closed" => Ok(false),
        _ => Err("must be open or closed".into()),
    }
}

pub(super) fn require_mfa(text: &str) -> Parsed<RequireMfa> {
    match text.to_ascii_lowercase().as_str() {
        "none" => Ok(RequireMfa::None),
        "admins" => Ok(RequireMfa::Admins),
        "all" => Ok(RequireMfa::All),
        _ => Err("must be none, admins or all".into()),
    }
}

pub(super) fn org_makers(text: &str) -> Parsed<OrgMakers> {
    match text.to_ascii_lowercase().as_str() {
        "off" => Ok(OrgMakers::Nobody),
        "admins" => Ok(OrgMakers::Admins),
        "users" => Ok(OrgMakers::Users),
        _ => Err("must be off, admins or users".into()),
    }
}

pub(super) fn mail_domain(text: &str) -> Parsed<String> {
    Email::parse_domain(text)
        .ok_or_else(|| "must be a domain with no wildcard, such as example.com".into())
}

pub(super) fn algorithm(text: &str) -> Parsed<Algorithm> {
    match text.to_ascii_uppercase().as_str() {
        "RS256" => Ok(Algorithm::RS256),
        "HS256" => Ok(Algorithm::HS256),
        "HS512" => Ok(Algorithm::HS512),
        _ => Err("must be RS256, HS256 or HS512".into()),
    }
}

pub(super) fn seconds(least: Duration) -> impl Fn(&str) -> Parsed<Duration> {
    const MOST: Duration = days(3650);
    move |text| {
        let duration = text.parse().ok().map(Duration::from_secs);
        duration.filter(|duration| (least..=MOST).contains(duration)).ok_or_else(|| {
            format!(
                "must be a whole number of seconds from {} to {}",
                least.as_secs(),
                MOST.as_secs()
            )
        })
    }
}

pub(super) fn password_length(text: &str) -> Parsed<usize> {
    let length = text.parse().ok().filter(|length| (6..=Password::MAX_CHARS).contains(length));
    length.ok_or_else(|| format!("must be a number from 6 to {}", Password::MAX_CHARS))
}

pub(super) fn web_url(text: &str) -> Parsed<String> {
    match Url::parse(text) {
        Ok(url) if matches!(url.scheme(), "http" | "https") => Ok(text.to_owned()),
        _ => Err("must be an http or https URL".into()),
    }
}

pub(super) fn public_url(text: &str) -> Parsed<String> {
    let origin = Some(Origin::parse(text)?).filter(Origin::is_web);
    origin.map(|origin| origin.to_string()).ok_or_else(|| "must be an http or https origin".into())
}

/// Any scheme is allowed, for the deep links of native apps.
pub(super) fn link_url(text: &str) -> Parsed<String> {
    if text.contains("{token}") && Url::parse(text).is_ok() {
        return Ok(text.to_owned());
    }
    Err("must be a URL that contains {token}".into())
}

pub(super) fn sender(text: &str) -> Parsed<String> {
    let email = Email::parse(text)
        .map_err(|_| "must be a bare email address, such as no-reply@example.com")?;
    // SES identities are case-sensitive, so an ASCII address stays as it was written.
    Ok(if text.is_ascii() { text.to_owned() } else { email.to_string() })
}

pub(super) fn app_name(text: &str) -> Parsed<String> {
    if text.chars().count() > 64 || text.chars().any(char::is_control) {
        return Err("must be one line of at most 64 characters".into());
    }
    Ok(text.to_owned())
}

pub(super) fn color(text: &str) -> Parsed<String> {
    match text.strip_prefix('#') {
        Some(hex) if hex.len() == 6 && hex.bytes().all(|byte| byte.is_ascii_hexdigit()) => {
            Ok(text.to_ascii_lowercase())
        }
        _ => Err("must be a colour such as #4f46e5".into()),
    }
}

pub(super) fn domain(text: &str) -> Parsed<String> {
    idna::domain_to_ascii_strict(text).map_err(|_| "must be a domain, such as example.com".into())
}

pub(super) fn network(text: &str) -> Parsed<IpNet> {
    text.parse()
        .or_else(|_| text.parse::<IpAddr>().map(IpNet::from))
        .map_err(|_| "must be an IP address or a CIDR range".into())
}

/// At most 20: each attempt rewrites its network's whole log of attempts, which grows with the
/// factor.
pub(super) fn limit_factor(text: &str) -> Parsed<usize> {
    let factor = text.parse().ok().filter(|factor| (1..=20).contains(factor));
    factor.ok_or_else(|| "must be a whole number from 1 to 20".into())
}

pub(super) fn app_id(example: &'static str) -> impl Fn(&str) -> Parsed<String> {
    move |text| {
        let is_id = text.contains('.')
            && text.chars().all(|c| c.is_ascii_alphanumeric() || "._-".contains(c));
        is_id
            .then(|| text.to_owned())
            .ok_or_else(|| format!("must be an app's id, such as {example}"))
    }
}

pub(super) fn dns_server(text: &str) -> Result<std::net::SocketAddr, String> {
    let address =
        text.parse().or_else(|_| text.parse().map(|ip: std::net::IpAddr| (ip, 53).into()));
    address.map_err(|_| "must be an IP address, with a port if that is not 53".to_owned())
}
