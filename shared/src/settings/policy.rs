//! The two policies, who needs a second factor, who makes organisations, and the three surfaces.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    Standard,
    Strict,
}

/// Who must have a second factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RequireMfa {
    None,
    Admins,
    All,
}

/// Who may make an organisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OrgMakers {
    /// Organisations are off.
    Nobody,
    Admins,
    Users,
}

/// The three API shapes in front of the one user base.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Surface {
    Main,
    Username,
    Mail,
}
