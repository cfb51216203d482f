//! Adding and removing second factors.

pub mod overview;
pub mod passkeys;
pub mod totp;

pub(super) mod webauthn;
