//! SAML 2.0, as a service provider speaks it. It knows no account.
//!
//! | Module | Does |
//! |---|---|
//! | `xml` | Refuses a document that is costly to parse, and parses the rest |
//! | `signature` | Gives the bytes that a provider's key has signed |
//! | `response` | Checks a response, and reads the person from those bytes alone |
//! | `metadata`, `certificate` | Read what describes a provider |
//! | `messages` | Writes our request and our metadata. It is the only one that a sign-in's start needs |

pub(crate) mod messages;
pub(crate) mod metadata;
pub(crate) mod response;

mod certificate;
#[cfg(test)]
mod property_tests;
mod xml;

pub use self::{certificate::Certificate, signature::IS_AVAILABLE};

// The same platforms as in Cargo.toml. The library does not build on any other.
cfg_select! {
    all(
        any(target_os = "linux", target_os = "macos"),
        any(target_arch = "x86_64", target_arch = "aarch64")
    ) => {
        mod signature;
    }
    _ => {
        #[path = "no_signature.rs"]
        mod signature;
    }
}

const ASSERTION: &str = "urn:oasis:names:tc:SAML:2.0:assertion";
const PROTOCOL: &str = "urn:oasis:names:tc:SAML:2.0:protocol";
const METADATA: &str = "urn:oasis:names:tc:SAML:2.0:metadata";
const DSIG: &str = "http://www.w3.org/2000/09/xmldsig#";

/// Base64 as XML and PEM have it, in lines.
fn decode_base64(text: &str) -> Option<Vec<u8>> {
    use base64::{Engine, prelude::BASE64_STANDARD};
    BASE64_STANDARD.decode(String::from_iter(text.split_ascii_whitespace())).ok()
}
