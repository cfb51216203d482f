//! What a connection's provider has said of someone, in a form that is the same for each protocol.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::{
    Check, Result,
    net::provider::Person,
    records::Employee,
    saml::response::Statement,
    values::{Attributes, Email, Name},
};

/// A SAML subject's own name, which is looked at like an attribute.
const NAME_ID: &str = "NameID";
/// Where each fact is looked for, in this order, unless the connection names an attribute.
const EMAIL: &[&str] = &[
    "email",
    "mail",
    "emailAddress",
    "User.email",
    "http://schemas.xmlsoap.org/ws/2005/05/identity/claims/emailaddress",
    "urn:oid:0.9.2342.19200300.100.1.3",
    NAME_ID,
    "upn",
];
const NAME: &[&str] = &[
    "name",
    "displayName",
    "http://schemas.microsoft.com/identity/claims/displayname",
    "urn:oid:2.16.840.1.113730.3.1.241",
];
const GIVEN_NAME: &[&str] = &[
    "given_name",
    "givenName",
    "firstName",
    "first_name",
    "User.FirstName",
    "http://schemas.xmlsoap.org/ws/2005/05/identity/claims/givenname",
    "urn:oid:2.5.4.42",
];
const FAMILY_NAME: &[&str] = &[
    "family_name",
    "sn",
    "surname",
    "lastName",
    "last_name",
    "User.LastName",
    "http://schemas.xmlsoap.org/ws/2005/05/identity/claims/surname",
    "urn:oid:2.5.4.4",
];
const GROUPS: &[&str] =
    &["groups", "memberOf", "http://schemas.microsoft.com/ws/2008/06/identity/claims/groups"];
/// Entra's and Shibboleth's lasting ids come before a NameID, which often changes with the email.
const SAML_SUBJECT: &[&str] = &[
    "http://schemas.microsoft.com/identity/claims/objectidentifier",
    "urn:oasis:names:tc:SAML:attribute:subject-id",
    "urn:oasis:names:tc:SAML:attribute:pairwise-id",
    NAME_ID,
];

/// It has passed its protocol's checks. Whether its email is the organisation's is still open.
pub(super) struct Assertion {
    issuer: String,
    /// Without one, the email stands for it.
    subject: Option<String>,
    pub(super) attributes: BTreeMap<String, Vec<String>>,
}

impl Assertion {
    pub(super) fn of_claims(issuer: &str, subject: String, claims: &Value) -> Self {
        let text = |value: &Value| match value {
            Value::String(text) => Some(text.clone()),
            Value::Bool(_) | Value::Number(_) => Some(value.to_string()),
            _ => None,
        };
        let attribute = |(name, value): (&String, &Value)| {
            let values = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
            (name.clone(), values.iter().filter_map(text).collect())
        };
        let attributes = claims.as_object().into_iter().flatten().map(attribute).collect();
        Self { issuer: issuer.to_owned(), subject: Some(subject), attributes }
    }

    pub(super) fn of_statement(
        issuer: &str,
        Statement { name_id, mut attributes, .. }: Statement,
    ) -> Self {
        attributes.extend(name_id.map(|name_id| (NAME_ID.to_owned(), vec![name_id])));
        let assertion = Self { issuer: issuer.to_owned(), subject: None, attributes };
        let subject = assertion.first(&None, SAML_SUBJECT).map(|(_, subject)| subject.to_owned());
        Self { subject, ..assertion }
    }

    pub(super) fn employee(&self, named: &Attributes) -> Result<Employee> {
        let email = self.email(named)?;
        let subject = self.subject.as_deref().unwrap_or(email.as_str());
        Ok(Employee {
            subject: Person::id_at(&self.issuer, subject),
            is_known_by_email: subject.eq_ignore_ascii_case(email.as_str()),
            name: self.name(named),
            groups: self.groups(named),
            email,
        })
    }

    fn email(&self, named: &Attributes) -> Result<Email> {
        let (attribute, text) = self.first(&named.email, EMAIL).ok_or_else(|| {
            let sought = named.email.as_deref().unwrap_or("email");
            Check::Email.failed(format!("there is no attribute {sought}"))
        })?;
        // At a provider where people register themselves, anyone could have typed it. Only to name
        // another attribute says that the organisation's admins write that one.
        let is_flagged =
            named.email.as_deref().is_none_or(|named| named.eq_ignore_ascii_case("email"));
        let flag = self.first(&None, &["email_verified"]).filter(|_| is_flagged);
        if flag.is_some_and(|(_, flag)| flag.eq_ignore_ascii_case("false") || flag == "0") {
            return Err(Check::EmailVerified.failed("email_verified is false"));
        }
        Person::email_in(text)
            .ok_or_else(|| Check::Email.failed(format!("{attribute} is no email address")))
    }

    pub(super) fn name(&self, named: &Attributes) -> Option<Name> {
        let whole = self.first(&named.name, NAME).map(|(_, name)| name.to_owned());
        let parts = [GIVEN_NAME, FAMILY_NAME].into_iter().filter_map(|it| self.first(&None, it));
        let joined = || Vec::from_iter(parts.map(|(_, part)| part)).join(" ");
        Name::parse(&whole.unwrap_or_else(joined)).ok()
    }

    pub(super) fn groups(&self, named: &Attributes) -> Vec<String> {
        self.find(&named.groups, GROUPS).map(|(_, groups)| groups.to_vec()).unwrap_or_default()
    }

    fn first(&self, named: &Option<String>, usual: &[&str]) -> Option<(&str, &str)> {
        self.find(named, usual).and_then(|(name, values)| Some((name, values.first()?.trim())))
    }

    /// The first of those attributes that is not blank. Providers differ on the case of their names.
    fn find(&self, named: &Option<String>, usual: &[&str]) -> Option<(&str, &[String])> {
        let named = named.as_deref();
        let names = if named.is_some() { named.as_slice() } else { usual };
        let found = names.iter().flat_map(|name| {
            self.attributes.iter().filter(move |(it, _)| it.eq_ignore_ascii_case(name))
        });
        found
            .map(|(name, values)| (name.as_str(), values.as_slice()))
            .find(|(_, values)| values.iter().any(|value| !value.trim().is_empty()))
    }
}
