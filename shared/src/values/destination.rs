use serde::{Deserialize, Serialize};
use url::Url;

use super::{Origin, trim_pasted};
use crate::settings::Platform;

/// A URL that an admin or a setting has told Latchkey to call. It may hold a secret: never log it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Destination(String);

impl Destination {
    pub const MAX_BYTES: usize = 2000;

    /// The error completes the sentence "The URL …".
    pub fn parse(text: &str, platform: Platform) -> Result<Self, String> {
        let url = Url::parse(trim_pasted(text)).ok().filter(Url::has_host);
        let url = url.ok_or("must be a whole URL, such as https://example.com/path")?;
        if !url.username().is_empty() || url.password().or(url.fragment()).is_some() {
            return Err("must have no user name, password or fragment".into());
        }
        let is_local = platform == Platform::Local;
        let is_loopback = Origin::of(&url).is_some_and(|origin| origin.is_loopback());
        if url.scheme() != "https" && !(is_local && is_loopback) {
            let exception = if is_local { ", or with http:// and a loopback host" } else { "" };
            return Err(format!("must start with https://{exception}"));
        }
        if url.as_str().len() > Self::MAX_BYTES || url.as_str().parse::<http::Uri>().is_err() {
            return Err(format!("must be a valid URL of at most {} bytes", Self::MAX_BYTES));
        }
        Ok(Self(url.into()))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// With one more segment on its path.
    pub(crate) fn below(&self, segment: &str) -> String {
        let (path, query) = self.0.split_at(self.0.find('?').unwrap_or(self.0.len()));
        format!("{}/{segment}{query}", path.trim_end_matches('/'))
    }
}
