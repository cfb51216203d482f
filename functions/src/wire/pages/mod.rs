//! What the endpoints that show a page, or send a browser to one, share.

pub(crate) mod assets;
pub(crate) mod away;
pub(crate) mod markup;
pub(crate) mod return_to;
pub(crate) mod sign_in_notice;
pub(crate) mod words;
