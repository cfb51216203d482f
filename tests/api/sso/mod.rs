mod connections;
mod domains;
mod joining;
mod required;
mod setup_link;
mod sign_in;

// The same platforms as in Cargo.toml.
#[cfg(all(
    any(target_os = "linux", target_os = "macos"),
    any(target_arch = "x86_64", target_arch = "aarch64")
))]
mod saml;
