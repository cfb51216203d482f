//! Making an account, and proving its address.

pub mod register;
pub mod verify_email;

pub(crate) mod ownership;
pub(crate) mod registration;
