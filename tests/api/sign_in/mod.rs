//! The ways to log in.

mod by_code;
mod by_link;
mod by_password;
mod salt_hint;
mod while_using_a_link;
