//! Adding and removing second factors.

mod passkeys;
mod required;
mod synced_passkeys;
mod totp;
