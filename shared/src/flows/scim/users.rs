//! Making, changing and deleting SCIM users.

use serde_json::Value;
use uuid::Uuid;

use crate::{
    Result, ScimFault,
    guards::sso::provisioner::Provisioner,
    records::{Provisioned, Resource},
    scim::{Document, Kind, patch::Edit},
    values::{Email, Name},
};

impl Provisioner<'_> {
    /// Without an id it makes one.
    pub async fn write_user(&self, id: Option<Uuid>, edit: &Edit) -> Result<Resource> {
        self.amend("write_scim_user", async |now| {
            let before = now.stored(Kind::User, id).await?;
            let (after, person) = now.edited_user(before.as_ref(), edit)?;
            now.require_room(before.as_ref(), &after).await?;
            let is_done = match person.is_active {
                true => Box::pin(now.keep_on(before.as_ref(), &after, person)).await?,
                false => Box::pin(now.let_go(before.as_ref(), Some(&after), &person)).await?,
            };
            Ok(is_done.then_some(after))
        })
        .await
    }

    pub async fn delete_user(&self, id: Uuid) -> Result<()> {
        self.amend("delete_scim_user", async |now| {
            let before = now.resource(Kind::User, id).await?;
            let Some(person) = &before.person else { return Ok(Some(())) };
            let is_done = Box::pin(now.let_go(Some(&before), None, person)).await?;
            Ok(is_done.then_some(()))
        })
        .await
    }

    fn edited_user(
        &self,
        before: Option<&Resource>,
        edit: &Edit,
    ) -> Result<(Resource, Provisioned)> {
        let was = before.and_then(|it| it.person.as_ref());
        let stored = before.map(Resource::document).transpose()?.unwrap_or_default();
        let mut document = edit.applied_to(Kind::User, stored)?;
        // To leave `active` out must not bring a leaver back.
        let is_active = document.get("active").and_then(Value::as_bool);
        let is_active = is_active.unwrap_or(was.is_none_or(|was| was.is_active));
        if edit.is_whole() {
            document.insert("active".to_owned(), is_active.into());
        }
        let after = self.described(Kind::User, before, &document)?;
        let email = match was {
            // A leaver's email is often changed to anything, and that must not keep them in.
            Some(was) if !is_active => was.email.clone(),
            _ => email_in(&document).and_then(|it| self.require_covered(&it).map(|()| it))?,
        };
        let person = Provisioned { is_active, email, user_id: was.and_then(|was| was.user_id) };
        Ok((Resource { person: Some(person.clone()), ..after }, person))
    }
}

/// The primary email, or else the one for work, the first, or the `userName`.
fn email_in(document: &Document) -> Result<Email> {
    let emails = document.get("emails").and_then(Value::as_array).into_iter().flatten();
    let emails = emails.filter(|it| it["value"].as_str().is_some_and(|it| !it.trim().is_empty()));
    let is_for_work =
        |it: &Value| it["type"].as_str().is_some_and(|it| it.eq_ignore_ascii_case("work"));
    let chosen = emails.min_by_key(|it| (it["primary"] != true, !is_for_work(it)));
    let text = chosen.map(|it| &it["value"]).or(document.get("userName")).and_then(Value::as_str);
    Email::parse(text.unwrap_or_default()).map_err(|problem| {
        ScimFault::InvalidValue
            .because(format!("A user needs an email, in emails or as the userName. {problem}"))
    })
}

pub(super) fn name_of(resource: &Resource) -> Result<Option<Name>> {
    let document = Value::from(resource.document()?);
    let text = |pointer| document.pointer(pointer).and_then(Value::as_str).unwrap_or_default();
    let joined = format!("{} {}", text("/name/givenName"), text("/name/familyName"));
    // Okta leaves `displayName` as it was when the parts change.
    let names = [joined.trim(), text("/name/formatted"), text("/displayName")];
    Ok(names.into_iter().find_map(|name| Name::parse(name).ok()))
}
