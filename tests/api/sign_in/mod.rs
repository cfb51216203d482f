//! The ways to log in.

mod by_link;
mod by_password;
