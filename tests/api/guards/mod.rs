//! The rules that hold on every route.

mod access;
mod input;
mod limits;
mod links;
mod proof;
mod strict;
mod surfaces;
