//! Making an account, and proving its address.

mod admission;
mod ownership;
mod register;
