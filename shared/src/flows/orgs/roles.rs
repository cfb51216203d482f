//! The roles that members can have, which are the same in every organisation.

use serde_json::json;

use crate::{
    Error, Latchkey, Reason, Result, Sought,
    flows::admin::Admin,
    guards::orgs::{InOrg, Need},
    records::{OrgRoles, Record, Stamp},
    store::{Commit, Condition, Tried, Write, retry_up_to},
    values::{OrgRole, Permissions},
};

const MOST_ROLES: usize = 50;
/// Every access token carries a role's permissions.
const MOST_BYTES_PER_ROLE: usize = 2048;
/// Every check in an organisation reads all the roles.
const MOST_BYTES: usize = 16 * 1024;
/// One change wins each round, so a script can define this many side by side.
const MOST_TRIES: usize = 32;
const NO_ROLE: Error = Error::NotFound(Sought::OrgRole);

pub struct Defined {
    pub name: OrgRole,
    /// All that it has, whether built in, added or inherited.
    pub permissions: Permissions,
    /// What the team has given to this very role.
    pub added: Permissions,
}

fn described(roles: &OrgRoles, name: OrgRole) -> Defined {
    let added = roles.defined.get(name.as_str()).cloned().unwrap_or_default();
    Defined { permissions: roles.permissions(&name), added, name }
}

pub(crate) async fn read(app: &Latchkey) -> Result<OrgRoles> {
    let none = OrgRoles::any_copy();
    Ok(app.store.get_as_batch(&none.key()).await?.unwrap_or(none))
}

impl InOrg<'_> {
    /// Every role, and whether the caller's own reaches far enough to give it and take it away.
    pub fn offered_roles(&self) -> Result<Vec<(Defined, bool)>> {
        self.org(Need::Membership)?;
        let offer = |name| (self.require_may_take(&name).is_ok(), described(self.roles(), name));
        Ok(self.roles().names().map(offer).map(|(is_in_reach, role)| (role, is_in_reach)).collect())
    }
}

impl Admin<'_> {
    pub async fn org_roles(&self) -> Result<Vec<Defined>> {
        let roles = read(self.app).await?;
        Ok(roles.names().map(|name| described(&roles, name)).collect())
    }

    pub async fn org_role(&self, name: &OrgRole) -> Result<Defined> {
        self.org_roles().await?.into_iter().find(|role| role.name == *name).ok_or(NO_ROLE)
    }

    /// For a built-in role, these are added to the ones that it always has.
    pub async fn set_org_role(&self, name: &OrgRole, permissions: &Permissions) -> Result<Defined> {
        let set = self.amend_org_roles("set_org_role", name, |roles| {
            roles.defined.insert(name.to_string(), permissions.clone());
            require_within_limits(roles)
        });
        Ok(described(&set.await?, name.clone()))
    }

    /// Members and keys that have it keep the name, with no permissions. Nobody can be given it.
    pub async fn delete_org_role(&self, name: &OrgRole) -> Result<()> {
        let delete = self.amend_org_roles("delete_org_role", name, |roles| {
            if name.is_built_in() {
                let why = "This role is built in. To take back what was added, set an empty list";
                return Err(Error::Conflict(Reason::OrgRoleBuiltIn.because(why)));
            }
            roles.defined.remove(name.as_str()).map(drop).ok_or(NO_ROLE)
        });
        delete.await.map(drop)
    }

    async fn amend_org_roles(
        &self,
        action: &str,
        name: &OrgRole,
        edit: impl Fn(&mut OrgRoles) -> Result<()>,
    ) -> Result<OrgRoles> {
        self.require_fresh()?;
        let amend = retry_up_to(MOST_TRIES, (), async |()| {
            let mut roles = read(self.app).await?;
            edit(&mut roles)?;
            let read = roles.revision.replace(Stamp::new());
            let as_read = read.map_or(Condition::Absent, Condition::Revision);
            let writes = roles.copies().map(|copy| Write::put(&copy, as_read));
            Ok(match self.app.store.commit(&writes.collect::<Result<Vec<_>>>()?).await? {
                Commit::Done => Tried::Done(roles),
                Commit::Stale => Tried::Again(()),
            })
        });
        amend.await?.ok_or_else(Error::contended).inspect(|_| self.log(action, name))
    }
}

fn require_within_limits(roles: &OrgRoles) -> Result<()> {
    let is_too_large =
        |name: &OrgRole| json!(roles.permissions(name)).to_string().len() > MOST_BYTES_PER_ROLE;
    let why = match roles.names().find(is_too_large) {
        Some(name) => {
            let why = format!("The role {name} would have more than 2 KiB of permissions");
            return Err(Error::field("permissions", Reason::TooLong.because(why)));
        }
        None if roles.names().filter(|name| !name.is_built_in()).count() > MOST_ROLES => {
            "There can be at most 50 roles besides the built-in ones"
        }
        None if json!(roles.defined).to_string().len() > MOST_BYTES => {
            "All roles together can have at most 16 KiB of permissions"
        }
        None => return Ok(()),
    };
    Err(Error::Conflict(Reason::LimitReached.because(why)))
}
