//! The ways to log in. Each ends at [`crate::guards::door`].

pub mod by_code;
pub mod by_link;
pub mod by_passkey;
pub mod by_password;
