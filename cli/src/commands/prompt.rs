//! What a command asks of its user: a confirmation, or a secret.

use std::{io::IsTerminal, path::Path};

use crate::Failure;

/// `warning` is for a script, which cannot be asked.
pub(super) fn confirm(yes: bool, question: &str, warning: &str) -> Result<(), Failure> {
    if yes {
        return Ok(());
    }
    if !std::io::stdin().is_terminal() {
        return Err(format!("{warning}. Give --yes to go ahead").into());
    }
    eprint!("{question} [y/N] ");
    let mut answer = String::new();
    std::io::stdin().read_line(&mut answer)?;
    if !matches!(answer.trim().to_lowercase().as_str(), "y" | "yes") {
        return Err("nothing was changed".into());
    }
    Ok(())
}

/// From `--WHAT-stdin` or `--WHAT-file`. An argument would show in the shell's history.
pub(super) fn secret(
    what: &str,
    from_stdin: bool,
    file: Option<&Path>,
) -> Result<Option<String>, Failure> {
    let text = match file {
        Some(path) => std::fs::read_to_string(path)
            .map_err(|error| format!("cannot read {}: {error}", path.display()))?,
        None if !from_stdin => return Ok(None),
        None if std::io::stdin().is_terminal() => {
            return Err(format!(
                "a terminal would show the {what}. Pipe it in, or give --{what}-file"
            )
            .into());
        }
        None => std::io::read_to_string(std::io::stdin())?,
    };
    // What an editor or `echo` adds is no part of it.
    Ok(Some(text.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']).to_owned()))
}
