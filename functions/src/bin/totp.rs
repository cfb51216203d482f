use latchkey_functions::{endpoints, runtime};

fn main() -> std::process::ExitCode {
    runtime::serve(&endpoints::totp::FUNCTION)
}
