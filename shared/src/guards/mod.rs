//! What every flow goes through. A security review starts here.
//!
//! | Module | Decides |
//! |---|---|
//! | `caller`, `session` | Whose credential a request carries, and whether it is live |
//! | `proof` | Whether that person has shown again who they are |
//! | `password_check`, `codes`, `links` | Whether a password, a code or a mailed token is right |
//! | `guesses`, `limits` | Whether it may be tried at all |
//! | `failures` | What the history shows of a failed try |
//! | `rules` | Whether the account may be used |
//! | `door` | What a login earns |
//! | `change` | That a change is written whole, and only over what was read |

pub mod caller;
pub mod door;
pub mod proof;
pub mod session;

pub(crate) mod change;
pub(crate) mod codes;
pub(crate) mod failures;
pub(crate) mod limits;
pub(crate) mod links;
pub(crate) mod password_check;
pub(crate) mod rules;

mod guesses;

/// How often a flow starts over because the account changed under it.
pub(crate) const MOST_TRIES: usize = 8;
