//! An organisation's members: listing, adding, changing and removing them.

use uuid::Uuid;

use crate::{
    Error, Latchkey, Result, Sought,
    guards::orgs::{
        InOrg, Need,
        roster::{self, Roster},
    },
    records::{Member, Org, OwnPermission, Record, Searchable, Source, User, UsersMembership},
    store::{Condition, Page, PageRequest, Write, find},
    values::{Email, OrgRole, trim_pasted},
};

const MANAGING: Need = Need::Permission(OwnPermission::Members);
const NO_MEMBER: Error = Error::NotFound(Sought::Member);

pub struct Listed {
    pub member: Member,
    pub user: User,
}

impl InOrg<'_> {
    /// `search` is a user's id, or the start of an email or a name. Each page is in order of email.
    pub async fn members(&self, search: &str, page: &PageRequest) -> Result<Page<Listed>> {
        let (org, store) = (self.org(Need::Membership)?, &self.app.store);
        let mut found = match (Uuid::try_parse(trim_pasted(search)), trim_pasted(search)) {
            (Ok(id), _) => Page { items: self.listed(org, &[id]).await?, next_cursor: None },
            (_, "") => {
                let Page { items: members, next_cursor } =
                    store.page_in(Org::partition(org.id), Member::PREFIX, page, |_| true).await?;
                Page { items: with_users(self.app, members).await?, next_cursor }
            }
            _ => self.search(org, search, page).await?,
        };
        found.items.sort_by_cached_key(|it| it.user.email.as_ref().map(Email::to_string));
        Ok(found)
    }

    async fn search(&self, org: &Org, text: &str, page: &PageRequest) -> Result<Page<Listed>> {
        let start = Searchable::fold(Email::parse(text).as_ref().map_or(text, Email::as_str));
        let (lists, scope) = ([Member::LIST, UsersMembership::LIST], Member::search_scope(org.id));
        let Page { items: hits, next_cursor } =
            self.app.store.search(&lists, &format!("{scope}{start}"), page).await?;
        let mut items = self.listed(org, &Vec::from_iter(hits.iter().map(|(_, id)| *id))).await?;
        // Someone who matches both ways is shown once, under their email.
        items.retain(|Listed { member, .. }| {
            hits.contains(&(Searchable::Main, member.user_id))
                || !member.email.as_ref().is_some_and(|email| email.as_str().starts_with(&start))
        });
        Ok(Page { items, next_cursor })
    }

    /// Those of these users who are members.
    async fn listed(&self, org: &Org, user_ids: &[Uuid]) -> Result<Vec<Listed>> {
        let keys = user_ids.iter().map(|id| Member::key_for(org.id, *id));
        let members = self.app.store.get_all(keys).await?.into_iter().map(crate::store::decode);
        with_users(self.app, members.collect::<Result<_>>()?).await
    }

    pub async fn set_role(&self, user_id: Uuid, role: &OrgRole) -> Result<Listed> {
        self.count_change().await?;
        let set = self.amend("set_member_role", async |now| {
            let (member, user) = now.member_and_user(now.org(MANAGING)?, user_id).await?;
            let (member, user) = member.zip(user).ok_or(NO_MEMBER)?;
            now.reassignment(member, user, role).await
        });
        set.await
    }

    /// Makes a user a member without asking them, or sets the role of one who is.
    pub async fn add_member(&self, user_id: Uuid, role: &OrgRole) -> Result<Listed> {
        if !self.is_stack_admin() {
            return Err(Error::MissingRole);
        }
        let add = self.amend("add_member", async |now| {
            let org = now.org(MANAGING)?;
            let (member, user) = now.member_and_user(org, user_id).await?;
            let user = user.ok_or(Error::NotFound(Sought::User))?;
            if let Some(member) = member {
                return now.reassignment(member, user, role).await;
            }
            now.require_may_give(role)?;
            let member = Member::new(org, &user, role.clone(), Source::Admin, now.app.now());
            Ok((addition(now.app, org, &user, &member).await?, Listed { member, user }))
        });
        add.await
    }

    /// Anyone may remove themselves.
    pub async fn remove_member(&self, user_id: Uuid) -> Result<()> {
        let remove = self.amend("remove_member", async |now| {
            let is_leaving = now.own().is_some_and(|own| own.user_id == user_id);
            let org = now.org(if is_leaving { Need::Belonging } else { MANAGING })?;
            let (member, user) = now.member_and_user(org, user_id).await?;
            let member = member.ok_or(NO_MEMBER)?;
            now.require_may_take(&member.role)?;
            let mut roster = Roster::default();
            roster.remove(now.app, &member, user.as_ref(), !is_leaving).await?;
            Ok((roster.into_writes(), ()))
        });
        remove.await
    }

    async fn reassignment(
        &self,
        member: Member,
        user: User,
        role: &OrgRole,
    ) -> Result<(Vec<Write>, Listed)> {
        self.require_may_take(&member.role)?;
        self.require_may_give(role)?;
        if member.role == *role {
            return Ok((Vec::new(), Listed { member, user }));
        }
        roster::require_fit_to_own(&user, role)?;
        let mut roster = Roster::default();
        let member = roster.reassign(self.app, &member, role).await?;
        let mut writes = roster.into_writes();
        // An account that is being deleted must not become an owner.
        writes.push(Write::check(user.key(), Condition::Present));
        Ok((writes, Listed { member, user }))
    }

    /// The caller's own membership is the one that their right was judged by, so that a write to it
    /// is on that condition.
    async fn member_and_user(
        &self,
        org: &Org,
        user_id: Uuid,
    ) -> Result<(Option<Member>, Option<User>)> {
        let (user, member) =
            self.app.store.user_with(user_id, Member::key_for(org.id, user_id)).await?;
        Ok((self.own().filter(|own| own.user_id == user_id).cloned().or(member), user))
    }
}

/// The writes that make `user` a member, without an invitation.
async fn addition(app: &Latchkey, org: &Org, user: &User, member: &Member) -> Result<Vec<Write>> {
    roster::require_fit_to_own(user, &member.role)?;
    let mut roster = Roster::default();
    roster.add(app, org, std::slice::from_ref(member)).await?;
    let mut writes = roster.into_writes();
    writes.push(Write::check(org.key(), Condition::Revision(org.revision)));
    writes.push(Write::check(user.key(), Condition::Revision(user.revision)));
    Ok(writes)
}

pub(super) async fn user(app: &Latchkey, id: Uuid) -> Result<User> {
    app.store.get_as_batch(&User::key_for(id)).await?.ok_or(Error::NotFound(Sought::User))
}

/// Leaves out those whose account has been deleted, and whom the account worker has yet to remove.
async fn with_users(app: &Latchkey, members: Vec<Member>) -> Result<Vec<Listed>> {
    let users = app.store.get_all(members.iter().map(|it| User::key_for(it.user_id))).await?;
    let mut listed = Vec::new();
    for member in members {
        let user = find(&users, &User::key_for(member.user_id))?;
        listed.extend(user.map(|user| Listed { member, user }));
    }
    Ok(listed)
}
