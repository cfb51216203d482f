//! What an API asks of its caller, as `/check` is told in its query, and the authorizer in its settings.

mod near_miss;

use uuid::Uuid;

use super::{
    clients::bearer::{self, Holder},
    orgs::Standing,
};
use crate::{
    Error, Latchkey, Reason, Result, problem,
    settings::Settings,
    values::{CredentialKind, OrgRole, Requester, Role},
};

/// Each list must be met, by any one of its names. An empty list is never met, because a proxy with
/// an unset variable would send one.
#[derive(Default)]
pub struct Requirements<'a> {
    /// Only the first `audience` parameter counts. A second could only let more callers in.
    audiences: Option<Vec<&'a str>>,
    credentials: Vec<Vec<CredentialKind>>,
    roles: Vec<Vec<&'a str>>,
    groups: Vec<Vec<&'a str>>,
    scopes: Vec<Vec<&'a str>>,
    orgs: Vec<Vec<&'a str>>,
    org_roles: Vec<Vec<&'a str>>,
    permissions: Vec<Vec<&'a str>>,
}

impl<'a> Requirements<'a> {
    pub fn of_authorizer(settings: &'a Settings) -> Self {
        let audiences = settings.clients.authorizer_audiences.iter().map(|it| it.as_str());
        let kinds = Some(settings.clients.authorizer_credentials.clone());
        Self {
            audiences: Some(audiences.collect()),
            credentials: Vec::from_iter(kinds.filter(|kinds| !kinds.is_empty())),
            ..Self::default()
        }
    }

    pub fn parse(
        settings: &Settings,
        query: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self> {
        let has_orgs = settings.has_orgs();
        let (mut all, mut has_resource) = (Self::default(), false);
        for (name, value) in query {
            let list = Vec::from_iter(value.split(',').map(str::trim).filter(|it| !it.is_empty()));
            match name {
                "audience" => {
                    near_miss::refuse_swallowed(value, has_orgs)?;
                    all.audiences.get_or_insert(list);
                }
                "credential" => all.credentials.push(parse_kinds(&list)?),
                "role" => all.roles.push(list),
                // The plural is accepted because the answer's fields have the plural names.
                "group" | "groups" => all.groups.push(list),
                "scope" | "scopes" => all.scopes.push(list),
                "org" => all.orgs.push(list),
                "orgRole" => all.org_roles.push(list),
                "permission" => all.permissions.push(list),
                "permissions" if has_orgs => all.permissions.push(list),
                other if near_miss::is_resource(other) => has_resource = true,
                other => near_miss::refuse(other, has_orgs)?,
            }
        }
        // `resource` is OAuth's word for the audience. If it were ignored, any API key could meet
        // the scope.
        let admits_any_key = all.audiences.is_none() && all.credentials.is_empty();
        if has_resource && admits_any_key && !all.scopes.is_empty() {
            return Err(near_miss::refusal("resource", "audience"));
        }
        Ok(all)
    }

    pub async fn admit(
        &self,
        app: &Latchkey,
        requester: Requester,
        credential: &str,
    ) -> Result<Holder> {
        let audiences = self.audiences.as_deref().unwrap_or_default();
        let holder = bearer::authenticate_for(app, requester, credential, audiences).await?;
        let kind = holder.kind();
        // An API that has not asked for an organisation's key would take it for a user's.
        let is_unasked = kind == CredentialKind::OrgKey && self.credentials.is_empty();
        if is_unasked || !self.credentials.iter().all(|kinds| kinds.contains(&kind)) {
            return Err(Error::Forbidden(problem!(
                CredentialNotAccepted,
                "error-credential-not-accepted"
            )));
        }
        // Anyone can put any scope on their own key, whereas a client's were given by an admin.
        let is_for_clients = self.audiences.is_some() && self.credentials.is_empty();
        if kind == CredentialKind::ApiKey && is_for_clients && !self.scopes.is_empty() {
            return Err(Error::Forbidden(Reason::CredentialNotAccepted.because(
                "With an audience, an API key meets a scope only if credential names apiKey",
            )));
        }
        let has_role = |name: &&str| Role::parse(name).is_ok_and(|it| Some(&it) == holder.role());
        let is_met = self.roles.iter().all(|wanted| wanted.iter().any(has_role))
            && self.groups.iter().all(|wanted| has_any(holder.groups(), wanted))
            && self.scopes.iter().all(|wanted| has_any(holder.scopes(), wanted))
            && self.are_met_in(holder.org());
        if is_met { Ok(holder) } else { Err(Error::MissingRole) }
    }

    fn are_met_in(&self, org: Option<&Standing>) -> bool {
        let Some(org) = org else {
            return self.orgs.is_empty()
                && self.org_roles.is_empty()
                && self.permissions.is_empty();
        };
        // Never by slug, which can pass to another organisation.
        let is_it = |id: &&str| Uuid::try_parse(id) == Ok(org.id);
        let is_role = |name: &&str| OrgRole::parse(name).is_ok_and(|it| it.as_str() == org.role);
        self.orgs.iter().all(|wanted| wanted.iter().any(is_it))
            && self.org_roles.iter().all(|wanted| wanted.iter().any(is_role))
            && self.permissions.iter().all(|wanted| has_any(&org.permissions, wanted))
    }
}

fn has_any(held: &[String], wanted: &[&str]) -> bool {
    held.iter().any(|it| wanted.contains(&it.as_str()))
}

fn parse_kinds(names: &[&str]) -> Result<Vec<CredentialKind>> {
    let kinds = names.iter().map(|name| CredentialKind::parse(name));
    kinds.collect::<Result<_, _>>().map_err(|why| {
        Error::field("credential", Reason::InvalidValue.because(format!("credential {why}")))
    })
}
