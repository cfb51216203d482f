//! Asking before something that cannot be undone.

use std::io::IsTerminal;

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
