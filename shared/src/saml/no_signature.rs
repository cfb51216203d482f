//! Stands in for `signature` on a platform where its library does not build.

use super::{Certificate, xml::Element};
use crate::{Check, Result};

pub const IS_AVAILABLE: bool = false;

pub(super) fn signed_text(_: Element<'_>, _: &[&Certificate]) -> Result<String> {
    Err(Check::Signature.failed("this build has no SAML"))
}
