//! What each operation on an organisation does when it runs alone and nothing fails.

use std::collections::{BTreeMap, BTreeSet};

use crate::whole::model::rules::require;

pub type Role = &'static str;
/// A person's place in the cast, or an organisation's.
pub type Place = usize;

pub const ROLES: [Role; 5] = ["owner", "admin", "member", "recruiter", "billing"];

pub fn permissions(role: Role) -> &'static [&'static str] {
    match role {
        "owner" => {
            &["invoices:read", "org:audit", "org:keys", "org:manage", "org:members", "org:sso"]
        }
        "admin" => &["org:audit", "org:keys", "org:manage", "org:members", "org:sso"],
        "recruiter" => &["org:members"],
        "billing" => &["invoices:read"],
        _ => &[],
    }
}

fn may_give(own: Role, role: Role) -> bool {
    let has = |permission| permissions(own).contains(permission);
    has(&"org:members") && permissions(role).iter().all(has) && (role != "owner" || own == "owner")
}

#[derive(Clone, Copy, Debug)]
pub struct Operation {
    pub by: Place,
    pub org: Place,
    pub action: Action,
}

#[derive(Clone, Copy, Debug)]
pub enum Action {
    Invite(Place, Role),
    /// The invitation that was waiting before this step.
    Accept,
    SetRole(Place, Role),
    Remove(Place),
    DeleteOrg,
    DeleteAccount,
    /// These two are by an admin of the stack.
    Put(Place, Role),
    Limit(usize),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct State {
    pub orgs: BTreeMap<Place, Org>,
    pub deleted_accounts: BTreeSet<Place>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Org {
    pub members: BTreeMap<Place, Role>,
    pub invitations: BTreeMap<Place, Invitation>,
    limit: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Invitation {
    pub role: Role,
    pub inviter: Place,
    pub is_from_this_step: bool,
}

impl State {
    /// `None` is a refusal.
    pub fn after(&self, Operation { by, org, action }: Operation) -> Option<Self> {
        let mut next = self.clone();
        match action {
            Action::DeleteAccount => {
                require(next.deleted_accounts.insert(by))?;
                next.orgs.retain(|_, org| !org.members.keys().eq([&by]));
                for org in next.orgs.values_mut() {
                    org.members.remove(&by);
                    org.invitations.remove(&by);
                }
            }
            Action::DeleteOrg => require(*next.orgs.remove(&org)?.members.get(&by)? == "owner")?,
            Action::Put(user, _) if self.deleted_accounts.contains(&user) => return None,
            _ => next.orgs.get_mut(&org)?.apply(by, action)?,
        }
        for Org { members, invitations, .. } in next.orgs.values_mut() {
            require(members.values().any(|role| *role == "owner"))?;
            invitations.retain(|user, it| {
                members.get(&it.inviter).is_some_and(|own| may_give(own, it.role))
                    && !self.deleted_accounts.contains(user)
            });
        }
        Some(next)
    }
}

impl Org {
    fn apply(&mut self, by: Place, action: Action) -> Option<()> {
        let own = self.members.get(&by).copied();
        let reaches = |role| require(may_give(own?, role));
        match action {
            Action::Invite(user, role) => {
                reaches(role).and(require(!self.members.contains_key(&user)))?;
                let invitation = Invitation { role, inviter: by, is_from_this_step: true };
                self.invitations
                    .insert(user, invitation)
                    .map_or(Some(()), |earlier| reaches(earlier.role))
            }
            Action::Accept => {
                let role = self.invitations.get(&by).filter(|it| !it.is_from_this_step)?.role;
                self.put(by, role)
            }
            Action::SetRole(user, role) => {
                reaches(role).and(reaches(self.members.insert(user, role)?))
            }
            Action::Remove(user) => self
                .members
                .remove(&user)
                .and_then(|role| if user == by { Some(()) } else { reaches(role) }),
            Action::Put(user, role) => self.put(user, role),
            Action::Limit(most) => {
                self.limit = Some(most);
                Some(())
            }
            Action::DeleteOrg | Action::DeleteAccount => unreachable!(),
        }
    }

    fn put(&mut self, user: Place, role: Role) -> Option<()> {
        self.invitations.remove(&user);
        let was_member = self.members.insert(user, role).is_some();
        require(was_member || self.limit.is_none_or(|most| self.members.len() <= most))
    }
}
