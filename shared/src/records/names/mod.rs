//! Who has an email or a username, and who had one.

pub(super) mod claim;
pub(super) mod departure;
