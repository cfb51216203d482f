//! Files of users: reading other systems' exports, and writing Latchkey's own.
//!
//! Each module imports only from those below it.
//!
//! | Module | Does |
//! |---|---|
//! | `import` | Joins the rows about each user, checks the files as a whole, and then stores the accounts |
//! | `orgs` | Reads organisations and members, and stores them |
//! | `account` | Parses a row's fields into an account |
//! | `files` | Decodes a file and splits it into rows |
//! | `options` | Declares the import's command line |
//! | `mapping` | Gives each cell its field |
//! | `sources` | Knows what is peculiar to each system's export |
//! | `export` | Writes Latchkey's own files, and undoes their escaping for an import |
//! | `rows` | Defines rows, cells and fields |
//!
//! The rules about what may be stored are in `latchkey_shared::flows::admin::migration`.

mod account;
mod export;
mod files;
mod import;
mod mapping;
mod options;
mod orgs;
mod rows;
mod sources;

pub use self::{
    export::{ExportFormat, export},
    files::{Place, Remark},
    import::{Counts, Event, Findings, Import},
    mapping::Mapping,
    options::ImportOptions,
    orgs::{OrgCounts, OrgImportOptions, OrgPlan, OrgReport},
    rows::dates::DateOrder,
    sources::{FirebaseProject, Source},
};
