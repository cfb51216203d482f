//! Which organisation a sign-in to a client is for, if the client has the scope `org`.

use uuid::Uuid;

use crate::{
    Error, Latchkey,
    OAuthCode::{self, AccessDenied, InvalidGrant},
    Result,
    guards::{
        caller::SignedIn,
        clients::granted::Granted,
        orgs::{Standing, for_token, standing::require_factors},
    },
    records::{Org, Terms},
    values::{
        OrgName,
        oauth::{ORG, Parameters},
    },
};

/// The organisations among which a user can choose. There are none without the scope.
pub struct OrgChoice {
    pub orgs: Vec<Org>,
    /// The one that the browser was last in.
    pub suggested: Option<Uuid>,
}

/// The request's `organization`. With organisations off it is ignored, as any unknown parameter is.
pub(super) fn asked_for(app: &Latchkey, request: &Parameters) -> Result<Option<OrgName>> {
    if !app.settings.has_orgs() {
        return Ok(None);
    }
    Ok(request.get("organization")?.map(OrgName::parse))
}

impl OrgChoice {
    /// If the client has `named` one, only that is offered, and the user must be able to have it.
    pub(super) async fn read(
        app: &Latchkey,
        caller: &SignedIn,
        terms: &Terms,
        named: Option<&OrgName>,
    ) -> Result<Self> {
        if !(app.settings.has_orgs() && terms.has(ORG)) {
            return Ok(Self { orgs: Vec::new(), suggested: None });
        }
        let (user_id, factors) = (caller.user.id, caller.session.factors());
        let orgs = match named {
            Some(name) => {
                let found = for_token::membership_in(app, user_id, name).await;
                let org = found.and_then(|it| require_factors(&it.org, factors).map(|()| it.org));
                vec![org.map_err(|error| in_oauth(error, AccessDenied))?]
            }
            None => {
                let orgs = for_token::orgs_of(app, user_id).await?.into_iter();
                orgs.map(|(org, _)| org)
                    .filter(|org| require_factors(org, factors).is_ok())
                    .collect()
            }
        };
        let suggested = caller.session.org_id.filter(|id| orgs.iter().any(|org| org.id == *id));
        Ok(Self { orgs, suggested })
    }

    /// The organisation, or none, if there is nothing to choose. `None` if the user must be asked.
    pub(super) fn obvious(&self) -> Option<Option<Uuid>> {
        (self.orgs.len() < 2).then(|| self.orgs.first().map(|org| org.id))
    }

    /// What a form that sent `picked` has chosen. `None` if that is not on offer, so that a user never
    /// agrees to another organisation than they were shown.
    pub(super) fn given(&self, picked: Option<Uuid>) -> Option<Option<Uuid>> {
        match picked {
            Some(id) => self.orgs.iter().any(|org| org.id == id).then_some(picked),
            None => self.orgs.is_empty().then_some(None),
        }
    }
}

/// The organisation of a client's next tokens. A first-party client can ask for another by name.
pub(super) async fn for_tokens(
    app: &Latchkey,
    granted: &Granted,
    terms: &Terms,
    named: Option<OrgName>,
) -> Result<Option<Standing>> {
    let session = &granted.record.session;
    let (user_id, factors) = (session.user_id, session.factors());
    match (named, session.org_id) {
        _ if !(app.settings.has_orgs() && terms.has(ORG)) => Ok(None),
        (Some(name), agreed) => {
            let found = for_token::named(app, user_id, factors, &name).await;
            match found {
                Err(error) if error.is_ours() => Err(error),
                Ok(org) if granted.client.first_party || Some(org.id) == agreed => Ok(Some(org)),
                Err(error) if granted.client.first_party => Err(in_oauth(error, InvalidGrant)),
                _ => {
                    Err(InvalidGrant
                        .because("Only a first-party client can change its organization"))
                }
            }
        }
        (None, Some(org_id)) => for_token::usual(app, user_id, factors, Some(org_id)).await,
        (None, None) => Ok(None),
    }
}

fn in_oauth(error: Error, code: OAuthCode) -> Error {
    match error {
        Error::Forbidden(problem) => Error::OAuth(code, problem.text),
        other => other,
    }
}
