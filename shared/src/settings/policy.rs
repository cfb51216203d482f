//! What differs between the two policies and the three surfaces.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Settings;
use crate::clock::{days, minutes};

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

/// The three API shapes in front of the one user base.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Surface {
    Main,
    Username,
    Mail,
}

impl Settings {
    pub fn is_strict(&self) -> bool {
        self.policy == Policy::Strict
    }

    /// Shorter than the refresh token's, or a client that waits for a 401 could not refresh.
    pub(crate) fn access_ttl(&self, surface: Surface) -> Duration {
        let wanted = self.access_ttl.unwrap_or(match (self.policy, surface) {
            (Policy::Standard, Surface::Main) => days(7),
            (Policy::Standard, Surface::Username) => days(1),
            (Policy::Standard, Surface::Mail) | (Policy::Strict, _) => minutes(15),
        });
        let refresh = self.refresh_ttl(surface);
        if wanted < refresh { wanted } else { Duration::from_secs(refresh.as_secs().div_ceil(2)) }
    }

    pub(crate) fn refresh_ttl(&self, surface: Surface) -> Duration {
        self.refresh_ttl.unwrap_or(match (self.policy, surface) {
            (Policy::Standard, Surface::Main) => days(14),
            _ => days(7),
        })
    }

    pub(crate) fn longest_access_ttl(&self) -> Duration {
        let surfaces = [Surface::Main, Surface::Username, Surface::Mail];
        surfaces.map(|surface| self.access_ttl(surface)).into_iter().max().unwrap_or_default()
    }

    pub fn password_min_length(&self, surface: Surface) -> usize {
        self.password_min_length.unwrap_or(match (self.policy, surface) {
            (Policy::Standard, Surface::Main | Surface::Mail) => 8,
            (Policy::Standard, Surface::Username) => 6,
            (Policy::Strict, _) => 15,
        })
    }
}
