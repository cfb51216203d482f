//! `latchkey export`.

use std::{
    fs::File,
    io::{self, BufWriter, ErrorKind},
    path::{Path, PathBuf},
};

use clap::Args;
use latchkey_shared::Latchkey;
use serde_json::json;
use tempfile::NamedTempFile;

use super::output;
use crate::{
    Failure,
    migration::{ExportFormat, export},
    target::Target,
};

#[derive(Args)]
pub(super) struct Export {
    /// A file to write, which only you can read [default: standard output]
    file: Option<PathBuf>,
    /// The same as FILE
    #[arg(short, long, value_name = "FILE", conflicts_with = "file")]
    output: Option<PathBuf>,
    /// [default: csv if FILE ends in .csv, else jsonl]
    #[arg(long, ignore_case = true)]
    format: Option<ExportFormat>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    target: Target,
}

impl Export {
    pub(super) async fn run(self) -> Result<(), Failure> {
        let path = self.file.or(self.output).filter(|path| path != Path::new("-"));
        let is_csv = path
            .as_deref()
            .and_then(Path::extension)
            .is_some_and(|it| it.eq_ignore_ascii_case("csv"));
        let format =
            self.format.unwrap_or(if is_csv { ExportFormat::Csv } else { ExportFormat::Jsonl });
        let app = self.target.open().await?;
        let Some(path) = path else { return to_standard_output(&app, format).await };

        let count = to_file(&app, format, &path, self.force).await;
        let count =
            count.map_err(|cause| format!("cannot export to {}: {cause}", path.display()))?;
        output::print(
            &self.target,
            &json!({"exported": count, "file": path.to_string_lossy()}),
            &format!("Accounts exported to {}: {count}", path.display()),
        )
    }
}

async fn to_standard_output(app: &Latchkey, format: ExportFormat) -> Result<(), Failure> {
    match export(app, format, &mut BufWriter::new(io::stdout())).await {
        // As with `| head`: the reader has what it wants.
        Err(failure)
            if failure
                .downcast_ref::<io::Error>()
                .is_some_and(|it| it.kind() == ErrorKind::BrokenPipe) =>
        {
            Ok(())
        }
        other => other.map(drop),
    }
}

/// The file is private from its first byte, and gets its name only once it is whole.
async fn to_file(
    app: &Latchkey,
    format: ExportFormat,
    path: &Path,
    force: bool,
) -> Result<usize, Failure> {
    match path.symlink_metadata() {
        Ok(existing) if !existing.is_file() => return Err("it is not a plain file".into()),
        Ok(_) if !force => return Err("it exists. Give --force to replace it".into()),
        _ => {}
    }
    let directory = path.parent().filter(|parent| !parent.as_os_str().is_empty());
    let draft = NamedTempFile::new_in(directory.unwrap_or(Path::new(".")))?;
    let file: &File = draft.as_file();
    let count = export(app, format, &mut BufWriter::new(file)).await?;
    file.sync_all()?;
    if force { draft.persist(path) } else { draft.persist_noclobber(path) }?;
    Ok(count)
}
