//! What a token or a key is in an organisation at this moment. Nothing here is cached.

use schemars::JsonSchema;
use serde::Serialize;
use serde_json::{Map, Value, json};
use uuid::Uuid;

use crate::{
    Error, Latchkey, Result, problem,
    records::{Factors, Key, Member, Org, OrgKey, OrgRoles, Record},
    settings::Platform,
    store::{Item, take},
    values::{OrgRole, Token, TokenKind},
};

/// The organisation that a credential is for, and what it may do there.
#[derive(Clone, Serialize, JsonSchema)]
#[schemars(rename = "ActiveOrg")]
pub struct Standing {
    pub(crate) id: Uuid,
    name: String,
    slug: String,
    pub(crate) role: String,
    pub(crate) permissions: Vec<String>,
}

impl Standing {
    fn new(org: &Org, role: &OrgRole, roles: &OrgRoles) -> Self {
        Self {
            id: org.id,
            name: org.name.to_string(),
            slug: org.slug.to_string(),
            role: role.to_string(),
            permissions: roles.permissions(role).as_slice().to_vec(),
        }
    }

    pub(crate) fn claims(&self) -> Map<String, Value> {
        Map::from_iter([
            ("org_id".to_owned(), json!(self.id)),
            ("org_slug".to_owned(), json!(self.slug)),
            ("org_role".to_owned(), json!(self.role)),
            ("org_permissions".to_owned(), json!(self.permissions)),
        ])
    }
}

/// A member, with their organisation and the roles.
#[derive(Clone)]
pub(crate) struct Membership {
    pub(crate) org: Org,
    pub(crate) member: Member,
    pub(crate) roles: OrgRoles,
}

impl Membership {
    pub(crate) async fn read(app: &Latchkey, org_id: Uuid, user_id: Uuid) -> Result<Option<Self>> {
        let lookup = Lookup::of_member(org_id, user_id);
        lookup.membership(&mut app.store.get_many(&lookup.keys).await?)
    }

    pub(crate) fn standing(&self, factors: Factors) -> Result<Standing> {
        require_factors(&self.org, factors)?;
        Ok(Standing::new(&self.org, &self.member.role, &self.roles))
    }
}

/// An organisation answers for the factors that its own provider asks for.
pub(crate) fn require_factors(org: &Org, factors: Factors) -> Result<()> {
    if org.require_mfa && !factors.are_two && factors.sso_org_id != Some(org.id) {
        return Err(Error::Forbidden(problem!(
            OrgRequiresSecondFactor,
            "error-org-requires-second-factor"
        )));
    }
    Ok(())
}

/// The keys of an organisation, the roles and one more item, which can join another batch read.
pub(crate) struct Lookup {
    pub(crate) keys: [Key; 3],
    no_roles: OrgRoles,
}

impl Lookup {
    pub(crate) fn new(org_id: Uuid, item: Key) -> Self {
        let no_roles = OrgRoles::any_copy();
        Self { keys: [Org::key_for(org_id), no_roles.key(), item], no_roles }
    }

    pub(crate) fn of_member(org_id: Uuid, user_id: Uuid) -> Self {
        Self::new(org_id, Member::key_for(org_id, user_id))
    }

    /// For the `org_id` of a token. A hook may have set that claim, so it only says where to look.
    pub(crate) fn for_claim(app: &Latchkey, claim: &Value, user_id: Uuid) -> Option<Self> {
        let org_id = claim.as_str().filter(|_| app.settings.has_orgs())?.parse().ok()?;
        Some(Self::of_member(org_id, user_id))
    }

    pub(crate) fn keys_of(lookup: &Option<Self>) -> &[Key] {
        lookup.as_ref().map_or(&[], |lookup| &lookup.keys)
    }

    /// `None` if the organisation does not exist.
    pub(crate) fn take<T: Record>(
        &self,
        items: &mut Vec<Item>,
    ) -> Result<Option<(Org, OrgRoles, Option<T>)>> {
        let [org, roles, item] = &self.keys;
        let roles = take(items, roles)?.unwrap_or_else(|| self.no_roles.clone());
        let (org, item) = (take(items, org)?, take(items, item)?);
        Ok(org.map(|org| (org, roles, item)))
    }

    fn membership(&self, items: &mut Vec<Item>) -> Result<Option<Membership>> {
        let found = self.take(items)?;
        Ok(found.and_then(|(org, roles, member)| Some(Membership { org, member: member?, roles })))
    }

    /// `None` unless a session with these `factors` could be given a token for the organisation now.
    pub(crate) fn standing(
        lookup: &Option<Self>,
        items: &mut Vec<Item>,
        factors: Factors,
    ) -> Result<Option<Standing>> {
        let Some(lookup) = lookup else { return Ok(None) };
        Ok(lookup.membership(items)?.and_then(|found| found.standing(factors).ok()))
    }
}

/// Someone with a live key of an organisation. Only this module makes one.
pub struct KeyCaller {
    pub org: Standing,
    pub key_id: Uuid,
}

pub(crate) fn key_kind(app: &Latchkey) -> TokenKind {
    match app.settings.platform {
        Platform::Aws => TokenKind::LiveOrgKey,
        Platform::Local => TokenKind::TestOrgKey,
    }
}

/// In one round trip. `None` if the credential is of another kind.
pub(crate) async fn authenticate_key(app: &Latchkey, text: &str) -> Result<Option<KeyCaller>> {
    let token = Token::parse(key_kind(app), text).filter(|_| app.settings.has_orgs());
    let Some(Token { id, user_id: org_id, secret, .. }) = token else { return Ok(None) };
    let lookup = Lookup::new(org_id, OrgKey::key_for(org_id, id));
    match lookup.take::<OrgKey>(&mut app.store.get_many(&lookup.keys).await?)? {
        Some((org, roles, Some(key)))
            if key.secret_hash.matches(&secret) && key.is_live(app.now()) =>
        {
            Ok(Some(KeyCaller { org: Standing::new(&org, &key.role, &roles), key_id: id }))
        }
        _ => Err(Error::Unauthenticated),
    }
}
