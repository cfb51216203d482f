//! What the client has used of the manual's rate limits. It waits before it would pass one, so a
//! 429 is always a fault.

use std::collections::BTreeMap;

use super::operation::{Action, Operation, Outcome};

/// Two racing operations may come at once.
const MARGIN: usize = 2;

/// Since the last pause of an hour. It errs high, by counting all accounts together.
#[derive(Default)]
pub struct Allowance(BTreeMap<(String, usize), usize>);

impl Allowance {
    /// A fault may keep even a right password from being withdrawn.
    pub fn spend(&mut self, operation: &Operation, outcome: Outcome, was_struck: bool) {
        let mut count =
            |what: &str, limit| *self.0.entry((what.to_owned(), limit)).or_default() += 1;
        let action =
            if let Operation::SignedIn { action, .. } = operation { Some(action) } else { None };
        if was_struck || outcome == Outcome::Refused {
            match (operation, action) {
                (Operation::LogIn { .. } | Operation::Verify { .. }, _)
                | (_, Some(Action::ChangePassword { .. })) => count("passwords", 10),
                (Operation::FinishLogIn { .. }, _)
                | (_, Some(Action::ConfirmTotp { .. } | Action::DisableTotp { .. })) => {
                    count("codes", 10)
                }
                _ => {}
            }
        }
        if was_struck || outcome != Outcome::Refused {
            count("notices", 50);
            match (operation, action) {
                (
                    Operation::Register { email, .. }
                    | Operation::SignUpByMailApi { email, .. }
                    | Operation::SignUpByUsernameApi { name: email },
                    _,
                ) => count(email, 5),
                (Operation::AskForReset { .. } | Operation::AskForLoginLink { .. }, _) => {
                    count(&format!("{operation:?}"), 5)
                }
                (
                    _,
                    Some(
                        Action::ChangeEmail { .. }
                        | Action::ChangePassword { .. }
                        | Action::CreateKey,
                    ),
                ) => count(&operation.name(), 5),
                _ => {}
            }
        }
    }

    pub fn is_nearly_spent(&self) -> bool {
        self.0.iter().any(|((_, limit), used)| used + MARGIN > *limit)
    }
}
