//! Which organisation a new token is for.

use uuid::Uuid;

use super::roster::MOST_ORGS_PER_USER;
use super::standing::{Membership, Standing};
use crate::{
    Error, Latchkey, Result, problem,
    records::{Factors, Member, Org, ReservedSlug, UsersMembership},
    store::take,
    values::OrgName,
};

/// A user who has this many memberships is taken to be in several organisations. Those of deleted
/// ones linger for a moment, so two would be too few.
const SURELY_SEVERAL: usize = 6;

/// The organisation that was asked for, or the reason why it cannot be given.
pub(crate) async fn named(
    app: &Latchkey,
    user_id: Uuid,
    factors: Factors,
    name: &OrgName,
) -> Result<Standing> {
    membership_in(app, user_id, name).await?.standing(factors)
}

/// A refusal does not reveal whether an organisation of that name exists.
pub(crate) async fn membership_in(
    app: &Latchkey,
    user_id: Uuid,
    name: &OrgName,
) -> Result<Membership> {
    let found = Membership::read(app, id_of(app, name).await?, user_id).await?;
    found.ok_or(Error::Forbidden(problem!(NotAMember, "error-not-a-member")))
}

/// The session's `last` organisation, or else the user's only one. `None` if that cannot be given.
pub(crate) async fn usual(
    app: &Latchkey,
    user_id: Uuid,
    factors: Factors,
    last: Option<Uuid>,
) -> Result<Option<Standing>> {
    let org_id = match last {
        Some(org_id) => Some(org_id),
        None => only_one(app, user_id).await?,
    };
    let Some(org_id) = org_id else { return Ok(None) };
    let found = Membership::read(app, org_id, user_id).await?;
    Ok(found.and_then(|found| found.standing(factors).ok()))
}

/// For a slug that nobody has, an id that nobody has.
pub(crate) async fn id_of(app: &Latchkey, name: &OrgName) -> Result<Uuid> {
    Ok(match name {
        OrgName::Id(id) => *id,
        OrgName::Slug(slug) => {
            let reserved = app.store.get_as_batch(&ReservedSlug::key_for(slug)).await?;
            reserved.map_or(Uuid::nil(), |reserved: ReservedSlug| reserved.org_id)
        }
    })
}

async fn only_one(app: &Latchkey, user_id: Uuid) -> Result<Option<Uuid>> {
    let mut members = memberships(app, user_id, SURELY_SEVERAL).await?;
    if (2..SURELY_SEVERAL).contains(&members.len()) {
        members = with_orgs(app, members).await?.into_iter().map(|(_, member)| member).collect();
    }
    Ok(members.pop().filter(|_| members.is_empty()).map(|member| member.org_id))
}

/// Every organisation that a user belongs to, in order of its name.
pub(crate) async fn orgs_of(app: &Latchkey, user_id: Uuid) -> Result<Vec<(Org, Member)>> {
    with_orgs(app, memberships(app, user_id, MOST_ORGS_PER_USER).await?).await
}

/// Up to `most` of a user's memberships. Some may be of deleted organisations.
pub(crate) async fn memberships(app: &Latchkey, user_id: Uuid, most: usize) -> Result<Vec<Member>> {
    let partition = UsersMembership::partition(user_id);
    let found = app.store.first_in(&partition, UsersMembership::PREFIX, most).await?;
    Ok(found.into_iter().map(|UsersMembership(member)| member).collect())
}

/// Those whose organisation exists, in order of its name.
pub(crate) async fn with_orgs(app: &Latchkey, members: Vec<Member>) -> Result<Vec<(Org, Member)>> {
    let keys = members.iter().map(|member| Org::key_for(member.org_id));
    let (mut items, mut found) = (app.store.get_all(keys).await?, Vec::new());
    for member in members {
        found.extend(take::<Org>(&mut items, &Org::key_for(member.org_id))?.map(|it| (it, member)));
    }
    found.sort_by_cached_key(|(org, _)| org.name.as_str().to_lowercase());
    Ok(found)
}
