//! The functions that no route reaches.

pub mod account_worker;
pub mod authorizer;
pub mod hook_sender;
pub mod mailer;
pub mod rotate_keys;
pub mod stream;
