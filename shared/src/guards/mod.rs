//! What every flow goes through. A security review starts here.
//!
//! | Module | Decides |
//! |---|---|
//! | `caller`, `session` | Whose credential a request carries, and whether it is live |
//! | `proof` | Whether that person has shown again who they are |
//! | `passwords`, `codes`, `links` | Whether a password, a code or a mailed token is right |
//! | `limits` | Whether it may be tried at all |
//! | `failures` | What the history shows of a failed try |
//! | `admission` | Who may come in, and who may stay. Only its `admit` can start a session |
//! | `rules`, `second_factor` | Whether the account may be made or used, and with how many factors |
//! | `hooks` | What the app says of a sign-up or a token |
//! | `door` | What a login earns |
//! | `clients` | Which OAuth client is calling, what it may ask for, and whether its token is live |
//! | `orgs` | What someone is in an organisation, and what they may do there |
//! | `sso` | Whom an organisation's provider can sign in, and who must use it |
//! | `requirements` | Whether a caller of any kind has what an API asks for |
//! | `change` | That a change is written whole, and only over what was read. Which of two that race comes first |

pub mod caller;
pub mod clients;
pub mod door;
pub mod orgs;
pub mod proof;
pub mod requirements;
pub mod session;

pub(crate) mod admission;
pub(crate) mod change;
pub(crate) mod codes;
pub(crate) mod failures;
pub(crate) mod hooks;
pub(crate) mod limits;
pub(crate) mod links;
pub(crate) mod passwords;
pub(crate) mod rules;
pub(crate) mod second_factor;
pub mod sso;
