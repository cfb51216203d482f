//! What one record says of an organisation or a member, in the words of Clerk, WorkOS, Better Auth,
//! Latchkey's own export or a plain table. Names are folded.

use latchkey_shared::{
    Time,
    flows::admin::migration::{IncomingOrg, MovingOrgKey},
    values::{AppMetadata, Email, GroupRoles, Metadata, Name, OrgRole, Slug},
};
use serde_json::Value;
use uuid::Uuid;

use crate::migration::{
    DateOrder,
    rows::{Cell, Row},
};

pub(super) const ORG_IDS: [&str; 3] = ["orgid", "organizationid", "organisationid"];
pub(super) const ORG_NAMES: [&str; 9] = [
    "org",
    "organization",
    "organisation",
    "orgname",
    "organizationname",
    "organisationname",
    "company",
    "team",
    "workspace",
];
pub(super) const ORG_SLUGS: [&str; 4] = ["orgslug", "organizationslug", "organisationslug", "slug"];
pub(super) const USER_IDS: [&str; 1] = ["userid"];
pub(super) const USER_EMAILS: [&str; 4] = ["email", "emailaddress", "useremail", "mail"];
/// Where Clerk and Better Auth keep a member's user.
const USERS: [&str; 2] = ["publicuserdata", "user"];

/// An organisation as a record has it. Only `id` is sure to be there.
pub(super) struct OrgRecord {
    pub(super) id: Option<String>,
    pub(super) name: Option<Name>,
    pub(super) slug: Option<Slug>,
    pub(super) creator: Option<String>,
    metadata: Option<Metadata>,
    app_metadata: Option<AppMetadata>,
    require_mfa: bool,
    max_members: Option<u32>,
    sso_allowed: bool,
    default_role: Option<OrgRole>,
    group_roles: Option<GroupRoles>,
    created_at: Option<Time>,
    api_keys: Vec<MovingOrgKey>,
}

pub(super) struct MemberRecord {
    pub(super) org: OrgRecord,
    pub(super) user_id: Option<String>,
    pub(super) email: Option<Email>,
    pub(super) roles: Vec<String>,
    pub(super) source: Option<String>,
    pub(super) joined_at: Option<Time>,
}

pub(super) fn is_member(row: &Row) -> bool {
    row.has_any(&USER_IDS) || row.has_any(&USER_EMAILS) || row.has_any(&USERS)
}

/// What members may call the organisation that a record describes, in lower case. An invitation or
/// a membership describes none.
pub(super) fn names_of_org(row: &Row) -> Vec<String> {
    let columns = [&["id", "name"], &ORG_IDS[..], &ORG_NAMES, &ORG_SLUGS].concat();
    let names = columns.into_iter().map(|column| row.peek(column).trim().to_lowercase());
    names.filter(|name| !name.is_empty() && !is_member(row)).collect()
}

/// Whether the record is an invitation, or a membership that is not in force. Any status but
/// `active` counts, so that an unknown one lets nobody in.
pub(super) fn gives_no_access(row: &mut Row) -> Result<bool, String> {
    let status = text(row, &["status", "state"])?.map(|status| status.to_lowercase());
    let mut is_inactive = row.take("deletedat").is_some();
    for (names, when) in [(["active", "isactive"], false), (["disabled", "suspended"], true)] {
        is_inactive |= first(row, &names).map(|cell| cell.flag()).transpose()? == Some(when);
    }
    Ok(is_inactive
        || row.has("inviterid")
        || row.peek("object").contains("invitation")
        || status.is_some_and(|status| status != "active"))
}

fn first(row: &mut Row, names: &[&str]) -> Option<Cell> {
    names.iter().find_map(|name| row.take(name))
}

fn text(row: &mut Row, names: &[&str]) -> Result<Option<String>, String> {
    first(row, names).map(|cell| cell.text()).transpose()
}

/// A date decides nothing, so one that cannot be read is left out.
fn time(row: &mut Row, names: &[&str], order: Option<DateOrder>) -> Option<Time> {
    first(row, names)?.time(order).ok()
}

pub(super) fn row_of(value: Value) -> Row {
    let mut row = Row::default();
    if let Value::Object(fields) = value {
        row.extend("", fields);
    }
    row
}

impl OrgRecord {
    pub(super) fn read(row: &mut Row, order: Option<DateOrder>) -> Result<Self, String> {
        // Only WorkOS's backend writes its metadata, so the organisation's own admins must not.
        let is_from_workos = row.has("domains");
        let names =
            if is_from_workos { ["metadata"; 2] } else { ["appmetadata", "publicmetadata"] };
        let app_metadata =
            object(row, &names)?.map(|it| AppMetadata::parse(&it, "")).transpose()?;
        let most = text(row, &["maxmembers", "maxallowedmemberships"])?.map(|most| most.parse());
        let most = most.transpose().map_err(|_| "Its most members must be a whole number")?;
        let keys = serde_json::from_value(row.take_items("apikeys")?.into());
        Ok(Self {
            id: text(row, &[&ORG_IDS[..], &["id"]].concat())?,
            name: name(row, &[&["name"], &ORG_NAMES[..]].concat())?,
            slug: slug(row)?,
            creator: text(row, &["createdby"])?,
            metadata: object(row, &["metadata"])?.map(|it| Metadata::parse(&it)).transpose()?,
            app_metadata,
            require_mfa: row.take("requiremfa").map_or(Ok(false), |cell| cell.flag())?,
            // To Clerk, 0 is no limit.
            max_members: most.filter(|most| *most > 0),
            sso_allowed: row.take("ssoallowed").map_or(Ok(true), |cell| cell.flag())?,
            default_role: text(row, &["defaultrole"])?
                .map(|it| OrgRole::parse_for_joiners(&it))
                .transpose()?,
            group_roles: object(row, &["grouproles"])?
                .map(|it| GroupRoles::parse(&it))
                .transpose()?,
            created_at: time(row, &["createdat"], order),
            api_keys: keys.map_err(|_| "Its apiKeys are not as an export has them")?,
        })
    }

    /// What a member's own columns say of their organisation.
    fn beside_member(row: &mut Row) -> Result<Self, String> {
        let (id, name, slug) = (text(row, &ORG_IDS)?, name(row, &ORG_NAMES)?, slug(row)?);
        // A plain table's one column may hold the id of an organisation that is here.
        let (id, name) = match name {
            Some(name) if id.is_none() && Uuid::try_parse(name.as_str()).is_ok() => {
                (Some(name.as_str().to_lowercase()), None)
            }
            name => (id, name),
        };
        Ok(Self { id, name, slug, ..Self::read(&mut Row::default(), None)? })
    }

    /// What tells it from the others in the files.
    pub(super) fn key(&self) -> Option<String> {
        let name = || self.name.as_ref().map(|name| name.as_str().to_lowercase());
        self.id.clone().or(self.slug.as_ref().map(Slug::to_string)).or_else(name)
    }

    /// Whether a member's record, which has no id for its organisation, may mean this one.
    pub(super) fn answers_to(&self, mention: &Self) -> bool {
        let name = self.name.as_ref().map(|name| name.as_str().to_lowercase());
        let own = [
            self.id.as_deref().map(str::to_lowercase),
            self.slug.as_ref().map(Slug::to_string),
            name,
        ];
        mention.id.is_none() && own.contains(&mention.key())
    }

    pub(super) fn own_id(&self) -> Option<Uuid> {
        self.id
            .as_deref()
            .filter(|id| id.contains('-'))?
            .parse()
            .ok()
            .filter(|id: &Uuid| !id.is_nil())
    }

    /// `None` if it has no name.
    pub(super) fn to_incoming(&self) -> Option<IncomingOrg> {
        let name = self.name.clone().or_else(|| Name::parse(self.slug.as_ref()?.as_str()).ok())?;
        // Two systems may each have an organisation 1, so a short id does not stand alone.
        let known_by = match self.key()? {
            id if self.id.is_some() && id.len() < 16 => format!("{id}\n{name}"),
            key => key,
        };
        Some(IncomingOrg {
            id: self.own_id().unwrap_or_else(|| IncomingOrg::id_for(&known_by)),
            slug: self.slug.clone().unwrap_or_else(|| Slug::like(name.as_str())),
            name,
            metadata: self.metadata.clone(),
            app_metadata: self.app_metadata.clone(),
            require_mfa: self.require_mfa,
            max_members: self.max_members,
            sso_allowed: self.sso_allowed,
            default_role: self.default_role.clone().unwrap_or_else(OrgRole::member),
            group_roles: self.group_roles.clone().unwrap_or_default(),
            created_at: self.created_at,
            api_keys: self.api_keys.clone(),
        })
    }
}

fn name(row: &mut Row, names: &[&str]) -> Result<Option<Name>, String> {
    Ok(text(row, names)?.map(|name| Name::parse(&name)).transpose()?)
}

fn slug(row: &mut Row) -> Result<Option<Slug>, String> {
    Ok(text(row, &ORG_SLUGS)?.map(|slug| Slug::parse(&slug).unwrap_or_else(|_| Slug::like(&slug))))
}

/// Better Auth writes the text `null` for no metadata.
fn object(row: &mut Row, names: &[&str]) -> Result<Option<Value>, String> {
    let object = first(row, names).filter(|cell| cell.value != "null").map(|cell| cell.object());
    Ok(object.transpose()?.filter(|fields| !fields.is_empty()).map(Value::from))
}

impl MemberRecord {
    pub(super) fn read(row: &mut Row, order: Option<DateOrder>) -> Result<Self, String> {
        let is_nested = |cell: &Cell| cell.folded == "organization" && cell.json().is_object();
        let org = match row.cells.iter().position(is_nested) {
            Some(at) => OrgRecord::read(&mut row_of(row.cells.remove(at).json()), order)?,
            None => OrgRecord::beside_member(row)?,
        };
        let user = first(row, &USERS).map(|cell| cell.json()).unwrap_or_default();
        let in_user_column = user.as_str().and_then(|text| Email::parse(text).ok());
        let user = &mut row_of(user);
        let user_id = text(row, &USER_IDS)?.or(text(user, &["userid", "id"])?);
        let email = text(row, &USER_EMAILS)?.map(|email| Email::parse(&email)).transpose()?;
        // Clerk's `identifier` may be a phone number or a username.
        let users_own = text(user, &["email", "identifier"])?.and_then(|it| Email::parse(&it).ok());
        let email = email.or(users_own).or(in_user_column);
        if user_id.is_none() && email.is_none() {
            return Err("It has neither a user's id nor an email".to_owned());
        }
        Ok(Self {
            org,
            user_id,
            email,
            roles: roles(row)?,
            source: None,
            joined_at: time(row, &["joinedat", "createdat"], order),
        })
    }
}

/// WorkOS gives a role as an object, and it and Better Auth allow several.
fn roles(row: &mut Row) -> Result<Vec<String>, String> {
    let Some(cell) = first(row, &["roles", "role", "roleslug", "orgrole"]) else {
        return Ok(Vec::new());
    };
    let slug = |role: &Value| role["slug"].as_str().map(str::to_owned);
    let slugs = match cell.json() {
        Value::Array(roles) => roles.iter().map(slug).collect(),
        role => slug(&role).map(|slug| vec![slug]),
    };
    slugs.map_or_else(|| cell.list(), Ok)
}
