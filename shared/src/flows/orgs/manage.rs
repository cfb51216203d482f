//! Making, changing and deleting an organisation.

use uuid::Uuid;

use crate::{
    Error, Latchkey, Reason, Result,
    flows::{
        admin::Admin,
        sso::{self, settings::MANAGING as MANAGING_SSO},
    },
    guards::{
        caller::SignedIn,
        orgs::{
            InOrg, Need,
            roster::{self, Roster},
        },
        proof::Proof,
    },
    problem,
    records::{Erasure, Member, Org, OwnPermission, Record, ReservedSlug, Source, Stamp, User},
    settings::OrgMakers,
    store::{Commit, Condition, Tried, Write, retry, retry_with},
    values::{AppMetadata, GroupRoles, Metadata, Name, OrgRole, Patch, Role, Slug},
};

const MANAGING: Need = Need::Permission(OwnPermission::Manage);
const SLUG_TAKEN: Error = Error::Conflict(problem!(SlugTaken, "error-slug-taken"));

/// The fields to set, of a new organisation or of one that exists.
#[derive(Default)]
pub struct OrgFields {
    /// For a new one, `None` asks for a slug that is made from its name.
    pub slug: Option<Slug>,
    pub metadata: Patch<Metadata>,
    pub require_mfa: Option<bool>,
    /// Only the stack's admins may change this and the next two.
    pub app_metadata: Patch<AppMetadata>,
    pub max_members: Patch<u32>,
    pub sso_allowed: Option<bool>,
    /// This and the next need `org:sso`.
    pub default_role: Option<OrgRole>,
    pub group_roles: Patch<GroupRoles>,
}

impl OrgFields {
    fn apply(&self, org: &mut Org, is_stack_admin: bool) -> Result<()> {
        let before = (org.app_metadata.clone(), org.max_members, org.sso_allowed);
        org.sso_allowed = self.sso_allowed.unwrap_or(org.sso_allowed);
        org.default_role = self.default_role.as_ref().unwrap_or(&org.default_role).clone();
        let mut group_roles = Some(org.group_roles.clone());
        self.group_roles.apply(&mut group_roles);
        org.group_roles = group_roles.unwrap_or_default();
        org.slug = self.slug.as_ref().unwrap_or(&org.slug).clone();
        org.require_mfa = self.require_mfa.unwrap_or(org.require_mfa);
        self.metadata.apply(&mut org.metadata);
        self.max_members.apply(&mut org.max_members);
        self.app_metadata.apply(&mut org.app_metadata);
        org.app_metadata = org.app_metadata.take().and_then(AppMetadata::unless_empty);
        let field = match before {
            _ if is_stack_admin => return Ok(()),
            (app_metadata, ..) if app_metadata != org.app_metadata => "appMetadata",
            (_, max_members, _) if max_members != org.max_members => "maxMembers",
            (.., sso_allowed) if sso_allowed != org.sso_allowed => "ssoAllowed",
            _ => return Ok(()),
        };
        let why = format!("{field} is not taken here. Only the stack's admins write it");
        Err(Error::field(field, Reason::UnexpectedField.because(why)))
    }

    fn has_joiners_roles(&self) -> bool {
        self.default_role.is_some() || !matches!(self.group_roles, Patch::Keep)
    }

    /// The roles are checked against the caller's own, which a new organisation has yet to give.
    fn apply_to_new(&self, org: &mut Org, is_stack_admin: bool) -> Result<()> {
        if self.has_joiners_roles() {
            let why = "Make the organisation first, and then set defaultRole and groupRoles";
            return Err(Error::form(Reason::UnexpectedField.because(why)));
        }
        self.apply(org, is_stack_admin)
    }
}

/// The caller becomes its owner.
pub async fn create(
    app: &Latchkey,
    caller: &SignedIn,
    name: &Name,
    fields: &OrgFields,
) -> Result<Org> {
    require_may_create(app, &caller.user)?;
    caller.count_org_change(app).await?;
    retry_with(caller.user.clone(), async |user| {
        let mut org = Org::new(Uuid::new_v4(), name.clone(), Slug::like(name.as_str()), app.now());
        fields.apply_to_new(&mut org, false)?;
        let founder = Some((&user, Source::Creation));
        match try_to_store(app, org, fields.slug.is_some(), founder).await? {
            Some(org) => Ok(Tried::Done(org)),
            None => caller.reread(app).await.map(|(user, _)| Tried::Again(user)),
        }
    })
    .await
}

fn require_may_create(app: &Latchkey, user: &User) -> Result<()> {
    match app.settings.org_makers {
        _ if user.role == Role::admin() => Ok(()),
        OrgMakers::Users if user.email_verified => Ok(()),
        OrgMakers::Users => Err(Error::Unverified),
        _ => {
            Err(Error::Forbidden(problem!(InsufficientPermissions, "error-only-admins-make-orgs")))
        }
    }
}

/// The writes that make an organisation with no members. A slug that is taken gets a number, unless
/// it was chosen.
pub(crate) async fn creation(
    app: &Latchkey,
    mut org: Org,
    is_slug_chosen: bool,
) -> Result<(Org, Vec<Write>)> {
    if is_taken(app, &org.slug).await? {
        org.slug = if is_slug_chosen { return Err(SLUG_TAKEN) } else { org.slug.numbered() };
    }
    let writes = vec![
        Write::put(&org, Condition::Absent)?,
        Write::put(&ReservedSlug::of(&org), Condition::Absent)?,
    ];
    Ok((org, writes))
}

/// `None` if something changed after it was read.
async fn try_to_store(
    app: &Latchkey,
    org: Org,
    is_slug_chosen: bool,
    owner: Option<(&User, Source)>,
) -> Result<Option<Org>> {
    let (org, mut writes) = creation(app, org, is_slug_chosen).await?;
    if let Some((user, source)) = owner {
        roster::require_fit_to_own(user, &OrgRole::owner())?;
        let mut roster = Roster::default();
        roster
            .add(app, &org, &[Member::new(&org, user, OrgRole::owner(), source, app.now())])
            .await?;
        writes.extend(roster.into_writes());
        writes.push(Write::check(user.key(), Condition::Revision(user.revision)));
    }
    Ok((app.store.commit(&writes).await? == Commit::Done).then_some(org))
}

async fn is_taken(app: &Latchkey, slug: &Slug) -> Result<bool> {
    Ok(app.store.get_as_batch::<ReservedSlug>(&ReservedSlug::key_for(slug)).await?.is_some())
}

impl Admin<'_> {
    /// Without an owner it has no members, until one is added or invited.
    pub async fn create_org(
        &self,
        name: &Name,
        fields: &OrgFields,
        owner_id: Option<Uuid>,
    ) -> Result<Org> {
        self.require_fresh()?;
        let app = self.app;
        let create = retry(async || {
            let mut org =
                Org::new(Uuid::new_v4(), name.clone(), Slug::like(name.as_str()), app.now());
            fields.apply_to_new(&mut org, true)?;
            let owner = match owner_id {
                Some(id) => Some(super::members::user(app, id).await?),
                None => None,
            };
            let owner = owner.as_ref().map(|user| (user, Source::Admin));
            try_to_store(app, org, fields.slug.is_some(), owner).await
        });
        create.await.inspect(|org| self.log("create_org", org.id))
    }

    /// Starts the clean-up of a deleted organisation again. False if none had this id.
    pub async fn erase_org_again(&self, id: Uuid) -> Result<bool> {
        let again = Write::put(&Erasure::pending(id), Condition::Present)?;
        Ok(self.app.store.commit(&[again]).await? == Commit::Done)
    }
}

impl InOrg<'_> {
    pub fn show(&self) -> Result<&Org> {
        self.org(Need::Belonging)
    }

    pub async fn update(&self, name: Option<&Name>, fields: &OrgFields) -> Result<Org> {
        self.count_change().await?;
        let update = self.amend("update_org", async |now| {
            let before =
                now.org(if fields.has_joiners_roles() { MANAGING_SSO } else { MANAGING })?;
            let mut org = Org { name: name.unwrap_or(&before.name).clone(), ..before.clone() };
            fields.apply(&mut org, now.is_stack_admin())?;
            now.require_may_change(before, &org)?;
            if org == *before {
                return Ok((Vec::new(), org));
            }
            (org.revision, org.changed_at) = (Stamp::new(), now.app.now());
            let mut writes = vec![Write::put(&org, Condition::Revision(before.revision))?];
            if org.sso_allowed != before.sso_allowed {
                writes.extend(sso::settings::after_allowing(now.app, &org).await?);
            }
            if org.slug != before.slug {
                if is_taken(now.app, &org.slug).await? {
                    return Err(SLUG_TAKEN);
                }
                writes.push(Write::put(&ReservedSlug::of(&org), Condition::Absent)?);
                writes.push(Write::delete(ReservedSlug::key_for(&before.slug), Condition::Always));
            }
            Ok((writes, org))
        });
        update.await
    }

    fn require_may_change(&self, before: &Org, after: &Org) -> Result<()> {
        let (default_role, group_roles) = (before.default_role.clone(), before.group_roles.clone());
        if *before != (Org { default_role, group_roles, ..after.clone() }) {
            self.org(MANAGING)?;
        }
        if after.default_role != before.default_role {
            self.require_may_take(&before.default_role)?;
            self.require_may_give_as("defaultRole", &after.default_role)?;
        }
        let differing = |these: &GroupRoles, those: &GroupRoles| {
            let these = these.iter().filter(|(group, role)| those.get(group) != Some(role));
            Vec::from_iter(these.map(|(_, role)| role.clone()))
        };
        for role in differing(&before.group_roles, &after.group_roles) {
            self.require_may_take(&role)?;
        }
        let given = differing(&after.group_roles, &before.group_roles);
        given.iter().try_for_each(|role| self.require_may_give_as("groupRoles", role))
    }

    pub async fn delete(&self, proof: &Proof) -> Result<()> {
        self.org(Need::Ownership)?;
        let decide = async |now: Self| Ok((roster::deletion(now.org(Need::Ownership)?)?, ()));
        self.amend_with_proof("delete_org", proof, decide).await
    }
}
