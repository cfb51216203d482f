//! Making an account, and proving its address.

pub mod register;
pub mod verify_email;
