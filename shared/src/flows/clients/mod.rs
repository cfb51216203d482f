//! Latchkey as an OAuth 2.1 and OpenID Connect provider.
//!
//! ```text
//! authorize, device ── the user agrees ──▶ a grant, and a session under it ── token ──▶ tokens
//! ```

pub mod authorize;
pub mod device;
pub mod end_session;
pub mod grants;
pub mod inspect;
pub mod manage;
pub mod open;
pub mod org_choice;
pub mod token;

mod request;
