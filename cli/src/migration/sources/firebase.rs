//! `firebase auth:export`. Its CSV has no header, and `files` gives it the JSON's names.

use base64::{Engine, prelude::BASE64_STANDARD};
use clap::Args;
use latchkey_shared::flows::admin::migration::ImportedHash;

use super::{Field, ImportOptions, Kind, PLAIN, Row, Source, feed_identity};

pub(super) const SOURCE: Source = Source {
    name: "firebase",
    recognises: |row| row.has("localid"),
    rewrite,
    columns: &[("customattributes", Field::AppMetadata)],
    hides_factors: Some("Firebase's export may not show who has one"),
    ..PLAIN
};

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

impl FirebaseProject {
    pub(in crate::migration) fn notation(&self) -> Result<String, String> {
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

fn rewrite(row: &mut Row, options: &ImportOptions) -> Result<Kind, String> {
    let linked = row.take_items("provideruserinfo")?;
    let is_anonymous =
        ["email", "phonenumber", "passwordhash"].iter().all(|it| row.peek(it).is_empty());
    if is_anonymous && linked.is_empty() && !row.has_login() {
        return Ok(Kind::Other);
    }
    for info in linked {
        if info["providerId"] != "password" && info["providerId"] != "phone" {
            feed_identity(
                row,
                "providerUserInfo",
                &info["providerId"],
                &info["rawId"],
                &info["email"],
            );
        }
    }
    let Some(hash) = row.take_text("passwordhash")? else { return Ok(Kind::User) };
    let hash = match row.take_text("salt")? {
        Some(salt) => format!("{}${salt}${hash}", options.firebase.notation()?),
        // A hash that was itself imported into Firebase, and not used since.
        None => (BASE64_STANDARD.decode(&hash).ok())
            .and_then(|bytes| String::from_utf8(bytes).ok())
            .filter(|inner| ImportedHash::parse(inner).is_ok())
            .ok_or("The password hash has no salt. Export as someone who may read hashes")?,
    };
    row.feed("passwordHash", Field::PasswordHash, hash);
    Ok(Kind::User)
}
