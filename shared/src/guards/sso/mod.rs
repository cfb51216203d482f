//! The rules for single sign-on. A customer controls their provider, so it is trusted for their
//! verified domains and for nothing else.
//!
//! | Module | Decides |
//! |---|---|
//! | `claims` | Which organisation has a domain |
//! | `connected` | Whom a connection can speak for |
//! | `required` | Who must use it, and which of their credentials that has ended |
//! | `joining` | Who becomes a member without an invitation, and with what role |
//! | `provisioner` | What a SCIM token may do |
//! | `listed` | Which account and groups a SCIM user has |

pub(crate) mod claims;
pub(crate) mod connected;
pub(crate) mod joining;
pub(crate) mod listed;
pub mod provisioner;
pub(crate) mod required;
