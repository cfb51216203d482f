//! Listing and finding organisations.

use uuid::Uuid;

use crate::{
    Latchkey, Result,
    flows::admin::Admin,
    guards::{
        caller::SignedIn,
        orgs::{InOrg, for_token},
    },
    records::{Member, Org, ReservedSlug, Searchable, UsersMembership},
    store::{Page, PageRequest, find},
    values::{OrgName, trim_pasted},
};

/// The caller's organisations. Each page is in order of name.
pub async fn own(
    app: &Latchkey,
    caller: &SignedIn,
    page: &PageRequest,
) -> Result<Page<(Org, Member)>> {
    of_user(app, caller.user.id, page).await
}

async fn of_user(app: &Latchkey, user_id: Uuid, page: &PageRequest) -> Result<Page<(Org, Member)>> {
    let partition = UsersMembership::partition(user_id);
    let Page { items, next_cursor } =
        app.store.page_in(partition, UsersMembership::PREFIX, page, |_| true).await?;
    let members = items.into_iter().map(|UsersMembership(member)| member).collect();
    Ok(Page { items: for_token::with_orgs(app, members).await?, next_cursor })
}

impl<'a> Admin<'a> {
    pub async fn in_org(&self, name: &OrgName) -> Result<InOrg<'a>> {
        InOrg::as_admin(self.app, self.as_stack_admin(), for_token::id_of(self.app, name).await?)
            .await
    }

    pub async fn orgs_of(&self, user_id: Uuid, page: &PageRequest) -> Result<Page<(Org, Member)>> {
        of_user(self.app, super::members::user(self.app, user_id).await?.id, page).await
    }

    /// In order of name. `search` is an id, or the start of a name or a slug.
    pub async fn orgs(&self, search: &str, page: &PageRequest) -> Result<Page<Org>> {
        let store = &self.app.store;
        if let Ok(id) = Uuid::try_parse(trim_pasted(search)) {
            let items = Vec::from_iter(store.get_as_batch(&Org::key_for(id)).await?);
            return Ok(Page { items, next_cursor: None });
        }
        let start = Searchable::fold(search);
        let lists: &[_] =
            if start.is_empty() { &[Org::LIST] } else { &[Org::LIST, ReservedSlug::LIST] };
        let Page { items: hits, next_cursor } = store.search(lists, &start, page).await?;
        let stored = store.get_all(hits.iter().map(|(_, id)| Org::key_for(*id))).await?;
        let mut items = Vec::new();
        for (by, id) in hits {
            // One that matches both ways is shown once, under its name.
            let is_repeat = |org: &Org| {
                by == Searchable::Alias && Searchable::fold(org.name.as_str()).starts_with(&start)
            };
            items.extend(find(&stored, &Org::key_for(id))?.filter(|org| !is_repeat(org)));
        }
        Ok(Page { items, next_cursor })
    }
}
