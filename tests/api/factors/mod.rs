//! Adding and removing second factors.

mod passkeys;
mod synced_passkeys;
mod totp;
