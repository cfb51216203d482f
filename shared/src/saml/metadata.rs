//! Reading a provider's metadata. An admin's word, or TLS, vouches for it, so its signature is not checked.

use super::{
    Certificate, DSIG, METADATA,
    xml::{self, Element},
};

const REDIRECT: &str = "urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect";

pub(crate) struct Described {
    pub(crate) entity_id: String,
    pub(crate) sso_url: String,
    pub(crate) certificates: Vec<Certificate>,
}

/// The error completes the sentence "The XML …".
pub(crate) fn read(text: &str) -> Result<Described, &'static str> {
    let document = xml::parse(text)?;
    // Entra's and ADFS's metadata describe other roles too, with keys of their own.
    let roles =
        Element::root(&document).into_iter().flat_map(|root| root.all_named("IDPSSODescriptor"));
    let role = match Vec::from_iter(roles.filter(|role| role.is(METADATA, "IDPSSODescriptor")))[..]
    {
        [only] => only,
        [] => return Err("describes no identity provider"),
        _ => return Err("describes several identity providers"),
    };
    let entity = document.parent(role.id).map(|id| Element { id, ..role });
    let entity_id =
        entity.and_then(|entity| entity.attribute("entityID")).ok_or("has no entityID")?;
    let mut services = role.children(METADATA, "SingleSignOnService");
    let service = services.find(|service| service.attribute("Binding") == Some(REDIRECT));
    let sso_url = service.and_then(|service| service.attribute("Location"));
    let sso_url = sso_url.ok_or("has no sign-in URL with the HTTP-Redirect binding")?;
    let certificates = certificates(role)?;
    Ok(Described {
        entity_id: entity_id.trim().to_owned(),
        sso_url: sso_url.to_owned(),
        certificates,
    })
}

fn certificates(role: Element<'_>) -> Result<Vec<Certificate>, &'static str> {
    let keys = role.children(METADATA, "KeyDescriptor");
    let for_signing = keys.filter(|key| key.attribute("use").is_none_or(|it| it == "signing"));
    // Any after a key's first are its issuers'.
    let own = for_signing.filter_map(|key| {
        key.all_named("X509Certificate").find(|it| it.is(DSIG, "X509Certificate"))
    });
    let parsed: Option<Vec<_>> = own.map(|it| Certificate::parse(&it.text())).collect();
    let parsed = parsed.ok_or("has a certificate that cannot be read")?;
    if parsed.is_empty() { Err("has no signing certificate") } else { Ok(parsed) }
}
