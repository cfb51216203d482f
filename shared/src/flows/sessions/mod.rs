//! Keeping a session, and ending it.

pub mod devices;
pub mod logout;
pub mod refresh;

pub(super) mod sweep;
