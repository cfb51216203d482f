//! Whether the old system would have let the user in. Of two columns the stricter counts.

use latchkey_shared::values::Email;

use super::{PLAUSIBLE_SECONDS, Parser};
use crate::migration::{
    DateOrder,
    fields::Field,
    row::{Cell, fold},
};

const NUMBERED_STATUS: &str = "A status of 1 is read as active, and 0 as disabled. If it is the other way round, give --active-status 0";

/// For a flag or a time. That there is a time matters, not which it is, but Go and .NET write
/// year 1 for "never", and others 1970.
fn has_happened(cell: &Cell) -> Result<bool, String> {
    if cell.is_empty() {
        return Ok(false);
    }
    match [DateOrder::Dmy, DateOrder::Mdy].iter().find_map(|order| cell.time(Some(*order)).ok()) {
        Some(time) => Ok(time.seconds() >= PLAUSIBLE_SECONDS.start),
        None => cell.flag(),
    }
}

impl Parser<'_> {
    pub(super) fn any_has_happened(&self, field: Field) -> Result<bool, String> {
        self.row.all(field).try_fold(false, |any, cell| Ok(has_happened(cell)? | any))
    }

    pub(super) fn is_deleted(&self) -> Result<bool, String> {
        let says_so = |cell: &Cell| cell.text().is_ok_and(|status| fold(&status) == "deleted");
        Ok(self.any_has_happened(Field::Deleted)? || self.row.all(Field::Status).any(says_so))
    }

    pub(super) fn is_verified(&self, email: Option<&Email>) -> Result<bool, String> {
        let mut answers = Vec::new();
        for cell in self.row.columns(Field::EmailVerified) {
            answers.push(has_happened(cell)?);
        }
        if self.row.columns(Field::VerifiedEmails).next().is_some() {
            let mut listed =
                self.row.all(Field::VerifiedEmails).filter_map(|cell| cell.list().ok()).flatten();
            answers.push(listed.any(|it| Email::parse(&it).ok().as_ref() == email));
        }
        let is_verified = if answers.is_empty() {
            self.options.assume_verified
        } else {
            !answers.contains(&false)
        };
        // What the file says is about the address that could not be read, not the username.
        let is_the_files = self.parsed(Field::Email, Email::parse).is_ok();
        Ok(is_verified && email.is_some() && is_the_files)
    }

    pub(super) fn is_disabled(&mut self) -> Result<bool, String> {
        let (row, order) = (self.row, self.options.date_order);
        let mut disabled = self.any_has_happened(Field::Disabled)?;
        for cell in row.columns(Field::IsActive) {
            // An empty flag says nothing, but an empty `approved_at` says no.
            let is_a_time =
                ["at", "edon", "date"].iter().any(|end| fold(&cell.label).ends_with(end));
            disabled |= (is_a_time || !cell.is_empty()) && !has_happened(cell)?;
        }
        let is_never = |cell: &Cell| cell.flag() == Ok(false);
        for until in row.all(Field::DisabledUntil).filter(|cell| !is_never(cell)) {
            disabled |= until.value == "infinity" || until.time(order)? > self.now;
        }
        for end in row.all(Field::ExpiresAt).filter(|cell| cell.value != "infinity") {
            disabled |= has_happened(end)? && end.time(order)? <= self.now;
        }
        for status in row.columns(Field::Status) {
            disabled |= !self.is_active_status(status)?;
        }
        Ok(disabled)
    }

    fn is_active_status(&mut self, status: &Cell) -> Result<bool, String> {
        let text = status
            .text()
            .or_else(|_| status.flag().map(|flag| flag.to_string()))
            .unwrap_or_default();
        if !self.options.active_status.is_empty() {
            return Ok(self
                .options
                .active_status
                .iter()
                .any(|it| it.trim().to_lowercase() == text.to_lowercase()));
        }
        if let Ok(flag) = status.flag() {
            self.notes.extend(text.parse::<f64>().ok().map(|_| NUMBERED_STATUS.to_owned()));
            return Ok(flag);
        }
        match fold(&text).as_str() {
            _ if status.is_empty() => Ok(true),
            "active" | "enabled" | "activated" | "approved" => Ok(true),
            "inactive" | "disabled" | "deactivated" | "blocked" | "banned" | "suspended"
            | "locked" | "archived" => Ok(false),
            _ => Err(status.complaint(
                "is neither active nor disabled. Name the active ones with --active-status",
            )),
        }
    }
}
