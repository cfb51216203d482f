//! Making an account, and proving its address.

mod register;
