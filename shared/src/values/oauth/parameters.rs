use crate::{OAuthCode::InvalidRequest, Result};

/// A query or a form. It can hold a secret, and so has no `Debug`.
pub struct Parameters(Vec<(String, String)>);

impl Parameters {
    /// OAuth takes a parameter with no value for one that was not sent.
    pub fn parse(encoded: &[u8]) -> Self {
        let pairs = url::form_urlencoded::parse(encoded).into_owned();
        Self(pairs.filter(|(_, value)| !value.is_empty()).collect())
    }

    /// Fails if it was sent twice, since a proxy or a log might then see another value than we do.
    pub fn get(&self, name: &str) -> Result<Option<&str>> {
        match self.each(name)[..] {
            [] => Ok(None),
            [value] => Ok(Some(value)),
            _ => Err(InvalidRequest.because(format!("{name} is given more than once"))),
        }
    }

    pub fn required(&self, name: &str) -> Result<&str> {
        self.get(name)?.ok_or_else(|| InvalidRequest.because(format!("{name} is required")))
    }

    pub(crate) fn each(&self, name: &str) -> Vec<&str> {
        self.0.iter().filter(|(key, _)| key == name).map(|(_, value)| value.as_str()).collect()
    }

    pub fn encode(&self) -> String {
        url::form_urlencoded::Serializer::new(String::new()).extend_pairs(&self.0).finish()
    }
}
