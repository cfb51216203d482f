//! The bodies, answers, cookies and parts of pages that several endpoints share.

pub(crate) mod cookie_mode;
pub(crate) mod credentials;
pub(crate) mod mail_request;
pub(crate) mod oauth;
pub(crate) mod orgs;
pub(crate) mod pages;
pub(crate) mod profile_patch;
pub(crate) mod proof;
pub(crate) mod scim;
pub(crate) mod views;
