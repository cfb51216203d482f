//! Who may give a role, or take it away. Members, invitations and keys all go by this.

use crate::{Error, Result, problem, records::OrgRoles, values::OrgRole};

/// Whether a member with the role `own` may give `role`, or take it from another.
pub(crate) fn require_reach(roles: &OrgRoles, own: &OrgRole, role: &OrgRole) -> Result<()> {
    if role.is_owner() && !own.is_owner() {
        return Err(Error::Forbidden(problem!(RoleOutOfReach, "error-only-owners-make-owners")));
    }
    let (held, needed) = (roles.permissions(own), roles.permissions(role));
    match needed.as_slice().iter().find(|permission| !held.has(permission)) {
        Some(permission) => Err(Error::Forbidden(problem!(
            RoleOutOfReach,
            "error-role-out-of-reach",
            role = role.as_str(),
            permission = permission.as_str()
        ))),
        None => Ok(()),
    }
}

pub(crate) fn require_defined(roles: &OrgRoles, field: &'static str, role: &OrgRole) -> Result<()> {
    if roles.has(role) {
        return Ok(());
    }
    Err(Error::field(field, problem!(OrgRoleNotFound, "error-no-such-role", role = role.as_str())))
}
