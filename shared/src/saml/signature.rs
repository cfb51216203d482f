//! Which bytes a provider has signed. The library verifies the signature. This module gives it only
//! signatures of SAML's one plain shape, since it would otherwise follow references and run
//! transforms that a stranger chose.

use aws_lc_rs::digest::{self, Algorithm};
use bergshamra::{
    DsigContext, KeysManager, VerifyResult,
    c14n::{C14nMode, canonicalize_doc},
    dsig::verify::verify_all_document,
    keys::loader::load_x509_cert_der,
    xml::nodeset::NodeSet,
};
use uppsala::NodeKind;

use super::{Certificate, DSIG, decode_base64, xml::Element};
use crate::{Check, Result};

pub const IS_AVAILABLE: bool = true;

const ENVELOPED: &str = "http://www.w3.org/2000/09/xmldsig#enveloped-signature";
const EXCLUSIVE: &str = "http://www.w3.org/2001/10/xml-exc-c14n#";
const METHODS_ARE_AT: &str = "http://www.w3.org/2001/04/xmldsig-more#";
/// Neither list has SHA-1, nor this one an HMAC, whose key would be the public certificate.
const METHODS: [&str; 6] =
    ["rsa-sha256", "rsa-sha384", "rsa-sha512", "ecdsa-sha256", "ecdsa-sha384", "ecdsa-sha512"];
const DIGESTS: [(&str, &Algorithm); 3] = [
    ("http://www.w3.org/2001/04/xmlenc#sha256", &digest::SHA256),
    ("http://www.w3.org/2001/04/xmldsig-more#sha384", &digest::SHA384),
    ("http://www.w3.org/2001/04/xmlenc#sha512", &digest::SHA512),
];
const MOST_PREFIX_BYTES: usize = 200;

/// The canonical text of `element`, without its signature, if one of `certificates` has signed just that.
pub(super) fn signed_text(element: Element<'_>, certificates: &[&Certificate]) -> Result<String> {
    let document = element.document;
    // The library looks at each signature of the document, so each must be harmless.
    let all = Element::root(document).into_iter().flat_map(|root| root.all_named("Signature"));
    let shapes = all.map(Shape::of).collect::<Result<Vec<_>>>()?;
    let own = shapes.iter().find(|it| document.parent(it.signature.id) == Some(element.id));
    let own = own.ok_or_else(|| Check::Signature.failed("it is not signed"))?;
    let bytes = own.canonical(element).ok_or_else(misshapen)?;
    if digest::digest(own.digest, &bytes).as_ref() != own.digest_value {
        return Err(Check::Signature.failed("it was changed after it was signed"));
    }
    if !certificates.iter().any(|certificate| own.is_by(certificate, element)) {
        return Err(Check::Certificate.failed("none of the connection's certificates signed it"));
    }
    String::from_utf8(bytes).map_err(|_| misshapen())
}

fn misshapen() -> crate::Error {
    Check::Signature.failed("a signature must be enveloped, with one reference to its parent's ID")
}

/// A signature over the element that holds it, and over nothing else.
struct Shape<'a> {
    signature: Element<'a>,
    canonicalization: C14nMode,
    prefixes: Vec<&'a str>,
    digest: &'static Algorithm,
    digest_value: Vec<u8>,
}

impl<'a> Shape<'a> {
    fn of(signature: Element<'a>) -> Result<Self> {
        let info = signature.child(DSIG, "SignedInfo").filter(|_| is_plain(signature));
        let reference = info.and_then(|info| info.child(DSIG, "Reference"));
        let (info, reference) = info.zip(reference).ok_or_else(misshapen)?;
        let algorithm = |of: Element<'a>, name| of.child(DSIG, name)?.attribute("Algorithm");
        let method = algorithm(info, "SignatureMethod").and_then(|it| it.strip_prefix(METHODS_ARE_AT));
        let digest = DIGESTS.iter().find(|(uri, _)| Some(*uri) == algorithm(reference, "DigestMethod"));
        match digest.filter(|_| method.is_some_and(|method| METHODS.contains(&method))) {
            Some((_, digest)) => Self::with(signature, reference, digest).ok_or_else(misshapen),
            None => Err(Check::Algorithm.failed("the signature and its digest must use SHA-256 or better")),
        }
    }

    fn with(signature: Element<'a>, reference: Element<'a>, digest: &'static Algorithm) -> Option<Self> {
        let parent = Element { id: signature.document.parent(signature.id)?, ..signature };
        let id = reference.attribute("URI")?.strip_prefix('#')?;
        let is_a_name = id.chars().all(|c| c.is_alphanumeric() || "_-.:".contains(c));
        let transforms = Vec::from_iter(reference.child(DSIG, "Transforms")?.children(DSIG, "Transform"));
        let [first, second] = transforms[..] else { return None };
        let is_sound = is_a_name
            && parent.attribute("ID") == Some(id)
            && first.attribute("Algorithm") == Some(ENVELOPED)
            && signature.all_named("Transform").count() == 2
            && signature.all_named("Reference").count() == 1;
        let prefixes = second.child(EXCLUSIVE, "InclusiveNamespaces");
        let prefixes = prefixes.and_then(|it| it.attribute("PrefixList")).unwrap_or_default();
        Some(Self {
            signature,
            canonicalization: C14nMode::from_uri(second.attribute("Algorithm")?).filter(|_| is_sound)?,
            prefixes: prefixes.split_ascii_whitespace().collect(),
            digest,
            digest_value: decode_base64(&reference.child(DSIG, "DigestValue")?.text())?,
        })
    }

    fn canonical(&self, element: Element<'_>) -> Option<Vec<u8>> {
        let document = element.document;
        let own = NodeSet::tree_without_comments(self.signature.id, document);
        let nodes = NodeSet::tree_without_comments(element.id, document).subtract(&own);
        canonicalize_doc(document, self.canonicalization, Some(&nodes), &self.prefixes).ok()
    }

    /// The key is the only one that the library is given. One in `KeyInfo` counts for nothing.
    fn is_by(&self, certificate: &Certificate, element: Element<'_>) -> bool {
        let Some(key) = certificate.der().and_then(|der| load_x509_cert_der(&der).ok()) else {
            return false;
        };
        let mut keys = KeysManager::new();
        keys.add_key(key);
        let results = verify_all_document(&DsigContext::new(keys), element.document);
        results.into_iter().flatten().any(|result| match result {
            VerifyResult::Valid { signature_node, references, .. } => {
                signature_node == self.signature.id
                    && matches!(&references[..], [it] if it.digest_verified && it.resolved_node == Some(element.id))
            }
            VerifyResult::Invalid { .. } => false,
        })
    }
}

/// Comments and attributes of other namespaces are how two readers come to see different signatures.
fn is_plain(signature: Element<'_>) -> bool {
    let document = signature.document;
    let is_plain = |id| match document.node_kind(id) {
        Some(NodeKind::Element(element)) => element.attributes.iter().all(|it| {
            it.name.namespace_uri.is_none() && it.value.len() <= MOST_PREFIX_BYTES
        }),
        Some(NodeKind::Text(_)) => true,
        _ => false,
    };
    signature.is(DSIG, "Signature") && document.descendants(signature.id).into_iter().all(is_plain)
}
