//! What an organisation's admin types to set up single sign-on.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Email, OrgRole, trim_pasted};
use crate::{Problem, problem};

super::text_type! {
    /// A mail domain, spelled as an [`Email`] spells it. It stands for none of its subdomains.
    Domain
}

impl Domain {
    /// DNS allows 253, and the name of the proof needs room in front.
    const MAX_CHARS: usize = 220;
    /// The busiest public mail services. No organisation can have them, so no request asks who does.
    const BUSIEST: &str = "gmail.com googlemail.com outlook.com hotmail.com live.com yahoo.com \
        icloud.com me.com privaterelay.appleid.com aol.com proton.me protonmail.com qq.com 163.com \
        gmx.de web.de mail.ru yandex.ru naver.com";

    pub fn parse(text: &str) -> Result<Self, Problem> {
        let text = trim_pasted(text);
        let is_a_number =
            |domain: &str| domain.rsplit('.').take(1).any(|it| it.parse::<u64>().is_ok());
        let domain = Email::parse_domain(text.strip_suffix('.').unwrap_or(text));
        let domain = domain.filter(|it| it.len() <= Self::MAX_CHARS && !is_a_number(it));
        domain.map(Self).ok_or(problem!(InvalidValue, "error-domain-invalid"))
    }

    pub(crate) fn of(email: &Email) -> Self {
        Self(email.domain().to_owned())
    }

    pub(crate) fn is_among_the_busiest(&self) -> bool {
        Self::BUSIEST.split(' ').any(|busy| busy == self.0)
    }
}

/// The role that each of a provider's groups gives.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct GroupRoles(BTreeMap<String, OrgRole>);

impl GroupRoles {
    /// Every check in an organisation reads them.
    const MOST_BYTES: usize = 4096;

    pub fn parse(value: &Value) -> Result<Self, Problem> {
        let malformed = || problem!(InvalidValue, "error-group-roles-invalid");
        if value.to_string().len() > Self::MOST_BYTES {
            return Err(problem!(TooLong, "error-group-roles-too-large"));
        }
        let entry = |(group, role): (&String, &Value)| {
            let group = Some(trim_pasted(group)).filter(|it| !it.is_empty());
            let (group, role) = group.zip(role.as_str()).ok_or_else(malformed)?;
            Ok((group.to_owned(), OrgRole::parse_for_joiners(role)?))
        };
        value
            .as_object()
            .ok_or_else(malformed)?
            .iter()
            .map(entry)
            .collect::<Result<_, _>>()
            .map(Self)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Names match exactly: at some providers anyone may make a group with a name that is alike.
    pub(crate) fn get(&self, group: &str) -> Option<&OrgRole> {
        self.0.get(group)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&String, &OrgRole)> {
        self.0.iter()
    }
}

/// Which of a provider's attributes or claims holds each fact, where it is not a usual one.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Attributes {
    pub email: Option<String>,
    pub name: Option<String>,
    pub groups: Option<String>,
}

impl Attributes {
    const MAX_BYTES: usize = 300;

    pub fn parse(value: &Value) -> Result<Self, Problem> {
        let malformed = || problem!(InvalidValue, "error-attributes-invalid");
        let mut attributes = Self::default();
        for (fact, name) in value.as_object().ok_or_else(malformed)? {
            let slot = match fact.as_str() {
                "email" => &mut attributes.email,
                "name" => &mut attributes.name,
                "groups" => &mut attributes.groups,
                _ => return Err(malformed()),
            };
            let name = name.as_str().or(name.is_null().then_some("")).map(trim_pasted);
            let name = name.filter(|it| it.len() <= Self::MAX_BYTES).ok_or_else(malformed)?;
            *slot = (!name.is_empty()).then(|| name.to_owned());
        }
        Ok(attributes)
    }
}
