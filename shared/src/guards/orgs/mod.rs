//! The rules for organisations.
//!
//! | Module | Decides |
//! |---|---|
//! | `standing` | What a token or a key is in an organisation at this moment |
//! | `for_token` | Which organisation a new token is for |
//! | `in_org` | Who may act on an organisation, and that they still may when the change is written |
//! | `giving` | Who may give a role, or take it away |
//! | `invited` | Whether an invitation is live, and whose it is |
//! | `roster` | That an owner is left, and that no limit is passed |

pub(crate) mod for_token;
pub(crate) mod giving;
pub(crate) mod in_org;
pub(crate) mod invited;
pub(crate) mod roster;
pub(crate) mod standing;

pub(crate) use self::in_org::{Need, StackAdmin};
pub use self::{
    in_org::InOrg,
    invited::Ticket,
    standing::{KeyCaller, Standing},
};
