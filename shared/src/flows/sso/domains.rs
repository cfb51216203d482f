//! Adding a domain to an organisation, and proving it by DNS.

use super::settings::MANAGING;
use crate::{
    Error, Reason, Result, Sought,
    guards::{orgs::InOrg, sso::claims},
    net::dns,
    problem,
    records::{OrgDomain, SsoSettings},
    values::Domain,
};

/// A change to a connection writes the claims of them all in one transaction.
const MOST_DOMAINS: usize = 50;
const PUBLIC_MAIL_DOMAINS: &str = include_str!("../../../data/public-mail-domains.txt");
const NO_DOMAIN: Error = Error::NotFound(Sought::Domain);

#[derive(Clone, Copy, Default)]
pub struct DomainFields {
    pub auto_join: Option<bool>,
    /// Only the stack's admins may change it.
    pub verified: Option<bool>,
}

impl InOrg<'_> {
    pub async fn domains(&self) -> Result<Vec<OrgDomain>> {
        Ok(self.sso_settings().await?.domains)
    }

    pub async fn domain(&self, name: &Domain) -> Result<OrgDomain> {
        self.domains().await?.into_iter().find(|domain| domain.name == *name).ok_or(NO_DOMAIN)
    }

    /// A domain that is there already keeps its proof, so the request is safe to repeat.
    pub async fn add_domain(&self, name: &Domain, fields: DomainFields) -> Result<OrgDomain> {
        self.require_sso_allowed()?;
        require_ownable(name)?;
        self.amend_settings("add_domain", |now, settings| {
            if position(settings, name).is_err() {
                settings.domains.push(OrgDomain::new(name.clone()));
            }
            if settings.domains.len() > MOST_DOMAINS {
                let problem = problem!(LimitReached, "error-too-many-domains", most = MOST_DOMAINS);
                return Err(Error::Conflict(problem));
            }
            now.edit_domain(settings, name, fields)
        })
        .await
    }

    pub async fn update_domain(&self, name: &Domain, fields: DomainFields) -> Result<OrgDomain> {
        self.amend_settings("update_domain", |now, settings| {
            now.edit_domain(settings, name, fields)
        })
        .await
    }

    pub async fn delete_domain(&self, name: &Domain) -> Result<()> {
        self.amend_settings("delete_domain", |_, settings| {
            settings.domains.remove(position(settings, name)?);
            Ok(())
        })
        .await
    }

    pub async fn verify_domain(&self, name: &Domain) -> Result<OrgDomain> {
        let asked = self.domain(name).await?;
        if asked.is_verified {
            return Ok(asked);
        }
        self.require_sso_allowed()?;
        claims::require_free(self.app, self.org(MANAGING)?.id, name).await?;
        self.count_call_out().await?;
        let (record, proof) = (asked.txt_name(), asked.txt_value());
        let problem = match dns::txt_records(self.app, &record).await? {
            Some(texts) if texts.iter().any(|text| text.trim_ascii() == proof.as_bytes()) => None,
            Some(texts) if texts.is_empty() => {
                Some(problem!(DomainNotProved, "error-dns-no-record", name = record.as_str()))
            }
            Some(_) => {
                Some(problem!(DomainNotProved, "error-dns-other-value", name = record.as_str()))
            }
            None => Some(problem!(DomainNotProved, "error-dns-no-answer", name = record.as_str())),
        };
        problem.map_or(Ok(()), |problem| Err(Error::form(problem)))?;
        self.amend_settings("verify_domain", |_, settings| {
            // It may have been removed and added again during the lookup, and so have another proof.
            let domain = settings.domains.iter_mut().find(|it| it.txt_value() == proof);
            let domain = domain.ok_or(NO_DOMAIN)?;
            domain.is_verified = true;
            Ok(domain.clone())
        })
        .await
    }

    fn edit_domain(
        &self,
        settings: &mut SsoSettings,
        name: &Domain,
        DomainFields { auto_join, verified }: DomainFields,
    ) -> Result<OrgDomain> {
        let domain = settings.domains.iter_mut().find(|it| it.name == *name).ok_or(NO_DOMAIN)?;
        if verified.is_some_and(|it| it != domain.is_verified) && !self.is_stack_admin() {
            let why = "verified is not taken here. Prove the domain by DNS";
            return Err(Error::field("verified", Reason::UnexpectedField.because(why)));
        }
        if auto_join == Some(true) && !domain.auto_join {
            self.require_sso_allowed()?;
            self.require_may_take(&self.org(MANAGING)?.default_role)?;
        }
        domain.is_verified = verified.unwrap_or(domain.is_verified);
        domain.auto_join = auto_join.unwrap_or(domain.auto_join);
        Ok(domain.clone())
    }
}

fn position(settings: &SsoSettings, name: &Domain) -> Result<usize> {
    settings.domains.iter().position(|domain| domain.name == *name).ok_or(NO_DOMAIN)
}

/// Whoever had one of these could sign in as strangers.
fn require_ownable(domain: &Domain) -> Result<()> {
    let name = domain.as_str();
    let is_public_mail =
        domain.is_among_the_busiest() || PUBLIC_MAIL_DOMAINS.lines().any(|public| public == name);
    if is_public_mail || psl::domain_str(name).is_none() {
        return Err(Error::field("domain", problem!(DomainIsPublic, "error-domain-public")));
    }
    Ok(())
}
