//! Listing and searching users.

use uuid::Uuid;

use super::Admin;
use crate::{
    Error, Latchkey, Result,
    guards::rules,
    records::{Claim, DIRECTORY_ALIASES, DIRECTORY_NAMES, User},
    store::{Page, PageRequest, decode},
    values::{Email, Role, Username, trim_pasted},
};

impl Admin<'_> {
    /// Users in order of name. `search` matches the start of an email or username.
    pub async fn users(&self, search: &str, page: &PageRequest) -> Result<Page<User>> {
        let prefix = Email::parse(search)
            .map_or_else(|_| Username::fold(trim_pasted(search)), |email| email.to_string());
        if prefix.len() > 2 * Email::MAX_CHARS {
            return Err(Error::field("search", "Search is longer than any email or username"));
        }
        let lists: &[&str] = if prefix.is_empty() {
            &[DIRECTORY_NAMES]
        } else {
            &[DIRECTORY_NAMES, DIRECTORY_ALIASES]
        };
        // An account has two names at most, so this many entries fill the page.
        let wanted = page.limit * lists.len() + 1;
        let claims: Vec<Claim> =
            self.app.store.listed(lists, &prefix, page.after.as_deref(), wanted).await?;

        // An account that matches by both names is shown once, under its email.
        let is_repeat = |claim: &Claim| {
            !claim.is_email()
                && claim.guess_subject.contains('@')
                && claim.guess_subject.starts_with(&prefix)
        };
        let mut entries = claims.iter().filter(|claim| !is_repeat(claim));
        let shown: Vec<&Claim> = entries.by_ref().take(page.limit).collect();
        let last_read = match entries.next() {
            Some(_) => shown.last().copied(),
            None => claims.last().filter(|_| claims.len() == wanted),
        };

        let mut ids: Vec<Uuid> = Vec::new();
        for claim in shown {
            // The index may briefly hold an account's old name beside its new one.
            if !ids.contains(&claim.user_id) {
                ids.push(claim.user_id);
            }
        }
        let keys: Vec<_> = ids.iter().copied().map(User::key_for).collect();
        let mut items = self
            .app
            .store
            .get_many(&keys)
            .await?
            .into_iter()
            .map(decode)
            .collect::<Result<Vec<User>>>()?;
        items.sort_by_key(|user| ids.iter().position(|id| *id == user.id));
        Ok(Page { items, next_cursor: last_read.map(|claim| PageRequest::cursor(&claim.name)) })
    }
}

/// An admin who can sign in, if there is one. No index has roles, so this may read the whole
/// table, and only the command line does it.
pub async fn any_admin(app: &Latchkey) -> Result<Option<User>> {
    let mut start = None;
    loop {
        let (admins, next) = app.store.scan_for_role(&Role::admin(), start.as_ref()).await?;
        let admin = admins.into_iter().find(|admin| rules::admit(app, admin).is_ok());
        start = next;
        if admin.is_some() || start.is_none() {
            return Ok(admin);
        }
    }
}
