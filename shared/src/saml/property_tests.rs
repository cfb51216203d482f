//! Made-up XML must be refused, and never panic. `tests/api/sso/saml/fuzz.rs` damages signed responses.

use base64::{Engine, prelude::BASE64_STANDARD};
use proptest::prelude::*;

use super::{ASSERTION, Certificate, DSIG, METADATA, PROTOCOL, metadata, response};
use crate::Time;

const NAMES: &str = "p:Response p:Status p:StatusCode a:Assertion a:Issuer a:Subject d:Signature \
    d:SignedInfo d:Reference d:X509Certificate m:EntityDescriptor m:IDPSSODescriptor m:KeyDescriptor \
    m:SingleSignOnService";
const ATTRIBUTES: [&str; 5] = [
    "",
    " ID='é' URI='#é'",
    " Value='urn:oasis:names:tc:SAML:2.0:status:Success'",
    " entityID='' use='signing'",
    " Binding='urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect' Location='x'",
];

fn xml() -> impl Strategy<Value = String> {
    let leaf =
        prop_oneof![".{0,8}", "(xmlns|<!--|-->|<!\\[CDATA\\[|]]>|&#x?[0-9]{0,9};|<\\?|\"|é){0,3}"];
    let tree = leaf.prop_recursive(5, 40, 4, |inner| {
        let name = prop::sample::select(Vec::from_iter(NAMES.split_whitespace()));
        let parts =
            (name, prop::sample::select(&ATTRIBUTES[..]), prop::collection::vec(inner, 0..4));
        parts.prop_map(|(name, attributes, inside)| {
            format!("<{name}{attributes}>{}</{name}>", inside.concat())
        })
    });
    let declared =
        format!("xmlns:p='{PROTOCOL}' xmlns:a='{ASSERTION}' xmlns:d='{DSIG}' xmlns:m='{METADATA}'");
    tree.prop_map(move |inside| format!("<p:Response {declared}>{inside}</p:Response>"))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(2000))]

    #[test]
    fn made_up_xml_is_neither_a_response_nor_metadata(xml in xml()) {
        let expected = response::Expected {
            issuer: "",
            certificates: &[],
            entity_id: "",
            acs_url: "",
            request_id: "",
            now: Time::default(),
        };
        prop_assert!(response::read(&BASE64_STANDARD.encode(&xml), &expected).is_err());
        prop_assert!(metadata::read(&xml).is_err());
    }

    #[test]
    fn made_up_bytes_are_no_certificate(bytes in prop::collection::vec(any::<u8>(), 0..200), text in ".*") {
        prop_assert!(Certificate::parse(&BASE64_STANDARD.encode(bytes)).is_none());
        prop_assert!(Certificate::parse(&text).is_none());
    }
}
