//! Accepting a client's access token. [`caller::authenticate`] never does, so no route takes one by accident.

use serde_json::{Map, Value, json};
use uuid::Uuid;

use super::{granted::Granted, terms};
use crate::{
    Error, Latchkey,
    OAuthCode::InvalidToken,
    Result, Time,
    guards::{
        caller::{self, Caller},
        orgs::{
            KeyCaller, Standing, for_token,
            standing::{self, Lookup},
        },
    },
    records::{Affiliation, Method, OAuthClient, RevokedToken, Terms, User},
    store::take,
    tokens::client::{self as tokens, AccessClaims},
    values::{
        CredentialKind, Requester, Role,
        oauth::{GrantType, OPENID, ORG},
    },
};

/// The holder of a live access token of a client. Only this module makes one.
pub struct ClientCaller {
    pub(crate) claims: AccessClaims,
    /// Those of the token's scopes and resources that its client may still have.
    pub terms: Terms,
    /// `None` for client credentials.
    pub(crate) granted: Option<Granted>,
    org: Option<Standing>,
}

pub enum Holder {
    Own(Box<Caller>, Option<Standing>),
    Client(Box<ClientCaller>),
    OrgKey(KeyCaller),
}

/// Takes what [`caller::authenticate`] takes, an organisation's key, and a client's token for one of
/// `audiences`. Only `requirements` calls it, which decides where a key is accepted.
pub(in crate::guards) async fn authenticate_for(
    app: &Latchkey,
    requester: Requester,
    credential: &str,
    audiences: &[&str],
) -> Result<Holder> {
    if let Some(key) = standing::authenticate_key(app, credential).await? {
        return Ok(Holder::OrgKey(key));
    }
    if !tokens::looks_like_access_token(credential) {
        let (caller, org) = caller::authenticate_in_org(app, requester, credential).await?;
        return Ok(Holder::Own(caller.into(), org));
    }
    if audiences.is_empty() {
        return Err(Error::OtherAudience);
    }
    let caller = Box::pin(authenticate(app, credential)).await?;
    let userinfo = app.settings.oauth_url("userinfo")?;
    if !audiences.iter().any(|audience| caller.is_for(audience, &userinfo)) {
        return Err(Error::OtherAudience);
    }
    Ok(Holder::Client(caller.into()))
}

/// What userinfo tells the holder. Without `openid`, a token for another API is for that API alone.
pub async fn userinfo(app: &Latchkey, token: &str) -> Result<Map<String, Value>> {
    let caller = authenticate(app, token).await?;
    let named_no_api = caller.is_only_for(&app.settings.oauth_url("userinfo")?)
        || caller.granted.as_ref().is_some_and(|it| it.record.terms.is_resource_implied);
    if !named_no_api && !caller.terms.has(OPENID) && caller.granted.is_some() {
        return Err(InvalidToken.because("This token is for another API, and lacks openid"));
    }
    let mut claims = caller.user_claims().ok_or(Error::Unauthenticated)?;
    claims.extend(caller.org_claims());
    let lists_orgs = |it: &&Granted| it.client.first_party && caller.terms.has(ORG);
    if let Some(granted) =
        caller.granted.as_ref().filter(lists_orgs).filter(|_| app.settings.has_orgs())
    {
        let orgs = for_token::orgs_of(app, granted.user.id).await?.into_iter();
        let orgs = orgs.map(|(org, member)| json!(Affiliation::new(&org, &member)));
        claims.insert("organizations".to_owned(), orgs.collect());
    }
    Ok(claims)
}

/// Accepts a client's live access token for any audience.
pub(crate) async fn authenticate(app: &Latchkey, token: &str) -> Result<ClientCaller> {
    let claims = tokens::verify(app, token).await?;
    let (client, granted, org) = match Uuid::try_parse(&claims.sub) {
        Ok(user_id) => {
            let lookup = Lookup::for_claim(app, &claims.org_id, user_id);
            let more = Lookup::keys_of(&lookup);
            let found =
                Granted::read_with(app, &claims.client_id, user_id, claims.sid, more).await?;
            let (granted, mut items) = found.ok_or(Error::Unauthenticated)?;
            let Granted { client, record, .. } = &granted;
            let org = Lookup::standing(&lookup, &mut items, record.session.factors())?;
            let org = org.filter(|org| client.first_party || record.session.org_id == Some(org.id));
            (client.clone(), Some(granted), org)
        }
        Err(_) => (client_on_its_own(app, &claims).await?, None, None),
    };
    let mut terms = terms::most(app, &client);
    let asked: Vec<&str> = claims.scope.split(' ').collect();
    terms.scopes = asked.into_iter().filter(|it| terms.has(it)).map(str::to_owned).collect();
    terms.resources.retain(|it| claims.aud.as_slice().iter().any(|named| named == it.as_str()));
    let org = org.filter(|_| terms.has(ORG));
    Ok(ClientCaller { claims, terms, granted, org })
}

async fn client_on_its_own(app: &Latchkey, claims: &AccessClaims) -> Result<OAuthClient> {
    let keys = [OAuthClient::key_for(&claims.client_id), RevokedToken::key_for(claims.jti)];
    let items = &mut app.store.get_many(&keys).await?;
    let is_revoked = take::<RevokedToken>(items, &keys[1])?.is_some();
    let stands = |client: &OAuthClient| {
        super::is_live(app, client)
            && tokens::secret_id(client) == Some(claims.sid)
            && client.grant_types.contains(&GrantType::ClientCredentials)
    };
    take(items, &keys[0])?
        .filter(|client| !is_revoked && stands(client))
        .ok_or(Error::Unauthenticated)
}

/// The client itself may be the one who asks, so these methods show only what its scopes allow.
impl ClientCaller {
    pub fn client_id(&self) -> &str {
        &self.claims.client_id
    }

    /// `None` for client credentials.
    pub fn user_claims(&self) -> Option<Map<String, Value>> {
        self.granted.as_ref().map(|it| tokens::claims_about(&it.user, &it.client, &self.terms))
    }

    /// With their present values. Empty if the token is for no organisation.
    pub(crate) fn org_claims(&self) -> Map<String, Value> {
        self.org.as_ref().map(Standing::claims).unwrap_or_default()
    }

    pub fn role(&self) -> Option<&Role> {
        self.granted.as_ref().and_then(|it| tokens::role_shown(&it.user, &it.client, &self.terms))
    }

    pub fn user_id(&self) -> Option<Uuid> {
        self.user().map(|user| user.id)
    }

    /// When and how the user signed in.
    pub fn login(&self) -> Option<(Time, &[Method])> {
        let record = &self.granted.as_ref()?.record;
        Some((record.signed_in_at, &record.session.methods))
    }

    pub fn groups(&self) -> &[String] {
        self.user().filter(|_| self.terms.has("groups")).map_or(&[], |user| user.groups.as_slice())
    }

    fn is_for(&self, audience: &str, userinfo: &str) -> bool {
        match self.is_only_for(userinfo) {
            true => audience == userinfo,
            false => self.terms.resources.iter().any(|resource| resource.is(audience)),
        }
    }

    fn is_only_for(&self, audience: &str) -> bool {
        self.claims.aud.as_slice() == [audience]
    }

    fn user(&self) -> Option<&User> {
        self.granted.as_ref().map(|granted| &granted.user)
    }
}

impl Holder {
    pub fn kind(&self) -> CredentialKind {
        match self {
            Self::Own(caller, _) if caller.session().is_some() => CredentialKind::Session,
            Self::Own(..) => CredentialKind::ApiKey,
            Self::Client(_) => CredentialKind::Client,
            Self::OrgKey(_) => CredentialKind::OrgKey,
        }
    }

    pub fn org(&self) -> Option<&Standing> {
        match self {
            Self::Own(_, org) => org.as_ref(),
            Self::Client(caller) => caller.org.as_ref(),
            Self::OrgKey(key) => Some(&key.org),
        }
    }

    pub(crate) fn role(&self) -> Option<&Role> {
        match self {
            Self::Own(caller, _) => Some(&caller.user.role),
            Self::Client(caller) => caller.role(),
            Self::OrgKey(_) => None,
        }
    }

    pub(crate) fn groups(&self) -> &[String] {
        match self {
            Self::Own(caller, _) => caller.user.groups.as_slice(),
            Self::Client(caller) => caller.groups(),
            Self::OrgKey(_) => &[],
        }
    }

    /// Empty for a session.
    pub(crate) fn scopes(&self) -> &[String] {
        match self {
            Self::Own(caller, _) => caller.api_key_scopes().unwrap_or_default(),
            Self::Client(caller) => &caller.terms.scopes,
            Self::OrgKey(_) => &[],
        }
    }
}
