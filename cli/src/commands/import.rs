//! `latchkey import`.

use std::{path::PathBuf, sync::Arc};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use latchkey_shared::{Clock, Latchkey};
use serde::Serialize;
use tempfile::TempDir;

use super::{orgs, output};
use crate::{
    Failure,
    local::{Local, Options},
    migration::{self, Counts, Event, Findings, ImportOptions, Remark},
    target::Target,
};

/// How often progress is printed where there is no terminal to draw a bar on.
const ROWS_PER_LOG_LINE: u64 = 5000;

#[derive(Args)]
pub(super) struct Import {
    /// CSV, JSON or JSON Lines; - is standard input
    #[arg(index = 1)]
    file: PathBuf,
    #[command(flatten)]
    options: ImportOptions,
    #[command(flatten)]
    target: Target,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Report {
    #[serde(flatten)]
    findings: Findings,
    dry_run: bool,
    #[serde(flatten)]
    counts: Counts,
    rejections: Vec<Remark>,
    warnings: Vec<Remark>,
}

impl Import {
    pub(super) async fn run(self) -> Result<(), Failure> {
        let Self { file, options, target } = self;
        let dry_run = options.dry_run;
        let import = migration::Import::prepare(&file, options, Clock::System.now())
            .map_err(|cause| format!("cannot import {}: {cause}", file.display()))?;
        let (app, _scratch) = open(&target, dry_run).await?;
        if !dry_run {
            target.upgrade_local_data(&app).await?;
        }
        let findings = import.findings.clone();
        if !target.json {
            findings.notes.iter().for_each(|note| eprintln!("note: {}", output::printable(note)));
        }

        let (mut counts, mut rejections, mut warnings) =
            (Counts::default(), Vec::new(), Vec::new());
        let style =
            ProgressStyle::with_template("{bar:40} {human_pos}/{human_len} rows, {eta} left")?;
        let row_count = findings.record_count;
        let progress = ProgressBar::new(row_count).with_style(style);
        let tell = |event| {
            match event {
                Event::Done => {}
                Event::Rejection(remark) if target.json => rejections.push(remark),
                Event::Warning(remark) if target.json => warnings.push(remark),
                Event::Rejection(remark) => progress.suspend(|| show("rejected", &remark)),
                Event::Warning(remark) => progress.suspend(|| show("warning", &remark)),
            }
            progress.inc(1);
            if progress.is_hidden() && progress.position().is_multiple_of(ROWS_PER_LOG_LINE) {
                eprintln!("{} of {row_count} rows", progress.position());
            }
        };
        let outcome = import.run(&app, &mut counts, tell).await;
        progress.finish_and_clear();

        if let Some(report) = counts.organisations.as_ref().filter(|_| !target.json) {
            orgs::import::tell_remarks(&app, report);
        }
        let report = Report { findings, dry_run, counts, rejections, warnings };
        output::print(&target, &report, &summary(&report))?;
        outcome?;
        let of_orgs = report.counts.organisations.map_or(0, |it| it.rejections.len() as u64);
        refuse_if_rejected(report.counts.rejected + of_orgs)
    }
}

pub(super) fn refuse_if_rejected(count: u64) -> Result<(), Failure> {
    match count {
        0 => Ok(()),
        1 => Err("1 row was rejected. Correct it and import the file again".into()),
        _ => {
            Err(format!("{count} rows were rejected. Correct them and import the file again")
                .into())
        }
    }
}

/// An import may be the first use of a data directory. A dry run then gets a scratch one.
async fn open(target: &Target, dry_run: bool) -> Result<(Arc<Latchkey>, Option<TempDir>), Failure> {
    let Some(unused) = target.unused_data_dir() else { return Ok((target.open().await?, None)) };
    let scratch = dry_run.then(TempDir::new).transpose()?;
    if scratch.is_none() {
        eprintln!("Creating the data directory {}", unused.display());
    }
    let data_dir = scratch.as_ref().map_or(unused, |scratch| scratch.path().to_owned());
    Ok((Local::open(Options::from_environment(data_dir)).await?.app, scratch))
}

pub(super) fn show(kind: &str, Remark { place, account, reason }: &Remark) {
    let account = account.as_ref().map(|name| format!(" ({name})")).unwrap_or_default();
    eprintln!("{}", output::printable(&format!("{kind}: {place}{account}: {reason}")));
}

/// What a dry run shows: the field of each column, and the first user.
fn preview(findings: &Findings) -> String {
    let feeds = findings.columns.iter().map(|(column, fields)| {
        [format!("  {column}"), Vec::from_iter(fields.iter().map(String::as_str)).join(", ")]
    });
    let columns = output::table([["Column", "Field"].map(str::to_owned)].into_iter().chain(feeds));
    let Some(user) = &findings.first_user else { return format!("{columns}\n\n") };
    let fields = output::fields(user).map(|[name, value]| [format!("  {name}"), value]);
    format!("{columns}\n\nThe first user\n{}\n\n", output::table(fields))
}

fn summary(Report { findings, dry_run, counts, .. }: &Report) -> String {
    let mut lines = vec![["Format".to_owned(), findings.format.to_owned()]];
    for (label, count, is_always_shown) in [
        (if *dry_run { "Would import" } else { "Imported" }, counts.imported, true),
        ("  without a password", counts.without_password, false),
        ("  whose password the Cognito pool can check", counts.password_at_cognito, false),
        ("  disabled", counts.disabled, false),
        ("  with their TOTP", counts.with_totp, false),
        ("  with an unverified email", counts.unverified, false),
        ("  without their second factor", counts.lost_second_factor, false),
        ("  as Admin", counts.admins, false),
        ("Already there", counts.already_there, true),
        ("Deleted here since an earlier import", counts.deleted_since, false),
        ("Rejected", counts.rejected, true),
        ("Records joined to a user", counts.joined, false),
        ("Other records, and deleted users", counts.skipped, false),
    ] {
        if is_always_shown || count > 0 {
            lines.push([label.to_owned(), count.to_string()]);
        }
    }
    lines.extend(counts.organisations.iter().flat_map(|it| orgs::import::summary(it, *dry_run)));
    match dry_run {
        true => {
            format!("{}{}\nDry run: nothing was written.", preview(findings), output::table(lines))
        }
        false => output::table(lines),
    }
}
