//! Files of users: reading other systems' exports, and writing Latchkey's own.
//!
//! A file is decoded (`text`) and split into rows (`table`, `json`). Each row is put into common
//! terms (`formats`) and parsed (`account`). What may then be stored is for the common crate to say.

mod account;
mod dates;
mod export;
mod formats;
mod import;
mod json;
mod row;
mod table;
mod text;

use clap::Args;
use encoding_rs::Encoding;

pub use self::{
    dates::DateOrder,
    export::{ExportFormat, export},
    formats::{FirebaseProject, Format},
    import::{Counts, Event, Import, Remark},
    row::Place,
};
use self::{row::Record, text::Text};
use crate::Failure;

#[derive(Args, Clone, Default)]
pub struct ImportOptions {
    /// The system that wrote the file [default: recognised from its fields]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub from: Option<Format>,
    /// Report what would happen, and write nothing
    #[arg(long)]
    pub dry_run: bool,
    /// Take addresses as verified where the file does not say
    #[arg(long)]
    pub assume_verified: bool,
    /// Give the role Admin to superusers, who otherwise become ordinary users
    #[arg(long)]
    pub keep_admins: bool,
    /// Import accounts that had a second factor, although it does not come with them
    #[arg(long)]
    pub without_second_factor: bool,
    /// How to read 01/02/2024 [default: as other dates in the file show]
    #[arg(long, value_name = "ORDER", ignore_case = true)]
    pub date_order: Option<DateOrder>,
    /// The encoding of a file that has no byte-order mark [default: UTF-8, else windows-1252]
    #[arg(long, value_name = "NAME", value_parser = text::encoding_named)]
    pub encoding: Option<&'static Encoding>,
    #[command(flatten)]
    pub firebase: FirebaseProject,
}

/// Hands over the file's records one at a time. Fails where the rest of the file cannot be trusted.
fn read_records(
    text: &Text,
    options: &ImportOptions,
    each: &mut dyn FnMut(Record),
) -> Result<(), Failure> {
    let head = text.head()?;
    if head.trim().is_empty() {
        Ok(())
    } else if json::is_json(&head) {
        json::read(text.reader()?, &head, each)
    } else {
        table::read(text.reader()?, &head, options.from, each)
    }
}
