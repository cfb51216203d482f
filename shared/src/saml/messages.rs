//! What we write. Both are plain text, so a function that only sends them links no XML parser.

use askama::filters::{Html, escape};
use base64::{Engine, prelude::BASE64_STANDARD};
use url::Url;

use super::{ASSERTION, METADATA, PROTOCOL};
use crate::{Error, Result, Time};

const POST: &str = "urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST";

pub(crate) struct Request<'a> {
    pub(crate) id: &'a str,
    pub(crate) entity_id: &'a str,
    pub(crate) acs_url: &'a str,
    pub(crate) sso_url: &'a str,
    pub(crate) now: Time,
}

impl Request<'_> {
    /// It asks for no format of NameID, since Entra would obey and Okta would have to match.
    pub(crate) fn url(&self, relay_state: &str) -> Result<String> {
        let (id, now) = (self.id, self.now);
        let [entity_id, acs_url, sso_url] =
            [self.entity_id, self.acs_url, self.sso_url].map(escaped);
        let xml = format!(
            "<samlp:AuthnRequest xmlns:samlp=\"{PROTOCOL}\" xmlns:saml=\"{ASSERTION}\" ID=\"{id}\" \
             Version=\"2.0\" IssueInstant=\"{now}\" Destination=\"{sso_url}\" \
             AssertionConsumerServiceURL=\"{acs_url}\" ProtocolBinding=\"{POST}\">\
             <saml:Issuer>{entity_id}</saml:Issuer></samlp:AuthnRequest>"
        );
        let encoded =
            BASE64_STANDARD.encode(miniz_oxide::deflate::compress_to_vec(xml.as_bytes(), 1));
        let mut url =
            Url::parse(self.sso_url).map_err(Error::internal("a provider's URL does not parse"))?;
        url.query_pairs_mut()
            .extend_pairs([("SAMLRequest", &*encoded), ("RelayState", relay_state)]);
        Ok(url.into())
    }
}

/// It has no key, so a provider knows that it cannot encrypt.
pub(crate) fn metadata(entity_id: &str, acs_url: &str) -> String {
    let [entity_id, acs_url] = [entity_id, acs_url].map(escaped);
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<md:EntityDescriptor xmlns:md="{METADATA}" entityID="{entity_id}">
  <md:SPSSODescriptor protocolSupportEnumeration="{PROTOCOL}" AuthnRequestsSigned="false" WantAssertionsSigned="true">
    <md:AssertionConsumerService Binding="{POST}" Location="{acs_url}" index="0" isDefault="true"/>
  </md:SPSSODescriptor>
</md:EntityDescriptor>
"#
    )
}

fn escaped(text: &str) -> String {
    let Ok(escaped) = escape(text, Html);
    escaped.0.to_string()
}
