//! Adding and removing second factors.

mod passkeys;
mod totp;
