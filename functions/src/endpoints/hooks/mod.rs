//! Managing hooks.

mod manage;

use crate::http::Function;

pub(super) const FUNCTIONS: &[&Function] = &[&manage::FUNCTION];
