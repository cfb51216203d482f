//! `latchkey orgs import`.

use latchkey_shared::{Latchkey, flows::admin::migration::ImportMode};

use crate::{
    Failure,
    commands::{
        import::{refuse_if_rejected, show},
        output,
    },
    migration::{OrgImportOptions, OrgPlan, OrgReport},
    target::Target,
};

pub(super) async fn run(
    app: &Latchkey,
    target: &Target,
    options: &OrgImportOptions,
) -> Result<(), Failure> {
    let OrgImportOptions { dry_run, restore_deleted, .. } = *options;
    let mode = ImportMode { dry_run, restore_deleted, without_second_factor: false };
    let mut report = OrgReport::default();
    let outcome = OrgPlan::read(options)?.run(app, mode, &mut report).await;
    if !target.json {
        tell_remarks(app, &report);
    }
    let mut text = output::table(summary(&report, dry_run));
    if dry_run {
        text += "\nDry run: nothing was written.";
    } else if report.ids.iter().any(|it| it.imported_id.is_some()) {
        text += "\nTo list each organisation's old and new id, run this again with --json.";
    }
    output::print(target, &report, &text)?;
    outcome.and(refuse_if_rejected(report.rejections.len() as u64))
}

pub(in crate::commands) fn tell_remarks(app: &Latchkey, report: &OrgReport) {
    super::warn_if_off(app);
    report.notes.iter().for_each(|note| eprintln!("note: {}", output::printable(note)));
    report.warnings.iter().for_each(|remark| show("warning", remark));
    report.rejections.iter().for_each(|remark| show("rejected", remark));
}

pub(in crate::commands) fn summary(report: &OrgReport, dry_run: bool) -> Vec<[String; 2]> {
    let (orgs, members) = (&report.orgs, &report.members);
    let verb = if dry_run { "to import" } else { "imported" };
    let lines = [
        (format!("Organisations {verb}"), orgs.imported, true),
        ("Organisations already there".to_owned(), orgs.already_there, false),
        ("Organisations deleted here".to_owned(), orgs.deleted_since, false),
        (format!("Members {verb}"), members.imported, true),
        ("Members already there".to_owned(), members.already_there, false),
        ("Members who left or were removed here".to_owned(), members.deleted_since, false),
        ("Organisations and members rejected".to_owned(), report.rejections.len() as u64, false),
        ("Invitations and inactive members, left out".to_owned(), report.skipped, false),
    ];
    let shown =
        lines.into_iter().filter(|(_, count, is_always_shown)| *is_always_shown || *count > 0);
    shown.map(|(label, count, _)| [label, count.to_string()]).collect()
}
