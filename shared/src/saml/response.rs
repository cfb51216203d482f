//! Checking a provider's response. Whatever is believed is parsed again from the bytes that were
//! signed, so nothing that was put around or inside them can be read by mistake.

use std::{collections::BTreeMap, time::Duration};

use super::{
    ASSERTION, Certificate, DSIG, PROTOCOL, decode_base64, signature,
    xml::{self, Element},
};
use crate::{Check, Error, Result, Time, clock::minutes};

/// Entra does not backdate its assertions, and a provider's clock may be off.
const CLOCK_SKEW: Duration = minutes(2);
const SUCCESS: &str = "urn:oasis:names:tc:SAML:2.0:status:Success";
const BEARER: &str = "urn:oasis:names:tc:SAML:2.0:cm:bearer";
const TRANSIENT: &str = "urn:oasis:names:tc:SAML:2.0:nameid-format:transient";

/// What a response must say to be for this request, of this connection.
pub(crate) struct Expected<'a> {
    pub(crate) issuer: &'a str,
    pub(crate) certificates: &'a [Certificate],
    pub(crate) entity_id: &'a str,
    pub(crate) acs_url: &'a str,
    pub(crate) request_id: &'a str,
    pub(crate) now: Time,
}

pub(crate) struct Statement {
    pub(crate) id: String,
    /// `None` for a transient one, which is new at each sign-in.
    pub(crate) name_id: Option<String>,
    pub(crate) attributes: BTreeMap<String, Vec<String>>,
}

/// `encoded` is the form's `SAMLResponse`.
pub(crate) fn read(encoded: &str, expected: &Expected<'_>) -> Result<Statement> {
    let text = decode_base64(encoded).and_then(|bytes| String::from_utf8(bytes).ok());
    let text = text.ok_or_else(|| Check::Format.failed("SAMLResponse is not UTF-8 in base64"))?;
    let document = xml::parse(&text).map_err(unreadable)?;
    let response = Element::root(&document).filter(|root| root.is(PROTOCOL, "Response"));
    let response = response.ok_or_else(|| unreadable("is no SAML 2.0 response"))?;
    // These can only refuse, so they need no signature.
    require_success(response)?;
    let assertion = only_assertion(response)?;
    check_envelope(response, expected)?;

    let signed = signed_part(response, assertion, expected)?;
    let document = xml::parse(&signed).map_err(unreadable)?;
    let root = Element::root(&document).ok_or_else(|| unreadable("is empty"))?;
    let (assertion, answers) = match root.is(PROTOCOL, "Response") {
        true => (only_assertion(root)?, root.attribute("InResponseTo")),
        false => (root, None),
    };
    let issuer = assertion.child(ASSERTION, "Issuer").map(Element::text);
    require(Check::Issuer, "the issuer", issuer.as_deref(), expected.issuer)?;
    check_conditions(assertion, expected)?;
    let subject = assertion.child(ASSERTION, "Subject");
    let subject = subject.ok_or_else(|| Check::Subject.failed("the assertion has no subject"))?;
    check_confirmation(subject, answers, expected)?;
    statement(assertion, subject)
}

fn unreadable(why: &str) -> Error {
    Check::Format.failed(format!("the XML {why}"))
}

fn require(check: Check, what: &str, found: Option<&str>, wanted: &str) -> Result<()> {
    match found.map(str::trim) {
        Some(found) if found == wanted => Ok(()),
        Some(found) => Err(check.failed(format!("{what} is {found:.200}, and must be {wanted}"))),
        None => Err(check.failed(format!("{what} is missing, and must be {wanted}"))),
    }
}

fn require_success(response: Element<'_>) -> Result<()> {
    let code = response.child(PROTOCOL, "Status").and_then(|it| it.child(PROTOCOL, "StatusCode"));
    if code.and_then(|code| code.attribute("Value")) == Some(SUCCESS) {
        return Ok(());
    }
    let finest = code.map(|code| code.child(PROTOCOL, "StatusCode").unwrap_or(code));
    let finest = finest.and_then(|code| code.attribute("Value")).unwrap_or("missing");
    Err(Check::Granted.failed(format!("the status is {finest:.100}")))
}

fn only_assertion(response: Element<'_>) -> Result<Element<'_>> {
    let mut encrypted = ["EncryptedAssertion", "EncryptedID", "EncryptedAttribute"].into_iter();
    if let Some(name) = encrypted.find(|name| response.all_named(name).next().is_some()) {
        return Err(Check::Encryption.failed(format!("{name} is not supported")));
    }
    let is_alone = response.all_named("Assertion").count() == 1;
    let assertion = response.child(ASSERTION, "Assertion").filter(|_| is_alone);
    assertion.ok_or_else(|| unreadable("must hold exactly one assertion"))
}

fn check_envelope(response: Element<'_>, expected: &Expected<'_>) -> Result<()> {
    for issuer in response.children(ASSERTION, "Issuer") {
        require(Check::Issuer, "the response's issuer", Some(&issuer.text()), expected.issuer)?;
    }
    let optional = [
        (Check::Destination, "Destination", expected.acs_url),
        (Check::Request, "InResponseTo", expected.request_id),
    ];
    optional.into_iter().try_for_each(|(check, name, wanted)| {
        require(check, name, response.attribute(name).or(Some(wanted)), wanted)
    })
}

/// The text of the response if that is signed, or else of the assertion. Each signature must hold.
fn signed_part(
    response: Element<'_>,
    assertion: Element<'_>,
    expected: &Expected<'_>,
) -> Result<String> {
    let mut signed = vec![assertion, response];
    signed.retain(|part| part.child(DSIG, "Signature").is_some());
    if response.all_named("Signature").count() != signed.len() {
        return Err(Check::Signature.failed("a signature is out of place"));
    }
    let live =
        Vec::from_iter(expected.certificates.iter().filter(|it| expected.now < it.expires_at));
    if live.is_empty() {
        return Err(Check::Certificate.failed("each of the connection's certificates has run out"));
    }
    let texts = signed.into_iter().map(|part| signature::signed_text(part, &live));
    let outermost = texts.collect::<Result<Vec<_>>>()?.pop();
    outermost
        .ok_or_else(|| Check::Signature.failed("neither the response nor the assertion is signed"))
}

fn check_conditions(assertion: Element<'_>, expected: &Expected<'_>) -> Result<()> {
    let conditions = assertion.child(ASSERTION, "Conditions");
    let restrictions =
        conditions.iter().flat_map(|it| it.children(ASSERTION, "AudienceRestriction"));
    let mut restrictions = restrictions.peekable();
    if restrictions.peek().is_none() {
        return require(Check::Audience, "the audience", None, expected.entity_id);
    }
    for restriction in restrictions {
        let audiences =
            Vec::from_iter(restriction.children(ASSERTION, "Audience").map(Element::text));
        let ours = audiences.iter().find(|it| *it == expected.entity_id).or(audiences.first());
        require(Check::Audience, "the audience", ours.map(String::as_str), expected.entity_id)?;
    }
    conditions.into_iter().try_for_each(|conditions| check_times(conditions, expected.now))
}

/// One bearer confirmation must pass. `answers` is the response's `InResponseTo`, if that is signed.
fn check_confirmation(
    subject: Element<'_>,
    answers: Option<&str>,
    expected: &Expected<'_>,
) -> Result<()> {
    let check = |data: Element<'_>| {
        require(Check::Destination, "Recipient", data.attribute("Recipient"), expected.acs_url)?;
        let answers = data.attribute("InResponseTo").or(answers);
        require(Check::Request, "InResponseTo", answers, expected.request_id)?;
        let end = data.attribute("NotOnOrAfter");
        end.ok_or_else(|| Check::Time.failed("the confirmation has no NotOnOrAfter"))?;
        check_times(data, expected.now)
    };
    let all = subject.children(ASSERTION, "SubjectConfirmation");
    let bearers = all.filter(|it| it.attribute("Method") == Some(BEARER));
    let checked =
        bearers.filter_map(|it| it.child(ASSERTION, "SubjectConfirmationData")).map(check);
    let any_passed = checked.reduce(Result::or);
    any_passed
        .unwrap_or_else(|| Err(Check::Subject.failed("the subject has no bearer confirmation")))
}

fn check_times(element: Element<'_>, now: Time) -> Result<()> {
    let check = |name: &str, holds: &dyn Fn(Time) -> bool| {
        let Some(text) = element.attribute(name) else { return Ok(()) };
        let time = text.trim().parse::<jiff::Timestamp>().ok();
        match time.is_some_and(|time| holds(Time::from_millis(time.as_millisecond()))) {
            true => Ok(()),
            false => {
                Err(Check::Time.failed(format!("{name} is {text:.40}, and the time is {now}")))
            }
        }
    };
    check("NotBefore", &|start| start <= now + CLOCK_SKEW)?;
    check("NotOnOrAfter", &|end| now - CLOCK_SKEW < end)
}

fn statement(assertion: Element<'_>, subject: Element<'_>) -> Result<Statement> {
    let id = assertion.attribute("ID").ok_or_else(|| unreadable("has an assertion with no ID"))?;
    let name_id =
        subject.child(ASSERTION, "NameID").filter(|it| it.attribute("Format") != Some(TRANSIENT));
    let mut attributes = BTreeMap::<_, Vec<_>>::new();
    for statement in assertion.children(ASSERTION, "AttributeStatement") {
        for attribute in statement.children(ASSERTION, "Attribute") {
            let values = attribute.children(ASSERTION, "AttributeValue").map(Element::text);
            let name = attribute.attribute("Name").unwrap_or_default();
            attributes.entry(name.to_owned()).or_default().extend(values);
        }
    }
    let name_id = name_id.map(Element::text).filter(|it| !it.is_empty());
    Ok(Statement { id: id.to_owned(), name_id, attributes })
}
