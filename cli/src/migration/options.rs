//! The options of `latchkey import`.

use std::path::PathBuf;

use clap::Args;
use encoding_rs::Encoding;

use super::{
    mapping::{self, Mapping},
    rows::dates::DateOrder,
    sources::{self, FirebaseProject, Source},
};

#[derive(Args, Clone, Default)]
pub struct ImportOptions {
    /// More files from the same system. Rows with the same id, email or username are joined
    #[arg(value_name = "FILE", index = 2)]
    pub more_files: Vec<PathBuf>,
    /// The system that wrote the file [default: recognised from its fields]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = sources::parser())]
    pub from: Option<&'static Source>,
    /// Report what would happen, and write nothing
    #[arg(long)]
    pub dry_run: bool,
    #[command(flatten)]
    pub mapping: Mapping,
    /// A value of the status column that lets a user in. With this, every other one disables
    #[arg(long, value_name = "VALUE")]
    pub active_status: Vec<String>,
    /// Which provider here is meant by a provider's name in the file
    #[arg(long = "provider", value_name = "OLD=NAME", value_parser = mapping::pair)]
    pub providers: Vec<(String, String)>,
    /// Take addresses as verified where the file does not say
    #[arg(long)]
    pub assume_verified: bool,
    /// Give the role Admin to superusers, who otherwise become ordinary users
    #[arg(long)]
    pub keep_admins: bool,
    /// Import accounts whose second factor cannot come with them
    #[arg(long)]
    pub without_second_factor: bool,
    /// Bring back accounts that were imported before and have been deleted since
    #[arg(long)]
    pub restore_deleted: bool,
    /// Import an export of Latchkey's that lacks its last account
    #[arg(long)]
    pub allow_partial: bool,
    /// How to read 01/02/2024 [default: as other dates in the file show]
    #[arg(long, value_name = "ORDER", ignore_case = true)]
    pub date_order: Option<DateOrder>,
    /// The encoding of a file that has no byte-order mark [default: UTF-8, else windows-1252]
    #[arg(long, value_name = "NAME", value_parser = encoding_named)]
    pub encoding: Option<&'static Encoding>,
    #[command(flatten)]
    pub firebase: FirebaseProject,
}

pub(super) fn encoding_named(name: &str) -> Result<&'static Encoding, String> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or_else(|| "not a known encoding. Examples: windows-1250, shift_jis".to_owned())
}
