//! Storing what a plan holds, and reporting on it.

use std::pin::pin;

use futures_util::{StreamExt, stream};
use latchkey_shared::{
    Error, Latchkey,
    flows::admin::{
        Admin,
        migration::{
            ImportMode, ImportedIds, IncomingMember, MEMBERS_PER_IMPORT, MemberArrival, OrgArrival,
            import_members, import_org,
        },
    },
    records::Org,
    values::{Email, OrgName, OrgRole},
};
use serde::Serialize;
use uuid::Uuid;

use super::plan::{OrgPlan, Planned};
use crate::{
    Failure,
    migration::{Place, Remark},
};

/// Organisations on their way to the store at once. One's members go in turn, since they share its count.
const IN_FLIGHT: usize = 8;

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct OrgReport {
    pub orgs: OrgCounts,
    pub members: OrgCounts,
    /// Invitations, and memberships that are not in force.
    pub skipped: u64,
    /// The id that each organisation has here, which the app needs for its own data.
    pub ids: Vec<NewId>,
    pub notes: Vec<String>,
    pub rejections: Vec<Remark>,
    pub warnings: Vec<Remark>,
}

#[derive(Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct OrgCounts {
    pub imported: u64,
    pub already_there: u64,
    /// Deleted, or removed, here.
    pub deleted_since: u64,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct NewId {
    pub id: Uuid,
    pub slug: String,
    pub imported_id: Option<String>,
}

/// What became of one organisation, and of its members in the order given.
struct Outcome<'a> {
    planned: &'a Planned,
    /// `None` if the files only mention it, and it is not here.
    arrival: Option<OrgArrival>,
    members: Vec<(&'a (Place, IncomingMember), MemberArrival)>,
}

impl OrgPlan {
    /// If the store fails, `report` holds what was done until then.
    pub async fn run(
        mut self,
        app: &Latchkey,
        mode: ImportMode,
        report: &mut OrgReport,
    ) -> Result<(), Failure> {
        report.notes.extend(std::mem::take(&mut self.notes));
        report.rejections.append(&mut self.rejections);
        report.warnings.append(&mut self.warnings);
        report.skipped = self.skipped;
        let stopped = |error| format!("stopped: {error}. Run the import again to finish it");
        self.define_roles(app, mode, report).await.map_err(stopped)?;
        self.appoint_owners(app, report).await.map_err(stopped)?;
        let members = self.orgs.values().flat_map(|planned| &planned.members);
        let ids =
            ImportedIds::find(app, members.filter_map(|(_, it)| it.user_id.as_deref())).await?;
        let outcomes =
            stream::iter(self.orgs.values()).map(|planned| self.store(app, planned, &ids, mode));
        let mut outcomes = pin!(outcomes.buffered(IN_FLIGHT));
        while let Some(outcome) = outcomes.next().await {
            report.add(outcome.map_err(stopped)?);
        }
        Ok(())
    }

    /// Only for an organisation that has no owner here either.
    async fn appoint_owners(
        &mut self,
        app: &Latchkey,
        report: &mut OrgReport,
    ) -> Result<(), Error> {
        let note = "Where the files give an organisation no owner, the admin who made it or else joined first becomes one";
        for planned in self.orgs.values_mut().filter(|_| !self.is_own_export) {
            let (Some(place), Some(org)) = (planned.likely_owner(), planned.org.to_incoming())
            else {
                continue;
            };
            if !org.has_owner_here(app).await? {
                planned.members[place].1.role = OrgRole::owner();
                report.notes.retain(|said| said != note);
                report.notes.push(note.to_owned());
            }
        }
        Ok(())
    }

    /// Whether an export of that stack has been imported before. A role that is missing now may have
    /// been deleted.
    async fn is_repeat(&self, app: &Latchkey, mode: ImportMode) -> Result<bool, Error> {
        let look = ImportMode { dry_run: true, ..mode };
        let exported = self.orgs.values().filter(|_| self.is_own_export);
        for org in exported.filter_map(|planned| planned.org.to_incoming()) {
            if !matches!(import_org(app, &org, look).await?, OrgArrival::Imported(_)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    async fn define_roles(
        &self,
        app: &Latchkey,
        mode: ImportMode,
        report: &mut OrgReport,
    ) -> Result<(), Error> {
        let admin = Admin::operator(app);
        let (defined, is_repeat) =
            (admin.org_roles().await?, !self.roles.is_empty() && self.is_repeat(app, mode).await?);
        for (name, permissions) in &self.roles {
            let name = OrgRole::parse(name).map_err(Error::form)?;
            let here = defined.iter().find(|role| role.name == name);
            let is_untouched = !is_repeat
                && here.is_none_or(|role| name.is_built_in() && role.added.as_slice().is_empty());
            if is_untouched && !mode.dry_run {
                admin.set_org_role(&name, permissions).await?;
            }
            match (is_untouched, self.is_own_export) {
                (true, false) => report.notes.push(format!(
                    "The role {name} is new, and has no permissions. Give it some with latchkey org-roles set"
                )),
                (false, true) if here.is_none_or(|role| role.added != *permissions) => report
                    .notes
                    .push(format!("The role {name} is not the same here as in the file, and is left as it is. Change it with latchkey org-roles set")),
                _ => {}
            }
        }
        Ok(())
    }

    async fn store<'a>(
        &self,
        app: &Latchkey,
        planned: &'a Planned,
        ids: &ImportedIds,
        mode: ImportMode,
    ) -> Result<Outcome<'a>, Error> {
        let arrival = match (planned.org.to_incoming(), planned.org.own_id()) {
            (Some(incoming), _) => Some(import_org(app, &incoming, mode).await?),
            (None, Some(id)) => match Admin::operator(app).in_org(&OrgName::Id(id)).await {
                Err(Error::NotFound(_)) => None,
                found => Some(OrgArrival::AlreadyThere(found?.show()?.clone())),
            },
            (None, None) => None,
        };
        let mut members = Vec::new();
        if let Some(OrgArrival::Imported(org) | OrgArrival::AlreadyThere(org)) = &arrival {
            // Owners go first, so that an import which is cut off leaves one.
            let mut all = Vec::from_iter(&planned.members);
            all.sort_by_key(|(_, member)| !member.role.is_owner());
            for chunk in all.chunks(MEMBERS_PER_IMPORT) {
                let incoming = Vec::from_iter(chunk.iter().map(|(_, member)| member));
                let arrivals = import_members(app, org, ids, &incoming, mode).await?;
                let arrivals = arrivals.into_iter().map(|arrival| match arrival {
                    // A dry run has not made the accounts that the same file brings.
                    MemberArrival::NoAccount if self.is_own_export && mode.dry_run => {
                        MemberArrival::Imported
                    }
                    arrival => arrival,
                });
                members.extend(chunk.iter().copied().zip(arrivals));
            }
        }
        Ok(Outcome { planned, arrival, members })
    }
}

impl OrgReport {
    fn add(&mut self, Outcome { planned, arrival, members }: Outcome<'_>) {
        let remark =
            |reason: String| Remark { place: planned.place, account: planned.org.key(), reason };
        let org = match arrival {
            None => {
                let reason = "The files do not describe its organisation, and none here has that id. Give the file of organisations too";
                let rejected =
                    planned.members.iter().map(|member| about(member, reason.to_owned()));
                return self.rejections.extend(rejected);
            }
            Some(OrgArrival::Departed) => {
                self.orgs.deleted_since += 1;
                let reason = "It has been deleted here. Once that is cleaned up, --restore-deleted imports it anew";
                return self.warnings.push(remark(reason.to_owned()));
            }
            Some(OrgArrival::AlreadyThere(org)) => {
                self.orgs.already_there += 1;
                org
            }
            Some(OrgArrival::Imported(org)) => {
                self.orgs.imported += 1;
                self.warnings.extend(shortcomings(planned, &org, &members).map(remark));
                org
            }
        };
        let imported_id = planned.org.id.clone().filter(|_| planned.org.own_id().is_none());
        self.ids.push(NewId { id: org.id, slug: org.slug.to_string(), imported_id });
        members.into_iter().for_each(|(member, arrival)| self.add_member(member, arrival));
    }

    fn add_member(&mut self, member: &(Place, IncomingMember), arrival: MemberArrival) {
        let reason = match arrival {
            MemberArrival::Imported => return self.members.imported += 1,
            MemberArrival::Departed => return self.members.deleted_since += 1,
            MemberArrival::AlreadyThere(role) => {
                self.members.already_there += 1;
                let reason = format!("They have the role {role} here, which an import never changes");
                return self.warnings.extend((role != member.1.role).then(|| about(member, reason)));
            }
            MemberArrival::NoAccount => "No account has this member's id or email. Import the users first, or invite them".to_owned(),
            MemberArrival::UnprovedAccount => "The account with this email has not verified it, and may be a stranger's. Invite them instead".to_owned(),
            MemberArrival::Refused(why) => why,
        };
        self.rejections.push(about(member, reason));
    }
}

fn shortcomings(
    planned: &Planned,
    org: &Org,
    members: &[(&(Place, IncomingMember), MemberArrival)],
) -> impl Iterator<Item = String> {
    let has_owner = members.iter().any(|((_, member), arrival)| {
        member.role.is_owner() && matches!(arrival, MemberArrival::Imported)
    });
    let slug = &org.slug;
    // Names with no Latin letter all lead to one slug, and are not the same organisation for that.
    let wanted = planned.org.to_incoming().map(|org| org.slug);
    let wanted = wanted.filter(|it| planned.org.slug.is_some() || it.as_str() != "org");
    let lost_slug = wanted.is_some_and(|wanted| wanted != *slug);
    [
        lost_slug.then(|| format!("Another organisation has its slug, so it is a new one, {slug}. To add members to one that is here, name it by its id")),
        (!has_owner).then(|| format!("It has no owner. Give it one with latchkey orgs add-member {} USER --role owner", org.id)),
    ]
    .into_iter()
    .flatten()
}

pub(super) fn about((place, member): &(Place, IncomingMember), reason: String) -> Remark {
    let account = member.email.as_ref().map(Email::to_string).or(member.user_id.clone());
    Remark { place: *place, account, reason }
}
