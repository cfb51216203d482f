//! Whom an ID token is about, and whether its provider can speak for their address.

use serde_json::Value;
use uuid::Uuid;

use super::Upstream;
use crate::{
    Check, ProviderFault, Result,
    crypto::sha256_id,
    records::ProviderKind,
    values::{Email, Name},
};

pub(crate) struct Person {
    /// A hash of the issuer and the subject. Nothing else identifies them.
    pub(crate) id: Uuid,
    pub(crate) email: Option<Email>,
    /// The provider knows that the address is theirs now.
    pub(crate) is_vouched: bool,
    pub(crate) name: Option<Name>,
}

impl Person {
    pub(super) fn new(issuer: &str, subject: &str, email: &Value, name: &Value) -> Self {
        Self {
            id: Self::id_at(issuer, subject),
            email: email.as_str().and_then(Self::email_in),
            is_vouched: false,
            name: name.as_str().and_then(|it| Name::parse(it).ok()),
        }
    }

    /// Parsing folds look-alike letters, and the provider has checked only the address as it is.
    pub(crate) fn email_in(text: &str) -> Option<Email> {
        let is_plain = text.rsplit_once('@').is_some_and(|(local, _)| local.is_ascii());
        Email::parse(text).ok().filter(|_| is_plain)
    }

    pub(crate) fn id_at(issuer: &str, subject: &str) -> Uuid {
        sha256_id(format!("{issuer}\n{subject}").as_bytes())
    }

    pub(crate) fn owns(&self, email: Option<&Email>) -> bool {
        self.is_vouched && self.email.as_ref() == email
    }
}

impl Upstream<'_> {
    /// `claims` are those of a checked token.
    pub(crate) fn person_in(&self, claims: &Value) -> Result<Person> {
        let provider = self.provider;
        let (issuer, subject) = match self.tenant_in(claims) {
            // Microsoft's `sub` differs from app to app.
            Some(tenant) => (self.endpoints.tenants_issuer(tenant), &claims["oid"]),
            None => (self.endpoints.issuer.clone(), &claims["sub"]),
        };
        let subject = subject_in(subject)
            .ok_or_else(|| self.refusal(Check::Subject, "the token has no subject"))?;
        let mut person = Person::new(&issuer, &subject, &claims["email"], &claims["name"]);
        person.name = person.name.or_else(|| {
            let parts =
                ["given_name", "family_name"].into_iter().filter_map(|it| text(&claims[it]));
            Name::parse(&Vec::from_iter(parts).join(" ")).ok()
        });
        let (domain, workspace) = (
            person.email.as_ref().map(Email::domain),
            claims["hd"].as_str().filter(|it| !it.is_empty()),
        );
        let is_listed =
            |domain: &str| provider.domains.iter().any(|it| it.eq_ignore_ascii_case(domain));
        let is_verified = is_true(&claims["email_verified"]);
        let (may_enter, is_vouched) = match provider.kind {
            // Google vouches only for Gmail and Workspace. An account made on another email
            // outlives its owner's control of that email.
            ProviderKind::Google => (
                provider.domains.is_empty() || workspace.is_some_and(is_listed),
                is_verified
                    && (workspace.is_some()
                        || matches!(domain, Some("gmail.com" | "googlemail.com"))),
            ),
            // Any tenant's admin can set `email`.
            ProviderKind::Microsoft => (
                provider.tenants.is_empty()
                    || self.tenant_in(claims).is_some_and(|it| provider.tenants.contains(&it)),
                is_true(&claims["xms_edov"]),
            ),
            ProviderKind::Oidc => (
                provider.domains.is_empty() || domain.is_none_or(is_listed),
                provider.trust_email && is_verified,
            ),
            ProviderKind::Apple | ProviderKind::Github => (true, is_verified),
        };
        if !may_enter {
            return Err(ProviderFault::Outsider.into());
        }
        Ok(Person { is_vouched: is_vouched && person.email.is_some(), ..person })
    }

    pub(super) fn tenant_in(&self, claims: &Value) -> Option<Uuid> {
        let tenant =
            claims["tid"].as_str().filter(|_| self.provider.kind == ProviderKind::Microsoft)?;
        Uuid::try_parse(tenant).ok()
    }
}

/// A whole number is the same subject as its digits. Any other has been rounded in parsing, and
/// could be someone else's too.
pub(super) fn subject_in(claim: &Value) -> Option<String> {
    match claim {
        Value::String(subject) if !subject.is_empty() => Some(subject.clone()),
        Value::Number(number) if !number.is_f64() => Some(number.to_string()),
        _ => None,
    }
}

/// `None` for a blank one, which is how some providers leave a claim out.
pub(super) fn text(claim: &Value) -> Option<&str> {
    claim.as_str().map(str::trim).filter(|it| !it.is_empty())
}

/// Providers send these as strings too.
fn is_true(flag: &Value) -> bool {
    flag == true || flag == "true" || flag == "1"
}
