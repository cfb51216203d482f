//! All that the files say, by organisation.

use std::collections::{BTreeMap, BTreeSet};

use latchkey_shared::{
    flows::admin::migration::IncomingMember,
    values::{Email, OrgRole, Permissions},
};

use super::{
    OrgImportOptions, documents,
    records::{self, MemberRecord, OrgRecord, row_of},
    run::about,
};
use crate::{
    Failure,
    migration::{
        Place, Remark,
        files::Text,
        rows::{Cell, Row},
    },
};

#[derive(Default)]
pub struct OrgPlan {
    pub(super) orgs: BTreeMap<String, Planned>,
    /// To be defined, unless the stack has a role of that name.
    pub(super) roles: BTreeMap<String, Permissions>,
    pub(super) notes: BTreeSet<String>,
    pub(super) rejections: Vec<Remark>,
    pub(super) warnings: Vec<Remark>,
    /// Invitations, and memberships that are not in force.
    pub(super) skipped: u64,
    /// Its users come in the same import, and its roles and owners are as they should be.
    pub(super) is_own_export: bool,
    /// The ids, slugs and names of organisations whose own record was not taken, in lower case.
    left_out: BTreeSet<String>,
}

pub(super) struct Planned {
    pub(super) place: Place,
    pub(super) org: OrgRecord,
    /// It has a record of its own, and is not only named by its members'.
    is_described: bool,
    pub(super) members: Vec<(Place, IncomingMember)>,
}

impl OrgPlan {
    /// Fails if a file cannot be read to its end, or holds nothing of the kind.
    pub fn read(options: &OrgImportOptions) -> Result<Self, Failure> {
        let mut plan = Self::default();
        for (path, number) in options.files.iter().zip(1..=u16::MAX) {
            let records = Text::open(path, options.encoding)
                .and_then(|mut text| text.settle_encoding(documents::read))
                .and_then(|it| {
                    if it.is_empty() {
                        Err("it holds no organisations and no members")?
                    } else {
                        Ok(it)
                    }
                })
                .map_err(|cause| format!("cannot import {}: {cause}", path.display()))?;
            for (place, row) in records {
                let place =
                    Place { file: Some(number).filter(|_| options.files.len() > 1), ..place };
                if let Err(reason) = row.and_then(|row| plan.add_or_leave_out(place, row, options))
                {
                    plan.rejections.push(Remark { place, account: None, reason });
                }
            }
        }
        plan.match_mentions();
        Ok(plan)
    }

    fn add_or_leave_out(
        &mut self,
        place: Place,
        mut row: Row,
        options: &OrgImportOptions,
    ) -> Result<(), String> {
        let names = records::names_of_org(&row);
        let was_taken = self.add(place, &mut row, options);
        if was_taken != Ok(true) {
            self.left_out.extend(names);
        }
        was_taken.map(drop)
    }

    /// Members may name their organisation otherwise than its own record does. They must not make a
    /// second one, or one whose record was left out, since that would lack its restrictions.
    fn match_mentions(&mut self) {
        let mentioned = Vec::from_iter(self.orgs.extract_if(.., |_, it| !it.is_described));
        for (key, mention) in mentioned {
            let mut alike = self
                .orgs
                .values_mut()
                .filter(|it| it.is_described && it.org.answers_to(&mention.org));
            let reason = match (alike.next(), alike.next()) {
                _ if self.left_out.contains(&key.to_lowercase()) => {
                    "Its organisation's own record was rejected, or is not in force"
                }
                (Some(_), Some(_)) => {
                    "Several organisations in the files have this name. Give its id or slug"
                }
                (Some(only), None) => {
                    only.members.extend(mention.members);
                    continue;
                }
                (None, _) => {
                    self.orgs.insert(key, mention);
                    continue;
                }
            };
            self.rejections.extend(mention.members.iter().map(|it| about(it, reason.to_owned())));
        }
    }

    /// False if the record gives no access.
    fn add(
        &mut self,
        place: Place,
        row: &mut Row,
        options: &OrgImportOptions,
    ) -> Result<bool, String> {
        if row.has("importedid") {
            return Err("It is an account of Latchkey's own export. Use latchkey import".to_owned());
        }
        if records::gives_no_access(row)? {
            self.skipped += 1;
            return Ok(false);
        }
        if !records::is_member(row) {
            if row.take_object("privatemetadata").is_ok_and(|it| !it.is_empty()) {
                self.notes.insert(
                    "private_metadata is not imported, since members could read it".to_owned(),
                );
            }
            return self
                .planned(place, OrgRecord::read(row, options.date_order)?, true)
                .map(|_| true);
        }
        let record = MemberRecord::read(row, options.date_order)?;
        let role = self.role_among(place, &record, options)?;
        self.add_member(place, record, role).map(|()| true)
    }

    /// Takes a row of Latchkey's own export. What it cannot read may be a restriction, so that fails.
    pub(in crate::migration) fn add_exported(
        &mut self,
        place: Place,
        row: &mut Row,
    ) -> Result<(), String> {
        self.is_own_export = true;
        for org in row.take_items("orgs")? {
            self.planned(place, OrgRecord::read(&mut row_of(org), None)?, true)?;
        }
        for (name, permissions) in row.take_object("orgroles")? {
            let names = Cell::new("orgRoles", permissions).list()?;
            let permissions =
                Permissions::parse(&Vec::from_iter(names.iter().map(String::as_str)))?;
            self.roles.insert(OrgRole::parse(&name)?.to_string(), permissions);
        }
        for membership in row.take_items("memberships")? {
            let mut membership = row_of(membership);
            membership.push("userId", row.peek("id"));
            let source = membership.take_text("source")?;
            let record = MemberRecord::read(&mut membership, None)?;
            let role = OrgRole::parse(record.roles.first().map_or("", String::as_str))?;
            let email = Email::parse(row.peek("email")).ok();
            self.add_member(place, MemberRecord { email, source, ..record }, role)?;
        }
        Ok(())
    }

    fn add_member(
        &mut self,
        place: Place,
        record: MemberRecord,
        role: OrgRole,
    ) -> Result<(), String> {
        let MemberRecord { org, user_id, email, source, joined_at, .. } = record;
        let member = IncomingMember { user_id, email, role, source, joined_at };
        self.planned(place, org, false)?.members.push((place, member));
        Ok(())
    }

    fn planned(
        &mut self,
        place: Place,
        org: OrgRecord,
        is_described: bool,
    ) -> Result<&mut Planned, String> {
        use std::collections::btree_map::Entry;
        match self.orgs.entry(org.key().ok_or("It names no organisation")?) {
            Entry::Vacant(new) => {
                Ok(new.insert(Planned { place, org, is_described, members: Vec::new() }))
            }
            Entry::Occupied(known) => {
                let known = known.into_mut();
                if !known.is_described && (is_described || known.org.name.is_none()) {
                    (known.place, known.org, known.is_described) = (place, org, is_described);
                }
                Ok(known)
            }
        }
    }

    /// A member has one role here. Of several, that is the highest built-in one above `member`, or
    /// else the first of the team's own.
    fn role_among(
        &mut self,
        place: Place,
        record: &MemberRecord,
        options: &OrgImportOptions,
    ) -> Result<OrgRole, String> {
        let parse = |old: &String| {
            let mapped = options.roles.iter().find(|(from, _)| from.eq_ignore_ascii_case(old));
            let unprefixed =
                old.strip_prefix("org:").unwrap_or(old).replace("basic_member", "member");
            OrgRole::parse(mapped.map_or(&unprefixed, |(_, name)| name))
                .map_err(|why| format!("{why}. Rename {old:.40} with --role OLD=NAME"))
        };
        let mut roles = record.roles.iter().map(parse).collect::<Result<Vec<_>, _>>()?;
        roles.sort_by_key(|role| (!role.is_owner(), role.as_str() != "admin", role.is_built_in()));
        let role = roles.first().cloned().unwrap_or_else(OrgRole::member);
        if roles.iter().any(|other| *other != role && *other != OrgRole::member()) {
            let reason = format!("It has several roles, and keeps only {role}");
            self.warnings.push(Remark {
                place,
                account: record.email.as_ref().map(Email::to_string),
                reason,
            });
        }
        if !role.is_built_in() {
            self.roles.entry(role.to_string()).or_default();
        }
        Ok(role)
    }
}

impl Planned {
    /// Clerk and WorkOS have no owners, and their admins can do all that an owner can here. So the
    /// admin who made the organisation, or else joined first, stands in for one.
    pub(super) fn likely_owner(&self) -> Option<usize> {
        if self.members.iter().any(|(_, member)| member.role.is_owner()) {
            return None;
        }
        let is_creator =
            |it: &IncomingMember| it.user_id.is_some() && it.user_id == self.org.creator;
        let members = self.members.iter().map(|(_, member)| member).enumerate();
        let admins = members.filter(|(_, member)| member.role.as_str() == "admin");
        let first =
            admins.min_by_key(|(_, it)| (!is_creator(it), it.joined_at.is_none(), it.joined_at));
        first.map(|(place, _)| place)
    }
}
