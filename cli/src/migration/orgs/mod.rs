//! Importing organisations and their members, once their users are here. The files are read whole
//! before anything is written.

mod documents;
mod plan;
mod records;
mod run;

use std::path::PathBuf;

use clap::Args;
use encoding_rs::Encoding;

pub use self::{
    plan::OrgPlan,
    run::{OrgCounts, OrgReport},
};
use super::{DateOrder, mapping, options::encoding_named};

#[derive(Args, Clone, Default)]
pub struct OrgImportOptions {
    /// CSV, JSON or JSON Lines, of organisations, of members, or of both
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Report what would happen, and write nothing
    #[arg(long)]
    pub dry_run: bool,
    /// Which role here is meant by a role's name in the files
    #[arg(long = "role", value_name = "OLD=NAME", value_parser = mapping::pair)]
    pub roles: Vec<(String, String)>,
    /// Bring back organisations that have been deleted here, and members who have left
    #[arg(long)]
    pub restore_deleted: bool,
    /// How to read 01/02/2024
    #[arg(long, value_name = "ORDER", ignore_case = true)]
    pub date_order: Option<DateOrder>,
    /// The encoding of a file that has no byte-order mark [default: UTF-8, else windows-1252]
    #[arg(long, value_name = "NAME", value_parser = encoding_named)]
    pub encoding: Option<&'static Encoding>,
}
