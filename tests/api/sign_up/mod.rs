//! Making an account, and proving its address.

mod admission;
mod register;
