//! The bodies, answers and cookie that several endpoints share.

pub(crate) mod client_view;
pub(crate) mod cookie_mode;
pub(crate) mod credentials;
pub(crate) mod hook_views;
pub(crate) mod mail_request;
pub(crate) mod oauth;
pub(crate) mod oauth_pages;
pub(crate) mod profile_patch;
pub(crate) mod proof;
pub(crate) mod provider_metadata;
pub(crate) mod provider_view;
pub(crate) mod return_to;
pub(crate) mod sign_in_notice;
pub(crate) mod views;
