//! Adding and removing second factors.

pub mod passkeys;
pub mod totp;

pub(super) mod webauthn;
