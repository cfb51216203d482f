//! The options of `latchkey users create` and `update`.

use std::path::PathBuf;

use clap::Args;
use latchkey_shared::{
    Problem,
    flows::admin::users::{NewUser, UserUpdate},
    settings::{Settings, Surface},
    values::{
        AppMetadata, Email, Groups, Metadata, Name, NewPassword, Patch, Phone, Role, Username,
    },
};

use super::prompt;
use crate::Failure;

#[derive(Args)]
pub(super) struct Create {
    #[arg(value_parser = Email::parse)]
    email: Email,
    /// Read a password from standard input. Without one, the user is mailed an invitation
    #[arg(long, conflicts_with = "password_file")]
    password_stdin: bool,
    /// Read a password from this file
    #[arg(long, value_name = "FILE")]
    password_file: Option<PathBuf>,
    #[arg(long, value_parser = Role::parse)]
    role: Option<Role>,
    #[command(flatten)]
    fields: Fields,
}

#[derive(Args)]
pub(super) struct Changes {
    /// A notice goes to the old email
    #[arg(long, value_parser = Email::parse)]
    email: Option<Email>,
    #[command(flatten)]
    fields: Fields,
}

#[derive(Args)]
struct Fields {
    /// You vouch for the email, so its owner need not verify it
    #[arg(long)]
    verified: bool,
    #[arg(long, value_parser = Username::parse)]
    username: Option<Username>,
    #[arg(long, value_parser = Name::parse)]
    name: Option<Name>,
    #[arg(long, value_parser = Phone::parse)]
    phone: Option<Phone>,
    /// A JSON object
    #[arg(long, value_name = "JSON", value_parser = parse_metadata)]
    metadata: Option<Metadata>,
    /// A JSON object that the user cannot edit, and that access tokens carry. {} for none
    #[arg(long, value_name = "JSON", value_parser = parse_app_metadata)]
    app_metadata: Option<AppMetadata>,
    /// All of the account's groups, separated by commas. "" for none
    #[arg(long, value_name = "NAMES", value_parser = Groups::parse_with_commas)]
    groups: Option<Groups>,
}

impl Create {
    pub(super) fn read(self, settings: &Settings) -> Result<NewUser, Failure> {
        let text = prompt::secret("password", self.password_stdin, self.password_file.as_deref())?;
        let password = text.map(|text| NewPassword::parse(&text, settings, Surface::Main));
        let password = password.transpose().map_err(Problem::in_one_line)?;
        let Fields { verified, username, name, phone, metadata, app_metadata, groups } =
            self.fields;
        let (email, role) = (self.email, self.role);
        Ok(NewUser {
            email,
            name,
            username,
            phone,
            role,
            metadata,
            app_metadata,
            groups: groups.unwrap_or_default(),
            password,
            email_verified: verified,
            is_active: true,
        })
    }
}

impl From<Changes> for UserUpdate {
    fn from(Changes { email, fields }: Changes) -> Self {
        Self {
            email: patch(email),
            email_verified: fields.verified.then_some(true),
            username: patch(fields.username),
            name: patch(fields.name),
            phone: patch(fields.phone),
            metadata: patch(fields.metadata),
            app_metadata: patch(fields.app_metadata),
            groups: patch(fields.groups),
            ..Self::default()
        }
    }
}

pub(super) fn patch<T>(value: Option<T>) -> Patch<T> {
    value.map_or(Patch::Keep, Patch::Set)
}

pub(super) fn parse_metadata(text: &str) -> Result<Metadata, String> {
    Ok(Metadata::parse_exactly(&json(text)?, text)?)
}

pub(super) fn parse_app_metadata(text: &str) -> Result<AppMetadata, String> {
    Ok(AppMetadata::parse(&json(text)?, text)?)
}

pub(super) fn json(text: &str) -> Result<serde_json::Value, String> {
    serde_json::from_str(text).map_err(|error| format!("It is not JSON: {error}"))
}
