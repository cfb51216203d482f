//! What is peculiar to each system's export, rewritten into the columns that `account` reads.

use base64::{Engine, prelude::BASE64_STANDARD};
use clap::{Args, ValueEnum};
use latchkey_shared::flows::admin::migration::ImportedHash;
use serde::Serialize;
use serde_json::Value;

use super::{export::unguard, row::Row};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Format {
    Auth0,
    Firebase,
    Supabase,
    Django,
    #[value(alias = "asp.net", alias = "asp-net")]
    Aspnet,
    Keycloak,
    BetterAuth,
    Cognito,
    Latchkey,
    #[value(alias = "csv", alias = "json", alias = "jsonl")]
    Plain,
}

/// The four values under "Password hash parameters" in the Firebase console.
#[derive(Args, Clone, Default)]
pub struct FirebaseProject {
    /// The project's base64_signer_key
    #[arg(long = "firebase-signer-key", value_name = "BASE64")]
    pub signer_key: Option<String>,
    /// The project's base64_salt_separator
    #[arg(long = "firebase-salt-separator", value_name = "BASE64")]
    pub salt_separator: Option<String>,
    /// The project's rounds
    #[arg(long = "firebase-rounds", value_name = "N")]
    pub rounds: Option<u32>,
    /// The project's mem_cost
    #[arg(long = "firebase-mem-cost", value_name = "N")]
    pub mem_cost: Option<u32>,
}

pub(super) enum Kind {
    User,
    /// Such as a deleted user, or a group.
    Other,
}

impl Format {
    pub(super) fn of(row: &Row) -> Self {
        let any = |names: &[&str]| names.iter().any(|name| row.has(name));
        if row.has("model") && row.has("fields") {
            Self::Django
        } else if row.has("localid") {
            Self::Firebase
        } else if any(&["credentials", "createdtimestamp", "serviceaccountclientid"])
            && !row.is_from_table
        {
            Self::Keycloak
        } else if any(&["userstatus", "usercreatedate", "attributes", "userattributes"])
            && row.has("enabled")
        {
            Self::Cognito
        } else if any(&["rawusermetadata", "aud"])
            // Any other role is a plain file's, and must not be dropped as Supabase's is.
            || (any(&["emailconfirmedat", "banneduntil"]) && !row.has("role"))
            || (any(&["emailconfirmedat", "banneduntil", "encryptedpassword"])
                && row.holds("role", "authenticated"))
        {
            Self::Supabase
        } else if any(&["emailconfirmed", "securitystamp", "normalizedusername"]) {
            Self::Aspnet
        } else if row.has("importedid") {
            Self::Latchkey
        } else if any(&["custompasswordhash", "usermetadata", "connection", "tenant"])
            || (row.has("appmetadata") && !row.has("groups") && !row.is_from_table)
        {
            Self::Auth0
        } else if row.has("emailverified") && row.has("image") {
            Self::BetterAuth
        } else {
            Self::Plain
        }
    }

    /// For a system whose export can be silent about an account's second factor.
    pub(super) fn second_factor_caveat(self) -> Option<&'static str> {
        match self {
            Self::Auth0 => Some("Auth0's hash export does not show who has a second factor"),
            Self::Firebase => Some("Firebase's export may not show who has a second factor"),
            Self::Supabase => Some("Supabase keeps second factors in another table"),
            Self::Django => Some("Django apps keep second factors in other tables"),
            Self::Cognito => {
                Some("Cognito's list-users does not show who has an authenticator app")
            }
            Self::Aspnet | Self::BetterAuth | Self::Plain => {
                Some("The file does not show who has a second factor")
            }
            Self::Keycloak | Self::Latchkey => None,
        }
    }

    /// Elsewhere `groups` may mean something else: Django's are row numbers.
    pub(super) fn has_app_data(self) -> bool {
        matches!(self, Self::Latchkey | Self::Plain | Self::Auth0)
    }

    pub(super) fn rewrite(self, row: &mut Row, project: &FirebaseProject) -> Result<Kind, String> {
        match self {
            Self::Auth0 => auth0(row)?,
            Self::Firebase => firebase(row, project)?,
            Self::Supabase => return supabase(row),
            Self::Django => return django(row),
            Self::Keycloak => return keycloak(row),
            Self::Cognito => cognito(row)?,
            Self::Latchkey if row.is_from_table => {
                row.cells().for_each(|cell| unguard(&mut cell.value))
            }
            Self::Aspnet | Self::BetterAuth | Self::Latchkey | Self::Plain => {}
        }
        Ok(Kind::User)
    }
}

fn auth0(row: &mut Row) -> Result<(), String> {
    let Some(cell) = row.take(&["custompasswordhash"])? else { return Ok(()) };
    let custom = Value::Object(cell.object()?);
    let is_utf8 = |part: &str| custom[part]["encoding"].as_str().is_none_or(|it| it == "utf8");
    let is_readable = matches!(custom["algorithm"].as_str(), Some("argon2" | "bcrypt" | "pbkdf2"))
        && custom["salt"].is_null()
        && is_utf8("hash")
        && is_utf8("password");
    let hash = custom["hash"]["value"].as_str().filter(|_| is_readable);
    row.push(
        "password_hash",
        hash.ok_or("custom_password_hash must be an argon2, bcrypt or pbkdf2 string in utf8, with no separate salt")?,
    );
    Ok(())
}

fn firebase(row: &mut Row, project: &FirebaseProject) -> Result<(), String> {
    let Some(hash) = row.text(&["passwordhash"])? else { return Ok(()) };
    let hash = match row.text(&["salt"])? {
        Some(salt) => format!("{}${salt}${hash}", project.notation()?),
        // A hash that was itself imported into Firebase, and not used since.
        None => (BASE64_STANDARD.decode(&hash).ok())
            .and_then(|bytes| String::from_utf8(bytes).ok())
            .filter(|inner| ImportedHash::parse(inner).is_ok())
            .ok_or("The password hash has no salt. Export as someone who may read hashes")?,
    };
    row.push("password_hash", hash);
    Ok(())
}

impl FirebaseProject {
    pub(super) fn notation(&self) -> Result<String, String> {
        let Self {
            signer_key: Some(key),
            salt_separator: Some(separator),
            rounds: Some(r),
            mem_cost: Some(n),
        } = self
        else {
            return Err(
                "Firebase's hashes need --firebase-signer-key, --firebase-salt-separator, \
                        --firebase-rounds and --firebase-mem-cost. The console shows them under \
                        Authentication, Users, Password hash parameters"
                    .to_owned(),
            );
        };
        Ok(format!("$fbscrypt$v=1,n={n},r={r},p=1,ss={},sk={}", separator.trim(), key.trim()))
    }
}

fn supabase(row: &mut Row) -> Result<Kind, String> {
    // A database role, such as `authenticated`, and not the app's.
    row.take(&["role"])?;
    Ok(if row.flag(&["isanonymous"])? == Some(true) { Kind::Other } else { Kind::User })
}

fn django(row: &mut Row) -> Result<Kind, String> {
    let Some(fields) = row.take(&["fields"])? else { return Ok(Kind::User) };
    row.take(&["model"])?;
    row.extend(fields.object()?);
    // A project's own user model has another name, but always these fields.
    Ok(if row.has("password") && ["lastlogin", "username", "email"].iter().any(|it| row.has(it)) {
        Kind::User
    } else {
        Kind::Other
    })
}

fn keycloak(row: &mut Row) -> Result<Kind, String> {
    if row.take(&["serviceaccountclientid"])?.is_some() {
        return Ok(Kind::Other);
    }
    if row
        .take(&["realmroles"])?
        .is_some_and(|roles| items(&roles.value).any(|role| role == "admin"))
    {
        row.push("is_admin", true);
    }
    let Some(credentials) = row.take(&["credentials"])? else { return Ok(Kind::User) };
    for credential in credentials.value.as_array().ok_or("credentials must be a list")? {
        match credential["type"].as_str() {
            Some("password") => {
                let hash = keycloak_hash(credential);
                row.push("password_hash", hash.ok_or("The password credential is not a PBKDF2 or Argon2 hash with secretData and credentialData")?);
            }
            Some("password-history" | "webauthn-passwordless") => {}
            _ => row.push("mfa_factors", true),
        }
    }
    Ok(Kind::User)
}

/// The credential as a PHC string.
fn keycloak_hash(credential: &Value) -> Option<String> {
    let inner = |name: &str| serde_json::from_str::<Value>(credential[name].as_str()?).ok();
    let (secret, data) = (inner("secretData")?, inner("credentialData")?);
    let (salt, key) = (secret["salt"].as_str()?, secret["value"].as_str()?);
    let rounds = data["hashIterations"].as_u64()?;
    let scheme = match data["algorithm"].as_str()? {
        name @ ("pbkdf2" | "pbkdf2-sha256" | "pbkdf2-sha512") => format!("{name}$i={rounds}"),
        "argon2" => {
            let extra = |name: &str| {
                let value = data["additionalParameters"][name].get(0)?;
                Some(value.as_str().map_or_else(|| value.to_string(), str::to_owned))
            };
            let version = if extra("version").as_deref() == Some("1.0") { 16 } else { 19 };
            let (kind, memory, lanes) = (extra("type")?, extra("memory")?, extra("parallelism")?);
            format!("argon2{kind}$v={version}$m={memory},t={rounds},p={lanes}")
        }
        _ => return None,
    };
    Some(format!("${scheme}${}${}", salt.trim_end_matches('='), key.trim_end_matches('=')))
}

fn cognito(row: &mut Row) -> Result<(), String> {
    let Some(attributes) = row.take(&["attributes", "userattributes"])? else { return Ok(()) };
    for attribute in attributes.value.as_array().ok_or("Attributes must be a list")? {
        let name = attribute["Name"].as_str().ok_or("Every attribute needs a Name")?;
        row.push(name, attribute["Value"].clone());
    }
    Ok(())
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}
