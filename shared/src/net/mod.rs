//! Calls to other machines, and how long each may take.

pub mod aws;
pub mod aws_api;
pub mod deadline;
pub mod web;

pub(crate) mod cognito;
pub(crate) mod dns;
pub(crate) mod provider;
pub(crate) mod public_hosts;
pub(crate) mod webhook;
