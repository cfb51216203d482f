//! A row's cells, parsed into an account. The lists of column names are folded (`row::fold`).

use latchkey_shared::{
    Time,
    flows::admin::migration::{ImportedHash, Newcomer},
    values::{AppMetadata, Email, Groups, LoginName, Metadata, Name, Phone, Role, Username},
};
use serde_json::Value;
use uuid::Uuid;

use super::{
    Format, ImportOptions,
    row::{Cell, Row, fold},
};

const ID: &[&str] = &["id", "userid", "localid", "uid", "uuid", "sub", "pk"];
const EMAIL: &[&str] = &["email", "emailaddress", "mail", "useremail"];
const USERNAME: &[&str] = &["username", "login", "userlogin", "preferredusername"];
const NAME: &[&str] = &["name", "fullname", "displayname"];
const PHONE: &[&str] = &["phone", "phonenumber", "mobile"];
const PASSWORD: &[&str] =
    &["passwordhash", "encryptedpassword", "hashedpassword", "passworddigest", "password", "hash"];
const VERIFIED: &[&str] =
    &["emailverified", "emailconfirmed", "isemailverified", "isverified", "verified", "confirmed"];
const VERIFIED_AT: &[&str] = &["emailconfirmedat", "emailverifiedat", "verifiedat", "confirmedat"];
const ACTIVE: &[&str] = &["isactive", "active", "isenabled", "enabled"];
const DISABLED: &[&str] = &[
    "isdisabled",
    "disabled",
    "isblocked",
    "blocked",
    "isbanned",
    "banned",
    "issuspended",
    "suspended",
    "islocked",
    "locked",
];
const DISABLED_AT: &[&str] = &["disabledat", "blockedat", "bannedat", "suspendedat", "lockedat"];
const DISABLED_UNTIL: &[&str] = &["banneduntil", "lockoutend"];
const SUPERUSER: &[&str] = &["issuperuser", "isadmin", "admin"];
const METADATA: &[&str] = &["metadata", "usermetadata", "rawusermetadata"];
pub(super) const CREATED: &[&str] = &[
    "createdat",
    "created",
    "datejoined",
    "createdtimestamp",
    "usercreatedate",
    "createddate",
    "createdon",
    "datecreated",
    "creationdate",
];
const LAST_SIGN_IN: &[&str] = &["lastsigninat", "lastsignedinat", "lastlogin", "lastloginat"];
pub(super) const SECOND_FACTOR: &[&str] = &[
    "mfaenabled",
    "twofactorenabled",
    "2faenabled",
    "mfa",
    "2fa",
    "totp",
    "totpenabled",
    "totpsecret",
    "otpsecret",
    "mfasecret",
    "twofactorsecret",
    "mfafactors",
    "multifactor",
    "mfainfo",
    "mfaoptions",
    "usermfasettinglist",
];

const SPREADSHEET_ERRORS: [&str; 6] = ["#N/A", "#NAME?", "#REF!", "#VALUE!", "#DIV/0!", "#ERROR!"];
/// From 1971 to 2100. Outside it, a date is a placeholder or has been misread.
const PLAUSIBLE_SECONDS: std::ops::Range<i64> = 31_536_000..4_102_444_800;

pub(super) fn is_login_column(name: &str) -> bool {
    EMAIL.contains(&name) || USERNAME.contains(&name)
}

pub(super) fn is_main_column(name: &str) -> bool {
    [ID, EMAIL, USERNAME, NAME, PASSWORD, VERIFIED, CREATED, &["role"]]
        .iter()
        .any(|it| it.contains(&name))
}

/// What to call the row in a report. Only a well-formed name, which cannot be a hash.
pub(super) fn label(row: &mut Row) -> Option<String> {
    let email = |cell: &mut Cell| Email::parse(cell.value.as_str()?).ok().map(|it| it.to_string());
    let found = row.cells().filter(|cell| is_login_column(&fold(&cell.label))).find_map(email);
    found.or_else(|| {
        let cell = row.cells().find(|cell| USERNAME.contains(&fold(&cell.label).as_str()))?;
        let name = Username::parse(cell.value.as_str()?).ok()?.to_string();
        (name.len() < 32).then_some(name)
    })
}

type Warning = Option<&'static str>;

pub(super) struct Account {
    pub(super) newcomer: Newcomer,
    pub(super) warning: Warning,
}

/// `None` for a user whom the old system had deleted.
pub(super) fn parse(
    row: &mut Row,
    format: Format,
    options: &ImportOptions,
    now: Time,
) -> Result<Option<Account>, String> {
    if has_happened(row, "deletedat")? | row.any_is(&["isdeleted", "deleted"], true)? {
        return Ok(None);
    }
    let (id, imported_id) = ids(row)?;
    let (email, username, warning) = names(row)?;
    let is_superuser = options.keep_admins && row.any_is(SUPERUSER, true)?;
    let role = parsed(row, &["role"], Role::parse)?;
    let metadata = row.take(METADATA)?.map(|cell| Metadata::parse(&Value::Object(cell.object()?)));
    let (app_metadata, groups) =
        if format.has_app_data() { app_data(row)? } else { Default::default() };
    // Django marks an account that has no password with `!`.
    let password = row.text(PASSWORD)?.filter(|hash| !is_unusable_mark(hash));
    let newcomer = Newcomer {
        id,
        imported_id,
        email_verified: is_verified(row, options)? && email.is_some(),
        email,
        username,
        name: name(row)?,
        phone: parsed(row, PHONE, |text| Phone::parse(undamaged("phone", text)?))?,
        role: if is_superuser { Role::admin() } else { role.unwrap_or_else(Role::user) },
        is_active: !is_disabled(row, options, now)?,
        must_verify: row.any_is(&["mustverify"], true)?,
        metadata: metadata.transpose()?,
        app_metadata,
        groups,
        created_at: row.take(CREATED)?.map(|cell| created_at(&cell, options)).transpose()?,
        last_sign_in_at: last_sign_in_at(row, options),
        password: password.map(|hash| ImportedHash::parse(&hash)).transpose()?,
        had_second_factor: had_second_factor(row)?,
    };
    let is_shut_out = newcomer.email.is_none() && newcomer.password.is_none();
    let shut_out = "It has no password, and no email for a reset, so nobody can log in to it";
    Ok(Some(Account { newcomer, warning: warning.or(is_shut_out.then_some(shut_out)) }))
}

fn app_data(row: &mut Row) -> Result<(Option<AppMetadata>, Groups), String> {
    let object = row.take(&["appmetadata"])?.map(|cell| cell.object()).transpose()?;
    let app_metadata = object.map(|object| AppMetadata::parse(&Value::Object(object), ""));
    let groups = row
        .take(&["groups"])?
        .map(|cell| Groups::parse(&cell.list()?.iter().map(String::as_str).collect::<Vec<_>>()));
    Ok((
        app_metadata.transpose()?.and_then(AppMetadata::unless_empty),
        groups.transpose()?.unwrap_or_default(),
    ))
}

fn is_unusable_mark(hash: &str) -> bool {
    hash.strip_prefix('!').is_some_and(|rest| rest.chars().all(|c| c.is_ascii_alphanumeric()))
}

fn parsed<T>(
    row: &mut Row,
    names: &[&str],
    parse: impl Fn(&str) -> Result<T, String>,
) -> Result<Option<T>, String> {
    let Some(cell) = row.take(names)? else { return Ok(None) };
    let text = cell.text()?;
    if row.is_from_table && SPREADSHEET_ERRORS.contains(&text.as_str()) {
        return Err(cell.complaint("is a spreadsheet's error, not a value"));
    }
    parse(&text).map(Some)
}

/// A spreadsheet turns a long number into `4.47701E+11`, and its last digits are gone.
/// Data tools write 12 as `12.0`, which can be undone.
fn undamaged<'a>(what: &str, text: &'a str) -> Result<&'a str, String> {
    if text.to_lowercase().contains("e+") && text.replace(',', ".").parse::<f64>().is_ok() {
        return Err(format!(
            "The {what} {text} has been rounded by a spreadsheet. Export it as text"
        ));
    }
    Ok(text.strip_suffix(".0").filter(|whole| whole.parse::<u64>().is_ok()).unwrap_or(text))
}

fn ids(row: &mut Row) -> Result<(Option<Uuid>, Option<String>), String> {
    // Auth0's ids are MongoDB's.
    for cell in row.cells() {
        if let Some(oid) = cell.value.get("$oid").filter(|_| fold(&cell.label) == "id") {
            cell.value = oid.clone();
        }
    }
    let old_id = |text: &str| match text.len() <= 255 && !text.contains(char::is_control) {
        true => undamaged("id", text).map(str::to_owned),
        false => Err("The id must be at most 255 bytes, on one line".to_owned()),
    };
    let (id, earlier_id) = (parsed(row, ID, old_id)?, parsed(row, &["importedid"], old_id)?);
    // 32 bare hex digits could be anything, and the app would not know them with hyphens added.
    let uuid = id.as_ref().filter(|id| id.contains('-')).and_then(|id| Uuid::try_parse(id).ok());
    Ok(match uuid.filter(|uuid| !uuid.is_nil()) {
        Some(uuid) => (Some(uuid), earlier_id),
        None => (None, id.or(earlier_id)),
    })
}

fn names(row: &mut Row) -> Result<(Option<Email>, Option<Username>, Warning), String> {
    let email = parsed(row, EMAIL, Email::parse)?;
    // Where users sign in by email, Cognito and others fill the username with an id.
    let login = |text: &str| match Uuid::try_parse(text) {
        Ok(_) if email.is_some() => Ok(None),
        _ => LoginName::parse(text).map(Some),
    };
    let login = parsed(row, USERNAME, login)?.flatten();
    match (email, login) {
        (None, None) => Err("It has neither an email nor a username".to_owned()),
        (email, Some(LoginName::Username(username))) => Ok((email, Some(username), None)),
        (Some(email), Some(LoginName::Email(other))) if other != email => Ok((
            Some(email),
            None,
            Some("Its username was a second address. It logs in by its email"),
        )),
        (Some(email), _) | (None, Some(LoginName::Email(email))) => Ok((Some(email), None, None)),
    }
}

fn name(row: &mut Row) -> Result<Option<Name>, String> {
    let on_one_line =
        |text: &str| Name::parse(&text.replace("\r\n", " ").replace(['\n', '\t'], " "));
    if let Some(name) = parsed(row, NAME, on_one_line)? {
        return Ok(Some(name));
    }
    let first = parsed(row, &["firstname", "givenname"], on_one_line)?;
    match (first, parsed(row, &["lastname", "familyname", "surname"], on_one_line)?) {
        (Some(first), Some(last)) => Name::parse(&format!("{first} {last}")).map(Some),
        (first, last) => Ok(first.or(last)),
    }
}

fn is_verified(row: &mut Row, options: &ImportOptions) -> Result<bool, String> {
    // Only the first such column counts: Supabase's `confirmed_at` may be about a phone.
    let Some(column) = VERIFIED.iter().chain(VERIFIED_AT).find(|name| row.has(name)) else {
        return Ok(options.assume_verified);
    };
    has_happened(row, column)
}

/// For a flag or a time. That there is a time matters, not which it is, but Go and .NET write
/// year 1 for "never", and others 1970.
fn has_happened(row: &mut Row, column: &str) -> Result<bool, String> {
    let Some(cell) = row.take(&[column])? else { return Ok(false) };
    let orders = [super::DateOrder::Dmy, super::DateOrder::Mdy];
    match orders.iter().find_map(|order| cell.time(Some(*order)).ok()) {
        Some(time) => Ok(time.seconds() >= PLAUSIBLE_SECONDS.start),
        None => cell.flag(),
    }
}

fn is_disabled(row: &mut Row, options: &ImportOptions, now: Time) -> Result<bool, String> {
    let mut disabled = row.any_is(ACTIVE, false)? | row.any_is(DISABLED, true)?;
    for column in DISABLED_AT {
        disabled |= has_happened(row, column)?;
    }
    if let Some(until) = row.take(DISABLED_UNTIL)? {
        disabled |= until.value == "infinity" || until.time(options.date_order)? > now;
    }
    if let Some(status) = row.take(&["status"])? {
        disabled |= match fold(&status.text()?).as_str() {
            "active" | "enabled" => false,
            "inactive" | "disabled" | "blocked" | "banned" | "suspended" | "locked" => true,
            _ => return Err(status.complaint("is neither active nor disabled")),
        };
    }
    Ok(disabled)
}

fn created_at(cell: &Cell, options: &ImportOptions) -> Result<Time, String> {
    let time = cell.time(options.date_order)?;
    let is_plausible = PLAUSIBLE_SECONDS.contains(&time.seconds());
    is_plausible.then_some(time).ok_or_else(|| cell.complaint("is not between 1971 and 2099"))
}

/// Only support staff read it, so a row is not refused over it.
fn last_sign_in_at(row: &mut Row, options: &ImportOptions) -> Option<Time> {
    LAST_SIGN_IN.iter().fold(None, |latest, name| {
        let cell = row.take(&[name]).ok().flatten();
        latest.max(cell.and_then(|cell| created_at(&cell, options).ok()))
    })
}

/// A list of factors, a count or anything else that is not plainly false counts as having one.
fn had_second_factor(row: &mut Row) -> Result<bool, String> {
    SECOND_FACTOR.iter().try_fold(false, |any, name| {
        Ok(row.take(&[name])?.is_some_and(|cell| cell.flag() != Ok(false)) | any)
    })
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;
    use proptest::prelude::*;
    use serde_json::json;

    use super::*;

    const HASH: &str = "$2b$04$abcdefghijklmnopqrstuuabcdefghijklmnopqrstuvwxyz01232";

    fn any_value() -> impl Strategy<Value = Value> {
        let fixed = json!([null, true, false, 1, 1.5, "yes", "admin", "2024-01-31", HASH, [], {}]);
        let leaf = prop_oneof![
            4 => prop::sample::select(fixed.as_array().unwrap().clone()),
            1 => "\\PC{0,8}".prop_map(Value::from),
        ];
        let key = prop::sample::select(&["type", "Name", "Value", "hash", "$oid", "$date"][..]);
        leaf.prop_recursive(2, 4, 2, move |inner| {
            prop_oneof![
                inner.clone().prop_map(|item| json!([item])),
                (key.clone(), inner).prop_map(|(key, item)| json!({key: item})),
            ]
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(2000))]

        #[test]
        fn no_row_makes_an_admin_without_a_role_or_puts_its_hash_in_a_report(
            format in prop::sample::select(Format::value_variants()),
            cells in prop::collection::vec(
                (
                    prop::sample::select([
                        ID, USERNAME, NAME, PHONE, PASSWORD, VERIFIED, ACTIVE, DISABLED_UNTIL, SUPERUSER, METADATA, CREATED,
                        &["fields", "credentials", "realmroles", "attributes", "custompasswordhash", "status", "salt"],
                    ].concat()),
                    any_value(),
                ),
                0..4,
            ),
        ) {
            let (mut row, options) = (Row::default(), ImportOptions::default());
            row.push("email", "ada@example.com");
            cells.into_iter().for_each(|(name, value)| row.push(name, value));
            let rewritten = format.rewrite(&mut row, &options.firebase);
            match rewritten.and_then(|_| parse(&mut row, format, &options, Time::default())) {
                Ok(account) => prop_assert!(account.is_none_or(|it| it.newcomer.role == Role::user())),
                Err(reason) => prop_assert!(!reason.contains(&HASH[7..20]), "{}", reason),
            }
        }
    }
}
